/* Guessing where a name is among its sector's, from its boxel's letters: the "ab-c" of "ab-c d1-2".
 *
 * The letters are the low digits of the boxel's index, lowest first, so they scatter a sector's
 * systems evenly from "aa-a" to "zz-z" however those crowd in space. A guess only says where to
 * look first, and no answer depends on it. */
#ifndef STARHOP_LETTERS_H
#define STARHOP_LETTERS_H

#include "src/db/format/format.h"

/* Letters are given as labels of the trie. These two lie just outside "aa-a" and "zz-z". */
#define LETTERS_BEFORE_ALL load64_big("aa-`   ")
#define LETTERS_AFTER_ALL load64_big("zz-{   ")

static inline int32_t letters_byte(uint64_t label, unsigned at)
{
    return (uint8_t)(label >> 8 * (TRIE_LABEL_SIZE - 1 - at));
}

/* Whether a label has the shape of "ab-c ", as far as it goes. */
static inline bool letters_may_be(uint64_t label)
{
    int32_t third = letters_byte(label, 2);
    return letters_byte(label, 0) >= 'a' && (third == '-' || third == 0);
}

/* Rises by one from each set of letters to the next. */
static inline int32_t letters_value(uint64_t label)
{
    int32_t first_two = letters_byte(label, 0) * BOXEL_LETTERS + letters_byte(label, 1);
    return first_two * BOXEL_LETTERS + letters_byte(label, 3);
}

/* The value of the first letters that begin with a label, which may have been cut short. */
static inline int32_t letters_first_value(uint64_t label)
{
    int32_t first_two = letters_byte(label, 0) * BOXEL_LETTERS + MAX(letters_byte(label, 1), 'a');
    return first_two * BOXEL_LETTERS + MAX(letters_byte(label, 3), 'a');
}

/* Of `count` items between two labels, how many are likely to come before a value; at most all. */
static inline uint32_t letters_guess(int32_t wanted, uint64_t low, uint64_t high, uint32_t count)
{
    int32_t span = MAX(letters_value(high) - letters_value(low), 1);
    int32_t before = CLAMP(wanted - letters_value(low), 0, span);
    return (uint32_t)(((uint64_t)count * before + span / 2) / (uint32_t)span);
}

static inline uint32_t letters_guess_among_all(int32_t wanted, uint32_t count)
{
    return letters_guess(wanted, LETTERS_BEFORE_ALL, LETTERS_AFTER_ALL, count);
}

#endif
