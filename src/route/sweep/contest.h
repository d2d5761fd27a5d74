/* What a sweep is asked, and what it finds. Distances are in units. */
#ifndef STARHOP_CONTEST_H
#define STARHOP_CONTEST_H

#include "src/route/sweep/reach_tests.h"

#define CONTESTS_MAX 5

/* A ship at a system, one jump on from a source. */
struct arrival {
    double score; /* the lower the better */
    double flown; /* from the start */
    struct position position;
    uint32_t source; /* its number */
    struct row_ref ref;
    uint8_t star_class;
    uint8_t jumps_since_scoop;
    bool leads_block; /* no arrival in its block scores better */

    /* Only with fuel. */
    uint32_t level;
    double fuel;
};

struct arrival_list {
    VECTOR(struct arrival);
};

/* Arrivals that compete with each other. */
struct contest {
    class_set classes;
    const struct condition *condition; /* which they must also meet, or NULL */
    double to_goal_max;
    /* A score is at least the distance to the goal less `credit`. If `counts_cost`, the same holds
     * for the jump's burden (reach.h), and no cost is negative. */
    double credit;
    bool counts_cost;
    /* If not NULL, a byte for each system, which must be above `jumps_since_scoop`. */
    const struct db_table *reached;
    uint8_t jumps_since_scoop;
};

/* A system that some source may reach. */
struct target {
    struct arrival arrival; /* with its position, ref, class and the contest's count */
    double to_goal;
    double score_max; /* worse arrivals are of no interest */
    unsigned contest; /* its index */
    unsigned member;  /* of the crew, whose thread this is */
    const struct reach_tests *tests;
    const struct reach_list *sources; /* all that may reach it */
    uint32_t *numbers;                /* room for theirs */
};

struct sweep_request {
    const struct reach *sources;
    struct position goal;
    struct contest contests[CONTESTS_MAX];
    unsigned contest_count;
    /* A contest is won by this many of its best arrivals. Where stars are dense those are all in
     * one spot, which may be a dead end. So it is also won by as many of the best arrivals that
     * lead a block. Any that tie with a winner win too. */
    size_t width;
    double weight;      /* of a cost in a burden */
    unsigned row_steps; /* for each row of a block that is read, and each batch that reaches it */
    uint64_t steps_max;
    const atomic_bool *cancel;

    /* Appends the arrivals at a target, each with its score. It may leave out those above
     * score_max, but that must change neither the others nor their order. It is called on several
     * threads at once. */
    void (*arrive)(void *context, const struct target *target, struct arrival_list *arrivals);
    void *context;
};

#endif
