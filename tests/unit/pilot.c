#include "tests/unit/pilot.h"

#include "tests/unit/ports.h"

#define ROUNDING 1e-7
#define RANGE_MOST 46 /* ly; no ship of the small galaxies jumps farther without a boost */

static const double injection_factors[INJECTION_COUNT] = {1, 1.25, 1.5, 2};

/* What it does before a jump. */
struct choice {
    bool refuel, supercharge, inject;
};

struct departure pilot_light_ship(void)
{
    return (struct departure){
        .ship = {.drive = {.optimal_mass = 200,
                           .max_fuel = 4,
                           .linear = 0.01,
                           .power = 2,
                           .neutron_boost = 4,
                           .dwarf_boost = 1.5},
                 .unladen_mass = 104,
                 .tank = 20,
                 .scoop_rate = 1},
        .load = {.fuel = 20, .boost = 1},
    };
}

static bool has_fuel_to_scoop(const struct system *system)
{
    const char *code = star_classes[system->star_class].code;
    return code[0] && strchr("OBAFGKM", code[0]) && (!code[1] || code[1] == '_');
}

static bool can_fill_tank(const struct departure *departure, const struct system *system)
{
    if (departure->ship.scoop_rate > 0)
        return has_fuel_to_scoop(system);
    return departure->docks.stations && ports_serve(system) >= departure->docks.pad;
}

static double jet_factor(const struct plot_rules *rules, const struct system *system)
{
    const struct ship *ship = &rules->departure->ship;
    if (ship->scoop_rate == 0)
        return 0;
    if (system->star_class == STAR_N)
        return rules->ship.neutron_boost ? ship->drive.neutron_boost : 0;
    bool is_dwarf = star_classes[system->star_class].code[0] == 'D';
    return is_dwarf && rules->ship.dwarf_boost ? ship->drive.dwarf_boost : 0;
}

static bool is_open(const struct plot_rules *rules, const struct system *system)
{
    if (rules->avoid_count && rules->avoid[0].system.id64 == system->id64)
        return false;
    if (rules->permitted_count && rules->permitted[0].system.id64 == system->id64)
        return true;
    return rules->permits || !system->permit;
}

/* False if the choice is not open to the pilot. */
static bool get_ready(const struct plot_rules *rules, struct pilot *pilot, struct choice choice)
{
    const struct departure *departure = rules->departure;
    if (choice.refuel) {
        if (!can_fill_tank(departure, pilot->at))
            return false;
        if (pilot->jumps == 0 && !departure->may_refuel)
            return false;
        pilot->fuel = departure->ship.tank;
        pilot->refuels++;
    }
    if (!choice.supercharge && !choice.inject)
        return true;
    double boost =
        choice.inject ? injection_factors[rules->injection] : jet_factor(rules, pilot->at);
    if ((choice.supercharge && choice.inject) || boost <= pilot->held_boost)
        return false;
    pilot->held_boost = boost;
    pilot->injections += choice.inject;
    return pilot->injections <= rules->injection_count;
}

/* False if the jump breaks a rule. */
static bool make_jump(const struct plot_request *request, struct pilot *pilot,
                      const struct system *to)
{
    const struct plot_rules *rules = &request->rules;
    const struct departure *departure = rules->departure;
    const struct drive *drive = &departure->ship.drive;
    double distance = position_distance_ly(pilot->at->position, to->position);
    double mass = departure->ship.unladen_mass + pilot->fuel + departure->load.cargo;
    double most = fmin(pilot->fuel, drive->max_fuel);
    double range = drive->optimal_mass / mass * pow(most / drive->linear, 1 / drive->power) +
                   departure->ship.booster;
    if (!(distance <= pilot->held_boost * (range - departure->safety.margin) + ROUNDING))
        return false;
    pilot->fuel -= most * pow(distance / (pilot->held_boost * range), drive->power);
    if (pilot->fuel < departure->safety.reserve - ROUNDING)
        return false;
    if (rules->scoop_every && pilot->since_scoop >= rules->scoop_every)
        return false;
    bool asked_for = to->id64 == request->places[pilot->places_passed].system.id64;
    pilot->places_passed += asked_for;
    pilot->since_scoop = has_fuel_to_scoop(to) ? 0 : pilot->since_scoop + 1;
    pilot->at = to;
    pilot->held_boost = 1;
    pilot->jumps++;
    pilot->distance += distance;
    return asked_for || is_open(rules, to);
}

static struct pilot set_out(const struct plot_request *request)
{
    return (struct pilot){.at = &request->places[0].system,
                          .fuel = request->rules.departure->load.fuel,
                          .held_boost = request->rules.departure->load.boost,
                          .places_passed = 1};
}

struct pilot pilot_replay(const struct plot_request *request, const struct route *route)
{
    struct pilot pilot = set_out(request);
    struct flight flight = {0};
    CHECK(flight_plan(&flight, route, 0, request->rules.departure));
    CHECK(flight.problem == FLIGHT_OK && !flight.tight && !flight.changed);
    CHECK(route_stop(route, 0)->place.system.id64 == pilot.at->id64);
    for (size_t i = 0; i + 1 < route_count(route); i++) {
        const struct stop *stop = route_stop(route, i);
        const struct flight_stop *flown = &flight.stops.items[i];
        const struct choice choice = {.refuel = stop->refuel,
                                      .supercharge = stop->supercharge,
                                      .inject = stop->injection != INJECTION_NONE};
        CHECK(pilot.places_passed < request->place_count);
        CHECK(get_ready(&request->rules, &pilot, choice));
        CHECK(flown->refuel == stop->refuel && flown->supercharge == stop->supercharge);
        CHECK(flown->dock == stop->dock);
        CHECK(stop->dock == (stop->refuel && request->rules.departure->ship.scoop_rate == 0));
        CHECK(fabs(flown->fuel_left - pilot.fuel) < ROUNDING);
        CHECK(make_jump(request, &pilot, &route_stop(route, i + 1)->place.system));
    }
    CHECK(pilot.places_passed == request->place_count);
    flight_free(&flight);
    return pilot;
}

bool pilot_flew_better(const struct pilot *a, const struct pilot *b)
{
    if (!a->jumps || !b->jumps)
        return a->jumps > 0;
    if (a->injections != b->injections)
        return a->injections < b->injections;
    if (a->jumps != b->jumps)
        return a->jumps < b->jumps;
    if (a->refuels != b->refuels)
        return a->refuels < b->refuels;
    return a->distance < b->distance - ROUNDING;
}

/* NOLINTNEXTLINE(misc-no-recursion): it is at most JUMPS_SEARCHED deep */
static void try_everything(const struct system_list *sample, const struct plot_request *request,
                           const struct pilot *pilot, struct pilot *best)
{
    if (pilot->places_passed == request->place_count) {
        if (pilot_flew_better(pilot, best))
            *best = *pilot;
        return;
    }
    for (unsigned bits = 0; bits < 8 && pilot->jumps < JUMPS_SEARCHED; bits++) {
        struct pilot ready = *pilot;
        const struct choice choice = {
            .refuel = bits & 1, .supercharge = bits & 2, .inject = bits & 4};
        if (!get_ready(&request->rules, &ready, choice))
            continue;
        struct pilot at_best = ready;
        at_best.jumps++;
        for (size_t i = 0; i < sample->count && pilot_flew_better(&at_best, best); i++) {
            struct pilot next = ready;
            double distance = position_distance_ly(ready.at->position, sample->items[i].position);
            if (distance > ready.held_boost * RANGE_MOST)
                continue;
            if (sample->items[i].id64 != ready.at->id64 &&
                make_jump(request, &next, &sample->items[i]))
                try_everything(sample, request, &next, best);
        }
    }
}

struct pilot pilot_best(const struct system_list *sample, const struct plot_request *request)
{
    struct pilot start = set_out(request);
    struct pilot best = {0};
    try_everything(sample, request, &start, &best);
    return best;
}
