#include "ui/explorer/actions/zoom.h"

#include "src/base/clock.h"
#include "ui/explorer/actions/action_table.h"

#include <math.h>

#define ZOOM_STEP 1.6
#define ANGLE_STEP 5  /* degrees; the projections are whole steps apart */
#define PAN_COLUMNS 4 /* for one key; as far as two rows */
#define PAN_ROWS 2

static void set_span(struct map *map, double span)
{
    map->span = span;
    map->shows_route = false;
}

static void zoom_by(struct explorer *explorer, double factor)
{
    double span = explorer_picture_request(explorer).camera.span * factor;
    set_span(&explorer->map, CLAMP(span, CAMERA_SPAN_MIN, CAMERA_SPAN_GALAXY));
}

void zoom_in(struct explorer *explorer)
{
    zoom_by(explorer, 1 / ZOOM_STEP);
}

void zoom_out(struct explorer *explorer)
{
    zoom_by(explorer, ZOOM_STEP);
}

void toggle_galaxy(struct explorer *explorer)
{
    struct map *map = &explorer->map;
    set_span(map, map->span < CAMERA_SPAN_GALAXY ? CAMERA_SPAN_GALAXY : 0);
    map->is_panned = false;
    if (explorer->columns < LAYOUT_WIDE)
        map->hides_list = true;
}

void fit_map(struct explorer *explorer)
{
    if (explorer_knows_range(explorer))
        explorer->session.radius_fixed = false;
    explorer->map.span = 0;
    /* After a pan it first goes back to what it showed. */
    bool shows_route = explorer->map.shows_route;
    map_recentre(&explorer->map, explorer->map.is_panned ? shows_route : !shows_route);
}

/* The projection that is the least turned and tilted from the camera. */
static enum projection nearest_projection(const struct camera *camera)
{
    struct vector3 towards = camera_axes(camera).towards;
    enum projection nearest = PROJECTION_TOP;
    double best = 0;
    for (enum projection projection = 0; projection < PROJECTION_COUNT; projection++) {
        struct camera other = {.angle = angle_of_projection(projection)};
        double likeness = fabs(vector3_dot(towards, camera_axes(&other).towards));
        if (likeness > best) {
            best = likeness;
            nearest = projection;
        }
    }
    return nearest;
}

void next_projection(struct explorer *explorer)
{
    struct session *session = &explorer->session;
    struct camera camera = explorer_picture_request(explorer).camera;
    enum projection shown = camera_projection(&camera);
    if (shown == PROJECTION_COUNT)
        session->projection = nearest_projection(&camera);
    else
        session->projection = (shown + 1) % PROJECTION_COUNT;
    session->angle = (struct view_angle){0};
}

/* A key that moves a map which is not on the screen brings it there. */
static struct camera show_map(struct explorer *explorer)
{
    if (explorer->columns < LAYOUT_WIDE && !explorer->map.fills_screen)
        explorer->map.hides_list = true;
    explorer_arrange(explorer);
    return explorer_picture_request(explorer).camera;
}

void turn_map(struct explorer *explorer, double turn, double tilt)
{
    struct angle angle = show_map(explorer).angle;
    explorer->session.angle = (struct view_angle){
        .is_free = true,
        .free = angle_make(round(angle.turn + turn), round(angle.tilt + tilt)),
    };
    explorer->map.turned_at = clock_now();
}

void pan_map(struct explorer *explorer, int columns, int rows)
{
    struct camera camera = show_map(explorer);
    struct camera_axes axes = camera_axes(&camera);
    double units_per_dot = camera_ly_per_dot(&camera) * UNITS_PER_LY;
    struct vector3 middle = camera.middle;
    middle = vector3_step(middle, axes.right, columns * DOTS_ACROSS * units_per_dot);
    middle = vector3_step(middle, axes.up, -rows * DOTS_DOWN * units_per_dot);
    explorer->map.middle = middle;
    explorer->map.is_panned = true;
}

void turn_left(struct explorer *explorer)
{
    turn_map(explorer, -ANGLE_STEP, 0);
}

void turn_right(struct explorer *explorer)
{
    turn_map(explorer, ANGLE_STEP, 0);
}

void tilt_down(struct explorer *explorer)
{
    turn_map(explorer, 0, -ANGLE_STEP);
}

void tilt_up(struct explorer *explorer)
{
    turn_map(explorer, 0, ANGLE_STEP);
}

void pan_left(struct explorer *explorer)
{
    pan_map(explorer, -PAN_COLUMNS, 0);
}

void pan_down(struct explorer *explorer)
{
    pan_map(explorer, 0, PAN_ROWS);
}

void pan_up(struct explorer *explorer)
{
    pan_map(explorer, 0, -PAN_ROWS);
}

void pan_right(struct explorer *explorer)
{
    pan_map(explorer, PAN_COLUMNS, 0);
}

void look_at_target(struct explorer *explorer)
{
    struct session *session = &explorer->session;
    if (!session->has_target) {
        message_set(&explorer->message, SEVERITY_PLAIN,
                    "there is no target to look at; %s sets one", action_key(ACTION_TARGET).text);
        return;
    }
    if (explorer_distance(explorer, session->target.system.position) == 0) {
        message_set(&explorer->message, SEVERITY_PLAIN, "the centre is at the target");
        return;
    }
    session->angle.at_target = !session->angle.at_target;
    map_recentre(&explorer->map, false);
    show_map(explorer);
}

void swap_list_and_map(struct explorer *explorer)
{
    struct map *map = &explorer->map;
    map->hides_list = !map->hides_list && !map->fills_screen;
    map->fills_screen = false;
}

void toggle_whole_screen(struct explorer *explorer)
{
    explorer->map.fills_screen = !explorer->map.fills_screen;
}
