/* Picking out packed rows and nodes by position or class. These are the innermost loops of the
 * queries, so each is written in plain C and, for the processors that have it, in AVX2. */
#ifndef STARHOP_SELECT_H
#define STARHOP_SELECT_H

#include "src/base/portable.h"
#include "src/db/db.h"
#include "src/db/format/block.h"

struct selector {
    bool has_avx2;
    /* Lists the rows whose squared distance from `centre` is from `min2` to `max2`, and returns
     * how many they are. `min2` must not be above `max2`. */
    unsigned (*rows)(const struct block *block, struct position centre, uint64_t min2,
                     uint64_t max2, uint8_t rows[BLOCK_ROWS]);
    /* Takes up to INDEX_FANOUT stored nodes, and sets bit i if node i overlaps the box. */
    unsigned (*nodes)(const uint8_t *nodes, unsigned count, const struct box *box);
    /* The rows that are of some classes. */
    struct row_set (*classes)(const struct block *block, class_set classes);
    /* Unpacks the positions of some rows, and maybe of others. */
    void (*positions)(const struct block *block, struct row_set rows, struct db_positions *to);
};

const struct selector *selector_for_this_machine(void);

#endif
