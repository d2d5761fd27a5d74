#include "ui/app/route_summary.h"

#include "src/base/number.h"
#include "src/ship/model.h"

#include <inttypes.h>
#include <math.h>

#define WEAR_LIMIT 20 /* per cent; a drive is said to malfunction below 80% of its health */

static const char *stop_name(const struct route *route, size_t index)
{
    return route_stop(route, index)->place.system.name;
}

static void add_time(struct string *out, double seconds)
{
    long minutes = lround(seconds / 60);
    if (minutes >= 60)
        string_printf(out, ", about %ld h %ld min", minutes / 60, minutes % 60);
    else if (minutes > 0)
        string_printf(out, ", about %ld min", minutes);
}

void summarize_route(struct string *out, const struct route *route, bool fewest)
{
    static const struct fixed_range any_ship;
    struct route_totals totals = route_totals(route, &any_ship);
    string_printf(out, "%" PRIu64 " jump%s%s, %s ly", totals.jumps, number_plural(totals.jumps),
                  fewest ? " (the fewest possible)" : "", number_decimal(totals.distance, 1).text);
}

void summarize_flight(struct string *out, const struct flight *flight)
{
    if (flight->refuels)
        string_printf(out, ", %u refuelling stop%s", flight->refuels,
                      number_plural(flight->refuels));
    else
        string_add(out, ", no refuelling");
    if (flight->supercharges) {
        string_printf(out, ", %u supercharge%s", flight->supercharges,
                      number_plural(flight->supercharges));
        if (flight->wear > 0)
            string_printf(out, " (%.0f%% drive wear)", flight->wear);
        else
            string_add(out, " (no drive wear)");
    }
    if (flight->injections)
        string_printf(out, ", %u injection%s", flight->injections,
                      number_plural(flight->injections));
    add_time(out, flight->seconds);
}

void summarize_departure(struct string *out, const struct departure *departure)
{
    const struct ship *ship = &departure->ship;
    const char *name = ship_label(ship);
    string_printf(out, "%s leaves with %.1f of %g t of fuel", *name ? name : "the ship",
                  departure->load.fuel, ship->tank);
    if (departure->load.cargo > 0)
        string_printf(out, ", %g t of cargo", departure->load.cargo);
    if (departure->load.boost > 1)
        string_printf(out, ", a boost of x%g", departure->load.boost);
    if (!ship_has_scoop(ship))
        string_add(out, ", no fuel scoop");
    if (departure->docks.stations)
        string_printf(out, " (it docks at %s pads within %s ls)", pad_names[departure->docks.pad],
                      number_decimal(departure->docks.max_ls, 0).text);
    string_printf(out, "; reserve %.2f t, margin %.2f ly", departure->safety.reserve,
                  departure->safety.margin);
}

static void add_arrival_warning(struct string *out, const struct database *db,
                                const struct route *route, const struct flight *flight,
                                const struct departure *departure)
{
    size_t count = flight->stops.count;
    if (count < 2 || !flight->stops.items[count - 1].known || !ship_has_scoop(&departure->ship))
        return;
    struct ship_load load = {.fuel = flight->stops.items[count - 1].fuel_left,
                             .cargo = departure->load.cargo,
                             .boost = 1};
    if (!scoop_in_reach(db, &route_stop(route, count - 1)->place, &departure->ship, load))
        string_printf(out,
                      "warning: the ship arrives at %s with %.2f t, and no known scoopable star "
                      "is in reach from there\n",
                      stop_name(route, count - 1), load.fuel);
}

void add_flight_warnings(struct string *out, const struct database *db, const struct route *route,
                         const struct flight *flight, const struct departure *departure)
{
    if (flight->problem != FLIGHT_OK)
        string_printf(out, "warning: the jump to %s cannot be made: %s\n",
                      stop_name(route, flight->problem_at), flight_problem_text(flight->problem));
    if (flight->tight)
        string_add(out, "warning: the route needs some of the reserve or the margin\n");
    add_arrival_warning(out, db, route, flight, departure);
    if (flight->wear > WEAR_LIMIT)
        string_printf(out,
                      "warning: a drive may malfunction after %d%% of wear; carry an AFMU and "
                      "repair it on the way\n",
                      WEAR_LIMIT);
    if (departure->ship.estimated)
        string_add(out, "the ship is an estimate: its drive was fitted to the range that the game "
                        "states, so the fuel figures may be off\n");
}

static struct number_text tonnes(double value)
{
    return number_decimal(value, 0);
}

void summarize_tritium(struct string *out, const struct tritium_plan *plan)
{
    string_printf(out, ", %s t of tritium", tonnes(plan->burnt).text);
    add_time(out, plan->seconds);
}

static void add_load_note(struct string *out, const struct tritium_plan *plan, double aboard)
{
    double load = plan->stops.items[plan->first].restock;
    double left = plan->stops.items[plan->last].fuel_left;
    if (load <= 0)
        string_printf(out, "the %s t aboard are enough, and %s t will be left\n",
                      tonnes(aboard).text, tonnes(left).text);
    else if (aboard > 0)
        string_printf(out, "load %s t more, to leave with %s t in tank and hold\n",
                      tonnes(load).text, tonnes(aboard + load).text);
    else
        string_printf(out, "load %s t, in tank and hold together\n", tonnes(load).text);
}

void add_tritium_notes(struct string *out, const struct route *route,
                       const struct tritium_plan *plan, const struct carrier_departure *departure)
{
    if (plan->last == plan->first)
        return;
    double aboard = floor(departure->tritium);
    if (!plan->restocks) {
        add_load_note(out, plan, aboard);
        return;
    }
    double room = tritium_room(&departure->carrier);
    size_t at = plan->first_restock;
    if (departure->may_load)
        string_printf(out, "warning: the tritium for the whole way does not fit; leave with %s t\n",
                      tonnes(plan->stops.items[plan->first].fuel_left).text);
    if (at == plan->first)
        string_printf(out, "warning: there is too little tritium to leave %s",
                      stop_name(route, at));
    else
        string_printf(out, "warning: the tritium runs out at %s, after %zu jump%s",
                      stop_name(route, at), at - plan->first, number_plural(at - plan->first));
    string_printf(out, ": take on %s t there", tonnes(plan->stops.items[at].restock).text);
    if (plan->restocks > 1)
        string_printf(out, ", and restock at %u later stop%s", plan->restocks - 1,
                      number_plural(plan->restocks - 1));
    if (plan->least <= room && at > plan->first)
        string_printf(out, ", or %s t more at the start", tonnes(plan->least - aboard).text);
    else if (plan->least > room && !departure->may_load)
        string_printf(out, "; at most %s t fit aboard, too little for the whole way",
                      tonnes(room).text);
    string_add(out, "\n");
}
