#include "ui/cli/route_input.h"

#include "src/base/text.h"
#include "src/route/files/route_file.h"
#include "ui/app/lookup.h"
#include "ui/cli/route_output.h"
#include "ui/cli/ship_facts.h"

bool route_input_file(struct call *call, struct route *route)
{
    const char *path = call->words[0];
    const char *ship = command_option(call, OPTION_SHIP);
    if (ship && strcmp(ship, "-") == 0 && strcmp(path, "-") == 0)
        return error_set(&call->err, "the route and the ship cannot both come from standard input");
    struct string bytes = {0};
    struct string warnings = {0};
    bool ok = file_read_argument(path, ROUTE_FILE_SIZE_MAX, &bytes, &call->err);
    if (!ok)
        call->err.kind = ERROR_FAILED; /* a missing file is a mistake, and not an empty answer */
    else if (!route_load_bytes(bytes.data, bytes.size, call->db, route, &warnings, &call->err))
        ok = error_set(&call->err, "%s: %s", file_argument_name(path), call->err.message);
    const struct lookup lookup = {.db = call->db, .arguments = call->arguments};
    if (ok)
        lookup_complete_route(&lookup, route);
    for (const char *line = string_text(&warnings); *line; line = text_next_line(line))
        say("warning: %.*s", (int)strcspn(line, "\n"), line);
    string_free(&bytes);
    string_free(&warnings);
    return ok;
}

bool route_input_has_vessel(const struct call *call)
{
    const enum option *list =
        OPTION_LIST(OPTIONS_OF_A_PLOT, OPTIONS_OF_A_TANK, OPTIONS_OF_A_CARRIER, OPTION_PERMIT);
    for (unsigned i = 0; i < call->arguments->option_count; i++)
        if (option_is_in(call->arguments->options[i], list))
            return true;
    return false;
}

static bool read_ship(struct call *call, struct ship_options *ship)
{
    const char *path = command_option(call, OPTION_SHIP);
    if (call->in_batch && path && strcmp(path, "-") == 0)
        return error_set(&call->err, "in a batch, --ship takes a file: the input is the queries");
    if (ship_options_read(ship, call->arguments, call->db, &call->err))
        return true;
    if (call->err.kind != ERROR_NOT_FOUND)
        return false;
    return error_set(&call->err,
                     "a route needs a ship or a jump range: give --ship FILE or "
                     "--range LY. The journal gives none: %s",
                     call->err.message);
}

/* A carrier can do without the journal, unless the player named one. */
static bool read_carriers_journal(struct call *call, struct ship_options *ship)
{
    if (command_option(call, OPTION_USED) && command_option(call, OPTION_TRITIUM))
        return true;
    ship->has_commander = ship_options_read_commander(&ship->commander, call->arguments, call->db,
                                                      &ship->warning, &call->err);
    return ship->has_commander ||
           (!command_option(call, OPTION_JOURNAL) && !command_option(call, OPTION_COMMANDER));
}

bool route_input_kind(struct call *call, struct route_input *input, enum route_kind usual)
{
    input->options.kind = usual;
    if (!route_options_choose_kind(call->arguments, &input->options.kind, &call->err))
        return false;
    return input->options.kind != ROUTE_CARRIER || read_carriers_journal(call, &input->ship);
}

bool route_input_place(struct call *call, struct route_input *input, const char *text,
                       struct place *place)
{
    if (!ship_options_find_place(&input->ship, call->arguments, call->db, text, place, &call->err))
        return false;
    command_note_reading(call, text, place);
    command_note_estimate(call, place);
    return true;
}

/* Reads the journal if a --via or --avoid is the ship's position. */
static bool find_ship_if_named(struct call *call, struct route_input *input)
{
    struct place place;
    for (unsigned i = 0; i < call->arguments->repeat_count; i++)
        if (is_ship_place(call->arguments->repeats[i].value))
            return route_input_place(call, input, ".", &place);
    return true;
}

/* A boost that the journal's ship holds is spent on its next jump, so it is of no use elsewhere. */
static struct departure departure_from(const struct call *call, const struct ship_options *ship,
                                       const struct place *from)
{
    struct departure departure = ship->departure;
    const struct commander *commander = &ship->commander;
    bool is_there = commander->has_place && place_same(&commander->place, from);
    if (!is_there && !command_option(call, OPTION_SUPERCHARGED))
        departure.load.boost = 1;
    return departure;
}

static bool read_options(struct call *call, struct route_input *input, const struct place *places,
                         size_t count)
{
    struct ship_options *ship = &input->ship;
    struct route_options *options = &input->options;
    if (!find_ship_if_named(call, input))
        return false;
    if (options->kind == ROUTE_SHIP && !read_ship(call, ship))
        return false;
    options->departure = departure_from(call, ship, &places[0]);
    options->commander = ship->has_commander ? &ship->commander : NULL;
    return route_options_read_places(options, call->db, call->arguments, places, count, &call->err);
}

static bool fuel_is_guessed(const struct call *call, const struct route_input *input)
{
    if (input->options.kind != ROUTE_SHIP)
        return false;
    if (command_option(call, OPTION_SHIP) || command_option(call, OPTION_FUEL))
        return false;
    return !input->ship.commander.fuel_known;
}

bool route_input_options(struct call *call, struct route_input *input, const struct place *places,
                         size_t count)
{
    bool ok = read_options(call, input, places, count);
    if (call->in_batch)
        return ok;
    if (*input->ship.warning.message)
        say("warning: %s", input->ship.warning.message);
    if (ok && fuel_is_guessed(call, input))
        say("warning: the journal does not say what is in the tank, so it is taken to hold %g t; "
            "if it has less, give --fuel",
            input->options.departure.load.fuel);
    say_notes(&input->options.notes);
    return ok;
}
