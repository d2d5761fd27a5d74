/* Writes a made-up galaxy as a dump in Spansh's layout and order. The same recipe always
 * gives the same bytes. */
#ifndef STARHOP_GENERATE_H
#define STARHOP_GENERATE_H

#include "data-build/job/monitor.h"

#include <stdio.h>

#define GENERATE_SEED_DEFAULT 1
/* As many as a database can hold. */
#define GENERATE_SYSTEMS_MAX 4000000000U

struct recipe {
    uint64_t count, seed;
    /* Classes vary with position, and the corridors between the hubs are thin. Routes are then
     * about as hard as in the real galaxy, but only at its size: a small one is too sparse for long
     * trips. */
    bool realistic;
};

/* Sorting more than about four million systems needs 32 bytes each in the `scratch` folder. */
bool generate_dump(struct recipe recipe, FILE *out, const char *scratch,
                   const struct monitor *monitor, struct error *err);

#endif
