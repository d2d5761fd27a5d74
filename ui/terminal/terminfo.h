/* Finds a description of the terminal, also where this build of curses would not look. */
#ifndef STARHOP_TERMINFO_H
#define STARHOP_TERMINFO_H

#include <stdbool.h>

/* Changes the environment, if need be, so that curses and readline find one. False if not even
 * xterm is known. No other thread may be running. */
bool terminfo_find(void);

#endif
