#include "src/route/sweep/scan.h"

#include "src/base/bytes.h"

#include <math.h>

#define ROUNDING 0.001 /* far more than that of a score */
#define FEW_ROWS 2     /* are quicker to try than to narrow down */
#define NOT_LISTED SIZE_MAX

/* The rows whose byte is above `least`. */
static struct row_set rows_above(const uint8_t bytes[DB_BLOCK_SYSTEMS], uint8_t least)
{
    const uint64_t gather = 0x0102040810204080; /* moves each byte's low bit to the top byte */
    uint8_t above[DB_BLOCK_SYSTEMS];
    for (unsigned i = 0; i < DB_BLOCK_SYSTEMS; i++)
        above[i] = bytes[i] > least;
    struct row_set rows = {0};
#pragma GCC unroll 16
    for (size_t octet = 0; octet < ROW_SET_OCTETS; octet++)
        row_set_add_octet(&rows, (unsigned)octet,
                          (unsigned)(load64(above + 8 * octet) * gather >> 56));
    return rows;
}

/* The rows of the open block that may enter a contest, wherever they lie. */
static struct row_set eligible_rows(const struct scan *scan, const struct contest *contest,
                                    const struct db_node *leaf)
{
    struct row_set rows = db_reader_rows(scan->reader, contest->classes);
    const uint8_t *reached = contest->reached ? db_table_block(contest->reached, leaf) : NULL;
    return reached ? row_set_both(rows, rows_above(reached, contest->jumps_since_scoop)) : rows;
}

static bool meets_condition(const struct scan *scan, const struct contest *contest, unsigned row)
{
    if (!contest->condition)
        return true;
    const struct db_filter filter = {.classes = CLASS_ALL, .conditions = {contest->condition}};
    return db_reader_meets(scan->reader, row, &filter);
}

/* The reading of one block for one contest. */
struct heat {
    struct scan *scan;
    const struct sweep_request *request;
    const struct contest *contest;
    const struct db_node *leaf;
    const struct db_positions *positions;
    struct arrival_list *arrivals;
    double any_limit;
    struct target target;
    /* The best arrival so far. It is only in the list if it can win without leading. */
    struct arrival leader;
    size_t leader_index; /* or NOT_LISTED */
};

/* Rows are not tried in one order, so a tie goes to the first in the block. */
static bool takes_lead(const struct arrival *arrival, const struct arrival *leader)
{
    if (arrival->score != leader->score)
        return arrival->score < leader->score;
    return db_ref_order(arrival->ref) < db_ref_order(leader->ref);
}

/* Of the arrivals from `first` on, keeps those that can win without leading. */
static void sift_arrivals(struct heat *heat, size_t first)
{
    struct arrival_list *arrivals = heat->arrivals;
    size_t kept = first;
    for (size_t i = first; i < arrivals->count; i++) {
        const struct arrival *arrival = &arrivals->items[i];
        bool is_kept = arrival->score <= heat->any_limit;
        if (takes_lead(arrival, &heat->leader)) {
            heat->leader = *arrival;
            heat->leader_index = is_kept ? kept : NOT_LISTED;
        }
        if (is_kept && kept != i)
            arrivals->items[kept] = *arrival;
        kept += is_kept;
    }
    arrivals->count = kept;
    double limit = MAX(heat->leader.score, heat->any_limit) + ROUNDING;
    heat->target.score_max = MIN(heat->target.score_max, limit);
}

static void try_row(struct heat *heat, unsigned row)
{
    const struct scan *scan = heat->scan;
    struct target *target = &heat->target;
    struct position position = db_position_of(heat->positions, row);
    target->to_goal = sqrt((double)(int64_t)position_distance2(position, heat->request->goal));
    if (target->to_goal >
        MIN(target->score_max + heat->contest->credit, heat->contest->to_goal_max))
        return;
    if (!meets_condition(scan, heat->contest, row))
        return;
    target->arrival.position = position;
    target->arrival.ref = db_leaf_ref(heat->leaf, row);
    target->arrival.star_class = (uint8_t)db_reader_class(scan->reader, row);
    size_t first = heat->arrivals->count;
    heat->request->arrive(heat->request->context, target, heat->arrivals);
    if (heat->arrivals->count == first)
        return;
    if (access_allows(scan->access, scan->reader, row, target->arrival.ref, position))
        sift_arrivals(heat, first);
    else
        heat->arrivals->count = first;
}

static void try_rows(struct heat *heat, struct row_set rows)
{
    while (!row_set_is_empty(rows))
        try_row(heat, row_set_take(&rows));
}

static struct row_set rows_within(const struct heat *heat, struct row_set rows, double score_max)
{
    return heat->scan->tests->rows_near(heat->positions, rows, heat->request->goal,
                                        score_max + heat->contest->credit + ROUNDING);
}

/* First come the rows that can win without leading, in order. The rest only matter if one leads,
 * and the nearest of them that is in reach mostly rules out all others. */
static void run_heat(struct heat *heat, struct row_set rows)
{
    if (row_set_count(rows) <= FEW_ROWS) {
        try_rows(heat, rows);
        return;
    }
    struct row_set near = rows_within(heat, rows, heat->any_limit);
    try_rows(heat, near);
    if (heat->leader.score <= heat->any_limit)
        return;
    rows = row_set_without(rows, near);
    while (heat->leader.score == INFINITY && !row_set_is_empty(rows)) {
        unsigned row = heat->scan->tests->nearest_row(heat->positions, rows, heat->request->goal);
        row_set_remove(&rows, row);
        try_row(heat, row);
    }
    try_rows(heat, rows_within(heat, rows, heat->target.score_max));
}

static void read_contest(struct scan *scan, const struct sweep_request *request,
                         const struct lead *leaf, unsigned index, struct row_set rows)
{
    const struct contest *contest = &request->contests[index];
    double leader_limit = scan->limits.leader[index];
    const struct db_positions *positions = db_reader_positions(scan->reader, rows);
    struct reach_list sources = leaf->sources;
    if (row_set_count(rows) > FEW_ROWS) {
        rows = scan->tests->rows_near(positions, rows, request->goal,
                                      scan->limits.worst[index].to_goal);
        if (row_set_is_empty(rows))
            return;
        const struct reach_aim aim = {.box = &leaf->node.box,
                                      .to_goal = leaf->prospect.to_goal,
                                      .goal = request->goal,
                                      .weight = contest->counts_cost ? request->weight : 0};
        double limit = leader_limit + contest->credit;
        sources = scan->tests->aim(&sources, &aim, limit, scan->entries.items);
        rows = scan->tests->rows(&sources, &aim, limit, positions, rows);
    }
    if (!sources.count || row_set_is_empty(rows))
        return;

    struct heat heat = {
        .scan = scan,
        .request = request,
        .contest = contest,
        .leaf = &leaf->node,
        .positions = positions,
        .arrivals = &scan->arrivals[index],
        .any_limit = scan->limits.any[index],
        .target = {.arrival.jumps_since_scoop = contest->jumps_since_scoop,
                   .score_max = leader_limit + ROUNDING,
                   .contest = index,
                   .member = scan->member,
                   .tests = scan->tests,
                   .sources = &sources,
                   .numbers = scan->numbers.items},
        .leader.score = INFINITY,
    };
    run_heat(&heat, rows);
    if (heat.leader.score == INFINITY || heat.leader.score > leader_limit)
        return;
    heat.leader.leads_block = true;
    if (heat.leader_index == NOT_LISTED)
        vector_push(heat.arrivals, heat.leader);
    else
        heat.arrivals->items[heat.leader_index].leads_block = true;
}

void scan_leaf(struct scan *scan, const struct sweep_request *request, const struct lead *leaf)
{
    unsigned contests = limits_open_at(&scan->limits, leaf->contests, leaf->prospect);
    if (!contests || !db_reader_open(scan->reader, &leaf->node))
        return;
    if (!vector_reserve(&scan->entries, leaf->sources.count) ||
        !vector_reserve(&scan->numbers, REACH_LANES * leaf->sources.count))
        return;
    for (; contests; contests &= contests - 1) {
        unsigned index = (unsigned)__builtin_ctz(contests);
        struct row_set rows = eligible_rows(scan, &request->contests[index], &leaf->node);
        size_t steps = STEPS_BLOCK + leaf->sources.count * row_set_count(rows) * request->row_steps;
        vector_push(&scan->tally, (struct charge){.prospect = leaf->prospect,
                                                  .steps = (uint32_t)steps,
                                                  .contests = 1U << index});
        if (!row_set_is_empty(rows))
            read_contest(scan, request, leaf, index, rows);
    }
}

bool scan_has_failed(const struct scan *scan)
{
    for (unsigned i = 0; i < CONTESTS_MAX; i++)
        if (scan->arrivals[i].failed)
            return true;
    return scan->tally.failed || scan->entries.failed || scan->numbers.failed;
}

void scan_free(struct scan *scan)
{
    db_reader_free(scan->reader);
    for (unsigned i = 0; i < CONTESTS_MAX; i++)
        vector_free(&scan->arrivals[i]);
    vector_free(&scan->tally);
    vector_free(&scan->entries);
    vector_free(&scan->numbers);
}
