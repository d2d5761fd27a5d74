/* show: the systems that a name, an id64 or a position stands for. */
#include "ui/cli/command.h"

#include "src/base/text.h"
#include "ui/app/history_options.h"
#include "ui/app/station_places.h"
#include "ui/app/visited_places.h"
#include "ui/cli/open_layers.h"
#include "ui/cli/ship_facts.h"
#include "ui/cli/system_columns.h"

/* The ship's system need not be in the database. */
static bool show_ship_place(struct call *call)
{
    struct place place;
    if (!command_find_place(call, call->text, &place))
        return false;
    struct system_listing systems;
    system_listing_begin_detailed(&systems, call->printer);
    system_listing_add(&systems, &place.system);
    listing_end(&systems.listing);
    return true;
}

/* Not in a batch or in JSON, where the message is part of the output. */
static void point_to_locate(struct call *call)
{
    struct place estimate;
    if (call->in_batch || command_option(call, OPTION_JSON) ||
        !db_estimate_place(call->db, call->text, &estimate))
        return;
    error_format(&call->err, ERROR_NOT_FOUND, "%s\n  \"locate\" estimates where it would be",
                 call->err.message);
}

struct showing {
    struct call *call;
    struct system_listing systems;
};

static bool add_system(struct showing *showing, const struct system *system)
{
    if (showing->systems.listing.rows == 0 && !showing->call->in_batch)
        command_note_reading(showing->call, showing->call->text,
                             &(struct place){.kind = PLACE_STORED, .system = *system});
    return system_listing_add(&showing->systems, system);
}

static bool add_visited(struct showing *showing)
{
    const struct call *call = showing->call;
    struct error ignored;
    struct history *history = history_options_load(call->arguments, call->db, NULL, &ignored);
    struct place place;
    bool found = visited_places_find(history, call->db, call->text, &place);
    history_release(history);
    if (found)
        add_system(showing, &place.system);
    return found;
}

static bool add_from_stations(struct showing *showing)
{
    struct place place;
    if (!station_places_find(NULL, showing->call->db, showing->call->text, &place))
        return false;
    add_system(showing, &place.system);
    return true;
}

static bool has_words_after_name(const struct call *call, const struct system *system)
{
    struct name_reading reading;
    return !text_equal_folded(call->text, system->name) &&
           db_read_name(call->db, call->text, &reading) && *reading.rest;
}

static bool add_stored(void *context, const struct system *system)
{
    struct showing *showing = context;
    /* A station's whole name counts for more than a system's name at its start. */
    bool may_be_station = showing->systems.listing.rows == 0 && open_layers_stations() &&
                          has_words_after_name(showing->call, system);
    if (may_be_station && add_from_stations(showing))
        return false;
    return add_system(showing, system);
}

static bool add_matches(struct showing *showing)
{
    struct call *call = showing->call;
    if (db_each_match(call->db, call->text, add_stored, showing, &call->err))
        return true;
    if (call->err.kind != ERROR_NOT_FOUND)
        return false;
    if (add_visited(showing) || add_from_stations(showing))
        return true;
    station_places_explain(NULL, call->db, call->text, &call->err);
    return false;
}

static bool run_show(struct call *call)
{
    if (is_ship_place(call->text))
        return show_ship_place(call);
    struct showing showing;
    showing.call = call;
    system_listing_begin_detailed(&showing.systems, call->printer);
    /* Finding nothing is an error here, whose message suggests similar names. */
    bool ok = add_matches(&showing);
    listing_end(&showing.systems.listing);
    if (!ok && call->err.kind == ERROR_NOT_FOUND)
        point_to_locate(call);
    return ok;
}

const struct command command_show = {
    .name = "show",
    .usage = "PLACE",
    .summary = "list the systems with that name, id64 or position",
    .least_words = 1,
    .most_words = ANY_WORDS,
    .options = OPTION_LIST(OPTIONS_OF_THE_JOURNAL),
    .kind = COMMAND_QUERY,
    .run = run_show,
};
