/* One pass of the plotter: a beam search.
 *
 * It is a breadth-first search by jumps. The frontier is the systems that were reached with the
 * last jump, and each round replaces it with those one jump further. The first frontier from which
 * the goal is in reach gives the route. A whole frontier would soon be millions of systems, so only
 * the most promising are kept, as many as the beam is wide. A pass that never has to drop one is an
 * exact search: its route has the fewest jumps, and if it has none then none exists. */
#ifndef STARHOP_BEAM_H
#define STARHOP_BEAM_H

#include "src/route/sweep/sweep.h"

struct beam_request {
    const struct database *db;
    const struct plot_rules *rules;
    struct sweeper *sweeper; /* made for those rules */
    const struct place *from, *to;
    unsigned jumps_since_scoop;    /* at the start */
    unsigned last_since_scoop_max; /* the most that the count may be before the last jump */
    size_t width;
    unsigned jumps_max; /* routes of more jumps are of no interest; 0 for no limit */
    uint64_t steps_max;
    const atomic_bool *cancel;
};

struct beam_result {
    bool found;
    bool cut_short; /* it ran out of steps or of room, or was cancelled */
    bool exact;     /* it dropped no system, and was not cut short */
    uint64_t steps;
    struct route path; /* to the goal, or else to the nearest system reached */

    /* If it was found. */
    double distance;           /* in ly */
    unsigned last_since_scoop; /* the jumps since scooping before the last jump */
};

/* False without memory. The caller frees the path either way. */
bool beam_search(const struct beam_request *request, struct beam_result *result);

#endif
