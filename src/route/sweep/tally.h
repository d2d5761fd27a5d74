/* Counting a sweep's steps so that they do not depend on its threads.
 *
 * How much a sweep reads depends on how soon its limits fall, and so on timing. But it always reads
 * the nodes that are within its final limits. So each piece of work is noted with its node's
 * prospect, at a price that no limit affects, and in the end only that within the limits counts. */
#ifndef STARHOP_STEP_TALLY_H
#define STARHOP_STEP_TALLY_H

#include "src/route/sweep/standings.h"

/* A step takes a few nanoseconds. */
#define STEPS_NODE 30   /* for each node that is looked at */
#define STEPS_BATCH 2   /* and for each batch that is compared with its box */
#define STEPS_BLOCK 250 /* for each block that is read */
#define STEPS_WINNER 100

struct charge {
    struct prospect prospect;
    uint32_t steps;
    unsigned contests; /* that the work was done for */
};

struct step_tally {
    VECTOR(struct charge);
};

/* The steps of the work that is within the limits, and has at most this burden. */
uint64_t tally_steps(const struct step_tally *tally, const struct limits *limits, double burden);

#endif
