/* What a struct db_filter means. Every query by position applies its filter through this file and
 * nowhere else. */
#ifndef STARHOP_FILTER_H
#define STARHOP_FILTER_H

#include "src/db/format/rows.h"

static inline bool filter_passes_class(const struct db_filter *filter, enum star_class star_class)
{
    return (filter->classes & CLASS_BIT(star_class)) != 0;
}

/* Whether a system's class alone decides if it passes. Only then can systems be counted without
 * reading their rows. */
static inline bool filter_is_by_class(const struct db_filter *filter)
{
    return !filter->conditions[0];
}

bool filter_meets_conditions(const struct db_filter *filter, uint64_t id64,
                             struct position position);
/* The filter without the conditions that every system in the box meets. */
struct db_filter filter_within(const struct db_filter *filter, const struct box *box);
/* For an estimate: drops the conditions that follow position, and returns whether a system there
 * would meet them. */
bool filter_settle_at(struct db_filter *filter, struct position position);

/* The parts of the next two that test the conditions. */
bool filter_conditions_may_pass(const struct db_filter *filter, struct box box);
unsigned filter_keep_by_conditions(const struct db_filter *filter, const struct segment *segment,
                                   const struct block *block, uint8_t *rows, unsigned count);

/* False only if no system under the node can pass. */
static inline bool filter_may_pass_node(const struct db_filter *filter,
                                        const struct index_node *node)
{
    if (!(node->classes & filter->classes))
        return false;
    return filter_is_by_class(filter) || filter_conditions_may_pass(filter, node->box);
}

/* Drops the rows that do not pass from a list of one block's rows, and returns how many stay. */
static inline unsigned filter_keep_rows(const struct db_filter *filter,
                                        const struct segment *segment, const struct block *block,
                                        uint8_t *restrict rows, unsigned count)
{
    if (filter->classes == CLASS_ALL && filter_is_by_class(filter))
        return count;
    unsigned kept = 0;
    for (unsigned i = 0; i < count; i++) {
        uint8_t row = rows[i];
        rows[kept] = row;
        kept += filter_passes_class(filter, block_class(block, row));
    }
    if (filter_is_by_class(filter))
        return kept;
    return filter_keep_by_conditions(filter, segment, block, rows, kept);
}

/* Estimates the share of a node's `rows` that are of the filter's classes, from 0 to 1. The node
 * must have a census. */
static inline double filter_share(const struct db_filter *filter, const struct segment *segment,
                                  unsigned level, uint32_t index, uint64_t rows)
{
    if (filter->classes == CLASS_ALL)
        return 1;
    uint64_t passing = 0;
    for (class_set left = filter->classes & CLASS_ALL; left; left &= left - 1)
        passing += segment_census(segment, level, index, __builtin_ctzll(left));
    return MIN((double)passing / (double)rows, 1);
}

#endif
