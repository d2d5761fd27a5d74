/* :plot, in the background. Each better route replaces the last on the screen. */
#include "ui/explorer/explorer.h"

#include "src/base/number.h"
#include "src/base/text.h"

static void on_report(void *context, const struct route *route, double nearest_ly)
{
    struct plotting *plotting = context;
    pthread_mutex_lock(&plotting->lock);
    plotting->fresh = route && route_copy(&plotting->best, route);
    plotting->nearest_ly = nearest_ly;
    pthread_mutex_unlock(&plotting->lock);
    task_wake();
}

static void run_plot(void *context)
{
    struct explorer *explorer = context;
    struct plotting *plotting = &explorer->plotting;
    plotting->ok =
        plot_route(explorer->db, &plotting->trip.request, &plotting->result, &plotting->err) &&
        (plotting->result.outcome <= PLOT_FOUND || plot_explain(&plotting->result, &plotting->err));
}

void plotting_cancel(struct explorer *explorer)
{
    struct plotting *plotting = &explorer->plotting;
    task_cancel(&plotting->task);
    trip_free(&plotting->trip);
    route_free(&plotting->result.route);
    route_free(&plotting->base);
    route_free(&plotting->best);
    plotting->fresh = plotting->shown = false;
    plotting->nearest_ly = 0;
}

static unsigned jumps_since_scoop(const struct route *route)
{
    unsigned dry = 0;
    for (size_t i = route_count(route);
         i-- > 1 && !star_is_scoopable(route_stop(route, i)->place.system.star_class);)
        dry++;
    return dry;
}

bool plotting_start(struct explorer *explorer, const char *options, struct error *err)
{
    const struct session *session = &explorer->session;
    struct plotting *plotting = &explorer->plotting;
    size_t count = route_count(&session->route);
    const struct place *from =
        count ? &route_stop(&session->route, count - 1)->place : &session->centre;
    struct arguments arguments;
    char line[1024], *texts[ARGUMENTS_MAX];
    int words;
    text_copy(line, sizeof line, options);
    if (!arguments_split(line, texts, &words, err) ||
        !arguments_parse(&arguments, words, texts, err))
        return false;
    if (arguments.word_count || (arguments.given & ~PLOT_OPTIONS))
        return error_set(err, "plot takes only the options of \"starhop route\", such as --permits "
                              "or --scoop-every 4");
    if (!session->has_target)
        return error_set(
            err, "there is no target to plot to; t takes the selection, or use :target PLACE");
    if (explorer_ship(explorer).range <= 0 && !arguments.value[OPTION_RANGE])
        return error_set(err, "a plot needs your jump range; r sets it");
    if (place_same(from, &session->target))
        return error_set(err, "%s the target already", count ? "the route reaches" : "you are at");
    if (!place_has_position(from))
        return error_set(err, "the route ends at %s, whose position is unknown", from->system.name);

    plotting_cancel(explorer);
    plotting->trip.request = (struct plot_request){.rules.ship = explorer_ship(explorer),
                                                   .dry = jumps_since_scoop(&session->route),
                                                   .cancel = &plotting->task.cancel,
                                                   .report = on_report,
                                                   .context = plotting};
    plotting->trip.request.rules.ship.dwarf_boost =
        false; /* few fly those by choice; --dwarfs asks for it */
    if (!trip_plan(&plotting->trip, explorer->db, &arguments, from, &session->target, err))
        return false;
    if (!route_copy(&plotting->base, &session->route))
        return error_memory(err);
    plotting->start = number_now();
    task_start(&plotting->task, run_plot, explorer);
    return true;
}

static void show(struct explorer *explorer, const struct route *plotted)
{
    struct plotting *plotting = &explorer->plotting;
    struct route *route = &explorer->session.route;
    if (!plotting->shown)
        move_keep_for_undo(explorer);
    plotting->shown = true;
    size_t reached = route->reached;
    route_copy(route, &plotting->base);
    for (size_t i = route_count(route) > 0; i < route_count(plotted); i++)
        route_append(route, &route_stop(plotted, i)->place);
    route->reached = LESSER(reached, route_count(route) - 1);
    explorer->shows_route = true;
}

void plotting_update(struct explorer *explorer)
{
    struct plotting *plotting = &explorer->plotting;
    if (!plotting->task.running)
        return;
    if (task_collect(&plotting->task, 0)) {
        size_t jumps = route_count(&plotting->result.route) - 1;
        if (plotting->ok)
            show(explorer, &plotting->result.route);
        if (plotting->ok)
            explorer_say(explorer, TONE_GOOD, "plotted %zu jump%s%s; fuel is not modelled", jumps,
                         number_plural(jumps),
                         plotting->result.outcome == PLOT_FEWEST ? ", the fewest possible" : "");
        else
            explorer_say(explorer, TONE_BAD, "%s", plotting->err.message);
        plotting_cancel(explorer);
        return;
    }
    pthread_mutex_lock(&plotting->lock);
    if (plotting->fresh)
        show(explorer, &plotting->best);
    plotting->fresh = false;
    struct path news =
        plotting->shown
            ? path_format("%zu jumps so far, looking for fewer", route_count(&plotting->best) - 1)
        : plotting->nearest_ly > 0
            ? path_format("within %s ly so far", number_decimal(plotting->nearest_ly, 0).text)
            : path_format("searching");
    pthread_mutex_unlock(&plotting->lock);
    explorer_say(explorer, TONE_PLAIN, "plotting, %.1f s: %s; esc cancels",
                 number_now() - plotting->start, news.text);
}
