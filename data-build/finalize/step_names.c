/* Makes the name order without ever sorting the whole galaxy by name.
 *
 * A procedural name is its sector's name and a code. So in name order a sector's systems come
 * together, and the sectors follow each other as their names do, which is the catalogue's order. A
 * sector's systems are also neighbours on the curve, and step_rows has noted which blocks they are
 * in. So each sector is read back and sorted by itself, as code keys, on any thread, and the
 * sectors are written out one after another. Two kinds of name do not fit this plan: the literals,
 * and the names of nested sectors, which lie among those of another sector. These loose names are
 * few. They are sorted first, as text, and are merged in while the sectors are written. */
#include "data-build/finalize/steps.h"

#include "data-build/finalize/code_key.h"
#include "data-build/finalize/loose_names.h"
#include "data-build/finalize/order_output.h"
#include "data-build/finalize/sector_reader.h"
#include "data-build/finalize/trie_output.h"
#include "data-build/work/pipeline.h"
#include "src/base/text.h"

#define MEMORY_PER_BATCH_LEAST (8 * MIB)
/* A batch gives back room for more keys than this. Otherwise each would come to hold as much as the
 * largest sectors need. */
#define KEYS_KEPT_MAX ((size_t)1 << 19)

struct ordering {
    const struct job *job;
    const struct catalogue *catalogue;
    struct sector_reader reader;
    unsigned batch_count;
    size_t memory_per_batch;
    /* For `produce`. */
    struct key_sorter stretches;
    bool nested_only; /* in the first of the two passes */
    /* For `commit`. */
    struct blob_sorter loose;
    struct order_output order;
    struct trie_output trie;
};

/* One sector. */
struct batch {
    uint32_t sector;
    VECTOR(struct stretch) stretches;
    struct byte_list scratch;
    struct key_sorter keys; /* its systems, as code keys */
};

/* Takes the stretches of the next sector. */
static enum produced produce(void *context, void *opaque, struct error *err)
{
    struct ordering *ordering = context;
    struct batch *batch = opaque;
    batch->stretches.count = 0;
    while (ordering->stretches.left > 0) {
        struct key key;
        if (!key_sorter_peek(&ordering->stretches, &key, err))
            return PRODUCED_ERROR;
        struct stretch stretch = stretch_of_key(key);
        if (batch->stretches.count > 0 && stretch.sector != batch->sector)
            break;
        if (ordering->nested_only && !ordering->catalogue->sectors[stretch.sector].nested)
            break;
        key_sorter_skip(&ordering->stretches);
        batch->sector = stretch.sector;
        if (!vector_push(&batch->stretches, stretch)) {
            error_memory(err);
            return PRODUCED_ERROR;
        }
    }
    return batch->stretches.count > 0 ? PRODUCED_BATCH : PRODUCED_END;
}

/* Reads the sector's systems and sorts them. */
static bool work(void *context, void *opaque, struct error *err)
{
    const struct ordering *ordering = context;
    struct batch *batch = opaque;
    bool used_before = batch->keys.folder != NULL;
    if (used_before)
        key_sorter_reset(&batch->keys);
    else
        key_sorter_start(&batch->keys, ordering->job->work_folder.text, ordering->memory_per_batch);

    for (size_t i = 0; i < batch->stretches.count; i++)
        if (!sector_reader_read(&ordering->reader, batch->stretches.items[i], &batch->scratch,
                                &batch->keys, err))
            return false;
    return key_sorter_finish(&batch->keys, err);
}

static void release(void *opaque)
{
    struct batch *batch = opaque;
    vector_free(&batch->stretches);
    vector_free(&batch->scratch);
    key_sorter_free(&batch->keys);
}

/* The first pass adds the nested sectors to the loose names. */
static bool commit_nested(void *context, void *opaque, struct error *err)
{
    struct ordering *ordering = context;
    struct batch *batch = opaque;
    while (batch->keys.left > 0) {
        struct key key;
        if (!key_sorter_take(&batch->keys, &key, err))
            return false;
        uint8_t room[LOOSE_NAME_SIZE_MAX];
        struct blob loose = loose_name_of_key(room, ordering->catalogue, key);
        if (!blob_sorter_add(&ordering->loose, loose.bytes, loose.size, err))
            return false;
    }
    return monitor_check_stop(ordering->job->monitor, err);
}

static bool report(const struct ordering *ordering, struct error *err)
{
    if (!order_output_check(&ordering->order, err))
        return false;
    return job_report(ordering->job, ordering->order.count, ordering->reader.system_count, err);
}

/* Writes the loose names that come before `bound`, or all that are left if it is NULL. */
static bool write_loose(struct ordering *ordering, const struct blob *bound, struct error *err)
{
    while (ordering->loose.current.bytes) {
        struct blob loose = ordering->loose.current;
        if (bound && blob_compare(loose, *bound) >= 0)
            break;
        trie_output_add(&ordering->trie, (const char *)loose.bytes, loose_name_size(loose),
                        ordering->order.count);
        order_output_add(&ordering->order, loose_name_rank(loose));
        if (!blob_sorter_next(&ordering->loose, err))
            return false;
        if (ordering->order.count % JOB_REPORT_EVERY == 0 && !report(ordering, err))
            return false;
    }
    return true;
}

/* A sector that is being written. */
struct writing {
    struct order_output *order;
    struct trie_output *trie;
    /* The sector's name in lower case and a space. Each system's code is written after that. */
    char name[SYSTEM_NAME_MAX + 1 + TRIE_NAME_PADDING];
    size_t prefix_size;
    uint32_t first_name_index;
    /* Systems with the same three letters, while they are too few for a node below the letters. */
    struct key held[TRIE_GAP - 1];
    size_t held_count;
};

static void write_system(struct writing *writing, struct key key)
{
    const char *end = code_key_write_code(writing->name + writing->prefix_size, key);
    trie_output_add(writing->trie, writing->name, (size_t)(end - writing->name),
                    writing->order->count);
    order_output_add(writing->order, code_key_rank(key));
}

static void write_held_one_by_one(struct writing *writing)
{
    for (size_t i = 0; i < writing->held_count; i++)
        write_system(writing, writing->held[i]);
    writing->held_count = 0;
}

static void write_held_together(struct writing *writing)
{
    if (writing->held_count == 0)
        return;
    uint64_t letters = code_key_letters_text(writing->held[0], 'a');
    uint32_t name_index = writing->order->count;
    if (name_index > writing->first_name_index) {
        trie_output_add_word(writing->trie, writing->prefix_size, letters, CODE_KEY_LETTERS_SIZE,
                             name_index);
    } else {
        store64(writing->name + writing->prefix_size, letters);
        trie_output_add(writing->trie, writing->name, writing->prefix_size + CODE_KEY_LETTERS_SIZE,
                        name_index);
    }
    for (size_t i = 0; i < writing->held_count; i++)
        order_output_add(writing->order, code_key_rank(writing->held[i]));
    writing->held_count = 0;
}

/* Spelling out each name for the trie is slow, and most groups of systems with the same letters are
 * so small that the trie needs only the letters. So a group is held back until it ends, or until it
 * proves to be large. */
static bool write_sector(struct writing *writing, struct key_sorter *keys, struct error *err)
{
    uint64_t group_letters = UINT64_MAX;
    bool group_is_large = false;
    while (keys->left > 0) {
        struct key key;
        if (!key_sorter_take(keys, &key, err))
            return false;
        if (code_key_letters(key) != group_letters) {
            write_held_together(writing);
            group_letters = code_key_letters(key);
            group_is_large = false;
        } else if (writing->held_count == COUNT_OF(writing->held)) {
            write_held_one_by_one(writing);
            group_is_large = true;
        }
        if (group_is_large)
            write_system(writing, key);
        else
            writing->held[writing->held_count++] = key;
    }
    write_held_together(writing);
    return true;
}

/* The slow way, for a sector whose name begins some loose names: compares them with each system. */
static bool write_sector_among_loose(struct ordering *ordering, struct writing *writing,
                                     struct key_sorter *keys, struct error *err)
{
    while (keys->left > 0) {
        struct key key;
        if (!key_sorter_take(keys, &key, err))
            return false;
        uint8_t room[LOOSE_NAME_SIZE_MAX];
        struct blob bound = loose_name_of_key(room, ordering->catalogue, key);
        if (!write_loose(ordering, &bound, err))
            return false;
        write_system(writing, key);
    }
    return true;
}

static bool next_loose_begins_with(const struct ordering *ordering, struct blob prefix)
{
    struct blob loose = ordering->loose.current;
    return loose.bytes && loose.size > prefix.size &&
           memcmp(loose.bytes, prefix.bytes, prefix.size) == 0;
}

/* The second pass writes each other sector, after the loose names that come before it. */
static bool commit_ordinary(void *context, void *opaque, struct error *err)
{
    struct ordering *ordering = context;
    struct batch *batch = opaque;
    const struct catalogue_sector *sector = &ordering->catalogue->sectors[batch->sector];
    struct writing writing = {
        .order = &ordering->order,
        .trie = &ordering->trie,
        .prefix_size = sector->name_size + 1U,
    };
    text_fold_all(writing.name, sector->name, writing.prefix_size);
    struct blob prefix = {.bytes = (const uint8_t *)writing.name, .size = writing.prefix_size};
    if (!write_loose(ordering, &prefix, err))
        return false;

    writing.first_name_index = ordering->order.count;
    bool written;
    if (next_loose_begins_with(ordering, prefix))
        written = write_sector_among_loose(ordering, &writing, &batch->keys, err);
    else
        written = write_sector(&writing, &batch->keys, err);
    if (!written)
        return false;
    if (batch->keys.held.capacity > KEYS_KEPT_MAX)
        key_sorter_free(&batch->keys);
    return report(ordering, err);
}

static bool run_pass(struct ordering *ordering, bool nested_only, struct error *err)
{
    const struct pipeline pipeline = {
        .batch_size = sizeof(struct batch),
        .produce = produce,
        .work = work,
        .commit = nested_only ? commit_nested : commit_ordinary,
        .release = release,
    };
    ordering->nested_only = nested_only;
    return pipeline_run(&pipeline, ordering, ordering->job->threads, ordering->batch_count, err);
}

static bool sort_loose_names(struct ordering *ordering, struct error *err)
{
    if (!loose_names_add_literals(&ordering->loose, ordering->job, err))
        return false;
    if (!run_pass(ordering, true, err))
        return false;
    return blob_sorter_finish(&ordering->loose, err);
}

static bool write_files(struct ordering *ordering, struct error *err)
{
    const struct job *job = ordering->job;
    if (!order_output_create(&ordering->order, job, err))
        return false;
    if (!trie_output_create(&ordering->trie, job, err))
        return false;
    if (!run_pass(ordering, false, err))
        return false;
    if (!write_loose(ordering, NULL, err))
        return false;
    if (ordering->order.count != job->state.segment.systems)
        return error_as(err, ERROR_DAMAGED,
                        "the files in %s are damaged: they differ on the number of systems",
                        job->segment_folder.text);
    if (!order_output_finish(&ordering->order, err))
        return false;
    return trie_output_finish(&ordering->trie, ordering->order.count, err);
}

static bool order_names(struct ordering *ordering, struct error *err)
{
    if (!sector_reader_open(&ordering->reader, ordering->job, ordering->catalogue, err))
        return false;
    if (!stretches_sort(ordering->job, &ordering->stretches, err))
        return false;
    if (!sort_loose_names(ordering, err))
        return false;
    return write_files(ordering, err);
}

bool step_names(struct job *job, const struct catalogue *catalogue, struct error *err)
{
    size_t memory_for_batches = job->memory / 2;
    unsigned batches =
        pipeline_batch_count(job->threads, memory_for_batches, MEMORY_PER_BATCH_LEAST);
    struct ordering ordering = {
        .job = job,
        .catalogue = catalogue,
        .batch_count = batches,
        .memory_per_batch = memory_for_batches / batches,
    };
    key_sorter_start(&ordering.stretches, job->work_folder.text, job->memory / 16);
    blob_sorter_start(&ordering.loose, job->work_folder.text, job->memory / 3);
    bool ok = order_names(&ordering, err);
    sector_reader_close(&ordering.reader);
    key_sorter_free(&ordering.stretches);
    blob_sorter_free(&ordering.loose);
    order_output_close(&ordering.order);
    trie_output_close(&ordering.trie);
    return ok;
}
