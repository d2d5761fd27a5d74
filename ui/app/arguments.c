#include "ui/app/arguments.h"

#include "src/base/number.h"
#include "src/base/text.h"

#include <string.h>

static bool fail_too_many(struct error *err)
{
    return error_set(err, "there are more than %d arguments", ARGUMENTS_MAX);
}

/* A position may begin with a minus sign, and "-" alone means standard input. */
static bool is_option(const char *text)
{
    return text[0] == '-' && text[1] && !text_is_digit(text[1]) && text[1] != '.';
}

static void set_option(struct arguments *arguments, enum option option, const char *value)
{
    if (!arguments->value[option])
        arguments->options[arguments->option_count++] = option;
    arguments->value[option] = value;
    if (option_table[option].takes == TAKES_VALUES)
        arguments->repeats[arguments->repeat_count++] =
            (struct repeat){.option = option, .value = value};
}

/* Reads the option at texts[*index]. If its value is the next argument, *index moves to that. */
static bool read_option(struct arguments *arguments, int count, char *const *texts, int *index,
                        struct error *err)
{
    const char *text = texts[*index];
    size_t name_size = strcspn(text, "=");
    enum option option = option_find(text, name_size);
    if (option == OPTION_NONE)
        return error_set(err, "unknown option %.*s; see \"starhop --help\"", (int)name_size, text);

    const struct option_info *info = &option_table[option];
    bool has_equals = text[name_size] == '=';
    if (has_equals && info->takes == TAKES_NOTHING)
        return error_set(err, "--%s takes no value", info->name);

    bool needs_value = info->takes == TAKES_VALUE || info->takes == TAKES_VALUES;
    const char *value = "";
    if (has_equals)
        value = text + name_size + 1;
    else if (needs_value && *index + 1 < count)
        value = texts[++*index];
    if (needs_value && !*value)
        return error_set(err, "--%s needs a value: %s", info->name, info->value_name);
    set_option(arguments, option, value);
    return true;
}

bool arguments_parse(struct arguments *arguments, int count, char *const *texts, struct error *err)
{
    /* The long arrays are not cleared, since this runs for every line of a batch. */
    memset(arguments->value, 0, sizeof arguments->value);
    arguments->option_count = 0;
    arguments->word_count = 0;
    arguments->repeat_count = 0;

    bool options_ended = false;
    for (int i = 0; i < count; i++) {
        if (arguments->word_count == ARGUMENTS_MAX || arguments->repeat_count == ARGUMENTS_MAX)
            return fail_too_many(err);
        if (options_ended || !is_option(texts[i]))
            arguments->words[arguments->word_count++] = texts[i];
        else if (strcmp(texts[i], "--") == 0)
            options_ended = true;
        else if (!read_option(arguments, count, texts, &i, err))
            return false;
    }
    return true;
}

enum option arguments_other_option(const struct arguments *arguments, const enum option *list)
{
    for (unsigned i = 0; i < arguments->option_count; i++)
        if (!option_is_in(arguments->options[i], list))
            return arguments->options[i];
    return OPTION_NONE;
}

bool arguments_unsigned(const struct arguments *arguments, enum option option, uint64_t least,
                        uint64_t most, uint64_t *value, struct error *err)
{
    const char *text = arguments->value[option];
    if (!text)
        return true;
    if (number_parse_unsigned(text, strlen(text), value) && *value >= least && *value <= most)
        return true;

    const char *name = option_table[option].name;
    if (most == UINT64_MAX)
        return error_set(err, "--%s needs a whole number, %s or more, not \"%s\"", name,
                         number_grouped(least).text, text);
    return error_set(err, "--%s needs a whole number from %s to %s, not \"%s\"", name,
                     number_grouped(least).text, number_grouped(most).text, text);
}

static bool read_amount(const struct arguments *arguments, enum option option, const char *what,
                        double *value, struct error *err)
{
    const char *text = arguments->value[option];
    if (!text)
        return true;
    if (number_parse(text, strlen(text), value) && *value >= 0)
        return true;
    return error_set(err, "--%s needs %s, 0 or more, not \"%s\"", option_table[option].name, what,
                     text);
}

bool arguments_ly(const struct arguments *arguments, enum option option, double *value,
                  struct error *err)
{
    return read_amount(arguments, option, "a distance in light years", value, err);
}

bool arguments_tonnes(const struct arguments *arguments, enum option option, double *value,
                      struct error *err)
{
    return read_amount(arguments, option, "a mass in tonnes", value, err);
}

/* Whether a backslash makes the character after it plain text. `quote` is the open one, or 0. */
static bool can_be_escaped(char character, char quote)
{
    if (!character || quote == '\'')
        return false;
    return !quote || strchr("\"\\$`", character);
}

/* Takes the quotes and backslashes out of the argument at *cursor, which only makes it shorter,
 * and terminates it. The cursor moves past the space that ended it, or is NULL if none did. Returns
 * the quote that is still open, or 0. */
static char unquote_argument(char **cursor, bool is_unfinished)
{
    /* Nothing changes before the first space, quote or backslash. */
    char *from = *cursor + strcspn(*cursor, " \t\n\r\"'\\");
    char *to = from;
    char quote = 0;
    for (; *from && (quote || !text_is_space(*from)); from++) {
        if (*from == '\\' && is_unfinished && !from[1] && quote != '\'')
            continue; /* what it escapes is still to come */
        if (*from == '\\' && can_be_escaped(from[1], quote))
            *to++ = *++from;
        else if (*from == quote)
            quote = 0;
        else if (!quote && (*from == '"' || *from == '\''))
            quote = *from;
        else
            *to++ = *from;
    }
    *cursor = *from ? from + 1 : NULL;
    *to = '\0';
    return quote;
}

static bool split(char *line, bool is_unfinished, char **texts, int *count, char *quote)
{
    *count = 0;
    *quote = 0;
    while (line) {
        while (text_is_space(*line))
            line++;
        if (!*line && !is_unfinished)
            return true;
        if (*count == ARGUMENTS_MAX)
            return false;
        texts[(*count)++] = line;
        *quote = unquote_argument(&line, is_unfinished);
    }
    return true;
}

bool arguments_split(char *line, char *texts[ARGUMENTS_MAX], int *count, struct error *err)
{
    char quote;
    if (!split(line, false, texts, count, &quote))
        return fail_too_many(err);
    if (quote)
        return error_set(err, "a %c quote is not closed", quote);
    return true;
}

bool arguments_split_unfinished(char *line, char *texts[ARGUMENTS_MAX], int *count, char *quote)
{
    return split(line, true, texts, count, quote);
}
