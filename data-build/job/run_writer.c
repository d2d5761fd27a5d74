#include "data-build/job/run_writer.h"

/* Does nothing if it has been written, and waits if another thread is doing so. */
static bool write_full_run(struct full_run *run, struct error *err)
{
    pthread_mutex_lock(&run->lock);
    struct key_list *keys = &run->keys;
    if (keys->count > 0) {
        if (run->sorts)
            keys_sort(keys->items, run->scratch.items, keys->count);
        run->failed = !file_put(run->file, keys->items, keys->count * sizeof(struct key),
                                run->first * sizeof(struct key), &run->failure);
        keys->count = 0;
    }
    bool failed = run->failed;
    if (failed)
        *err = run->failure;
    pthread_mutex_unlock(&run->lock);
    return !failed;
}

void run_writer_help(struct run_writer *writer)
{
    struct error reported_later;
    if (atomic_exchange(&writer->full.unclaimed, false))
        write_full_run(&writer->full, &reported_later);
}

static void swap_lists(struct key_list *a, struct key_list *b)
{
    struct key_list was_a = *a;
    *a = *b;
    *b = was_a;
}

/* The run before must have been written. */
static bool make_full_run(struct run_writer *writer, struct error *err)
{
    struct full_run *run = &writer->full;
    pthread_mutex_lock(&run->lock);
    run->file = &writer->runs;
    run->first = writer->keys_in_runs;
    run->sorts = !writer->skips_sorting;
    size_t count = writer->collected.count;
    bool has_room = !run->sorts || vector_reserve(&run->scratch, count);
    if (has_room)
        swap_lists(&run->keys, &writer->collected);
    pthread_mutex_unlock(&run->lock);
    if (!has_room)
        return error_memory(err);

    writer->keys_in_runs += count;
    writer->keys_in_tail = 0;
    writer->tail_is_of_earlier_run = true;
    return true;
}

static bool write_collected(struct run_writer *writer, struct error *err)
{
    if (!write_full_run(&writer->full, err))
        return false;
    if (!make_full_run(writer, err))
        return false;
    if (writer->has_helpers) {
        writer->full.unclaimed = true;
        return true;
    }
    bool written = write_full_run(&writer->full, err);
    /* Without helpers, one list does for both. */
    swap_lists(&writer->full.keys, &writer->collected);
    return written;
}

/* Room for a whole run, so that the list never moves. Only the part in use takes memory. */
static bool reserve_run(struct key_list *keys, struct error *err)
{
    if (!vector_reserve(keys, RUN_KEYS - keys->count))
        return error_memory(err);
    return true;
}

bool run_writer_add(struct run_writer *writer, const struct key *keys, size_t count,
                    struct error *err)
{
    struct key_list *collected = &writer->collected;
    while (count > 0) {
        if (!reserve_run(collected, err))
            return false;
        size_t taken = MIN(count, RUN_KEYS - collected->count);
        memcpy(collected->items + collected->count, keys, taken * sizeof *keys);
        collected->count += taken;
        keys += taken;
        count -= taken;
        if (collected->count == RUN_KEYS && !write_collected(writer, err))
            return false;
    }
    return true;
}

static uint64_t tail_offset(const struct run_writer *writer, size_t index)
{
    return (writer->tail_slot * RUN_KEYS + index) * sizeof(struct key);
}

bool run_writer_resume(struct run_writer *writer, uint64_t count, uint32_t tail_slot,
                       struct error *err)
{
    writer->tail_slot = tail_slot;
    writer->keys_in_tail = count % RUN_KEYS;
    writer->keys_in_runs = count - writer->keys_in_tail;
    uint64_t runs_size = writer->keys_in_runs * sizeof(struct key);
    if (file_size(&writer->runs) < runs_size)
        return file_too_short(&writer->runs, err);
    if (!file_resize(&writer->runs, runs_size, err))
        return false;

    if (!reserve_run(&writer->collected, err))
        return false;
    writer->collected.count = writer->keys_in_tail;
    return file_get(&writer->tail, writer->collected.items,
                    writer->keys_in_tail * sizeof(struct key), tail_offset(writer, 0), err);
}

bool run_writer_save(struct run_writer *writer, struct error *err)
{
    if (writer->tail_is_of_earlier_run)
        writer->tail_slot ^= 1;
    writer->tail_is_of_earlier_run = false;

    size_t saved = writer->keys_in_tail;
    size_t unsaved = writer->collected.count - saved;
    if (unsaved > 0 && !file_put(&writer->tail, writer->collected.items + saved,
                                 unsaved * sizeof(struct key), tail_offset(writer, saved), err))
        return false;
    writer->keys_in_tail = writer->collected.count;
    return write_full_run(&writer->full, err);
}

bool run_writer_finish(struct run_writer *writer, struct error *err)
{
    if (!write_collected(writer, err))
        return false;
    return write_full_run(&writer->full, err);
}

void run_writer_close(struct run_writer *writer)
{
    vector_free(&writer->collected);
    vector_free(&writer->full.keys);
    vector_free(&writer->full.scratch);
    file_close(&writer->runs);
    file_close(&writer->tail);
}
