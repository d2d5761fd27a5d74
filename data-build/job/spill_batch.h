/* Systems on their way to the spill.
 *
 * Any thread may fill a batch, because that only reads the dictionary. A system whose rule or class
 * is not there yet gets a placeholder and is deferred to spill_write, which takes the batches in
 * order. So the dictionary's ids do not depend on the threads' timing. */
#ifndef STARHOP_SPILL_BATCH_H
#define STARHOP_SPILL_BATCH_H

#include "data-build/job/spill_key.h"
#include "data-build/work/byte_list.h"

#define SPILL_BATCH_PENDING 64

/* Starts as {0}. */
struct spill_batch {
    struct key_list keys;
    struct byte_list deferred;
    /* The positions of the last keys, which so far hold only their facts. */
    struct position pending[SPILL_BATCH_PENDING];
    unsigned pending_count;
    uint64_t first_id64, last_id64;
    bool out_of_order;
};

/* A lack of memory shows in the lists' `failed`. */
void spill_batch_add(struct spill_batch *batch, const struct dictionary *dictionary,
                     const struct system *system);
/* Completes the pending keys. */
void spill_batch_finish(struct spill_batch *batch);
/* Gives the deferred system at `offset` and the index of its placeholder, and moves `offset` on.
 * False after the last. */
bool spill_batch_next_deferred(const struct spill_batch *batch, size_t *offset,
                               struct system *system, size_t *index);
void spill_batch_clear(struct spill_batch *batch);
void spill_batch_free(struct spill_batch *batch);

#endif
