/* stations: the nearest stations and carriers that have what is asked for. */
#include "ui/cli/command.h"

#include "ui/cli/open_layers.h"
#include "ui/cli/ship_facts.h"
#include "ui/cli/station_rows.h"

#include <time.h>

static bool read_station_filter(struct call *call, struct station_filter *filter)
{
    const char *services = command_option(call, OPTION_SERVICE);
    const char *pad = command_option(call, OPTION_PAD);
    const char *max_ls = command_option(call, OPTION_MAX_LS);
    filter->no_carriers = command_option(call, OPTION_NO_CARRIERS) != NULL;
    filter->no_surface = command_option(call, OPTION_NO_SURFACE) != NULL;
    filter->has_max_ls = max_ls != NULL;
    if (pad && !pad_parse(pad, &filter->pad))
        return error_set(&call->err, "--pad takes S, M or L, not \"%s\"", pad);
    if (max_ls && (!number_parse(max_ls, strlen(max_ls), &filter->max_ls) || filter->max_ls < 0))
        return error_set(&call->err, "--max-ls needs a number of light seconds, not \"%s\"",
                         max_ls);
    return !services || service_request_parse(services, &filter->request, &call->err);
}

static bool read_station_query(struct call *call, struct station_query *query)
{
    bool has_radius = command_option(call, OPTION_RADIUS) != NULL;
    double radius = 0;
    if (!arguments_ly(call->arguments, OPTION_RADIUS, &radius, &call->err))
        return false;
    *query = (struct station_query){
        .max2 = has_radius ? distance2_at_most(radius) : UINT64_MAX,
        .limit = has_radius ? NO_LIMIT : LIMIT_DEFAULT,
        .now = time(NULL),
    };
    if (!command_read_limit(call, &query->limit))
        return false;
    return read_station_filter(call, &query->filter);
}

static void say_left_out(const struct left_out *left_out)
{
    if (left_out->total == 0)
        return;
    struct string text = {0};
    left_out_describe(left_out, &text);
    say("%s", string_text(&text));
    string_free(&text);
}

static bool run_stations(struct call *call)
{
    struct station_query query;
    if (!read_station_query(call, &query))
        return false;
    const struct stations *stations = open_layers_need_stations(&call->err);
    if (!stations)
        return false;
    struct place centre;
    if (!command_find_place(call, call->text, &centre))
        return false;
    query.centre = centre.system.position;
    if (query.filter.request.services & DEALER_SERVICES)
        query.truth = station_rows_load_truth(call);

    struct station_hits hits = {0};
    struct left_out left_out;
    bool ok = stations_near(stations, &query, &hits, &left_out);
    ok = ok ? stations_check(stations, &call->err) : error_memory(&call->err);
    if (ok) {
        station_rows_print(call, &query, &hits);
        say_left_out(&left_out);
    }
    vector_free(&hits);
    return ok;
}

const struct command command_stations = {
    .name = "stations",
    .usage = "PLACE",
    .summary = "list the 20 nearest stations that have what you need",
    .least_words = 1,
    .most_words = ANY_WORDS,
    .options = OPTION_LIST(OPTION_SERVICE, OPTION_PAD, OPTION_MAX_LS, OPTION_NO_CARRIERS,
                           OPTION_NO_SURFACE, OPTION_RADIUS, OPTION_LIMIT, OPTIONS_OF_THE_JOURNAL),
    .kind = COMMAND_QUERY,
    .run = run_stations,
};
