/* Completion for bash, which leaves all quoting to its script. Its own words are of no use either,
 * as it breaks them at every = and colon, so this reads the line itself. */
#ifndef STARHOP_COMPLETION_BASH_H
#define STARHOP_COMPLETION_BASH_H

#include "src/base/string.h"

/* `typed` is the line up to the cursor, and `replaced` is the end of it that bash will replace.
 * Appends a line with the option for compopt that is wanted, if any, and then one for each
 * replacement. */
void bash_add_completions(struct string *out, const char *typed, const char *replaced);

#endif
