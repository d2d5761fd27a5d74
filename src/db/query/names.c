#include "src/db/query/names.h"

#include "src/base/text.h"
#include "src/db/format/order.h"
#include "src/db/query/finder.h"
#include "src/galaxy/typed_name.h"

/* A whole name mostly has one system, and the row after it shows that there are no more. */
#define ROWS_FOR_A_NAME 2

bool name_key_make(struct name_key *key, const char *text, size_t size, bool whole)
{
    if (size > SYSTEM_NAME_MAX)
        return false;
    text_fold_all(key->text, text, size);
    key->size = size;
    key->whole = whole;
    return true;
}

struct name_key name_key_past(const struct name_key *key)
{
    struct name_key past = *key;
    past.text[past.size++] = key->whole ? FINDER_PAST_NAME : FINDER_PAST_PREFIX;
    return past;
}

static inline bool key_has(const struct name_key *key, const struct system *system)
{
    if (key->whole ? system->name_size != key->size : system->name_size < key->size)
        return false;
    /* Both arrays have room for the whole of the word in which the key ends. */
    size_t at = 0;
    for (; at + 8 <= key->size; at += 8)
        if (text_fold_word(load64(system->name + at)) != load64(key->text + at))
            return false;
    uint64_t differences = text_fold_word(load64(system->name + at)) ^ load64(key->text + at);
    return (differences & low_bits(8 * (unsigned)(key->size - at))) == 0;
}

/* One segment's systems, in name order. */
struct source {
    struct order_cursor cursor;
    struct system system; /* the current one */
    uint64_t ending;      /* of its row, if it matches a whole name; or else NO_ENDING */
};

#define NO_ENDING UINT64_MAX

/* Procedural names with different endings differ, which shows without spelling them. */
static inline uint64_t ending_of(const struct row *row)
{
    if (row->naming == ROW_LITERAL)
        return NO_ENDING;
    return row->number * BOXEL_MASS_CODES + naming_mass(row->naming);
}

/* Moves on, and returns whether the system is still one of the key's. */
static inline bool next_match(struct source *source, const struct name_key *key)
{
    const struct row *row = order_next(&source->cursor);
    if (!row)
        return false;
    if (key->whole) {
        uint64_t ending = ending_of(row);
        if (ending != source->ending && ending != NO_ENDING && source->ending != NO_ENDING)
            return false;
        source->ending = ending;
    }
    return segment_system_of_row(source->cursor.segment, row, &source->system) &&
           key_has(key, &source->system);
}

bool names_visit(const struct database *db, const struct name_key *key,
                 const struct name_key *start, unsigned expected, system_visitor *visit,
                 void *context)
{
    uint32_t name_indexes[FORMAT_SEGMENTS_MAX];
    struct order_batch batches[FORMAT_SEGMENTS_MAX];
    finder_find_with_rows(db->segments, db->segment_count, start->text, start->size, name_indexes,
                          batches);

    struct source sources[FORMAT_SEGMENTS_MAX];
    struct source *unfinished[FORMAT_SEGMENTS_MAX];
    unsigned count = 0;
    for (unsigned i = 0; i < db->segment_count; i++) {
        /* The later segments are small, and seldom have more than a few of the first matches. */
        order_start(&sources[i].cursor, &db->segments[i], name_indexes[i], &batches[i],
                    i == 0 ? expected : FETCH_LANES);
        sources[i].ending = NO_ENDING;
        if (next_match(&sources[i], key))
            unfinished[count++] = &sources[i];
    }
    if (!count)
        return false;

    while (count) {
        unsigned first = 0;
        for (unsigned i = 1; i < count; i++)
            if (system_compare_names(&unfinished[i]->system, &unfinished[first]->system) < 0)
                first = i;
        if (!visit(context, &unfinished[first]->system))
            break;
        if (!next_match(unfinished[first], key))
            unfinished[first] = unfinished[--count];
    }
    return true;
}

static bool visit_text(const struct database *db, const char *text, size_t size, bool whole,
                       system_visitor *visit, void *context)
{
    struct name_key key;
    if (!name_key_make(&key, text, size, whole))
        return false;
    return names_visit(db, &key, &key, whole ? ROWS_FOR_A_NAME : ORDER_BATCH_MAX, visit, context);
}

/* Tries the text as typed, then made plain. */
static void visit_typed(const struct database *db, const char *text, size_t size, bool whole,
                        system_visitor *visit, void *context)
{
    if (visit_text(db, text, size, whole, visit, context))
        return;
    char tidy[TYPED_NAME_SIZE];
    size_t tidy_size = typed_name_make_plain(tidy, sizeof tidy, text);
    if (whole)
        text_trim(tidy, &tidy_size);
    if (tidy_size != size || memcmp(tidy, text, size) != 0)
        visit_text(db, tidy, tidy_size, whole, visit, context);
}

void db_named(const struct database *db, const char *name, system_visitor *visit, void *context)
{
    size_t size = strlen(name);
    name = text_trim(name, &size);
    visit_typed(db, name, size, true, visit, context);
}

void db_complete(const struct database *db, const char *prefix, system_visitor *visit,
                 void *context)
{
    visit_typed(db, prefix, strlen(prefix), false, visit, context);
}

uint32_t db_name_index_of(const struct database *db, struct row_ref ref,
                          const struct system *system)
{
    struct system found;
    uint32_t rank;
    return finder_find_system(&db->segments[ref.segment], system, &rank, &found);
}
