#include "ui/explorer/views/map/geography.h"

#include "ui/explorer/views/map/lines.h"

#include <math.h>

#define REGIONS_SPAN_MIN 2500  /* ly */
#define REGIONS_FACING_MIN 0.3 /* the cosine of the tilt */
#define REGIONS_ROWS_MIN 16
#define BORDER_PIECE_DOTS 2.5
#define BORDER_COVERS_DOTS_MAX 3 /* a cell with more of the galaxy's dots keeps them */
#define NAME_SHARE_INSIDE 0.6    /* of a region's name must lie within the region */
#define CELLS_PER_REGION_NAME 260

#define CELLS_PER_LANDMARK 400
#define LANDMARK_GAP_ACROSS 28 /* dots */
#define LANDMARK_GAP_DOWN 10

static const struct region_map *regions_shown(const struct map_drawing *map)
{
    double facing = fabs(map->transform.axes.towards.axis[1]);
    if (map->camera->span < REGIONS_SPAN_MIN || facing < REGIONS_FACING_MIN)
        return NULL;
    return map->camera->rows >= REGIONS_ROWS_MIN ? map->explorer->geography.regions : NULL;
}

/* One dot for each piece, since whole lines would hide the galaxy. */
static void add_piece_of_border(void *context, struct position from, struct position to)
{
    struct map_drawing *map = context;
    struct map_point point = transform_vector(&map->transform, box_middle(&(struct box){from, to}));
    const struct canvas_cell *cell = canvas_cell_at(&map->canvas, point);
    if (!cell ||
        (cell->ink == INK_STARS && __builtin_popcount(cell->dots) > BORDER_COVERS_DOTS_MAX))
        return;
    canvas_dot(&map->canvas, point, ROLE_BORDER, "`");
}

void map_add_borders(struct map_drawing *map)
{
    const struct region_map *regions = regions_shown(map);
    if (!regions)
        return;
    struct box box = camera_box(map->camera);
    int32_t grain = (int32_t)(BORDER_PIECE_DOTS / map->transform.dots_per_unit);
    region_borders(regions, &box, grain, add_piece_of_border, map);
}

static bool name_fits(const struct map_drawing *map, const struct region_map *regions,
                      unsigned region, struct position middle)
{
    double dots = glyph_text_width(region_name(regions, region)) * DOTS_ACROSS * NAME_SHARE_INSIDE;
    for (int side = -1; side <= 1; side += 2) {
        struct position end = middle;
        for (int i = 0; i < 3; i++)
            end.axis[i] += (int32_t)(map->transform.axes.right.axis[i] * side * dots / 2 /
                                     map->transform.dots_per_unit);
        if (region_at(regions, end) != region)
            return false;
    }
    return true;
}

/* From the rim inwards, so that the names which are left out are those over the core. */
void map_label_regions(struct map_drawing *map)
{
    const struct region_map *regions = regions_shown(map);
    if (!regions)
        return;
    int names_left = map->camera->columns * map->camera->rows / CELLS_PER_REGION_NAME;
    for (unsigned region = region_count(regions); region > 0 && names_left > 0; region--) {
        struct position middle;
        if (!region_label(regions, region, &middle) || !name_fits(map, regions, region, middle))
            continue;
        struct label name = label_format(ROLE_REGION, "%s", region_name(regions, region));
        if (canvas_label(&map->canvas, transform_position(&map->transform, middle), name,
                         LABEL_OF_AN_AREA))
            names_left--;
    }
}

static bool is_crowding(struct map_point a, struct map_point b)
{
    return fabs(a.x - b.x) < LANDMARK_GAP_ACROSS && fabs(a.y - b.y) < LANDMARK_GAP_DOWN;
}

static double weight_of(const struct landmark *landmark)
{
    return landmark->locked ? 2 * landmark->radius : landmark->radius;
}

/* A landmark on the map that may yet be chosen. */
struct candidate {
    const struct landmark *landmark;
    struct map_point point;
};

struct candidates {
    VECTOR(struct candidate);
};

static void drop_crowded(struct candidates *candidates, struct map_point point)
{
    size_t kept = 0;
    for (size_t i = 0; i < candidates->count; i++)
        if (!is_crowding(candidates->items[i].point, point))
            candidates->items[kept++] = candidates->items[i];
    candidates->count = kept;
}

/* There must be one. */
static struct candidate largest_of(const struct candidates *candidates)
{
    struct candidate largest = candidates->items[0];
    for (size_t i = 1; i < candidates->count; i++)
        if (weight_of(candidates->items[i].landmark) > weight_of(largest.landmark))
            largest = candidates->items[i];
    return largest;
}

static enum role role_of(const struct landmark *landmark)
{
    if (landmark->is_system)
        return ROLE_PLAIN;
    return landmark->locked ? ROLE_BAD : ROLE_LANDMARK;
}

static void add_locked_edge(struct map_drawing *map, const struct landmark *landmark)
{
    map_add_circle(map, (struct map_circle){.centre = landmark->centre,
                                            .ly = landmark->radius,
                                            .is_solid = true,
                                            .style = ROLE_BAD | STYLE_DIM});
}

/* The edge matters most to a ship that is close to it, where the name often has no room. */
static void add_nearby_locked_edges(struct map_drawing *map)
{
    const struct landmark_list *all = &map->explorer->geography.landmarks;
    struct position centre = map->explorer->session.centre.system.position;
    for (size_t i = 0; i < all->count; i++) {
        const struct landmark *landmark = &all->items[i];
        if (!landmark->locked)
            continue;
        if (position_distance_ly(centre, landmark->centre) < 2 * landmark->radius)
            add_locked_edge(map, landmark);
    }
}

/* Famous systems are always chosen, and the others become candidates. */
static void find_shown_landmarks(struct map_drawing *map, struct candidates *candidates)
{
    const struct landmark_list *all = &map->explorer->geography.landmarks;
    if (!vector_reserve(candidates, all->count))
        return;
    for (size_t i = 0; i < all->count; i++) {
        const struct landmark *landmark = &all->items[i];
        struct map_point point = transform_position(&map->transform, landmark->centre);
        if (!transform_shows(&map->transform, point))
            continue;
        if (!landmark->is_system)
            candidates->items[candidates->count++] = (struct candidate){landmark, point};
        else if (map->landmark_count < MAP_LANDMARKS_MAX)
            map->landmarks[map->landmark_count++] = landmark;
    }
}

void map_add_landmarks(struct map_drawing *map)
{
    add_nearby_locked_edges(map);
    struct candidates candidates = {0};
    find_shown_landmarks(map, &candidates);
    drop_crowded(&candidates, map_point_of(map, &map->explorer->session.centre));
    for (size_t i = 0; i < map->landmark_count; i++)
        drop_crowded(&candidates, transform_position(&map->transform, map->landmarks[i]->centre));

    /* In the galaxy view, the regions' names need most of the room. */
    size_t cells = map->picture->cells.count / (map->camera->span < CAMERA_SPAN_GALAXY ? 1 : 3);
    size_t wanted = MIN(map->landmark_count + cells / CELLS_PER_LANDMARK, MAP_LANDMARKS_MAX);
    while (map->landmark_count < wanted && candidates.count) {
        struct candidate chosen = largest_of(&candidates);
        map->landmarks[map->landmark_count++] = chosen.landmark;
        drop_crowded(&candidates, chosen.point); /* itself among them */
        if (chosen.landmark->locked)
            add_locked_edge(map, chosen.landmark);
    }
    vector_free(&candidates);
}

static void label_landmark(struct map_drawing *map, const struct landmark *landmark)
{
    struct map_point point = transform_position(&map->transform, landmark->centre);
    const struct canvas_cell *cell = canvas_cell_at(&map->canvas, point);
    /* Among stars that have cells of their own, a famous system is named as one of them. */
    if (!cell || cell->ink == INK_MARK || cell->ink == INK_LABEL || cell->is_kept)
        return;
    enum role role = role_of(landmark);
    struct label name =
        label_format(role, "%s%s", landmark->label, landmark->locked ? " (locked)" : "");
    if (canvas_label(&map->canvas, point, name,
                     landmark->is_system ? LABEL_OUTWARDS : LABEL_OPTIONAL))
        canvas_mark(&map->canvas, point, role | STYLE_BOLD,
                    glyph(landmark->locked ? GLYPH_LOCKED : GLYPH_LANDMARK));
}

void map_label_landmarks(struct map_drawing *map)
{
    for (size_t i = 0; i < map->landmark_count; i++)
        label_landmark(map, map->landmarks[i]);
}
