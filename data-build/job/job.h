/* A job is the making of one segment: its folders, its limits, and how far it has come. A build is
 * one job. An update is two: one for the change dump, and one for the database's next segment. */
#ifndef STARHOP_JOB_H
#define STARHOP_JOB_H

#include "data-build/job/checkpoint.h"
#include "data-build/job/monitor.h"

/* The work files, besides the spill's and the checkpoint's. finalize/steps.h describes them. */
#define JOB_REPEATS_FILE "repeats"
#define JOB_RUNS_FILE "runs"
#define JOB_STRETCHES_FILE "sectors"

/* A loop over systems reports its progress, and sees whether to stop, once in this many. */
#define JOB_REPORT_EVERY (1U << 20)

struct job {
    const struct monitor *monitor;
    struct path work_folder;
    struct path segment_folder; /* where the result goes */
    size_t memory;              /* in bytes, beyond what every build needs */
    unsigned threads;
    bool resumable; /* it saves checkpoints, and syncs its work files */
    /* The part of the finalize stage's progress that is this job's, from 0 to 1. */
    double progress_start, progress_share;

    /* What a checkpoint saves. */
    struct checkpoint state;
    struct byte_list mark; /* from which the input can go on; see process/input.h */
    struct dictionary *dictionary;
};

/* Each of these two makes the job ready to run. The first forgets all that was done, and removes
 * the work files. The second fails with ERROR_NOT_FOUND if there is no checkpoint. */
bool job_reset(struct job *job, struct error *err);
bool job_load(struct job *job, struct error *err);
/* Saves a checkpoint, if the job is resumable. */
bool job_save(const struct job *job, struct error *err);
void job_free(struct job *job);

/* Work files, by name. Steps open even those that they only read with OPEN_KEEP. A missing one then
 * reads as too short, which is ERROR_DAMAGED and makes the build start again. */
struct path job_work_path(const struct job *job, const char *name);
bool job_open(const struct job *job, struct file *file, const char *name, enum open_mode mode,
              struct error *err);
/* Syncs a work file, if the job is resumable. */
bool job_sync(const struct job *job, const struct file *file, struct error *err);
void job_remove(const struct job *job, const char *name);
void job_remove_all(const struct job *job);

struct spill_request job_spill_request(struct job *job);
struct path job_segment_path(const struct job *job, enum segment_file file);

const char *job_step_name(enum step step);
/* A dump whose id64s ascend is sorted while it is read, and so needs two steps fewer. */
bool job_needs_step(const struct job *job, enum step step);
/* The first step that it needs, from the one that it has come to. */
enum step job_next_step(const struct job *job);
/* Reports progress within the current step of finalize. Fails once asked to stop. */
bool job_report(const struct job *job, uint64_t done, uint64_t total, struct error *err);

#endif
