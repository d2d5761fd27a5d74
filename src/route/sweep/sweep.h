/* The plotter's inner loop: finding the best systems that are one jump on from a whole frontier.
 *
 * A query around each source would read the same blocks many times over. A sweep is instead one
 * descent of the index, which carries down the list of sources that can reach each node. The list
 * shrinks with the boxes, and a node that no source reaches is skipped. The nodes wait in a queue,
 * with the nearest to the goal first. So each contest soon has as many arrivals as can win it, and
 * from then on every node that is farther from the goal than the worst of them is skipped too.
 *
 * Any number of threads take nodes from that queue. What they skip depends on their timing, but it
 * could never have won, so the winners are always the same. They are put in the order of storage,
 * and tally.h counts the steps, so nothing in the result depends on the threads. */
#ifndef STARHOP_SWEEP_H
#define STARHOP_SWEEP_H

#include "src/route/rules.h"
#include "src/route/sweep/contest.h"

struct winner {
    const struct arrival *arrival;
};

struct winner_list {
    VECTOR(struct winner);
};

struct sweep_result {
    struct winner_list winners[CONTESTS_MAX];
    bool dropped; /* some contest may have had more arrivals than winners */
    /* If they are more than steps_max, or the sweep was cancelled, there are no winners. */
    uint64_t steps;
};

/* The threads and the room that one sweep after another uses. */
struct sweeper;

/* NULL without memory. Its sweeps find only the stops that the rules allow. With 0 `threads` it
 * uses one for each core. */
struct sweeper *sweeper_create(const struct database *db, const struct plot_rules *rules,
                               unsigned threads);
void sweeper_free(struct sweeper *sweeper);
/* NULL without memory. The result is valid until the next sweep. */
const struct sweep_result *sweep(struct sweeper *sweeper, const struct sweep_request *request);

#endif
