/* The sectors whose names best match typed words, for the forgiving search. */
#ifndef STARHOP_SECTORS_H
#define STARHOP_SECTORS_H

#include "src/base/pattern.h"
#include "src/base/score.h"
#include "src/db/format/rows.h"

#define SECTOR_MATCHES_MAX 24

struct sector_match {
    struct score score;
    const char *name; /* in the database, and not terminated */
    size_t name_size;
};

/* Best first, and each name once. Starts as {0}. */
struct sector_matches {
    struct sector_match items[SECTOR_MATCHES_MAX];
    size_t count;
};

/* Adds the segment's sectors, keeping the best. A pattern without words matches every sector: that
 * of `here` with no typos, and the others with one. */
void sectors_search(const struct segment *segment, const struct pattern *pattern,
                    const struct system *here, struct sector_matches *matches);

#endif
