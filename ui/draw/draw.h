/* Drawing the explorer. It only reads the state. */
#ifndef STARHOP_DRAW_H
#define STARHOP_DRAW_H

#include "src/base/number.h"
#include "ui/explorer/explorer.h"
#include "ui/terminal/paint.h"

void draw_explorer(const struct explorer *explorer);

/* Its parts. */
void draw_list(const struct explorer *explorer);
void draw_details(const struct explorer *explorer);
void draw_route(const struct explorer *explorer);
void draw_map(const struct explorer *explorer);
void draw_suggestions(const struct explorer *explorer);
void draw_picker(const struct explorer *explorer);
void draw_help(const struct explorer *explorer);

/* The class's code and its mark for scoopable or boost, in DRAW_CLASS_WIDTH columns. */
#define DRAW_CLASS_WIDTH 7
void draw_class(struct pen *pen, const struct place *place);
/* In exactly `width` columns. A procedural name that is too long loses the end of its sector, not
 * its code. */
void draw_name(struct pen *pen, unsigned style, const struct system *system, int width);
/* With as many decimals as are useful at its size. */
struct number_text draw_ly(double ly);

#endif
