/* Lengths are in light years unless they are said to be in units. */
#include "data-build/generate/density.h"

#include <math.h>

/* The bubble. */
#define BUBBLE_DENSITY 0.003 /* systems a cubic light year, about as near the real Sol */
#define BUBBLE_SHARE_MAX 0.08
#define BUBBLE_SYSTEMS_MAX 200000
#define BELL_VOLUME \
    15.75 /* (2 pi)^1.5: a bell-shaped cloud's count over its density at the middle */

/* The disc. The largest boxel at its rim is still within the flat format's range. */
#define DISC_RADIUS 40500
#define DISC_SCALE 10500 /* how quickly it thins outwards */
#define ARMS_SCALE 14000
#define ARMS_START 5000
#define ARMS_WINDING 3.4 /* radians for each factor of e in the radius */
/* At this radius, which is Sol's, the first arm has turned by this angle from Sol. */
#define ARMS_REFERENCE_RADIUS 26000
#define ARMS_REFERENCE_ANGLE 0.25

/* The regions. The grid starts here on x and z, so that it does not line up with the sectors. */
#define GRID_START (-12090)
#define GRID_CELL_SIZE 620
#define GRID_CELL_OF_SOL 19
#define REGION_RADIUS_LEAST 60
#define REGION_RADIUS_RANGE 240
#define REGION_HEIGHT_SPREAD 200

static const double sol[3] = {0, 0, 0};
static const double colonia[3] = {-9530, -910, 19808};
static const double core[3] = {25, -21, 25900};
static const double beagle_point[3] = {-1112, -134, 65270};

enum shape {
    SHAPE_DISC,
    SHAPE_ARMS,
    SHAPE_REGIONS,
    SHAPE_LINE, /* from one hub to another: a corridor, or a round cloud if they are the same */
};

struct part {
    enum shape shape;
    bool is_lane;
    double share;            /* of the systems outside the bubble */
    double spread, height;   /* standard deviations: along x and z, and along y */
    const double *from, *to; /* for SHAPE_LINE */
};

#define CLOUD(hub) .shape = SHAPE_LINE, .from = (hub), .to = (hub)
#define CORRIDOR(start, end) .shape = SHAPE_LINE, .from = (start), .to = (end)
/* Lanes let ships cross a small galaxy, such as the demo's. The real one has nothing so dense. */
#define LANE(start, end) CORRIDOR(start, end), .spread = 90, .height = 70, .is_lane = true

static const struct part parts[] = {
    {.shape = SHAPE_DISC, .share = 0.31, .spread = 0, .height = 420},
    {.shape = SHAPE_ARMS, .share = 0.20, .spread = 1100, .height = 300},
    {CLOUD(core), .share = 0.14, .spread = 3500, .height = 900},
    {CLOUD(sol), .share = 0.09, .spread = 3000, .height = 400},
    {CLOUD(sol), .share = 0.02, .spread = 800, .height = 350},
    {CLOUD(core), .share = 0.015, .spread = 550, .height = 450},
    {CLOUD(colonia), .share = 0.01, .spread = 500, .height = 350},
    {CLOUD(beagle_point), .share = 0.0003, .spread = 350, .height = 150},
    {.shape = SHAPE_REGIONS, .share = 0.0217},
    {CORRIDOR(sol, colonia), .share = 0.045, .spread = 600, .height = 350},
    {CORRIDOR(sol, core), .share = 0.035, .spread = 600, .height = 350},
    {CORRIDOR(colonia, core), .share = 0.015, .spread = 500, .height = 350},
    {CORRIDOR(core, beagle_point), .share = 0.023, .spread = 700, .height = 300},
    {LANE(sol, colonia), .share = 0.02},
    {LANE(sol, core), .share = 0.02},
    {LANE(colonia, core), .share = 0.008},
    {LANE(core, beagle_point), .share = 0.027},
};

/* It stays within the part of the grid that id64s can address, which is half as large on y. */
static struct position position_of(const double ly[3])
{
    static const double usable_share[3] = {0.95, 0.5, 0.95};
    struct position position;
    for (int i = 0; i < 3; i++) {
        double units = (ly[i] - position_corner[i]) * UNITS_PER_LY;
        position.axis[i] = (int32_t)CLAMP(units, 0, POSITION_MAX * usable_share[i]);
    }
    return position;
}

/* A region within its cell. */
struct placement {
    double radius, height;
    double along_x, along_z; /* from 0 to 1 of the room that it has */
};

static struct placement random_placement(struct random *random)
{
    /* Separate statements, because the order of an initialiser's calls is not defined. */
    struct placement placement;
    placement.radius = REGION_RADIUS_LEAST + REGION_RADIUS_RANGE * random_unit(random);
    placement.along_x = random_unit(random);
    placement.height = REGION_HEIGHT_SPREAD * random_bell(random);
    placement.along_z = random_unit(random);
    return placement;
}

/* A region keeps a light year away from its cell's edges. */
static double centre_in_cell(uint32_t cell, double radius, double along)
{
    double least = GRID_START + (double)cell * GRID_CELL_SIZE + radius + 1;
    double room = GRID_CELL_SIZE - 2 * radius - 2;
    return least + room * along;
}

static void place_regions(struct density *density, uint64_t seed)
{
    static const struct placement beside_sol = {
        .radius = 90, .height = 40, .along_x = 0.85, .along_z = 0.7};
    struct random random = random_stream(seed, UINT64_MAX);
    uint16_t count = 0;
    while (count < DENSITY_REGIONS) {
        uint32_t x = random_below(&random, DENSITY_GRID_CELLS);
        uint32_t z = random_below(&random, DENSITY_GRID_CELLS);
        if (count == 0) {
            x = GRID_CELL_OF_SOL;
            z = GRID_CELL_OF_SOL;
        }
        if (density->region_in_cell[x][z] != 0)
            continue;
        struct placement placement = count == 0 ? beside_sol : random_placement(&random);
        double ly[3] = {centre_in_cell(x, placement.radius, placement.along_x), placement.height,
                        centre_in_cell(z, placement.radius, placement.along_z)};
        density->regions[count] = (struct density_region){
            .centre = position_of(ly),
            .radius = (int32_t)(placement.radius * UNITS_PER_LY),
        };
        count++;
        density->region_in_cell[x][z] = count;
    }
}

void density_start(struct density *density, uint64_t systems, uint64_t seed)
{
    double total = (double)MAX(systems, 1);
    double in_bubble = fmin(BUBBLE_SHARE_MAX * total, BUBBLE_SYSTEMS_MAX);
    *density = (struct density){
        .bubble_share = in_bubble / total,
        .bubble_spread = cbrt(in_bubble / BUBBLE_DENSITY / BELL_VOLUME),
        /* It grows with the galaxy so that their density stays about the same. */
        .literal_spread = 12 + cbrt(total) / 3,
    };
    place_regions(density, seed);
}

static uint64_t radius2_of(const struct density_region *region)
{
    return (uint64_t)region->radius * (uint64_t)region->radius;
}

const struct density_region *density_region_at(const struct density *density,
                                               struct position position)
{
    double x = (position_ly(position, 0) - GRID_START) / GRID_CELL_SIZE;
    double z = (position_ly(position, 2) - GRID_START) / GRID_CELL_SIZE;
    if (x < 0 || z < 0 || x >= DENSITY_GRID_CELLS || z >= DENSITY_GRID_CELLS)
        return NULL;
    unsigned entry = density->region_in_cell[(int)x][(int)z];
    if (entry == 0)
        return NULL;
    const struct density_region *region = &density->regions[entry - 1];
    if (position_distance2(position, region->centre) > radius2_of(region))
        return NULL;
    return region;
}

static struct position scatter(struct random *random, const double centre[3], double spread,
                               double height)
{
    double ly[3];
    ly[0] = centre[0] + spread * random_bell(random);
    ly[1] = centre[1] + height * random_bell(random);
    ly[2] = centre[2] + spread * random_bell(random);
    return position_of(ly);
}

/* The distance from the core in a disc whose density falls exponentially. Such a distance is the
 * sum of two exponential random numbers. */
static double sample_radius(bool in_arms, struct random *random)
{
    double scale = in_arms ? ARMS_SCALE : DISC_SCALE;
    double least = in_arms ? ARMS_START : 0;
    for (;;) {
        double first = random_unit(random);
        double second = random_unit(random);
        double radius = -scale * log(first * second);
        /* Scattering may yet bring a system in from a little beyond the rim. */
        if (radius >= least && radius <= 1.1 * DISC_RADIUS)
            return radius;
    }
}

/* Moves an angle onto one of four logarithmic spirals. */
static double angle_on_arm(double angle, double radius)
{
    const double between_arms = M_PI / 2;
    double arm = floor(angle / between_arms);
    return arm * between_arms + ARMS_WINDING * log(radius / ARMS_REFERENCE_RADIUS) +
           ARMS_REFERENCE_ANGLE;
}

static struct position sample_disc(const struct part *part, struct random *random)
{
    bool in_arms = part->shape == SHAPE_ARMS;
    for (;;) {
        double angle = 2 * M_PI * random_unit(random);
        double radius = sample_radius(in_arms, random);
        if (in_arms)
            angle = angle_on_arm(angle, radius);
        double centre[3] = {core[0] + radius * sin(angle), 0, core[2] - radius * cos(angle)};
        struct position position = scatter(random, centre, part->spread, part->height);
        if (position_distance_ly(position, position_of(core)) <= DISC_RADIUS)
            return position;
    }
}

/* Tries points of the cube around a region until one is inside it. */
static struct position sample_regions(const struct density *density, struct random *random)
{
    const struct density_region *region = &density->regions[random_below(random, DENSITY_REGIONS)];
    uint32_t diameter = 2 * (uint32_t)region->radius;
    for (;;) {
        struct position position = region->centre;
        for (int i = 0; i < 3; i++)
            position.axis[i] += (int32_t)random_below(random, diameter) - region->radius;
        if (position_distance2(position, region->centre) < radius2_of(region))
            return position;
    }
}

static struct position sample_line(const struct part *part, struct random *random)
{
    double along = random_unit(random);
    double centre[3];
    for (int i = 0; i < 3; i++)
        centre[i] = part->from[i] + along * (part->to[i] - part->from[i]);
    return scatter(random, centre, part->spread, part->height);
}

static const struct part *pick_part(struct random *random)
{
    double drawn = random_unit(random);
    size_t i = 0;
    while (i + 1 < COUNT_OF(parts) && drawn > parts[i].share) {
        drawn -= parts[i].share;
        i++;
    }
    return &parts[i];
}

/* A real day's reports are about as dense along the way to Colonia as its corridor without the
 * lane. They favour what is travelled most, so the full dump is taken to have half of that. */
static bool is_thinned_out(const struct part *part, struct random *random)
{
    bool is_corridor = part->from != part->to;
    return part->is_lane || (is_corridor && random_below(random, 2) == 0);
}

struct position density_sample(const struct density *density, struct random *random)
{
    if (random_unit(random) < density->bubble_share)
        return scatter(random, sol, density->bubble_spread, density->bubble_spread);
    const struct part *part = pick_part(random);
    if (density->thin_corridors && is_thinned_out(part, random))
        part = &parts[0]; /* the disc */
    if (part->shape == SHAPE_LINE)
        return sample_line(part, random);
    if (part->shape == SHAPE_REGIONS)
        return sample_regions(density, random);
    return sample_disc(part, random);
}

struct position density_sample_literal(const struct density *density, struct random *random)
{
    /* One in five lies five times as far out. */
    double spread = density->literal_spread;
    if (random_below(random, 5) == 0)
        spread *= 5;
    return scatter(random, sol, spread, spread);
}
