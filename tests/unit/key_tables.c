/* The explorer's tables of keys, commands and views, held to each other and to the manual. */
#include "src/base/files.h"
#include "tests/unit/sample.h"
#include "ui/app/options.h"
#include "ui/explorer/actions/commands.h"
#include "ui/explorer/actions/run.h"
#include "ui/explorer/screen.h"

#define KEY_LIMIT 512 /* above every key code */

static void the_short_commands_of_the_first_release_keep_their_meaning(void)
{
    static const char *const shortest[][2] = {
        {"a", "autocopy"}, {"b", "boost"},  {"cla", "class"}, {"cle", "clear"},  {"g", "goto"},
        {"h", "help"},     {"p", "plot"},   {"q", "quit"},    {"rad", "radius"}, {"ran", "range"},
        {"re", "read"},    {"t", "target"}, {"u", "update"},  {"w", "write"},
    };
    for (size_t i = 0; i < COUNT_OF(shortest); i++) {
        const char *name = shortest[i][1];
        for (size_t size = strlen(shortest[i][0]); size <= strlen(name); size++) {
            const struct line_command *command = line_command_find(name, size);
            CHECK_TEXT(command ? command->name : "", name);
        }
    }
    for (size_t i = 0; i < line_command_count; i++) {
        const char *name = line_commands[i].name;
        CHECK_THAT(line_command_find(name, strlen(name)) == &line_commands[i], ":%s is hidden",
                   name);
    }
    CHECK(!line_command_find("cl", 2));
}

/* This finds a misspelt name in the table. */
static void every_name_in_the_table_of_actions_is_a_key(void)
{
    static const char *const names[ACTION_COUNT] = {
#define X(constant, keys, help, ...) [ACTION_##constant] = (keys),
        ACTIONS(X)
#undef X
    };
    for (enum action action = ACTION_NONE + 1; action < ACTION_COUNT; action++) {
        int name_count = 1;
        for (const char *at = names[action]; *at; at++)
            name_count += *at == ' ';
        int key_count = 0;
        for (int key = 0; key < KEY_LIMIT; key++)
            key_count += action_has_key(action, key);
        CHECK_THAT(key_count >= name_count, "\"%s\"", names[action]);
    }
}

static void no_key_has_two_effects(void)
{
    for (enum action action = ACTION_NONE; action < ACTION_COUNT; action++) {
        for (int key = 0; key < KEY_LIMIT; key++) {
            if (!action_has_effect(action) || !action_has_key(action, key))
                continue;
            bool is_taken = action_for_key(key) != action || action_movement(key, 1) != 0;
            CHECK_THAT(!is_taken, "a key of the action on \"%s\"", action_key(action).text);
        }
    }
}

static void every_view_with_keys_has_hints(void)
{
    for (enum view_id id = VIEW_NONE + 1; id < VIEW_COUNT; id++) {
        const struct view *view = screen_view(id);
        CHECK_THAT(view->draw, "view %d", id);
        CHECK_THAT(view->kind == KIND_PANE || view->key, "view %d cannot be closed", id);
        CHECK_THAT(!view->key || view->hints, "view %d", id);
    }
}

/* Whether the manual has `word` between the two other texts. */
static bool has(const struct string *manual, const char *before, const char *word,
                const char *after)
{
    struct string wanted = {0};
    string_printf(&wanted, "%s%s%s", before, word, after);
    bool found = strstr(string_text(manual), string_text(&wanted));
    string_free(&wanted);
    return found;
}

static void the_manual_has_every_key_command_and_class(void)
{
    struct string source = {0};
    CHECK_OK(file_read(SOURCE_FOLDER "/man/starhop.1", MIB, &source, &check_error));
    struct string manual = {0};
    for (size_t i = 0; i < source.size; i++)
        if (source.data[i] != '\\')
            string_add_bytes(&manual, source.data + i, 1);

    for (enum action action = ACTION_NONE; action < ACTION_COUNT; action++) {
        struct key_text keys = action_help_keys(action);
        if (action_help(action))
            CHECK_THAT(has(&manual, "\n.B ", keys.text, "\n"), "key %s", keys.text);
    }
    for (size_t i = 0; i < line_command_count; i++)
        CHECK_THAT(has(&manual, ":", line_commands[i].name, ""), ":%s", line_commands[i].name);
    for (int i = 0; i < OPTION_COUNT; i++)
        CHECK_THAT(has(&manual, "--", option_table[i].name, ""), "--%s", option_table[i].name);
    for (int i = 0; i < FAMILY_COUNT; i++)
        CHECK_THAT(has(&manual, "", star_family_names[i], ""), "group %s", star_family_names[i]);
    for (int i = 0; i < STAR_CLASS_COUNT; i++) {
        const char *code = star_classes[i].code;
        if (star_classes[i].flat)
            CHECK_THAT(has(&manual, " ", code, " ") || has(&manual, " ", code, "\n"), "class %s",
                       code);
    }
    string_free(&source);
    string_free(&manual);
}

int main(void)
{
    static const struct test tests[] = {
        TEST(the_short_commands_of_the_first_release_keep_their_meaning),
        TEST(every_name_in_the_table_of_actions_is_a_key),
        TEST(no_key_has_two_effects),
        TEST(every_view_with_keys_has_hints),
        TEST(the_manual_has_every_key_command_and_class),
    };
    return check_run(tests, COUNT_OF(tests));
}
