/* Character cells that are drawn on in braille dots, marks and labels before they are shown. */
#ifndef STARHOP_CANVAS_H
#define STARHOP_CANVAS_H

#include "ui/explorer/chart.h"
#include "ui/terminal/paint.h"

/* What a cell shows, from the least important up. */
enum ink { INK_NONE, INK_STARS, INK_LINE, INK_LABEL, INK_MARK };

struct canvas {
    struct area area;
    struct canvas_cell {
        enum ink ink;
        uint8_t dots;
        const char *text; /* in place of the dots */
        unsigned style;
    } * cells;
};

bool canvas_open(struct canvas *canvas, struct area area);
/* NULL outside. */
struct canvas_cell *canvas_cell(const struct canvas *canvas, int column, int row);
struct canvas_cell *canvas_cell_at(const struct canvas *canvas, struct chart_point point);
/* `ascii` stands for the line where there is no braille. */
void canvas_dot(struct canvas *canvas, struct chart_point point, unsigned style, const char *ascii);
void canvas_line(struct canvas *canvas, struct chart_point from, struct chart_point to,
                 unsigned style);
void canvas_mark(struct canvas *canvas, struct chart_point point, unsigned style, const char *text);
/* Writes to the screen at once, beside the point, if it covers no mark or other label. With
 * `insist` it may cover marks. */
bool canvas_label(struct canvas *canvas, struct chart_point point, unsigned style, const char *text,
                  bool insist);
/* Shows all but the labels, and frees the canvas. */
void canvas_close(struct canvas *canvas);

#endif
