/* How many systems lie at each dot of the map. */
#ifndef STARHOP_EXPLORER_DENSITY_H
#define STARHOP_EXPLORER_DENSITY_H

#include "src/base/vector.h"
#include "ui/explorer/state/camera.h"

#define TENTS_WAITING_MAX 64

/* A cloud as it is drawn; see density.c. */
struct tent {
    int left, top;    /* the first dot that it lifts */
    int across, down; /* dots from its middle to its edges */
    int64_t step;
};

/* Starts as {0}. Both vectors are row by row. */
struct density {
    int width, height;                      /* dots */
    VECTOR(float) systems;                  /* at each dot */
    VECTOR(uint64_t) changes;               /* the clouds, until density_finish */
    struct tent waiting[TENTS_WAITING_MAX]; /* not yet in `changes` */
    unsigned waiting_count;
};

/* Empties it, for a map of this size. False without memory. */
bool density_clear(struct density *density, int columns, int rows);

/* The dot must be on the map. */
static inline void density_add_star(struct density *density, int x, int y)
{
    density->systems.items[y * density->width + x]++;
}

/* Spreads systems that lie somewhere in a box, so that its edges do not show. */
void density_add_cloud(struct density *density, const struct transform *transform,
                       const struct box *box, double systems);
/* Adds the clouds to `systems`. */
void density_finish(struct density *density);
void density_free(struct density *density);

#endif
