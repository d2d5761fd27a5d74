#include "ui/app/visited_places.h"

#include "src/base/number.h"
#include "src/base/pattern.h"
#include "src/base/text.h"
#include "src/galaxy/typed_name.h"

#define SUGGESTIONS_MAX 5
#define CANDIDATES_MAX 200 /* bounds the look-ups in the database for a short prefix */

static const struct visited_system *find_visited(const struct history *history, const char *text)
{
    static const char prefix[] = "id:";
    size_t size = strlen(text);
    size_t skipped = strlen(prefix);
    uint64_t id64;
    if (text_starts_folded(text, size, prefix, skipped) &&
        number_parse_unsigned(text + skipped, size - skipped, &id64))
        return history_find(history, id64);
    const struct visited_system *visited = history_find_name(history, text);
    if (visited)
        return visited;
    char plain[SYSTEM_NAME_MAX + 2];
    size = typed_name_make_plain(plain, sizeof plain, text);
    if (size && plain[size - 1] == ' ')
        plain[size - 1] = '\0';
    return history_find_name(history, plain);
}

bool visited_places_find(const struct history *history, const struct database *db, const char *text,
                         struct place *place)
{
    const struct visited_system *visited = find_visited(history, text);
    if (visited) {
        *place = visited_place(visited);
        /* The database may have it under a newer name. */
        db_refresh_place(db, place, NULL);
    }
    return visited != NULL;
}

static void offer_if_unlisted(const struct database *db, const struct visited_system *visited,
                              struct place_list *places)
{
    struct place place = visited_place(visited);
    db_refresh_place(db, &place, NULL);
    if (place.kind == PLACE_UNLISTED)
        vector_push(places, place);
}

void visited_places_suggest(const struct history *history, const struct database *db,
                            const char *text, struct place_list *places)
{
    const struct visited_system *first;
    size_t count = history_with_prefix(history, text, &first);
    size_t limit = places->count + SUGGESTIONS_MAX;
    for (size_t i = 0; i < MIN(count, CANDIDATES_MAX) && places->count < limit; i++)
        offer_if_unlisted(db, &first[i], places);
    const struct visited_system *exact = count ? NULL : find_visited(history, text);
    if (exact)
        offer_if_unlisted(db, exact, places);
}

static int best_first(const void *left, const void *right)
{
    const struct visited_match *a = left;
    const struct visited_match *b = right;
    int order = score_compare(a->score, b->score);
    return order ? order : COMPARE(a->visited, b->visited);
}

static void add_similar(const struct history *history, const char *text, struct position here,
                        struct visited_matches *matches)
{
    struct pattern pattern;
    if (!history || !pattern_from_text(&pattern, text, strlen(text)))
        return;
    size_t first = matches->count;
    for (size_t i = 0; i < history->systems.count; i++) {
        const struct visited_system *visited = &history->systems.items[i];
        size_t size = strlen(visited->name);
        struct score score = {.typos = pattern_match(&pattern, visited->name, size),
                              .distance2 = position_distance2(visited->position, here)};
        if (score.typos != PATTERN_NO_MATCH &&
            !text_starts_folded(visited->name, size, text, strlen(text)))
            vector_push(matches, (struct visited_match){.visited = visited, .score = score});
    }
    if (matches->count > first)
        qsort(matches->items + first, matches->count - first, sizeof *matches->items, best_first);
}

bool visited_places_match(const struct history *history, const char *text,
                          const struct position *here, struct visited_matches *matches)
{
    const struct visited_system *first;
    size_t count = history_with_prefix(history, text, &first);
    for (size_t i = 0; i < count; i++)
        vector_push(matches, (struct visited_match){.visited = &first[i]});
    if (here)
        add_similar(history, text, *here, matches);
    return !matches->failed;
}
