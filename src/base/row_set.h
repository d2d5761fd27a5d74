/* Some of the 128 rows of a block, as a bit for each. Vector code takes them eight at a time, as
 * octets: bit i of octet k stands for row 8k + i. */
#ifndef STARHOP_ROW_SET_H
#define STARHOP_ROW_SET_H

#include <stdbool.h>
#include <stdint.h>

#define ROW_SET_OCTETS 16

struct row_set {
    uint64_t words[2];
};

static inline bool row_set_is_empty(struct row_set set)
{
    return !(set.words[0] | set.words[1]);
}

static inline struct row_set row_set_both(struct row_set a, struct row_set b)
{
    return (struct row_set){{a.words[0] & b.words[0], a.words[1] & b.words[1]}};
}

static inline struct row_set row_set_either(struct row_set a, struct row_set b)
{
    return (struct row_set){{a.words[0] | b.words[0], a.words[1] | b.words[1]}};
}

static inline struct row_set row_set_without(struct row_set a, struct row_set b)
{
    return (struct row_set){{a.words[0] & ~b.words[0], a.words[1] & ~b.words[1]}};
}

static inline unsigned row_set_count(struct row_set set)
{
    return (unsigned)(__builtin_popcountll(set.words[0]) + __builtin_popcountll(set.words[1]));
}

static inline void row_set_add(struct row_set *set, unsigned row)
{
    set->words[row / 64] |= (uint64_t)1 << row % 64;
}

static inline void row_set_remove(struct row_set *set, unsigned row)
{
    set->words[row / 64] &= ~((uint64_t)1 << row % 64);
}

/* Removes the lowest row, of which there must be one, and returns it. */
static inline unsigned row_set_take(struct row_set *set)
{
    bool in_first = set->words[0] != 0;
    uint64_t word = in_first ? set->words[0] : set->words[1];
    set->words[0] &= set->words[0] - 1;
    set->words[1] &= set->words[1] - !in_first;
    return (in_first ? 0 : 64) + (unsigned)__builtin_ctzll(word);
}

static inline void row_set_add_octet(struct row_set *set, unsigned octet, unsigned bits)
{
    set->words[0] |= (uint64_t)(octet < 8 ? bits : 0) << octet % 8 * 8;
    set->words[1] |= (uint64_t)(octet < 8 ? 0 : bits) << octet % 8 * 8;
}

/* Sets bit k if octet k has a row. */
static inline unsigned row_set_octets(struct row_set set)
{
    const uint64_t low_seven = 0x7f7f7f7f7f7f7f7f;
    const uint64_t gather = 0x0002040810204081; /* moves each byte's top bit to the top byte */
    unsigned octets = 0;
    for (unsigned i = 0; i < 2; i++) {
        uint64_t tops = (((set.words[i] & low_seven) + low_seven) | set.words[i]) & ~low_seven;
        octets |= (unsigned)(tops * gather >> 56) << 8 * i;
    }
    return octets;
}

#endif
