/* complete: the systems whose names begin with a prefix, or the words that can follow it. */
#include "ui/cli/command.h"

#include "src/base/text.h"
#include "src/galaxy/typed_name.h"
#include "ui/cli/other_names.h"
#include "ui/cli/ship_facts.h"
#include "ui/cli/system_columns.h"

/* For the prefix "sol m", the text may be "Sol Minor", and the ending is then "Minor". */
struct completion_row {
    char text[SYSTEM_NAME_MAX + 1];   /* a whole name, or the start of some, ending in a space */
    char ending[SYSTEM_NAME_MAX + 1]; /* the text from the word being typed on, less that space */
    uint64_t count;
    bool whole;
};

static void write_ending(struct cell *cell, const void *row)
{
    cell_text(cell, ((const struct completion_row *)row)->ending);
}

static void write_count(struct cell *cell, const void *row)
{
    cell_unsigned(cell, ((const struct completion_row *)row)->count);
}

static void write_whole(struct cell *cell, const void *row)
{
    cell_bool(cell, ((const struct completion_row *)row)->whole);
}

static void write_text(struct cell *cell, const void *row)
{
    const struct completion_row *completion = row;
    cell_text(cell, completion->text);
    if (cell->format == FORMAT_TABLE && !completion->whole)
        cell_text(cell, "...");
}

static const struct column completion_columns[] = {
    {.heading = "systems", .write = write_count, .width = 11},
    {.json = "segment", .csv = "segment", .write = write_ending},
    {.heading = "name", .json = "text", .csv = "text", .write = write_text, .align = ALIGN_LEFT},
    {.json = "count", .csv = "count", .write = write_count},
    {.json = "whole", .csv = "whole", .write = write_whole},
    {0},
};

/* `typed_size` is the length of the prefix without its extra spaces. */
static void fill_row(struct completion_row *row, const struct completion *completion,
                     size_t typed_size)
{
    row->count = completion->count;
    row->whole = completion_is_whole(completion);
    text_copy(row->text, completion->size + 1, completion->first.name);

    size_t end = row->whole ? completion->size : completion->size - 1;
    size_t start = MIN(typed_size, end);
    while (start > 0 && row->text[start - 1] != ' ')
        start--;
    text_copy(row->ending, end - start + 1, row->text + start);
}

static void list_completions(struct call *call, uint64_t limit)
{
    char typed[SYSTEM_NAME_MAX + 1];
    size_t typed_size = typed_name_make_plain(typed, sizeof typed, call->text);

    struct listing listing;
    listing_begin(&listing, call->printer, completion_columns, 0);
    struct completion completion;
    const struct completion *previous = NULL;
    while (listing.rows < limit &&
           db_next_completion(call->db, call->text, previous, &completion)) {
        struct completion_row row;
        fill_row(&row, &completion, typed_size);
        if (!listing_add(&listing, &row))
            break;
        previous = &completion;
    }
    command_end_listing(call, &listing);
}

static void list_systems(struct call *call, uint64_t limit)
{
    struct system_listing systems;
    system_listing_begin(&systems, call->printer, NULL, limit);
    db_complete(call->db, call->text, system_listing_add, &systems);
    command_end_listing(call, &systems.listing);
}

static bool run_complete(struct call *call)
{
    uint64_t limit = LIMIT_DEFAULT;
    if (!command_read_limit(call, &limit))
        return false;
    bool by_words = command_option(call, OPTION_SEGMENTS) != NULL;
    if (other_names_are_wanted(call) && by_words)
        return error_set(&call->err, "--segments does not go with --visited or --stations");
    if (other_names_are_wanted(call))
        return other_names_complete(call, limit);
    command_check_whole_galaxy(call);
    if (by_words)
        list_completions(call, limit);
    else
        list_systems(call, limit);
    if (call->found_nothing)
        other_names_hint(call);
    return true;
}

const struct command command_complete = {
    .name = "complete",
    .usage = "PREFIX",
    .summary = "list the first 20 names that begin with PREFIX",
    .least_words = 1,
    .most_words = ANY_WORDS,
    .options =
        OPTION_LIST(OPTION_LIMIT, OPTION_SEGMENTS, OPTIONS_OF_OTHER_NAMES, OPTIONS_OF_THE_JOURNAL),
    .kind = COMMAND_QUERY,
    .run = run_complete,
};
