/* Reading rows that lie scattered over a segment, a batch at a time.
 *
 * Every row has a block of its own to open, which takes more work than reading the row. So there is
 * plain C and, for the processors that have it, AVX2 that does four rows at once. It goes in two
 * steps, of which the first asks the processor for the memory that the second will read. */
#ifndef STARHOP_ROW_FETCH_H
#define STARHOP_ROW_FETCH_H

#include "src/db/format/segment.h"

#define FETCH_LANES 4
#define FETCH_ROWS_MAX 20

_Static_assert(FETCH_ROWS_MAX % FETCH_LANES == 0, "the arrays must hold whole vectors");

/* One number for each of four rows. */
typedef uint64_t fetch_lanes __attribute__((vector_size(FETCH_LANES * sizeof(uint64_t))));

/* What struct block says, for four rows. `start` and `palette` count bytes of systems.bin, and the
 * other three places count its bits up to the row's own field. */
struct four_rows {
    fetch_lanes start, palette, position_at, class_at, identity_at;
    fetch_lanes low[3], axis_bits[3];
    fetch_lanes last_entry, class_bits, permit_bits, palette_bits, identity_bits;
};

struct row_fetch {
    unsigned count;
    uint32_t ranks[FETCH_ROWS_MAX]; /* each below the segment's number of systems */
    union {
        struct block blocks[FETCH_ROWS_MAX];
        struct four_rows fours[FETCH_ROWS_MAX / FETCH_LANES];
    };
};

/* Finds the rows of `ranks`. False on damage. */
bool fetch_locate(const struct segment *segment, struct row_fetch *fetch);
/* Then reads them. What follows them in `rows` may be overwritten. */
void fetch_read(const struct segment *segment, const struct row_fetch *fetch,
                struct row rows[FETCH_ROWS_MAX]);

#endif
