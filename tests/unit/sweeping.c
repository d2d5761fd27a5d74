/* A sweep against a search of every system, and plots on different numbers of threads. */
#include "src/route/plot/plot.h"
#include "src/route/sweep/sweep.h"
#include "tests/unit/pilot.h"

#include <stdlib.h>

#define SYSTEMS 20000
#define SOURCES 60
#define CREDIT 3000.0

static const unsigned thread_counts[] = {1, 2, 3, 8};

/* A jump's cost counts in the score, as fuel does. */
struct game {
    struct reach_source sources[SOURCES];
    struct reach packed;
    struct sweep_request request;
    atomic_bool cancel;
    atomic_uint calls_after_cancel;
};

static double score_from(const struct game *game, unsigned contest, uint32_t number,
                         struct position to)
{
    const struct reach_source *source = &game->sources[number];
    uint64_t jump2 = position_distance2(source->position, to);
    if (jump2 > source->reach2)
        return INFINITY;
    double cost = source->base + source->slope * sqrt((double)jump2);
    double to_goal = sqrt((double)position_distance2(to, game->request.goal));
    const struct contest *rules = &game->request.contests[contest];
    return to_goal - rules->credit + (rules->counts_cost ? game->request.weight * cost : 0);
}

static void arrive(void *context, const struct target *target, struct arrival_list *arrivals)
{
    struct arrival arrival = target->arrival;
    arrival.score = INFINITY;
    size_t count =
        target->tests->sources(target->sources, arrival.position, INFINITY, target->numbers);
    for (size_t i = 0; i < count; i++)
        arrival.score = fmin(arrival.score, score_from(context, target->contest, target->numbers[i],
                                                       arrival.position));
    if (arrival.score <= target->score_max && arrival.score < INFINITY)
        vector_push(arrivals, arrival);
}

static void deal(struct game *game, const struct system_list *sample, struct random *random)
{
    reach_clear(&game->packed);
    size_t first = random_below(random, SYSTEMS - 40 * SOURCES);
    for (uint32_t i = 0; i < SOURCES; i++) {
        struct reach_source *source = &game->sources[i];
        *source = (struct reach_source){.position = sample->items[first + 40 * (size_t)i].position,
                                        .number = i};
        /* Each just reaches some system, or just fails to. */
        const struct system *edge =
            &sample->items[first + 40 * (size_t)i + random_below(random, 40)];
        source->reach2 = position_distance2(source->position, edge->position) + 1;
        source->reach2 -= MIN(source->reach2, random_below(random, 3));
        source->base = 10 * random_unit(random);
        source->slope = 0.004 * random_unit(random);
        reach_add(&game->packed, source);
    }
    game->request = (struct sweep_request){.sources = &game->packed,
                                           .goal = sample_pick(sample, random)->position,
                                           .contest_count = 3,
                                           .weight = 400,
                                           .row_steps = 1,
                                           .width = (size_t)1 << random_below(random, 11),
                                           .steps_max = UINT32_MAX,
                                           .arrive = arrive,
                                           .context = game};
    struct contest *contests = game->request.contests;
    contests[0] = (struct contest){.classes = CLASS_ALL, .to_goal_max = INFINITY};
    contests[1] = (struct contest){.classes = class_set_scoopable(),
                                   .to_goal_max = INFINITY,
                                   .credit = CREDIT,
                                   .counts_cost = true};
    contests[2] = (struct contest){.classes = ~class_set_scoopable()};
    contests[2].to_goal_max =
        sqrt((double)position_distance2(game->sources[0].position, game->request.goal));
}

static int compare_scores(const void *left, const void *right)
{
    return COMPARE(*(const double *)left, *(const double *)right);
}

static double nth_best(const double *scores, size_t count, size_t nth)
{
    static double sorted[SYSTEMS];
    if (nth > count)
        return INFINITY;
    qsort(memcpy(sorted, scores, count * sizeof *scores), count, sizeof *scores, compare_scores);
    return sorted[nth - 1];
}

/* The sample is in the order of storage, so a system's index is its rank. */
static void check_winners(const struct game *game, const struct system_list *sample,
                          unsigned contest, const struct winner_list *winners)
{
    static double scores[SYSTEMS];
    double leaders[SYSTEMS / DB_BLOCK_SYSTEMS + 1];
    const struct contest *rules = &game->request.contests[contest];
    for (size_t i = 0; i < SYSTEMS; i++) {
        const struct system *system = &sample->items[i];
        double to_goal = sqrt((double)position_distance2(system->position, game->request.goal));
        bool enters =
            rules->classes & CLASS_BIT(system->star_class) && to_goal <= rules->to_goal_max;
        scores[i] = INFINITY;
        for (uint32_t number = 0; enters && number < SOURCES; number++)
            scores[i] = fmin(scores[i], score_from(game, contest, number, system->position));
        double *leader = &leaders[i / DB_BLOCK_SYSTEMS];
        *leader = i % DB_BLOCK_SYSTEMS ? fmin(*leader, scores[i]) : scores[i];
    }
    double any_limit = nth_best(scores, SYSTEMS, game->request.width);
    double leader_limit = nth_best(leaders, COUNT_OF(leaders), game->request.width);
    for (size_t i = 0; i < winners->count; i++) {
        const struct arrival *winner = winners->items[i].arrival;
        bool leads = winner->score == leaders[winner->ref.rank / DB_BLOCK_SYSTEMS];
        CHECK(winner->score == scores[winner->ref.rank]);
        CHECK(winner->score <= any_limit || (leads && winner->score <= leader_limit));
        scores[winner->ref.rank] = INFINITY;
        if (leads)
            leaders[winner->ref.rank / DB_BLOCK_SYSTEMS] = INFINITY;
    }
    for (size_t i = 0; i < SYSTEMS; i++) /* none was missed */
        CHECK(scores[i] == INFINITY || scores[i] > any_limit);
    for (size_t i = 0; i < COUNT_OF(leaders); i++)
        CHECK(leaders[i] == INFINITY || leaders[i] > leader_limit);
}

static uint64_t digest_of(const struct sweep_result *result)
{
    uint64_t digest = mix64(2 * result->steps + result->dropped);
    for (unsigned contest = 0; contest < CONTESTS_MAX; contest++)
        for (size_t i = 0; i < result->winners[contest].count; i++)
            digest = mix64(digest + result->winners[contest].items[i].arrival->ref.rank);
    return digest;
}

static void check_game(struct sweeper *const *sweepers, size_t count, struct game *game,
                       const struct system_list *sample)
{
    const struct sweep_result *result = sweep(sweepers[0], &game->request);
    CHECK(result && result->steps > 0);
    for (unsigned contest = 0; contest < game->request.contest_count; contest++)
        check_winners(game, sample, contest, &result->winners[contest]);
    uint64_t digest = digest_of(result);
    uint64_t steps = result->steps;
    for (size_t i = 0; i < count; i++) {
        game->request.steps_max = steps;
        CHECK_THAT(digest_of(sweep(sweepers[i], &game->request)) == digest, "sweeper %zu", i);
        const uint64_t too_few[] = {steps - 1, steps / 10};
        for (size_t k = 0; k < COUNT_OF(too_few); k++) {
            game->request.steps_max = too_few[k];
            result = sweep(sweepers[i], &game->request);
            CHECK(result->steps == too_few[k] + 1 && !result->winners[0].count);
        }
        game->request.steps_max = UINT32_MAX; /* this also tells it how many threads to call */
        CHECK(digest_of(sweep(sweepers[i], &game->request)) == digest);
    }
}

/* The last sweeper, and its database, have no vector code. */
static void a_sweep_finds_the_winners_on_any_threads(void)
{
    struct random random = {1};
    struct database *db = sample_generated(SYSTEMS, 3);
    struct system_list sample = sample_read(db);
    CHECK(sample.count == SYSTEMS);
    const struct plot_rules rules = {.permits = true};
    struct sweeper *sweepers[COUNT_OF(thread_counts) + 1];
    for (size_t i = 0; i < COUNT_OF(thread_counts); i++)
        sweepers[i] = sweeper_create(db, &rules, thread_counts[i]);
    setenv("STARHOP_PORTABLE", "1", 1);
    struct database *plain_db = sample_open();
    sweepers[COUNT_OF(thread_counts)] = sweeper_create(plain_db, &rules, 2);
    unsetenv("STARHOP_PORTABLE");

    struct game game = {0};
    for (int round = 0; round < 8; round++) {
        deal(&game, &sample, &random);
        check_game(sweepers, COUNT_OF(sweepers), &game, &sample);
    }
    for (size_t i = 0; i < COUNT_OF(sweepers); i++)
        sweeper_free(sweepers[i]);
    reach_free(&game.packed);
    db_close(plain_db);
    db_close(db);
    vector_free(&sample);
}

static void cancel_on_arrival(void *context, const struct target *target,
                              struct arrival_list *arrivals)
{
    struct game *game = context;
    game->calls_after_cancel += atomic_exchange(&game->cancel, true);
    arrive(context, target, arrivals);
}

static void a_cancelled_sweep_ends_with_the_blocks_in_hand(void)
{
    const unsigned threads = 3;
    struct database *db = sample_generated(SYSTEMS, 3);
    struct sweeper *sweeper = sweeper_create(db, &(struct plot_rules){.permits = true}, threads);
    struct game game = {
        .sources = {{.position = place_sol().system.position, .reach2 = 1ULL << 50}}};
    reach_add(&game.packed, &game.sources[0]);
    game.request =
        (struct sweep_request){.sources = &game.packed,
                               .contests = {{.classes = CLASS_ALL, .to_goal_max = INFINITY}},
                               .contest_count = 1,
                               .width = SYSTEMS + 1,
                               .steps_max = UINT32_MAX,
                               .cancel = &game.cancel,
                               .arrive = arrive,
                               .context = &game};
    CHECK(sweep(sweeper, &game.request)->winners[0].count == SYSTEMS);
    game.request.arrive = cancel_on_arrival;
    CHECK(sweep(sweeper, &game.request)->winners[0].count == 0);
    CHECK(game.cancel && game.calls_after_cancel < threads * DB_BLOCK_SYSTEMS);
    sweeper_free(sweeper);
    reach_free(&game.packed);
    db_close(db);
}

/* Mixes in every route on the way, since the last one often hides a difference. */
static void add_to_digest(void *context, const struct route *route, double nearest_ly)
{
    uint64_t *digest = context;
    *digest = mix64(*digest + (uint64_t)(nearest_ly * UNITS_PER_LY));
    for (size_t i = 0; route && i < route_count(route); i++) {
        const struct stop *stop = route_stop(route, i);
        *digest =
            mix64(*digest + 4 * stop->place.system.id64 + 2UL * stop->refuel + stop->supercharge);
    }
}

static enum plot_outcome check_plot(const struct database *db, struct plot_request request)
{
    uint64_t digests[COUNT_OF(thread_counts)] = {0};
    struct plot_result result;
    for (size_t i = 0; i < COUNT_OF(thread_counts); i++) {
        request.threads = thread_counts[i];
        request.report = add_to_digest;
        request.context = &digests[i];
        CHECK_OK(plot_route(db, &request, &result, &check_error));
        add_to_digest(&digests[i], &result.route, result.outcome);
        route_free(&result.route);
        CHECK_THAT(digests[i] == digests[0], "another route on %u threads", request.threads);
    }
    return result.outcome;
}

static void the_route_is_the_same_on_any_threads(void)
{
    struct database *db = sample_generated(SYSTEMS, 3);
    struct place places[3] = {place_sol()};
    CHECK_OK(db_find_place(db, "Colonia", &places[1], &check_error));
    CHECK_OK(db_find_place(db, "Beagle Point", &places[2], &check_error));
    struct plot_request request = {
        .rules.ship.range = 900, .places = places, .place_count = 2, .budget = 400};
    CHECK(check_plot(db, request) == PLOT_FEWEST);

    request.place_count = 3;
    request.rules.ship =
        (struct fixed_range){.range = 1200, .neutron_boost = 4, .dwarf_boost = true};
    request.rules.scoop_every = 2;
    request.budget = 100;
    CHECK(check_plot(db, request) == PLOT_FOUND);

    /* It jumps about 1,000 ly. */
    struct departure departure = pilot_light_ship();
    departure.ship.drive.optimal_mass = 6000;
    departure.ship.tank = departure.load.fuel = 16;
    request.rules.departure = &departure;
    request.rules.scoop_every = 0;
    request.place_count = 2;
    request.budget = 700;
    CHECK(check_plot(db, request) == PLOT_FOUND);

    request.rules = (struct plot_rules){.ship.range = 900};
    request.place_count = 3;
    request.budget = 1;
    CHECK(check_plot(db, request) == PLOT_GAVE_UP);
    db_close(db);
}

int main(void)
{
    static const struct test tests[] = {TEST(a_sweep_finds_the_winners_on_any_threads),
                                        TEST(a_cancelled_sweep_ends_with_the_blocks_in_hand),
                                        TEST(the_route_is_the_same_on_any_threads)};
    return check_run(tests, COUNT_OF(tests));
}
