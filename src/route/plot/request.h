/* What the plotter is asked, and what it answers. */
#ifndef STARHOP_PLOT_REQUEST_H
#define STARHOP_PLOT_REQUEST_H

#include "src/route/rules.h"

#define PLOT_BUDGET_DEFAULT 4000 /* millions of steps */
#define PLOT_BUDGET_UNIT 1000000
#define PLOT_ADVICE_MAX 300

struct plot_request {
    struct plot_rules rules;
    const struct place *places; /* the start, any waypoints, and the end; all with positions */
    size_t place_count;
    unsigned jumps_since_scoop; /* at the start */
    /* In millions of steps (sweep/tally.h). It is not a time, so that the same request always gives
     * the same route. */
    uint64_t budget;
    unsigned threads; /* the most to use, or 0 for one for each core. The route is the same */
    const atomic_bool *cancel;
    /* Called as the search goes on, if it is not NULL. `route` is the best so far. While there is
     * none it is NULL, and `nearest_ly` is how near the search has come. */
    void (*report)(void *context, const struct route *route, double nearest_ly);
    void *context;
};

enum plot_outcome {
    PLOT_FEWEST,     /* a route, and none has fewer injections, or as many and fewer jumps */
    PLOT_FOUND,      /* a route, which may not have the fewest */
    PLOT_IMPOSSIBLE, /* there is no route */
    PLOT_GAVE_UP,    /* none was found within the budget, or before being cancelled */
};

struct plot_result {
    enum plot_outcome outcome;
    struct route route; /* the caller frees it */
    /* Without a route: the first place that was not reached, and the nearest to it that was. */
    struct place missed, nearest;
    bool no_fuel;        /* the ship has none to spend, and cannot get any */
    bool lacks_stations; /* a ship without a scoop is short of fuel, and no stations are known */
    /* What a ship's plot was seen to succeed with; may be empty. */
    char advice[PLOT_ADVICE_MAX + 1];
    /* Empty, unless the route goes to a known system in place of an estimate: then it says so. */
    char shortfall[2 * SYSTEM_NAME_MAX + 200];
    /* The database holds only part of the galaxy, and the rest may have a route, or a better one.
     */
    bool reaches_past_scope;
    struct db_info info; /* of that database */
};

static inline bool plot_has_route(const struct plot_result *result)
{
    return result->outcome == PLOT_FEWEST || result->outcome == PLOT_FOUND;
}

#endif
