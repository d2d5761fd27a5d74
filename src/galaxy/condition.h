/* A test of systems by facts that the database does not hold, such as whether one was visited. */
#ifndef STARHOP_CONDITION_H
#define STARHOP_CONDITION_H

#include "src/galaxy/position.h"

typedef void condition_visitor(void *context, uint64_t id64, struct position position);

/* Queries call these from any thread. Neither the condition nor what it reads may change while one
 * that uses it runs. */
struct condition {
    bool (*passes)(const void *context, uint64_t id64, struct position position);
    /* False only if no system in the box can pass. It may be NULL, but without it a search for
     * something rare reads the whole galaxy. */
    bool (*may_pass_in)(const void *context, const struct box *box);
    /* True only if every system in the box passes. It may be NULL, but without it each system has
     * to be read to count them. */
    bool (*all_pass_in)(const void *context, const struct box *box);
    /* For a condition that has a list of the few systems that pass: visits those in the box, be
     * they in the database or not. Otherwise NULL. */
    void (*list_in)(const void *context, const struct box *box, condition_visitor *visit,
                    void *visit_context);
    /* Whether `passes` is nearly always right with an id64 of 0, which is enough for a map. */
    bool follows_position;
    const void *context;
};

#endif
