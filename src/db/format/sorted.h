/* Searching a stored table whose items begin with an ascending key. */
#ifndef STARHOP_SORTED_H
#define STARHOP_SORTED_H

#include "src/base/bytes.h"

/* Each round of the search cuts the table into this many parts, where a binary search has two. A
 * table is seldom in the cache, and the processor waits for all the keys of a round at once. */
#define SORTED_PARTS ((size_t)8)
#define SORTED_NEAR 6 /* the items around a guess that are read first */

enum sorted_key { SORTED_U32, SORTED_U64, SORTED_U64_BIG_ENDIAN };

static inline uint64_t sorted_key_of(const uint8_t *item, enum sorted_key key)
{
    if (key == SORTED_U32)
        return load32(item);
    if (key == SORTED_U64)
        return load64(item);
    return load64_big(item);
}

/* Among the first `count` items, one by one. */
static ALWAYS_INLINE size_t sorted_scan(const uint8_t *items, size_t count, size_t item_size,
                                        enum sorted_key key, uint64_t value)
{
    size_t below = 0;
#pragma GCC unroll 8
    for (size_t i = 0; i < count; i++)
        below += sorted_key_of(items + i * item_size, key) < value;
    return below;
}

/* How many items have a key below `value`. That is also the index of the first that has not. */
static ALWAYS_INLINE size_t sorted_count_below(const uint8_t *items, size_t count, size_t item_size,
                                               enum sorted_key key, uint64_t value)
{
    if (count < SORTED_PARTS)
        return sorted_scan(items, count, item_size, key, value);
    /* The items before `first` are below the value, and those from `first + left` on are not. The
     * rounds depend on the count alone, so that the processor can foresee them. */
    size_t first = 0;
    for (size_t left = count; left > SORTED_PARTS;) {
        /* Rounding up saves rounds, where the first parts then still fit. */
        size_t part_size = left >= SORTED_PARTS * SORTED_PARTS ? divide_up(left, SORTED_PARTS)
                                                               : left / SORTED_PARTS;
        const uint8_t *last_of_part = items + (first + part_size - 1) * item_size;
        first += part_size *
                 sorted_scan(last_of_part, SORTED_PARTS - 1, part_size * item_size, key, value);
        left = MAX(part_size, left - (SORTED_PARTS - 1) * part_size);
        first = MIN(first, count - left);
    }
    first = MIN(first, count - SORTED_PARTS);
    return first + sorted_scan(items + first * item_size, SORTED_PARTS, item_size, key, value);
}

/* The same where the answer is likely to be within a few items of `guess`. */
static ALWAYS_INLINE size_t sorted_count_below_near(const uint8_t *items, size_t count,
                                                    size_t item_size, enum sorted_key key,
                                                    uint64_t value, size_t guess)
{
    if (count >= SORTED_NEAR) {
        size_t first = MIN(guess - MIN(guess, SORTED_NEAR / 2), count - SORTED_NEAR);
        size_t below = sorted_scan(items + first * item_size, SORTED_NEAR, item_size, key, value);
        if ((below > 0 || first == 0) && (below < SORTED_NEAR || first + below == count))
            return first + below;
    }
    return sorted_count_below(items, count, item_size, key, value);
}

#endif
