/* The states in which the ships of a frontier can arrive at one system. A system may be reached at
 * several levels of fuel, and the best ship at each is its arrival. */
#ifndef STARHOP_FUEL_ARRIVALS_H
#define STARHOP_FUEL_ARRIVALS_H

#include "src/route/plot/fuel_model.h"
#include "src/route/plot/fuel_visits.h"
#include "src/route/sweep/contest.h"
#include "src/route/sweep/crew.h"

/* A ship that is ready to jump, with its boost chosen. Distances are in units. */
struct fuel_source {
    struct position position;
    float uncertainty; /* of its position, in ly. `reach2` allows for it */
    uint64_t reach2;
    double burn_scale; /* turns a squared distance into a step for fuel_model_burn */
    double burnable, fuel;
    double unburnt; /* as in struct flight_stop */
    double flown;
    uint32_t visit;
    uint16_t refuels;
    uint8_t injections; /* with that for this jump */
    uint8_t jumps_since_scoop;
    uint8_t boost; /* an enum boost_kind */
};

struct fuel_source_list {
    VECTOR(struct fuel_source);
};

/* What one thread works in. */
struct fuel_desk;

/* A source's number is its index in the frontier. */
struct fuel_arrivals {
    /* The caller sets these, and leaves the rest as {0}. */
    const struct fuel_model *model;
    const struct fuel_visits *visits;
    const struct fuel_source_list *frontier;
    double beyond; /* from the goal to the trip's end */
    double levels_per_tonne;
    unsigned injections;     /* that the sources have used */
    unsigned refuel_contest; /* the one whose arrivals fill the tank */

    /* A ship was left out for another in the same state, whose fuel differs. Once a sweep has
     * dropped arrivals this depends on its threads' timing. */
    atomic_bool merged;
    struct fuel_desk *desks[CREW_MAX];
};

/* Makes `reach` of the sources that have used the `injections`. */
void fuel_arrivals_pack_sources(const struct fuel_arrivals *search, struct reach *reach);
/* The `arrive` of a sweep over that, with a struct fuel_arrivals as its context. It leaves out the
 * states that have been visited. */
void fuel_arrivals_find(void *context, const struct target *target, struct arrival_list *arrivals);
/* The same for the place that has an index in the request. Without memory it sets `failed`. */
void fuel_arrivals_at_place(struct fuel_arrivals *search, const struct place *place, size_t index,
                            bool refuel, struct arrival_list *arrivals);
/* `place` is as in struct fuel_state. */
struct fuel_state fuel_arrivals_state(const struct fuel_arrivals *search,
                                      const struct arrival *arrival, unsigned place);
void fuel_arrivals_free(struct fuel_arrivals *search);

#endif
