/* tour: puts a file's systems in the best order, and plots the jumps between them. */
#include "ui/cli/command.h"

#include "ui/app/route_legs.h"
#include "ui/cli/route_input.h"
#include "ui/cli/route_output.h"

static bool put_in_order(struct call *call, struct route_input *input, struct route *route,
                         struct tour_summary *summary)
{
    const char *from = command_option(call, OPTION_FROM);
    struct place start;
    if (from && !route_input_place(call, input, from, &start))
        return false;
    struct tour_options options = {.start = from ? &start : NULL,
                                   .returns = command_option(call, OPTION_RETURN) != NULL};
    return route_make_tour(route, &options, summary, &call->err);
}

static bool plot_and_print(struct call *call, struct route_input *input, const struct route *tour,
                           const struct tour_summary *summary)
{
    struct place_list places = {0};
    struct plot_result result = {0};
    bool ok = tour_places(tour, &places) || error_memory(&call->err);
    if (ok)
        ok = route_input_options(call, input, places.items, places.count);
    if (ok)
        ok = plot_tour(call->db, &input->options.request, tour, &result, &call->err);
    if (ok)
        command_check_plot(call, &input->options.request.rules, &result);
    if (ok && !plot_has_route(&result))
        ok = plot_explain(&result, &call->err);
    if (ok && *result.shortfall)
        say("warning: %s", result.shortfall);
    if (ok)
        ok = print_tour(call, &result.route, summary, &input->options);
    route_free(&result.route);
    vector_free(&places);
    return ok;
}

static bool make_tour(struct call *call, struct route_input *input, struct route *route)
{
    struct tour_summary summary;
    if (!route_input_kind(call, input, ROUTE_SHIP) || !route_input_file(call, route))
        return false;
    route->for_carrier = input->options.kind == ROUTE_CARRIER;
    if (!put_in_order(call, input, route, &summary))
        return false;
    if (route_input_has_vessel(call))
        return plot_and_print(call, input, route, &summary);
    if (*input->ship.warning.message)
        say("warning: %s", input->ship.warning.message);
    return print_tour(call, route, &summary, NULL);
}

static bool run_tour(struct call *call)
{
    struct route route = {0};
    struct route_input input = {0};
    bool ok = make_tour(call, &input, &route);
    route_options_free(&input.options);
    route_free(&route);
    return ok;
}

const struct command command_tour = {
    .name = "tour",
    .usage = "FILE",
    .summary = "put a file's systems in the best order to visit",
    .least_words = 1,
    .most_words = 1,
    .options =
        OPTION_LIST(OPTION_FROM, OPTION_RETURN, OPTION_RANGE, OPTION_NEUTRON, OPTION_DWARFS,
                    OPTION_SCOOP_EVERY, OPTION_AVOID, OPTION_PERMITS, OPTION_BUDGET, OPTION_THREADS,
                    OPTIONS_OF_A_TANK, OPTION_PERMIT, OPTIONS_OF_A_CARRIER, OPTIONS_OF_THE_JOURNAL),
    .kind = COMMAND_DATABASE,
    .run = run_tour,
};
