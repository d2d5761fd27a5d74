#include "ui/cli/command.h"

#include "data-build/generate/demo.h"
#include "data-build/job/resources.h"
#include "data-build/work/pipeline.h"
#include "src/base/text.h"
#include "src/layer/layer.h"
#include "src/platform/platform.h"
#include "ui/app/history_options.h"
#include "ui/app/population.h"
#include "ui/cli/build_log.h"
#include "ui/cli/open_layers.h"
#include "ui/cli/system_columns.h"
#include "ui/cli/unlisted_rows.h"

#include <time.h>

#include <math.h>
#include <stdlib.h>

#define MEMORY_MOST_MIB (1U << 24) /* 16 TiB, far from overflowing a size in bytes */

bool command_read_limit(struct call *call, uint64_t *limit)
{
    return arguments_unsigned(call->arguments, OPTION_LIMIT, 1, UINT64_MAX, limit, &call->err);
}

static bool read_visits(struct call *call, struct db_filter *filter)
{
    enum visit_filter visits = VISITS_ANY;
    if (!history_options_read_visits(call->arguments, &visits, &call->err))
        return false;
    if (visits == VISITS_ANY)
        return true;
    call->history = history_options_need(call->arguments, call->db, &call->err);
    if (!call->history)
        return false;
    db_filter_add(filter, history_condition(call->history, visits));
    return true;
}

static bool read_region(struct call *call, struct db_filter *filter)
{
    const char *name = command_option(call, OPTION_REGION);
    if (!name)
        return true;
    const struct region_map *regions = open_layers_need_regions(&call->err);
    unsigned region;
    if (!regions || !region_find(regions, name, &region, &call->err))
        return false;
    db_filter_add(filter, region_condition(regions, region));
    return true;
}

static bool read_population(struct call *call, struct db_filter *filter)
{
    enum population_filter population = POPULATION_ANY;
    if (!population_read(call->arguments, &population, &call->err))
        return false;
    if (population == POPULATION_ANY)
        return true;
    const struct stations *stations = open_layers_need_stations(&call->err);
    if (!stations)
        return false;
    db_filter_add(filter, population_condition(stations, population));
    return true;
}

bool command_read_filter(struct call *call, struct db_filter *filter)
{
    const char *classes = command_option(call, OPTION_CLASS);
    *filter = db_filter_all;
    if (!read_region(call, filter))
        return false;
    if (!read_population(call, filter))
        return false;
    if (!read_visits(call, filter))
        return false;
    if (!classes)
        return true;
    return class_set_parse(classes, &filter->classes, &call->err);
}

bool command_read_memory(struct call *call, uint64_t *bytes)
{
    uint64_t mib = MEMORY_DEFAULT_MIB;
    if (!arguments_unsigned(call->arguments, OPTION_MEMORY, MEMORY_LEAST_MIB, MEMORY_MOST_MIB, &mib,
                            &call->err))
        return false;
    *bytes = mib * MIB;
    return true;
}

bool command_build_options(struct call *call, struct build_options *options, struct path *cache)
{
    uint64_t memory;
    if (!command_read_memory(call, &memory))
        return false;
    uint64_t cores = platform_core_count();
    uint64_t threads = MIN(cores, PIPELINE_THREADS_MAX);
    if (!arguments_unsigned(call->arguments, OPTION_THREADS, 1, PIPELINE_THREADS_MAX, &threads,
                            &call->err))
        return false;

    const char *named_cache = command_option(call, OPTION_CACHE);
    *cache = named_cache ? path_format("%s", named_cache) : path_xdg("XDG_CACHE_HOME", ".cache");
    *options = (struct build_options){
        .source = "",
        .database = call->folder,
        .cache = cache->text,
        .memory = memory,
        .threads = (unsigned)threads,
        .keep_download = command_option(call, OPTION_KEEP_DOWNLOAD) != NULL,
        .force = command_option(call, OPTION_FORCE) != NULL,
        .made_up = command_option(call, OPTION_DEMO) != NULL,
    };
    return true;
}

static struct path data_folder(const char *name)
{
    return path_join(path_xdg("XDG_DATA_HOME", ".local/share").text, name);
}

struct path command_demo_folder(void)
{
    return data_folder("demo");
}

struct path command_database_folder(const struct arguments *arguments)
{
    if (arguments->value[OPTION_DEMO])
        return command_demo_folder();
    const char *folder = arguments->value[OPTION_DB];
    if (!folder)
        folder = getenv("STARHOP_DB");
    if (folder && *folder)
        return path_format("%s", folder);
    return data_folder("systems");
}

static bool build_demo(struct call *call)
{
    struct build_options options;
    struct path cache;
    if (!command_build_options(call, &options, &cache))
        return false;
    struct build_result result;
    if (!build_log_run(&options, &result, &call->err))
        return false;
    build_log_summary(&options, &result);
    return true;
}

void command_complete_demo(struct call *call)
{
    if (!db_info(call->db)->made_up || layer_stamp(call->folder, LAYER_STATIONS))
        return;
    struct build_options options;
    struct path cache;
    struct error ignored; /* the demo works without them */
    if (command_build_options(call, &options, &cache))
        demo_add_stations(&options, &ignored);
}

bool command_open_database(struct call *call)
{
    call->db = db_open(call->folder, &call->err);
    if (call->db) {
        command_complete_demo(call);
        return true;
    }
    if (!command_option(call, OPTION_DEMO) || !build_demo(call))
        return false;
    call->db = db_open(call->folder, &call->err);
    return call->db != NULL;
}

void command_end_listing(struct call *call, struct listing *listing)
{
    listing_end(listing);
    call->found_nothing = listing->rows == 0;
    if (call->found_nothing && call->printer->format == FORMAT_TABLE)
        say("no systems found");
}

static void warn_if_partial(const struct call *call, const char *consequence)
{
    /* The edge of a dump of one region is not known, so only a failed query mentions it. */
    const struct db_info *info = db_info(call->db);
    if (!db_info_has_known_limits(info))
        return;
    struct string description = {0};
    db_info_describe_partial(info, &description);
    say("warning: %s; %s", consequence, string_text(&description));
    string_free(&description);
}

void command_check_scope(const struct call *call, struct position centre, double radius,
                         const struct db_filter *filter)
{
    const struct db_info *info = db_info(call->db);
    bool has_neutron_only = info->scope.neutron_only || info->part == PART_NEUTRON;
    bool has_all_wanted =
        has_neutron_only ? filter->classes == CLASS_BIT(STAR_N) : info->part == PART_NONE;
    if (!scope_covers(&info->scope, centre, radius))
        warn_if_partial(call,
                        "this reaches past the region that was built, so systems may be missing");
    else if (!has_all_wanted)
        command_check_whole_galaxy(call);
    if (info->lacks_classes && filter->classes != CLASS_ALL)
        say("warning: the database's source has no star classes, so --class misses most systems");
}

void command_check_whole_galaxy(const struct call *call)
{
    warn_if_partial(call, "systems may be missing");
}

void command_check_plot(const struct call *call, const struct plot_rules *rules,
                        const struct plot_result *result)
{
    const struct db_info *info = db_info(call->db);
    bool needs_classes = rules->departure || rules->scoop_every || rules->ship.neutron_boost ||
                         rules->ship.dwarf_boost;
    if (result->reaches_past_scope && plot_has_route(result))
        warn_if_partial(call, "there may be a better route");
    if (info->lacks_classes && needs_classes)
        say("warning: the database's source has no star classes, so the plot knows of few stars to "
            "scoop or supercharge at");
    if (info->lacks_permits && !rules->permits && plot_has_route(result))
        say("warning: the database's source does not flag permits, so the route keeps out of only "
            "those that starhop lists itself");
}

/* False unless the text is taken for the name of a station or carrier. */
static bool note_station(const char *text, const struct place *found)
{
    const struct stations *stations = open_layers_stations();
    if (!stations || !found)
        return false;
    struct station_hits hits = {0};
    stations_search(stations, text, MATCH_WHOLE, &(struct station_query){.limit = 1}, &hits);
    struct station_hit hit = hits.count ? hits.items[0] : (struct station_hit){0};
    vector_free(&hits);
    if (!hit.station.name || hit.system.id64 != found->system.id64)
        return false;

    struct string age = {0};
    if (hit.station.is_carrier) {
        string_add(&age, ", a carrier ");
        station_add_age(&age, &hit.station, time(NULL));
    }
    say("taking \"%s\" to mean %s, the system of %s%s%s", text, found->system.name,
        hit.station.name, string_text(&age),
        station_is_stale(&hit.station, time(NULL)) ? " that may have left" : "");
    string_free(&age);
    return true;
}

void command_note_reading(const struct call *call, const char *text, const struct place *found)
{
    if (call->in_batch)
        return;
    if (found && (found->kind == PLACE_POINT || text_equal_folded(text, found->system.name)))
        return;
    struct name_reading reading;
    bool is_read = db_read_name(call->db, text, &reading);
    bool is_whole = is_read && !*reading.rest;
    if ((!is_whole && note_station(text, found)) || !is_read)
        return;
    if (reading.by_id || *reading.rest)
        say("taking \"%s\" to mean %s", text, reading.by_id ? reading.system.name : reading.name);
}

bool command_list_near(struct call *call, const struct near_query *query)
{
    const struct sphere *sphere = &query->sphere;
    const struct history *visited = command_option(call, OPTION_VISITED) ? call->history : NULL;
    struct system_listing systems;
    system_listing_begin(&systems, call->printer, &sphere->centre, query->limit);
    if (!unlisted_rows_near(&systems, call->db, visited, query)) {
        listing_end(&systems.listing);
        return error_memory(&call->err);
    }
    /* Without a radius, the query reached as far as the last system that it found, or
     * everywhere if it found too few. */
    bool has_radius = sphere->max2 != UINT64_MAX;
    double radius = systems.listing.rows < query->limit ? INFINITY : systems.last_distance;
    if (has_radius)
        radius = distance2_to_ly(sphere->max2);
    command_check_scope(call, sphere->centre, radius, &sphere->filter);
    command_end_listing(call, &systems.listing);
    return true;
}

enum status command_report_error(struct printer *printer, bool in_batch, const struct error *err)
{
    bool is_json = printer->format == FORMAT_JSON;
    bool not_found = err->kind == ERROR_NOT_FOUND;
    struct json_writer json = {.out = &printer->text};
    if (is_json && not_found) {
        json_open_array(&json, NULL);
        json_close_array(&json);
        json_end_line(&json);
    } else if (is_json && in_batch) {
        json_open_object(&json, NULL);
        json_write_string(&json, "error", err->message);
        json_close_object(&json);
        json_end_line(&json);
    }
    /* In a batch, that line of JSON is the whole report. */
    if (!is_json || !in_batch) {
        printer_flush(printer);
        say("%s", err->message);
    }
    return not_found ? STATUS_NOT_FOUND : STATUS_ERROR;
}
