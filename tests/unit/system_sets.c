/* A set of systems, held to a scan of its members. */
#include "src/galaxy/system_set.h"
#include "tests/unit/sample.h"

#define MEMBERS_MAX 3000
#define STEP_UNITS 200

static int32_t random_step(struct random *random, uint32_t most)
{
    return (int32_t)random_below(random, 2 * most + 1) - (int32_t)most;
}

/* A trail, on which some systems share a position. The ids are the even numbers from 2 up. */
static struct system_set make_trail(struct random *random, struct set_member *members, size_t count)
{
    struct position at = place_sol().system.position;
    for (size_t i = 0; i < count; i++) {
        uint32_t most = random_below(random, 5) ? STEP_UNITS : 0;
        for (int axis = 0; axis < 3; axis++)
            at.axis[axis] += random_step(random, most);
        members[i] = (struct set_member){.id64 = 2 * (i + 1), .position = at, .index = (uint32_t)i};
    }
    struct system_set set = {0};
    vector_append(&set.members, members, count);
    CHECK(system_set_finish(&set));
    return set;
}

/* Empty, around the size of a leaf, around a power of two, and large. */
static const size_t sizes[] = {0, 1, 7, 8, 9, 16, 17, 63, 64, 65, 71, 72, 1024, MEMBERS_MAX};

static void only_members_are_found(void)
{
    static struct set_member members[MEMBERS_MAX];
    struct random random = {1};
    for (size_t i = 0; i < COUNT_OF(sizes); i++) {
        struct system_set set = make_trail(&random, members, sizes[i]);
        for (uint64_t id64 = 1; id64 < 4 * (uint64_t)MEMBERS_MAX; id64++) {
            const struct set_member *found = system_set_find(&set, id64);
            CHECK((found != NULL) == (id64 % 2 == 0 && id64 <= 2 * sizes[i]));
            CHECK(!found || found->index == id64 / 2 - 1);
        }
        system_set_free(&set);
    }
}

static void add_id(void *sum, uint64_t id64, struct position position)
{
    (void)position;
    *(uint64_t *)sum += mix64(id64);
}

/* How far a position is outside a box, along the axis on which that is most. */
static int32_t units_outside(const struct box *box, struct position position)
{
    int32_t most = 0;
    for (int i = 0; i < 3; i++) {
        most = MAX(most, box->low.axis[i] - position.axis[i]);
        most = MAX(most, position.axis[i] - box->high.axis[i]);
    }
    return most;
}

/* Returns whether the box is within a light year of a member. */
static bool check_box(const struct system_set *set, const struct set_member *members,
                      const struct box *box)
{
    uint64_t expected = 0;
    bool is_near = false;
    for (size_t i = 0; i < set->members.count; i++) {
        int32_t outside = units_outside(box, members[i].position);
        expected += outside ? 0 : mix64(members[i].id64);
        is_near |= outside <= UNITS_PER_LY;
    }
    uint64_t listed = 0;
    system_set_members(set).list_in(set, box, add_id, &listed);
    CHECK(listed == expected);
    CHECK(system_set_members(set).may_pass_in(set, box) == is_near);
    CHECK(system_set_others(set).all_pass_in(set, box) == !is_near);
    return is_near;
}

static void a_box_has_the_members_that_a_scan_finds(void)
{
    static struct set_member members[MEMBERS_MAX];
    struct random random = {2};
    unsigned near = 0;
    unsigned far = 0;
    for (size_t i = 0; i < COUNT_OF(sizes); i++) {
        struct system_set set = make_trail(&random, members, sizes[i]);
        for (int round = 0; round < 300; round++) {
            struct box box = {.low = members[random_below(&random, (uint32_t)sizes[i])].position};
            uint32_t width = 1U << random_below(&random, 14);
            for (int axis = 0; axis < 3; axis++) {
                box.low.axis[axis] += random_step(&random, width + 2 * UNITS_PER_LY);
                box.high.axis[axis] = box.low.axis[axis] + (int32_t)random_below(&random, width);
            }
            if (check_box(&set, members, &box))
                near++;
            else
                far++;
        }
        system_set_free(&set);
    }
    CHECK_THAT(near > 300 && far > 300, "%u boxes near a member, and %u not", near, far);
}

int main(void)
{
    static const struct test tests[] = {
        TEST(only_members_are_found),
        TEST(a_box_has_the_members_that_a_scan_finds),
    };
    return check_run(tests, COUNT_OF(tests));
}
