/* Takes the systems in curve order and packs them into blocks. A batch is the blocks under one
 * index node of CENSUS_LEVEL, so that it can count its own systems by class for that node. */
#include "data-build/finalize/steps.h"

#include "data-build/finalize/curve_order.h"
#include "data-build/finalize/index_output.h"
#include "data-build/finalize/literal_entry.h"
#include "data-build/finalize/names_output.h"
#include "data-build/finalize/runs.h"
#include "data-build/finalize/stretches.h"
#include "data-build/work/pipeline.h"

#define BATCH_BLOCKS (1U << INDEX_FANOUT_BITS * CENSUS_LEVEL)
#define BATCH_ROWS ((size_t)BATCH_BLOCKS * BLOCK_ROWS)
#define MEMORY_PER_BATCH (3 * MIB)

struct packing {
    struct job *job;
    struct catalogue *catalogue;
    /* For `produce`. */
    struct curve_order order;
    uint64_t literals_size; /* of the entries in all batches so far */
    /* For `commit`. */
    struct output systems;
    struct index_output index;
    struct names_output names;
    struct stretch_output stretches;
    uint32_t block_count;
    uint64_t run_sum;
};

struct batch {
    /* From `produce`. */
    struct key keys[BATCH_ROWS];
    size_t key_count;
    struct byte_list literals; /* the entries for names.bin */
    uint64_t literals_offset;  /* where they will lie in their section */
    /* From `work`. A leaf's block offset counts from the start of `blocks`. */
    uint8_t blocks[BATCH_BLOCKS * BLOCK_SIZE_MAX];
    size_t blocks_size;
    struct index_node leaves[BATCH_BLOCKS];
    uint32_t class_counts[STAR_CLASS_COUNT];
    uint64_t run_sum;
};

static enum produced produce(void *context, void *opaque, struct error *err)
{
    struct packing *packing = context;
    struct batch *batch = opaque;
    struct curve_order *order = &packing->order;
    batch->key_count = MIN(BATCH_ROWS, order->system_count - order->rank);
    if (batch->key_count == 0)
        return PRODUCED_END;
    batch->literals.count = 0;
    if (!curve_order_read(order, batch->keys, batch->key_count, &batch->literals, err))
        return PRODUCED_ERROR;
    batch->literals_offset = packing->literals_size;
    packing->literals_size += batch->literals.count;
    return PRODUCED_BATCH;
}

/* Turns one block's keys into rows. `literal_cursor` is at the batch's next literal entry. Damaged
 * runs show in their sum only at the end, so this fails on any key that is not safe to pack. */
static bool make_rows(const struct catalogue *catalogue, struct batch *batch,
                      const struct key *keys, unsigned count, size_t *literal_cursor,
                      struct row *rows)
{
    struct position positions[BLOCK_ROWS];
    spill_positions(keys, positions, count);

    for (unsigned i = 0; i < count; i++) {
        if (!position_in_grid(positions[i]))
            return false;
        struct facts facts = facts_of(keys[i]);
        batch->class_counts[row_class(facts.class_code)]++;
        rows[i] = (struct row){
            .position = positions[i],
            .number = facts.number,
            .class_code = catalogue->class_from_code[facts.class_code],
            .permit = facts.permit,
        };
        if (facts.rule < catalogue->rule_count) {
            rows[i].naming = catalogue->rule_from_id[facts.rule] * BOXEL_MASS_CODES + facts.mass;
            batch->run_sum += key_checksum(keys[i]);
            continue;
        }
        if (*literal_cursor >= batch->literals.count)
            return false;
        rows[i].naming = ROW_LITERAL;
        rows[i].number = batch->literals_offset + *literal_cursor;
        *literal_cursor += literal_entry_size(batch->literals.items + *literal_cursor);
    }
    return true;
}

static bool work(void *context, void *opaque, struct error *err)
{
    const struct packing *packing = context;
    struct batch *batch = opaque;
    batch->blocks_size = 0;
    batch->run_sum = 0;
    memset(batch->class_counts, 0, sizeof batch->class_counts);

    size_t literal_cursor = 0;
    for (size_t first = 0; first < batch->key_count; first += BLOCK_ROWS) {
        struct row rows[BLOCK_ROWS];
        unsigned count = (unsigned)MIN(BLOCK_ROWS, batch->key_count - first);
        if (!make_rows(packing->catalogue, batch, batch->keys + first, count, &literal_cursor,
                       rows))
            return file_damaged(&packing->order.runs, err);
        struct index_node *leaf = &batch->leaves[first / BLOCK_ROWS];
        size_t size = block_pack(rows, count, batch->blocks + batch->blocks_size, leaf);
        /* The block's offset is in the lowest bits, so it can simply be added to. */
        leaf->block += batch->blocks_size;
        batch->blocks_size += size;
    }
    return true;
}

/* Notes, for each rule in the next block's palette, that it is used in that block and its box. */
static void note_rules(struct packing *packing, const struct index_node *leaf, const uint8_t *bytes)
{
    /* Only the palette is read, so the block is opened as if it had no rows. */
    struct block block;
    if (!block_open(&block, leaf, 0, bytes, BLOCK_SIZE_MAX))
        return;
    for (unsigned entry = 0; entry < block.palette_size; entry++) {
        uint32_t naming = block_naming(&block, entry);
        if (naming == ROW_LITERAL)
            continue;
        uint32_t rule = naming_rule(naming);
        catalogue_widen_rule(packing->catalogue, rule, &leaf->box);
        stretch_output_add(&packing->stretches, packing->catalogue->sector_of_rule[rule],
                           packing->block_count);
    }
}

static bool commit(void *context, void *opaque, struct error *err)
{
    struct packing *packing = context;
    const struct batch *batch = opaque;
    struct writer *systems = &packing->systems.writer;
    index_output_count(&packing->index, batch->class_counts);
    for (size_t i = 0; i < divide_up(batch->key_count, BLOCK_ROWS); i++) {
        struct index_node leaf = batch->leaves[i];
        note_rules(packing, &leaf, batch->blocks + block_offset(&leaf));
        leaf.block += writer_offset(systems);
        index_output_add(&packing->index, &leaf);
        packing->block_count++;
    }
    packing->run_sum += batch->run_sum;

    writer_put(systems, batch->blocks, batch->blocks_size);
    if (!writer_check(systems, err))
        return false;
    if (!names_output_add_literals(&packing->names, &batch->literals, err))
        return false;
    return job_report(packing->job, packing->block_count, packing->index.shape.nodes[0], err);
}

static void release(void *opaque)
{
    struct batch *batch = opaque;
    vector_free(&batch->literals);
}

static bool create_files(struct packing *packing, struct error *err)
{
    const struct job *job = packing->job;
    if (!output_create(&packing->systems, job, FILE_SYSTEMS, FORMAT_HEADER_SIZE, err))
        return false;
    if (!names_output_create(&packing->names, job, err))
        return false;
    if (!index_output_create(&packing->index, job, packing->order.system_count, err))
        return false;
    return stretch_output_create(&packing->stretches, job, packing->catalogue, err);
}

static bool finish_files(struct packing *packing, struct error *err)
{
    if (!names_output_finish(&packing->names, packing->catalogue, err))
        return false;
    if (!index_output_finish(&packing->index, err))
        return false;
    output_pad(&packing->systems);
    if (!output_finish(&packing->systems, err))
        return false;
    return stretch_output_finish(&packing->stretches, err);
}

static bool pack_all(struct packing *packing, struct error *err)
{
    static const struct pipeline pipeline = {
        .batch_size = sizeof(struct batch),
        .produce = produce,
        .work = work,
        .commit = commit,
        .release = release,
    };
    struct job *job = packing->job;
    if (!curve_order_start(&packing->order, job, err))
        return false;
    if (!create_files(packing, err))
        return false;
    unsigned batches = pipeline_batch_count(job->threads, job->memory / 6, MEMORY_PER_BATCH);
    if (!pipeline_run(&pipeline, packing, job->threads, batches, err))
        return false;
    if (packing->run_sum != runs_of(job).key_sum)
        return file_damaged(&packing->order.runs, err);
    job->state.segment.systems = packing->order.system_count;
    return finish_files(packing, err);
}

bool step_rows(struct job *job, struct catalogue *catalogue, struct error *err)
{
    struct packing packing = {.job = job, .catalogue = catalogue};
    bool ok = pack_all(&packing, err);
    curve_order_free(&packing.order);
    output_close(&packing.systems);
    index_output_close(&packing.index);
    names_output_close(&packing.names);
    stretch_output_close(&packing.stretches);
    return ok;
}
