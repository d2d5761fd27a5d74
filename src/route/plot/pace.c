#include "src/route/plot/pace.h"

#include "src/base/bytes.h"

#include <math.h>

#define FACTOR_LEAST 2
#define FACTOR_MOST 64 /* beyond this the last pass says too little about the next */
#define FACTOR_LAST 12 /* a pass on the way leaves room for at least this after it */
#define SHARE_LEAST 0.25
/* The steps of a pass are only foreseen roughly, and one that is cut short gives nothing. So the
 * passes that improve a route may take this many times their share, within the budget. */
#define OVERRUN 3

double pace_allow(double wanted, uint64_t *steps_left)
{
    double allowed = fmin(wanted, (double)*steps_left / 2);
    *steps_left = (uint64_t)fmin((double)*steps_left, OVERRUN * allowed);
    return allowed;
}

double pace_factor(double affordable)
{
    if (affordable < FACTOR_LEAST)
        return 0;
    if (affordable <= FACTOR_MOST)
        return affordable;
    return fmin(affordable / FACTOR_LAST, FACTOR_MOST);
}

double pace_share(double jumps, double straight_jumps, double nearly)
{
    double excess = (jumps / straight_jumps - 1) / (nearly - 1);
    return CLAMP(SHARE_LEAST * excess * excess, SHARE_LEAST, 1);
}
