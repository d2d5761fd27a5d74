/* The trip is searched in passes, each with a wider beam and finer levels of fuel, first until one
 * finds a route and then for as long as a better one is worth the work.
 *
 * Few passes with fuel are exact, so most proofs come from the fixed-range plotter instead. A ship
 * that never runs dry and always has this one's best range can fly every route that this one can.
 * If it has no route then neither has this one, and its fewest jumps are a lower bound. */
#include "src/route/plot/fuel_plot.h"

#include "src/base/bytes.h"
#include "src/route/plot/fixed_plot.h"
#include "src/route/plot/fuel_beam.h"
#include "src/route/plot/pace.h"
#include "src/route/plot/path.h"

#include <limits.h>

#define WIDTH_FIRST 8
#define WIDTH_FACTOR 4 /* the least; beams this narrow gain too little from less */
#define WIDTH_MAX ((size_t)1 << 17)
#define LEVELS_FIRST 8
#define LEVELS_FIRST_THRIFTY 256  /* its jumps may each burn very little */
#define LEVELS_FACTOR_WITH_ROOM 8 /* after a pass that dropped nothing */
#define LEVELS_MAX ((uint32_t)1 << 24)
#define INJECTIONS_FACTOR 3
/* The share of the budget that goes into improving a route: it grows with the root of the stops. */
#define IMPROVE_SHARE 0.0022
#define NEARLY_FEWEST 1.15 /* for pace_share */
/* The share of the budget for proving that there is no route. */
#define PROOF_SHARE 0.02
/* Proving that a route has the fewest jumps gets this share of the steps that finding it took. */
#define FEWEST_SHARE 0.1
#define FEWEST_JUMPS_MAX 30 /* a longer route all but never matches the ideal ship's */
/* Without a route, the search ends with a pass that had this many levels and dropped nothing. Finer
 * levels could only find a route that hangs on a few kilograms. */
#define LEVELS_ENOUGH 512
/* A ship without a scoop gets this share of the budget: its wider passes add little. */
#define THRIFTY_SHARE 0.15
/* One that cannot refuel at all gets only this share more, once a pass has left it with most of the
 * way to go. A wider pass makes a tank last a little longer, but not several times as long. */
#define STRANDED_SHARE 0.005
#define STRANDED_TO_GO 0.8

struct fuel_plot {
    const struct plot_request *request;
    struct plot_result *result;
    struct fuel_beam_request pass;  /* the next */
    const struct fuel_model *hasty; /* for a ship that docks; otherwise NULL */
    struct fuel_beam_result best;
    unsigned injections; /* the most that the rules allow */
    uint64_t steps_left, steps_spent;
    uint64_t last_steps; /* what the last pass took */
    bool last_dropped;
    bool finished; /* another pass could not help */
    bool proven;   /* `best` has the fewest jumps, or it has no route and none exists */
};

static const struct place *path_end(const struct fuel_beam_result *pass)
{
    return &vector_last(&pass->path.stops)->place;
}

static double distance_missed(const struct fuel_plot *plot, const struct fuel_beam_result *pass)
{
    return position_distance_ly(path_end(pass)->system.position,
                                plot->pass.places[pass->missed].system.position);
}

/* In ly, by straight lines from one of the places to the end. */
static double distance_from(const struct fuel_beam_request *pass, size_t first)
{
    double distance = 0;
    for (size_t i = first + 1; i < pass->place_count; i++)
        distance += position_distance_ly(pass->places[i - 1].system.position,
                                         pass->places[i].system.position);
    return distance;
}

static bool beats_best(const struct fuel_plot *plot, const struct fuel_beam_result *pass)
{
    const struct fuel_beam_result *best = &plot->best;
    if (!route_count(&best->path)) /* this is the first pass */
        return true;
    if (pass->found != best->found)
        return pass->found;
    if (pass->found)
        return fuel_cost_is_less(&pass->cost, &best->cost);
    if (pass->missed != best->missed)
        return pass->missed > best->missed;
    return distance_missed(plot, pass) < distance_missed(plot, best);
}

static void report_best(const struct fuel_plot *plot)
{
    const struct plot_request *request = plot->request;
    if (!request->report)
        return;
    if (plot->best.found)
        request->report(request->context, &plot->best.path, 0);
    else
        request->report(request->context, NULL, distance_missed(plot, &plot->best));
}

static bool search_once(struct fuel_plot *plot, struct fuel_beam_request request)
{
    struct fuel_beam_result pass;
    request.steps_max = plot->steps_left;
    bool ok = fuel_beam_search(&request, &pass);
    if (ok && pass.found) {
        ok = path_polish(&pass.path, plot->request->rules.departure);
        pass.cost.refuels = path_refuels(&pass.path);
    }
    plot->steps_left -= MIN(plot->steps_left, pass.steps);
    plot->steps_spent += pass.steps;
    plot->last_steps += pass.steps;
    plot->last_dropped |= pass.dropped;
    bool exact = !pass.dropped && !pass.merged && !pass.cut_short;
    bool tried_all = pass.found || plot->best.found ||
                     plot->pass.injections_max == plot->request->rules.injection_count ||
                     plot->injections == 0;
    plot->proven = exact && tried_all;
    plot->finished = plot->proven || pass.cut_short;
    if (!ok || !beats_best(plot, &pass)) {
        route_free(&pass.path);
        return ok;
    }
    route_free(&plot->best.path);
    plot->best = pass;
    if (pass.found) {
        plot->pass.injections_max = pass.cost.injections;
        plot->pass.jumps_max = pass.cost.jumps;
    }
    report_best(plot);
    return true;
}

/* Where stations are close together a ship that docks should jump as far as it can, and where they
 * are far apart it must make its fuel last. No one score suits both, so it searches with each. */
static bool make_pass(struct fuel_plot *plot)
{
    plot->last_steps = 0;
    plot->last_dropped = false;
    if (!search_once(plot, plot->pass))
        return false;
    if (!plot->hasty || plot->finished)
        return true;
    struct fuel_beam_request hasty = plot->pass;
    hasty.model = plot->hasty;
    hasty.levels /= LEVELS_FIRST_THRIFTY / LEVELS_FIRST;
    return search_once(plot, hasty);
}

/* The levels grow with the root of the width. */
static void widen(struct fuel_plot *plot, double factor)
{
    struct fuel_beam_request *pass = &plot->pass;
    if (plot->last_dropped ? pass->width == WIDTH_MAX : pass->levels == LEVELS_MAX)
        plot->finished = true;
    double finer = plot->last_dropped ? sqrt(factor) : LEVELS_FACTOR_WITH_ROOM;
    pass->levels = (uint32_t)fmin(round(pass->levels * finer), LEVELS_MAX);
    pass->width = (size_t)fmin((double)pass->width * factor, WIDTH_MAX);
}

/* Plots for a fixed range that covers every jump of the ship's, with or without injections. */
static bool plot_ideal_ship(const struct fuel_plot *plot, bool injecting, double steps,
                            struct plot_result *result)
{
    const double rounding = 1 + 1e-9;
    const struct fuel_model *model = plot->pass.model;
    const struct fixed_range unit = {.range = 1, .dwarf_boost = true};
    double boost = injecting ? injection_boost(model->rules->injection) : 1;
    boost = fmax(boost, fuel_model_boost(model, STAR_D) / fixed_range_reach(&unit, STAR_D));
    double neutron_boost = ceil(fuel_model_boost(model, STAR_N) / boost);
    struct plot_request request = *plot->request;
    request.report = NULL;
    request.budget = 1 + (uint64_t)(steps / PLOT_BUDGET_UNIT);
    request.rules.departure = NULL;
    request.rules.scoop_every = 0;
    request.rules.ship = (struct fixed_range){
        .range = model->best_reach / UNITS_PER_LY * boost * rounding,
        .neutron_boost = neutron_boost > 1 ? (unsigned)neutron_boost : 0,
        .dwarf_boost = fuel_model_boost(model, STAR_D) > 1,
    };
    *result = (struct plot_result){.outcome = PLOT_GAVE_UP};
    double first_jump = fixed_range_reach(&request.rules.ship, request.places[0].system.star_class);
    double held_jump = model->best_reach / UNITS_PER_LY * model->departure->load.boost;
    if (held_jump > first_jump || model->best_reach <= 0) /* it would prove nothing */
        return true;
    return fixed_plot(plot->pass.db, &request, result);
}

static bool prove_no_route(struct fuel_plot *plot)
{
    struct plot_result ideal;
    double steps = PROOF_SHARE * PLOT_BUDGET_UNIT * (double)plot->request->budget;
    bool ok = plot_ideal_ship(plot, plot->injections > 0, steps, &ideal);
    if (ok && ideal.outcome == PLOT_IMPOSSIBLE) {
        plot->proven = true;
        plot->finished = true;
    }
    route_free(&ideal.route);
    return ok;
}

static bool prove_fewest(struct fuel_plot *plot)
{
    if (plot->proven || plot->best.cost.injections > 0)
        return true;
    if (plot->best.cost.jumps + 1 == plot->pass.place_count) {
        plot->proven = true;
        return true;
    }
    if (plot->best.cost.jumps > FEWEST_JUMPS_MAX)
        return true;
    struct plot_result ideal;
    bool ok = plot_ideal_ship(plot, false, FEWEST_SHARE * (double)plot->steps_spent, &ideal);
    if (ok && ideal.outcome == PLOT_FEWEST)
        plot->proven = route_count(&ideal.route) == route_count(&plot->best.path);
    route_free(&ideal.route);
    return ok;
}

/* Each number of injections takes a beam of its own, so few are tried before many. */
static bool try_width(struct fuel_plot *plot)
{
    unsigned injections = 0;
    for (;;) {
        plot->pass.injections_max = injections;
        if (!make_pass(plot))
            return false;
        if (plot->best.found || plot->finished || injections == plot->injections)
            return true;
        injections = MIN(MAX(1, injections * INJECTIONS_FACTOR), plot->injections);
    }
}

static bool is_stranded(const struct fuel_plot *plot)
{
    const struct fuel_beam_request *pass = &plot->pass;
    if (fuel_model_refuelling(pass->model).classes || pass->width == WIDTH_FIRST)
        return false;
    double whole = distance_from(pass, 0);
    double to_go = distance_missed(plot, &plot->best) + distance_from(pass, plot->best.missed);
    return to_go > STRANDED_TO_GO * whole;
}

static bool find_route(struct fuel_plot *plot)
{
    while (!plot->finished && !plot->best.found) {
        if (!try_width(plot))
            return false;
        bool first_failure = plot->pass.width == WIDTH_FIRST && !plot->best.found;
        if (first_failure && !plot->proven && !prove_no_route(plot))
            return false;
        if (plot->best.found)
            break;
        if (!plot->last_dropped && plot->pass.levels >= LEVELS_ENOUGH)
            plot->finished = true;
        if (is_stranded(plot)) {
            double steps = STRANDED_SHARE * PLOT_BUDGET_UNIT * (double)plot->request->budget;
            plot->steps_left = (uint64_t)fmin((double)plot->steps_left, steps);
        }
        widen(plot, WIDTH_FACTOR);
    }
    return true;
}

/* What the straight line takes on a full tank. */
static double straight_jumps(const struct fuel_plot *plot)
{
    const struct fuel_beam_request *pass = &plot->pass;
    const struct departure *departure = pass->model->departure;
    double range = ship_range_full(&departure->ship, departure->load.cargo);
    double longest = range * pass->model->best_boost;
    return fmax(distance_from(pass, 0) / longest, 1);
}

static bool improve_route(struct fuel_plot *plot)
{
    double share = IMPROVE_SHARE * sqrt((double)route_count(&plot->best.path));
    double wanted = share * PLOT_BUDGET_UNIT * (double)plot->request->budget;
    double allowed = pace_allow(wanted, &plot->steps_left);
    uint64_t spent_before = plot->steps_spent;
    while (!plot->finished) {
        double steps = allowed - (double)(plot->steps_spent - spent_before);
        steps *= pace_share(plot->best.cost.jumps, straight_jumps(plot), NEARLY_FEWEST);
        double factor = pace_factor(steps / (double)(plot->last_steps + 1));
        if (factor == 0)
            break;
        widen(plot, fmax(factor, WIDTH_FACTOR));
        if (!plot->finished && !make_pass(plot))
            return false;
    }
    return prove_fewest(plot);
}

static bool has_fuel(const struct fuel_model *model, const struct place *start)
{
    const struct departure *departure = model->departure;
    bool refuels = departure->may_refuel && fuel_model_refuels_at(model, start);
    return (refuels ? departure->ship.tank : departure->load.fuel) > departure->safety.reserve;
}

static bool search_places(struct fuel_plot *plot, bool improve)
{
    struct plot_result *result = plot->result;
    if (plot->pass.place_count < 2) {
        result->outcome = PLOT_FEWEST;
        return route_append(&result->route, &plot->request->places[0]);
    }
    if (!has_fuel(plot->pass.model, &plot->pass.places[0])) {
        *result = (struct plot_result){.outcome = PLOT_IMPOSSIBLE,
                                       .missed = plot->pass.places[1],
                                       .nearest = plot->pass.places[0],
                                       .no_fuel = true};
        return true;
    }
    if (!find_route(plot))
        return false;
    if (!plot->best.found) {
        result->outcome = plot->proven ? PLOT_IMPOSSIBLE : PLOT_GAVE_UP;
        result->missed = plot->pass.places[plot->best.missed];
        result->nearest = *path_end(&plot->best);
        return true;
    }
    if (improve && !improve_route(plot))
        return false;
    result->outcome = plot->proven ? PLOT_FEWEST : PLOT_FOUND;
    return route_copy(&result->route, &plot->best.path);
}

static bool plot_with_fuel(const struct database *db, const struct plot_request *request,
                           bool improve, struct plot_result *result)
{
    const struct plot_rules *rules = &request->rules;
    *result = (struct plot_result){.outcome = PLOT_GAVE_UP};
    VECTOR(struct place) places = {0};
    for (size_t i = 0; i < request->place_count; i++)
        if (i == 0 || !place_same(&request->places[i - 1], &request->places[i]))
            vector_push(&places, request->places[i]);
    struct fuel_model model;
    fuel_model_init(&model, rules);
    struct fuel_model hasty = model;
    hasty.thrifty = false;
    struct sweeper *sweeper = sweeper_create(db, rules, request->threads);
    bool ok = sweeper && places.items && !places.failed;
    struct fuel_plot plot = {
        .request = request,
        .result = result,
        .pass = {.db = db,
                 .model = &model,
                 .sweeper = sweeper,
                 .places = places.items,
                 .place_count = places.count,
                 .width = WIDTH_FIRST,
                 .levels = model.thrifty ? LEVELS_FIRST_THRIFTY : LEVELS_FIRST,
                 .jumps_max = UINT_MAX,
                 .cancel = request->cancel},
        .hasty = model.docks.passes ? &hasty : NULL,
        .steps_left = request->budget * PLOT_BUDGET_UNIT,
    };
    if (model.thrifty)
        plot.steps_left = (uint64_t)(THRIFTY_SHARE * (double)plot.steps_left);
    if (rules->scoop_every)
        plot.pass.jumps_since_scoop = MIN(request->jumps_since_scoop, rules->scoop_every - 1);
    if (rules->injection != INJECTION_NONE)
        plot.injections = MIN(rules->injection_count, FUEL_INJECTIONS_MAX);
    if (ok)
        ok = search_places(&plot, improve);
    route_free(&plot.best.path);
    sweeper_free(sweeper);
    vector_free(&places);
    return ok;
}

bool fuel_plot(const struct database *db, const struct plot_request *request,
               struct plot_result *result)
{
    return plot_with_fuel(db, request, true, result);
}

bool fuel_plot_any(const struct database *db, const struct plot_request *request,
                   struct plot_result *result)
{
    return plot_with_fuel(db, request, false, result);
}
