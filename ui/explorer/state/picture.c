#include "ui/explorer/state/picture.h"

#define LEVEL_SHARE 0.2 /* a star within this share of the span above or below is level */

/* Stars for each cell of the map, beyond which they are thinned out, or shown as density. The
 * second limit is higher while the list fills the map, since its stars are then the subject. */
#define THINNED_STARS_PER_CELL 2
#define DENSITY_STARS_PER_CELL 4
#define DENSITY_LISTED_STARS_PER_CELL 100

#define UNLISTED_PRIORITY_MAX ((uint64_t)1 << 61) /* more than any squared distance */

/* What is kept while the database reports stars and clouds. */
struct making {
    struct picture *picture;
    struct transform transform;
    uint64_t stars;
};

/* The top bit is for a listed star that boosts, and the next for any listed star. The other bits
 * grow as the distance shrinks, or as the star lies farther towards the target. */
static uint64_t priority_of(const struct camera *camera, enum star_class star_class,
                            struct map_point point, uint64_t distance2, bool listed)
{
    const uint64_t far = UNLISTED_PRIORITY_MAX;
    if (!listed)
        return far - distance2;
    uint64_t flags = (uint64_t)star_boosts(star_class) << 63 | (uint64_t)1 << 62;
    if (!camera->at_target)
        return flags | (far - distance2);
    if (point.height > 0)
        return far + 1; /* a boost is of no use behind the ship */
    return flags | (uint64_t)(-point.height * UNITS_PER_LY);
}

enum picture_height picture_height_of(const struct camera *camera, struct map_point point)
{
    double level = camera->span * LEVEL_SHARE;
    return (point.height > level) * HEIGHT_ABOVE + (point.height < -level) * HEIGHT_BELOW;
}

static inline struct position position_of(const struct map_stars *stars, unsigned index)
{
    return (struct position){{stars->axis[0][index], stars->axis[1][index], stars->axis[2][index]}};
}

/* Stars on their way into the picture. */
struct placed_stars {
    struct map_point points[MAP_STARS_MAX];
    bool is_shown[MAP_STARS_MAX];
    /* The rest are only of those that are shown. */
    unsigned count;
    uint8_t indexes[MAP_STARS_MAX];
    struct placed_star {
        int x, y; /* dots */
        uint64_t priority;
    } stars[MAP_STARS_MAX];
};

static void choose_shown(struct placed_stars *placed, const struct transform *original,
                         const struct map_stars *stars)
{
    const struct transform transform = *original; /* a copy stays in registers */
    for (unsigned i = 0; i < stars->count; i++) {
        struct map_point point = transform_position(&transform, position_of(stars, i));
        placed->points[i] = point;
        placed->is_shown[i] = transform_shows(&transform, point);
    }
    unsigned count = 0;
    for (unsigned i = 0; i < stars->count; i++) {
        placed->indexes[count] = (uint8_t)i;
        count += placed->is_shown[i] ? 1 : 0;
    }
    placed->count = count;
}

/* Returns how many are in the list. */
static unsigned weigh_shown(struct placed_stars *placed, const struct picture_request *request,
                            const struct map_stars *stars)
{
    unsigned listed_count = 0;
    for (unsigned i = 0; i < placed->count; i++) {
        unsigned index = placed->indexes[i];
        struct map_point point = placed->points[index];
        uint64_t distance2 = position_distance2(position_of(stars, index), request->camera.centre);
        bool listed = distance2 <= request->listed2;
        listed_count += listed;
        placed->stars[i] = (struct placed_star){
            .x = (int)point.x,
            .y = (int)point.y,
            .priority =
                priority_of(&request->camera, stars->classes[index], point, distance2, listed),
        };
    }
    return listed_count;
}

/* In several rounds, so that the last, which writes all over the picture, waits for no arithmetic.
 */
static void add_stars(void *context, const struct map_stars *stars)
{
    struct making *making = context;
    struct picture *picture = making->picture;
    const struct camera *camera = &picture->request.camera;
    struct placed_stars placed;
    choose_shown(&placed, &making->transform, stars);
    making->stars += placed.count;
    picture->listed_stars += weigh_shown(&placed, &picture->request, stars);

    struct picture_cell *cells = picture->cells.items;
    unsigned columns = (unsigned)camera->columns;
    for (unsigned i = 0; i < placed.count; i++) {
        struct placed_star star = placed.stars[i];
        density_add_star(&picture->density, star.x, star.y);
        struct picture_cell *cell =
            &cells[(unsigned)star.y / DOTS_DOWN * columns + (unsigned)star.x / DOTS_ACROSS];
        uint8_t dot = braille_bit(star.x, star.y);
        cell->dots |= dot;
        if (star.priority <= cell->priority)
            continue;
        unsigned index = placed.indexes[i];
        cell->priority = star.priority;
        cell->ref = stars->refs[index];
        cell->position = position_of(stars, index);
        cell->star_class = stars->classes[index];
        cell->height = picture_height_of(camera, placed.points[index]);
        cell->dot = dot;
        cell->listed = star.priority > UNLISTED_PRIORITY_MAX;
    }
}

static void add_cloud(void *context, const struct box *box, double systems)
{
    struct making *making = context;
    making->picture->shows_density = true;
    density_add_cloud(&making->picture->density, &making->transform, box, systems);
}

static bool may_show(void *context, const struct box *box)
{
    const struct making *making = context;
    return transform_may_show(&making->transform, box);
}

/* Crowded stars would light every dot, so this keeps one listed star in each cell. */
static void thin_out(struct picture *picture)
{
    for (size_t i = 0; i < picture->cells.count; i++) {
        struct picture_cell *cell = &picture->cells.items[i];
        if (cell->listed)
            cell->dots = cell->dot;
        else
            *cell = (struct picture_cell){0};
    }
}

static void finish(const struct making *making)
{
    struct picture *picture = making->picture;
    const struct picture_request *request = &picture->request;
    size_t cells = picture->cells.count;
    picture->list_fills_map = distance2_to_ly(request->listed2) > request->camera.span / 2;
    uint64_t limit =
        picture->list_fills_map ? DENSITY_LISTED_STARS_PER_CELL : DENSITY_STARS_PER_CELL;
    if (making->stars > limit * cells)
        picture->shows_density = true;

    if (picture->shows_density) {
        density_finish(&picture->density);
        if (!haze_make(&picture->haze, &picture->density))
            picture->cells.count = 0;
    } else if (picture->list_fills_map && making->stars > THINNED_STARS_PER_CELL * cells) {
        thin_out(picture);
    }
}

/* False without memory. */
static bool start_blank(struct picture *picture)
{
    const struct camera *camera = &picture->request.camera;
    size_t cells = (size_t)camera->columns * (size_t)camera->rows;
    picture->cells.count = 0;
    picture->listed_stars = 0;
    picture->shows_density = false;
    if (!vector_reserve(&picture->cells, cells) ||
        !density_clear(&picture->density, camera->columns, camera->rows))
        return false;
    memset(picture->cells.items, 0, cells * sizeof *picture->cells.items);
    picture->cells.count = cells;
    return true;
}

void picture_make(struct picture *picture, const struct database *db, const atomic_bool *cancel)
{
    if (!start_blank(picture))
        return;
    const struct camera *camera = &picture->request.camera;
    struct making making = {
        .picture = picture,
        .transform = camera_transform(camera),
    };
    struct map_query query = {
        .box = camera_box(camera),
        .filter = picture->request.filter,
        .grain = (int32_t)(DOTS_ACROSS / making.transform.dots_per_unit), /* a cell's width */
        .cancel = cancel,
        .may_show = may_show,
        .stars = add_stars,
        .cloud = add_cloud,
        .context = &making,
    };
    db_map(db, &query);
    finish(&making);
}

bool picture_request_equal(const struct picture_request *a, const struct picture_request *b)
{
    return camera_equal(&a->camera, &b->camera) && db_filter_equal(&a->filter, &b->filter) &&
           a->listed2 == b->listed2;
}

bool picture_star_near(const struct picture *picture, int column, int row, struct row_ref *ref)
{
    /* Nearest first. A cell is twice as high as it is wide. */
    static const struct {
        int right, down;
    } steps[] = {{0, 0}, {-1, 0}, {1, 0}, {0, -1}, {0, 1}, {-2, 0}, {2, 0}};
    const struct camera *camera = &picture->request.camera;
    if (!picture->cells.count)
        return false;
    for (size_t i = 0; i < COUNT_OF(steps); i++) {
        int x = column + steps[i].right;
        int y = row + steps[i].down;
        if (x < 0 || y < 0 || x >= camera->columns || y >= camera->rows)
            continue;
        const struct picture_cell *cell = &picture->cells.items[y * camera->columns + x];
        if (cell->priority) {
            *ref = cell->ref;
            return true;
        }
    }
    return false;
}

void picture_free(struct picture *picture)
{
    vector_free(&picture->cells);
    density_free(&picture->density);
    haze_free(&picture->haze);
    *picture = (struct picture){0};
}
