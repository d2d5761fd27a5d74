/* The best scores so far of each contest, and the limits that they set for the rest of a sweep. */
#ifndef STARHOP_STANDINGS_H
#define STARHOP_STANDINGS_H

#include "src/route/sweep/contest.h"
#include "src/route/sweep/queue.h"

/* Limits only ever fall. So a copy that is out of date costs work, but never loses a winner. */
struct limits {
    /* The worst score that can win: for any arrival, and for one that leads its block. */
    double any[CONTESTS_MAX], leader[CONTESTS_MAX];
    struct prospect worst[CONTESTS_MAX]; /* of a node that can hold a winner */
};

/* The worst is on top. */
struct score_heap {
    VECTOR(double);
};

/* Starts as {0}. */
struct standings {
    struct limits limits;
    struct score_heap any[CONTESTS_MAX], leaders[CONTESTS_MAX];
};

void standings_start(struct standings *standings, const struct sweep_request *request);
/* False without memory. */
bool standings_enter(struct standings *standings, const struct sweep_request *request,
                     unsigned contest, const struct arrival *arrivals, size_t count);
void standings_free(struct standings *standings);

static inline bool limits_admit(const struct limits *limits, unsigned contest,
                                const struct arrival *arrival)
{
    return arrival->score <= (arrival->leads_block ? limits->leader : limits->any)[contest];
}

/* Those of the contests that can be won with this prospect. A set has a bit for each. */
static inline unsigned limits_open_at(const struct limits *limits, unsigned contests,
                                      struct prospect prospect)
{
    unsigned open = 0;
#pragma GCC unroll 5
    for (unsigned i = 0; i < CONTESTS_MAX; i++)
        open |= (unsigned)((prospect.to_goal <= limits->worst[i].to_goal) &
                           (prospect.burden <= limits->worst[i].burden))
                << i;
    return contests & open;
}

#endif
