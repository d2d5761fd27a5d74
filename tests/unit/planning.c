/* Routes and tours that are made in the explorer, with no terminal. */
#include "tests/unit/driver.h"

#include <stdlib.h>

static void a_tour_can_be_cancelled(void)
{
    struct explorer *explorer = start(sample_generated(2000, 1));
    type(explorer, "sol\rjbjbjb:tour bookmarks");
    press_quickly(explorer, PRESS_ENTER);
    CHECK(touring_is_running(&explorer->touring));
    press(explorer, PRESS_ESCAPE);
    check_message(explorer, "tour cancelled");
    CHECK(!route_count(&explorer->session.route) && !explorer->undo.count);
    explorer_destroy(explorer);
}

static void finish_plot(struct explorer *explorer)
{
    while (plotting_is_running(&explorer->plotting))
        explorer_update(explorer, 1);
    check_message(explorer, "fuel is not modelled");
}

static void a_plot_completes_the_route_and_can_be_undone(void)
{
    struct explorer *explorer = start(sample_generated(200000, 1));
    const struct route *route = &explorer->session.route;
    type(explorer, "sol\rp");
    check_message(explorer, "no target");
    type(explorer, "r25\rTachenar\rs p");
    struct place first = *place_of_stop(route, 1);
    finish_plot(explorer);
    CHECK(place_same(place_of_stop(route, 1), &first));
    CHECK(place_same(place_of_stop(route, route_count(route) - 1), &explorer->session.target));
    struct fixed_range ship = {.range = 25, .neutron_boost = 4, .dwarf_boost = true};
    CHECK(!(route_totals(route, &ship).warnings & LEG_TOO_LONG));
    type(explorer, "u");
    CHECK(route_count(route) == 2);
    press_quickly(explorer, 'p');
    press(explorer, PRESS_ESCAPE);
    CHECK(route_count(route) == 2);
    check_message(explorer, "cancelled");
    explorer_destroy(explorer);
}

static void a_finished_route_is_plotted_again_and_flying_is_not_undone(void)
{
    setenv("STARHOP_CLIPBOARD", "cat >/dev/null", 1);
    struct explorer *explorer = start(sample_generated(200000, 1));
    const struct route *route = &explorer->session.route;
    type(explorer, "sol\r:boost off\rr15\rTachenar\rp");
    finish_plot(explorer);
    size_t stops = route_count(route);
    type(explorer, ":plot --range 30\r");
    finish_plot(explorer);
    CHECK(route_count(route) < stops && explorer->session.range == 30);
    type(explorer, "\tjjjjx\tnnu");
    CHECK(route->reached == 2);
    type(explorer, "\tk\rX");
    CHECK(route->reached == 1 && route_count(route) == 2);
    explorer_destroy(explorer);
}

int main(void)
{
    static const struct test tests[] = {
        TEST(a_tour_can_be_cancelled),
        TEST(a_plot_completes_the_route_and_can_be_undone),
        TEST(a_finished_route_is_plotted_again_and_flying_is_not_undone),
    };
    return check_run(tests, COUNT_OF(tests));
}
