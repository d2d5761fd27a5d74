#include "src/route/sweep/sweep.h"

#include "src/base/bytes.h"
#include "src/platform/platform.h"
#include "src/route/sweep/crew.h"
#include "src/route/sweep/scan.h"

#include <math.h>

/* Each thread should have about this much to do, going by the sweep before. */
#define STEPS_PER_THREAD 15000
/* A member enters its arrivals in the standings after each node, or sooner once they are this share
 * of the width. */
#define SHARE_TO_ENTER 8

/* The arrivals that one task found, as a part of its member's lists. */
struct haul {
    uint32_t member;
    uint32_t starts[CONTESTS_MAX], ends[CONTESTS_MAX];
};

struct haul_key {
    uint64_t order;
    uint32_t haul;
};

struct member {
    struct scan scan;
    size_t entered[CONTESTS_MAX]; /* how many of its arrivals are in the standings */
    VECTOR(uint32_t) entries;
    struct lead *made[DB_CHILDREN_MAX]; /* and not yet queued */
    unsigned made_count;
    bool out_of_memory;
};

struct sweeper {
    const struct database *db;
    struct access access;
    const struct reach_tests *tests;
    struct crew *crew;
    unsigned threads;
    struct member *members[CREW_MAX];
    struct sweep_result result;
    uint64_t last_steps;

    const struct sweep_request *request;
    struct box bounds;
    char gap[64]; /* keeps what is only read out of the lock's cache line */

    atomic_bool is_locked; /* for all that follows */
    atomic_uint changes;   /* grows when a member that has no task should look again */
    unsigned busy;
    bool stopped, out_of_memory;
    struct queue queue;
    struct standings standings;
    struct step_tally tally;
    uint64_t charged, next_audit;
    VECTOR(struct haul) hauls;
    VECTOR(struct haul_key) keys;
    double working_at[CREW_MAX]; /* the distance of each member's task, or INFINITY */
};

/* The lock is held for well under a microsecond, so sleeping for it would cost far more. */
static void lock(struct sweeper *sweeper)
{
    unsigned turns = 0;
    while (atomic_exchange_explicit(&sweeper->is_locked, true, memory_order_acquire))
        while (atomic_load_explicit(&sweeper->is_locked, memory_order_relaxed))
            crew_pause(&turns);
}

static void unlock(struct sweeper *sweeper)
{
    atomic_store_explicit(&sweeper->is_locked, false, memory_order_release);
}

static unsigned contests_in(const struct sweep_request *request, unsigned contests,
                            const struct db_node *node)
{
    for (unsigned left = contests; left; left &= left - 1) {
        unsigned i = (unsigned)__builtin_ctz(left);
        const struct condition *condition = request->contests[i].condition;
        if (!(node->classes & request->contests[i].classes) ||
            (condition && condition->may_pass_in &&
             !condition->may_pass_in(condition->context, &node->box)))
            contests ^= 1U << i;
    }
    return contests;
}

/* Makes a lead of one of a parent's nodes. False if no source reaches it, or nothing in it can win.
 * `entries` needs room for the parent's. */
static bool follow(const struct sweeper *sweeper, struct scan *scan, const struct lead *parent,
                   const struct db_node *node, uint32_t *entries, struct lead *lead)
{
    const struct sweep_request *request = sweeper->request;
    struct prospect *prospect = &lead->prospect;
    double to_goal = sqrt((double)(int64_t)box_nearest2(&node->box, request->goal));
    prospect->to_goal = MAX(to_goal, parent->prospect.to_goal); /* only damage makes it nearer */
    prospect->burden = MAX(to_goal, parent->prospect.burden);
    lead->contests =
        contests_in(request, limits_open_at(&scan->limits, parent->contests, *prospect), node);
    if (!lead->contests)
        return false;
    size_t steps = STEPS_NODE + STEPS_BATCH * parent->sources.count;
    vector_push(&scan->tally, (struct charge){.prospect = *prospect,
                                              .steps = (uint32_t)steps,
                                              .contests = lead->contests});
    lead->sources = sweeper->tests->box(&parent->sources, &node->box, entries);
    if (!lead->sources.count)
        return false;
    if (request->weight > 0) {
        const struct reach_aim aim = {
            .box = &node->box, .to_goal = to_goal, .weight = request->weight};
        double burden = sweeper->tests->least_burden(&lead->sources, &aim);
        prospect->burden = MAX(prospect->burden, burden);
        if (!limits_open_at(&scan->limits, lead->contests, *prospect))
            return false;
    }
    lead->node = *node;
    db_prefetch(sweeper->db, node);
    return true;
}

static size_t arrivals_to_enter(const struct member *member)
{
    size_t count = 0;
    for (unsigned i = 0; i < CONTESTS_MAX; i++)
        count += member->scan.arrivals[i].count - member->entered[i];
    return count;
}

/* With the lock. */
static void enter_arrivals(struct sweeper *sweeper, struct member *member)
{
    for (unsigned i = 0; i < sweeper->request->contest_count; i++) {
        const struct arrival_list *arrivals = &member->scan.arrivals[i];
        size_t first = member->entered[i];
        if (first < arrivals->count &&
            !standings_enter(&sweeper->standings, sweeper->request, i, arrivals->items + first,
                             arrivals->count - first))
            sweeper->out_of_memory = true;
        member->entered[i] = arrivals->count;
    }
    member->scan.limits = sweeper->standings.limits;
}

/* Nearest first, since that lowers the limits soonest. */
static void read_leaves(struct sweeper *sweeper, struct member *member, const struct lead *leaves,
                        unsigned count)
{
    const struct sweep_request *request = sweeper->request;
    const struct lead *sorted[DB_CHILDREN_MAX];
    for (unsigned i = 0; i < count; i++) {
        unsigned at = i;
        for (; at > 0 && sorted[at - 1]->prospect.to_goal > leaves[i].prospect.to_goal; at--)
            sorted[at] = sorted[at - 1];
        sorted[at] = &leaves[i];
    }
    for (unsigned i = 0; i < count && !is_cancelled(request->cancel); i++) {
        if (arrivals_to_enter(member) > request->width / SHARE_TO_ENTER) {
            lock(sweeper);
            enter_arrivals(sweeper, member);
            unlock(sweeper);
        }
        scan_leaf(&member->scan, request, sorted[i]);
    }
}

/* Reads the node's children if they are leaves, and otherwise makes tasks of them. */
static void do_task(struct sweeper *sweeper, struct member *member, const struct lead *lead)
{
    if (lead->node.height == 0) { /* the root of a tiny segment */
        read_leaves(sweeper, member, lead, 1);
        return;
    }
    if (!vector_reserve(&member->entries, DB_CHILDREN_MAX * lead->sources.count)) {
        member->out_of_memory = true;
        return;
    }
    struct db_node nodes[DB_CHILDREN_MAX];
    struct lead children[DB_CHILDREN_MAX];
    unsigned node_count =
        db_children(sweeper->db, &lead->node, &sweeper->access.stops, &sweeper->bounds, nodes);
    unsigned count = 0;
    for (unsigned i = 0; i < node_count; i++) {
        uint32_t *entries = member->entries.items + count * lead->sources.count;
        count += follow(sweeper, &member->scan, lead, &nodes[i], entries, &children[count]);
    }
    if (lead->node.height == 1) {
        read_leaves(sweeper, member, children, count);
        return;
    }
    for (unsigned i = 0; i < count; i++)
        member->made[member->made_count++] = lead_copy(&children[i]);
}

/* With the lock. Stops the sweep if its steps are already sure to be too many. Nothing that is yet
 * to be found can lower a limit below the nearest node that is yet to be read, so all work within
 * both will count. */
static void audit(struct sweeper *sweeper)
{
    double nearest = sweeper->queue.count ? sweeper->queue.items[0].to_goal : INFINITY;
    for (unsigned i = 0; i < sweeper->threads; i++)
        nearest = MIN(nearest, sweeper->working_at[i]);
    uint64_t steps = tally_steps(&sweeper->tally, &sweeper->standings.limits, nearest);
    sweeper->stopped |= steps > sweeper->request->steps_max;
    sweeper->next_audit = sweeper->charged + sweeper->charged / 8;
}

/* With the lock. */
static void hand_in(struct sweeper *sweeper, struct member *member)
{
    enter_arrivals(sweeper, member);
    while (member->made_count)
        sweeper->out_of_memory |= !queue_add(&sweeper->queue, member->made[--member->made_count]);
    struct step_tally *tally = &member->scan.tally;
    for (size_t i = 0; i < tally->count; i++)
        sweeper->charged += tally->items[i].steps;
    if (!vector_append(&sweeper->tally, tally->items, tally->count) || member->out_of_memory ||
        scan_has_failed(&member->scan))
        sweeper->out_of_memory = true;
    tally->count = 0;
    if (sweeper->charged > sweeper->next_audit)
        audit(sweeper);
    sweeper->stopped |= sweeper->out_of_memory || is_cancelled(sweeper->request->cancel);
}

/* With the lock, which it gives up while it waits. NULL when the sweep is over. */
static struct lead *take_task(struct sweeper *sweeper)
{
    for (;;) {
        while (sweeper->queue.count) {
            struct lead *task = queue_take(&sweeper->queue);
            if (!sweeper->stopped &&
                limits_open_at(&sweeper->standings.limits, task->contests, task->prospect))
                return task;
            free(task);
        }
        if (!sweeper->busy)
            return NULL;
        unsigned changes = sweeper->changes;
        unlock(sweeper);
        for (unsigned turns = 0; sweeper->changes == changes;)
            crew_pause(&turns);
        lock(sweeper);
    }
}

static void work(void *context, unsigned number)
{
    struct sweeper *sweeper = context;
    struct member *member = sweeper->members[number];
    const struct arrival_list *arrivals = member->scan.arrivals;
    lock(sweeper);
    for (struct lead *task = take_task(sweeper); task; task = take_task(sweeper)) {
        sweeper->busy++;
        sweeper->working_at[number] = task->prospect.to_goal;
        member->scan.limits = sweeper->standings.limits;
        unlock(sweeper);

        struct haul haul = {.member = number};
        for (unsigned i = 0; i < CONTESTS_MAX; i++)
            haul.starts[i] = (uint32_t)arrivals[i].count;
        do_task(sweeper, member, task);
        for (unsigned i = 0; i < CONTESTS_MAX; i++)
            haul.ends[i] = (uint32_t)arrivals[i].count;
        uint64_t order = db_ref_order(task->node.first);
        free(task);

        lock(sweeper);
        if (memcmp(haul.starts, haul.ends, sizeof haul.ends) != 0) {
            struct haul_key key = {.order = order, .haul = (uint32_t)sweeper->hauls.count};
            if (!vector_push(&sweeper->hauls, haul) || !vector_push(&sweeper->keys, key))
                sweeper->out_of_memory = true;
        }
        hand_in(sweeper, member);
        sweeper->working_at[number] = INFINITY;
        sweeper->busy--;
        atomic_store_explicit(&sweeper->changes, sweeper->changes + 1, memory_order_release);
    }
    unlock(sweeper);
}

static int compare_keys(const void *left, const void *right)
{
    return COMPARE(((const struct haul_key *)left)->order, ((const struct haul_key *)right)->order);
}

/* False without memory. */
static bool list_winners(struct sweeper *sweeper, unsigned contest)
{
    struct winner_list *winners = &sweeper->result.winners[contest];
    const struct limits *limits = &sweeper->standings.limits;
    for (size_t i = 0; i < sweeper->keys.count; i++) {
        const struct haul *haul = &sweeper->hauls.items[sweeper->keys.items[i].haul];
        const struct arrival *found = sweeper->members[haul->member]->scan.arrivals[contest].items;
        if (!vector_reserve(winners, haul->ends[contest] - haul->starts[contest]))
            return false;
        size_t count = winners->count;
        for (uint32_t at = haul->starts[contest]; at < haul->ends[contest]; at++) {
            winners->items[count].arrival = &found[at];
            count += limits_admit(limits, contest, &found[at]);
        }
        winners->count = count;
    }
    sweeper->result.dropped |= limits->any[contest] < INFINITY;
    sweeper->result.steps += STEPS_WINNER * winners->count;
    return true;
}

static void clear_result(struct sweep_result *result, uint64_t steps)
{
    for (unsigned i = 0; i < CONTESTS_MAX; i++)
        result->winners[i].count = 0;
    result->dropped = false;
    result->steps = steps;
}

/* False without memory. */
static bool make_result(struct sweeper *sweeper)
{
    const struct sweep_request *request = sweeper->request;
    struct sweep_result *result = &sweeper->result;
    clear_result(result, tally_steps(&sweeper->tally, &sweeper->standings.limits, INFINITY));
    vector_sort(&sweeper->keys, compare_keys);
    for (unsigned i = 0; i < request->contest_count && !sweeper->stopped; i++)
        if (!list_winners(sweeper, i))
            return false;
    if (sweeper->stopped || result->steps > request->steps_max) {
        clear_result(result, request->steps_max + 1);
        result->dropped = true;
    }
    return true;
}

static struct member *create_member(const struct sweeper *sweeper, unsigned number)
{
    struct member *member = calloc(1, sizeof *member);
    if (!member)
        return NULL;
    member->scan = (struct scan){.reader = db_reader_create(sweeper->db),
                                 .access = &sweeper->access,
                                 .tests = sweeper->tests,
                                 .member = number};
    if (member->scan.reader)
        return member;
    free(member);
    return NULL;
}

/* False without memory. */
static bool prepare_members(struct sweeper *sweeper, unsigned count)
{
    for (unsigned i = 0; i < count; i++) {
        if (!sweeper->members[i])
            sweeper->members[i] = create_member(sweeper, i);
        struct member *member = sweeper->members[i];
        if (!member)
            return false;
        for (unsigned contest = 0; contest < CONTESTS_MAX; contest++)
            member->entered[contest] = member->scan.arrivals[contest].count = 0;
    }
    return true;
}

static void queue_roots(struct sweeper *sweeper)
{
    const struct sweep_request *request = sweeper->request;
    struct member *member = sweeper->members[0];
    size_t batches = request->sources->batches.count;
    if (!vector_reserve(&member->entries, 2 * batches)) {
        sweeper->out_of_memory = true;
        return;
    }
    sweeper->bounds = reach_bounds(request->sources);
    member->scan.limits = sweeper->standings.limits;
    const struct lead all = {.contests = (unsigned)low_bits(request->contest_count),
                             .sources = reach_list_all(request->sources, member->entries.items)};
    struct db_node roots[DB_ROOTS_MAX];
    unsigned count = db_roots(sweeper->db, &sweeper->access.stops, &sweeper->bounds, roots);
    for (unsigned i = 0; i < count; i++) {
        struct lead root;
        uint32_t *entries = all.sources.entries + batches;
        if (follow(sweeper, &member->scan, &all, &roots[i], entries, &root))
            sweeper->out_of_memory |= !queue_add(&sweeper->queue, lead_copy(&root));
    }
    hand_in(sweeper, member);
}

const struct sweep_result *sweep(struct sweeper *sweeper, const struct sweep_request *request)
{
    unsigned threads = (unsigned)MIN(sweeper->threads, 1 + sweeper->last_steps / STEPS_PER_THREAD);
    if (request->sources->batches.failed || !prepare_members(sweeper, threads))
        return NULL;
    sweeper->request = request;
    sweeper->stopped = false;
    sweeper->tally.count = sweeper->hauls.count = sweeper->keys.count = 0;
    sweeper->charged = 0;
    sweeper->next_audit = request->steps_max;
    standings_start(&sweeper->standings, request);
    if (request->sources->source_count) {
        queue_roots(sweeper);
        crew_run(sweeper->crew, threads, work, sweeper);
    }
    if (sweeper->out_of_memory || !make_result(sweeper))
        return NULL;
    sweeper->last_steps = MAX(sweeper->result.steps, sweeper->last_steps / 2);
    return &sweeper->result;
}

struct sweeper *sweeper_create(const struct database *db, const struct plot_rules *rules,
                               unsigned threads)
{
    struct sweeper *sweeper = calloc(1, sizeof *sweeper);
    if (!sweeper)
        return NULL;
    sweeper->db = db;
    sweeper->tests = reach_tests_for_this_machine();
    sweeper->threads = threads ? threads : platform_core_count();
    sweeper->threads = MIN(sweeper->threads, CREW_MAX);
    for (unsigned i = 0; i < CREW_MAX; i++)
        sweeper->working_at[i] = INFINITY;
    sweeper->crew = crew_create();
    if (sweeper->crew && access_init(&sweeper->access, db, rules))
        return sweeper;
    sweeper_free(sweeper);
    return NULL;
}

void sweeper_free(struct sweeper *sweeper)
{
    if (!sweeper)
        return;
    crew_free(sweeper->crew);
    access_free(&sweeper->access);
    for (unsigned i = 0; i < CREW_MAX && sweeper->members[i]; i++) {
        scan_free(&sweeper->members[i]->scan);
        vector_free(&sweeper->members[i]->entries);
        free(sweeper->members[i]);
    }
    for (unsigned i = 0; i < CONTESTS_MAX; i++)
        vector_free(&sweeper->result.winners[i]);
    vector_free(&sweeper->queue);
    standings_free(&sweeper->standings);
    vector_free(&sweeper->tally);
    vector_free(&sweeper->hauls);
    vector_free(&sweeper->keys);
    free(sweeper);
}
