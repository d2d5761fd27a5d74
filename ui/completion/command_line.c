#include "ui/completion/command_line.h"

#include "src/base/text.h"
#include "ui/cli/command_table.h"
#include "ui/completion/names.h"
#include "ui/completion/values.h"

/* A command line that is still being typed. */
struct typed_line {
    struct arguments arguments;
    enum option waiting; /* the last argument, if it is an option that has no value yet */
    bool options_ended;
    const struct command *command;
    const char *const *words; /* those after the command's name */
    unsigned word_count;
    struct path folder; /* of the database */
};

static bool parse_arguments(struct typed_line *line, int count, char *const *texts)
{
    struct error ignored;
    line->waiting = OPTION_NONE;
    if (arguments_parse(&line->arguments, count, texts, &ignored))
        return true;
    if (count == 0)
        return false;
    const char *last = texts[count - 1];
    line->waiting = option_find(last, strlen(last));
    return line->waiting != OPTION_NONE &&
           arguments_parse(&line->arguments, count - 1, texts, &ignored);
}

/* False if there is a mistake in it already. */
static bool read_line(struct typed_line *line, int count, char *const *texts)
{
    if (!parse_arguments(line, count, texts))
        return false;
    line->options_ended = false;
    for (int i = 0; i < count; i++)
        if (strcmp(texts[i], "--") == 0)
            line->options_ended = true;

    const struct arguments *arguments = &line->arguments;
    const struct command *named =
        arguments->word_count ? command_table_find(arguments->words[0]) : NULL;
    unsigned name_words = named ? 1 : 0;
    line->command = named ? named : &command_explore;
    line->words = arguments->words + name_words;
    line->word_count = arguments->word_count - name_words;
    /* A shell passes ~/ on as it was typed. */
    line->folder = path_expand(command_database_folder(arguments).text);
    return true;
}

static void offer_options(struct offers *offers, const enum option *options)
{
    struct string text = {0};
    for (; options && *options != OPTION_NONE; options++) {
        string_set(&text, "--%s", option_table[*options].name);
        offers_add_if_begun(offers, string_text(&text), option_table[*options].help);
    }
    string_free(&text);
}

static void offer_for_option(struct offers *offers, const struct typed_line *line)
{
    size_t name_size = strcspn(offers->word, "=");
    if (!offers->word[name_size]) {
        offer_options(offers, line->command->options);
        offer_options(offers, OPTION_LIST(OPTIONS_OF_EVERY_COMMAND));
        return;
    }
    enum option option = option_find(offers->word, name_size);
    offers->lead_size = name_size + 1;
    if (option != OPTION_NONE)
        offer_option_value(offers, option, line->folder.text);
}

/* Goes by the command's usage, such as "LAYER [SOURCE]". Its last name takes all further words. */
static void offer_for_word(struct offers *offers, const struct typed_line *line)
{
    if (line->word_count >= line->command->most_words)
        return;
    const char *usage = line->command->usage;
    unsigned index = 0;
    for (; index < line->word_count && strchr(usage, ' '); index++)
        usage = strchr(usage, ' ') + 1;
    for (; index < line->word_count; index++)
        string_printf(&offers->earlier, "%s ", line->words[index]);

    usage += strspn(usage, "[");
    char name[64];
    text_copy(name, MIN(sizeof name, strcspn(usage, " ]") + 1), usage);
    if (line->command == command_table_find("landmarks"))
        offer_landmarks(offers, line->folder.text);
    else
        offer_value(offers, name, line->folder.text);
}

/* The first word is a command, or else a place to explore. Commands are in lower case, so "Sh" is
 * the start of a place. */
static void offer_commands(struct offers *offers)
{
    for (const struct command *const *command = command_table; *command; command++)
        if (strncmp((*command)->name, offers->word, strlen(offers->word)) == 0)
            offers_add(offers, (*command)->name, (*command)->summary);
}

void offer_after_arguments(struct offers *offers, int count, char *const *texts)
{
    struct typed_line line;
    if (!read_line(&line, count, texts))
        return;
    if (line.waiting != OPTION_NONE) {
        offer_option_value(offers, line.waiting, line.folder.text);
    } else if (offers->word[0] == '-' && !line.options_ended) {
        offer_for_option(offers, &line);
    } else {
        if (line.arguments.word_count == 0)
            offer_commands(offers);
        if (offers->count == 0)
            offer_for_word(offers, &line);
    }
    offers_agree_on_case(offers);
}
