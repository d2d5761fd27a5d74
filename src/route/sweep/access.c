#include "src/route/sweep/access.h"

#include "src/base/bytes.h"
#include "src/galaxy/permit.h"

static int compare_rows(const void *left, const void *right)
{
    return COMPARE(db_ref_order(*(const struct row_ref *)left),
                   db_ref_order(*(const struct row_ref *)right));
}

/* It is asked about every arrival, and nearly all lie outside the list's span. */
static inline bool has_row(const struct row_list *rows, struct row_ref ref)
{
    if (!rows->count || db_ref_order(ref) < db_ref_order(rows->items[0]) ||
        db_ref_order(ref) > db_ref_order(*vector_last(rows)))
        return false;
    return bsearch(&ref, rows->items, rows->count, sizeof ref, compare_rows) != NULL;
}

bool access_find_row(const struct database *db, const struct place *place, struct row_ref *ref)
{
    struct system system;
    return place->kind == PLACE_STORED && db_find_id(db, place->system.id64, ref, &system);
}

static void find_rows(const struct database *db, const struct place *places, size_t count,
                      struct row_list *rows)
{
    for (size_t i = 0; i < count; i++) {
        struct row_ref ref;
        if (access_find_row(db, &places[i], &ref))
            vector_push(rows, ref);
    }
    vector_sort(rows, compare_rows);
}

struct permit_search {
    const struct database *db;
    struct row_list *rows;
};

static bool add_if_unflagged(void *context, const struct system *system)
{
    const struct permit_search *search = context;
    struct row_ref ref;
    struct system found;
    if (!system->permit && db_find_id(search->db, system->id64, &ref, &found))
        vector_push(search->rows, ref);
    return true;
}

static void find_unflagged(const struct database *db, struct row_list *rows)
{
    struct permit_search search = {.db = db, .rows = rows};
    for (size_t i = 0; i < permit_system_count; i++)
        db_named(db, permit_systems[i], add_if_unflagged, &search);
    vector_sort(rows, compare_rows);
}

bool access_init(struct access *access, const struct database *db, const struct plot_rules *rules)
{
    *access = (struct access){
        .db = db, .permits = rules->permits, .admitted = rules->admitted, .stops = rules->stops};
    access->stops.classes = CLASS_ALL;
    find_rows(db, rules->permitted, rules->permitted_count, &access->permitted);
    find_rows(db, rules->avoid, rules->avoid_count, &access->avoided);
    if (!rules->permits)
        find_unflagged(db, &access->unflagged);
    return !access->permitted.failed && !access->avoided.failed && !access->unflagged.failed;
}

void access_free(struct access *access)
{
    vector_free(&access->permitted);
    vector_free(&access->avoided);
    vector_free(&access->unflagged);
}

/* The position is asked first, since a locked region has far too many systems to read them all. */
static bool is_admitted(const struct access *access, struct row_ref ref, struct position position)
{
    const struct condition *admitted = access->admitted;
    if (!admitted)
        return false;
    struct box point = {.low = position, .high = position};
    if (admitted->may_pass_in && !admitted->may_pass_in(admitted->context, &point))
        return false;
    struct system system;
    return db_system(access->db, ref, &system) &&
           admitted->passes(admitted->context, system.id64, position);
}

bool access_allows(const struct access *access, struct db_reader *reader, unsigned row,
                   struct row_ref ref, struct position position)
{
    if (has_row(&access->avoided, ref))
        return false;
    if (access->stops.conditions[0] && !db_reader_meets(reader, row, &access->stops))
        return false;
    if (access->permits || has_row(&access->permitted, ref))
        return true;
    if (has_row(&access->unflagged, ref) || db_reader_is_closed(reader, row))
        return is_admitted(access, ref, position);
    return true;
}
