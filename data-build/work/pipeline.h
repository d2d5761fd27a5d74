/* Runs jobs on several threads with the result of running them one by one. Each thread makes a
 * job (one thread at a time), works on it (all at once), and commits it (in the order made). */
#ifndef STARHOP_PIPELINE_H
#define STARHOP_PIPELINE_H

#include "src/base/error.h"

#include <stddef.h>

#define PIPELINE_THREADS_MAX 64

enum produced { PRODUCED_JOB, PRODUCED_END, PRODUCED_ERROR };

struct pipeline {
    size_t job_size; /* a thread's job starts as zeros, and is used again and again */
    enum produced (*produce)(void *context, void *job, struct error *err);
    bool (*work)(void *context, void *job, struct error *err);
    bool (*commit)(void *context, void *job, struct error *err);
    void (*release)(void *job);
};

/* The error is that of the earliest job to fail. */
bool pipeline_run(const struct pipeline *pipeline, void *context, unsigned threads,
                  struct error *err);
/* The cores that this process may use. */
unsigned pipeline_cores(void);

#endif
