/* How well a name answers a forgiving search. */
#ifndef STARHOP_SCORE_H
#define STARHOP_SCORE_H

#include "src/base/bytes.h"

struct score {
    unsigned typos;
    uint64_t distance2; /* from the player */
};

/* Below 0 if `a` is better: it has fewer typos, or as many and is nearer. */
static inline int score_compare(struct score a, struct score b)
{
    if (a.typos != b.typos)
        return COMPARE(a.typos, b.typos);
    return COMPARE(a.distance2, b.distance2);
}

#endif
