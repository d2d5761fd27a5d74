#include "data-build/finalize/sector_reader.h"

#define BLOCKS_AT_ONCE 128

bool sector_reader_open(struct sector_reader *reader, const struct job *job,
                        const struct catalogue *catalogue, struct error *err)
{
    struct index_shape shape;
    index_shape(job->state.segment.systems, &shape);
    *reader = (struct sector_reader){
        .catalogue = catalogue,
        .system_count = job->state.segment.systems,
        .leaves_offset = shape.node_offset[0],
    };
    code_key_parts_make(&reader->parts);
    if (!file_open(&reader->systems, job_segment_path(job, FILE_SYSTEMS).text, OPEN_READ, err))
        return false;
    reader->systems_size = file_size(&reader->systems);
    return file_open(&reader->index, job_segment_path(job, FILE_INDEX).text, OPEN_READ, err);
}

void sector_reader_close(struct sector_reader *reader)
{
    file_close(&reader->systems);
    file_close(&reader->index);
}

/* The block is passed by value, so that the compiler can keep its fields in registers. */
static bool add_keys_of_block(const struct sector_reader *reader, uint32_t sector,
                              struct block block, uint32_t first_rank, struct key_sorter *keys,
                              struct error *err)
{
    const struct catalogue *catalogue = reader->catalogue;
    for (unsigned i = 0; i < block.rows; i++) {
        struct row row;
        block_row(&block, i, &row);
        uint32_t rule = naming_rule(row.naming);
        bool is_literal = rule >= catalogue->rule_count;
        if (is_literal || catalogue->sector_of_rule[rule] != sector)
            continue;
        struct boxel in_sector = rule_boxel(&catalogue->rules[rule], row.position);
        struct key key =
            code_key_make(&reader->parts, in_sector, (uint32_t)row.number, rule, first_rank + i);
        if (!key_sorter_add(keys, key, err))
            return false;
    }
    return true;
}

/* For at most BLOCKS_AT_ONCE blocks, which take one read of each file. */
static bool read_short_stretch(const struct sector_reader *reader, struct stretch stretch,
                               struct byte_list *scratch, struct key_sorter *keys,
                               struct error *err)
{
    uint32_t count = stretch.end_block - stretch.first_block;
    uint8_t leaves[BLOCKS_AT_ONCE][INDEX_NODE_SIZE];
    uint64_t leaves_offset = reader->leaves_offset + stretch.first_block * sizeof *leaves;
    if (!file_get(&reader->index, leaves, count * sizeof *leaves, leaves_offset, err))
        return false;

    /* A leaf does not give its block's size, so read as much as the last block could take. */
    struct index_node first_leaf = index_node_load(leaves[0]);
    struct index_node last_leaf = index_node_load(leaves[count - 1]);
    uint64_t start = block_offset(&first_leaf);
    uint64_t end = MIN(block_offset(&last_leaf) + BLOCK_SIZE_MAX, reader->systems_size);
    if (end <= start)
        return file_damaged(&reader->index, err);
    size_t size = (size_t)(end - start);
    if (!vector_reserve(scratch, size))
        return error_memory(err);
    if (!file_get(&reader->systems, scratch->items, size, start, err))
        return false;

    for (uint32_t i = 0; i < count; i++) {
        struct index_node leaf = index_node_load(leaves[i]);
        uint64_t offset = block_offset(&leaf) - start;
        uint32_t first_rank = (stretch.first_block + i) * BLOCK_ROWS;
        unsigned rows = MIN(BLOCK_ROWS, reader->system_count - first_rank);
        struct block block;
        if (offset > size)
            return file_damaged(&reader->index, err);
        if (!block_open(&block, &leaf, rows, scratch->items + offset, size - offset))
            return file_damaged(&reader->index, err);
        if (!add_keys_of_block(reader, stretch.sector, block, first_rank, keys, err))
            return false;
    }
    return true;
}

bool sector_reader_read(const struct sector_reader *reader, struct stretch stretch,
                        struct byte_list *scratch, struct key_sorter *keys, struct error *err)
{
    struct stretch part = stretch;
    while (part.first_block < stretch.end_block) {
        part.end_block = MIN(part.first_block + BLOCKS_AT_ONCE, stretch.end_block);
        if (!read_short_stretch(reader, part, scratch, keys, err))
            return false;
        part.first_block = part.end_block;
    }
    return true;
}
