/* Stations and systems by name. The layer's names are offsets into its data, in the order of the
 * lower-cased texts there. Whose name one is follows from the row and the entry that it lies in. */
#include "src/layer/stations_file.h"

#include "src/base/text.h"

#define COMPARED_MAX 2000

/* The names that match a text, one after another. */
struct matches {
    const struct stations *stations;
    const char *text;
    size_t size;
    enum name_match match;
    uint32_t next, end; /* the names that are still to be looked at */
};

/* A damaged name reads as "". */
static const char *name_at(const struct stations *stations, uint32_t index)
{
    uint32_t offset = load32(stations->names + (size_t)index * sizeof offset);
    const uint8_t *end = stations->data + stations->data_size;
    if (offset < stations->data_size && skip_stored_text(stations->data + offset, end))
        return (const char *)stations->data + offset;
    stations_mark_damaged(stations);
    return "";
}

static struct matches find_matches(const struct stations *stations, const char *text, size_t size,
                                   enum name_match match)
{
    struct matches matches = {.stations = stations,
                              .text = text,
                              .size = size,
                              .match = match,
                              .end = stations->name_count};
    uint32_t end = stations->name_count;
    while (matches.next < end) {
        uint32_t middle = matches.next + (end - matches.next) / 2;
        const char *name = name_at(stations, middle);
        if (text_compare_folded(name, strlen(name), matches.text, matches.size) < 0)
            matches.next = middle + 1;
        else
            end = middle;
    }
    return matches;
}

static struct matches find_trimmed(const struct stations *stations, const char *text,
                                   enum name_match match)
{
    size_t size = strlen(text);
    text = text_trim(text, &size);
    return find_matches(stations, text, size, match);
}

/* NULL after the last. */
static const char *next_match(struct matches *matches)
{
    if (matches->size == 0 || matches->next == matches->end)
        return NULL;
    const char *name = name_at(matches->stations, matches->next++);
    size_t size = strlen(name);
    if (matches->match == MATCH_WHOLE && size != matches->size)
        return NULL;
    return text_starts_folded(name, size, matches->text, matches->size) ? name : NULL;
}

static bool read_row_around(const struct stations *stations, const char *name,
                            struct station_system *system, struct entry_cursor *cursor)
{
    size_t offset = (size_t)((const uint8_t *)name - stations->data);
    uint32_t row = 0;
    uint32_t end = stations->levels[0].count;
    while (end - row > 1) {
        uint32_t middle = row + (end - row) / 2;
        if (load32(stations_row(stations, middle) + ROW_DATA_AT) <= offset)
            row = middle;
        else
            end = middle;
    }
    return stations_read_row(stations, row, system, cursor);
}

/* False if it is a system's name. */
static bool read_hit(const struct stations *stations, const char *name,
                     const struct station_query *query, struct station_hit *hit)
{
    struct entry_cursor cursor;
    if (!read_row_around(stations, name, &hit->system, &cursor) || name == hit->system.name)
        return false;
    const uint8_t *entry;
    do
        entry = stations_next_entry(stations, &cursor);
    while (entry && cursor.next <= (const uint8_t *)name);
    if (!entry)
        return stations_mark_damaged(stations);
    hit->station = stations_read_entry(stations, entry, &query->truth);
    hit->distance2 = position_distance2(query->centre, hit->system.position);
    return true;
}

static int compare_hits(const void *left, const void *right)
{
    const struct station_hit *a = left;
    const struct station_hit *b = right;
    if (a->distance2 != b->distance2)
        return COMPARE(a->distance2, b->distance2);
    return COMPARE(a->station.name, b->station.name); /* the order in which they are stored */
}

/* Skips the systems' names. Returns the name that matched, or NULL after the last. */
static const char *next_hit(struct matches *matches, const struct station_query *query,
                            struct station_hit *hit)
{
    for (const char *name; (name = next_match(matches));) {
        if (!read_hit(matches->stations, name, query, hit))
            continue;
        /* A carrier whose two names both match is listed once, for its call sign. */
        const char *sign = hit->station.name;
        bool sign_matches = text_starts_folded(sign, strlen(sign), matches->text, matches->size) &&
                            (matches->match != MATCH_WHOLE || strlen(sign) == matches->size);
        if (name == sign || !sign_matches)
            return name;
    }
    return NULL;
}

bool stations_complete(const struct stations *stations, const char *prefix,
                       const struct station_query *query, struct station_hits *hits)
{
    struct matches matches = find_matches(stations, prefix, strlen(prefix), MATCH_START);
    struct station_hit hit;
    hits->count = 0;
    while (hits->count < query->limit && next_hit(&matches, query, &hit))
        if (!vector_push(hits, hit))
            return false;
    return true;
}

bool stations_search(const struct stations *stations, const char *text, enum name_match match,
                     const struct station_query *query, struct station_hits *hits)
{
    struct matches matches = find_trimmed(stations, text, match);
    matches.end = matches.next + MIN(matches.end - matches.next, COMPARED_MAX);
    size_t whole = 0; /* the hits by a whole name, which come up first */
    struct station_hit hit;
    hits->count = 0;
    for (const char *name; (name = next_hit(&matches, query, &hit));) {
        if (!vector_push(hits, hit))
            return false;
        whole += strlen(name) == matches.size;
    }
    if (hits->count > 0) {
        qsort(hits->items, whole, sizeof *hits->items, compare_hits);
        qsort(hits->items + whole, hits->count - whole, sizeof *hits->items, compare_hits);
    }
    hits->count = (size_t)MIN(hits->count, query->limit);
    return match != MATCH_SIMILAR ||
           stations_add_similar(stations, matches.text, matches.size, query, hits);
}

bool stations_find_system_name(const struct stations *stations, const char *name,
                               struct station_system *system)
{
    struct matches matches = find_trimmed(stations, name, MATCH_WHOLE);
    for (const char *found = next_match(&matches); found; found = next_match(&matches)) {
        struct entry_cursor cursor;
        if (read_row_around(stations, found, system, &cursor) && found == system->name)
            return true;
    }
    return false;
}
