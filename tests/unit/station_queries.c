/* The conditions and the search of the stations' layer, against a pass over all its stations. */
#include "data-build/generate/random.h"
#include "src/base/text.h"
#include "src/galaxy/system_set.h"
#include "src/layer/stations.h"
#include "tests/unit/check.h"

static struct stations *open_sample(struct station_query *query, struct station_hits *all)
{
    struct stations *stations =
        stations_open(SOURCE_FOLDER "/tests/stored/stations-1", &check_error);
    CHECK_OK(stations);
    *query = (struct station_query){
        .centre = place_sol().system.position, .max2 = UINT64_MAX, .limit = UINT64_MAX};
    struct left_out left_out;
    CHECK(stations_near(stations, query, all, &left_out) && all->count > 30);
    return stations;
}

static bool has_fixed(const struct station_hits *all, uint64_t id64, unsigned services,
                      enum pad pad)
{
    for (size_t i = 0; i < all->count; i++) {
        const struct station *station = &all->items[i].station;
        if (all->items[i].system.id64 == id64 && !station->is_carrier && station->pad >= pad &&
            (station->services & services) == services)
            return true;
    }
    return false;
}

static bool passes(const struct condition *condition, const struct station_system *system)
{
    return condition->passes(condition->context, system->id64, system->position);
}

static void add_to_set(void *set, uint64_t id64, struct position position)
{
    struct set_member member = {.id64 = id64, .position = position};
    vector_append(&((struct system_set *)set)->members, &member, 1);
}

static void check_listing(const struct condition *condition, const struct box *box,
                          const struct station_hits *all)
{
    struct system_set listed = {0};
    condition->list_in(condition->context, box, add_to_set, &listed);
    CHECK(system_set_finish(&listed));
    for (size_t i = 0; i < all->count; i++) {
        const struct station_system *system = &all->items[i].system;
        bool belongs = box_contains(box, system->position) && passes(condition, system);
        CHECK(belongs == (system_set_find(&listed, system->id64) != NULL));
    }
    system_set_free(&listed);
}

static void conditions_pass_the_right_systems(void)
{
    struct station_query query;
    struct station_hits all = {0};
    struct stations *stations = open_sample(&query, &all);
    for (size_t i = 0; i < all.count; i++) {
        const struct station_system *system = &all.items[i].system;
        bool is_known = system->population != POPULATION_UNKNOWN;
        bool is_empty = is_known ? system->population == 0 : !has_fixed(&all, system->id64, 0, 0);
        CHECK(passes(stations_populated(stations), system) == (is_known && !is_empty));
        CHECK(passes(stations_unpopulated(stations), system) == is_empty);
        for (enum pad pad = PAD_SMALL; pad < PAD_COUNT; pad++)
            CHECK(passes(stations_refuelling(stations, pad), system) ==
                  has_fixed(&all, system->id64, SERVICE_BIT(SERVICE_REFUEL), pad));
    }
    CHECK(passes(stations_unpopulated(stations), &(struct station_system){.id64 = 1}));

    const struct condition *populated = stations_populated(stations);
    struct random random = {1};
    unsigned ruled_out = 0;
    for (int round = 0; round < 500; round++) {
        struct box box = {.low = query.centre};
        for (int axis = 0; axis < 3; axis++) {
            box.low.axis[axis] -= (int32_t)random_below(&random, 3200);
            box.high.axis[axis] = box.low.axis[axis] + (int32_t)random_below(&random, 6400);
        }
        check_listing(populated, &box, &all);
        if (populated->may_pass_in(populated->context, &box))
            continue;
        ruled_out++;
        for (size_t i = 0; i < all.count; i++)
            CHECK(!box_contains(&box, all.items[i].system.position) ||
                  !passes(populated, &all.items[i].system));
    }
    CHECK(ruled_out > 0 && ruled_out < 500);
    vector_free(&all);
    stations_close(stations);
}

static bool starts(const char *name, const char *prefix)
{
    return text_starts_folded(name, strlen(name), prefix, strlen(prefix));
}

static void a_search_finds_every_name_with_that_start(void)
{
    static const char *const prefixes[] = {"p", "PORT 1", "ship", "camp 5", "place", "zz", "a"};
    struct station_query query;
    struct station_hits all = {0};
    struct station_hits hits = {0};
    struct stations *stations = open_sample(&query, &all);
    for (size_t i = 0; i < COUNT_OF(prefixes); i++) {
        size_t expected = 0;
        for (size_t n = 0; n < all.count; n++)
            expected += starts(all.items[n].station.name, prefixes[i]) ||
                        starts(all.items[n].station.carrier_name, prefixes[i]);
        CHECK(stations_search(stations, prefixes[i], MATCH_START, &query, &hits));
        CHECK(hits.count == expected);
    }
    for (size_t n = 0; n < all.count; n++) {
        CHECK(stations_search(stations, all.items[n].station.name, MATCH_WHOLE, &query, &hits));
        CHECK(hits.count == 1 && hits.items[0].system.id64 == all.items[n].system.id64);
        CHECK(hits.items[0].station.market_id == all.items[n].station.market_id);
    }
    CHECK_OK(stations_check(stations, &check_error));
    vector_free(&all);
    vector_free(&hits);
    stations_close(stations);
}

int main(void)
{
    static const struct test tests[] = {TEST(conditions_pass_the_right_systems),
                                        TEST(a_search_finds_every_name_with_that_start)};
    return check_run(tests, COUNT_OF(tests));
}
