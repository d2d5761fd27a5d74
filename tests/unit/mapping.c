/* The map's projection and pictures, held to arithmetic of their own. */
#include "src/galaxy/boxel.h"
#include "src/galaxy/system_set.h"
#include "src/layer/regions.h"
#include "tests/unit/sample.h"
#include "ui/explorer/state/map.h"
#include "ui/explorer/views/map/bearings.h"

#include <math.h>

#define COLUMNS 100
#define ROWS 40

static struct camera random_camera(struct random *random, struct position centre, double span)
{
    struct camera camera = {
        .centre = centre,
        .middle = vector3_of(centre),
        .angle = angle_make(random_below(random, 3600) / 10.0, random_below(random, 1801) / 10.0),
        .span = span,
        .columns = COLUMNS,
        .rows = ROWS,
    };
    for (int i = 0; i < 3; i++)
        camera.middle.axis[i] += random_below(random, (uint32_t)(span * 8));
    return camera;
}

static struct position random_near(struct random *random, struct position centre, uint32_t units)
{
    for (int i = 0; i < 3; i++)
        centre.axis[i] += (int32_t)random_below(random, 2 * units) - (int32_t)units;
    return centre;
}

/* Adds an angle to the point (a, b), in polar coordinates. */
static void rotate(double *a, double *b, double degrees)
{
    double length = hypot(*a, *b);
    double angle = atan2(*b, *a) + degrees * M_PI / 180;
    *a = length * cos(angle);
    *b = length * sin(angle);
}

/* Turns and tilts the galaxy under a viewer who looks straight down. */
static struct map_point seen_at(const struct camera *camera, struct position position)
{
    double ly[3];
    double from_centre[3];
    for (int i = 0; i < 3; i++) {
        ly[i] = (position.axis[i] - camera->middle.axis[i]) / 32;
        from_centre[i] = position_ly(position, i) - position_ly(camera->centre, i);
    }
    rotate(&ly[0], &ly[2], camera->angle.turn);
    rotate(&ly[1], &ly[2], camera->angle.tilt);
    rotate(&from_centre[0], &from_centre[2], camera->angle.turn);
    rotate(&from_centre[1], &from_centre[2], camera->angle.tilt);
    double dots_per_ly = ROWS * 2 / camera->span;
    return (struct map_point){
        .x = COLUMNS + 0.5 + ly[0] * dots_per_ly,
        .y = ROWS * 2 + 0.5 - ly[2] * dots_per_ly,
        .height = from_centre[1],
    };
}

static void the_projection_is_two_rotations(void)
{
    struct random random = {1};
    struct position sol = place_sol().system.position;
    for (int i = 0; i < 20000; i++) {
        struct camera camera = random_camera(&random, sol, 50);
        struct transform transform = camera_transform(&camera);
        struct position position = random_near(&random, sol, 80 * 32);
        struct map_point found = transform_position(&transform, position);
        struct map_point expected = seen_at(&camera, position);
        CHECK(fabs(found.x - expected.x) < 1e-6 && fabs(found.y - expected.y) < 1e-6);
        CHECK(fabs(found.height - expected.height) < 1e-6);
        if (!transform_shows(&transform, found))
            continue;
        struct box box = camera_box(&camera);
        CHECK(box_contains(&box, position));
        struct position other = random_near(&random, sol, 300 * 32);
        struct box around = {position, position};
        box_include(&around, &(struct box){other, other});
        CHECK(transform_may_show(&transform, &around));
    }
}

static void each_projection_has_its_axes(void)
{
    static const int right_and_up[PROJECTION_COUNT][2] = {
        [PROJECTION_TOP] = {0, 2}, [PROJECTION_SIDE] = {2, 1}, [PROJECTION_FRONT] = {0, 1}};
    for (enum projection projection = 0; projection < PROJECTION_COUNT; projection++) {
        struct camera camera = {.angle = angle_of_projection(projection)};
        struct camera_axes axes = camera_axes(&camera);
        CHECK(axes.right.axis[right_and_up[projection][0]] == 1);
        CHECK(axes.up.axis[right_and_up[projection][1]] == 1);
    }
}

static void the_target_lies_straight_ahead(void)
{
    struct random random = {2};
    struct session session = {.centre = place_sol(), .has_target = true, .angle.at_target = true};
    struct position sol = session.centre.system.position;
    for (int i = 0; i < 2000; i++) {
        struct position target = random_near(&random, sol, i % 2 ? 2 : 100000);
        session.target = place_at(target);
        struct camera camera = map_camera(&(struct map){0}, &session, 20,
                                          (struct area){.width = COLUMNS, .height = ROWS});
        struct map_point point = seen_at(&camera, target);
        CHECK(fabs(point.x - COLUMNS - 0.5) < 1e-6 && fabs(point.y - ROWS * 2 - 0.5) < 1e-6);
        CHECK(fabs(point.height + position_distance_ly(sol, target)) < 1e-6);
    }
}

static void a_click_finds_a_star_of_that_cell_at_any_angle(void)
{
    struct random random = {3};
    struct database *db = sample_generated(20000, 1);
    struct system_list all = sample_read(db);
    struct position sol = place_sol().system.position;
    struct picture picture = {0};
    size_t clicks = 0;
    for (int round = 0; round < 20; round++) {
        struct camera camera = random_camera(&random, sol, 300);
        picture.request = (struct picture_request){.camera = camera, .filter = db_filter_all};
        picture_make(&picture, db, NULL);
        for (size_t i = 0; i < all.count; i++) {
            if (position_distance_ly(sol, all.items[i].position) > 160)
                continue;
            struct map_point point = seen_at(&camera, all.items[i].position);
            struct row_ref ref;
            struct system found;
            CHECK(picture_star_near(&picture, (int)point.x / 2, (int)point.y / 4, &ref));
            CHECK(db_system(db, ref, &found));
            struct map_point at = seen_at(&camera, found.position);
            CHECK((int)at.x / 2 == (int)point.x / 2 && (int)at.y / 4 == (int)point.y / 4);
            clicks++;
        }
    }
    CHECK(clicks > 200);
    picture_free(&picture);
    vector_free(&all);
    db_close(db);
}

static void a_cloud_keeps_its_systems_and_its_place(void)
{
    struct random random = {4};
    struct position sol = place_sol().system.position;
    struct density density = {0};
    for (int round = 0; round < 50; round++) {
        struct camera camera = random_camera(&random, sol, 100);
        struct transform transform = camera_transform(&camera);
        struct box box = {sol, sol};
        struct position corner = random_near(&random, sol, 15 * 32);
        box_include(&box, &(struct box){corner, corner});
        CHECK(density_clear(&density, COLUMNS, ROWS));
        density_add_cloud(&density, &transform, &box, 1000);
        density_finish(&density);

        double total = 0;
        struct map_point mean = {0};
        for (int y = 0; y < density.height; y++) {
            for (int x = 0; x < density.width; x++) {
                double systems = density.systems.items[y * density.width + x];
                CHECK(systems >= 0);
                total += systems;
                mean.x += systems * (x + 0.5) / 1000;
                mean.y += systems * (y + 0.5) / 1000;
            }
        }
        struct map_point one = seen_at(&camera, sol);
        struct map_point other = seen_at(&camera, corner);
        CHECK(fabs(total - 1000) < 0.1);
        CHECK(fabs(mean.x - (one.x + other.x) / 2) < 0.6);
        CHECK(fabs(mean.y - (one.y + other.y) / 2) < 0.6);
    }
    density_free(&density);
}

static bool is_east(const void *context, uint64_t id64, struct position position)
{
    (void)context, (void)id64;
    return position_ly(position, 0) > 0;
}

static bool is_all_east(const void *context, const struct box *box)
{
    return is_east(context, 0, box->low);
}

static bool is_rare(const void *context, uint64_t id64, struct position position)
{
    (void)context, (void)id64;
    return (position.axis[0] + position.axis[2]) % 3001 == 0;
}

/* Every lit cell is within `slack` columns of a system that passes. */
static void check_density(const struct database *db, const struct system_list *all,
                          struct condition condition, int slack)
{
    struct picture picture = {.request.filter = db_filter_all};
    db_filter_add(&picture.request.filter, &condition);
    picture.request.camera = map_camera(&(struct map){.span = CAMERA_SPAN_GALAXY},
                                        &(struct session){.centre = place_sol()}, 20,
                                        (struct area){.width = COLUMNS, .height = ROWS});
    picture_make(&picture, db, NULL);
    CHECK(picture.shows_density);

    bool may_be_lit[ROWS][COLUMNS] = {0};
    for (size_t i = 0; i < all->count; i++) {
        if (!condition.passes(condition.context, all->items[i].id64, all->items[i].position))
            continue;
        struct map_point point = seen_at(&picture.request.camera, all->items[i].position);
        int column = (int)point.x / 2;
        int row = (int)point.y / 4;
        for (int y = MAX(row - slack / 2, 0); y <= MIN(row + slack / 2, ROWS - 1); y++)
            for (int x = MAX(column - slack, 0); x <= MIN(column + slack, COLUMNS - 1); x++)
                may_be_lit[y][x] = true;
    }
    int lit = 0;
    for (int i = 0; i < ROWS * COLUMNS; i++) {
        bool is_lit = picture.haze.cells.items[i].dots != 0;
        CHECK_THAT(!is_lit || may_be_lit[i / COLUMNS][i % COLUMNS], "cell %d", i);
        lit += is_lit;
    }
    CHECK_THAT(lit > 15, "%d cells", lit);
    picture_free(&picture);
}

static void density_shows_only_what_meets_the_conditions(void)
{
    struct database *db = sample_generated(200000, 1);
    struct system_list all = sample_read(db);
    check_density(db, &all, (struct condition){.passes = is_rare}, 0);
    check_density(db, &all, (struct condition){.passes = is_east}, 2);
    check_density(db, &all, (struct condition){.passes = is_east, .all_pass_in = is_all_east}, 2);
    check_density(db, &all, (struct condition){.passes = is_east, .follows_position = true}, 2);

    struct system_set set = {0};
    for (size_t i = 0; i < all.count; i += 20) {
        struct set_member member = {.id64 = all.items[i].id64, .position = all.items[i].position};
        vector_append(&set.members, &member, 1);
    }
    CHECK(system_set_finish(&set));
    check_density(db, &all, system_set_members(&set), 0);
    system_set_free(&set);
    vector_free(&all);
    db_close(db);
}

static struct region_map *open_regions(void)
{
    struct region_map *map = region_map_open(SOURCE_FOLDER "/tests/stored/regions-1", &check_error);
    CHECK_OK(map != NULL);
    return map;
}

static void a_box_is_judged_as_its_systems_are(void)
{
    struct random random = {5};
    struct region_map *map = open_regions();
    struct position middle = place_sol().system.position;
    middle.axis[2] += 25000 * 32;
    int all = 0;
    int none = 0;
    for (int round = 0; round < 20000; round++) {
        struct position low = random_near(&random, middle, 48000 * 32);
        low.axis[1] = middle.axis[1];
        struct box box = {low, low};
        for (int i = 0; i < 3; i++)
            box.high.axis[i] += (int32_t)random_below(&random, 3000 * 32);
        const struct condition *condition =
            region_condition(map, 1 + random_below(&random, region_count(map)));
        bool all_pass = condition->all_pass_in(condition->context, &box);
        bool may_pass = condition->may_pass_in(condition->context, &box);
        all += all_pass;
        none += !may_pass;
        for (int sample = 0; sample < 16; sample++) {
            struct position position = box.low;
            position.axis[0] = sample & 1 ? box.low.axis[0] : box.high.axis[0];
            position.axis[2] = sample & 2 ? box.low.axis[2] : box.high.axis[2];
            uint64_t id64 = boxel_id64(boxel_at(position, random_below(&random, 8)), 1);
            CHECK(condition->passes(condition->context, id64, position) ? may_pass : !all_pass);
        }
    }
    CHECK_THAT(all > 50 && none > 50, "%d boxes inside, %d outside", all, none);
    region_map_free(map);
}

/* In dots from the middle of the canvas's reserved corner. False unless exactly one cell has it. */
static bool find_letter(const struct canvas *canvas, const char *letter, struct map_point *found)
{
    struct map_point corner = {0};
    int kept = 0;
    int letters = 0;
    for (int i = 0; i < ROWS * COLUMNS; i++) {
        const struct canvas_cell *cell = &canvas->cells[i];
        int row = i / COLUMNS;
        struct map_point at = {.x = i % COLUMNS * 2, .y = row * 4};
        kept += cell->is_kept;
        corner.x += cell->is_kept * at.x;
        corner.y += cell->is_kept * at.y;
        if (cell->text && strcmp(cell->text, letter) == 0) {
            *found = at;
            letters += cell->is_kept;
        }
    }
    found->x -= corner.x / kept;
    found->y -= corner.y / kept;
    return letters == 1;
}

static void check_letters_of_axes(struct angle angle)
{
    struct position sol = place_sol().system.position;
    struct camera camera = {.middle = vector3_of(sol),
                            .angle = angle,
                            .span = ROWS * 2, /* a dot is 1 ly */
                            .columns = COLUMNS,
                            .rows = ROWS};
    if (camera_projection(&camera) < PROJECTION_COUNT)
        return;
    struct map_drawing map = {.camera = &camera, .transform = camera_transform(&camera)};
    CHECK(canvas_open(&map.canvas, (struct area){.width = COLUMNS, .height = ROWS}));
    map_add_axes(&map);
    for (int axis = 0; axis < 3; axis++) {
        struct position along = sol;
        along.axis[axis] += 32;
        struct map_point step = seen_at(&camera, along);
        double right = step.x - COLUMNS - 0.5;
        double down = step.y - ROWS * 2 - 0.5;
        if (hypot(right, down) < 0.25)
            continue;
        struct map_point letter = {0};
        bool is_there = find_letter(&map.canvas, (char[]){(char)('x' + axis), 0}, &letter);
        CHECK_THAT(is_there && letter.x * right + letter.y * down >= 0,
                   "axis %d, turned %.0f, tilted %.0f", axis, angle.turn, angle.tilt);
    }
    free(map.canvas.cells);
}

static void each_axis_has_its_letter_at_any_angle(void)
{
    for (int turn = 0; turn < 360; turn += 5)
        for (int tilt = 0; tilt <= 180; tilt += 5)
            check_letters_of_axes(angle_make(turn, tilt));
}

static void a_stored_angle_opens(void)
{
    struct session session;
    CHECK_OK(session_load(&session, SOURCE_FOLDER "/tests/stored/session-with-angle/session.json",
                          &check_error));
    CHECK(session.angle.is_free && session.angle.at_target);
    CHECK(session.angle.free.turn == 30 && session.angle.free.tilt == 60);
    session_free(&session);
}

int main(void)
{
    static const struct test tests[] = {
        TEST(the_projection_is_two_rotations),
        TEST(each_projection_has_its_axes),
        TEST(the_target_lies_straight_ahead),
        TEST(a_click_finds_a_star_of_that_cell_at_any_angle),
        TEST(a_cloud_keeps_its_systems_and_its_place),
        TEST(density_shows_only_what_meets_the_conditions),
        TEST(a_box_is_judged_as_its_systems_are),
        TEST(each_axis_has_its_letter_at_any_angle),
        TEST(a_stored_angle_opens),
    };
    return check_run(tests, COUNT_OF(tests));
}
