#include "data-build/finalize/output.h"

bool output_create(struct output *output, const struct job *job, enum segment_file file,
                   uint64_t offset, struct error *err)
{
    uint8_t header[FORMAT_HEADER_SIZE];
    format_header(header, file, 0, 0, 0);
    output->writer = writer_at(&output->file, offset);
    return file_open(&output->file, path_join(job->output.text, format_file_names[file]).text,
                     FILE_EMPTY, err) &&
           file_put(&output->file, header, sizeof header, 0, err);
}

bool output_finish(struct output *output, struct error *err)
{
    return writer_flush(&output->writer, err) && file_sync(&output->file, err);
}

void output_close(struct output *output)
{
    writer_free(&output->writer);
    file_close(&output->file);
}

bool index_output_create(struct index_output *index, const struct job *job, uint32_t systems,
                         struct error *err)
{
    index_shape(systems, &index->shape);
    for (unsigned level = 0; level < index->shape.levels; level++) {
        index->levels[level].nodes =
            writer_at(&index->output.file, index->shape.node_offset[level]);
        index->levels[level].census =
            writer_at(&index->output.file, index->shape.census_offset[level]);
    }
    return output_create(&index->output, job, FILE_INDEX, 0, err);
}

void index_output_count(struct index_output *index, const uint32_t counts[STAR_CLASS_COUNT])
{
    for (unsigned level = CENSUS_LEVEL; level < index->shape.levels; level++)
        for (int i = 0; i < STAR_CLASS_COUNT; i++)
            index->levels[level].counts[i] += counts[i];
}

void index_output_add(struct index_output *index, const struct index_node *leaf)
{
    struct index_node node = *leaf;
    for (unsigned level = 0; level < index->shape.levels; level++) {
        struct index_level *here = &index->levels[level];
        uint8_t stored[INDEX_NODE_SIZE];
        index_node_store(stored, &node);
        writer_put(&here->nodes, stored, sizeof stored);
        for (size_t i = 0; level >= CENSUS_LEVEL && i < COUNT_OF(here->counts); i++) {
            writer_put32(&here->census, here->counts[i]);
            here->counts[i] = 0;
        }
        /* `open` is the parent that this level's nodes are filling. */
        if (here->added++ % INDEX_FANOUT == 0)
            here->open = (struct index_node){.box = node.box};
        box_include(&here->open.box, &node.box);
        here->open.classes |= node.classes;
        if (here->added % INDEX_FANOUT && here->added < index->shape.nodes[level])
            return;
        node = here->open;
    }
}

bool index_output_finish(struct index_output *index, struct error *err)
{
    for (unsigned level = 0; level < index->shape.levels; level++)
        if (!writer_flush(&index->levels[level].nodes, err) ||
            !writer_flush(&index->levels[level].census, err))
            return false;
    return output_finish(&index->output, err);
}

void index_output_close(struct index_output *index)
{
    for (unsigned level = 0; level < index->shape.levels; level++) {
        writer_free(&index->levels[level].nodes);
        writer_free(&index->levels[level].census);
    }
    output_close(&index->output);
}
