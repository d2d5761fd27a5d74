/* The stretches between the trip's places are searched in turn. A stretch does not end with the
 * first ship to reach its waypoint, which may be too empty or too full for what follows. It goes on
 * for a while, and every state in which the waypoint was reached joins the next stretch's frontier
 * in the round that its jumps have earned. */
#include "src/route/plot/fuel_beam.h"

#include "src/base/bytes.h"
#include "src/route/plot/fuel_arrivals.h"
#include "src/route/plot/path.h"

#include <limits.h>

/* A pass is cut short beyond this many bytes. Growing vectors may take as much again. */
#define MEMORY_MAX (160 * MIB)
/* With the lists that expanding needs, a frontier takes about this many times its own size. */
#define FRONTIER_COPIES 5
#define VISIT_STEPS 200 /* what a state costs in steps of the budget, beyond a sweep's own */
/* Once a pass has dropped states, it gives ships this many more jumps to get nearer, or to reach a
 * waypoint that others have reached, and one more for each WIDTH_PER_JUMP of its width. */
#define PATIENCE_LEAST 24
#define LINGER_LEAST 2
#define WIDTH_PER_JUMP 16

/* A ship at a stop, after any refuelling. */
struct ship_at {
    struct position position;
    enum star_class star_class;
    double fuel;
    double unburnt; /* as in struct flight_stop */
    struct fuel_cost cost;
    uint32_t visit;
};

struct ship_list {
    VECTOR(struct ship_at);
};

/* How the ships that have used some number of injections are doing in this stretch. */
struct progress {
    uint64_t nearest2;
    unsigned last_jump; /* they are given up after this one, unless the pass may yet be exact */
};

struct fuel_beam {
    const struct fuel_beam_request *request;
    struct fuel_beam_result *result;
    struct fuel_visits visits;
    struct fuel_source_list frontier, next_frontier;
    struct fuel_arrivals arrivals;
    struct reach packed; /* the sources of the sweep in hand */
    struct arrival_list at_waypoint;
    unsigned injections_max, jumps_max; /* the request's, until a route lowers them */
    bool out_of_memory;

    size_t goal; /* the index of the place at which this stretch ends */
    struct position goal_position;
    unsigned jumps_beyond;   /* the fewest that the later stretches can take */
    unsigned jumps;          /* that the frontier has made */
    struct ship_list starts; /* of this stretch, by their jumps */
    struct ship_list ends;
    struct progress progress[FUEL_INJECTIONS_MAX + 1];
    uint32_t nearest_visit;
    uint64_t nearest2;
    struct fuel_source last; /* from which the best route makes its last jump */
};

bool fuel_cost_is_less(const struct fuel_cost *a, const struct fuel_cost *b)
{
    if (a->injections != b->injections)
        return a->injections < b->injections;
    if (a->jumps != b->jumps)
        return a->jumps < b->jumps;
    if (a->refuels != b->refuels)
        return a->refuels < b->refuels;
    return a->distance < b->distance;
}

static void note_progress(struct fuel_beam *beam, const struct ship_at *ship, uint64_t to_goal2)
{
    if (to_goal2 < beam->nearest2) {
        beam->nearest2 = to_goal2;
        beam->nearest_visit = ship->visit;
    }
    struct progress *progress = &beam->progress[ship->cost.injections];
    if (to_goal2 >= progress->nearest2)
        return;
    unsigned wait = to_goal2 == 0 ? LINGER_LEAST : PATIENCE_LEAST;
    progress->nearest2 = to_goal2;
    progress->last_jump =
        ship->cost.jumps + wait + (unsigned)(beam->request->width / WIDTH_PER_JUMP);
}

/* Of the position at which a ship is in this state, in ly. */
static double uncertainty_at(const struct fuel_beam *beam, const struct fuel_state *state)
{
    return state->place ? place_uncertainty(&beam->request->places[state->place - 1]) : 0;
}

/* Puts a ship in the next frontier, once for each boost that it can choose. Going without one is a
 * choice too: it burns more, and the lighter ship may make a later jump. */
static void add_sources(struct fuel_beam *beam, const struct ship_at *ship)
{
    const struct fuel_model *model = beam->request->model;
    const struct departure *departure = model->departure;
    uint64_t to_goal2 = position_distance2(ship->position, beam->goal_position);
    note_progress(beam, ship, MAX(to_goal2, 1));
    struct ship_load load = {
        .fuel = ship->fuel, .cargo = departure->load.cargo + ship->unburnt, .boost = 1};
    const struct fuel_state *state = &beam->visits.list.items[ship->visit].state;
    double uncertainty = uncertainty_at(beam, state);
    double reach = ship_safe_range(&departure->ship, load, departure->safety);
    if (reach <= 0)
        return;
    double range = ship_range(&departure->ship, load) * UNITS_PER_LY;
    bool may_inject = ship->cost.injections < beam->injections_max;
    const double boosts[] = {
        [BOOST_NONE] = ship->cost.jumps == 0 ? departure->load.boost : 1,
        [BOOST_SUPERCHARGE] = fuel_model_boost(model, ship->star_class),
        [BOOST_INJECTION] = may_inject ? injection_boost(model->rules->injection) : 1,
    };
    for (size_t kind = 0; kind < COUNT_OF(boosts); kind++) {
        double boost = boosts[kind];
        if (kind != BOOST_NONE && boost <= boosts[BOOST_NONE])
            continue;
        double sure_reach = boost * reach - uncertainty;
        if (sure_reach <= 0)
            continue;
        const struct fuel_source source = {
            .position = ship->position,
            .reach2 = distance2_at_most(sure_reach),
            .burn_scale = BURN_STEPS / (boost * range * boost * range),
            .burnable = fmin(ship->fuel, departure->ship.drive.max_fuel),
            .fuel = ship->fuel,
            .unburnt = ship->unburnt,
            .flown = ship->cost.distance,
            .uncertainty = (float)uncertainty,
            .visit = ship->visit,
            .refuels = (uint16_t)ship->cost.refuels,
            .injections = (uint8_t)(ship->cost.injections + (kind == BOOST_INJECTION)),
            .jumps_since_scoop = state->jumps_since_scoop,
            .boost = (uint8_t)kind,
        };
        if (!vector_push(&beam->next_frontier, source))
            beam->out_of_memory = true;
    }
}

/* Records the visit, and works out the ship's fuel exactly. False if it is no new state. `place` is
 * as in struct fuel_state. */
static bool visit(struct fuel_beam *beam, const struct arrival *arrival, unsigned place,
                  bool refuel, struct ship_at *ship)
{
    const struct fuel_state state = fuel_arrivals_state(&beam->arrivals, arrival, place);
    const struct fuel_visit *earlier = fuel_visits_find(&beam->visits, &state);
    if (earlier && earlier->fuel != (float)arrival->fuel)
        beam->result->merged = true;
    if (earlier)
        return false;
    const struct fuel_source *source = &beam->frontier.items[arrival->source];
    *ship = (struct ship_at){
        .position = arrival->position,
        .star_class = (enum star_class)arrival->star_class,
        .fuel = arrival->fuel,
        .cost = {.injections = source->injections,
                 .jumps = beam->jumps + 1,
                 .refuels = source->refuels + refuel,
                 .distance = arrival->flown},
        .visit = (uint32_t)beam->visits.list.count,
    };
    if (!refuel) {
        double uncertainty = uncertainty_at(beam, &beam->visits.list.items[source->visit].state) +
                             uncertainty_at(beam, &state);
        double jump2 = (double)distance2_lengthened(
            position_distance2(source->position, arrival->position), uncertainty);
        double power = beam->request->model->departure->ship.drive.power;
        double share = pow(jump2 * source->burn_scale / BURN_STEPS, power / 2);
        double burnt = source->burnable * share;
        ship->fuel = source->fuel - burnt;
        ship->unburnt = source->unburnt + (uncertainty > 0 ? burnt : 0);
        beam->result->merged |= ship->unburnt > 0; /* its state does not tell that weight */
    }
    beam->result->steps += VISIT_STEPS;
    const struct fuel_visit record = {.state = state,
                                      .from = source->visit,
                                      .fuel = (float)arrival->fuel,
                                      .boost = source->boost,
                                      .refuel = refuel};
    if (!fuel_visits_add(&beam->visits, &record))
        beam->out_of_memory = true;
    return !beam->out_of_memory;
}

/* The most jumps in which ships with so many injections may reach this stretch's goal. */
static unsigned jumps_allowed(const struct fuel_beam *beam, unsigned injections)
{
    if (injections > beam->injections_max)
        return 0;
    unsigned allowed = injections < beam->injections_max ? UINT_MAX : beam->jumps_max;
    allowed -= MIN(allowed, beam->jumps_beyond);
    return beam->result->dropped ? MIN(allowed, beam->progress[injections].last_jump) : allowed;
}

/* How far from the goal an arrival may be and still get there within jumps_max. */
static double farthest_useful(const struct fuel_beam *beam, unsigned injections, double boost)
{
    if (injections < beam->injections_max)
        return INFINITY;
    const struct fuel_model *model = beam->request->model;
    double later_jumps = (double)beam->jumps_max - beam->jumps_beyond - beam->jumps - 2;
    return model->best_reach * (boost + model->best_boost * later_jumps) + 1;
}

/* As in beam.c, arrivals compete only with their like, and each contest gets the whole width: those
 * at stars that give the same boost, and those that refuel. The last matters most. The ships that
 * lead are the ones that have put off refuelling, and when they run dry there is always a full one
 * close behind. */
static void add_contests(struct fuel_beam *beam, unsigned injections, struct sweep_request *asked)
{
    const struct fuel_model *model = beam->request->model;
    double neutron_boost = fuel_model_boost(model, STAR_N);
    double dwarf_boost = fuel_model_boost(model, STAR_D);
    class_set neutron = neutron_boost > 1 ? CLASS_BIT(STAR_N) : 0;
    class_set dwarfs = dwarf_boost > 1 ? class_set_of_family(FAMILY_WHITE_DWARF) : 0;
    class_set resetting = model->rules->scoop_every ? class_set_scoopable() : 0;
    const struct {
        class_set classes;
        double boost;
    } groups[] = {
        {.classes = neutron, .boost = neutron_boost},
        {.classes = dwarfs, .boost = dwarf_boost},
        {.classes = resetting, .boost = 1},
        {.classes = CLASS_ALL & ~(neutron | dwarfs | resetting), .boost = 1},
    };
    asked->weight = model->thrifty ? 0 : model->price;
    for (size_t i = 0; i < COUNT_OF(groups); i++)
        if (groups[i].classes)
            asked->contests[asked->contest_count++] = (struct contest){
                .classes = groups[i].classes,
                .to_goal_max = farthest_useful(beam, injections, groups[i].boost),
                .credit = asked->weight * model->departure->ship.tank - beam->arrivals.beyond,
                .counts_cost = true};
    struct db_filter refuelling = fuel_model_refuelling(model);
    beam->arrivals.refuel_contest = asked->contest_count;
    if (refuelling.classes)
        asked->contests[asked->contest_count++] =
            (struct contest){.classes = refuelling.classes,
                             .condition = refuelling.conditions[0],
                             .to_goal_max = farthest_useful(beam, injections, 1)};
}

/* The more that fuel counts in a score, the more of a block's rows have to be tried. */
static unsigned row_steps(const struct fuel_model *model)
{
    if (model->thrifty)
        return 4;
    return model->price > 0 ? 2 : 1;
}

/* Adds the best states that are one jump on from the sources with so many injections. */
static void expand(struct fuel_beam *beam, unsigned injections)
{
    const struct fuel_beam_request *request = beam->request;
    if (beam->out_of_memory || beam->result->steps > request->steps_max)
        return;
    struct sweep_request asked = {.sources = &beam->packed,
                                  .goal = beam->goal_position,
                                  .width = request->width,
                                  .row_steps = row_steps(request->model),
                                  .steps_max = request->steps_max - beam->result->steps,
                                  .cancel = request->cancel,
                                  .arrive = fuel_arrivals_find,
                                  .context = &beam->arrivals};
    add_contests(beam, injections, &asked);
    fuel_arrivals_pack_sources(&beam->arrivals, &beam->packed);
    const struct sweep_result *result = sweep(request->sweeper, &asked);
    if (!result) {
        beam->out_of_memory = true;
        return;
    }
    beam->result->steps += result->steps;
    beam->result->dropped |= result->dropped;
    for (unsigned contest = 0; contest < asked.contest_count; contest++) {
        bool refuel = contest == beam->arrivals.refuel_contest;
        for (size_t i = 0; i < result->winners[contest].count; i++) {
            struct ship_at ship;
            if (visit(beam, result->winners[contest].items[i].arrival, 0, refuel, &ship))
                add_sources(beam, &ship);
        }
    }
}

static void jump_to_waypoint(struct fuel_beam *beam, bool refuel)
{
    struct arrival_list *arrivals = &beam->at_waypoint;
    arrivals->count = 0;
    fuel_arrivals_at_place(&beam->arrivals, &beam->request->places[beam->goal], beam->goal, refuel,
                           arrivals);
    beam->result->steps += beam->frontier.count;
    beam->out_of_memory |= arrivals->failed;
    for (size_t i = 0; i < arrivals->count; i++) {
        struct ship_at ship;
        if (!visit(beam, &arrivals->items[i], (unsigned)beam->goal + 1, refuel, &ship))
            continue;
        note_progress(beam, &ship, 0);
        if (!vector_push(&beam->ends, ship))
            beam->out_of_memory = true;
    }
}

static void jump_to_end(struct fuel_beam *beam, unsigned injections)
{
    struct fuel_beam_result *result = beam->result;
    double uncertainty = place_uncertainty(&beam->request->places[beam->goal]);
    for (size_t i = 0; i < beam->frontier.count; i++) {
        const struct fuel_source *source = &beam->frontier.items[i];
        uint64_t jump2 = position_distance2(source->position, beam->goal_position);
        if (jump2 > source->reach2 || source->injections != injections ||
            distance2_lengthened(jump2, uncertainty) > source->reach2)
            continue;
        const struct fuel_cost cost = {.injections = injections,
                                       .jumps = beam->jumps + 1,
                                       .refuels = source->refuels,
                                       .distance = source->flown + sqrt((double)jump2)};
        if (result->found && !fuel_cost_is_less(&cost, &result->cost))
            continue;
        result->found = true;
        result->cost = cost;
        beam->last = *source;
        beam->injections_max = cost.injections;
        beam->jumps_max = cost.jumps;
    }
}

/* Makes the next frontier of this one. */
static void make_jump(struct fuel_beam *beam)
{
    const struct place *goal = &beam->request->places[beam->goal];
    bool in_frontier[FUEL_INJECTIONS_MAX + 1] = {0};
    for (size_t i = 0; i < beam->frontier.count; i++)
        in_frontier[beam->frontier.items[i].injections] = true;
    for (unsigned injections = 0; injections <= beam->injections_max; injections++) {
        if (!in_frontier[injections] || beam->jumps + 1 > jumps_allowed(beam, injections))
            continue;
        beam->arrivals.injections = injections;
        if (beam->goal + 1 == beam->request->place_count) {
            jump_to_end(beam, injections);
        } else {
            if (fuel_model_refuels_at(beam->request->model, goal))
                jump_to_waypoint(beam, true);
            jump_to_waypoint(beam, false);
        }
        if (beam->jumps + 2 <= jumps_allowed(beam, injections))
            expand(beam, injections);
    }
}

static bool must_stop(const struct fuel_beam *beam)
{
    size_t sources = FRONTIER_COPIES * beam->next_frontier.count;
    size_t bytes = fuel_visits_bytes(&beam->visits) + sources * sizeof(struct fuel_source) +
                   (beam->starts.count + beam->ends.count) * sizeof(struct ship_at);
    if (bytes > MEMORY_MAX || beam->result->steps > beam->request->steps_max)
        return true;
    return beam->jumps + 2 >= ROUTE_STOPS_MAX || is_cancelled(beam->request->cancel);
}

static void begin_stretch(struct fuel_beam *beam)
{
    const struct fuel_beam_request *request = beam->request;
    const struct fuel_model *model = request->model;
    double longest = fmax(model->best_reach, 1) * model->best_boost;
    if (beam->injections_max)
        longest = fmax(longest, model->best_reach * injection_boost(model->rules->injection));
    beam->goal_position = request->places[beam->goal].system.position;
    beam->arrivals.beyond = 0;
    beam->jumps_beyond = 0;
    for (size_t i = beam->goal + 1; i < request->place_count; i++) {
        double distance = sqrt((double)position_distance2(request->places[i - 1].system.position,
                                                          request->places[i].system.position));
        beam->arrivals.beyond += distance;
        beam->jumps_beyond += (unsigned)fmin(ceil(distance / (longest + 1)), ROUTE_STOPS_MAX);
    }
    for (size_t i = 0; i < COUNT_OF(beam->progress); i++)
        beam->progress[i] = (struct progress){.nearest2 = UINT64_MAX, .last_jump = UINT_MAX};
    beam->nearest2 = UINT64_MAX;
    fuel_visits_forget(&beam->visits);
    vector_free(&beam->starts);
    beam->starts = beam->ends;
    beam->ends = (struct ship_list){0};
}

static void search_stretch(struct fuel_beam *beam)
{
    begin_stretch(beam);
    size_t started = 0;
    for (beam->jumps = beam->starts.items[0].cost.jumps; !beam->out_of_memory; beam->jumps++) {
        for (; started < beam->starts.count; started++) {
            if (beam->starts.items[started].cost.jumps > beam->jumps)
                break;
            add_sources(beam, &beam->starts.items[started]);
        }
        beam->result->cut_short = must_stop(beam);
        if (beam->result->cut_short)
            return;
        if (!beam->next_frontier.count && started == beam->starts.count)
            return;
        struct fuel_source_list spare = beam->frontier;
        beam->frontier = beam->next_frontier;
        beam->next_frontier = spare;
        beam->next_frontier.count = 0;
        make_jump(beam);
    }
}

/* The start counts as the end of a stretch before the first. */
static void add_start(struct fuel_beam *beam, double fuel, bool refuel)
{
    const struct system *start = &beam->request->places[0].system;
    const struct ship_at ship = {.position = start->position,
                                 .star_class = start->star_class,
                                 .fuel = fuel,
                                 .cost.refuels = refuel,
                                 .visit = (uint32_t)beam->visits.list.count};
    const struct fuel_visit record = {
        .state = {.place = 1, .jumps_since_scoop = (uint8_t)beam->request->jumps_since_scoop},
        .from = NO_VISIT,
        .refuel = refuel};
    if (!vector_push(&beam->visits.list, record) || !vector_push(&beam->ends, ship))
        beam->out_of_memory = true;
}

/* Follows the visits back to the start. `boost` is that for leaving the visit `at`. */
static bool trace_visits(const struct fuel_beam *beam, uint32_t at, enum boost_kind boost)
{
    const struct fuel_beam_request *request = beam->request;
    struct route *path = &beam->result->path;
    while (at != NO_VISIT) {
        const struct fuel_visit *record = &beam->visits.list.items[at];
        struct place place = {.kind = PLACE_STORED};
        if (record->state.place)
            place = request->places[record->state.place - 1];
        else
            db_system(request->db, record->state.ref, &place.system);
        if (!route_append(path, &place))
            return false;
        struct stop *stop = vector_last(&path->stops);
        stop->refuel = record->refuel;
        stop->dock = record->refuel && !ship_has_scoop(&request->model->departure->ship);
        stop->supercharge = boost == BOOST_SUPERCHARGE;
        if (boost == BOOST_INJECTION)
            stop->injection = request->model->rules->injection;
        boost = (enum boost_kind)record->boost;
        at = record->from;
    }
    path_reverse(path);
    return true;
}

static bool search_trip(struct fuel_beam *beam)
{
    const struct fuel_beam_request *request = beam->request;
    const struct departure *departure = request->model->departure;
    bool has_room = departure->load.fuel < departure->ship.tank;
    add_start(beam, departure->load.fuel, false);
    if (departure->may_refuel && has_room &&
        fuel_model_refuels_at(request->model, &request->places[0]))
        add_start(beam, departure->ship.tank, true);
    while (beam->ends.count && !beam->out_of_memory && !beam->result->cut_short) {
        beam->goal++;
        search_stretch(beam);
    }
    if (beam->out_of_memory)
        return false;
    if (!beam->result->found) {
        beam->result->missed = beam->goal + (beam->ends.count > 0);
        return trace_visits(beam, beam->nearest_visit, BOOST_NONE);
    }
    if (!route_append(&beam->result->path, &request->places[beam->goal]))
        return false;
    return trace_visits(beam, beam->last.visit, (enum boost_kind)beam->last.boost);
}

bool fuel_beam_search(const struct fuel_beam_request *request, struct fuel_beam_result *result)
{
    *result = (struct fuel_beam_result){0};
    struct fuel_beam beam = {.request = request,
                             .result = result,
                             .injections_max = request->injections_max,
                             .jumps_max = request->jumps_max};
    beam.arrivals = (struct fuel_arrivals){
        .model = request->model,
        .visits = &beam.visits,
        .frontier = &beam.frontier,
        /* A full tank is a level of its own, whichever way the product rounds. */
        .levels_per_tonne = (request->levels + 1e-6) / request->model->departure->ship.tank,
    };
    bool ok = search_trip(&beam);
    result->merged |= beam.arrivals.merged;

    fuel_arrivals_free(&beam.arrivals);
    reach_free(&beam.packed);
    vector_free(&beam.at_waypoint);
    fuel_visits_free(&beam.visits);
    vector_free(&beam.frontier);
    vector_free(&beam.next_frontier);
    vector_free(&beam.starts);
    vector_free(&beam.ends);
    return ok;
}
