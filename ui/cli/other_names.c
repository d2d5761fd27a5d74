#include "ui/cli/other_names.h"

#include "src/galaxy/typed_name.h"
#include "ui/app/history_options.h"
#include "ui/app/visited_places.h"
#include "ui/cli/open_layers.h"
#include "ui/cli/station_rows.h"
#include "ui/cli/system_columns.h"

#include <time.h>

/* One byte more than a name has, so that a text which is too long stays too long. */
struct plain_text {
    char text[SYSTEM_NAME_MAX + 2];
};

static struct plain_text plain_text_of(const struct call *call)
{
    struct plain_text plain;
    typed_name_make_plain(plain.text, sizeof plain.text, call->text);
    return plain;
}

static void trim(struct plain_text *plain)
{
    size_t size = strlen(plain->text);
    if (size && plain->text[size - 1] == ' ')
        plain->text[size - 1] = '\0';
}

/* `here` is NULL for names that begin with the text, and no others. */
static bool list_visited(struct call *call, uint64_t limit, const struct position *here)
{
    call->history = history_options_need(call->arguments, call->db, &call->err);
    if (!call->history)
        return false;
    struct plain_text plain = plain_text_of(call);
    if (here) /* as in db_search, a space at the end means nothing */
        trim(&plain);
    struct visited_matches matches = {0};
    if (!visited_places_match(call->history, plain.text, here, &matches)) {
        vector_free(&matches);
        return error_memory(&call->err);
    }
    struct system_listing systems;
    system_listing_begin(&systems, call->printer, NULL, limit);
    for (size_t i = 0; i < matches.count; i++) {
        struct place place = visited_place_in(matches.items[i].visited, call->db);
        if (!system_listing_add(&systems, &place.system))
            break;
    }
    command_end_listing(call, &systems.listing);
    vector_free(&matches);
    return true;
}

/* Likewise. */
static bool list_stations(struct call *call, uint64_t limit, const struct position *here)
{
    const struct stations *stations = open_layers_need_stations(&call->err);
    if (!stations)
        return false;
    struct station_query query = {
        .centre = here ? *here : place_sol().system.position, .limit = limit, .now = time(NULL)};
    struct plain_text plain = plain_text_of(call);
    struct station_hits hits = {0};
    bool ok = here ? stations_search(stations, plain.text, MATCH_SIMILAR, &query, &hits)
                   : stations_complete(stations, plain.text, &query, &hits);
    ok = ok ? stations_check(stations, &call->err) : error_memory(&call->err);
    if (ok)
        station_rows_print(call, &query, &hits);
    vector_free(&hits);
    return ok;
}

static bool list(struct call *call, uint64_t limit, const struct position *here)
{
    if (!command_option(call, OPTION_STATIONS))
        return list_visited(call, limit, here);
    if (command_option(call, OPTION_VISITED))
        return error_set(&call->err, "give --visited or --stations, not both");
    return list_stations(call, limit, here);
}

bool other_names_complete(struct call *call, uint64_t limit)
{
    return list(call, limit, NULL);
}

bool other_names_search(struct call *call, uint64_t limit, struct position here)
{
    return list(call, limit, &here);
}

static void hint_at_visited(const struct call *call, const char *text)
{
    struct error ignored;
    struct history *history = history_options_load(call->arguments, call->db, NULL, &ignored);
    const struct visited_system *first;
    if (history_with_prefix(history, text, &first))
        say("your journal has %s; --visited looks there", first->name);
    history_release(history);
}

static void hint_at_stations(const char *text)
{
    const struct stations *stations = open_layers_stations();
    struct station_hits hits = {0};
    if (stations)
        stations_complete(stations, text, &(struct station_query){.limit = 1}, &hits);
    if (hits.count)
        say("%s has a station of such a name; --stations looks for those", hits.items->system.name);
    vector_free(&hits);
}

void other_names_hint(const struct call *call)
{
    if (call->in_batch || call->printer->format != FORMAT_TABLE)
        return;
    printer_flush(call->printer);
    struct plain_text plain = plain_text_of(call);
    hint_at_visited(call, plain.text);
    hint_at_stations(plain.text);
}
