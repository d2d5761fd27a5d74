/* The explorer's list, search and mouse, with no terminal. */
#include "tests/unit/driver.h"
#include "ui/terminal/line.h"

static void check_scrolling(struct explorer *explorer, struct random *random)
{
    const struct list *list = &explorer->list;
    struct near_query query = {
        .sphere = list->query.sphere,
        .origin = &list->query.origin,
        .reversed = list->query.reversed,
        .limit = NO_LIMIT,
    };
    struct hit_list all = {0};
    CHECK(db_near(explorer->db, &query, &all));
    CHECK(all.count > 10000 && list->window.count == all.count);

    int64_t count = (int64_t)all.count;
    int64_t page = explorer->layout.list_rows.height - 1;
    const struct {
        int key;
        int64_t rows;
    } moves[] = {
        {PRESS_HOME, -count}, {PRESS_END, count},     {PRESS_UP, -1},
        {PRESS_DOWN, 1},      {PRESS_PAGE_UP, -page}, {PRESS_PAGE_DOWN, page},
    };
    int64_t expected = 0;
    for (int step = 0; step < 60; step++) {
        size_t move = random_below(random, COUNT_OF(moves));
        uint32_t times = 1 + random_below(random, step % 2 ? 3 : 200);
        for (uint32_t i = 0; i < times; i++)
            press_quickly(explorer, moves[move].key);
        CHECK(explorer_update(explorer, PATIENCE_SECONDS));
        expected = CLAMP(expected + moves[move].rows * times, 0, count - 1);
        CHECK(selection(explorer).system.id64 == all.items[expected].id64);
        CHECK(list->window.hits.count <= LIST_WINDOW_MAX);
    }
    vector_free(&all);
}

static void scrolling_anywhere_shows_the_right_row(void)
{
    struct explorer *explorer = start(sample_generated(30000, 1));
    struct random random = {1};
    type(explorer, "sol\r:radius 30000\r:class !K\r:target colonia\r");
    for (int sort = 0; sort < SORT_COUNT; sort++) {
        check_scrolling(explorer, &random);
        press(explorer, 's');
    }
    explorer_destroy(explorer);
}

static void a_long_name_takes_few_keys(void)
{
    struct explorer *explorer = start(sample_real());
    CHECK(explorer->overlay.view == VIEW_SEARCH);
    type(explorer, "col 28\t");
    CHECK_TEXT(line_text(), "Col 285 Sector ");
    type(explorer, "ab-k\r");
    CHECK_TEXT(explorer->session.centre.system.name, "Col 285 Sector AB-K b23-5");
    type(explorer, "/dezhra\r");
    CHECK_TEXT(explorer->session.centre.system.name, "Shinrarta Dezhra");
    press(explorer, PRESS_BACKSPACE);
    CHECK_TEXT(explorer->session.centre.system.name, "Col 285 Sector AB-K b23-5");
    type(explorer, "/qqqqzzzz\r");
    CHECK(explorer->overlay.view == VIEW_SEARCH);
    check_message(explorer, "no system is named");
    explorer_destroy(explorer);
}

static void the_line_is_readline(void)
{
    struct explorer *explorer = start(sample_generated(2000, 1));
    type(explorer, "colonia\r/lave\r/véga x\027\177\177\001z"); /* Ctrl-W, Backspace, Ctrl-A */
    CHECK_TEXT(line_text(), "zvég");
    type(explorer, "\025\013\022oloé\177"); /* Ctrl-U, Ctrl-K, Ctrl-R */
    CHECK_TEXT(line_text(), "Colonia");
    press(explorer, PRESS_ESCAPE);
    type(explorer, "/");
    press(explorer, PRESS_UP);
    CHECK_TEXT(line_text(), "Lave");
    type(explorer, "x");
    press(explorer, PRESS_UP);
    type(explorer, "\r");
    CHECK_TEXT(explorer->session.centre.system.name, "Colonia");
    explorer_destroy(explorer);
}

static void a_command_can_open_a_view_in_place_of_its_line(void)
{
    struct explorer *explorer = start(sample_generated(2000, 1));
    type(explorer, "sol\r:he\r");
    CHECK(explorer->overlay.view == VIEW_HELP);
    type(explorer, "j ");
    CHECK(explorer->overlay.view == VIEW_HELP);
    type(explorer, "q");
    CHECK(explorer->overlay.view == VIEW_NONE && explorer->request == REQUEST_NONE);
    type(explorer, ":r 5\r");
    check_message(explorer, "short for several");
    type(explorer, ":help me\r");
    check_message(explorer, "usage: help");
    CHECK(explorer->overlay.view == VIEW_NONE);
    explorer_destroy(explorer);
}

static void the_picker_filters_and_can_be_cancelled(void)
{
    struct explorer *explorer = start(sample_generated(50000, 1));
    type(explorer, "sol\r");
    uint64_t all = explorer->list.window.count;
    type(explorer, "fj\r");
    CHECK(explorer->session.classes == class_set_scoopable() && explorer->list.window.count < all);
    type(explorer, "fjjjx");
    CHECK(explorer->session.classes == (class_set_scoopable() & ~CLASS_BIT(STAR_O)));
    press(explorer, PRESS_ESCAPE);
    CHECK(explorer->session.classes == class_set_scoopable());
    type(explorer, ":class smbh\r");
    CHECK(explorer->list.window.outside);
    CHECK_TEXT(selection(explorer).system.name, "Sagittarius A*");
    explorer_destroy(explorer);
}

static void a_missing_name_is_not_silently_another(void)
{
    struct explorer *explorer = start(sample_generated(2000, 1));
    type(explorer, "wolf 35\r");
    CHECK(explorer->overlay.view == VIEW_SEARCH);
    check_message(explorer, "not in the database");
    type(explorer, "\r");
    CHECK_TEXT(explorer->session.centre.system.name, "Wolf 359");
    explorer_destroy(explorer);
}

static void a_click_on_the_map_selects_in_the_list(void)
{
    struct explorer *explorer = start(sample_generated(50000, 1));
    type(explorer, "sol\r:radius 8\r");
    struct place wolf;
    CHECK_OK(db_find_place(explorer->db, "Wolf 359", &wolf, &check_error));
    for (int projection = 0; projection < PROJECTION_COUNT; projection++) {
        struct transform transform = camera_transform(&explorer->map.shown.request.camera);
        struct map_point point = transform_position(&transform, wolf.system.position);
        struct area star = explorer->layout.map_inside;
        star.x += (int)point.x / DOTS_ACROSS;
        press(explorer, PRESS_HOME);
        use_mouse(explorer, EVENT_CLICK, star, (int)point.y / DOTS_DOWN);
        CHECK(selection_is_in_list(&explorer->selection));
        CHECK(selection(explorer).system.id64 == wolf.system.id64);
        press(explorer, 'v');
    }
    explorer_destroy(explorer);
}

static void the_mouse_goes_to_the_view_under_it(void)
{
    struct explorer *explorer = start(sample_generated(50000, 1));
    const struct layout *layout = &explorer->layout;
    type(explorer, "sol\rj j ");
    use_mouse(explorer, EVENT_WHEEL_DOWN, layout->list_rows, 0);
    CHECK(explorer->list.selected == 3 && explorer->map.span == 0);
    use_mouse(explorer, EVENT_WHEEL_DOWN, layout->map, 0);
    CHECK(explorer->list.selected == 3 && explorer->map.span > explorer_radius(explorer));

    use_mouse(explorer, EVENT_CLICK, layout->route_rows, 0);
    CHECK(selection_is_in_route(&explorer->selection));
    CHECK_TEXT(selection(explorer).system.name, "Sol");
    struct place row_2;
    CHECK(list_place(&explorer->list, 2, &row_2));
    use_mouse(explorer, EVENT_DOUBLE_CLICK, layout->list_rows, 2);
    CHECK(place_same(&explorer->session.centre, &row_2));

    /* An overlay keeps the mouse from the panes, and its wheel moves by one row. */
    type(explorer, "f");
    use_mouse(explorer, EVENT_DOUBLE_CLICK, layout->list_rows, 2);
    use_mouse(explorer, EVENT_WHEEL_DOWN, layout->map, 0);
    type(explorer, "\r");
    CHECK(place_same(&explorer->session.centre, &row_2));
    CHECK(explorer->session.classes == class_set_scoopable());
    explorer_destroy(explorer);
}

int main(void)
{
    static const struct test tests[] = {
        TEST(scrolling_anywhere_shows_the_right_row),
        TEST(a_long_name_takes_few_keys),
        TEST(the_line_is_readline),
        TEST(a_command_can_open_a_view_in_place_of_its_line),
        TEST(the_picker_filters_and_can_be_cancelled),
        TEST(a_missing_name_is_not_silently_another),
        TEST(a_click_on_the_map_selects_in_the_list),
        TEST(the_mouse_goes_to_the_view_under_it),
    };
    return check_run(tests, COUNT_OF(tests));
}
