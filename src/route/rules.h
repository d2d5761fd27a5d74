/* What makes a route legal. */
#ifndef STARHOP_RULES_H
#define STARHOP_RULES_H

#include "src/route/flight.h"

#include <math.h>

#define PLOT_SCOOP_EVERY_MAX 200

struct plot_rules {
    /* With a `departure` the plot follows that ship's fuel, and its stops say where to refuel,
     * supercharge and inject. `ship` then only says which stars to supercharge at: neutron stars
     * unless neutron_boost is 0, and white dwarfs if dwarf_boost is set. */
    struct fixed_range ship;
    const struct departure *departure;
    enum injection injection; /* for jumps that the route cannot do without */
    unsigned injection_count; /* the most to use */
    /* The most jumps from one scoopable star to the next, or to the end. 0 for any number. */
    unsigned scoop_every;
    bool permits;                  /* whether it may enter permit systems and locked regions */
    const struct place *permitted; /* systems that it may enter even so */
    size_t permitted_count;
    const struct condition *admitted; /* more such systems, or NULL */
    const struct place *avoid;
    size_t avoid_count;
    /* Its conditions hold for every stop but the ends and the waypoints. Its classes are not used.
     */
    struct db_filter stops;
};

/* In ly, with the best boost that the rules allow. */
static inline double plot_longest_jump(const struct plot_rules *rules)
{
    return fmax(fixed_range_reach(&rules->ship, STAR_N), fixed_range_reach(&rules->ship, STAR_D));
}

#endif
