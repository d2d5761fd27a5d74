/* reach_tests.h in plain C. Their loops go over all eight lanes where they can, which lets
 * the compiler use whatever vectors it has. */
#include "src/route/sweep/reach_lanes.h"

static inline unsigned lanes_within(const float distance2[REACH_LANES],
                                    const struct reach_batch *batch)
{
    unsigned lanes = 0;
    for (int lane = 0; lane < REACH_LANES; lane++)
        lanes |= (unsigned)(distance2[lane] <= batch->reach2[lane]) << lane;
    return lanes;
}

static inline void plain_box_distances(const struct reach_batch *batch, const struct box *box,
                                       float distance2[restrict REACH_LANES])
{
    memset(distance2, 0, REACH_LANES * sizeof *distance2);
    for (int i = 0; i < 3; i++) {
        float low = (float)box->low.axis[i];
        float high = (float)box->high.axis[i];
        for (int lane = 0; lane < REACH_LANES; lane++) {
            float raised = MAX(batch->axes[i][lane], low);
            float gap = MIN(raised, high) - batch->axes[i][lane];
            distance2[lane] += gap * gap;
        }
    }
}

static struct reach_list plain_box(const struct reach_list *list, const struct box *box,
                                   uint32_t *entries)
{
    size_t count = 0;
    for (size_t at = 0; at < list->count; at++) {
        const struct reach_batch *batch = batch_at(list, at);
        float distance2[REACH_LANES];
        plain_box_distances(batch, box, distance2);
        unsigned lanes = lanes_within(distance2, batch);
        entries[count] = (list->entries[at] & ~REACH_ALL_LANES) | lanes;
        count += lanes != 0;
    }
    return (struct reach_list){.batches = list->batches, .entries = entries, .count = count};
}

static struct row_set plain_rows_near(const struct db_positions *positions, struct row_set rows,
                                      struct position centre, double radius)
{
    struct row_set near = {0};
    while (!row_set_is_empty(rows)) {
        unsigned row = row_set_take(&rows);
        if ((float)position_distance2(db_position_of(positions, row), centre) <= radius2_of(radius))
            row_set_add(&near, row);
    }
    return near;
}

static unsigned plain_nearest_row(const struct db_positions *positions, struct row_set rows,
                                  struct position centre)
{
    uint64_t least = UINT64_MAX;
    while (!row_set_is_empty(rows)) {
        unsigned row = row_set_take(&rows);
        uint64_t distance2 = position_distance2(db_position_of(positions, row), centre);
        least = MIN(least, distance2 * DB_BLOCK_SYSTEMS + row);
    }
    return (unsigned)(least % DB_BLOCK_SYSTEMS);
}

/* Sets `within` for those of an octet's rows that one source reaches. */
static inline void mark_within(const struct reach_batch *batch, int lane,
                               const struct db_positions *positions, size_t octet,
                               int within[restrict 8])
{
    for (size_t i = 0; i < 8; i++) {
        float x = positions->axes[0][8 * octet + i] - batch->axes[0][lane];
        float y = positions->axes[1][8 * octet + i] - batch->axes[1][lane];
        float z = positions->axes[2][8 * octet + i] - batch->axes[2][lane];
        within[i] |= x * x + y * y + z * z <= batch->reach2[lane];
    }
}

/* It goes by reach alone. */
static struct row_set plain_rows(const struct reach_list *list, const struct reach_aim *aim,
                                 double limit, const struct db_positions *positions,
                                 struct row_set rows)
{
    (void)aim;
    (void)limit;
    struct row_set reached = {0};
    for (unsigned octets = row_set_octets(rows); octets; octets &= octets - 1) {
        unsigned octet = (unsigned)__builtin_ctz(octets);
        int within[8] = {0};
        for (size_t at = 0; at < list->count; at++)
            for (unsigned lanes = list->entries[at] & REACH_ALL_LANES; lanes; lanes &= lanes - 1)
                mark_within(batch_at(list, at), __builtin_ctz(lanes), positions, octet, within);
        for (unsigned i = 0; i < 8; i++)
            row_set_add_octet(&reached, octet, (unsigned)within[i] << i);
    }
    return row_set_both(rows, reached);
}

static inline void plain_distances(const struct reach_batch *batch, struct position to,
                                   float distance2[restrict REACH_LANES])
{
    for (int lane = 0; lane < REACH_LANES; lane++) {
        float x = batch->axes[0][lane] - (float)to.axis[0];
        float y = batch->axes[1][lane] - (float)to.axis[1];
        float z = batch->axes[2][lane] - (float)to.axis[2];
        distance2[lane] = x * x + y * y + z * z;
    }
}

static inline float plain_cost(const struct reach_batch *batch, int lane, float distance2)
{
    return batch->base[lane] + batch->slope[lane] * sqrtf(distance2);
}

static double plain_least_burden(const struct reach_list *list, const struct reach_aim *aim)
{
    float least = INFINITY;
    for (size_t at = 0; at < list->count; at++) {
        const struct reach_batch *batch = batch_at(list, at);
        float distance2[REACH_LANES];
        plain_box_distances(batch, aim->box, distance2);
        for (unsigned lanes = lanes_within(distance2, batch); lanes; lanes &= lanes - 1) {
            int lane = __builtin_ctz(lanes);
            float cost = plain_cost(batch, lane, distance2[lane]);
            least = MIN(least, cost);
        }
    }
    return burden_of(aim, least);
}

/* A burden has two lower bounds. One is the box's distance with the cost of the shortest jump into
 * it. The other takes the jump to head straight for the goal: the burden is then linear in its
 * length, and so is least at no length or at the full reach. */
static struct reach_list plain_aim(const struct reach_list *list, const struct reach_aim *aim,
                                   double limit, uint32_t *entries)
{
    float weight = (float)aim->weight;
    size_t count = 0;
    for (size_t at = 0; at < list->count; at++) {
        const struct reach_batch *batch = batch_at(list, at);
        float to_box2[REACH_LANES], to_goal2[REACH_LANES];
        plain_box_distances(batch, aim->box, to_box2);
        plain_distances(batch, aim->goal, to_goal2);
        uint32_t entry = list->entries[at];
        for (unsigned lanes = entry & REACH_ALL_LANES; lanes; lanes &= lanes - 1) {
            int lane = __builtin_ctz(lanes);
            float by_box = (float)aim->to_goal + weight * plain_cost(batch, lane, to_box2[lane]);
            float change = (weight * batch->slope[lane] - 1) * sqrtf(batch->reach2[lane]);
            float straight = sqrtf(to_goal2[lane]) + weight * batch->base[lane] + MIN(change, 0);
            entry ^= (unsigned)(MAX(by_box, straight) > limit_rounded_up(limit)) << lane;
        }
        entries[count] = entry;
        count += (entry & REACH_ALL_LANES) != 0;
    }
    return (struct reach_list){.batches = list->batches, .entries = entries, .count = count};
}

static size_t plain_sources(const struct reach_list *list, struct position to, float cost_max,
                            uint32_t *numbers)
{
    uint32_t *next = numbers;
    for (size_t at = 0; at < list->count; at++) {
        const struct reach_batch *batch = batch_at(list, at);
        float distance2[REACH_LANES];
        plain_distances(batch, to, distance2);
        for (unsigned lanes = lanes_within(distance2, batch); lanes; lanes &= lanes - 1) {
            int lane = __builtin_ctz(lanes);
            if (plain_cost(batch, lane, distance2[lane]) <= cost_max)
                *next++ = batch->numbers[lane];
        }
    }
    return (size_t)(next - numbers);
}

static size_t plain_cheapest(const struct reach_list *list, struct position to, uint32_t *numbers)
{
    return plain_sources(list, to, INFINITY, numbers);
}

const struct reach_tests reach_tests_plain = {
    .box = plain_box,
    .least_burden = plain_least_burden,
    .aim = plain_aim,
    .rows_near = plain_rows_near,
    .nearest_row = plain_nearest_row,
    .rows = plain_rows,
    .sources = plain_sources,
    .cheapest = plain_cheapest,
};
