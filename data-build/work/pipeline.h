/* Spreads work over threads, with the same result as on one thread.
 *
 * The work is cut into batches, and each batch goes through three functions. `produce` fills it,
 * for example by reading. `work` does the costly part. `commit` uses the result, for example by
 * writing. Only one thread produces at a time and only one commits, and batches are committed in
 * the order in which they were produced. But any number are worked on at once, and meanwhile later
 * ones are produced and earlier ones committed. So `produce` and `commit` can each keep state of
 * their own in the context without a lock, while `work` changes nothing but its batch. What comes
 * out then does not depend on the number of threads, or on their timing. */
#ifndef STARHOP_PIPELINE_H
#define STARHOP_PIPELINE_H

#include "src/base/error.h"

#include <stddef.h>

#define PIPELINE_THREADS_MAX 64

enum produced { PRODUCED_BATCH, PRODUCED_END, PRODUCED_ERROR };

struct pipeline {
    /* In bytes. A batch starts as zeros, and is used again once committed, so it can keep its
     * buffers from one use to the next. */
    size_t batch_size;
    /* How many batches may have been produced and wait for a thread; 0 means a few. */
    unsigned backlog;
    enum produced (*produce)(void *context, void *batch, struct error *err);
    bool (*work)(void *context, void *batch, struct error *err);
    bool (*commit)(void *context, void *batch, struct error *err);
    /* Called after each commit, for slow work that the next commit need not wait for; may be NULL.
     */
    void (*after_commit)(void *context);
    /* Called after a failure, to make a `produce` that is waiting return soon; may be NULL. */
    void (*interrupt)(void *context);
    void (*release)(void *batch); /* frees those buffers at the end; may be NULL */
};

/* How many batches to hold at once: a few more than threads, if `memory` has room for them. */
unsigned pipeline_batch_count(unsigned threads, size_t memory, size_t memory_per_batch);
/* If a batch fails, all those before it are committed and none after it. The error is that of the
 * earliest batch to fail. The calling thread is one of the `threads`. */
bool pipeline_run(const struct pipeline *pipeline, void *context, unsigned threads,
                  unsigned batch_count, struct error *err);
/* The cores that this process may use, up to PIPELINE_THREADS_MAX. */
unsigned pipeline_cores(void);

#endif
