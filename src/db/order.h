/* One segment's name order: finding a place in it through the trie, and reading on from there. */
#ifndef STARHOP_ORDER_H
#define STARHOP_ORDER_H

#include "src/db/segment.h"

/* Replaced rows count as well. */
bool order_system(const struct segment *segment, uint32_t place, uint32_t *rank,
                  struct system *system);

/* The first place whose lower-cased name is not less than `folded`. Names are UTF-8 without NUL,
 * so a key that ends in \x01 finds the end of a name, and one in \xff the end of a prefix. */
uint32_t order_find(const struct segment *segment, const char *folded, size_t size);
/* The same in several segments at once, so that their cache misses overlap. */
void order_find_each(const struct segment *segments, unsigned count, const char *folded,
                     size_t size, uint32_t *places);

/* The number of places from `first` up to `end` that are not replaced. */
uint32_t order_count_live(const struct segment *segment, uint32_t first, uint32_t end);
/* The last such place. There must be one. */
uint32_t order_last_live(const struct segment *segment, uint32_t first, uint32_t end);

#define ORDER_BATCH 20

/* Reads live rows in name order, a batch at a time so that their cache misses overlap. */
struct order_cursor {
    const struct segment *segment;
    uint32_t next_place, next_replaced[FORMAT_SEGMENTS_MAX];
    unsigned batch, at, count;

    struct row rows[ORDER_BATCH];
    struct system system; /* the current one */
};

/* `batch`, from 1 to ORDER_BATCH, is how many rows to read first. */
void order_start(struct order_cursor *cursor, const struct segment *segment, uint32_t place,
                 unsigned batch);
bool order_next(struct order_cursor *cursor);

#endif
