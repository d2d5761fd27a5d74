#include "ui/explorer/state/camera.h"

#include <math.h>

#define SLIDE_SPAN 20000.0 /* ly; from this span on, the middle slides to the galaxy's */
#define FIT_MARGIN 1.25
#define RADIANS_PER_DEGREE (M_PI / 180)

static const double galaxy_middle_ly[3] = {0, 0, 25900};

struct angle angle_of_projection(enum projection projection)
{
    static const struct angle angles[PROJECTION_COUNT] = {
        [PROJECTION_TOP] = {.turn = 0, .tilt = 0},
        [PROJECTION_SIDE] = {.turn = 270, .tilt = 90},
        [PROJECTION_FRONT] = {.turn = 0, .tilt = 90},
    };
    return angles[projection];
}

struct angle angle_along(struct position from, struct position to)
{
    struct vector3 line = vector3_step(vector3_of(to), vector3_of(from), -1);
    double level = hypot(line.axis[0], line.axis[2]);
    return angle_make(atan2(line.axis[0], line.axis[2]) / RADIANS_PER_DEGREE,
                      atan2(level, -line.axis[1]) / RADIANS_PER_DEGREE);
}

static bool angle_equal(struct angle a, struct angle b)
{
    return a.turn == b.turn && a.tilt == b.tilt;
}

enum projection camera_projection(const struct camera *camera)
{
    for (enum projection projection = 0; projection < PROJECTION_COUNT; projection++)
        if (angle_equal(camera->angle, angle_of_projection(projection)))
            return projection;
    return PROJECTION_COUNT;
}

/* Exactly 0 where it should be, so that stars in a row stay in one row of dots. */
static double sine(double degrees)
{
    return fmod(degrees, 180) == 0 ? 0 : sin(degrees * RADIANS_PER_DEGREE);
}

/* The game's axes are left-handed: with x to the right and y up, z points away. */
struct camera_axes camera_axes(const struct camera *camera)
{
    double sin_turn = sine(camera->angle.turn);
    double cos_turn = sine(camera->angle.turn + 90);
    double sin_tilt = sine(camera->angle.tilt);
    double cos_tilt = sine(camera->angle.tilt + 90);
    return (struct camera_axes){
        .right = {{cos_turn, 0, -sin_turn}},
        .up = {{sin_turn * cos_tilt, sin_tilt, cos_turn * cos_tilt}},
        .towards = {{-sin_turn * sin_tilt, cos_tilt, -cos_turn * sin_tilt}},
    };
}

/* These three are in dots, from the middle to an edge. */

static int half_width(const struct camera *camera)
{
    return camera->columns * DOTS_ACROSS / 2;
}

static int half_height(const struct camera *camera)
{
    return camera->rows * DOTS_DOWN / 2;
}

static int to_nearer_edge(const struct camera *camera)
{
    int dots = MIN(half_width(camera), half_height(camera));
    return MAX(dots, 1);
}

double camera_ly_per_dot(const struct camera *camera)
{
    return camera->span / to_nearer_edge(camera);
}

struct transform camera_transform(const struct camera *camera)
{
    struct camera_axes axes = camera_axes(camera);
    struct vector3 from_centre = vector3_step(camera->middle, vector3_of(camera->centre), -1);
    return (struct transform){
        .axes = axes,
        .middle = camera->middle,
        .dots_per_unit = 1 / (camera_ly_per_dot(camera) * UNITS_PER_LY),
        /* The middle of a dot, so that rounding cannot move the centre to another. */
        .at_middle.x = half_width(camera) + 0.5,
        .at_middle.y = half_height(camera) + 0.5,
        .at_middle.height = vector3_dot(from_centre, axes.towards) / UNITS_PER_LY,
        .width = camera->columns * DOTS_ACROSS,
        .height = camera->rows * DOTS_DOWN,
        .span = camera->span,
    };
}

/* How far a box reaches from its middle in a direction, in units. */
static inline double reach_along(const struct box *box, const struct vector3 *direction)
{
    double length = 0;
#pragma GCC unroll 3
    for (int i = 0; i < 3; i++)
        length += fabs(direction->axis[i]) * (box->high.axis[i] - box->low.axis[i]);
    return length / 2;
}

bool transform_may_show(const struct transform *transform, const struct box *box)
{
    const struct camera_axes *axes = &transform->axes;
    struct map_point point = transform_vector(transform, box_middle(box));
    double across = reach_along(box, &axes->right) * transform->dots_per_unit;
    double down = reach_along(box, &axes->up) * transform->dots_per_unit;
    double deep = reach_along(box, &axes->towards) / UNITS_PER_LY;
    return point.x + across >= 0 && point.x - across <= transform->width && point.y + down >= 0 &&
           point.y - down <= transform->height &&
           fabs(point.height - transform->at_middle.height) - deep <= transform->span;
}

/* One unit outside the grid is as good as any farther, and fits the type. */
static int32_t clamp_to_grid(double units)
{
    return (int32_t)CLAMP(units, -1, POSITION_MAX + 1);
}

struct box camera_box(const struct camera *camera)
{
    struct camera_axes axes = camera_axes(camera);
    double units_per_dot = camera_ly_per_dot(camera) * UNITS_PER_LY;
    struct box box;
    for (int i = 0; i < 3; i++) {
        double reach = fabs(axes.right.axis[i]) * (half_width(camera) + 1) * units_per_dot +
                       fabs(axes.up.axis[i]) * (half_height(camera) + 1) * units_per_dot +
                       fabs(axes.towards.axis[i]) * camera->span * UNITS_PER_LY;
        box.low.axis[i] = clamp_to_grid(camera->middle.axis[i] - reach);
        box.high.axis[i] = clamp_to_grid(camera->middle.axis[i] + reach);
    }
    return box;
}

/* The span at which the box fits in one direction, which has `dots` from the middle to the edge. */
static double span_to_fit(const struct camera *camera, const struct box *box,
                          const struct vector3 *direction, int dots)
{
    double half_ly = reach_along(box, direction) * FIT_MARGIN / UNITS_PER_LY;
    return half_ly * to_nearer_edge(camera) / MAX(dots, 1);
}

void camera_fit(struct camera *camera, const struct box *box)
{
    camera->middle = box_middle(box);
    struct camera_axes axes = camera_axes(camera);
    double needed = fmax(span_to_fit(camera, box, &axes.right, half_width(camera)),
                         span_to_fit(camera, box, &axes.up, half_height(camera)));
    camera->span = fmin(fmax(camera->span, needed), CAMERA_SPAN_GALAXY);
}

void camera_slide_to_galaxy(struct camera *camera)
{
    double slide = CLAMP((camera->span - SLIDE_SPAN) / (CAMERA_SPAN_GALAXY - SLIDE_SPAN), 0, 1);
    for (int i = 0; i < 3; i++) {
        double galaxy = (galaxy_middle_ly[i] - position_corner[i]) * UNITS_PER_LY;
        camera->middle.axis[i] += slide * (galaxy - camera->middle.axis[i]);
    }
}

bool camera_equal(const struct camera *a, const struct camera *b)
{
    struct vector3 apart = vector3_step(a->middle, b->middle, -1);
    return position_distance2(a->centre, b->centre) == 0 && vector3_dot(apart, apart) == 0 &&
           angle_equal(a->angle, b->angle) && a->at_target == b->at_target && a->span == b->span &&
           a->columns == b->columns && a->rows == b->rows;
}
