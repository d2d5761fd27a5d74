#include "ui/completion/bash.h"

#include "src/base/text.h"
#include "ui/app/arguments.h"
#include "ui/completion/command_line.h"

/* A line up to some point in an argument, which is its last text and may be empty. */
struct split_line {
    struct string bytes;
    char *texts[ARGUMENTS_MAX];
    int count;
    char quote; /* the one that is open there, or 0 */
};

static bool split_line(struct split_line *split, const char *line, size_t size)
{
    string_add_bytes(&split->bytes, line, size);
    string_add_bytes(&split->bytes, "", 1);
    return !split->bytes.failed && arguments_split_unfinished(split->bytes.data, split->texts,
                                                              &split->count, &split->quote);
}

/* The file after > or 2> is the shell's affair. */
static bool ends_in_redirection(const char *typed, size_t size)
{
    while (size && text_is_space(typed[size - 1]))
        size--;
    return size >= 2 && strchr("<>", typed[size - 1]) && typed[size - 2] != '\\';
}

static bool is_plain(char c)
{
    char letter = text_fold(c);
    return (letter >= 'a' && letter <= 'z') || text_is_digit(c) || (c & 0x80) ||
           strchr("+,-./:=_%", c);
}

static void add_character(struct string *out, char c, char quote)
{
    /* What an open quote does not protect is escaped outside it. Between double quotes that
     * includes !, where a backslash would stop the history's expansion but stay in the word. */
    if (quote && strchr(quote == '"' ? "\"\\$`!" : "'", c))
        string_printf(out, "%c\\%c%c", quote, c, quote);
    else if (!quote && !is_plain(c))
        string_printf(out, "\\%c", c);
    else
        string_add_bytes(out, &c, 1);
}

/* Readline takes a quote at the start of a replacement for the one that is open, and one at its end
 * for the closing one, which it otherwise adds itself. So a quote at either end is doubled. */
static void add_replacement(struct string *out, const char *text, char quote)
{
    struct string quoted = {0};
    for (; *text; text++)
        add_character(&quoted, *text, quote);
    const char *bytes = string_text(&quoted);
    const char mark[] = {quote, '\0'};
    if (quoted.size && !quoted.failed)
        string_printf(out, "%s%s%s", bytes[0] == quote ? mark : "", bytes,
                      bytes[quoted.size - 1] == quote ? mark : "");
    string_add(out, "\n");
    string_free(&quoted);
}

static const char *option_for_compopt(const struct offers *offers)
{
    if (offers->kind != OFFER_WORDS)
        return offers->kind == OFFER_FILES ? "default" : "dirnames";
    for (size_t i = 0; i < offers->count; i++) {
        const struct string *word = &offers->items[i].word;
        if (word->data[word->size - 1] == ' ')
            return "nospace";
    }
    return "";
}

/* `before` is the line without what bash replaces, so its last text is the part that stays. */
static void add_replacements(struct string *out, const struct split_line *line,
                             const struct split_line *before)
{
    struct offers offers = {.word = line->texts[line->count - 1]};
    offer_after_arguments(&offers, line->count - 2, line->texts + 1);
    string_printf(out, "%s\n", option_for_compopt(&offers));

    const char *kept = before->texts[before->count - 1];
    for (size_t i = 0; i < offers.count; i++) {
        const struct string *word = &offers.items[i].word;
        if (text_starts_folded(word->data, word->size, kept, strlen(kept)))
            add_replacement(out, string_text(word) + strlen(kept), before->quote);
    }
    offers_free(&offers);
}

void bash_add_completions(struct string *out, const char *typed, const char *replaced)
{
    size_t size = strlen(typed);
    if (strlen(replaced) > size || strcmp(typed + size - strlen(replaced), replaced) != 0)
        return;
    size_t size_before = size - strlen(replaced);
    struct split_line line = {0};
    struct split_line before = {0};
    if (split_line(&line, typed, size) && split_line(&before, typed, size_before)) {
        if (!before.quote && ends_in_redirection(typed, size_before))
            string_add(out, "default\n");
        else if (line.count >= 2 && before.count == line.count)
            add_replacements(out, &line, &before);
    }
    string_free(&line.bytes);
    string_free(&before.bytes);
}
