/* A filter that gets simpler as a walk goes down. A condition that all of a node's systems meet
 * need not be tested below it, and once none is left, the index's own counts can be used. */
#ifndef STARHOP_NARROWING_H
#define STARHOP_NARROWING_H

#include "src/db/query/filter.h"
#include "src/db/query/walk.h"

/* Only `whole` has to be set at the start. */
struct narrowing {
    struct db_filter whole;
    struct db_filter by_level[INDEX_LEVELS_MAX]; /* of the nodes on the way down */
};

/* What was left of the filter at the parent of the node last offered. */
static inline const struct db_filter *narrowing_above(const struct narrowing *narrowing,
                                                      const struct walk *walk, unsigned level)
{
    if (filter_is_by_class(&narrowing->whole) || level + 1 == walk->segment->shape.levels)
        return &narrowing->whole;
    return &narrowing->by_level[level + 1];
}

/* What is left at the node last offered. This must be called for every node that is entered. */
static inline const struct db_filter *narrowing_at(struct narrowing *narrowing, struct walk *walk,
                                                   const struct walk_node *node)
{
    if (filter_is_by_class(&narrowing->whole))
        return &narrowing->whole;
    struct db_filter *filter = &narrowing->by_level[node->level];
    *filter = filter_within(narrowing_above(narrowing, walk, node->level), &node->box);
    walk->request.filter = *filter;
    return filter;
}

#endif
