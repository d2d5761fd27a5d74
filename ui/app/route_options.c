#include "ui/app/route_options.h"

#include "src/base/number.h"
#include "src/base/text.h"
#include "src/galaxy/permit.h"
#include "src/route/sweep/crew.h"
#include "ui/app/lookup.h"
#include "ui/app/permits.h"
#include "ui/app/route_geography.h"
#include "ui/app/ship_options.h"

#include <math.h>

/* `reason` follows the name of the first option of the list that was given. */
static bool refuse_options(const struct arguments *arguments, const enum option *list,
                           const char *reason, struct error *err)
{
    for (unsigned i = 0; i < arguments->option_count; i++)
        if (option_is_in(arguments->options[i], list))
            return error_set(err, "--%s %s", option_table[arguments->options[i]].name, reason);
    return true;
}

bool route_options_choose_kind(const struct arguments *arguments, enum route_kind *kind,
                               struct error *err)
{
    if (arguments->value[OPTION_CARRIER])
        *kind = ROUTE_CARRIER;
    else if (arguments->value[OPTION_RANGE])
        *kind = ROUTE_FIXED_RANGE;
    else if (arguments->value[OPTION_SHIP])
        *kind = ROUTE_SHIP;

    if (*kind == ROUTE_CARRIER) {
        if (!refuse_options(arguments, OPTION_LIST(OPTION_PERMIT, OPTION_PERMITS),
                            "does not go with --carrier: permit systems are closed to carriers",
                            err))
            return false;
        return refuse_options(arguments,
                              OPTION_LIST(OPTIONS_OF_A_TANK, OPTION_RANGE, OPTION_NEUTRON,
                                          OPTION_DWARFS, OPTION_SCOOP_EVERY),
                              "is for ships, and does not go with --carrier", err);
    }
    if (!refuse_options(arguments, OPTION_LIST(OPTION_USED, OPTION_TRITIUM), "needs --carrier",
                        err))
        return false;
    if (*kind == ROUTE_SHIP)
        return true;
    return refuse_options(arguments, OPTION_LIST(OPTIONS_OF_A_TANK),
                          "does not go with a fixed --range, which plots without a ship or fuel",
                          err);
}

/* `value` is that of --neutron: NULL if it was not given, and "" if it has no value. */
static bool read_neutron_boost(struct fixed_range *ship, const char *value, struct error *err)
{
    if (!value)
        return true;
    if (!*value)
        ship->neutron_boost = MAX(ship->neutron_boost, USUAL_NEUTRON_BOOST);
    else if (strcmp(value, "4") == 0)
        ship->neutron_boost = 4;
    else if (strcmp(value, "6") == 0)
        ship->neutron_boost = 6;
    else
        return error_set(err, "--neutron is 4 or 6, not \"%s\"", value);
    return true;
}

static bool read_fixed_range(struct fixed_range *ship, const struct arguments *arguments,
                             struct error *err)
{
    if (!arguments_ly(arguments, OPTION_RANGE, &ship->range, err))
        return false;
    if (ship->range <= 0)
        return error_set(err, "a route needs the ship's jump range, more than 0: give --range LY");
    if (arguments->value[OPTION_DWARFS])
        ship->dwarf_boost = true;
    return read_neutron_boost(ship, arguments->value[OPTION_NEUTRON], err);
}

/* `value` is GRADE or GRADE:COUNT, or NULL. */
static bool read_injections(struct plot_rules *rules, const char *value, struct error *err)
{
    if (!value)
        return true;
    char grade[16];
    size_t size = strcspn(value, ":");
    text_copy(grade, MIN(sizeof grade, size + 1), value);
    rules->injection = injection_from_name(grade);
    if (rules->injection == INJECTION_NONE)
        return error_set(err, "--inject is basic, standard or premium, not \"%.*s\"", (int)size,
                         value);
    uint64_t count = ROUTE_STOPS_MAX;
    const char *digits = value + size + 1;
    if (value[size] && !number_parse_unsigned(digits, strlen(digits), &count))
        return error_set(err, "--inject takes a whole number after the colon, not \"%s\"", digits);
    rules->injection_count = (unsigned)MIN(count, ROUTE_STOPS_MAX);
    if (count == 0)
        rules->injection = INJECTION_NONE;
    return true;
}

static bool read_ship(struct route_options *options, const struct arguments *arguments,
                      struct error *err)
{
    struct plot_rules *rules = &options->request.rules;
    const struct ship *ship = &options->departure.ship;
    unsigned boost = (unsigned)ship->drive.neutron_boost;
    const char *neutron = arguments->value[OPTION_NEUTRON];
    if (!read_neutron_boost(&rules->ship, neutron, err))
        return false;
    if (neutron && *neutron && rules->ship.neutron_boost != boost)
        return error_set(err, "this ship's drive boosts %u times, not %s; give --neutron alone",
                         boost, neutron);
    if (rules->ship.neutron_boost)
        rules->ship.neutron_boost = boost;
    if (arguments->value[OPTION_DWARFS])
        rules->ship.dwarf_boost = true;
    rules->ship.range = ship_range_full(ship, options->departure.load.cargo);
    rules->departure = &options->departure;
    return read_injections(rules, arguments->value[OPTION_INJECT], err);
}

static bool check_carrier_load(const struct carrier_departure *departure, bool used_from_journal,
                               struct error *err)
{
    const struct carrier *carrier = &departure->carrier;
    if (carrier->used > carrier_capacity(carrier))
        return error_set(err, "--used is at most this carrier's capacity of %s t",
                         number_decimal(carrier_capacity(carrier), 0).text);
    if (departure->tritium != floor(departure->tritium))
        return error_set(err, "--tritium is a whole number of tonnes");
    if (departure->tritium > tritium_room(carrier))
        return error_set(
            err, "with %s t in use, at most %s t of tritium fit in tank and hold%s",
            number_decimal(carrier->used, 0).text, number_decimal(tritium_room(carrier), 0).text,
            used_from_journal ? "; the journal counts tritium as cargo, so give --used" : "");
    return true;
}

bool route_options_read_carrier(struct route_options *options, const struct arguments *arguments,
                                struct error *err)
{
    const char *type = arguments->value[OPTION_CARRIER];
    bool squadron = type && text_equal_folded(type, "squadron");
    if (type && *type && !squadron)
        return error_set(err, "--carrier stands alone or is --carrier=squadron, not \"%s\"", type);

    struct carrier_departure *departure = &options->carrier;
    *departure = (struct carrier_departure){.carrier.squadron = squadron,
                                            .may_load = !arguments->value[OPTION_TRITIUM]};
    const struct commander *commander = options->commander;
    const struct known_carrier *known = NULL;
    if (commander)
        known = squadron ? &commander->carriers.squadron : &commander->carriers.fleet;
    bool in_journal = known && known->is_known;
    options->assumed =
        "the carrier is taken to be empty; --used gives its crew and cargo in tonnes";
    if (in_journal) {
        departure->carrier.used = fmin(known->carrier.used, carrier_capacity(&known->carrier));
        departure->tritium = floor(fmin(known->tank, CARRIER_TANK));
        options->assumed = "the load is the journal's, which cannot tell tritium in the hold from "
                           "other cargo; --used and --tritium set them apart";
    }
    if (arguments->value[OPTION_USED])
        options->assumed = NULL;
    if (!arguments_tonnes(arguments, OPTION_USED, &departure->carrier.used, err) ||
        !arguments_tonnes(arguments, OPTION_TRITIUM, &departure->tritium, err))
        return false;
    return check_carrier_load(departure, in_journal && options->assumed, err);
}

static bool read_rules(struct route_options *options, const struct arguments *arguments,
                       struct error *err)
{
    struct plot_request *request = &options->request;
    struct plot_rules *rules = &request->rules;
    uint64_t every = 0;
    if (!arguments_unsigned(arguments, OPTION_SCOOP_EVERY, 1, PLOT_SCOOP_EVERY_MAX, &every, err))
        return false;
    rules->scoop_every = (unsigned)every;
    rules->permits = arguments->value[OPTION_PERMITS] != NULL;

    request->budget = PLOT_BUDGET_DEFAULT;
    if (!arguments_unsigned(arguments, OPTION_BUDGET, 1, UINT32_MAX, &request->budget, err))
        return false;
    uint64_t threads = 0;
    if (!arguments_unsigned(arguments, OPTION_THREADS, 1, CREW_MAX, &threads, err))
        return false;
    request->threads = (unsigned)threads;

    if (options->kind == ROUTE_FIXED_RANGE)
        return read_fixed_range(&rules->ship, arguments, err);
    if (options->kind == ROUTE_SHIP)
        return read_ship(options, arguments, err);
    *rules = (struct plot_rules){.ship.range = CARRIER_RANGE};
    return route_options_read_carrier(options, arguments, err);
}

static bool add_to_list(void *context, const struct system *system)
{
    struct place_list *places = context;
    return vector_push(places, (struct place){.kind = PLACE_STORED, .system = *system});
}

/* Takes one --via or --avoid. Of several systems with a name, all are avoided. */
static bool read_repeated_option(struct route_options *options, const struct lookup *lookup,
                                 const struct repeat *repeat, struct error *err)
{
    if (repeat->option != OPTION_VIA && repeat->option != OPTION_AVOID)
        return true;
    if (is_ship_place(repeat->value)) {
        const struct commander *commander = options->commander;
        if (!commander || !commander->has_place)
            return error_set(err, "\".\" is the ship's position, which is not known");
        struct place_list *list = repeat->option == OPTION_VIA ? &options->places : &options->avoid;
        vector_push(list, commander->place);
        return true;
    }
    if (repeat->option == OPTION_AVOID)
        return db_each_match(lookup->db, repeat->value, add_to_list, &options->avoid, err);
    struct place waypoint;
    if (!lookup_find(lookup, repeat->value, &waypoint, err))
        return false;
    vector_push(&options->places, waypoint);
    return true;
}

static bool check_waypoints(const struct route_options *options, struct error *err)
{
    for (size_t via = 1; via + 1 < options->places.count; via++) {
        const struct place *waypoint = &options->places.items[via];
        for (size_t i = 0; i < options->avoid.count; i++)
            if (place_same(waypoint, &options->avoid.items[i]))
                return error_set(err, "%s is both a waypoint and to be avoided",
                                 waypoint->system.name);
    }
    return true;
}

/* The plotter enters any place that it is asked for, but a carrier can only leave a closed one. */
static bool check_open_to_carriers(const struct place_list *places, struct error *err)
{
    for (size_t i = 1; i < places->count; i++) {
        const struct system *system = &places->items[i].system;
        if (place_same(&places->items[i], &places->items[i - 1]))
            continue;
        if (system_needs_permit(system))
            return error_as(err, ERROR_NOT_FOUND,
                            "there is no route: %s needs a permit, and so is closed to carriers",
                            system->name);
    }
    return true;
}

/* A plot for a bare range is not kept waiting for journals that nothing else has asked for. */
static bool takes_permits_from_history(const struct route_options *options,
                                       const struct arguments *arguments)
{
    if (options->kind != ROUTE_FIXED_RANGE)
        return options->kind == ROUTE_SHIP;
    return options->commander || arguments->value[OPTION_JOURNAL] ||
           arguments->value[OPTION_COMMANDER] || arguments->value[OPTION_VISITED] ||
           arguments->value[OPTION_UNVISITED];
}

static bool read_layers(struct route_options *options, const struct database *db,
                        const struct arguments *arguments, struct error *err)
{
    struct db_filter *stops = &options->request.rules.stops;
    const char *region = arguments->value[OPTION_REGION];
    if (region && !route_geography_keep_to_region(db, region, &options->regions, stops, err))
        return false;
    if (!route_stations_read_population(&options->stations, db, arguments, stops, err))
        return false;
    if (options->kind != ROUTE_SHIP)
        return true;
    return route_stations_read_docks(&options->stations, db, arguments, &options->departure,
                                     &options->notes, err);
}

bool route_options_read_places(struct route_options *options, const struct database *db,
                               const struct arguments *arguments, const struct place *places,
                               size_t count, struct error *err)
{
    struct plot_request *request = &options->request;
    if (!read_rules(options, arguments, err))
        return false;
    if (!read_layers(options, db, arguments, err))
        return false;

    vector_push(&options->places, places[0]);
    const struct lookup lookup = {.db = db, .arguments = arguments};
    for (unsigned i = 0; i < arguments->repeat_count; i++)
        if (!read_repeated_option(options, &lookup, &arguments->repeats[i], err))
            return false;
    vector_append(&options->places, places + 1, count - 1);
    if (options->places.failed || options->avoid.failed)
        return error_memory(err);

    route_geography_reach_landmarks(db, &options->places, &options->notes);
    request->places = options->places.items;
    request->place_count = options->places.count;
    request->rules.avoid = options->avoid.items;
    request->rules.avoid_count = options->avoid.count;
    if (!check_waypoints(options, err))
        return false;
    if (!route_history_read(&options->past, &request->rules, arguments, db,
                            takes_permits_from_history(options, arguments), err))
        return false;
    if (options->kind == ROUTE_CARRIER)
        return check_open_to_carriers(&options->places, err);

    if (!permits_read(&options->permitted, db, arguments, &options->notes, err))
        return false;
    request->rules.permitted = options->permitted.items;
    request->rules.permitted_count = options->permitted.count;
    return true;
}

bool route_options_read(struct route_options *options, const struct database *db,
                        const struct arguments *arguments, const struct place *from,
                        const struct place *to, struct error *err)
{
    const struct place ends[] = {*from, *to};
    return route_options_read_places(options, db, arguments, ends, COUNT_OF(ends), err);
}

void route_options_free(struct route_options *options)
{
    vector_free(&options->places);
    vector_free(&options->avoid);
    vector_free(&options->permitted);
    region_map_free(options->regions);
    options->regions = NULL;
    route_stations_free(&options->stations);
    history_release(options->past.history);
    options->past = (struct route_history){0};
    string_free(&options->notes);
}
