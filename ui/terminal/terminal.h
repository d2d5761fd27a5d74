/* The terminal: starting and restoring it, and reading its keys. */
#ifndef STARHOP_TERMINAL_H
#define STARHOP_TERMINAL_H

#include "ui/terminal/event.h"

#define TERMINAL_COLUMNS_LEAST 40
#define TERMINAL_ROWS_LEAST 12

/* Whether standard input and output are a terminal that can be drawn on. */
bool terminal_available(void);
/* From here on the terminal is restored however the program ends. */
bool terminal_start(struct error *err);
void terminal_end(void);

/* Waits for a key, for `wake` (a pipe, or -1) to be written to, or for the time to pass. */
struct event terminal_wait(int wake, int milliseconds);
/* Whether another key is there already, so that drawing can wait for it. */
bool terminal_has_input(void);

#endif
