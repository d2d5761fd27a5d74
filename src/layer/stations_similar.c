/* Stations whose names are like a text. No order of names helps with a typo, so all are compared.
 */
#include "src/layer/stations_file.h"

#include "src/base/pattern.h"
#include "src/base/score.h"
#include "src/base/text.h"

struct candidate {
    struct score score;
    const uint8_t *entry;
    uint32_t row;
};

struct candidates {
    VECTOR(struct candidate);
};

struct comparer {
    struct pattern pattern;
    const char *text;
    size_t size;
};

static int best_first(const void *left, const void *right)
{
    const struct candidate *a = left;
    const struct candidate *b = right;
    int order = score_compare(a->score, b->score);
    return order ? order : COMPARE(a->entry, b->entry);
}

/* By the better of a carrier's two names. If one begins with the text, it is no match here. */
static unsigned typos_of(const struct comparer *comparer, const uint8_t *entry, const uint8_t *end)
{
    unsigned fewest = PATTERN_NO_MATCH;
    for (const char *name = (const char *)entry + ENTRY_SIZE; name < (const char *)end;) {
        size_t size = strlen(name);
        if (text_starts_folded(name, size, comparer->text, comparer->size))
            return PATTERN_NO_MATCH;
        unsigned typos = pattern_match(&comparer->pattern, name, size);
        fewest = MIN(fewest, typos);
        name += size + 1;
    }
    return fewest;
}

static void compare_row(const struct stations *stations, const struct comparer *comparer,
                        struct position centre, uint32_t row, struct candidates *candidates)
{
    struct station_system system;
    struct entry_cursor cursor;
    if (!stations_read_row(stations, row, &system, &cursor))
        return;
    for (const uint8_t *entry; (entry = stations_next_entry(stations, &cursor));) {
        struct score score = {.typos = typos_of(comparer, entry, cursor.next)};
        if (score.typos == PATTERN_NO_MATCH)
            continue;
        score.distance2 = position_distance2(centre, system.position);
        vector_push(candidates, (struct candidate){.score = score, .entry = entry, .row = row});
    }
}

bool stations_add_similar(const struct stations *stations, const char *text, size_t size,
                          const struct station_query *query, struct station_hits *hits)
{
    struct comparer comparer = {.text = text, .size = size};
    if (hits->count >= query->limit || !pattern_from_text(&comparer.pattern, text, size))
        return true;
    struct candidates candidates = {0};
    for (uint32_t row = 0; row < stations->levels[0].count && !is_cancelled(query->cancel); row++)
        compare_row(stations, &comparer, query->centre, row, &candidates);
    vector_sort(&candidates, best_first);

    for (size_t i = 0; i < candidates.count && hits->count < query->limit; i++) {
        const struct candidate *candidate = &candidates.items[i];
        struct station_hit hit = {
            .station = stations_read_entry(stations, candidate->entry, &query->truth),
            .distance2 = candidate->score.distance2,
        };
        struct entry_cursor cursor;
        if (stations_read_row(stations, candidate->row, &hit.system, &cursor))
            vector_push(hits, hit);
    }
    bool ok = !candidates.failed && !hits->failed;
    vector_free(&candidates);
    return ok;
}
