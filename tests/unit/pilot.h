/* A simulator of flying with fuel, and an exhaustive search. Both are written from the game's
 * equations, and use nothing of src/ship but its structures. */
#ifndef STARHOP_PILOT_H
#define STARHOP_PILOT_H

#include "src/route/plot/request.h"
#include "tests/unit/sample.h"

#define JUMPS_SEARCHED 6

/* A ship on its way. Without jumps it has no route. */
struct pilot {
    const struct system *at;
    double fuel, held_boost, distance;
    unsigned injections, jumps, refuels, since_scoop;
    size_t places_passed;
};

/* It jumps 32.26 ly on its full tank, and 37.04 ly on 4 t. */
struct departure pilot_light_ship(void);
/* Flies the route as it is marked, and checks that flight_plan flies it the same way. */
struct pilot pilot_replay(const struct plot_request *request, const struct route *route);
/* The best of all routes of up to JUMPS_SEARCHED jumps. */
struct pilot pilot_best(const struct system_list *sample, const struct plot_request *request);
bool pilot_flew_better(const struct pilot *a, const struct pilot *b);

#endif
