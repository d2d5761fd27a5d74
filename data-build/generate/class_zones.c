/* The zones and their mass codes are measured on Spansh's one-day dump of 2026-02-12. Lengths are
 * in light years. */
#include "data-build/generate/class_zones.h"

#include "data-build/generate/class_mix.h"
#include "src/galaxy/boxel.h"

#include <math.h>

#define PLANE_Y (-25)
#define CORE_Z 25900
#define CORE_RADIUS 6000
#define RIM_RADIUS 32000
#define PLANE_HEIGHT 50
#define FIELDS_HEIGHT 1000
#define CROSS_HALF_WIDTH 500

/* Neutron stars are the main star only at these mass codes: d, e and f. */
#define NEUTRON_MASS_LEAST 3
#define NEUTRON_MASS_MOST 5

enum zone { ZONE_FIELDS, ZONE_CORE, ZONE_RIM, ZONE_PLANE, ZONE_DISC, ZONE_COUNT };

/* Players fly from one known neutron star to the next, so a day's reports hold too many of those in
 * the disc. The neutron shares keep the order of the day's zones, but are fitted to two figures for
 * the full dump: 2.5% of all systems, and 136 jumps from Sol to Colonia at 50 ly and x4. */
static const struct {
    double mass_percent[BOXEL_MASS_CODES];
    double neutron_share; /* of the systems with mass codes d to f, outside the cross */
} zones[ZONE_COUNT] = {
    [ZONE_FIELDS] = {{0.5, 13.3, 23.1, 54, 8, 0.6, 0.45, 0.05}, 0.45},
    [ZONE_CORE] = {{0.3, 8.7, 52.1, 33.3, 5.2, 0.33, 0.05, 0.02}, 0.125},
    [ZONE_RIM] = {{4, 23, 41, 31, 0.9, 0.05, 0.03, 0.02}, 0.015},
    [ZONE_PLANE] = {{22.7, 30, 26.5, 20, 0.7, 0.05, 0.03, 0.02}, 0.022},
    [ZONE_DISC] = {{1, 44, 29.5, 24, 1.3, 0.1, 0.05, 0.05}, 0.022},
};

static double height_of(struct position position)
{
    return fabs(position_ly(position, 1) - PLANE_Y);
}

static enum zone zone_at(struct position position)
{
    double height = height_of(position);
    if (height >= FIELDS_HEIGHT)
        return ZONE_FIELDS;
    double x = position_ly(position, 0);
    double z = position_ly(position, 2) - CORE_Z;
    double from_core = sqrt(x * x + z * z);
    if (from_core < CORE_RADIUS)
        return ZONE_CORE;
    if (from_core >= RIM_RADIUS)
        return ZONE_RIM;
    return height < PLANE_HEIGHT ? ZONE_PLANE : ZONE_DISC;
}

/* The game puts almost no dead stars near the planes x = 0 and z = 0, which cross at Sol. The
 * straight ways from Sol to the core and to Beagle Point begin in this cross. */
static bool is_in_cross(struct position position)
{
    if (height_of(position) >= FIELDS_HEIGHT)
        return false;
    return fabs(position_ly(position, 0)) < CROSS_HALF_WIDTH ||
           fabs(position_ly(position, 2)) < CROSS_HALF_WIDTH;
}

unsigned class_zones_pick_mass_code(struct position position, struct random *random)
{
    const double *percent = zones[zone_at(position)].mass_percent;
    double drawn = 100 * random_unit(random);
    unsigned mass = 0;
    while (mass + 1 < BOXEL_MASS_CODES && drawn > percent[mass]) {
        drawn -= percent[mass];
        mass++;
    }
    return mass;
}

static bool is_dead(enum star_class star_class)
{
    return star_class == STAR_BH || star_is_white_dwarf(star_class);
}

enum star_class class_zones_pick_class(struct position position, unsigned mass,
                                       struct random *random)
{
    bool in_cross = is_in_cross(position);
    if (!in_cross && mass >= NEUTRON_MASS_LEAST && mass <= NEUTRON_MASS_MOST) {
        double share = zones[zone_at(position)].neutron_share;
        if (random_unit(random) < share)
            return STAR_N;
    }
    for (;;) {
        enum star_class star_class = class_mix_pick_class(mass, random);
        if (star_class != STAR_N && !(in_cross && is_dead(star_class)))
            return star_class;
    }
}
