/* The explorer's session: what is saved, and what comes back. */
#include "src/base/files.h"
#include "tests/unit/driver.h"

static void jumps_undo_and_the_session_comes_back(void)
{
    struct explorer *explorer = start(sample_generated(50000, 1));
    const struct route *route = &explorer->session.route;
    type(explorer, "sol\rr20\rTachenar\rs   b");
    CHECK(route_count(route) == 4 &&
          place_same(place_of_stop(route, 3), &explorer->session.centre));
    struct place second = *place_of_stop(route, 2);
    type(explorer, "u");
    CHECK(route_count(route) == 3 && place_same(&explorer->session.centre, &second));
    type(explorer, "\tkx");
    CHECK(route_count(route) == 2 && place_same(place_of_stop(route, 1), &second));
    type(explorer, "u\t:class K,M\r");
    struct string before = {0};
    session_add_json(&before, &explorer->session);
    explorer_destroy(explorer);

    explorer = start(sample_open());
    struct string after = {0};
    session_add_json(&after, &explorer->session);
    CHECK_TEXT(string_text(&after), string_text(&before));
    CHECK(!overlay_is_open(&explorer->overlay));
    CHECK(route_count(&explorer->session.route) == 3);
    CHECK(explorer->session.bookmarks.count == 1 && explorer->session.range == 20);
    string_free(&before);
    string_free(&after);
    explorer_destroy(explorer);
}

static void check_saved_as_the_same_bytes(const char *path)
{
    struct string stored = {0};
    CHECK_OK(file_read(path, MIB, &stored, &check_error));
    struct session session;
    CHECK_OK(session_load(&session, path, &check_error));
    struct string saved = {0};
    session_add_json(&saved, &session);
    CHECK_TEXT(string_text(&saved), string_text(&stored));
    string_free(&stored);
    string_free(&saved);
    session_free(&session);
}

static void a_session_of_version_1_is_saved_as_the_same_bytes(void)
{
    check_saved_as_the_same_bytes(SOURCE_FOLDER "/tests/stored/version-1/session.json");
}

static void a_session_with_a_ship_and_a_carrier_opens_whole(void)
{
    const char *path = SOURCE_FOLDER "/tests/stored/session-with-fuel/session.json";
    check_saved_as_the_same_bytes(path);
    struct session session;
    CHECK_OK(session_load(&session, path, &check_error));
    const struct session_vessel *vessel = &session.vessel;
    CHECK(vessel->has_ship && vessel->ship.drive.optimal_mass == 1050 && vessel->load.cargo == 4);
    CHECK(vessel->has_carrier && vessel->carrier.squadron && vessel->carrier.tritium == 800);
    CHECK(session.route.for_carrier && route_stop(&session.route, 0)->refuel);
    CHECK(route_stop(&session.route, 0)->injection == INJECTION_PREMIUM);
    CHECK(route_stop(&session.route, 1)->supercharge && route_stop(&session.route, 1)->has_neutron);
    session_free(&session);
}

static void a_session_with_notes_and_progress_opens_whole(void)
{
    const char *path = SOURCE_FOLDER "/tests/stored/session-with-notes/session.json";
    check_saved_as_the_same_bytes(path);
    struct session session;
    CHECK_OK(session_load(&session, path, &check_error));
    CHECK(session.route.not_started && session.last_arrival.time == 1782900000);
    CHECK_TEXT(route_notes(&session.route, 0), "Lave 1\nLave 2");
    session_free(&session);
}

static void a_second_explorer_does_not_erase_the_first(void)
{
    struct explorer *first = start(sample_generated(2000, 1));
    struct explorer *second = explorer_create(sample_open(), NULL, NULL);
    CHECK(second);
    check_message(second, "another explorer");
    type(first, "sol\rb");
    explorer_destroy(first);
    type(second, "v");
    explorer_destroy(second);
    first = start(sample_open());
    CHECK(first->session.bookmarks.count == 1);
    CHECK_TEXT(first->message.text, "");
    explorer_destroy(first);
}

/* Runs an explorer on a session file with these contents, which it must complain of in `words`. */
static void check_file_survives(const char *contents, const char *words, const char *kept_at)
{
    struct string text = {0};
    string_add(&text, contents);
    CHECK_OK(file_replace(session_path(false).text, &text, &check_error));
    struct explorer *explorer = start(sample_open());
    check_message(explorer, words);
    type(explorer, "sol\r");
    explorer_destroy(explorer);

    string_clear(&text);
    CHECK_OK(file_read(kept_at, MIB, &text, &check_error));
    CHECK_TEXT(string_text(&text), contents);
    string_free(&text);
}

static void a_session_that_cannot_be_read_is_not_lost(void)
{
    db_close(sample_generated(100, 1));
    struct path path = session_path(false);
    CHECK_OK(folder_make(path_parent(path.text).text, &check_error));
    check_file_survives("{\"version\":1,\"route\":[{", "damaged",
                        path_format("%s.damaged", path.text).text);
    check_file_survives("{\"version\":99}", "newer", path.text);
}

int main(void)
{
    static const struct test tests[] = {
        TEST(jumps_undo_and_the_session_comes_back),
        TEST(a_session_of_version_1_is_saved_as_the_same_bytes),
        TEST(a_session_with_a_ship_and_a_carrier_opens_whole),
        TEST(a_session_with_notes_and_progress_opens_whole),
        TEST(a_second_explorer_does_not_erase_the_first),
        TEST(a_session_that_cannot_be_read_is_not_lost),
    };
    return check_run(tests, COUNT_OF(tests));
}
