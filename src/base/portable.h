/* STARHOP_PORTABLE=1 turns off the fast paths that have a plain one beside them, so that tests can
 * hold the two to the same results. */
#ifndef STARHOP_PORTABLE_H
#define STARHOP_PORTABLE_H

#include <stdbool.h>
#include <stdlib.h>

static inline bool portable_only(void)
{
    const char *value = getenv("STARHOP_PORTABLE");
    return value && *value && *value != '0';
}

#endif
