#include "src/route/plot/beam.h"

#include "src/base/bytes.h"
#include "src/route/plot/path.h"
#include "src/route/sweep/access.h"

#include <limits.h>

/* A pass is cut short beyond this many bytes. A growing vector may take half as much again. */
#define MEMORY_MAX (224 * MIB)
/* With the next frontier and the lists that expanding needs, a frontier takes about this many
 * times its own size. */
#define FRONTIER_COPIES 8
/* A pass that has dropped systems ends after this many jumps without getting nearer, and one more
 * for each WIDTH_PER_PATIENCE of its width. A wider pass is then the better use of the budget. */
#define PATIENCE_LEAST 24
#define WIDTH_PER_PATIENCE 8

#define START_VISIT 0
#define NOT_REACHED UINT8_MAX
#define ANY_SINCE_SCOOP UINT_MAX

_Static_assert(PLOT_SCOOP_EVERY_MAX < NOT_REACHED, "jumps since scooping are counted in a byte");

/* A system that was kept, and how it was reached. The visits form a tree with the start as root. */
struct visit {
    uint32_t from; /* the visit before this one */
    struct row_ref ref;
};

/* A system of the frontier, to jump from. Distances are in units. */
struct source {
    struct position position;
    uint32_t visit;
    uint64_t reach2;
    double flown; /* from the start */
    uint8_t jumps_since_scoop;
};

struct source_list {
    VECTOR(struct source);
    double flown_least;
    bool may_reach_goal;
};

struct beam {
    const struct beam_request *request;
    VECTOR(struct visit) visits;
    /* A byte for each system: the fewest jumps since scooping of its visits, or NOT_REACHED. */
    struct db_table *reached;
    struct source_list frontier;
    struct source_list next_frontier;
    struct reach packed; /* the sources of the sweep in hand */
    /* For each class of star: how far a jump from it goes, in ly and squared in units. */
    double reach[STAR_CLASS_COUNT];
    uint64_t reach2[STAR_CLASS_COUNT];
    uint64_t steps;
    bool dropped;  /* there may have been more arrivals than were kept */
    unsigned jump; /* the number of the jump that leaves the frontier, from 1 */
    bool out_of_memory;

    /* The visit that is nearest to the goal. */
    uint32_t nearest_visit;
    double nearest;
    unsigned nearest_jump;
};

static void mark_reached(struct beam *beam, struct row_ref ref, unsigned jumps_since_scoop)
{
    uint8_t *fewest = db_table_value(beam->reached, ref);
    if (fewest)
        *fewest = (uint8_t)jumps_since_scoop;
    else
        beam->out_of_memory = true;
}

/* Records a visit, and puts the system in the next frontier. Its score is its distance. */
static void add_visit(struct beam *beam, const struct arrival *arrival, uint32_t from)
{
    double reach = beam->reach[arrival->star_class];
    const struct source source = {
        .position = arrival->position,
        .visit = (uint32_t)beam->visits.count,
        .reach2 = beam->reach2[arrival->star_class],
        .flown = arrival->flown,
        .jumps_since_scoop = arrival->jumps_since_scoop,
    };
    struct source_list *next = &beam->next_frontier;
    if (!vector_push(&beam->visits, (struct visit){.from = from, .ref = arrival->ref}) ||
        !vector_push(next, source))
        beam->out_of_memory = true;
    next->flown_least = MIN(next->flown_least, source.flown);
    next->may_reach_goal |= arrival->score <= reach * UNITS_PER_LY + 1;
    if (arrival->score < beam->nearest) {
        beam->nearest_visit = source.visit;
        beam->nearest = arrival->score;
        beam->nearest_jump = beam->jump;
    }
}

/* A sweep's `arrive`: a system has one arrival, from the source through which its way is shortest.
 */
static void arrive(void *context, const struct target *target, struct arrival_list *arrivals)
{
    const struct beam *beam = context;
    struct position to = target->arrival.position;
    size_t count = target->tests->cheapest(target->sources, to, target->numbers);
    double shortest = INFINITY;
    uint32_t best = 0;
    for (size_t i = 0; i < count; i++) {
        const struct source *source = &beam->frontier.items[target->numbers[i]];
        uint64_t jump2 = position_distance2(source->position, to);
        double flown = source->flown + sqrt((double)(int64_t)jump2);
        if (jump2 > source->reach2 || flown >= shortest)
            continue;
        shortest = flown;
        best = target->numbers[i];
    }
    if (shortest == INFINITY || !vector_push(arrivals, target->arrival))
        return;
    struct arrival *arrival = vector_last(arrivals);
    arrival->score = target->to_goal;
    arrival->flown = shortest;
    arrival->source = best;
}

/* Packs the sources that have a count of jumps since scooping. A jump's cost is the way flown, less
 * the frontier's shortest, since a float holds a small number more exactly. */
static void pack_sources(struct beam *beam, unsigned jumps_since_scoop)
{
    reach_clear(&beam->packed);
    for (uint32_t i = 0; i < beam->frontier.count; i++) {
        const struct source *source = &beam->frontier.items[i];
        if (jumps_since_scoop != ANY_SINCE_SCOOP && jumps_since_scoop != source->jumps_since_scoop)
            continue;
        const struct reach_source packed = {.position = source->position,
                                            .reach2 = source->reach2,
                                            .base = source->flown - beam->frontier.flown_least,
                                            .slope = 1,
                                            .number = i};
        reach_add(&beam->packed, &packed);
    }
}

/* How far from the goal a system of these classes may be, in units, for a route through it to keep
 * within jumps_max. The classes must all have the same reach. */
static double farthest_useful(const struct beam *beam, class_set classes)
{
    const double rounding = 0.001; /* ly */
    const struct beam_request *request = beam->request;
    if (!request->jumps_max)
        return INFINITY;
    double next_jump = beam->reach[__builtin_ctzll(classes)];
    unsigned later_jumps = request->jumps_max - beam->jump - 1;
    return (next_jump + plot_longest_jump(request->rules) * later_jumps + rounding) * UNITS_PER_LY;
}

/* Holds a contest for each reach that systems of these classes have, among the arrivals from the
 * sources with one count of jumps since scooping. The winners join the next frontier. */
static void expand_by_reach(struct beam *beam, class_set classes, unsigned count_before,
                            unsigned count_after)
{
    const struct beam_request *request = beam->request;
    if (beam->out_of_memory || beam->steps > request->steps_max)
        return;
    struct sweep_request asked = {.sources = &beam->packed,
                                  .goal = request->to->system.position,
                                  .width = request->width,
                                  .row_steps = 1,
                                  .steps_max = request->steps_max - beam->steps,
                                  .cancel = request->cancel,
                                  .arrive = arrive,
                                  .context = beam};
    const struct fixed_range *ship = &request->rules->ship;
    class_set neutron = ship->neutron_boost ? CLASS_BIT(STAR_N) : 0;
    class_set dwarfs = ship->dwarf_boost ? class_set_of_family(FAMILY_WHITE_DWARF) : 0;
    const class_set by_reach[] = {neutron, dwarfs, ~(neutron | dwarfs)};
    for (size_t i = 0; i < COUNT_OF(by_reach); i++)
        if (classes & by_reach[i])
            asked.contests[asked.contest_count++] =
                (struct contest){.classes = classes & by_reach[i],
                                 .to_goal_max = farthest_useful(beam, classes & by_reach[i]),
                                 .reached = beam->reached,
                                 .jumps_since_scoop = (uint8_t)count_after};
    pack_sources(beam, count_before);
    const struct sweep_result *result = sweep(request->sweeper, &asked);
    if (!result) {
        beam->out_of_memory = true;
        return;
    }
    beam->steps += result->steps;
    beam->dropped |= result->dropped;
    for (unsigned contest = 0; contest < asked.contest_count; contest++) {
        for (size_t i = 0; i < result->winners[contest].count; i++) {
            const struct arrival *arrival = result->winners[contest].items[i].arrival;
            mark_reached(beam, arrival->ref, count_after);
            add_visit(beam, arrival, beam->frontier.items[arrival->source].visit);
        }
    }
}

/* Makes the next frontier: the most promising systems one jump on from this one.
 *
 * Distance to the goal is a fair comparison only between systems that are otherwise alike.
 * A neutron star a little behind beats an ordinary star a little ahead, and a ship that has just
 * scooped has choices that one which must scoop next has not. In one contest by distance, the
 * common stars would crowd those out. So the arrivals are split into groups that have the same
 * reach and the same count of jumps since scooping, and each group gets the beam's whole width.
 *
 * Without scoop_every nobody counts, and the groups are the boosting neutron stars, the boosting
 * white dwarfs and the rest. With it, the scoopable stars are one group, whatever count they are
 * reached from, since they all reset it to 0. Any other star adds one to the count, so for those
 * there are three groups for each count in the frontier that may still grow.
 *
 * The invariant: a system is visited again only with a lower count than all its earlier visits.
 * Those took no more jumps, so a visit with the same or a higher count could lead nowhere new. It
 * could still be the shorter way if it is of the same round, though, which is why the highest count
 * goes first: then a round's visits to one system all survive. */
static void expand(struct beam *beam)
{
    unsigned scoop_every = beam->request->rules->scoop_every;
    if (!scoop_every) {
        expand_by_reach(beam, CLASS_ALL, 0, 0);
        return;
    }
    class_set scoopable = class_set_scoopable();
    expand_by_reach(beam, scoopable, ANY_SINCE_SCOOP, 0);

    bool in_frontier[PLOT_SCOOP_EVERY_MAX + 1] = {0};
    for (size_t i = 0; i < beam->frontier.count; i++)
        in_frontier[beam->frontier.items[i].jumps_since_scoop] = true;
    /* An arrival's count must stay below scoop_every, to leave it a jump to a scoopable star. */
    for (unsigned count = scoop_every - 1; count > 0; count--)
        if (in_frontier[count - 1])
            expand_by_reach(beam, CLASS_ALL & ~scoopable, count - 1, count);
}

static void advance_frontier(struct beam *beam)
{
    struct source_list old = beam->frontier;
    beam->frontier = beam->next_frontier;
    beam->next_frontier = old;
    beam->next_frontier.count = 0;
    beam->next_frontier.flown_least = INFINITY;
    beam->next_frontier.may_reach_goal = false;
    beam->jump++;
}

/* If the goal is in reach of the frontier, sets the result to the shortest way there. Returns the
 * visit at which the path ends: the last before the goal, or else the nearest to it. */
static uint32_t try_last_jump(const struct beam *beam, struct beam_result *result)
{
    const struct beam_request *request = beam->request;
    uint32_t last_visit = beam->nearest_visit;
    double uncertainty = place_uncertainty(request->to);
    for (size_t i = 0; beam->frontier.may_reach_goal && i < beam->frontier.count; i++) {
        const struct source *source = &beam->frontier.items[i];
        uint64_t distance2 = position_distance2(source->position, request->to->system.position);
        if (distance2_lengthened(distance2, uncertainty) > source->reach2 ||
            source->jumps_since_scoop > request->last_since_scoop_max)
            continue;
        double distance = (source->flown + sqrt((double)distance2)) / UNITS_PER_LY;
        if (result->found && distance >= result->distance)
            continue;
        result->found = true;
        result->distance = distance;
        result->last_since_scoop = source->jumps_since_scoop;
        last_visit = source->visit;
    }
    return last_visit;
}

static bool is_out_of_resources(const struct beam *beam)
{
    const struct beam_request *request = beam->request;
    size_t bytes = beam->visits.count * sizeof(struct visit) + db_table_bytes(beam->reached) +
                   FRONTIER_COPIES * beam->frontier.count * sizeof(struct source);
    return beam->steps > request->steps_max || bytes > MEMORY_MAX ||
           beam->jump + 1 >= ROUTE_STOPS_MAX || is_cancelled(request->cancel);
}

static bool is_worth_another_jump(const struct beam *beam)
{
    if (!beam->frontier.count || beam->jump == beam->request->jumps_max)
        return false;
    if (!beam->dropped) /* the pass may yet be exact */
        return true;
    size_t patience = PATIENCE_LEAST + beam->request->width / WIDTH_PER_PATIENCE;
    return beam->jump - beam->nearest_jump <= patience;
}

/* Follows the visits back to the start. */
static bool trace_path(const struct beam *beam, uint32_t last_visit, struct beam_result *result)
{
    const struct beam_request *request = beam->request;
    struct route *path = &result->path;
    if (result->found && !route_append(path, request->to))
        return false;
    for (uint32_t at = last_visit; at != START_VISIT; at = beam->visits.items[at].from) {
        struct place place = {.kind = PLACE_STORED};
        db_system(request->db, beam->visits.items[at].ref, &place.system);
        if (!route_append(path, &place))
            return false;
    }
    if (!route_append(path, request->from))
        return false;
    path_reverse(path);
    return true;
}

/* A system that is marked with the lowest count can never be visited. */
static void keep_out_of(struct beam *beam, const struct place *place)
{
    struct row_ref ref;
    if (access_find_row(beam->request->db, place, &ref))
        mark_reached(beam, ref, 0);
}

static void visit_start(struct beam *beam)
{
    const struct beam_request *request = beam->request;
    keep_out_of(beam, request->from);
    keep_out_of(beam, request->to); /* only try_last_jump goes there */
    for (size_t i = 0; i < request->rules->avoid_count; i++)
        keep_out_of(beam, &request->rules->avoid[i]);

    const struct system *start = &request->from->system;
    const struct arrival arrival = {
        .score = sqrt((double)position_distance2(start->position, request->to->system.position)),
        .position = start->position,
        .star_class = (uint8_t)start->star_class,
        .jumps_since_scoop = (uint8_t)request->jumps_since_scoop,
    };
    add_visit(beam, &arrival, START_VISIT);
    double sure_reach = beam->reach[start->star_class] - place_uncertainty(request->from);
    if (sure_reach > 0 && beam->next_frontier.count)
        beam->next_frontier.items[0].reach2 = distance2_at_most(sure_reach);
    else
        beam->next_frontier.count = 0;
}

static bool search(struct beam *beam, struct beam_result *result)
{
    visit_start(beam);
    while (!beam->out_of_memory) {
        advance_frontier(beam);
        result->cut_short = is_out_of_resources(beam);
        uint32_t last_visit = try_last_jump(beam, result);
        if (result->found || result->cut_short || !is_worth_another_jump(beam))
            return trace_path(beam, last_visit, result);
        expand(beam);
    }
    return false;
}

bool beam_search(const struct beam_request *request, struct beam_result *result)
{
    struct beam beam = {
        .request = request,
        .reached = db_table_create(request->db, sizeof(uint8_t), NOT_REACHED),
        .nearest = INFINITY,
    };
    for (enum star_class star_class = 0; star_class < STAR_CLASS_COUNT; star_class++) {
        beam.reach[star_class] = fixed_range_reach(&request->rules->ship, star_class);
        beam.reach2[star_class] = distance2_at_most(beam.reach[star_class]);
    }
    *result = (struct beam_result){0};
    bool ok = beam.reached && search(&beam, result);
    result->exact = !beam.dropped && !result->cut_short;
    result->steps = beam.steps;

    reach_free(&beam.packed);
    db_table_free(beam.reached);
    vector_free(&beam.visits);
    vector_free(&beam.frontier);
    vector_free(&beam.next_frontier);
    return ok;
}
