/* Runs jobs on several threads with the result of running them one by one. Jobs are produced one
 * at a time, worked on all at once, and committed one at a time in the order produced. */
#ifndef STARHOP_PIPELINE_H
#define STARHOP_PIPELINE_H

#include "src/base/error.h"

#include <stddef.h>

#define PIPELINE_THREADS_MAX 64

enum produced { PRODUCED_JOB, PRODUCED_END, PRODUCED_ERROR };

struct pipeline {
    size_t job_size; /* a job starts as zeros, and is used again and again */
    enum produced (*produce)(void *context, void *job, struct error *err);
    bool (*work)(void *context, void *job, struct error *err);
    bool (*commit)(void *context, void *job, struct error *err);
    void (*release)(void *job); /* may be NULL */
};

/* How many jobs to hold at once: a few more than threads, if `memory` has room for them. */
unsigned pipeline_jobs(unsigned threads, size_t memory, size_t per_job);
/* The error is that of the earliest job to fail. */
bool pipeline_run(const struct pipeline *pipeline, void *context, unsigned threads, unsigned jobs,
                  struct error *err);
/* The cores that this process may use. */
unsigned pipeline_cores(void);

#endif
