/* Property tests of the database: fresh, and after updates. */
#include "src/db/db.h"
#include "tests/unit/brute.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

static void check_size(size_t count, int rounds)
{
    struct random random = {count};
    struct system_list sample = sample_awkward(&random, count);
    sample_build(&sample, (struct build_options){0});
    struct database *db = sample_open();
    brute_check(db, &sample, &random, rounds);
    db_close(db);
    vector_free(&sample);
}

static void every_edge_of_a_block_or_node(void)
{
    static const size_t counts[] = {1, 2, 63, 64, 65, 127, 128, 129, 1024, 1025};
    for (size_t i = 0; i < COUNT_OF(counts); i++)
        check_size(counts[i], 60);
}

static void an_awkward_galaxy(void)
{
    check_size(17000, 150);
}

static void an_awkward_galaxy_on_the_portable_path(void)
{
    setenv("STARHOP_PORTABLE", "1", 1);
    check_size(9000, 100);
}

static void the_real_dump(void)
{
    struct random random = {1};
    struct database *db = sample_real();
    struct system_list sample = sample_read(db);
    brute_check(db, &sample, &random, 40);
    db_close(db);
    vector_free(&sample);
}

/* New systems, and old ones renamed, moved, reclassified or unchanged; some twice. They are applied
 * to `truth` as well. */
static struct system_list change_some(struct system_list *truth, struct random *random,
                                      size_t count)
{
    enum { RENAME, MOVE, RECLASSIFY, CHANGE_PERMIT, LEAVE_ALONE, ADD, ADD_TOO, KINDS };
    struct system_list changes = {0};
    for (size_t i = 0; i < count; i++) {
        struct system fresh = sample_invent(truth, random);
        struct system *old = sample_pick(truth, random);
        uint32_t kind = random_below(random, KINDS);
        if (kind == ADD || kind == ADD_TOO) {
            sample_add(&changes, &fresh);
            sample_add(truth, &fresh);
            continue;
        }
        if (kind == RENAME)
            system_set_name(old, fresh.name);
        if (kind == MOVE)
            old->position = fresh.position;
        if (kind == RECLASSIFY)
            old->star_class = old->star_class == STAR_N ? STAR_K : STAR_N;
        if (kind == CHANGE_PERMIT)
            old->permit = !old->permit;
        sample_add(&changes, old);
    }
    return changes;
}

static struct system_list within(const struct system_list *truth, const struct scope *scope)
{
    struct system_list kept = {0};
    for (size_t i = 0; i < truth->count; i++) {
        const struct system *system = &truth->items[i];
        if (scope->neutron_only && system->star_class != STAR_N)
            continue;
        if (scope->radius > 0 &&
            position_distance_ly(system->position, scope->centre) > scope->radius)
            continue;
        sample_add(&kept, system);
    }
    return kept;
}

/* Mostly a few, so that segments pile up, and once so many that they are all merged. */
static size_t changes_on_day(int day, struct random *random)
{
    if (day == 12)
        return 4000;
    return 1 + random_below(random, day % 3 ? 12 : 200);
}

/* Returns the number of segments after the update. */
static unsigned check_one_update(struct system_list *truth, const struct scope *scope,
                                 struct random *random, size_t change_count)
{
    struct system_list changes = change_some(truth, random, change_count);
    struct system_list expected = within(truth, scope);
    sample_build(&changes, (struct build_options){.update = true});
    struct database *db = sample_open();
    brute_check(db, &expected, random, 8);
    unsigned segments = db_segment_count(db);

    /* The same changes again change nothing. */
    sample_build(&changes, (struct build_options){.update = true});
    CHECK(!db_is_outdated(db));
    db_close(db);
    vector_free(&changes);
    vector_free(&expected);
    return segments;
}

static struct system_list read_database(void)
{
    struct database *db = sample_open();
    struct system_list systems = sample_read(db);
    db_close(db);
    return systems;
}

static void check_updates(uint64_t seed, struct scope scope)
{
    struct random random = {seed};
    bool whole_galaxy = scope.radius == 0 && !scope.neutron_only;
    struct system_list truth = sample_awkward(&random, whole_galaxy ? 9000 : 3000);
    sample_build(&truth, (struct build_options){.scope = scope});
    unsigned most_segments = 0;
    for (int day = 0; day < 24; day++) {
        unsigned segments = check_one_update(&truth, &scope, &random, changes_on_day(day, &random));
        most_segments = MAX(most_segments, segments);
    }
    CHECK(most_segments >= 3 && most_segments <= 6);

    /* A fresh build has the same systems in the same order. */
    struct system_list updated = read_database();
    sample_build(&truth, (struct build_options){.scope = scope});
    struct system_list fresh = read_database();
    CHECK(fresh.count == updated.count);
    for (size_t i = 0; i < fresh.count; i++)
        CHECK(system_equal(&fresh.items[i], &updated.items[i]));
    vector_free(&fresh);
    vector_free(&updated);
    vector_free(&truth);
}

static void updates_equal_a_fresh_build(void)
{
    check_updates(1, (struct scope){0});
}

static void updates_keep_to_a_region(void)
{
    check_updates(2, (struct scope){.centre = place_sol().system.position, .radius = 30});
}

static void updates_keep_to_neutron_stars(void)
{
    check_updates(3, (struct scope){.neutron_only = true});
}

static void check_first(const struct database *db, const char *text, const char *here,
                        const char *expected)
{
    struct place place;
    struct system_list found = {0};
    CHECK_OK(db_find_place(db, here, &place, &check_error));
    CHECK(db_search(db, text, &place.system, 5, NULL, &found));
    CHECK_TEXT(found.count ? found.items->name : "", expected);
    vector_free(&found);
}

static void search_forgives(void)
{
    struct database *db = sample_real();
    static const char *const cases[][2] = {
        {"dezhra", "Shinrarta Dezhra"},
        {"point beagle", "Beagle Point"},
        {"shinrata dezhra", "Shinrarta Dezhra"},
        {"shinrartadezhra", "Shinrarta Dezhra"},
        {"  ALPHA   centuari ", "Alpha Centauri"},
        {"barnards star", "Barnard's Star"},
        {"hip87621", "HIP 87621"},
        {"sol", "Sol"},
        {"colonai", "Colonia"},
        {"gyruers aa-a h1", "Gyruerrs AA-A h1"},
        {"285 aa-z d38", "Col 285 Sector AA-Z d38"},
        {"cl-y d127", "Yin Sector CL-Y d127"},
        {"qqqqzzzz", ""},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        check_first(db, cases[i][0], "Sol", cases[i][1]);
    check_first(db, "aa-z d38", "Col 285 Sector AB-K b23-5", "Col 285 Sector AA-Z d38");

    struct system_list found = {0};
    struct place sol = place_sol();
    CHECK(db_search(db, "centauri", &sol.system, 7, NULL, &found) && found.count == 7);
    const struct system *systems = found.items;
    CHECK_TEXT(systems[0].name, "Alpha Centauri");
    for (int i = 1; i < 7; i++)
        CHECK(position_distance2(systems[i].position, sol.system.position) >=
              position_distance2(systems[i - 1].position, sol.system.position));
    vector_free(&found);
    db_close(db);
}

struct map_totals {
    size_t stars;
    double in_clouds;
    struct box box;
};

static void count_stars(void *context, const struct map_stars *stars)
{
    struct map_totals *totals = context;
    for (unsigned i = 0; i < stars->count; i++) {
        struct position position = {{stars->axis[0][i], stars->axis[1][i], stars->axis[2][i]}};
        totals->stars += box_contains(&totals->box, position);
    }
}

static void count_cloud(void *context, const struct box *box, double systems)
{
    struct map_totals *totals = context;
    (void)box;
    totals->in_clouds += systems;
}

static struct map_totals map_totals(const struct database *db, struct box box, class_set classes,
                                    int32_t grain)
{
    struct map_totals totals = {.box = box};
    db_map(db, &(struct map_query){.box = box,
                                   .filter = {.classes = classes},
                                   .grain = grain,
                                   .stars = count_stars,
                                   .cloud = count_cloud,
                                   .context = &totals});
    return totals;
}

static void a_map_accounts_for_every_system(void)
{
    struct database *db = sample_generated(200000, 1);
    struct box small = box_from_ly((double[]){-40, -40, -40}, (double[]){40, 40, 40});
    struct system_list sample = sample_read(db);
    size_t in_small_box = 0;
    size_t of_class_k = 0;
    for (size_t i = 0; i < sample.count; i++) {
        in_small_box += box_contains(&small, sample.items[i].position);
        of_class_k += sample.items[i].star_class == STAR_K;
    }

    struct map_totals totals = map_totals(db, box_everything, CLASS_ALL, 30000);
    CHECK(totals.stars == 0 && fabs(totals.in_clouds - 200000) < 1);
    totals = map_totals(db, box_everything, CLASS_BIT(STAR_K), 30000);
    CHECK(totals.stars == 0 && fabs(totals.in_clouds - (double)of_class_k) < 1);
    totals = map_totals(db, small, CLASS_ALL, 30);
    CHECK(totals.stars == in_small_box && totals.in_clouds == 0);
    vector_free(&sample);
    db_close(db);
}

int main(void)
{
    static const struct test tests[] = {
        TEST(every_edge_of_a_block_or_node),
        TEST(an_awkward_galaxy),
        TEST(an_awkward_galaxy_on_the_portable_path),
        TEST(the_real_dump),
        TEST(updates_equal_a_fresh_build),
        TEST(updates_keep_to_a_region),
        TEST(updates_keep_to_neutron_stars),
        TEST(search_forgives),
        TEST(a_map_accounts_for_every_system),
    };
    return check_run(tests, COUNT_OF(tests));
}
