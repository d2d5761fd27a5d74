/* Writes text along one row of the screen. What does not fit is cut off, and no control character
 * gets through. */
#ifndef STARHOP_PEN_H
#define STARHOP_PEN_H

#include "ui/terminal/area.h"
#include "ui/terminal/glyph.h"
#include "ui/terminal/style.h"

/* It writes at `x`, which then moves on, and never at `end` or beyond. */
struct pen {
    int x, y, end;
    unsigned style; /* flags that are added to the style of all that it writes */
};

/* A pen at the start of one of the area's rows. Below the area it writes nothing. */
static inline struct pen pen_in(struct area area, int row)
{
    int end = row < area.height ? area.x + area.width : 0;
    return (struct pen){.x = area.x, .y = area.y + row, .end = end};
}

/* Text that is cut off ends in an ellipsis. */
void pen_text(struct pen *pen, unsigned style, const char *text);
void pen_format(struct pen *pen, unsigned style, const char *format, ...) PRINTF_LIKE(3, 4);
/* Pads or cuts the text to exactly `width` columns. */
void pen_cell(struct pen *pen, unsigned style, const char *text, int width);
/* `text` is one character, one column wide. */
void pen_repeat(struct pen *pen, unsigned style, const char *text, int count);

/* A character that is one column wide, and no control character. */
struct symbol {
    wchar_t character;
    unsigned style;
};

/* Much quicker than writing them as text. */
void pen_symbols(struct pen *pen, const struct symbol *symbols, int count);

/* Writes against the right edge, and moves the pen's end to before the text. If it does not fit,
 * it writes nothing and returns false. */
bool pen_right(struct pen *pen, unsigned style, const char *text);
/* Writes key hints from a text such as "enter choose|esc back", where each hint's first word is
 * the key. Hints that do not fit are left out, but never the last. */
void pen_hints(struct pen *pen, const char *hints);

#endif
