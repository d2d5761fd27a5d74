/* Reads a command line into its words and the values of its options. */
#ifndef STARHOP_ARGUMENTS_H
#define STARHOP_ARGUMENTS_H

#include "src/base/error.h"
#include "ui/app/options.h"

#include <stdint.h>

#define ARGUMENTS_MAX 256

/* The strings are those that were parsed, and are not copied. */
struct arguments {
    /* Each option's last value: "" if it came without one, and NULL if it was not given. */
    const char *value[OPTION_COUNT];

    unsigned option_count;
    enum option options[OPTION_COUNT]; /* those that were given, once each */

    unsigned word_count;
    const char *words[ARGUMENTS_MAX]; /* the arguments that are not options */

    unsigned repeat_count;
    struct repeat {
        enum option option;
        const char *value;
    } repeats[ARGUMENTS_MAX]; /* every use of an option that TAKES_VALUES, in order */
};

/* Options may stand anywhere among the words. After "--" everything is a word. */
bool arguments_parse(struct arguments *arguments, int count, char *const *texts, struct error *err);

/* The first option given that is not in the list, or OPTION_NONE. */
enum option arguments_other_option(const struct arguments *arguments, const enum option *list);

/* These leave `value` alone if the option was not given. */
bool arguments_unsigned(const struct arguments *arguments, enum option option, uint64_t least,
                        uint64_t most, uint64_t *value, struct error *err);
bool arguments_ly(const struct arguments *arguments, enum option option, double *value,
                  struct error *err);
bool arguments_tonnes(const struct arguments *arguments, enum option option, double *value,
                      struct error *err);

/* Splits a line into arguments, with quotes and backslashes as in a shell. Nothing is expanded.
 * It overwrites the line, and `texts` point into it. */
bool arguments_split(char *line, char *texts[ARGUMENTS_MAX], int *count, struct error *err);
/* The same for a line that is still being typed. The last text is the argument at its end, and is
 * empty after a space. `quote` gets the one that is still open, or 0. False with too many. */
bool arguments_split_unfinished(char *line, char *texts[ARGUMENTS_MAX], int *count, char *quote);

#endif
