/* Seeded random numbers (SplitMix64). */
#ifndef STARHOP_RANDOM_H
#define STARHOP_RANDOM_H

#include "src/base/bytes.h"

struct random {
    uint64_t state;
};

/* Different streams of one seed are unrelated. */
static inline struct random random_stream(uint64_t seed, uint64_t stream)
{
    return (struct random){mix64(mix64(seed) + stream)};
}
static inline uint64_t random_next(struct random *random)
{
    return mix64(random->state += 0x9e3779b97f4a7c15U);
}
static inline uint32_t random_below(struct random *random, uint32_t limit)
{
    return (uint32_t)((random_next(random) >> 32) * limit >> 32);
}
/* Above 0 and below 1. */
static inline double random_unit(struct random *random)
{
    return ((double)(random_next(random) >> 12) + 0.5) / (double)((uint64_t)1 << 52);
}

/* Bell-shaped with a deviation of 1, from the sum of four uniform numbers; it ends at 3.46. */
static inline double random_bell(struct random *random)
{
    uint64_t bits = random_next(random);
    return ((double)((bits & 0xffff) + (bits >> 16 & 0xffff) + (bits >> 32 & 0xffff) +
                     (bits >> 48)) -
            131070) /
           37837;
}

#endif
