/* Where a job's sorted runs are. They are the spill itself, unless the dump was out of order. Then
 * step_sort has made a file of runs from it. In that file a run is as long as it was in the spill,
 * and its repeats have become KEY_LAST, and so gather at its end. */
#ifndef STARHOP_RUNS_H
#define STARHOP_RUNS_H

#include "data-build/job/job.h"

struct runs {
    const char *file;
    uint64_t keys, key_sum; /* without the repeats */
};

static inline struct runs runs_of(const struct job *job)
{
    const struct checkpoint *state = &job->state;
    if (job_needs_step(job, STEP_SORT))
        return (struct runs){
            .file = JOB_RUNS_FILE, .keys = state->run_keys, .key_sum = state->run_sum};
    return (struct runs){
        .file = SPILL_FILE, .keys = state->spill.keys, .key_sum = state->spill.key_sum};
}

/* How long the run is that begins at index `first` of the spill. */
static inline size_t run_length(const struct job *job, uint64_t first)
{
    return (size_t)MIN(job->state.spill.keys - first, RUN_KEYS);
}

/* Where it begins in the runs' file, in keys. step_sort goes from the last run to the first, and
 * writes them in that order. */
static inline uint64_t run_start(const struct job *job, uint64_t first)
{
    if (!job_needs_step(job, STEP_SORT))
        return first;
    return job->state.spill.keys - first - run_length(job, first);
}

/* The repeats file has a bit for each key of the spill, and from this bit on one for each literal.
 */
static inline uint64_t repeats_first_literal(const struct job *job)
{
    return divide_up(job->state.spill.keys, 8) * 8;
}

#endif
