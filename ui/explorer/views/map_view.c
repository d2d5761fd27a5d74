/* The map: its frame and scale, and the order in which what is inside is drawn. */
#include "ui/explorer/actions/zoom.h"
#include "ui/explorer/views/map/bearings.h"
#include "ui/explorer/views/map/geography.h"
#include "ui/explorer/views/map/lines.h"
#include "ui/explorer/views/map/marks.h"
#include "ui/explorer/views/map/stars.h"
#include "ui/explorer/views/view.h"

#include <math.h>

#define SCALE_COLUMNS_MAX 14
#define DRAG_DEGREES_PER_COLUMN 2
#define DRAG_DEGREES_PER_ROW 4

static void (*const steps[])(struct map_drawing *map) = {
    /* From the back to the front. */
    map_add_stars,
    map_add_borders,
    map_add_landmarks,
    map_add_ring,
    map_add_uncertainties,
    map_add_stalks,
    map_add_trail,
    map_add_route,
    map_add_axes,
    map_add_marks,
    /* Labels go straight to the screen, so they come last. The first get the best room. */
    map_label_marks,
    map_label_landmarks,
    map_label_stars,
    map_label_regions,
};

/* The greatest of 1, 2 or 5 times a power of ten that is at most `limit`. */
static double round_length(double limit)
{
    double power = pow(10, floor(log10(limit)));
    if (power * 5 <= limit)
        return power * 5;
    return power * 2 <= limit ? power * 2 : power;
}

static void draw_scale(const struct camera *camera, int frame_width, struct pen *pen)
{
    double ly_per_column = DOTS_ACROSS * camera_ly_per_dot(camera);
    int columns_max = MIN(frame_width / 4, SCALE_COLUMNS_MAX);
    double ly = round_length(ly_per_column * columns_max);
    int decimals = ly < 1 ? 1 : 0;
    pen_format(pen, ROLE_PLAIN, " %s", glyph(GLYPH_SCALE_LEFT));
    pen_repeat(pen, ROLE_PLAIN, glyph(GLYPH_ACROSS), (int)lround(ly / ly_per_column) - 1);
    pen_format(pen, ROLE_PLAIN, "%s %s ly ", glyph(GLYPH_SCALE_RIGHT),
               number_decimal(ly, decimals).text);
}

static void draw_bottom_edge(const struct camera *camera, struct area frame)
{
    struct pen pen = pen_in(frame, frame.height - 1);
    pen.x += 2; /* the corner, and a piece of the edge */
    pen.end -= 2;
    draw_scale(camera, frame.width, &pen);
    label_draw_right(&pen, map_axes_text(camera));
}

static struct label title_of(const struct explorer *explorer)
{
    const struct picture *picture = &explorer->map.shown;
    const struct camera *camera = &picture->request.camera;
    const char *density = picture->shows_density ? ", density" : "";
    enum projection projection = camera_projection(camera);
    if (camera->at_target)
        return label_format(ROLE_PLAIN, "towards %s%s, %s ahead",
                            short_system_name(&explorer->session.target.system), density,
                            glyph(GLYPH_ABOVE));
    if (projection < PROJECTION_COUNT)
        return label_format(ROLE_PLAIN, "%s view%s", projection_names[projection], density);
    const char *degrees = glyph_has_unicode() ? "°" : "";
    return label_format(ROLE_PLAIN, "turned %.0f%s, tilted %.0f%s%s", camera->angle.turn, degrees,
                        camera->angle.tilt, degrees, density);
}

static void draw_map(const struct explorer *explorer, const void *self)
{
    (void)self;
    const struct layout *layout = &explorer->layout;
    const struct picture *picture = &explorer->map.shown;
    const struct camera *camera = &picture->request.camera;
    if (!layout->map.height)
        return;
    /* On the whole screen nothing else says why stars are missing. */
    bool tells_of_filter =
        !layout->settings.height && !db_filter_equal(&picture->request.filter, &db_filter_all);
    struct label title = label_format(ROLE_PLAIN, "%s%s", title_of(explorer).text,
                                      tells_of_filter ? ", filtered" : "");
    paint_box(layout->map, title.text);
    /* Until a new picture comes the old one stays, unless the frame has changed its size. */
    if (camera->columns != layout->map_inside.width || camera->rows != layout->map_inside.height)
        return;

    struct map_drawing map = {
        .explorer = explorer,
        .picture = picture,
        .camera = camera,
        .transform = camera_transform(camera),
    };
    if (!explorer_selection(explorer, &map.selection) || !place_has_position(&map.selection))
        map.selection = explorer->session.centre;
    if (!canvas_open(&map.canvas, layout->map_inside))
        return;
    for (size_t i = 0; i < COUNT_OF(steps); i++)
        steps[i](&map);
    canvas_close(&map.canvas);
    draw_bottom_edge(camera, layout->map);
}

static bool find_star(const struct explorer *explorer, int column, int row, struct place *star)
{
    if (map_unlisted_star_in(explorer, column, row, star))
        return true;
    struct row_ref ref;
    if (!picture_star_near(&explorer->map.shown, column, row, &ref))
        return false;
    *star = (struct place){.kind = PLACE_STORED};
    return db_system(explorer->db, ref, &star->system);
}

/* Selects the star's row if the list has it at hand, and otherwise the star alone. */
static bool pick_star(struct explorer *explorer, int column, int row)
{
    struct place star;
    struct map *map = &explorer->map;
    map->before_click.is_kept = find_star(explorer, column, row, &star);
    if (!map->before_click.is_kept)
        return false;
    map->before_click.selection = explorer->selection;
    map->before_click.row = explorer->list.selected;
    map->before_click.top = explorer->list.top;

    struct selection *selection = &explorer->selection;
    selection_focus(selection, VIEW_LIST);
    if (!list_select(&explorer->list, star.system.id64)) {
        selection->has_picked = true;
        selection->picked = star;
    }
    return true;
}

static void take_click_back(struct explorer *explorer)
{
    struct map *map = &explorer->map;
    if (!map->before_click.is_kept)
        return;
    map->before_click.is_kept = false;
    explorer->selection = map->before_click.selection;
    explorer->list.selected = map->before_click.row;
    explorer->list.top = map->before_click.top;
}

/* The map follows the pointer, as if it were held by the side that is nearest to the viewer. */
static void drag_map(struct explorer *explorer, const struct event *event)
{
    if (event->kind == EVENT_OTHER_DRAG) {
        pan_map(explorer, -event->right, -event->down);
        return;
    }
    /* A drag that began on the frame was no click on a star. */
    if (area_holds(explorer->layout.map_inside, event->x, event->y))
        take_click_back(explorer);
    turn_map(explorer, event->right * DRAG_DEGREES_PER_COLUMN, -event->down * DRAG_DEGREES_PER_ROW);
}

static bool map_mouse(struct explorer *explorer, void *self, const struct event *event)
{
    (void)self;
    struct area inside = explorer->layout.map_inside;
    if (is_click_in(event, inside))
        return pick_star(explorer, event->x - inside.x, event->y - inside.y);
    if (!area_holds(explorer->layout.map, event->x, event->y))
        return false;
    if (event->kind == EVENT_WHEEL_UP)
        zoom_in(explorer);
    else if (event->kind == EVENT_WHEEL_DOWN)
        zoom_out(explorer);
    else if (event->kind == EVENT_DRAG || event->kind == EVENT_OTHER_DRAG)
        drag_map(explorer, event);
    else
        return false;
    return true;
}

static const struct hint *map_hints(const struct explorer *explorer)
{
    (void)explorer;
    static const struct hint hints[] = {
        {ACTION_WHOLE_SCREEN, .text = "back"},
        {ACTION_TURN_LEFT, .opposite = ACTION_TURN_RIGHT, .text = "turn"},
        {ACTION_TILT_DOWN, .opposite = ACTION_TILT_UP, .text = "tilt"},
        {ACTION_PAN_LEFT, .opposite = ACTION_PAN_RIGHT, .text = "pan"},
        {ACTION_ZOOM_IN, .opposite = ACTION_ZOOM_OUT, .text = "zoom"},
        {ACTION_GALAXY, .text = "galaxy"},
        {ACTION_FIT, .text = "fit"},
        {ACTION_PROJECTION, .text = "view"},
        {ACTION_LOOK, .text = "at target"},
        {ACTION_GO, .text = "go"},
        {ACTION_SEARCH, .text = "search"},
        /* always shown */
        {ACTION_HELP, .text = "help"},
        {0},
    };
    return hints;
}

const struct view map_view = {
    .kind = KIND_PANE,
    .draw = draw_map,
    .hints = map_hints,
    .mouse = map_mouse,
};
