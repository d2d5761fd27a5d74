/* Where the made-up galaxy's systems lie: in a disc with arms and a bulge, in crowds around a few
 * hubs, in small named regions, and along the corridors that players have travelled most. */
#ifndef STARHOP_DENSITY_H
#define STARHOP_DENSITY_H

#include "data-build/generate/random.h"
#include "src/galaxy/position.h"

#define DENSITY_REGIONS 460
/* The regions lie in a grid of this many cells along x and z. A cell holds at most one. */
#define DENSITY_GRID_CELLS 40

/* A ball whose systems are named after it, and not after their sector. */
struct density_region {
    struct position centre;
    int32_t radius; /* in units */
};

struct density {
    bool thin_corridors; /* half as dense, and without their narrow lanes; false at the start */
    double bubble_share;
    double bubble_spread, literal_spread; /* standard deviations around Sol, in ly */
    struct density_region regions[DENSITY_REGIONS];
    uint16_t region_in_cell[DENSITY_GRID_CELLS][DENSITY_GRID_CELLS]; /* its number plus one, or 0 */
};

/* The bubble around Sol is equally dense in a galaxy of any size, and as wide as `systems` allows.
 */
void density_start(struct density *density, uint64_t systems, uint64_t seed);
struct position density_sample(const struct density *density, struct random *random);
/* For a system with a proper name or a catalogue number. Those lie near Sol. */
struct position density_sample_literal(const struct density *density, struct random *random);
/* NULL outside them all. */
const struct density_region *density_region_at(const struct density *density,
                                               struct position position);

#endif
