#include "data-build/finalize/finalize.h"

#include "data-build/finalize/output.h"
#include "data-build/finalize/steps.h"
#include "data-build/work/background.h"

static const enum step step_that_writes[] = {
    [FILE_SYSTEMS] = STEP_ROWS, [FILE_INDEX] = STEP_ROWS, [FILE_NAMES] = STEP_ROWS,
    [FILE_ORDER] = STEP_NAMES,  [FILE_TRIE] = STEP_NAMES, [FILE_REPLACED] = STEP_NAMES,
};

_Static_assert(COUNT_OF(step_that_writes) == SEGMENT_FILES, "some step must write each file");

/* Notes the hashes of the segment's files that the current step wrote, and syncs their folder. The
 * hashes leave out the headers, which sealing will change. */
static bool note_segment_files(struct job *job, struct error *err)
{
    for (enum segment_file file = 0; file < SEGMENT_FILES; file++) {
        if (step_that_writes[file] != job->state.step)
            continue;
        if (!file_hash(job_segment_path(job, file).text, FORMAT_HEADER_SIZE,
                       &job->state.segment.hash[file], err))
            return false;
    }
    return folder_sync(job->segment_folder.text, err);
}

static bool write_zero_counts(struct output *output, const struct job *job, struct error *err)
{
    if (!output_create(output, job, FILE_REPLACED, FORMAT_HEADER_SIZE, err))
        return false;
    for (int older = 0; older < FORMAT_SEGMENTS_MAX; older++)
        writer_put32(&output->writer, 0);
    return output_finish(output, err);
}

static bool write_replaced_if_missing(const struct job *job, struct error *err)
{
    /* In a resumable job such a file could only be left from an interrupted try. */
    if (!job->resumable && file_exists(job_segment_path(job, FILE_REPLACED).text))
        return true;
    struct output output = {0};
    bool ok = write_zero_counts(&output, job, err);
    output_close(&output);
    return ok;
}

static bool run_rows(struct job *job, struct catalogue *catalogue, struct error *err)
{
    if (!step_rows(job, catalogue, err))
        return false;
    if (!note_segment_files(job, err))
        return false;
    return file_hash(job_work_path(job, JOB_STRETCHES_FILE).text, 0, &job->state.stretches_hash,
                     err);
}

static bool run_names(struct job *job, const struct catalogue *catalogue, struct error *err)
{
    if (!step_names(job, catalogue, err))
        return false;
    if (!write_replaced_if_missing(job, err))
        return false;
    return note_segment_files(job, err);
}

static bool run_step(struct job *job, struct catalogue *catalogue, struct error *err)
{
    switch (job->state.step) {
    case STEP_REPEATS:
        return step_repeats(job, err);
    case STEP_SORT:
        return step_sort(job, err);
    case STEP_ROWS:
        return run_rows(job, catalogue, err);
    case STEP_NAMES:
        return run_names(job, catalogue, err);
    case STEP_SEAL:
        return step_seal(job, err);
    case STEP_PROCESS:
    case STEP_DONE:
        break;
    }
    return error_set(err, "\"%s\" is not a step of finalize", job_step_name(job->state.step));
}

/* Removes the large work files that neither the current step nor a later one reads. */
static void remove_used_files(const struct job *job)
{
    job_remove(job, SPILL_TAIL_FILE);
    enum step last_to_read_spill = job_needs_step(job, STEP_SORT) ? STEP_SORT : STEP_ROWS;
    if (job->state.step > last_to_read_spill)
        job_remove(job, SPILL_FILE);
    if (job->state.step > STEP_ROWS) {
        job_remove(job, SPILL_LITERALS_FILE);
        job_remove(job, JOB_REPEATS_FILE);
        job_remove(job, JOB_RUNS_FILE);
    }
}

static bool remove_in_background(void *job, struct error *err)
{
    (void)err;
    remove_used_files(job);
    return true;
}

/* Removing gigabytes takes seconds, so the names are indexed meanwhile. */
static bool clean_up_and_run_step(struct job *job, struct catalogue *catalogue, struct error *err)
{
    struct background removing = {0};
    bool on_thread = job->state.step == STEP_NAMES && job->threads > 1;
    background_start(&removing, on_thread, remove_in_background, job);
    bool ok = job_report(job, 0, 0, err) && run_step(job, catalogue, err);
    background_wait(&removing, NULL);
    return ok;
}

static bool run_steps(struct job *job, struct catalogue *catalogue, struct error *err)
{
    if (!catalogue_make(catalogue, job->dictionary, err))
        return false;
    if (!folder_make(job->segment_folder.text, err))
        return false;
    while (job->state.step < STEP_DONE) {
        job->state.step = job_next_step(job);
        if (!clean_up_and_run_step(job, catalogue, err))
            return false;
        job->state.step++;
        if (!job_save(job, err))
            return false;
    }
    return true;
}

bool finalize_run(struct job *job, struct error *err)
{
    /* The steps get the memory that the catalogue leaves, but at least a quarter. */
    size_t whole_memory = job->memory;
    size_t for_catalogue = catalogue_memory(job->dictionary);
    job->memory -= MIN(for_catalogue, whole_memory / 4 * 3);

    struct catalogue catalogue;
    bool ok = run_steps(job, &catalogue, err);
    catalogue_free(&catalogue);
    job->memory = whole_memory;
    return ok;
}

static bool check_hash(const char *path, uint64_t offset, uint64_t expected, struct error *err)
{
    uint64_t hash;
    if (!file_hash(path, offset, &hash, err) || hash != expected)
        return error_as(err, ERROR_DAMAGED, "%s is damaged or missing", path);
    return true;
}

/* The spill, the literals and the runs are not read here. The steps that read them check their
 * sums. */
bool finalize_check(const struct job *job, struct error *err)
{
    const struct checkpoint *state = &job->state;
    if (state->repeats > 0 && state->step <= STEP_ROWS) {
        if (!check_hash(job_work_path(job, JOB_REPEATS_FILE).text, 0, state->repeats_hash, err))
            return false;
    }
    if (state->step == STEP_NAMES) {
        if (!check_hash(job_work_path(job, JOB_STRETCHES_FILE).text, 0, state->stretches_hash, err))
            return false;
    }
    uint64_t hashed_from = state->step > STEP_SEAL ? 0 : FORMAT_HEADER_SIZE;
    for (enum segment_file file = 0; file < SEGMENT_FILES; file++) {
        if (step_that_writes[file] >= state->step)
            continue;
        if (!check_hash(job_segment_path(job, file).text, hashed_from, state->segment.hash[file],
                        err))
            return false;
    }
    return true;
}
