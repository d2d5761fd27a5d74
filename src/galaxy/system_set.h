/* A set of systems that says quickly whether it has an id64, and which of its members lie in a box.
 * Add the members, then call system_set_finish; after that it is only read. Starts as {0}. */
#ifndef STARHOP_SYSTEM_SET_H
#define STARHOP_SYSTEM_SET_H

#include "src/base/vector.h"
#include "src/galaxy/condition.h"

struct set_member {
    uint64_t id64;
    struct position position;
    uint32_t index; /* the caller's own */
};

struct system_set {
    /* Once finished they are in the order of a tree, which halves them until a few are left. */
    VECTOR(struct set_member) members;
    struct box *boxes; /* around each node's members. Node 1 is the root, and n has 2n and 2n + 1 */
    uint32_t *slots;   /* a hash table of members' numbers plus one, by id64 */
    size_t slot_mask;
    /* A byte for each slot, with a bit set for each member that hashes to it. Most ids that are
     * asked for are no members, and this turns nearly all of those away. */
    uint8_t *marks;
};

/* False without memory, here or in an earlier vector_push to `members`. */
bool system_set_finish(struct system_set *set);
void system_set_free(struct system_set *set);

/* NULL if it is no member. */
const struct set_member *system_set_find(const struct system_set *set, uint64_t id64);

/* The conditions of being a member, and of being none. They point to the set. */
struct condition system_set_members(const struct system_set *set);
struct condition system_set_others(const struct system_set *set);

#endif
