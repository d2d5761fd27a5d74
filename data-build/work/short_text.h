/* Compares a few bytes without a branch, for texts whose size the processor could not predict. */
#ifndef STARHOP_SHORT_TEXT_H
#define STARHOP_SHORT_TEXT_H

#include "src/base/bytes.h"

#include <stdbool.h>

#define SHORT_TEXT_MAX 24

/* SHORT_TEXT_MAX bytes must be readable at both, and `size` must be no more than that. */
static inline bool short_text_equal(const char *a, const char *b, size_t size)
{
    static const uint64_t ones_then_zeros[6] = {UINT64_MAX, UINT64_MAX, UINT64_MAX};
    const char *mask = (const char *)ones_then_zeros + SHORT_TEXT_MAX - size;
    uint64_t differences = 0;
#pragma GCC unroll 3
    for (size_t offset = 0; offset < SHORT_TEXT_MAX; offset += sizeof(uint64_t))
        differences |= (load64(a + offset) ^ load64(b + offset)) & load64(mask + offset);
    return differences == 0;
}

#endif
