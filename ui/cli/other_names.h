/* What search and complete find outside the database: with --visited among the systems of the
 * journal, and with --stations among the stations. */
#ifndef STARHOP_OTHER_NAMES_H
#define STARHOP_OTHER_NAMES_H

#include "ui/cli/command.h"

#define OPTIONS_OF_OTHER_NAMES OPTION_VISITED, OPTION_STATIONS

static inline bool other_names_are_wanted(const struct call *call)
{
    return command_option(call, OPTION_VISITED) || command_option(call, OPTION_STATIONS);
}

/* These print the answer for the call's text. */
bool other_names_complete(struct call *call, uint64_t limit);
bool other_names_search(struct call *call, uint64_t limit, struct position here);

/* For when no name in the database begins with the text. Below a table, it says which option would
 * find one that does. */
void other_names_hint(const struct call *call);

#endif
