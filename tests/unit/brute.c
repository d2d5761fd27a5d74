#include "tests/unit/brute.h"

#include "src/galaxy/system_set.h"

#include <ctype.h>
#include <stdlib.h>
#include <strings.h>

/* A system that a query should give. */
struct entry {
    const struct system *system;
    uint64_t distance2;
    bool given;
};

struct checker {
    const struct database *db;
    const struct system_list *sample;
    struct random *random;
    struct entry *entries; /* with room for the whole sample */
    size_t count;
    size_t next;                      /* how many of them have been given, or skipped */
    struct condition members, others; /* of a set of some of the systems */
    struct box map_box;               /* of the map being checked */
};

static uint32_t below(struct checker *checker, size_t limit)
{
    return random_below(checker->random, (uint32_t)limit);
}

static bool one_in(struct checker *checker, uint32_t chances)
{
    return below(checker, chances) == 0;
}

static const struct system *pick(struct checker *checker)
{
    return sample_pick(checker->sample, checker->random);
}

/* The systems of the checker's set. Half of the galaxy has none, so that whole nodes lack them. */
static bool is_chosen(const struct system *system)
{
    return mix64(system->id64) % 4 == 0 && position_ly(system->position, 0) >= 0;
}

static struct db_filter pick_classes(struct checker *checker)
{
    if (one_in(checker, 3))
        return db_filter_all;
    if (one_in(checker, 2))
        return (struct db_filter){.classes = CLASS_BIT(below(checker, STAR_CLASS_COUNT))};
    return (struct db_filter){.classes = random_next(checker->random) & CLASS_ALL};
}

static struct db_filter pick_filter(struct checker *checker)
{
    struct db_filter filter = pick_classes(checker);
    if (one_in(checker, 3))
        db_filter_add(&filter, one_in(checker, 2) ? &checker->members : &checker->others);
    return filter;
}

/* With two systems on its corners. */
static struct box pick_box(struct checker *checker)
{
    struct position a = pick(checker)->position;
    struct position b = pick(checker)->position;
    struct box box;
    for (int i = 0; i < 3; i++) {
        box.low.axis[i] = MIN(a.axis[i], b.axis[i]);
        box.high.axis[i] = MAX(a.axis[i], b.axis[i]);
    }
    return box;
}

/* The next three are written apart from the program's own, which they check. */

static bool passes(const struct db_filter *filter, const struct system *system)
{
    const struct condition *condition = filter->conditions[0];
    bool wants_members = condition && condition->may_pass_in;
    if (condition && is_chosen(system) != wants_members)
        return false;
    return filter->classes >> system->star_class & 1;
}

static uint64_t squared(struct position a, struct position b)
{
    uint64_t sum = 0;
    for (int i = 0; i < 3; i++) {
        int64_t gap = a.axis[i] - b.axis[i];
        sum += (uint64_t)(gap * gap);
    }
    return sum;
}

static bool is_inside(const struct box *box, struct position position)
{
    for (int i = 0; i < 3; i++)
        if (position.axis[i] < box->low.axis[i] || position.axis[i] > box->high.axis[i])
            return false;
    return true;
}

static int by_distance(const void *left, const void *right)
{
    const struct entry *a = left;
    const struct entry *b = right;
    if (a->distance2 != b->distance2)
        return COMPARE(a->distance2, b->distance2);
    return COMPARE(a->system->id64, b->system->id64);
}

static int by_distance_reversed(const void *left, const void *right)
{
    return by_distance(right, left);
}

static int by_name(const void *left, const void *right)
{
    const struct system *a = ((const struct entry *)left)->system;
    const struct system *b = ((const struct entry *)right)->system;
    int order = strcasecmp(a->name, b->name);
    if (!order)
        order = strcmp(a->name, b->name);
    return order ? order : COMPARE(a->id64, b->id64);
}

static void expect_nothing(struct checker *checker)
{
    checker->count = 0;
    checker->next = 0;
}

static void expect(struct checker *checker, const struct system *system, uint64_t distance2)
{
    checker->entries[checker->count++] = (struct entry){.system = system, .distance2 = distance2};
}

static void sort_expected(struct checker *checker, int (*compare)(const void *, const void *))
{
    qsort(checker->entries, checker->count, sizeof *checker->entries, compare);
}

/* A visitor for systems that must come in the order of the entries. */
static bool check_next(void *context, const struct system *system)
{
    struct checker *checker = context;
    CHECK_THAT(checker->next < checker->count, "%s is one too many", system->name);
    const struct system *expected = checker->entries[checker->next++].system;
    CHECK_THAT(system_equal(system, expected), "%s instead of %s", system->name, expected->name);
    return true;
}

/* One for systems that may come in any order. The entries must be sorted by name. */
static bool check_any(void *context, const struct system *system)
{
    struct checker *checker = context;
    struct entry *entry = bsearch(&(struct entry){.system = system}, checker->entries,
                                  checker->count, sizeof *entry, by_name);
    CHECK_THAT(entry && system_equal(system, entry->system), "%s is wrong", system->name);
    CHECK_THAT(!entry->given, "%s is repeated", system->name);
    entry->given = true;
    checker->next++;
    return true;
}

static void check_all_given(const struct checker *checker)
{
    CHECK_THAT(checker->next == checker->count, "%zu of %zu", checker->next, checker->count);
}

/* Its radii end exactly on systems. */
static struct sphere pick_sphere(struct checker *checker)
{
    struct sphere sphere = {.centre = pick(checker)->position};
    if (one_in(checker, 3)) {
        uint32_t axis = below(checker, 3);
        sphere.centre.axis[axis] -= (int32_t)below(checker, 5000);
    }
    uint64_t a = squared(sphere.centre, pick(checker)->position);
    uint64_t b = squared(sphere.centre, pick(checker)->position);
    sphere.min2 = one_in(checker, 3) ? MIN(a, b) : 0;
    sphere.max2 = one_in(checker, 4) ? UINT64_MAX : MAX(a, b);
    sphere.filter = pick_filter(checker);
    return sphere;
}

/* Expects the sphere's systems, with their distances from `origin`. */
static void expect_sphere(struct checker *checker, const struct sphere *sphere,
                          struct position origin)
{
    expect_nothing(checker);
    for (size_t i = 0; i < checker->sample->count; i++) {
        const struct system *system = &checker->sample->items[i];
        uint64_t distance2 = squared(sphere->centre, system->position);
        if (distance2 >= sphere->min2 && distance2 <= sphere->max2 &&
            passes(&sphere->filter, system))
            expect(checker, system, squared(origin, system->position));
    }
}

static void check_count(struct checker *checker)
{
    struct sphere sphere = pick_sphere(checker);
    expect_sphere(checker, &sphere, sphere.centre);
    uint64_t expected[STAR_CLASS_COUNT] = {0};
    for (size_t i = 0; i < checker->count; i++)
        expected[checker->entries[i].system->star_class]++;
    uint64_t counts[STAR_CLASS_COUNT];
    db_count(checker->db, &sphere, NULL, counts);
    CHECK(memcmp(counts, expected, sizeof counts) == 0);
}

static void check_near(struct checker *checker)
{
    struct near_query query = {.sphere = pick_sphere(checker)};
    struct position origin = query.sphere.centre;
    if (one_in(checker, 4)) {
        origin = pick(checker)->position;
        query.origin = &origin;
    }
    query.reversed = one_in(checker, 4);
    query.limit = one_in(checker, 3) ? NO_LIMIT : 1 + below(checker, 200);
    expect_sphere(checker, &query.sphere, origin);
    sort_expected(checker, query.reversed ? by_distance_reversed : by_distance);

    struct hit after;
    if (checker->count && one_in(checker, 2)) {
        checker->next = 1 + below(checker, checker->count);
        const struct entry *last = &checker->entries[checker->next - 1];
        after = (struct hit){.distance2 = last->distance2, .id64 = last->system->id64};
        query.after = &after;
    }
    checker->count = checker->next + MIN(checker->count - checker->next, query.limit);
    CHECK(db_near_each(checker->db, &query, check_next, checker));
    check_all_given(checker);
}

static void check_stars(void *context, const struct map_stars *stars)
{
    struct checker *checker = context;
    for (unsigned i = 0; i < stars->count; i++) {
        struct system system;
        CHECK(db_system(checker->db, stars->refs[i], &system));
        for (int axis = 0; axis < 3; axis++)
            CHECK(stars->axis[axis][i] == system.position.axis[axis]);
        CHECK(stars->classes[i] == system.star_class);
        if (is_inside(&checker->map_box, system.position))
            check_any(checker, &system);
    }
}

static void refuse_cloud(void *context, const struct box *box, double systems)
{
    (void)context, (void)box;
    CHECK_THAT(false, "a cloud of %f systems, in a sample small enough to read", systems);
}

static void check_box_and_map(struct checker *checker, struct box box, struct db_filter filter)
{
    expect_nothing(checker);
    for (size_t i = 0; i < checker->sample->count; i++) {
        const struct system *system = &checker->sample->items[i];
        if (passes(&filter, system) && is_inside(&box, system->position))
            expect(checker, system, 0);
    }
    sort_expected(checker, by_name);
    db_box(checker->db, &box, &filter, check_any, checker);
    check_all_given(checker);

    checker->next = 0;
    for (size_t i = 0; i < checker->count; i++)
        checker->entries[i].given = false;
    checker->map_box = box;
    db_map(checker->db, &(struct map_query){.box = box,
                                            .filter = filter,
                                            .stars = check_stars,
                                            .cloud = refuse_cloud,
                                            .context = checker});
    check_all_given(checker);
}

/* Checks the leaf's systems that are in the sphere, and stores their id64s in the table. */
static void check_leaf(struct checker *checker, struct db_reader *reader,
                       const struct db_node *leaf, const struct sphere *sphere,
                       struct db_table *table)
{
    CHECK(!db_table_block(table, leaf) && db_reader_open(reader, leaf));
    struct row_set rows = db_reader_rows(reader, sphere->filter.classes);
    const struct db_positions *positions = db_reader_positions(reader, rows);
    while (!row_set_is_empty(rows)) {
        unsigned row = row_set_take(&rows);
        struct system system;
        CHECK(db_system(checker->db, db_leaf_ref(leaf, row), &system));
        CHECK(squared(db_position_of(positions, row), system.position) == 0);
        CHECK(db_reader_class(reader, row) == system.star_class);
        CHECK(sphere->filter.classes & leaf->classes & CLASS_BIT(system.star_class));
        CHECK(is_inside(&leaf->box, system.position));
        if (squared(system.position, sphere->centre) > sphere->max2 ||
            !db_reader_meets(reader, row, &sphere->filter))
            continue;
        CHECK(db_reader_is_closed(reader, row) ==
              (system.permit || system_in_locked_region(&system)));
        check_any(checker, &system);

        uint64_t *value = db_table_value(table, db_leaf_ref(leaf, row));
        CHECK(value && *value == UINT64_MAX);
        *value = system.id64;
        const uint64_t *values = db_table_block(table, leaf);
        CHECK(values && values[row] == system.id64);
    }
}

static void check_walk(struct checker *checker)
{
    struct sphere sphere = pick_sphere(checker);
    sphere.min2 = 0;
    expect_sphere(checker, &sphere, sphere.centre);
    sort_expected(checker, by_name);

    struct db_reader *reader = db_reader_create(checker->db);
    struct db_table *table = db_table_create(checker->db, sizeof(uint64_t), 0xff);
    CHECK(reader && table);
    struct db_node stack[DB_ROOTS_MAX + 10 * DB_CHILDREN_MAX];
    unsigned count = db_roots(checker->db, &sphere.filter, &box_everything, stack);
    while (count) {
        struct db_node node = stack[--count];
        if (box_nearest2(&node.box, sphere.centre) > sphere.max2)
            continue;
        if (node.height == 0) {
            check_leaf(checker, reader, &node, &sphere, table);
            continue;
        }
        unsigned added =
            db_children(checker->db, &node, &sphere.filter, &box_everything, stack + count);
        for (; added; added--, count++) {
            const struct box *box = &stack[count].box;
            CHECK(is_inside(&node.box, box->low) && is_inside(&node.box, box->high));
            CHECK(stack[count].height == node.height - 1);
        }
    }
    check_all_given(checker);
    db_table_free(table);
    db_reader_free(reader);
}

/* Whether all the names begin with the same `size` bytes. The terminator counts as a byte. */
static bool all_share(const struct entry *entries, size_t count, size_t size)
{
    for (size_t i = 1; i < count; i++)
        if (strncasecmp(entries[i].system->name, entries[0].system->name, size) != 0)
            return false;
    return true;
}

/* The size of the longest text that is the whole name, or ends a word, in all of these. */
static size_t shared_words(const struct entry *entries, size_t count)
{
    const struct system *first = entries[0].system;
    if (all_share(entries, count, first->name_size + 1U))
        return first->name_size;
    size_t size = first->name_size - 1U;
    while (first->name[size - 1] != ' ' || !all_share(entries, count, size))
        size--;
    return size;
}

/* The entries are the systems that begin with the prefix, by name. */
static void check_completions(const struct checker *checker, const char *prefix)
{
    struct completion completion;
    const struct completion *after = NULL;
    size_t start = 0;
    while (start < checker->count) {
        const struct entry *group = &checker->entries[start];
        const char *name = group->system->name;
        size_t word_end = strlen(prefix) + strcspn(name + strlen(prefix), " ") + 1;
        size_t count = 1;
        while (start + count < checker->count &&
               strncasecmp(group[count].system->name, name, word_end) == 0)
            count++;

        CHECK(db_next_completion(checker->db, prefix, after, &completion));
        CHECK_TEXT(completion.first.name, name);
        CHECK_THAT(completion.count == count && completion.size == shared_words(group, count),
                   "after \"%s\": %s", prefix, name);
        after = &completion;
        start += count;
    }
    CHECK(!db_next_completion(checker->db, prefix, after, &completion));
}

/* A system's name or a start of it, in mixed case, and now and then with another last letter. */
static void pick_text(struct checker *checker, bool whole, char text[SYSTEM_NAME_MAX + 1])
{
    const struct system *model = pick(checker);
    size_t size = whole ? model->name_size : below(checker, model->name_size + 1U);
    for (size_t i = 0; i < size; i++) {
        text[i] = model->name[i];
        if (one_in(checker, 2))
            text[i] = (char)toupper((unsigned char)text[i]);
    }
    text[size] = '\0';
    /* A text with odd spaces that matches nothing is tried again without, which a scan is not. */
    bool odd_spaces = strstr(text, "  ") || strchr(text, '\t');
    if (size && !odd_spaces && one_in(checker, 4))
        text[size - 1] = "0Aa~"[below(checker, 4)];
}

static void check_names(struct checker *checker)
{
    bool whole = one_in(checker, 3);
    char text[SYSTEM_NAME_MAX + 1];
    pick_text(checker, whole, text);
    size_t compared = whole ? strlen(text) + 1 : strlen(text);
    expect_nothing(checker);
    for (size_t i = 0; i < checker->sample->count; i++)
        if (strncasecmp(checker->sample->items[i].name, text, compared) == 0)
            expect(checker, &checker->sample->items[i], 0);
    sort_expected(checker, by_name);

    if (whole)
        db_named(checker->db, text, check_next, checker);
    else
        db_complete(checker->db, text, check_next, checker);
    CHECK_THAT(checker->next == checker->count, "\"%s\" lost some", text);
    if (!whole)
        check_completions(checker, text);
}

static void check_ids(struct checker *checker)
{
    struct row_ref ref;
    struct system found;
    for (int i = 0; i < 20; i++) {
        const struct system *system = pick(checker);
        CHECK_THAT(db_find_id(checker->db, system->id64, &ref, &found), "%s", system->name);
        CHECK_THAT(system_equal(&found, system), "%s", system->name);
    }
    uint64_t one_bit_off = pick(checker)->id64;
    one_bit_off ^= (uint64_t)1 << below(checker, 64);
    bool exists = false;
    for (size_t i = 0; i < checker->sample->count; i++)
        exists |= checker->sample->items[i].id64 == one_bit_off;
    CHECK(db_find_id(checker->db, one_bit_off, &ref, &found) == exists);
}

void brute_check(const struct database *db, const struct system_list *sample, struct random *random,
                 int rounds)
{
    struct checker checker = {.db = db,
                              .sample = sample,
                              .random = random,
                              .entries = calloc(sample->count, sizeof(struct entry))};
    CHECK(checker.entries && db_info(db)->systems == sample->count);
    struct system_set set = {0};
    for (size_t i = 0; i < sample->count; i++) {
        const struct system *system = &sample->items[i];
        if (is_chosen(system))
            vector_push(&set.members,
                        (struct set_member){.id64 = system->id64, .position = system->position});
    }
    CHECK(system_set_finish(&set));
    checker.members = system_set_members(&set);
    checker.others = system_set_others(&set);

    check_box_and_map(&checker, box_everything, db_filter_all);
    for (int round = 0; round < rounds; round++) {
        check_count(&checker);
        check_near(&checker);
        struct box box = pick_box(&checker);
        check_box_and_map(&checker, box, pick_filter(&checker));
        check_names(&checker);
        check_ids(&checker);
        if (round % 8 == 0) /* it is the slowest */
            check_walk(&checker);
    }
    CHECK_OK(db_check(db, &check_error));
    system_set_free(&set);
    free(checker.entries);
}
