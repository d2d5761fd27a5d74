/* How the map looks at the galaxy: from positions to dots. A character cell has two by four dots,
 * which makes the dots square. The projection is parallel, so one scale holds at every depth. */
#ifndef STARHOP_EXPLORER_CAMERA_H
#define STARHOP_EXPLORER_CAMERA_H

#include "ui/app/session.h"

#include <math.h>

#define DOTS_ACROSS 2
#define DOTS_DOWN 4

#define CAMERA_SPAN_MIN 2.0        /* ly */
#define CAMERA_SPAN_GALAXY 46000.0 /* ly; the widest */

/* A position that need not be whole units, or a direction. By the galaxy's axes. */
struct vector3 {
    double axis[3];
};

struct camera {
    struct position centre; /* of the list; heights are measured from here */
    struct vector3 middle;  /* of the map, in units */
    struct angle angle;
    bool at_target;    /* the angle is that of the line from the centre to the target */
    double span;       /* ly from the middle to the nearer edge, and to the front and the back */
    int columns, rows; /* character cells */
};

struct map_point {
    double x, y;   /* dots from the top left */
    double height; /* ly towards the viewer */
};

/* The screen's directions, each of length 1. */
struct camera_axes {
    struct vector3 right, up, towards;
};

/* A camera's arithmetic, worked out once for many positions. */
struct transform {
    struct camera_axes axes;
    struct vector3 middle;
    double dots_per_unit;
    struct map_point at_middle;
    int width, height; /* dots */
    double span;       /* ly */
};

static inline struct vector3 vector3_of(struct position position)
{
    return (struct vector3){{position.axis[0], position.axis[1], position.axis[2]}};
}

static inline double vector3_dot(struct vector3 a, struct vector3 b)
{
    return a.axis[0] * b.axis[0] + a.axis[1] * b.axis[1] + a.axis[2] * b.axis[2];
}

/* `from`, plus `times` the step. */
static inline struct vector3 vector3_step(struct vector3 from, struct vector3 step, double times)
{
    return (struct vector3){{from.axis[0] + times * step.axis[0],
                             from.axis[1] + times * step.axis[1],
                             from.axis[2] + times * step.axis[2]}};
}

struct angle angle_of_projection(enum projection projection);
/* That of a viewer at `from` who looks at `to`. */
struct angle angle_along(struct position from, struct position to);

struct camera_axes camera_axes(const struct camera *camera);
/* The projection that has the camera's angle, or PROJECTION_COUNT. */
enum projection camera_projection(const struct camera *camera);
double camera_ly_per_dot(const struct camera *camera);
/* A box around all that the map shows. */
struct box camera_box(const struct camera *camera);
/* Moves the middle to that of the box, and widens the span if the box needs it. */
void camera_fit(struct camera *camera, const struct box *box);
/* At the widest spans, moves the middle part or all of the way to the galaxy's. */
void camera_slide_to_galaxy(struct camera *camera);
bool camera_equal(const struct camera *a, const struct camera *b);

struct transform camera_transform(const struct camera *camera);

static inline struct map_point transform_vector(const struct transform *transform,
                                                struct vector3 units)
{
    const struct camera_axes *axes = &transform->axes;
    const struct map_point *middle = &transform->at_middle;
    struct vector3 offset = vector3_step(units, transform->middle, -1);
    return (struct map_point){
        .x = middle->x + vector3_dot(offset, axes->right) * transform->dots_per_unit,
        .y = middle->y - vector3_dot(offset, axes->up) * transform->dots_per_unit,
        .height = middle->height + vector3_dot(offset, axes->towards) / UNITS_PER_LY,
    };
}

static inline struct map_point transform_position(const struct transform *transform,
                                                  struct position position)
{
    return transform_vector(transform, vector3_of(position));
}

/* Whether a point is within the edges, and no more than the span before or behind the middle. */
static inline bool transform_shows(const struct transform *transform, struct map_point point)
{
    double depth = point.height - transform->at_middle.height;
    return (point.x >= 0) & (point.y >= 0) & (point.x < transform->width) &
           (point.y < transform->height) & (fabs(depth) <= transform->span);
}

/* False only if it shows no point of the box. */
bool transform_may_show(const struct transform *transform, const struct box *box);

static inline struct vector3 box_middle(const struct box *box)
{
    struct vector3 middle;
#pragma GCC unroll 3
    for (int i = 0; i < 3; i++)
        middle.axis[i] = (box->low.axis[i] + (double)box->high.axis[i]) / 2;
    return middle;
}

/* The bit that Unicode's braille patterns have for a dot of the map, within its cell. */
static inline uint8_t braille_bit(int x, int y)
{
    static const uint8_t bits[DOTS_DOWN][DOTS_ACROSS] = {
        {0x01, 0x08}, {0x02, 0x10}, {0x04, 0x20}, {0x40, 0x80}};
    return bits[(unsigned)y % DOTS_DOWN][(unsigned)x % DOTS_ACROSS];
}

#endif
