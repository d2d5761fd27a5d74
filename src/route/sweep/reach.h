/* Where a frontier can jump to, in a form that is quick to test.
 *
 * The systems to jump from are called sources. They are packed eight to a batch, as floats, so that
 * one instruction tests a whole batch. Sources that are added one after another should lie close
 * together: then most batches miss a box altogether, and a descent of the index can leave them out.
 * Distances are in units. */
#ifndef STARHOP_REACH_H
#define STARHOP_REACH_H

#include "src/db/db.h"

#define REACH_LANES 8
#define REACH_ALL_LANES 0xffU
/* Far more than the rounding of a squared distance, which is under a millionth. */
#define REACH_ROUNDED_UP 1.00001F

/* A jump from a source has a cost, of the caller's choosing: base + slope * distance. */
struct reach_source {
    struct position position;
    uint64_t reach2;
    double base, slope;
    uint32_t number; /* the caller's */
};

struct reach_batch {
    float axes[3][REACH_LANES];
    float reach2[REACH_LANES]; /* negative in a lane that is not in use */
    float base[REACH_LANES], slope[REACH_LANES];
    uint32_t numbers[REACH_LANES];
};

/* Starts as {0}. */
struct reach {
    VECTOR(struct reach_batch) batches;
    size_t source_count;
};

void reach_clear(struct reach *reach);
/* Without memory it sets `batches.failed`. */
void reach_add(struct reach *reach, const struct reach_source *source);
void reach_free(struct reach *reach);
/* A box around all that is in reach. There must be a source. */
struct box reach_bounds(const struct reach *reach);

/* Some of the sources. An entry is a batch's index, and then a byte with a bit for each lane. */
struct reach_list {
    const struct reach_batch *batches;
    uint32_t *entries;
    size_t count;
};

/* Lists them all. `entries` needs room for every batch. */
struct reach_list reach_list_all(const struct reach *reach, uint32_t *entries);

/* Jumps into a box are judged by their burden: the distance that is left to the goal, plus `weight`
 * times their cost. */
struct reach_aim {
    const struct box *box;
    double to_goal; /* from the box's nearest point */
    struct position goal;
    double weight;
};

#endif
