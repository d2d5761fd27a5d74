/* Plotting with fuel, against the simulator and the exhaustive search of pilot.h. */
#include "src/galaxy/boxel.h"
#include "src/route/plot/plot.h"
#include "src/ship/loadout.h"
#include "tests/unit/pilot.h"
#include "tests/unit/ports.h"

#include <stdio.h>

#define SMALL_BUDGET 200

static void add_star(struct system_list *sample, double x, double z, enum star_class star_class)
{
    struct system system = {.star_class = star_class};
    position_from_ly((double[]){x, 0, z}, &system.position);
    system.id64 =
        boxel_id64(boxel_at(system.position, BOXEL_MASS_CODES - 1), (uint32_t)sample->count);
    system.name_size =
        (uint8_t)snprintf(system.name, sizeof system.name, "Star %zu", sample->count);
    sample_add(sample, &system);
}

static struct place star_place(const struct system_list *sample, size_t index)
{
    return (struct place){.kind = PLACE_STORED, .system = sample->items[index]};
}

static struct departure pick_departure(struct random *random)
{
    struct departure departure = pilot_light_ship();
    struct ship *ship = &departure.ship;
    ship->drive.power += 0.1 * random_below(random, 3);
    ship->drive.dwarf_boost = random_below(random, 3) ? 1.5 : 3;
    ship->booster = 4 * random_below(random, 3);
    ship->tank = 5 + random_below(random, 10);
    ship->scoop_rate = random_below(random, 5) > 0;
    departure.load.fuel = ship->tank * fmin(1, 0.1 + 1.5 * random_unit(random));
    departure.load.cargo = 10 * random_below(random, 3);
    departure.load.boost = random_below(random, 8) ? 1 : 1.5;
    departure.safety.reserve = 0.5 * random_below(random, 3);
    departure.safety.margin = 0.3 * random_below(random, 2);
    departure.may_refuel = random_below(random, 2);
    return departure;
}

static struct pilot plot_and_replay(const struct database *db, const struct plot_request *request,
                                    enum plot_outcome *outcome)
{
    struct plot_result result;
    CHECK_OK(plot_route(db, request, &result, &check_error));
    struct pilot pilot = {0};
    if (plot_has_route(&result))
        pilot = pilot_replay(request, &result.route);
    else
        plot_explain(&result, &check_error);
    route_free(&result.route);
    *outcome = result.outcome;
    return pilot;
}

/* With `stations`, the ship has no scoop. */
static struct pilot check_random_trip(const struct database *db, const struct system_list *sample,
                                      const struct stations *stations, struct random *random,
                                      int round)
{
    struct place places[5]; /* the last two are avoided and permitted */
    for (size_t i = 0; i < COUNT_OF(places); i++)
        places[i] = star_place(sample, random_below(random, (uint32_t)sample->count));
    if (place_same(&places[0], &places[1]) || place_same(&places[1], &places[2]))
        return (struct pilot){0};
    struct departure departure = pick_departure(random);
    if (stations) {
        static const char *const models[] = {"hauler", "Python", "anaconda", "not known"};
        snprintf(departure.ship.model, sizeof departure.ship.model, "%s", models[round % 4]);
        departure.ship.scoop_rate = 0;
        departure.docks = docks_for_ship(stations, &departure.ship);
        CHECK((int)departure.docks.pad == MIN(PAD_SMALL + round % 4, PAD_LARGE));
    }
    struct plot_request request = {.places = places, .budget = SMALL_BUDGET};
    request.place_count = 2 + (random_below(random, 3) == 0);
    request.rules = (struct plot_rules){.departure = &departure,
                                        .avoid = &places[3],
                                        .avoid_count = 1,
                                        .permitted = &places[4],
                                        .permitted_count = 1};
    request.rules.ship.neutron_boost = 4 * random_below(random, 2);
    request.rules.ship.dwarf_boost = random_below(random, 2);
    request.rules.injection = (enum injection)random_below(random, INJECTION_COUNT);
    request.rules.injection_count = random_below(random, 3);
    request.rules.scoop_every = random_below(random, 5) ? 0 : 1 + random_below(random, 3);

    enum plot_outcome outcome;
    struct pilot found = plot_and_replay(db, &request, &outcome);
    struct pilot best = pilot_best(sample, &request);
    CHECK_THAT(!pilot_flew_better(&best, &found),
               "round %d: %u injections, %u jumps, %u refuels, %f ly instead of %u, %u, %u, %f",
               round, found.injections, found.jumps, found.refuels, found.distance, best.injections,
               best.jumps, best.refuels, best.distance);
    CHECK(found.jumps > JUMPS_SEARCHED || !pilot_flew_better(&found, &best));
    return found;
}

static struct database *open_small_galaxy(struct system_list *sample, struct random *random)
{
    static const enum star_class classes[] = {STAR_M, STAR_T,  STAR_K, STAR_N, STAR_L,
                                              STAR_G, STAR_DA, STAR_M, STAR_T};
    for (size_t i = 0; i < 16; i++) {
        double x = 150 * random_unit(random);
        add_star(sample, x, 70 * random_unit(random), classes[i % COUNT_OF(classes)]);
        sample->items[i].permit = i % 8 == 7;
    }
    sample_build(sample, (struct build_options){0});
    return sample_open();
}

static void small_galaxies_match_an_exhaustive_search(void)
{
    struct random random = {1};
    struct system_list sample = {0};
    struct database *db = open_small_galaxy(&sample, &random);
    int routes = 0;
    int refuelled = 0;
    int injected = 0;
    for (int round = 0; round < 140; round++) {
        struct pilot found = check_random_trip(db, &sample, NULL, &random, round);
        routes += found.jumps > 0;
        refuelled += found.refuels > 0;
        injected += found.injections > 0;
    }
    CHECK_THAT(routes > 45 && refuelled > 10 && injected > 5, "%d, %d and %d", routes, refuelled,
               injected);
    db_close(db);
    vector_free(&sample);
}

static void ships_that_dock_match_an_exhaustive_search(void)
{
    struct random random = {1};
    struct system_list sample = {0};
    struct database *db = open_small_galaxy(&sample, &random);
    struct stations *stations = ports_open(db, &sample);
    int routes = 0;
    int docked = 0;
    for (int round = 0; round < 80; round++) {
        struct pilot found = check_random_trip(db, &sample, stations, &random, round);
        routes += found.jumps > 0;
        docked += found.refuels > 0;
    }
    CHECK_THAT(routes > 20 && docked > 5, "%d and %d", routes, docked);
    stations_close(stations);
    db_close(db);
    vector_free(&sample);
}

/* Stars in a row, 30, 30, 34 and 45 ly apart. */
static struct database *open_row(struct system_list *sample)
{
    static const double along[] = {0, 30, 60, 94, 139};
    for (size_t i = 0; i < COUNT_OF(along); i++)
        add_star(sample, along[i], 0, STAR_G);
    sample_build(sample, (struct build_options){0});
    return sample_open();
}

static void a_gap_is_crossed_on_a_part_empty_tank(void)
{
    struct system_list sample = {0};
    struct database *db = open_row(&sample);
    struct departure departure = pilot_light_ship();
    struct place places[] = {star_place(&sample, 0), star_place(&sample, 3)};
    struct plot_request request = {
        .rules.departure = &departure, .places = places, .place_count = 2, .budget = SMALL_BUDGET};
    enum plot_outcome outcome;
    struct pilot pilot = plot_and_replay(db, &request, &outcome);
    CHECK(pilot.jumps == 3 && pilot.refuels == 0 && outcome == PLOT_FEWEST);

    places[0] = star_place(&sample, 2); /* from the gap's edge it must go back and forth first */
    pilot = plot_and_replay(db, &request, &outcome);
    CHECK(pilot.jumps == 3 && pilot.refuels == 0);
    db_close(db);
    vector_free(&sample);
}

static void check_advice(const struct database *db, const struct system_list *sample,
                         const struct departure *departure, size_t to, const char *words)
{
    struct place places[] = {star_place(sample, 0), star_place(sample, to)};
    struct plot_request request = {
        .rules.departure = departure, .places = places, .place_count = 2, .budget = SMALL_BUDGET};
    enum plot_outcome outcome;
    plot_and_replay(db, &request, &outcome);
    CHECK(outcome == PLOT_IMPOSSIBLE);
    CHECK_THAT(strstr(check_error.message, words), "%s", check_error.message);
}

static void without_a_route_it_says_what_would_help(void)
{
    struct system_list sample = {0};
    struct database *db = open_row(&sample);
    struct departure departure = pilot_light_ship();
    check_advice(db, &sample, &departure, 4,
                 "Star 3, 45.00 ly away; a route was found with 1 basic injection");
    departure.load.cargo = 50; /* a jump of 30 ly allows 133 t in all */
    check_advice(db, &sample, &departure, 1, "with 41 t less cargo (--cargo 9)");
    departure = pilot_light_ship();
    departure.safety.margin = 3;
    check_advice(db, &sample, &departure, 1, "with --margin 0");
    departure = pilot_light_ship();
    departure.load.fuel = 0;
    check_advice(db, &sample, &departure, 1,
                 "no fuel beyond its reserve; a route was found if you scoop before leaving");
    departure.ship.scoop_rate = 0;
    departure.load.fuel = 4;
    check_advice(db, &sample, &departure, 2, "with a fuel scoop, or with a full tank");
    db_close(db);
    vector_free(&sample);
}

static struct departure real_ship(const struct json *ships, int index, double cargo)
{
    const struct json *entry = json_first(ships);
    for (int i = 0; i < index; i++)
        entry = json_next(entry);
    struct departure departure = {0};
    CHECK_OK(ship_from_loadout(json_get(entry, "loadout"), &departure.ship, &check_error));
    departure.load = ship_full_load(&departure.ship, cargo);
    return departure;
}

/* The jumps are those of a breadth-first search over 64 levels of fuel. */
static void real_ships_are_within_two_percent(void)
{
    static const struct {
        const char *to;
        double cargo;
        int ship;
        unsigned neutron_boost, jumps;
    } trips[] = {
        {.ship = 39, .to = "Colonia", .neutron_boost = 6, .jumps = 62},
        {.ship = 89, .to = "Colonia", .neutron_boost = 4, .jumps = 97},
        {.ship = 20, .to = "Maia", .neutron_boost = 4, .jumps = 6},
        {.ship = 30, .to = "Achenar", .cargo = 600, .jumps = 6},
    };
    struct database *db = sample_real_dump("galaxy/real_merged.json.gz");
    struct path path = path_join(getenv("STARHOP_TEST_DATA"), "ships/jumps.json");
    struct json *ships = json_read(path.text, &check_error);
    CHECK_OK(ships);
    for (size_t i = 0; i < COUNT_OF(trips); i++) {
        struct departure departure = real_ship(ships, trips[i].ship, trips[i].cargo);
        struct place places[2] = {place_sol()};
        CHECK_OK(db_find_place(db, trips[i].to, &places[1], &check_error));
        struct plot_request request = {.rules = {.ship.neutron_boost = trips[i].neutron_boost,
                                                 .departure = &departure,
                                                 .permits = true},
                                       .places = places,
                                       .place_count = 2,
                                       .budget = PLOT_BUDGET_DEFAULT};
        enum plot_outcome outcome;
        unsigned jumps = plot_and_replay(db, &request, &outcome).jumps;
        CHECK_THAT(jumps > 0 && jumps <= 1.02 * trips[i].jumps, "ship %d: %u jumps", trips[i].ship,
                   jumps);
    }
    json_free(ships);
    db_close(db);
}

int main(void)
{
    static const struct test tests[] = {TEST(small_galaxies_match_an_exhaustive_search),
                                        TEST(ships_that_dock_match_an_exhaustive_search),
                                        TEST(a_gap_is_crossed_on_a_part_empty_tank),
                                        TEST(without_a_route_it_says_what_would_help),
                                        TEST(real_ships_are_within_two_percent)};
    return check_run(tests, COUNT_OF(tests));
}
