/* Gives all of a job's systems in curve order, which is the order of their ranks. It sorts the
 * literals, and merges them with the runs. */
#ifndef STARHOP_CURVE_ORDER_H
#define STARHOP_CURVE_ORDER_H

#include "data-build/job/job.h"
#include "data-build/work/blob_sorter.h"
#include "data-build/work/key_merge.h"

#define CURVE_ORDER_READ_AHEAD 512

/* Starts as {0}, and must not move. Freeing is always safe. */
struct curve_order {
    uint32_t system_count;
    uint32_t rank; /* of the next system */

    struct file runs;
    struct key_merge merge;
    uint64_t unmerged; /* systems that are still in the runs */
    struct key merged[CURVE_ORDER_READ_AHEAD];
    size_t merged_count, merged_taken;

    struct blob_sorter literals;
    struct key literal_key; /* of the next literal, or KEY_LAST */
};

bool curve_order_start(struct curve_order *order, const struct job *job, struct error *err);
/* Gives the next systems as keys of the spill. For each that has FACTS_LITERAL, it appends an entry
 * to `literals`; see literal_entry.h. There must be `count` systems left. */
bool curve_order_read(struct curve_order *order, struct key *keys, size_t count,
                      struct byte_list *literals, struct error *err);
void curve_order_free(struct curve_order *order);

#endif
