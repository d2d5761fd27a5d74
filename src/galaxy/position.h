/* Positions in the galaxy, as integers: 1/32 ly from the corner of the game's grid. */
#ifndef STARHOP_POSITION_H
#define STARHOP_POSITION_H

#include <stdbool.h>
#include <stdint.h>

#define UNITS_PER_LY 32
#define POSITION_BITS 22
#define POSITION_MAX ((1 << POSITION_BITS) - 1)
/* A query may lie outside the grid, up to this far from Sol on each axis. */
#define POSITION_LY_LIMIT 1000000

/* The grid's corner in light years from Sol. */
static const int32_t position_corner[3] = {-49985, -40985, -24105};

struct position {
    int32_t axis[3];
};

/* Both faces belong to the box. */
struct box {
    struct position low, high;
};

static const struct box box_everything = {{{0, 0, 0}},
                                          {{POSITION_MAX, POSITION_MAX, POSITION_MAX}}};

/* Rounds to the nearest unit. Fails beyond POSITION_LY_LIMIT. */
bool position_from_ly(const double ly[3], struct position *position);
/* Reads "X,Y,Z" in light years. */
bool position_parse_ly(const char *text, double ly[3]);
/* Whether a database can store it. */
static inline bool position_in_grid(struct position p)
{
    return (uint32_t)(p.axis[0] | p.axis[1] | p.axis[2]) <= POSITION_MAX;
}
static inline double position_ly(struct position p, int axis)
{
    return (double)p.axis[axis] / UNITS_PER_LY + position_corner[axis];
}
#define POSITION_WRITE_MAX 20 /* bytes that position_write may touch */
/* Writes one coordinate exactly, with no terminator, and returns its end. */
char *position_write(char *to, struct position position, int axis);

struct position_text {
    char text[80];
};
struct position_text position_text(struct position position, const char *separator);

/* Distances are squared and in units, so that they compare exactly. */
static inline uint64_t position_distance2(struct position a, struct position b)
{
    int64_t x = a.axis[0] - b.axis[0], y = a.axis[1] - b.axis[1], z = a.axis[2] - b.axis[2];
    return (uint64_t)(x * x + y * y + z * z);
}
double distance2_to_ly(uint64_t distance2);
double position_distance_ly(struct position a, struct position b);
/* The greatest squared distance within `ly`, and the least that is not nearer than it. */
uint64_t distance2_at_most(double ly);
uint64_t distance2_at_least(double ly);
/* The squared distance that is `ly` longer, rounded up. */
uint64_t distance2_lengthened(uint64_t distance2, double ly);

/* The whole units between two corners in light years, given in any order. */
struct box box_from_ly(const double a[3], const double b[3]);
void box_include(struct box *box, const struct box *other);

static inline bool box_overlaps(const struct box *a, const struct box *b)
{
    bool apart = false; /* found without branches, which would be mispredicted */
    for (int i = 0; i < 3; i++)
        apart |= (a->low.axis[i] > b->high.axis[i]) | (b->low.axis[i] > a->high.axis[i]);
    return !apart;
}

static inline bool box_contains(const struct box *box, struct position p)
{
    return box_overlaps(box, &(struct box){p, p});
}

static inline uint64_t box_nearest2(const struct box *box, struct position p)
{
    uint64_t sum = 0;
#pragma GCC unroll 3
    for (int i = 0; i < 3; i++) {
        int64_t below = box->low.axis[i] - p.axis[i], above = p.axis[i] - box->high.axis[i];
        int64_t gap = below > above ? below : above;
        gap &= ~(gap >> 63); /* 0 if negative, without a branch */
        sum += (uint64_t)(gap * gap);
    }
    return sum;
}

static inline uint64_t box_farthest2(const struct box *box, struct position p)
{
    uint64_t sum = 0;
#pragma GCC unroll 3
    for (int i = 0; i < 3; i++) {
        int64_t below = p.axis[i] - box->low.axis[i], above = box->high.axis[i] - p.axis[i];
        int64_t gap = below > above ? below : above;
        sum += (uint64_t)(gap * gap);
    }
    return sum;
}

#endif
