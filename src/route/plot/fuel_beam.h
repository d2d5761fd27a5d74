/* One pass of plotting with fuel: a beam search like beam.h's, over the whole trip.
 *
 * What it visits is a state: a system, a level of fuel, and the injections used. Neither more fuel
 * nor less is always better, so only ships in the same state are merged. A pass that drops no state
 * and merges no ships with different fuel is an exact search. */
#ifndef STARHOP_FUEL_BEAM_H
#define STARHOP_FUEL_BEAM_H

#include "src/route/plot/fuel_model.h"
#include "src/route/sweep/sweep.h"

#define FUEL_INJECTIONS_MAX 250

/* What a route costs, the most important first. */
struct fuel_cost {
    unsigned injections, jumps, refuels;
    double distance; /* in units */
};

bool fuel_cost_is_less(const struct fuel_cost *a, const struct fuel_cost *b);

struct fuel_beam_request {
    const struct database *db;
    const struct fuel_model *model;
    struct sweeper *sweeper;    /* made for the model's rules */
    const struct place *places; /* at least two, and none the same as the one before it */
    size_t place_count;
    unsigned jumps_since_scoop; /* at the start */
    size_t width;
    uint32_t levels; /* of fuel in a full tank */
    /* Routes with more injections are of no interest, nor those with as many and more jumps. */
    unsigned injections_max, jumps_max;
    uint64_t steps_max;
    const atomic_bool *cancel;
};

struct fuel_beam_result {
    bool found;
    bool cut_short; /* it ran out of steps or of room, or was cancelled */
    bool dropped;
    bool merged; /* only told if it dropped nothing */
    uint64_t steps;
    struct route path;     /* to the end, or else to the system nearest to `missed` */
    struct fuel_cost cost; /* if it was found */
    size_t missed;         /* otherwise, the index of the first place that was not reached */
};

/* False without memory. The caller frees the path either way. */
bool fuel_beam_search(const struct fuel_beam_request *request, struct fuel_beam_result *result);

#endif
