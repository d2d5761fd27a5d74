/* What the two forms of reach_tests.h share. */
#ifndef STARHOP_REACH_LANES_H
#define STARHOP_REACH_LANES_H

#include "src/base/bytes.h"
#include "src/route/sweep/reach_tests.h"

#include <math.h>

#define REACH_ROUNDED_DOWN 0.99998F /* undoes REACH_ROUNDED_UP, and as much again */

static inline const struct reach_batch *batch_at(const struct reach_list *list, size_t i)
{
    return &list->batches[list->entries[i] >> REACH_LANES];
}

static inline float radius2_of(double radius)
{
    return (float)(radius * radius) * REACH_ROUNDED_UP;
}

static inline float limit_rounded_up(double limit)
{
    return (float)limit * REACH_ROUNDED_UP + 1;
}

static inline double burden_of(const struct reach_aim *aim, float cost)
{
    return aim->to_goal + MAX(aim->weight * cost * REACH_ROUNDED_DOWN - 1, 0);
}

/* Stores the numbers of some lanes, and returns where the next goes. */
static inline uint32_t *list_lanes(const struct reach_batch *batch, unsigned lanes, uint32_t *to)
{
    for (; lanes; lanes &= lanes - 1)
        *to++ = batch->numbers[__builtin_ctz(lanes)];
    return to;
}

#endif
