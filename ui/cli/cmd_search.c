/* search: the systems whose names are most like a text. */
#include "ui/cli/command.h"

#include "src/base/text.h"
#include "src/galaxy/typed_name.h"
#include "ui/cli/other_names.h"
#include "ui/cli/ship_facts.h"
#include "ui/cli/system_columns.h"

#define SEARCH_LIMIT_MAX 1000

static bool begins_with_text(const struct system *system, const char *text)
{
    char plain[SYSTEM_NAME_MAX + 1];
    size_t size = typed_name_make_plain(plain, sizeof plain, text);
    text_trim(plain, &size);
    return text_starts_folded(system->name, system->name_size, plain, size);
}

static bool run_search(struct call *call)
{
    uint64_t limit = LIMIT_DEFAULT;
    if (!arguments_unsigned(call->arguments, OPTION_LIMIT, 1, SEARCH_LIMIT_MAX, &limit, &call->err))
        return false;
    struct place origin; /* of equally good matches, the nearest come first */
    if (!command_find_origin(call, &origin))
        return false;
    if (other_names_are_wanted(call))
        return other_names_search(call, limit, origin.system.position);

    struct system_list found = {0};
    if (!db_search(call->db, call->text, &origin.system, (size_t)limit, NULL, &found)) {
        vector_free(&found);
        return error_memory(&call->err);
    }
    command_check_whole_galaxy(call);
    struct listing listing;
    listing_begin(&listing, call->printer, system_columns, 0);
    for (size_t i = 0; i < found.count; i++)
        listing_add(&listing, &(struct system_row){.system = &found.items[i]});
    command_end_listing(call, &listing);
    if (!found.count || !begins_with_text(&found.items[0], call->text))
        other_names_hint(call);
    vector_free(&found);
    return true;
}

const struct command command_search = {
    .name = "search",
    .usage = "TEXT",
    .summary = "list the 20 best matches, despite typos or word order",
    .least_words = 1,
    .most_words = ANY_WORDS,
    .options =
        OPTION_LIST(OPTION_LIMIT, OPTION_NEAR, OPTIONS_OF_OTHER_NAMES, OPTIONS_OF_THE_JOURNAL),
    .kind = COMMAND_QUERY,
    .run = run_search,
};
