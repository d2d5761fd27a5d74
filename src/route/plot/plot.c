#include "src/route/plot/plot.h"

#include "src/base/number.h"
#include "src/route/plot/advice.h"
#include "src/route/plot/fixed_plot.h"
#include "src/route/plot/fuel_plot.h"
#include "src/route/plot/stand_in.h"

/* Whether every route of fewer jumps would lie within what was built. No point of a route is
 * farther from the scope's centre than half the sum of its length and its two ends' distances. */
static bool scope_has_all_shorter_routes(const struct plot_rules *rules,
                                         const struct plot_result *result)
{
    const struct route *route = &result->route;
    size_t count = route_count(route);
    if (count <= 2)
        return true;
    if (result->info.scope.neutron_only || result->info.part != PART_NONE)
        return false;
    double longest = plot_longest_jump(rules);
    if (rules->departure) {
        const struct ship *ship = &rules->departure->ship;
        double boost = fmax(injection_boost(rules->injection), rules->departure->load.boost);
        if (rules->ship.neutron_boost || rules->ship.dwarf_boost)
            boost = fmax(boost, ship->drive.neutron_boost);
        longest = boost * ship_range_best(ship, rules->departure->load.cargo);
    }
    struct position centre = result->info.scope.centre;
    double ends = position_distance_ly(centre, route_stop(route, 0)->place.system.position) +
                  position_distance_ly(centre, route_stop(route, count - 1)->place.system.position);
    return scope_covers(&result->info.scope, centre, (ends + longest * (double)(count - 2)) / 2);
}

static void check_scope(const struct database *db, const struct plot_rules *rules,
                        struct plot_result *result)
{
    result->info = *db_info(db);
    if (!db_info_has_known_limits(&result->info))
        return;
    result->reaches_past_scope =
        !plot_has_route(result) || !scope_has_all_shorter_routes(rules, result);
    if (result->reaches_past_scope && result->outcome == PLOT_FEWEST)
        result->outcome = PLOT_FOUND;
}

static bool plot_once(const struct database *db, const struct plot_request *request,
                      struct plot_result *result)
{
    if (request->rules.departure)
        return fuel_plot(db, request, result);
    return fixed_plot(db, request, result);
}

/* Plots again, with a stand-in for each estimate that is in the way. The result is kept unless that
 * gives a route. */
static bool plot_with_stand_ins(const struct database *db, const struct plot_request *request,
                                struct plot_result *result)
{
    struct place_list places = {0};
    bool ok = vector_append(&places, request->places, request->place_count);
    struct plot_request nearer = *request;
    nearer.places = places.items;
    nearer.report = NULL; /* a route on the way would not say that it falls short */
    struct plot_result attempt = *result;
    attempt.route = (struct route){0};
    while (ok && !plot_has_route(&attempt) && !is_cancelled(request->cancel)) {
        if (!stand_in_choose(db, &request->rules, &attempt, &places))
            break;
        route_free(&attempt.route);
        ok = plot_once(db, &nearer, &attempt);
    }
    if (ok && plot_has_route(&attempt) && route_count(&attempt.route) > 1) {
        route_free(&result->route);
        *result = attempt;
        result->outcome = PLOT_FOUND;
        ok = stand_in_mark(request, &places, result);
    } else {
        route_free(&attempt.route);
    }
    vector_free(&places);
    return ok;
}

bool plot_route(const struct database *db, const struct plot_request *request,
                struct plot_result *result, struct error *err)
{
    bool has_ship = request->rules.departure != NULL;
    bool ok = plot_once(db, request, result);
    if (ok && !plot_has_route(result))
        ok = plot_with_stand_ins(db, request, result);
    if (ok && has_ship && !plot_has_route(result) && !is_cancelled(request->cancel))
        ok = advice_find(db, request, result);
    if (ok) {
        check_scope(db, &request->rules, result);
        return true;
    }
    if (route_count(&result->route) == ROUTE_STOPS_MAX)
        return error_set(err, "the route has more stops than the limit of %s",
                         number_grouped(ROUTE_STOPS_MAX).text);
    return error_memory(err);
}

static bool explain_outcome(const struct plot_result *result, struct error *err)
{
    const struct system *nearest = &result->nearest.system;
    const struct system *missed = &result->missed.system;
    const char *joint = result->advice[0] ? "; a route was found " : "";
    if (result->no_fuel)
        return error_as(err, ERROR_NOT_FOUND,
                        "there is no route from %s: the ship has no fuel beyond its reserve%s%s",
                        nearest->name, joint, result->advice);
    struct number_text ly =
        number_decimal(position_distance_ly(nearest->position, missed->position), 2);
    if (result->reaches_past_scope) {
        error_format(
            err, ERROR_NOT_FOUND,
            "no route to %s was found, but the full galaxy may have one; the search got as "
            "far as %s, %s ly away%s%s",
            missed->name, nearest->name, ly.text, joint, result->advice);
        return false;
    }
    if (result->outcome == PLOT_IMPOSSIBLE)
        return error_as(err, ERROR_NOT_FOUND,
                        "there is no route to %s; the search got as far as %s, %s ly away%s%s",
                        missed->name, nearest->name, ly.text, joint, result->advice);
    return error_as(err, ERROR_NOT_FOUND,
                    "none found in the budget, though a route to %s may exist; the search got as "
                    "far as %s, %s ly away%s%s",
                    missed->name, nearest->name, ly.text, joint, result->advice);
}

bool plot_explain(const struct plot_result *result, struct error *err)
{
    explain_outcome(result, err);
    db_info_add_to_error(&result->info, err);
    if (result->lacks_stations)
        error_format(err, err->kind,
                     "%s. After \"starhop add stations\", a ship without a scoop is plotted "
                     "through stations that refuel",
                     err->message);
    const struct place *estimate = &result->nearest;
    if (estimate->kind != PLACE_ESTIMATED)
        estimate = &result->missed;
    if (estimate->kind != PLACE_ESTIMATED || result->no_fuel)
        return false;
    return error_as(err, err->kind,
                    "%s. %s is an estimate, so a jump to or from it needs %.2f ly to spare",
                    err->message, estimate->system.name, place_uncertainty(estimate));
}
