#include "ui/explorer/explorer.h"

#include "src/base/clock.h"
#include "src/base/number.h"
#include "src/route/files/route_file.h"
#include "ui/explorer/actions/copy.h"
#include "ui/explorer/actions/estimates.h"
#include "ui/explorer/actions/follow.h"
#include "ui/explorer/actions/places.h"
#include "ui/explorer/actions/plot_route.h"
#include "ui/explorer/actions/tour.h"
#include "ui/explorer/actions/visits.h"
#include "ui/explorer/screen.h"

#define SECONDS_BETWEEN_DATABASE_CHECKS 1.0
#define FIRST_JOURNAL_SECONDS 1.0 /* how long the first frame waits for the ship's position */
#define TURN_PAUSE_SECONDS 0.6    /* longer than a held key waits before it repeats */
/* After an update the selection keeps its row up to this one; farther would take long to fetch. */
#define KEPT_ROW_MAX 10000

/* The session's places may be from older data. */
static void refresh_places(struct session *session, const struct database *db)
{
    db_refresh_place(db, &session->centre, NULL);
    if (session->has_target)
        db_refresh_place(db, &session->target, NULL);
    route_refresh(&session->route, db);
}

/* No task may be reading the old ones. */
static void load_layers(struct explorer *explorer)
{
    struct station_layer *layer = &explorer->station_layer;
    station_layer_load(layer, explorer->db);
    if (!layer->stations && layer->problem.kind != ERROR_NOT_FOUND)
        message_set_error(&explorer->message, &layer->problem);
    voyage_forget(&explorer->voyage);

    struct geography *geography = &explorer->geography;
    geography_load_regions(geography, explorer->db);
    if (!geography->regions && geography->problem.kind != ERROR_NOT_FOUND)
        message_set_error(&explorer->message, &geography->problem);
}

struct explorer *explorer_create(struct database *db, const char *journal, const char *commander)
{
    struct explorer *explorer = calloc(1, sizeof *explorer);
    if (!explorer) {
        db_close(db);
        return NULL;
    }
    bool made_up = db_info(db)->made_up;
    explorer->db = db;
    explorer->next_database_check = clock_now() + SECONDS_BETWEEN_DATABASE_CHECKS;
    explorer_resize(explorer, 80, 24);
    selection_focus(&explorer->selection, VIEW_LIST);
    follower_init(&explorer->follower, journal, commander, made_up);
    history_reader_init(&explorer->history_reader);
    plotting_init(&explorer->plotting);

    struct error err;
    if (!saver_open(&explorer->saver, &explorer->session, made_up, &err))
        message_set_error(&explorer->message, &err);
    refresh_places(&explorer->session, db);
    load_layers(explorer);
    explorer_update_voyage(explorer);
    return explorer;
}

/* Ends the tasks that read the database, and drops all that refers to its rows. */
static void release_database(struct explorer *explorer)
{
    plotting_stop(&explorer->plotting);
    list_free(&explorer->list);
    map_free(&explorer->map);
    history_reader_stop(&explorer->history_reader);
    geography_release_database(&explorer->geography);
    explorer->next_jump = (struct stranding){0};
    explorer->selected_jump = (struct stranding){0};
    db_close(explorer->db);
    explorer->db = NULL;
}

void explorer_destroy(struct explorer *explorer)
{
    overlay_close(&explorer->overlay);
    screen_change_overlay(explorer);
    release_database(explorer);
    touring_stop(&explorer->touring);
    clipboard_free(&explorer->clipboard);
    follower_stop(&explorer->follower);
    history_reader_free(&explorer->history_reader);
    saver_close(&explorer->saver, &explorer->session);
    plotting_free(&explorer->plotting);
    geography_free(&explorer->geography);
    station_layer_free(&explorer->station_layer);
    voyage_free(&explorer->voyage);
    undo_free(&explorer->undo);
    session_free(&explorer->session);
    free(explorer);
}

void explorer_begin(struct explorer *explorer, const struct place *place)
{
    if (place)
        go_to(explorer, place);
    follow_ship(explorer, FIRST_JOURNAL_SECONDS);
    if (!explorer->session.has_centre)
        overlay_open(&explorer->overlay, VIEW_SEARCH, "");
    screen_change_overlay(explorer);
}

void explorer_resize(struct explorer *explorer, int columns, int rows)
{
    explorer->columns = columns;
    explorer->rows = rows;
}

/* The list and the map can start again on a new database, but these would lose their work. */
static bool database_is_needed(const struct explorer *explorer)
{
    if (plotting_is_running(&explorer->plotting))
        return true;
    const struct view *view = screen_active_view(explorer);
    return view->uses_database && view->uses_database(explorer->overlay.state);
}

/* Returns whether one had changed. */
static bool check_layers(struct explorer *explorer)
{
    if (!geography_regions_are_outdated(&explorer->geography, explorer->db) &&
        !station_layer_is_outdated(&explorer->station_layer, explorer->db))
        return false;
    uint64_t selected = explorer->list.selected;
    list_free(&explorer->list);
    map_free(&explorer->map);
    load_layers(explorer);
    explorer_arrange(explorer);
    explorer->list.selected = MIN(selected, KEPT_ROW_MAX);
    return true;
}

bool explorer_check_database(struct explorer *explorer)
{
    explorer->next_database_check = clock_now() + SECONDS_BETWEEN_DATABASE_CHECKS;
    if (database_is_needed(explorer))
        return false;
    bool has_new_layer = check_layers(explorer);
    if (!db_is_outdated(explorer->db))
        return has_new_layer;
    struct error err;
    struct database *db = db_open(db_folder(explorer->db), &err);
    if (!db) {
        message_set_error(&explorer->message, &err);
        return true;
    }
    uint64_t selected = explorer->list.selected;
    release_database(explorer);
    explorer->db = db;
    refresh_places(&explorer->session, db);
    replace_estimates(explorer);
    explorer_arrange(explorer);
    explorer->list.selected = MIN(selected, KEPT_ROW_MAX);
    message_set(&explorer->message, SEVERITY_GOOD, "the database was updated: now %s systems",
                number_grouped(db_info(db)->systems).text);
    return true;
}

/* A key that is held would otherwise save the angle, and sync the disk, in every frame. */
static bool is_still_turning(const struct explorer *explorer)
{
    double turned_at = explorer->map.turned_at;
    return turned_at >= explorer->last_input && clock_now() < turned_at + TURN_PAUSE_SECONDS;
}

static bool has_something_to_save(const struct explorer *explorer)
{
    if (is_still_turning(explorer))
        return false;
    return explorer->map.turned_at > 0 || saver_file_has_changed(&explorer->saver);
}

bool explorer_poll(struct explorer *explorer)
{
    clipboard_reap(&explorer->clipboard);
    bool has_news = has_something_to_save(explorer);
    if (clock_now() >= explorer->next_database_check)
        has_news |= explorer_check_database(explorer);
    has_news |= follow_ship(explorer, 0);
    return has_news;
}

static bool update_map(struct explorer *explorer, const struct picture_request *request,
                       double seconds)
{
    if (request->camera.columns <= 0 || request->camera.rows <= 0)
        return true;
    return map_update(&explorer->map, explorer->db, request, seconds);
}

static bool update_active_view(struct explorer *explorer, double seconds)
{
    const struct view *view = screen_active_view(explorer);
    if (!view->update)
        return true;
    return view->update(explorer, explorer->overlay.state, seconds);
}

/* Starts every task before waiting for any, so that they run side by side. */
static bool update_views(struct explorer *explorer, double deadline)
{
    struct picture_request request = explorer_picture_request(explorer);
    list_update(&explorer->list, explorer->layout.list_rows.height, 0);
    update_map(explorer, &request, 0);

    bool has_view = update_active_view(explorer, deadline - clock_now());
    bool has_rows = explorer_await_rows(explorer, deadline);
    bool has_counts = list_await_counts(&explorer->list, deadline - clock_now());
    bool has_map = update_map(explorer, &request, deadline - clock_now());
    /* Last, and not waited for, so that they never hold up a frame. */
    geography_update_landmarks(&explorer->geography, explorer->db, 0);
    return has_view && has_rows && has_counts && has_map;
}

bool explorer_update(struct explorer *explorer, double seconds)
{
    double deadline = clock_now() + seconds;
    explorer_poll(explorer);
    update_plot(explorer);
    update_history(explorer);
    update_tour(explorer, 0);
    screen_change_overlay(explorer);
    explorer_arrange(explorer);
    bool complete = update_views(explorer, deadline);
    explorer_check_selected_jump(explorer);
    update_copy(explorer, deadline - clock_now());

    struct error err;
    if (!db_check(explorer->db, &err))
        message_set_error(&explorer->message, &err);
    if (explorer_stations(explorer) && !stations_check(explorer_stations(explorer), &err))
        message_set_error(&explorer->message, &err);
    return complete;
}

void explorer_save(struct explorer *explorer)
{
    if (is_still_turning(explorer))
        return;
    explorer->map.turned_at = 0;
    struct error err;
    if (!saver_update(&explorer->saver, &explorer->session, &err))
        message_set_error(&explorer->message, &err);
}
