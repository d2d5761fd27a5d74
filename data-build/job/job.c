#include "data-build/job/job.h"

#include <stdlib.h>
#include <unistd.h>

/* Each step's rough share of finalize's time, for showing progress. */
static const struct {
    const char *name;
    double share;
    bool only_if_out_of_order;
} steps[] = {
    [STEP_PROCESS] = {.name = "reading"},
    [STEP_REPEATS] = {.name = "finding repeats", .share = 1, .only_if_out_of_order = true},
    [STEP_SORT] = {.name = "sorting by position", .share = 0.3, .only_if_out_of_order = true},
    [STEP_ROWS] = {.name = "packing systems", .share = 0.44},
    [STEP_NAMES] = {.name = "indexing names", .share = 0.5},
    [STEP_SEAL] = {.name = "checking and syncing", .share = 0.06},
    [STEP_DONE] = {.name = "publishing"},
};

void job_free(struct job *job)
{
    vector_free(&job->mark);
    free(job->dictionary);
    job->dictionary = NULL;
}

static bool start_empty(struct job *job, struct error *err)
{
    job_free(job);
    /* The padding is cleared too, since a checkpoint stores it. */
    memset(&job->state, 0, sizeof job->state);
    job->dictionary = dictionary_create();
    if (!job->dictionary)
        return error_memory(err);
    return true;
}

bool job_reset(struct job *job, struct error *err)
{
    job_remove_all(job);
    return start_empty(job, err);
}

bool job_load(struct job *job, struct error *err)
{
    if (!start_empty(job, err))
        return false;
    return checkpoint_load(job->work_folder.text, &job->state, &job->mark, job->dictionary, err);
}

bool job_save(const struct job *job, struct error *err)
{
    if (!job->resumable)
        return true;
    struct checkpoint_file file = {0};
    checkpoint_prepare(&file, job->work_folder.text, &job->state, &job->mark, job->dictionary);
    bool written = checkpoint_write(&file, err);
    string_free(&file.contents);
    return written;
}

struct path job_work_path(const struct job *job, const char *name)
{
    return path_join(job->work_folder.text, name);
}

bool job_open(const struct job *job, struct file *file, const char *name, enum open_mode mode,
              struct error *err)
{
    if (!file_open(file, job_work_path(job, name).text, mode, err))
        return false;
    file->scratch = !job->resumable;
    return true;
}

bool job_sync(const struct job *job, const struct file *file, struct error *err)
{
    if (!job->resumable)
        return true;
    return file_sync(file, err);
}

void job_remove(const struct job *job, const char *name)
{
    unlink(job_work_path(job, name).text);
}

void job_remove_all(const struct job *job)
{
    static const char *const names[] = {SPILL_FILE,       SPILL_TAIL_FILE, SPILL_LITERALS_FILE,
                                        JOB_REPEATS_FILE, JOB_RUNS_FILE,   JOB_STRETCHES_FILE};
    /* An update's second job shares the folder of its first, whose checkpoint must stay. */
    if (job->resumable)
        checkpoint_remove(job->work_folder.text);
    for (size_t i = 0; i < COUNT_OF(names); i++)
        job_remove(job, names[i]);
    file_remove_scratch(job->work_folder.text);
}

struct spill_request job_spill_request(struct job *job)
{
    return (struct spill_request){
        .folder = job->work_folder.text,
        .totals = &job->state.spill,
        .dictionary = job->dictionary,
        .resumable = job->resumable,
    };
}

struct path job_segment_path(const struct job *job, enum segment_file file)
{
    return path_join(job->segment_folder.text, format_file_names[file]);
}

const char *job_step_name(enum step step)
{
    return steps[step].name;
}

bool job_needs_step(const struct job *job, enum step step)
{
    return job->state.spill.out_of_order || !steps[step].only_if_out_of_order;
}

enum step job_next_step(const struct job *job)
{
    enum step step = job->state.step;
    while (!job_needs_step(job, step))
        step++;
    return step;
}

static double share_before(const struct job *job, enum step end)
{
    double share = 0;
    for (enum step step = STEP_PROCESS; step < end; step++)
        if (job_needs_step(job, step))
            share += steps[step].share;
    return share;
}

bool job_report(const struct job *job, uint64_t done, uint64_t total, struct error *err)
{
    enum step step = job->state.step;
    double share = share_before(job, step);
    if (total > 0)
        share += steps[step].share * (double)done / (double)total;
    double of_job = share / share_before(job, STEP_DONE);
    double of_stage = job->progress_start + job->progress_share * of_job;
    monitor_finalize_progress(job->monitor, steps[step].name, of_stage,
                              spill_systems(&job->state.spill));
    return monitor_check_stop(job->monitor, err);
}
