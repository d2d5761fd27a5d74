/* The three-dimensional Hilbert curve of order 20, in John Skilling's orientation. */
#ifndef STARHOP_HILBERT_H
#define STARHOP_HILBERT_H

#include "src/galaxy/position.h"

#include <stddef.h>

#define HILBERT_ORDER 20

uint64_t hilbert_encode(const uint32_t cell[3]);

/* Where a position falls on the database's curve. A cell is 5 units wide, so that every boxel
 * and sector is one unbroken stretch of the curve. */
struct curve_point {
    uint64_t key;     /* 60 bits */
    uint32_t in_cell; /* 25 x + 5 y + z, below 125 */
};

/* These take many points, because working on several at once hides the wait for each table entry.
 * The second is quickest for points that are close on the curve. */
void curve_from_positions(const struct position *positions, struct curve_point *points,
                          size_t count);
void curve_to_positions(const struct curve_point *points, struct position *positions, size_t count);

#endif
