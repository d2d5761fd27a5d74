#include "ui/draw/canvas.h"

#include <math.h>
#include <stdlib.h>

bool canvas_open(struct canvas *canvas, struct area area)
{
    *canvas = (struct canvas){
        area, calloc((size_t)area.width * (size_t)area.height, sizeof *canvas->cells)};
    return canvas->cells != NULL;
}

struct canvas_cell *canvas_cell(const struct canvas *canvas, int column, int row)
{
    return area_holds((struct area){0, 0, canvas->area.width, canvas->area.height}, column, row)
               ? &canvas->cells[row * canvas->area.width + column]
               : NULL;
}

struct canvas_cell *canvas_cell_at(const struct canvas *canvas, struct chart_point point)
{
    return point.x < 0 || point.y < 0 || point.x > INT16_MAX || point.y > INT16_MAX
               ? NULL
               : canvas_cell(canvas, (int)point.x / 2, (int)point.y / 4);
}

void canvas_dot(struct canvas *canvas, struct chart_point point, unsigned style, const char *ascii)
{
    struct canvas_cell *cell = canvas_cell_at(canvas, point);
    if (!cell || cell->ink > INK_LINE)
        return;
    uint8_t dots = cell->ink == INK_LINE && cell->style == style ? cell->dots : 0;
    *cell = (struct canvas_cell){INK_LINE, dots | chart_dot((int)point.x, (int)point.y),
                                 paint_has_unicode() ? NULL : ascii, style};
}

/* Narrows the part of a line, from 0 to 1, to where one coordinate is between 0 and `size`. */
static void clip(double start, double change, double size, double *from, double *to)
{
    double a = -start / (change == 0 ? 1e-9 : change),
           b = (size - start) / (change == 0 ? 1e-9 : change);
    *from = fmax(*from, fmin(a, b));
    *to = fmin(*to, fmax(a, b));
}

void canvas_line(struct canvas *canvas, struct chart_point from, struct chart_point to,
                 unsigned style)
{
    double dx = to.x - from.x, dy = to.y - from.y, first = 0, last = 1;
    const char *ascii = fabs(dx) > 2 * fabs(dy)   ? "-"
                        : fabs(dy) > 2 * fabs(dx) ? "|"
                        : dx * dy > 0             ? "\\"
                                                  : "/";
    clip(from.x, dx, 2 * canvas->area.width, &first, &last);
    clip(from.y, dy, 4 * canvas->area.height, &first, &last);
    if (first > last)
        return;
    int steps = (int)((last - first) * fmax(fabs(dx), fabs(dy))) + 1;
    for (int i = 0; i <= steps; i++) {
        double along = first + (last - first) * i / steps;
        canvas_dot(canvas, (struct chart_point){from.x + along * dx, from.y + along * dy, 0}, style,
                   ascii);
    }
}

void canvas_mark(struct canvas *canvas, struct chart_point point, unsigned style, const char *text)
{
    struct canvas_cell *cell = canvas_cell_at(canvas, point);
    if (cell)
        *cell = (struct canvas_cell){INK_MARK, 0, text, style};
}

/* The route and what is bold matter more than other stars and the ring. */
static bool is_free(const struct canvas *canvas, int column, int row, int width, bool over_stars,
                    bool over_route)
{
    for (int i = 0; i < width; i++) {
        const struct canvas_cell *cell = canvas_cell(canvas, column + i, row);
        if (!cell || cell->ink == INK_LABEL ||
            (cell->ink == INK_MARK && (!over_stars || (cell->style & STYLE_BOLD))) ||
            (cell->ink == INK_LINE && cell->style == ROLE_ROUTE && !over_route))
            return false;
    }
    return true;
}

bool canvas_label(struct canvas *canvas, struct chart_point point, unsigned style, const char *text,
                  bool insist)
{
    if (!canvas_cell_at(canvas, point))
        return false;
    int column = (int)point.x / 2, row = (int)point.y / 4, width = paint_width(text) + 2;
    int centred = CLAMP(column - width / 2, 0, canvas->area.width - width);
    const int places[][2] = {
        {column + 1, row}, {column - width, row}, {centred, row + 1}, {centred, row - 1}};
    for (size_t tried = 0; tried < (insist ? 2 * COUNT_OF(places) : 2); tried++) {
        size_t i = tried % COUNT_OF(places);
        if (!is_free(canvas, places[i][0], places[i][1], width, insist, tried != i))
            continue;
        struct pen pen = pen_in(canvas->area, places[i][1]);
        pen.x += places[i][0];
        pen_format(&pen, style, " %s ", text);
        for (int at = 0; at < width; at++)
            canvas->cells[places[i][1] * canvas->area.width + places[i][0] + at].ink = INK_LABEL;
        return true;
    }
    return false;
}

void canvas_close(struct canvas *canvas)
{
    for (int i = 0; i < canvas->area.width * canvas->area.height; i++) {
        const struct canvas_cell *cell = &canvas->cells[i];
        if (cell->ink == INK_LABEL || (!cell->text && !cell->dots))
            continue;
        char dots[] = {(char)0xe2, (char)(0xa0 | cell->dots >> 6), (char)(0x80 | (cell->dots & 63)),
                       '\0'};
        if (!paint_has_unicode())
            memcpy(dots, (char[]){" ..::+*##"[__builtin_popcount(cell->dots)], '\0'}, 2);
        struct pen pen = pen_in(canvas->area, i / canvas->area.width);
        pen.x += i % canvas->area.width;
        pen_text(&pen, cell->style, cell->text ? cell->text : dots);
    }
    free(canvas->cells);
}
