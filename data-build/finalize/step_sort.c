/* Each run of the spill is a piece here. Pieces are taken from the end of the spill. That way the
 * spill can be cut shorter at each checkpoint, and the disk holds each key about once. */
#include "data-build/finalize/steps.h"

#include "data-build/finalize/runs.h"
#include "data-build/work/pipeline.h"
#include "src/base/clock.h"

/* However fast the sort is, it saves at least this many checkpoints, to cut the spill shorter. */
#define CHECKPOINTS_LEAST 5

_Static_assert(RUN_KEYS % 8 == 0, "a piece must begin at a whole byte of the repeats");

struct sort {
    struct job *job;
    struct file spill, runs, repeats;
    uint64_t unclaimed; /* keys at the start of the spill that no piece has taken yet */
    /* At the last checkpoint. */
    uint64_t saved_keys;
    double saved_time;
};

/* The pipeline's batch. */
struct piece {
    uint64_t first; /* its index in the spill */
    size_t count;
    struct key_list keys, scratch; /* only their room is used */
    uint64_t spill_sum;            /* of the keys that were read */
    uint64_t run_keys, run_sum;    /* of the keys that were kept */
};

static enum produced produce(void *context, void *batch, struct error *err)
{
    struct sort *sort = context;
    struct piece *piece = batch;
    (void)err;
    if (sort->unclaimed == 0)
        return PRODUCED_END;
    piece->first = (sort->unclaimed - 1) / RUN_KEYS * RUN_KEYS;
    piece->count = run_length(sort->job, piece->first);
    sort->unclaimed = piece->first;
    return PRODUCED_BATCH;
}

/* Also makes the piece's sums. `repeats` has the piece's bits, or is NULL. */
static void drop_repeats(struct piece *piece, const uint8_t *repeats)
{
    struct key *keys = piece->keys.items;
    piece->spill_sum = 0;
    piece->run_sum = 0;
    piece->run_keys = 0;
    for (size_t i = 0; i < piece->count; i++) {
        uint64_t checksum = key_checksum(keys[i]);
        piece->spill_sum += checksum;
        if (repeats && (repeats[i / 8] >> i % 8 & 1)) {
            keys[i] = KEY_LAST;
            continue;
        }
        piece->run_sum += checksum;
        piece->run_keys++;
    }
}

static bool work(void *context, void *batch, struct error *err)
{
    const struct sort *sort = context;
    struct piece *piece = batch;
    /* Room for the longest piece, so that it never has to grow. */
    size_t longest = run_length(sort->job, 0);
    if (!vector_reserve(&piece->keys, longest) || !vector_reserve(&piece->scratch, longest))
        return error_memory(err);

    /* Until the sort needs it, the scratch space holds the piece's bits of the repeats. */
    uint8_t *repeats = NULL;
    if (sort->repeats.open) {
        repeats = (uint8_t *)piece->scratch.items;
        if (!file_get(&sort->repeats, repeats, divide_up(piece->count, 8), piece->first / 8, err))
            return false;
    }
    struct key *keys = piece->keys.items;
    size_t size = piece->count * sizeof *keys;
    if (!file_get(&sort->spill, keys, size, piece->first * sizeof *keys, err))
        return false;

    drop_repeats(piece, repeats);
    keys_sort(keys, piece->scratch.items, piece->count);
    uint64_t offset = run_start(sort->job, piece->first) * sizeof *keys;
    return file_put(&sort->runs, keys, size, offset, err);
}

static bool checkpoint_is_due(const struct sort *sort)
{
    const struct checkpoint *state = &sort->job->state;
    if (state->sorted_keys - sort->saved_keys >= state->spill.keys / CHECKPOINTS_LEAST)
        return true;
    return clock_now() - sort->saved_time >= CHECKPOINT_SECONDS;
}

static bool save_checkpoint(struct sort *sort, struct error *err)
{
    const struct checkpoint *state = &sort->job->state;
    sort->saved_keys = state->sorted_keys;
    sort->saved_time = clock_now();
    if (!file_sync(&sort->runs, err))
        return false;
    if (!job_save(sort->job, err))
        return false;
    uint64_t keys_left = state->spill.keys - state->sorted_keys;
    return file_resize(&sort->spill, keys_left * sizeof(struct key), err);
}

static bool commit(void *context, void *batch, struct error *err)
{
    struct sort *sort = context;
    const struct piece *piece = batch;
    struct checkpoint *state = &sort->job->state;
    state->sorted_keys += piece->count;
    state->sorted_sum += piece->spill_sum;
    state->run_keys += piece->run_keys;
    state->run_sum += piece->run_sum;

    bool stopping = !job_report(sort->job, state->sorted_keys, state->spill.keys, err);
    /* After the last piece comes the checkpoint that ends the step. */
    bool can_save = piece->first > 0;
    if (can_save && (stopping || checkpoint_is_due(sort))) {
        if (!save_checkpoint(sort, err))
            return false;
    }
    return !stopping;
}

static void release(void *batch)
{
    struct piece *piece = batch;
    vector_free(&piece->keys);
    vector_free(&piece->scratch);
}

static bool sort_pieces(struct sort *sort, struct error *err)
{
    static const struct pipeline pipeline = {
        .batch_size = sizeof(struct piece),
        .produce = produce,
        .work = work,
        .commit = commit,
        .release = release,
    };
    const struct job *job = sort->job;
    if (!job_open(job, &sort->spill, SPILL_FILE, OPEN_KEEP, err))
        return false;
    if (!job_open(job, &sort->runs, JOB_RUNS_FILE, OPEN_KEEP, err))
        return false;
    if (job->state.repeats > 0 && !job_open(job, &sort->repeats, JOB_REPEATS_FILE, OPEN_KEEP, err))
        return false;

    /* Pieces are large, and producing one takes no time, so one spare is enough. */
    size_t memory_per_piece = 2 * RUN_KEYS * sizeof(struct key);
    unsigned pieces = pipeline_batch_count(job->threads, job->memory, memory_per_piece);
    if (!pipeline_run(&pipeline, sort, job->threads, MIN(pieces, job->threads + 1), err))
        return false;
    if (job->state.sorted_sum != job->state.spill.key_sum)
        return file_damaged(&sort->spill, err);
    return job_sync(job, &sort->runs, err);
}

bool step_sort(struct job *job, struct error *err)
{
    struct sort sort = {
        .job = job,
        .unclaimed = job->state.spill.keys - job->state.sorted_keys,
        .saved_keys = job->state.sorted_keys,
        .saved_time = clock_now(),
    };
    bool ok = sort_pieces(&sort, err);
    file_close(&sort.spill);
    file_close(&sort.runs);
    file_close(&sort.repeats);
    return ok;
}
