/* What the wizard's screens have in common. */
#ifndef STARHOP_PAGE_H
#define STARHOP_PAGE_H

#include "ui/terminal/paint.h"
#include "ui/terminal/terminal.h"

/* Begins a frame with a title and key hints, and gives the room between them. False if there is
 * none. */
bool page_begin(const char *title, const char *hints, struct area *body);
/* Writes a paragraph and takes its rows, and `gap` more, from the top of `body`. */
void page_say(struct area *body, unsigned style, const char *text, int gap);
/* Takes one row. */
struct pen page_row(struct area *body);
/* Esc, q or Ctrl-C, or the end of the terminal. */
bool page_is_leaving(const struct event *event);

#endif
