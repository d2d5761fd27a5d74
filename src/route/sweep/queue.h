/* The nodes of the index that a sweep has yet to look into. */
#ifndef STARHOP_QUEUE_H
#define STARHOP_QUEUE_H

#include "src/route/sweep/reach.h"

/* The best that an arrival in some node can be. */
struct prospect {
    double to_goal, burden;
};

/* A node that some source reaches. */
struct lead {
    struct db_node node;
    struct prospect prospect;
    unsigned contests; /* that may have a winner in it, with a bit for each */
    struct reach_list sources;
};

/* A copy that holds its own list of sources, for free(). NULL without memory. */
struct lead *lead_copy(const struct lead *lead);

struct queued {
    double to_goal;
    struct lead *lead;
};

/* A heap, with the nearest to the goal on top. Starts as {0}. */
struct queue {
    VECTOR(struct queued);
};

/* Takes over a copy, which may be NULL. False if it is, or without memory. */
bool queue_add(struct queue *queue, struct lead *lead);
/* The nearest, of which there must be one. The caller frees it. */
struct lead *queue_take(struct queue *queue);

#endif
