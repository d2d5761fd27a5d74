/* Queries by position. Each is a descent of the index that prunes by distance and class. */
#ifndef STARHOP_SPATIAL_H
#define STARHOP_SPATIAL_H

#include "src/db/hits.h"

#define NO_LIMIT UINT64_MAX

/* The systems of some classes between two squared distances from a centre, both included. */
struct sphere {
    struct position centre;
    uint64_t min2, max2;
    class_set classes;
};

struct near_query {
    struct sphere sphere;
    const struct position *origin; /* order by distance from here; NULL for the centre */
    bool reversed;                 /* farthest first */
    const struct hit *after;       /* continue after this one; NULL to begin */
    uint64_t limit;
    const atomic_bool *cancel; /* may be NULL */
};

/* Replaces `hits` with the first hits by distance, then id64. False without memory. */
bool db_near(const struct database *db, const struct near_query *query, struct buffer *hits);
/* Visits the same systems, holding only a page of them at a time. */
bool db_near_each(const struct database *db, const struct near_query *query, system_visitor *visit,
                  void *context);

/* Visits in curve order, which does not depend on how the systems are split into segments. */
void db_box(const struct database *db, const struct box *box, class_set classes,
            system_visitor *visit, void *context);

/* Counts by class. Nodes wholly inside are not opened. */
void db_count(const struct database *db, const struct sphere *sphere, const atomic_bool *cancel,
              uint64_t counts[STAR_CLASS_COUNT]);

static inline bool sphere_reaches(const struct sphere *sphere, const struct index_node *node)
{
    return (node->classes & sphere->classes) &&
           box_nearest2(&node->box, sphere->centre) <= sphere->max2 &&
           (!sphere->min2 || box_farthest2(&node->box, sphere->centre) >= sphere->min2);
}

/* Opens a block, lists its live rows in the sphere, and counts them. */
unsigned sphere_select(const struct sphere *sphere, const struct segment *segment, uint32_t index,
                       struct block *block, uint8_t rows[BLOCK_ROWS]);

/* The same for a block that is open already. */
unsigned sphere_select_open(const struct sphere *sphere, const struct segment *segment,
                            uint32_t index, const struct block *block, uint8_t rows[BLOCK_ROWS]);

static inline bool is_cancelled(const atomic_bool *cancel)
{
    return cancel && atomic_load_explicit(cancel, memory_order_relaxed);
}

#endif
