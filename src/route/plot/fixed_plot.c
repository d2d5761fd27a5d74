/* A stretch is the part of a trip between two of its places. Each is searched in passes, with a
 * wider beam every time. A narrow pass is quick and mostly finds a route, so first every stretch is
 * widened just until it has one. Then they share out the steps for further passes (pace.h), which
 * look only for routes with no more jumps than the best so far and so can leave out much of the
 * galaxy. That ends when a pass is exact, or when the steps are spent. */
#include "src/route/plot/fixed_plot.h"

#include "src/route/plot/beam.h"
#include "src/route/plot/island.h"
#include "src/route/plot/pace.h"

#include <stdlib.h>

#define WIDTH_FIRST 16
#define WIDTH_FACTOR 4 /* while there is no route */
#define WIDTH_MAX ((size_t)1 << 20)
/* The share of the budget that goes into improving a route: this much, or more for a long one. */
#define IMPROVE_SHARE 0.045
#define IMPROVE_SHARE_PER_STOP 0.0004
#define IMPROVE_SHARE_PER_STOP_BOOSTED 0.0003 /* a step then takes longer */
#define NEARLY_FEWEST 1.03                    /* for pace_share */

struct stretch {
    struct beam_request request; /* of the last pass */
    struct beam_result best;
    uint64_t last_steps; /* what the last pass took */
    bool finished;       /* another pass could not help */
    bool proven;         /* `best` has the fewest jumps, or it has no route and none exists */
};

struct plot {
    const struct database *db;
    const struct plot_request *request;
    struct plot_result *result;
    struct sweeper *sweeper;
    struct stretch *stretches;
    size_t stretch_count;
    uint64_t steps_left;
    /* Some stretch starts with the jumps since scooping that the one before it left. The stretches
     * are searched apart, so nothing is then proven about the trip as a whole. */
    bool linked;
};

static const struct place *last_place(const struct route *route)
{
    return &route_stop(route, route_count(route) - 1)->place;
}

static double distance_left(const struct stretch *stretch, const struct beam_result *pass)
{
    return position_distance_ly(last_place(&pass->path)->system.position,
                                stretch->request.to->system.position);
}

static bool is_better(const struct stretch *stretch, const struct beam_result *pass)
{
    const struct beam_result *best = &stretch->best;
    if (!route_count(&best->path)) /* this is the first pass */
        return true;
    if (pass->found != best->found)
        return pass->found;
    if (!pass->found)
        return distance_left(stretch, pass) < distance_left(stretch, best);
    if (route_count(&pass->path) != route_count(&best->path))
        return route_count(&pass->path) < route_count(&best->path);
    return pass->distance < best->distance;
}

/* The fewest jumps that the straight line allows. */
static size_t jumps_at_least(const struct beam_request *request)
{
    const double rounding = 1e-9; /* must not add a jump to an exact multiple */
    const struct system *from = &request->from->system;
    double distance = position_distance_ly(from->position, request->to->system.position);
    double after_first = distance - fixed_range_reach(&request->rules->ship, from->star_class);
    double more_jumps = ceil(after_first / plot_longest_jump(request->rules) - rounding);
    return 1 + (size_t)fmax(0, more_jumps);
}

static bool run_pass(struct plot *plot, struct stretch *stretch, size_t width)
{
    struct beam_request *request = &stretch->request;
    struct beam_result pass;
    request->steps_max = plot->steps_left;
    request->width = MIN(width, WIDTH_MAX);
    if (!beam_search(request, &pass)) {
        route_free(&pass.path);
        return false;
    }
    plot->steps_left -= MIN(plot->steps_left, pass.steps);
    stretch->last_steps = pass.steps;
    stretch->finished = pass.exact || pass.cut_short || request->width == WIDTH_MAX;
    stretch->proven = pass.exact;
    if (is_better(stretch, &pass)) {
        route_free(&stretch->best.path);
        stretch->best = pass;
    } else {
        route_free(&pass.path);
    }
    if (stretch->best.found) {
        request->jumps_max = (unsigned)route_count(&stretch->best.path) - 1;
        if (request->jumps_max <= jumps_at_least(request))
            stretch->proven = true;
    }
    return true;
}

static void report(const struct plot *plot, const struct route *route, double nearest_ly)
{
    if (plot->request->report)
        plot->request->report(plot->request->context, route, nearest_ly);
}

/* Widens the beam until the stretch has a route or is finished. False without memory. */
static bool find_first_route(struct plot *plot, struct stretch *stretch)
{
    const struct beam_request *request = &stretch->request;
    for (size_t width = WIDTH_FIRST; !stretch->finished; width *= WIDTH_FACTOR) {
        if (!run_pass(plot, stretch, width))
            return false;
        if (stretch->best.found)
            return true;
        report(plot, NULL, distance_left(stretch, &stretch->best));
        if (width > WIDTH_FIRST || stretch->finished)
            continue;
        if (island_is_cut_off(plot->db, &request->rules->ship, request->from, request->to,
                              request->cancel)) {
            stretch->finished = true;
            stretch->proven = true;
        }
    }
    return true;
}

/* Makes the result's route of each stretch's best, and reports it. */
static bool join_stretches(struct plot *plot)
{
    struct route *route = &plot->result->route;
    route_cut(route, 0);
    if (!route_append(route, &plot->request->places[0]))
        return false;
    for (size_t i = 0; i < plot->stretch_count; i++) {
        const struct route *path = &plot->stretches[i].best.path;
        for (size_t stop = 1; stop < route_count(path); stop++)
            if (!route_append(route, &route_stop(path, stop)->place))
                return false;
    }
    report(plot, route, 0);
    return true;
}

/* Whether the count of jumps since scooping runs on through the place at an index: it does at a
 * waypoint that cannot be scooped. */
static bool count_runs_on(const struct plot_request *request, size_t index)
{
    const struct place *place = &request->places[index];
    size_t last = request->place_count - 1;
    if (!request->rules.scoop_every || index == last || place_same(place, &request->places[last]))
        return false;
    return !star_is_scoopable(place->system.star_class);
}

static void set_no_route(struct plot *plot, bool proven, const struct place *missed,
                         const struct place *nearest)
{
    plot->result->outcome = proven ? PLOT_IMPOSSIBLE : PLOT_GAVE_UP;
    plot->result->missed = *missed;
    plot->result->nearest = *nearest;
}

/* Gives every stretch a route, or stops at the first without one. Sets the outcome either way. */
static bool find_first_routes(struct plot *plot)
{
    const struct plot_request *request = plot->request;
    unsigned scoop_every = request->rules.scoop_every;
    unsigned jumps_since_scoop = scoop_every ? MIN(request->jumps_since_scoop, scoop_every - 1) : 0;
    for (size_t i = 1; i < request->place_count; i++) {
        const struct place *from = &request->places[i - 1];
        const struct place *to = &request->places[i];
        if (place_same(from, to))
            continue;
        /* Such a waypoint needs two jumps to spare: one to reach it, and one to leave it. */
        bool runs_on = count_runs_on(request, i);
        if (runs_on && scoop_every < 2) {
            set_no_route(plot, true, to, from);
            return true;
        }
        struct stretch *stretch = &plot->stretches[plot->stretch_count++];
        stretch->request = (struct beam_request){
            .db = plot->db,
            .rules = &request->rules,
            .sweeper = plot->sweeper,
            .from = from,
            .to = to,
            .jumps_since_scoop = jumps_since_scoop,
            .last_since_scoop_max = runs_on ? scoop_every - 2 : scoop_every,
            .cancel = request->cancel,
        };
        if (!find_first_route(plot, stretch))
            return false;
        if (!stretch->best.found) {
            set_no_route(plot, stretch->proven && !plot->linked, to,
                         last_place(&stretch->best.path));
            return true;
        }
        jumps_since_scoop = 0;
        if (runs_on) {
            /* The next stretch relies on this count, so no better route may arrive with more. */
            jumps_since_scoop = stretch->best.last_since_scoop + 1;
            stretch->request.last_since_scoop_max = stretch->best.last_since_scoop;
            plot->linked = true;
        }
    }
    plot->result->outcome = PLOT_FOUND;
    return join_stretches(plot);
}

/* The factor by which every stretch can be widened for so many steps, before its pace_share. */
static double common_factor(const struct plot *plot, double steps)
{
    double last_steps = 0;
    for (size_t i = 0; i < plot->stretch_count; i++)
        if (!plot->stretches[i].finished)
            last_steps += (double)plot->stretches[i].last_steps;
    return steps / fmax(last_steps, 1);
}

static bool improve_routes(struct plot *plot)
{
    double stops = (double)route_count(&plot->result->route);
    bool boosts = plot->request->rules.ship.neutron_boost != 0;
    double per_stop = boosts ? IMPROVE_SHARE_PER_STOP_BOOSTED : IMPROVE_SHARE_PER_STOP;
    double share = fmax(IMPROVE_SHARE, per_stop * stops);
    double wanted = share * PLOT_BUDGET_UNIT * (double)plot->request->budget;
    double allowed = pace_allow(wanted, &plot->steps_left);
    uint64_t left_before = plot->steps_left;
    for (;;) {
        double steps = allowed - (double)(left_before - plot->steps_left);
        double common = common_factor(plot, steps);
        bool ran_a_pass = false;
        for (size_t i = 0; i < plot->stretch_count; i++) {
            struct stretch *stretch = &plot->stretches[i];
            const struct beam_request *request = &stretch->request;
            double its_share =
                pace_share(request->jumps_max, (double)jumps_at_least(request), NEARLY_FEWEST);
            double factor = pace_factor(common * its_share);
            if (stretch->finished || factor == 0)
                continue;
            if (!run_pass(plot, stretch, (size_t)(factor * (double)request->width)))
                return false;
            ran_a_pass = true;
        }
        if (!ran_a_pass)
            return true;
        if (!join_stretches(plot))
            return false;
    }
}

static bool is_proven_fewest(const struct plot *plot)
{
    for (size_t i = 0; i < plot->stretch_count; i++)
        if (!plot->stretches[i].proven)
            return false;
    return !plot->linked;
}

static bool search(struct plot *plot)
{
    if (!find_first_routes(plot))
        return false;
    if (!plot_has_route(plot->result))
        return true;
    if (!improve_routes(plot))
        return false;
    if (is_proven_fewest(plot))
        plot->result->outcome = PLOT_FEWEST;
    return true;
}

bool fixed_plot(const struct database *db, const struct plot_request *request,
                struct plot_result *result)
{
    *result = (struct plot_result){.outcome = PLOT_GAVE_UP};
    struct plot plot = {
        .db = db,
        .request = request,
        .result = result,
        .sweeper = sweeper_create(db, &request->rules, request->threads),
        .stretches = calloc(request->place_count, sizeof(struct stretch)),
        .steps_left = request->budget * PLOT_BUDGET_UNIT,
    };
    bool ok = plot.sweeper && plot.stretches && search(&plot);
    for (size_t i = 0; i < plot.stretch_count; i++)
        route_free(&plot.stretches[i].best.path);
    free(plot.stretches);
    sweeper_free(plot.sweeper);
    return ok;
}
