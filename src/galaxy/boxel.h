/* The game's addressing. A system lies in a boxel, a cube of edge 10 * 2^mass ly, and has a
 * number in it. Its id64 packs those, and its procedural name spells them relative to a sector. */
#ifndef STARHOP_BOXEL_H
#define STARHOP_BOXEL_H

#include "src/base/number.h"
#include "src/galaxy/position.h"

#include <stddef.h>

#define BOXEL_UNITS (10 * UNITS_PER_LY) /* the edge at mass code a */
#define BOXEL_MASS_CODES 8
#define BOXEL_LETTERS 26
#define BOXEL_LETTERS_SIZE 7  /* of " AB-C d" */
#define BOXELS_PER_SECTOR 128 /* along an edge, at mass code a */
/* Bytes that writing " AB-C d119-4294967295" may touch, and some to spare. */
#define BOXEL_CODE_MAX 24

struct boxel {
    unsigned mass;    /* 0-7, written a-h */
    uint32_t axis[3]; /* in boxels of that size */
};

static inline struct boxel boxel_at(struct position position, unsigned mass)
{
    struct boxel boxel = {.mass = mass};
#pragma GCC unroll 3
    for (int i = 0; i < 3; i++)
        boxel.axis[i] = (uint32_t)position.axis[i] / BOXEL_UNITS >> mass;
    return boxel;
}

/* From its lowest bit an id64 has the mass code in 3 bits, then z, y and x, then the number. x and
 * z take 14 bits less the mass code, and y one fewer. */
static inline uint64_t boxel_id64(struct boxel boxel, uint64_t number)
{
    unsigned bits = 14 - boxel.mass;
    uint64_t id64 = number;
    id64 = id64 << bits | boxel.axis[0];
    id64 = id64 << (bits - 1) | boxel.axis[1];
    id64 = id64 << bits | boxel.axis[2];
    return id64 << 3 | boxel.mass;
}

/* The inverse of boxel_id64. The number takes all the high bits, so nothing is lost. */
static inline struct boxel boxel_from_id64(uint64_t id64, uint64_t *number)
{
    struct boxel boxel = {.mass = id64 & 7};
    unsigned bits = 14 - boxel.mass;
    id64 >>= 3;
    boxel.axis[2] = (uint32_t)(id64 & low_bits(bits));
    id64 >>= bits;
    boxel.axis[1] = (uint32_t)(id64 & low_bits(bits - 1));
    id64 >>= bits - 1;
    boxel.axis[0] = (uint32_t)(id64 & low_bits(bits));
    *number = id64 >> bits;
    return boxel;
}

/* The number that a name spells, for a boxel counted from its sector's origin, below 128 on each
 * axis. */
static inline uint32_t boxel_index(struct boxel in_sector)
{
    return in_sector.axis[0] | in_sector.axis[1] << 7 | in_sector.axis[2] << 14;
}

/* The " AB-C d" of such a boxel and a zero byte, as load64 would read them. The letters are the
 * index's low digits in base 26, lowest first. */
static inline uint64_t boxel_letters(struct boxel in_sector)
{
    /* With the quotients side by side, one multiplication and subtraction leave all three digits.
     */
    uint32_t index = boxel_index(in_sector);
    uint64_t by_one = index / BOXEL_LETTERS;
    uint64_t by_two = index / (BOXEL_LETTERS * BOXEL_LETTERS);
    uint64_t by_three = index / (BOXEL_LETTERS * BOXEL_LETTERS * BOXEL_LETTERS);
    uint64_t letters = index + (by_one << 8) + (by_two << 24) -
                       BOXEL_LETTERS * (by_one + (by_two << 8) + (by_three << 24));
    /* One addition advances all four letters of the pattern. */
    return load64(" AA-A a") + (letters << 8) + ((uint64_t)in_sector.mass << 48);
}

/* Writes the "1-23" of " AB-C d1-23". Returns the end, with no terminator. */
static inline char *boxel_write_numbers(char *to, struct boxel in_sector, uint32_t number)
{
    uint32_t high = boxel_index(in_sector) / (BOXEL_LETTERS * BOXEL_LETTERS * BOXEL_LETTERS);
    /* `high` is left out when 0. Writing it anyway, and then over it, avoids a branch. */
    char *hyphen = number_write_short(to, high);
    *hyphen = '-';
    return number_write_short(high ? hyphen + 1 : to, number);
}

/* Writes all of " AB-C d1-23", likewise. */
static inline char *boxel_write_code(char *to, struct boxel in_sector, uint32_t number)
{
    store64(to, boxel_letters(in_sector));
    return boxel_write_numbers(to + BOXEL_LETTERS_SIZE, in_sector, number);
}

/* Takes apart a name that boxel_write_code would write exactly so, after a sector's name.
 * Returns the length of the sector's name, or 0. */
size_t boxel_parse_name(const char *name, size_t size, struct boxel *in_sector, uint32_t *number);

#endif
