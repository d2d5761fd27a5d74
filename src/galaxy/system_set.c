#include "src/galaxy/system_set.h"

#include "src/base/bytes.h"

/* A member's position may come from elsewhere than the database, and be rounded otherwise. */
#define POSITION_SLACK UNITS_PER_LY
#define LEAF_MEMBERS_MAX 8

/* A node of the tree. */
struct stretch {
    size_t node, first, count;
};

static struct stretch root_of(const struct system_set *set)
{
    return (struct stretch){.node = 1, .count = set->members.count};
}

static struct stretch first_half(struct stretch whole)
{
    return (struct stretch){2 * whole.node, whole.first, whole.count / 2};
}

static struct stretch second_half(struct stretch whole)
{
    size_t before = whole.count / 2;
    return (struct stretch){2 * whole.node + 1, whole.first + before, whole.count - before};
}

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

static int widest_axis(const struct box *box)
{
    int widest = 0;
    for (int i = 1; i < 3; i++)
        if (box->high.axis[i] - box->low.axis[i] > box->high.axis[widest] - box->low.axis[widest])
            widest = i;
    return widest;
}

/* Visited systems lie along thin trails, so a node's own box is far smaller than its share of
 * space. */
static void build_tree(struct system_set *set, struct stretch stretch)
{
    struct set_member *members = set->members.items + stretch.first;
    struct box *box = &set->boxes[stretch.node];
    *box = (struct box){members[0].position, members[0].position};
    for (size_t i = 1; i < stretch.count; i++)
        box_include(box, &(struct box){members[i].position, members[i].position});
    if (stretch.count <= LEAF_MEMBERS_MAX)
        return;
    place_median(members, stretch.count, widest_axis(box));
    build_tree(set, first_half(stretch));
    build_tree(set, second_half(stretch));
}

static uint8_t mark_of(uint64_t hash)
{
    return (uint8_t)(1U << (hash >> 61));
}

static void fill_table(struct system_set *set)
{
    for (size_t i = 0; i < set->members.count; i++) {
        uint64_t hash = mix64(set->members.items[i].id64);
        size_t slot = hash & set->slot_mask;
        set->marks[slot] |= mark_of(hash);
        while (set->slots[slot])
            slot = (slot + 1) & set->slot_mask;
        set->slots[slot] = (uint32_t)i + 1;
    }
}

static void free_indexes(struct system_set *set)
{
    free(set->boxes);
    free(set->slots);
    free(set->marks);
    *set = (struct system_set){.members = set->members};
}

bool system_set_finish(struct system_set *set)
{
    size_t count = set->members.count;
    free_indexes(set);
    set->slot_mask = low_bits(bit_width(count) + 1);
    set->boxes = calloc((size_t)2 << bit_width(count / LEAF_MEMBERS_MAX), sizeof *set->boxes);
    set->slots = calloc(set->slot_mask + 1, sizeof *set->slots);
    set->marks = calloc(set->slot_mask + 1, sizeof *set->marks);
    if (!set->boxes || !set->slots || !set->marks || set->members.failed) {
        free_indexes(set);
        return false;
    }
    if (count)
        build_tree(set, root_of(set));
    fill_table(set);
    return true;
}

void system_set_free(struct system_set *set)
{
    free_indexes(set);
    vector_free(&set->members);
}

const struct set_member *system_set_find(const struct system_set *set, uint64_t id64)
{
    uint64_t hash = mix64(id64);
    size_t slot = hash & set->slot_mask;
    if (!set->marks || !(set->marks[slot] & mark_of(hash)))
        return NULL;
    for (; set->slots[slot]; slot = (slot + 1) & set->slot_mask) {
        const struct set_member *member = &set->members.items[set->slots[slot] - 1];
        if (member->id64 == id64)
            return member;
    }
    return NULL;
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

static bool has_member_under(const struct system_set *set, struct stretch stretch,
                             const struct box *box)
{
    const struct box *own = &set->boxes[stretch.node];
    if (!box_overlaps(box, own))
        return false;
    if (box_contains(box, own->low) && box_contains(box, own->high))
        return true;
    if (stretch.count > LEAF_MEMBERS_MAX)
        return has_member_under(set, first_half(stretch), box) ||
               has_member_under(set, second_half(stretch), box);
    for (size_t i = stretch.first; i < stretch.first + stretch.count; i++)
        if (box_contains(box, set->members.items[i].position))
            return true;
    return false;
}

static bool has_member_in(const void *context, const struct box *box)
{
    const struct system_set *set = context;
    struct box wider = *box;
    for (int i = 0; i < 3; i++) {
        wider.low.axis[i] -= POSITION_SLACK;
        wider.high.axis[i] += POSITION_SLACK;
    }
    return set->members.count && has_member_under(set, root_of(set), &wider);
}

static bool has_no_member_in(const void *set, const struct box *box)
{
    return !has_member_in(set, box);
}

static void list_members_under(const struct system_set *set, struct stretch stretch,
                               const struct box *box, condition_visitor *visit, void *context)
{
    if (!box_overlaps(box, &set->boxes[stretch.node]))
        return;
    if (stretch.count > LEAF_MEMBERS_MAX) {
        list_members_under(set, first_half(stretch), box, visit, context);
        list_members_under(set, second_half(stretch), box, visit, context);
        return;
    }
    for (size_t i = stretch.first; i < stretch.first + stretch.count; i++) {
        const struct set_member *member = &set->members.items[i];
        if (box_contains(box, member->position))
            visit(context, member->id64, member->position);
    }
}

static void list_members_in(const void *context, const struct box *box, condition_visitor *visit,
                            void *visit_context)
{
    const struct system_set *set = context;
    if (set->members.count)
        list_members_under(set, root_of(set), box, visit, visit_context);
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
