#include "src/galaxy/system_set.h"

#include "src/base/bytes.h"

/* A member's position may come from another source than the database's, and be rounded otherwise.
 */
#define POSITION_SLACK UNITS_PER_LY

static void swap(struct set_member *a, struct set_member *b)
{
    struct set_member first = *a;
    *a = *b;
    *b = first;
}

/* Quickselect: puts the median along an axis in the middle, with none greater before it and none
 * less after it. */
static void place_median(struct set_member *members, size_t count, int axis)
{
    size_t low = 0;
    size_t high = count;
    while (high - low > 1) {
        int32_t pivot = members[low + mix64(low ^ high << 32) % (high - low)].position.axis[axis];
        size_t less_end = low;
        size_t greater_start = high;
        for (size_t at = low; at < greater_start;) {
            int32_t value = members[at].position.axis[axis];
            if (value < pivot)
                swap(&members[less_end++], &members[at++]);
            else if (value > pivot)
                swap(&members[at], &members[--greater_start]);
            else
                at++;
        }
        if (count / 2 < less_end)
            high = less_end;
        else if (count / 2 >= greater_start)
            low = greater_start;
        else
            return;
    }
}

static void build_tree(struct set_member *members, size_t count, int axis)
{
    if (count < 2)
        return;
    size_t middle = count / 2;
    place_median(members, count, axis);
    build_tree(members, middle, (axis + 1) % 3);
    build_tree(members + middle + 1, count - middle - 1, (axis + 1) % 3);
}

bool system_set_finish(struct system_set *set)
{
    size_t count = set->members.count;
    set->slot_mask = low_bits(bit_width(count) + 1);
    free(set->slots);
    set->slots = calloc(set->slot_mask + 1, sizeof *set->slots);
    if (!set->slots || set->members.failed)
        return false;
    build_tree(set->members.items, count, 0);
    for (size_t i = 0; i < count; i++) {
        size_t slot = mix64(set->members.items[i].id64) & set->slot_mask;
        while (set->slots[slot])
            slot = (slot + 1) & set->slot_mask;
        set->slots[slot] = (uint32_t)i + 1;
    }
    return true;
}

void system_set_free(struct system_set *set)
{
    vector_free(&set->members);
    free(set->slots);
    *set = (struct system_set){0};
}

const struct set_member *system_set_find(const struct system_set *set, uint64_t id64)
{
    if (!set->slots)
        return NULL;
    size_t slot = mix64(id64) & set->slot_mask;
    for (; set->slots[slot]; slot = (slot + 1) & set->slot_mask) {
        const struct set_member *member = &set->members.items[set->slots[slot] - 1];
        if (member->id64 == id64)
            return member;
    }
    return NULL;
}

struct box_visit {
    const struct box *box;
    bool (*visit)(void *context, const struct set_member *member);
    void *context;
};

static bool visit_tree(const struct box_visit *visit, const struct set_member *members,
                       size_t count, int axis)
{
    if (!count)
        return true;
    size_t middle = count / 2;
    const struct set_member *member = &members[middle];
    int32_t split = member->position.axis[axis];
    int next = (axis + 1) % 3;
    if (box_contains(visit->box, member->position) && !visit->visit(visit->context, member))
        return false;
    if (visit->box->low.axis[axis] <= split && !visit_tree(visit, members, middle, next))
        return false;
    if (visit->box->high.axis[axis] < split)
        return true;
    return visit_tree(visit, member + 1, count - middle - 1, next);
}

bool system_set_visit_box(const struct system_set *set, const struct box *box,
                          bool (*visit)(void *context, const struct set_member *member),
                          void *context)
{
    const struct box_visit box_visit = {.box = box, .visit = visit, .context = context};
    return visit_tree(&box_visit, set->members.items, set->members.count, 0);
}

static bool is_member(const void *set, uint64_t id64, struct position position)
{
    (void)position;
    return system_set_find(set, id64) != NULL;
}

static bool is_no_member(const void *set, uint64_t id64, struct position position)
{
    return !is_member(set, id64, position);
}

static bool stop_at_first(void *context, const struct set_member *member)
{
    (void)context;
    (void)member;
    return false;
}

static bool has_member_in(const void *set, const struct box *box)
{
    struct box wider = *box;
    for (int i = 0; i < 3; i++) {
        wider.low.axis[i] -= POSITION_SLACK;
        wider.high.axis[i] += POSITION_SLACK;
    }
    return !system_set_visit_box(set, &wider, stop_at_first, NULL);
}

static bool has_no_member_in(const void *set, const struct box *box)
{
    return !has_member_in(set, box);
}

struct listing {
    condition_visitor *visit;
    void *context;
};

static bool list_member(void *context, const struct set_member *member)
{
    const struct listing *listing = context;
    listing->visit(listing->context, member->id64, member->position);
    return true;
}

static void list_members_in(const void *set, const struct box *box, condition_visitor *visit,
                            void *context)
{
    system_set_visit_box(set, box, list_member, &(struct listing){visit, context});
}

struct condition system_set_members(const struct system_set *set)
{
    return (struct condition){.passes = is_member,
                              .may_pass_in = has_member_in,
                              .list_in = list_members_in,
                              .context = set};
}

/* A set is small beside the galaxy, so a map may take it that all pass. */
struct condition system_set_others(const struct system_set *set)
{
    return (struct condition){.passes = is_no_member,
                              .all_pass_in = has_no_member_in,
                              .follows_position = true,
                              .context = set};
}
