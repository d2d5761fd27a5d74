#include "ui/explorer/views/map/bearings.h"

#include "ui/explorer/views/map/marks.h"
#include "ui/explorer/views/map/stars.h"

#include <math.h>

#define CELLS_PER_STALK 40 /* with fewer for each listed star, only the selection has a stalk */
#define AXES_COLUMNS 11
#define AXES_ROWS 5
#define AXIS_DOTS 7
#define LETTER_DOTS 2   /* from an axis's tip to its letter */
#define CROWDING_DOTS 7 /* a letter keeps away from other axes' tips within this distance */
#define END_ON 0.2      /* an axis that looks shorter than this share of its length is left out */

static const char *const axis_names[] = {"x", "y", "z"};

static void add_stalk(struct map_drawing *map, struct position position, unsigned style)
{
    struct position foot = position;
    foot.axis[1] = map->camera->centre.axis[1];
    canvas_line(&map->canvas, transform_position(&map->transform, foot),
                transform_position(&map->transform, position), style);
}

static void add_stalks_of_listed_stars(struct map_drawing *map)
{
    const struct picture *picture = map->picture;
    if (!map_stars_are_glyphs(map) ||
        picture->listed_stars * CELLS_PER_STALK > picture->cells.count)
        return;
    for (size_t i = 0; i < picture->cells.count; i++)
        if (picture->cells.items[i].listed)
            add_stalk(map, picture->cells.items[i].position, ROLE_FRAME);
}

void map_add_stalks(struct map_drawing *map)
{
    if (!map_is_oblique(map))
        return;
    const struct session *session = &map->explorer->session;
    add_stalks_of_listed_stars(map);
    if (session->has_target && canvas_cell_at(&map->canvas, map_point_of(map, &session->target)))
        add_stalk(map, session->target.system.position, ROLE_TARGET);
    add_stalk(map, map->selection.system.position, ROLE_ACCENT);
}

static bool is_end_on(const struct camera_axes *axes, int axis)
{
    return hypot(axes->right.axis[axis], axes->up.axis[axis]) < END_ON;
}

/* How an axis of length 1 looks on the screen. */
static struct map_point seen_axis(const struct camera_axes *axes, int axis)
{
    return (struct map_point){.x = axes->right.axis[axis], .y = -axes->up.axis[axis]};
}

static struct map_point step_from(struct map_point from, struct map_point step, double times)
{
    return (struct map_point){.x = from.x + step.x * times, .y = from.y + step.y * times};
}

static double dots_between(struct map_point a, struct map_point b)
{
    return hypot(a.x - b.x, a.y - b.y);
}

/* How badly a letter at `offset` from the origin would name an axis. It belongs just beyond the
 * axis's own tip, and away from the other tips. */
static double unfitness(const struct camera_axes *axes, int axis, struct map_point offset)
{
    const struct map_point origin = {0};
    struct map_point own = seen_axis(axes, axis);
    double beyond = AXIS_DOTS + LETTER_DOTS / hypot(own.x, own.y);
    double cost = dots_between(offset, step_from(origin, own, beyond));
    for (int other = 0; other < 3; other++) {
        struct map_point tip = step_from(origin, seen_axis(axes, other), AXIS_DOTS);
        if (other != axis && !is_end_on(axes, other))
            cost += fmax(CROWDING_DOTS - dots_between(offset, tip), 0) / 2;
    }
    return cost;
}

/* Whether a cell is empty, and has no letter beside it. */
static bool is_free(const struct canvas *canvas, struct map_point point)
{
    for (int side = -DOTS_ACROSS; side <= DOTS_ACROSS; side += 2 * DOTS_ACROSS) {
        const struct canvas_cell *beside =
            canvas_cell_at(canvas, (struct map_point){.x = point.x + side, .y = point.y});
        if (beside && beside->is_kept && beside->ink == INK_MARK)
            return false;
    }
    return canvas_cell_at(canvas, point)->ink == INK_NONE;
}

static void add_letter(struct map_drawing *map, struct area corner, struct map_point origin,
                       int axis)
{
    const struct camera_axes *axes = &map->transform.axes;
    struct map_point best = origin;
    double least = INFINITY;
    for (int row = corner.y; row < corner.y + corner.height; row++) {
        for (int column = corner.x; column < corner.x + corner.width; column++) {
            struct map_point point = {.x = (column + 0.5) * DOTS_ACROSS,
                                      .y = (row + 0.5) * DOTS_DOWN};
            double cost = unfitness(axes, axis, step_from(point, origin, -1));
            if (cost < least && is_free(&map->canvas, point)) {
                least = cost;
                best = point;
            }
        }
    }
    /* As with the stars, what is farther is dimmer. */
    bool points_away = axes->towards.axis[axis] < -END_ON;
    canvas_mark(&map->canvas, best, points_away ? ROLE_DIM : STYLE_BOLD, axis_names[axis]);
}

void map_add_axes(struct map_drawing *map)
{
    const struct camera *camera = map->camera;
    bool has_room = camera->columns >= 4 * AXES_COLUMNS && camera->rows >= 3 * AXES_ROWS;
    if (!has_room || camera_projection(camera) < PROJECTION_COUNT)
        return;
    struct area corner = {
        .x = camera->columns - AXES_COLUMNS,
        .y = camera->rows - AXES_ROWS,
        .width = AXES_COLUMNS,
        .height = AXES_ROWS,
    };
    struct map_point origin = {
        .x = (corner.x + AXES_COLUMNS / 2.0) * DOTS_ACROSS - 0.5,
        .y = (corner.y + AXES_ROWS / 2.0) * DOTS_DOWN,
    };
    canvas_reserve(&map->canvas, corner);
    const struct camera_axes *axes = &map->transform.axes;
    for (int axis = 0; axis < 3; axis++) {
        struct map_point tip = step_from(origin, seen_axis(axes, axis), AXIS_DOTS);
        if (!is_end_on(axes, axis))
            canvas_line(&map->canvas, origin, tip, ROLE_DIM);
    }
    for (int axis = 0; axis < 3; axis++)
        if (!is_end_on(axes, axis))
            add_letter(map, corner, origin, axis);
}

/* ASCII has one slash for two opposite directions, so there a slant takes two arrows. */
static struct label arrow_text(struct map_point direction)
{
    enum glyph arrow = arrow_towards(direction.x, direction.y);
    bool is_slanted = (arrow - GLYPH_EAST) % 2;
    if (glyph_has_unicode() || !is_slanted)
        return label_glyph(ROLE_DIM, arrow);
    return label_format(ROLE_DIM, "%s%s", glyph(arrow_towards(0, direction.y)),
                        glyph(arrow_towards(direction.x, 0)));
}

struct label map_axes_text(const struct camera *camera)
{
    struct camera_axes axes = camera_axes(camera);
    struct label text = {.style = ROLE_DIM};
    for (int axis = 0; axis < 3; axis++) {
        if (is_end_on(&axes, axis))
            continue;
        struct label arrow = arrow_text(seen_axis(&axes, axis));
        text = label_format(ROLE_DIM, "%s %s %s ", text.text, axis_names[axis], arrow.text);
    }
    return text;
}
