#include "ui/completion/names.h"

#include "src/base/number.h"
#include "src/base/text.h"
#include "src/db/db.h"
#include "src/layer/regions.h"
#include "src/layer/stations.h"

#define SYSTEM_OFFERS_MAX 200

static void offer_completion(struct offers *offers, const struct completion *completion)
{
    char text[SYSTEM_NAME_MAX + 1];
    text_copy(text, completion->size + 1, completion->first.name);
    struct string description = {0};
    if (completion->count > 1)
        string_printf(&description, "%s systems", number_grouped(completion->count).text);
    offers_add(offers, text, string_text(&description));
    string_free(&description);
}

/* A shell inserts what all offers share, and the first 200 may share more than the rest: after
 * "HIP " they all go on with a 1. So this adds the later one that parts from them soonest. */
static void offer_one_that_differs(struct offers *offers, const struct database *db,
                                   const char *prefix, const struct completion *last)
{
    struct completion start = *last;
    for (start.size = 1; start.size <= last->size; start.size++) {
        struct completion other;
        if (db_next_completion(db, prefix, &start, &other)) {
            offer_completion(offers, &other);
            return;
        }
    }
}

static void offer_completions(struct offers *offers, const struct database *db, const char *prefix)
{
    struct completion completion;
    for (unsigned count = 0; count < SYSTEM_OFFERS_MAX; count++) {
        if (!db_next_completion(db, prefix, count ? &completion : NULL, &completion))
            return;
        offer_completion(offers, &completion);
    }
    offer_one_that_differs(offers, db, prefix, &completion);
}

/* fish ends the argument after a lone offer, also if that is half a name. So "col 28" does not get
 * "Col 285 Sector ", but the ways to go on from there, of which the shell inserts just as much. */
static void extend_to_a_choice(const struct database *db, struct string *prefix)
{
    struct completion first, second;
    if (!db_next_completion(db, string_text(prefix), NULL, &first) || completion_is_whole(&first))
        return;
    if (!db_next_completion(db, string_text(prefix), &first, &second))
        string_set(prefix, "%.*s", (int)first.size, first.first.name);
}

/* All of them or none, since a shell inserts what the offers share. */
static void offer_stations(struct offers *offers, const char *folder, const char *prefix)
{
    struct error ignored;
    struct stations *stations = stations_open(folder, &ignored);
    struct station_hits hits = {0};
    const struct station_query query = {.limit = SYSTEM_OFFERS_MAX + 1};
    if (stations)
        stations_complete(stations, prefix, &query, &hits);
    const char *previous = "";
    for (size_t i = 0; hits.count <= SYSTEM_OFFERS_MAX && i < hits.count; i++) {
        const struct station *station = &hits.items[i].station;
        bool by_name =
            text_starts_folded(station->name, strlen(station->name), prefix, strlen(prefix));
        const char *name = by_name ? station->name : station->carrier_name;
        if (!text_equal_folded(name, previous))
            offers_add(offers, name, station->is_carrier ? "carrier" : "station");
        previous = name;
    }
    vector_free(&hits);
    stations_close(stations);
}

void offer_systems(struct offers *offers, const char *folder)
{
    struct string prefix = {0};
    offers_add_typed(offers, &prefix);
    struct error ignored;
    struct database *db = prefix.size ? db_open(folder, &ignored) : NULL;
    if (db) {
        extend_to_a_choice(db, &prefix);
        offer_completions(offers, db, string_text(&prefix));
        if (offers->count == 0)
            offer_stations(offers, folder, string_text(&prefix));
    }
    db_close(db);
    string_free(&prefix);
}

void offer_landmarks(struct offers *offers, const char *folder)
{
    struct error ignored;
    struct database *db = db_open(folder, &ignored);
    struct landmark_list landmarks = {0};
    if (db)
        db_landmarks(db, "", NULL, &landmarks);
    for (size_t i = 0; i < landmarks.count; i++)
        if (!landmarks.items[i].is_system)
            offers_add_if_begun(offers, landmarks.items[i].name, "");
    vector_free(&landmarks);
    db_close(db);
}

void offer_regions(struct offers *offers, const char *folder)
{
    struct error ignored;
    struct region_map *map = region_map_open(folder, &ignored);
    for (unsigned region = 1; map && region <= region_count(map); region++)
        offers_add_if_begun(offers, region_name(map, region), "");
    region_map_free(map);
}
