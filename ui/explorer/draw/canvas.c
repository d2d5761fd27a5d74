#include "ui/explorer/draw/canvas.h"

#include <math.h>
#include <stdlib.h>

#define RUN_CELLS_MAX 256
#define GAP_CELLS_MAX 12 /* within a run */
#define BRAILLE_BLANK 0x2800

bool canvas_open(struct canvas *canvas, struct area area)
{
    canvas->area = area;
    canvas->cells = calloc((size_t)area.width * (size_t)area.height, sizeof *canvas->cells);
    return canvas->cells != NULL;
}

static struct canvas_cell *cell_of(const struct canvas *canvas, int column, int row)
{
    if (column < 0 || row < 0 || column >= canvas->area.width || row >= canvas->area.height)
        return NULL;
    return &canvas->cells[row * canvas->area.width + column];
}

struct canvas_cell *canvas_cell_at(const struct canvas *canvas, struct map_point point)
{
    /* Compared before they are converted, since a far point does not fit in an int. */
    if (point.x < 0 || point.x >= canvas->area.width * DOTS_ACROSS)
        return NULL;
    if (point.y < 0 || point.y >= canvas->area.height * DOTS_DOWN)
        return NULL;
    return cell_of(canvas, (int)point.x / DOTS_ACROSS, (int)point.y / DOTS_DOWN);
}

void canvas_dot(struct canvas *canvas, struct map_point point, unsigned style, const char *ascii)
{
    struct canvas_cell *cell = canvas_cell_at(canvas, point);
    if (!cell || cell->ink == INK_MARK || cell->ink == INK_LABEL)
        return;
    /* A cell has one style, so the dots of anything else go. */
    if (cell->ink != INK_LINE || cell->style != style)
        *cell = (struct canvas_cell){.ink = INK_LINE, .style = style, .is_kept = cell->is_kept};
    cell->dots |= braille_bit((int)point.x, (int)point.y);
    cell->text = glyph_has_unicode() ? NULL : ascii;
}

/* A part of a line, where 0 is its start and 1 its end. */
struct stretch {
    double first, last;
};

/* Narrows the stretch to where one coordinate is between 0 and `size`. */
static void clip(struct stretch *stretch, double start, double change, double size)
{
    if (change == 0)
        change = 1e-9; /* the line then meets both edges very far away */
    double at_zero = -start / change;
    double at_size = (size - start) / change;
    stretch->first = fmax(stretch->first, fmin(at_zero, at_size));
    stretch->last = fmin(stretch->last, fmax(at_zero, at_size));
}

static const char *ascii_for_direction(double right, double down)
{
    if (fabs(right) > 2 * fabs(down))
        return "-";
    if (fabs(down) > 2 * fabs(right))
        return "|";
    return right * down > 0 ? "\\" : "/";
}

void canvas_line(struct canvas *canvas, struct map_point from, struct map_point to, unsigned style)
{
    double right = to.x - from.x;
    double down = to.y - from.y;
    struct stretch seen = {.first = 0, .last = 1};
    clip(&seen, from.x, right, canvas->area.width * DOTS_ACROSS);
    clip(&seen, from.y, down, canvas->area.height * DOTS_DOWN);
    if (seen.first > seen.last)
        return;

    const char *ascii = ascii_for_direction(right, down);
    int steps = (int)((seen.last - seen.first) * fmax(fabs(right), fabs(down))) + 1;
    for (int i = 0; i <= steps; i++) {
        double along = seen.first + (seen.last - seen.first) * i / steps;
        struct map_point point = {.x = from.x + along * right, .y = from.y + along * down};
        canvas_dot(canvas, point, style, ascii);
    }
}

void canvas_mark(struct canvas *canvas, struct map_point point, unsigned style, const char *text)
{
    struct canvas_cell *cell = canvas_cell_at(canvas, point);
    if (!cell)
        return;
    *cell = (struct canvas_cell){
        .ink = INK_MARK, .style = style, .text = text, .is_kept = cell->is_kept};
}

void canvas_reserve(struct canvas *canvas, struct area cells)
{
    for (int row = cells.y; row < cells.y + cells.height; row++) {
        for (int column = cells.x; column < cells.x + cells.width; column++) {
            struct canvas_cell *cell = cell_of(canvas, column, row);
            if (cell)
                *cell = (struct canvas_cell){.is_kept = true};
        }
    }
}

/* One try at placing a label. */
struct spot {
    int column, row, width;
    bool may_cover_stars, may_cover_route;
};

static bool may_cover(const struct spot *spot, const struct canvas_cell *cell)
{
    if (!cell || cell->ink == INK_LABEL || cell->is_kept)
        return false;
    if (cell->ink == INK_MARK)
        return spot->may_cover_stars && !(cell->style & STYLE_BOLD);
    if (cell->ink == INK_LINE && cell->style == ROLE_ROUTE)
        return spot->may_cover_route;
    return true;
}

static bool try_label(struct canvas *canvas, const struct spot *spot, const struct label *label)
{
    for (int i = 0; i < spot->width; i++)
        if (!may_cover(spot, cell_of(canvas, spot->column + i, spot->row)))
            return false;

    struct pen pen = pen_in(canvas->area, spot->row);
    pen.x += spot->column;
    pen_format(&pen, label->style, " %s ", label->text);
    for (int i = 0; i < spot->width; i++)
        canvas->cells[spot->row * canvas->area.width + spot->column + i].ink = INK_LABEL;
    return true;
}

bool canvas_label(struct canvas *canvas, struct map_point point, struct label label,
                  enum label_need need)
{
    if (!canvas_cell_at(canvas, point))
        return false;
    int column = (int)point.x / DOTS_ACROSS;
    int row = (int)point.y / DOTS_DOWN;
    int width = glyph_text_width(label.text) + 2; /* with a space on each side */
    int centred = CLAMP(column - width / 2, 0, canvas->area.width - width);
    struct spot right = {.column = column + 1, .row = row, .width = width};
    struct spot left = {.column = column - width, .row = row, .width = width};
    struct spot below = {.column = centred, .row = row + 1, .width = width};
    struct spot above = {.column = centred, .row = row - 1, .width = width};

    if (need == LABEL_OF_AN_AREA) {
        struct spot on = {.column = centred, .row = row, .width = width};
        struct spot near[] = {on, below, above};
        for (size_t i = 0; i < COUNT_OF(near); i++)
            if (try_label(canvas, &near[i], &label))
                return true;
        return false;
    }
    bool important = need != LABEL_OPTIONAL;
    struct spot spots[] = {right, left, below, above};
    if (need == LABEL_OUTWARDS && column < canvas->area.width / 2) {
        spots[0] = left;
        spots[1] = right;
    }
    size_t count = important ? COUNT_OF(spots) : 2;
    for (size_t i = 0; i < count; i++) {
        spots[i].may_cover_stars = important;
        if (try_label(canvas, &spots[i], &label))
            return true;
    }
    for (size_t i = 0; important && i < count; i++) {
        spots[i].may_cover_route = true;
        if (try_label(canvas, &spots[i], &label))
            return true;
    }
    return false;
}

/* Without Unicode, dots are shown by a character that is about as dark. */
static wchar_t character_of(const struct canvas_cell *cell)
{
    static const char by_count[] = " ..::+*##";
    const char *text = cell->text;
    int width;
    if (text)
        return glyph_next(&text, text + strlen(text), &width);
    if (!glyph_has_unicode())
        return (unsigned char)by_count[__builtin_popcount(cell->dots)];
    return BRAILLE_BLANK + cell->dots;
}

static bool is_shown(const struct canvas_cell *cell)
{
    return cell->ink != INK_LABEL && (cell->text || cell->dots);
}

/* Shows a cell and those after it, up to a label or a long gap, and returns the column after them.
 * A short gap takes the style before it, which cannot be seen and saves the terminal a change. */
static int show_run(const struct canvas *canvas, int first, int row)
{
    const struct canvas_cell *cells = cell_of(canvas, first, row);
    struct symbol symbols[RUN_CELLS_MAX];
    int limit = MIN(canvas->area.width - first, RUN_CELLS_MAX);
    int count = 0;
    unsigned style = ROLE_PLAIN;
    for (int i = 0; i < limit && i - count <= GAP_CELLS_MAX && cells[i].ink != INK_LABEL; i++) {
        wchar_t character = L' ';
        if (is_shown(&cells[i])) {
            character = character_of(&cells[i]);
            style = cells[i].style;
            count = i + 1;
        }
        symbols[i] = (struct symbol){.character = character, .style = style};
    }
    struct pen pen = pen_in(canvas->area, row);
    pen.x += first;
    pen_symbols(&pen, symbols, count);
    return first + count;
}

void canvas_close(struct canvas *canvas)
{
    for (int row = 0; row < canvas->area.height; row++) {
        for (int column = 0; column < canvas->area.width;) {
            if (is_shown(cell_of(canvas, column, row)))
                column = show_run(canvas, column, row);
            else
                column++;
        }
    }
    free(canvas->cells);
    canvas->cells = NULL;
}
