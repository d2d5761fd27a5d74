#include "ui/explorer/views/map/stars.h"

#include <math.h>

#define CELLS_PER_GLYPH 2.5 /* with fewer for each listed star, they are drawn as dots */
#define CELLS_PER_LABEL 90
#define LABELLED_ROWS 40 /* of the list, from the first on the screen */

bool map_stars_are_glyphs(const struct map_drawing *map)
{
    const struct picture *picture = map->picture;
    if (picture->shows_density)
        return false;
    double radius = distance2_to_ly(picture->request.listed2) / camera_ly_per_dot(map->camera);
    double cells_within = M_PI * radius * radius / (DOTS_ACROSS * DOTS_DOWN);
    double cells = fmin(cells_within, (double)map->camera->columns * map->camera->rows);
    return (double)picture->listed_stars * CELLS_PER_GLYPH < cells;
}

/* While the map shows the route, the density only stands behind it. */
static struct canvas_cell as_density(struct haze_cell cell, bool behind_route)
{
    static const char *const ascii[HAZE_SHADES] = {".", ".", ":", ":", "+", "*", "%", "#"};
    _Static_assert(ROLE_HAZE_8 - ROLE_HAZE_1 + 1 == HAZE_SHADES, "each shade needs a colour");
    return (struct canvas_cell){
        .ink = INK_STARS,
        .style = behind_route ? ROLE_FRAME : ROLE_HAZE_1 + cell.shade,
        .dots = cell.dots,
        .text = glyph_has_unicode() ? NULL : ascii[cell.shade],
    };
}

/* In a projection a star's shape says which way it lies from the centre. At other angles "above"
 * would mislead, so nearer stars are larger instead. */
static enum glyph glyph_of_height(const struct camera *camera, enum picture_height height)
{
    if (height == HEIGHT_LEVEL)
        return GLYPH_STAR;
    if (camera->at_target)
        return height == HEIGHT_BELOW ? GLYPH_ABOVE : GLYPH_FAR;
    if (camera_projection(camera) == PROJECTION_COUNT)
        return height == HEIGHT_ABOVE ? GLYPH_NEAR : GLYPH_FAR;
    return height == HEIGHT_ABOVE ? GLYPH_ABOVE : GLYPH_BELOW;
}

static struct canvas_cell as_glyph(const struct camera *camera, const struct picture_cell *star)
{
    return (struct canvas_cell){
        .ink = INK_MARK,
        .style = style_star_role(star->star_class),
        .text = glyph(glyph_of_height(camera, star->height)),
    };
}

/* Nearer stars are brighter. Beside stars that are glyphs, all dots stay in the background. */
static struct canvas_cell as_dots(const struct picture_cell *star, bool beside_glyphs)
{
    static const unsigned by_height[] = {
        [HEIGHT_LEVEL] = 0,
        [HEIGHT_ABOVE] = STYLE_BRIGHT,
        [HEIGHT_BELOW] = STYLE_DIM,
    };
    unsigned flags = beside_glyphs ? STYLE_DIM : by_height[star->height];
    return (struct canvas_cell){
        .ink = INK_STARS,
        .style = style_star_role(star->star_class) | flags,
        .dots = star->dots,
    };
}

/* Around a crowded list, plain grey lets the list's own stars stand out. It also spares the
 * terminal a change of colour in nearly every cell. */
static bool is_backdrop(const struct picture *picture, const struct picture_cell *star)
{
    return picture->list_fills_map && !star->listed && !star_boosts(star->star_class);
}

/* The picture has only the database's systems, but the list also has those that only the journal
 * knows. Finds the next of them from `*row` on, as far as the rows that are labelled. */
static bool next_unlisted(const struct list *list, uint64_t *row, struct place *place)
{
    while (*row < list->top + LABELLED_ROWS && list_place(list, (*row)++, place))
        if (place->kind == PLACE_UNLISTED)
            return true;
    return false;
}

bool map_unlisted_star_in(const struct explorer *explorer, int column, int row, struct place *star)
{
    struct transform transform = camera_transform(&explorer->map.shown.request.camera);
    for (uint64_t at = explorer->list.top; next_unlisted(&explorer->list, &at, star);) {
        struct map_point point = transform_position(&transform, star->system.position);
        if (transform_shows(&transform, point) && (int)point.x / DOTS_ACROSS == column &&
            (int)point.y / DOTS_DOWN == row)
            return true;
    }
    return false;
}

static void add_unlisted_stars(struct map_drawing *map)
{
    const struct list *list = &map->explorer->list;
    struct place place;
    for (uint64_t row = list->top; next_unlisted(list, &row, &place);) {
        struct map_point point = map_point_of(map, &place);
        enum glyph shape = glyph_of_height(map->camera, picture_height_of(map->camera, point));
        canvas_mark(&map->canvas, point, style_star_role(place.system.star_class), glyph(shape));
    }
}

void map_add_stars(struct map_drawing *map)
{
    const struct picture *picture = map->picture;
    bool glyphs = map_stars_are_glyphs(map);
    for (size_t i = 0; i < picture->cells.count; i++) {
        const struct picture_cell *star = &picture->cells.items[i];
        struct canvas_cell *cell = &map->canvas.cells[i];
        if (picture->shows_density) {
            if (picture->haze.cells.items[i].dots)
                *cell = as_density(picture->haze.cells.items[i], map_is_of_route(map));
        } else if (glyphs && star->listed) {
            *cell = as_glyph(map->camera, star);
        } else if (star->dots) {
            *cell = as_dots(star, glyphs);
            if (!glyphs && is_backdrop(picture, star))
                cell->style = ROLE_FRAME;
        }
    }
    if (glyphs)
        add_unlisted_stars(map);
}

static bool label_star(struct map_drawing *map, const struct place *place)
{
    struct map_point point = map_point_of(map, place);
    const struct canvas_cell *cell = canvas_cell_at(&map->canvas, point);
    if (!cell || cell->ink != INK_MARK)
        return false;
    if (map->camera->at_target && point.height > 0)
        return false; /* it is behind */
    struct label label = label_format(ROLE_DIM, "%s", short_system_name(&place->system));
    return canvas_label(&map->canvas, point, label, LABEL_OPTIONAL);
}

void map_label_stars(struct map_drawing *map)
{
    if (!map_stars_are_glyphs(map))
        return;
    const struct session *session = &map->explorer->session;
    const struct list *list = &map->explorer->list;
    int labels_left = map->camera->columns * map->camera->rows / CELLS_PER_LABEL;
    for (uint64_t row = list->top; labels_left && row < list->top + LABELLED_ROWS; row++) {
        struct place place;
        if (!list_place(list, row, &place))
            return;
        bool has_own_label = place_same(&place, &map->selection) ||
                             place_same(&place, &session->centre) ||
                             session_is_target(session, &place);
        if (!has_own_label && label_star(map, &place))
            labels_left--;
    }
}
