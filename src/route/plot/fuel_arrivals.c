#include "src/route/plot/fuel_arrivals.h"

#include "src/base/bytes.h"

#define NO_JUMP UINT32_MAX
/* Of a tank and a jump's fuel. It is far more than floats or fuel_model_burn are out by. */
#define ROUNDING_SHARE 0.0001

/* A jump to the system in hand. */
struct jump {
    double fuel; /* after any refuelling, by fuel_model_burn */
    uint64_t distance2;
    uint32_t source;
    uint32_t level;
    uint8_t jumps_since_scoop;
    bool is_beaten; /* by another in the same state */
};

struct fuel_desk {
    VECTOR(struct jump) jumps;
    VECTOR(uint32_t) slots; /* a hash table of the best jump in each state */
};

/* A system that is being jumped to. */
struct landing {
    const struct arrival *shared; /* what all its arrivals have in common */
    unsigned place;               /* as in struct fuel_state */
    double uncertainty;           /* of its position, in ly */
    double to_goal;
    double fuel_least; /* an arrival with less is of no interest */
    bool refuel;
};

/* A jump's cost is what the tank then lacks. The fuel burnt is a convex function of the
 * distance, so its tangent at the full range never makes a jump seem dearer than it is. */
void fuel_arrivals_pack_sources(const struct fuel_arrivals *search, struct reach *reach)
{
    const struct ship *ship = &search->model->departure->ship;
    double power = fmax(ship->drive.power, 1); /* as that of every real drive is */
    reach_clear(reach);
    for (uint32_t i = 0; i < search->frontier->count; i++) {
        const struct fuel_source *source = &search->frontier->items[i];
        if (source->injections != search->injections)
            continue;
        const struct reach_source packed = {
            .position = source->position,
            .reach2 = source->reach2,
            .base = ship->tank - source->fuel + source->burnable * (1 - power),
            .slope = source->burnable * power * sqrt(source->burn_scale / BURN_STEPS),
            .number = i,
        };
        reach_add(reach, &packed);
    }
}

struct fuel_state fuel_arrivals_state(const struct fuel_arrivals *search,
                                      const struct arrival *arrival, unsigned place)
{
    return (struct fuel_state){.ref = arrival->ref,
                               .level = arrival->level,
                               .place = (uint16_t)place,
                               .injections = (uint8_t)search->injections,
                               .jumps_since_scoop = arrival->jumps_since_scoop};
}

/* Every thread would fight over the flag if each wrote it every time. */
static void note_merged(struct fuel_arrivals *search)
{
    if (!atomic_load_explicit(&search->merged, memory_order_relaxed))
        search->merged = true;
}

/* The jump at its longest, squared; NO_LIMIT if that is out of reach. */
static uint64_t longest_jump2(const struct fuel_source *source, const struct landing *landing,
                              uint64_t jump2)
{
    if (jump2 > source->reach2 || (jump2 == 0 && !landing->place))
        return NO_LIMIT;
    if (source->uncertainty == 0 && landing->uncertainty == 0)
        return jump2;
    if (distance2_lengthened(jump2, landing->uncertainty) > source->reach2)
        return NO_LIMIT;
    return distance2_lengthened(jump2, landing->uncertainty + source->uncertainty);
}

/* Adds the jump from a source to the desk's, if it is legal and leaves enough fuel. There must be
 * room for it. */
static inline void try_jump(const struct fuel_arrivals *search, struct fuel_desk *desk,
                            const struct landing *landing, uint32_t number)
{
    const struct fuel_model *model = search->model;
    const struct fuel_source *source = &search->frontier->items[number];
    uint64_t jump2 = position_distance2(source->position, landing->shared->position);
    uint64_t longest2 = longest_jump2(source, landing, jump2);
    if (longest2 == NO_LIMIT)
        return;
    double fuel = model->departure->ship.tank;
    if (!landing->refuel) {
        double step = (double)(int64_t)longest2 * source->burn_scale;
        fuel = source->fuel - source->burnable * fuel_model_burn(model, step);
    }
    unsigned scoop_every = model->rules->scoop_every;
    bool counts = scoop_every && !star_is_scoopable((enum star_class)landing->shared->star_class);
    unsigned since_scoop = counts ? source->jumps_since_scoop + 1U : 0;
    if (fuel < landing->fuel_least || (counts && since_scoop >= scoop_every))
        return;
    desk->jumps.items[desk->jumps.count++] = (struct jump){
        .fuel = fuel,
        .distance2 = jump2,
        .source = number,
        .level = (uint32_t)(MAX(fuel, 0) * search->levels_per_tonne),
        .jumps_since_scoop = (uint8_t)since_scoop,
    };
}

static double flown_after(const struct fuel_arrivals *search, const struct jump *jump)
{
    return search->frontier->items[jump->source].flown + sqrt((double)(int64_t)jump->distance2);
}

/* Of two ships in one state the better has the lower score, then fewer refuelling stops, then the
 * shorter way. */
static bool is_better(const struct fuel_arrivals *search, const struct jump *a,
                      const struct jump *b, double enough)
{
    if (MIN(a->fuel, enough) != MIN(b->fuel, enough))
        return a->fuel > b->fuel;
    const struct fuel_source *sources = search->frontier->items;
    if (sources[a->source].refuels != sources[b->source].refuels)
        return sources[a->source].refuels < sources[b->source].refuels;
    return flown_after(search, a) < flown_after(search, b);
}

static size_t slots_for(size_t jumps)
{
    return (size_t)2 << bit_width(jumps);
}

/* The slot for a jump's state, which is NO_JUMP if there is none in it yet. */
static uint32_t *slot_of(const struct fuel_desk *desk, size_t mask, const struct jump *jump)
{
    for (size_t at = jump->level + 61 * (size_t)jump->jumps_since_scoop;; at++) {
        uint32_t *slot = &desk->slots.items[at & mask];
        if (*slot == NO_JUMP)
            return slot;
        const struct jump *other = &desk->jumps.items[*slot];
        if (other->level == jump->level && other->jumps_since_scoop == jump->jumps_since_scoop)
            return slot;
    }
}

/* Marks all but the best jump in each state as beaten. */
static void merge_jumps(struct fuel_arrivals *search, struct fuel_desk *desk,
                        const struct landing *landing)
{
    double enough = fuel_enough(search->model, landing->to_goal + search->beyond);
    size_t slots = slots_for(desk->jumps.count);
    bool merged = false;
    memset(desk->slots.items, UINT8_MAX, slots * sizeof(uint32_t));
    for (uint32_t i = 0; i < desk->jumps.count; i++) {
        struct jump *jump = &desk->jumps.items[i];
        uint32_t *slot = slot_of(desk, slots - 1, jump);
        if (*slot != NO_JUMP) {
            struct jump *old = &desk->jumps.items[*slot];
            merged |= old->fuel != jump->fuel;
            old->is_beaten = is_better(search, jump, old, enough);
            jump->is_beaten = !old->is_beaten;
        }
        if (!jump->is_beaten)
            *slot = i;
    }
    if (merged)
        note_merged(search);
}

/* Appends the best of the desk's jumps in each state that has not been visited. An earlier visit
 * took fewer jumps, so it is the better whatever else it cost. */
static void add_arrivals(struct fuel_arrivals *search, struct fuel_desk *desk,
                         const struct landing *landing, struct arrival_list *arrivals)
{
    if (desk->jumps.count > 1)
        merge_jumps(search, desk, landing);
    for (size_t i = 0; i < desk->jumps.count; i++) {
        const struct jump *jump = &desk->jumps.items[i];
        if (jump->is_beaten)
            continue;
        struct arrival arrival = *landing->shared;
        arrival.level = jump->level;
        arrival.jumps_since_scoop = jump->jumps_since_scoop;
        const struct fuel_state state = fuel_arrivals_state(search, &arrival, landing->place);
        const struct fuel_visit *visit = fuel_visits_find(search->visits, &state);
        if (visit) {
            if (visit->fuel != (float)jump->fuel)
                note_merged(search);
            continue;
        }
        arrival.fuel = jump->fuel;
        arrival.source = jump->source;
        arrival.flown = flown_after(search, jump);
        arrival.score = landing->to_goal; /* those that refuel are all full */
        if (!landing->refuel)
            arrival.score =
                fuel_score(search->model, landing->to_goal + search->beyond, jump->fuel);
        vector_push(arrivals, arrival);
    }
}

/* A member's desk, cleared and with room for so many jumps. NULL without memory. */
static struct fuel_desk *desk_for(struct fuel_arrivals *search, unsigned member, size_t jumps)
{
    if (!search->desks[member])
        search->desks[member] = calloc(1, sizeof(struct fuel_desk));
    struct fuel_desk *desk = search->desks[member];
    if (!desk)
        return NULL;
    desk->jumps.count = 0;
    bool has_room =
        vector_reserve(&desk->jumps, jumps) && vector_reserve(&desk->slots, slots_for(jumps));
    return has_room ? desk : NULL;
}

void fuel_arrivals_find(void *context, const struct target *target, struct arrival_list *arrivals)
{
    struct fuel_arrivals *search = context;
    struct landing landing = {.shared = &target->arrival,
                              .to_goal = target->to_goal,
                              .fuel_least = -INFINITY,
                              .refuel = target->contest == search->refuel_contest};
    if (!landing.refuel)
        landing.fuel_least =
            fuel_needed(search->model, target->to_goal + search->beyond, target->score_max);
    if (landing.fuel_least == INFINITY)
        return;
    const struct ship *ship = &search->model->departure->ship;
    double rounding = ROUNDING_SHARE * (ship->tank + ship->drive.max_fuel);
    double cost_max = ship->tank - landing.fuel_least + rounding;
    size_t count = target->tests->sources(target->sources, target->arrival.position,
                                          (float)cost_max, target->numbers);
    if (!count)
        return;
    struct fuel_desk *desk = desk_for(search, target->member, count);
    if (!desk) {
        arrivals->failed = true;
        return;
    }
    for (size_t i = 0; i < count; i++)
        try_jump(search, desk, &landing, target->numbers[i]);
    add_arrivals(search, desk, &landing, arrivals);
}

void fuel_arrivals_at_place(struct fuel_arrivals *search, const struct place *place, size_t index,
                            bool refuel, struct arrival_list *arrivals)
{
    const struct arrival shared = {.position = place->system.position,
                                   .star_class = (uint8_t)place->system.star_class};
    const struct landing landing = {.shared = &shared,
                                    .place = (unsigned)index + 1,
                                    .uncertainty = place_uncertainty(place),
                                    .fuel_least = -INFINITY,
                                    .refuel = refuel};
    struct fuel_desk *desk = desk_for(search, 0, search->frontier->count);
    if (!desk) {
        arrivals->failed = true;
        return;
    }
    for (uint32_t i = 0; i < search->frontier->count; i++)
        if (search->frontier->items[i].injections == search->injections)
            try_jump(search, desk, &landing, i);
    add_arrivals(search, desk, &landing, arrivals);
}

void fuel_arrivals_free(struct fuel_arrivals *search)
{
    for (size_t i = 0; i < COUNT_OF(search->desks); i++) {
        if (!search->desks[i])
            continue;
        vector_free(&search->desks[i]->jumps);
        vector_free(&search->desks[i]->slots);
        free(search->desks[i]);
    }
}
