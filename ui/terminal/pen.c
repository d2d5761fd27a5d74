#include "ui/terminal/pen.h"

#include "src/base/bytes.h"

#define NCURSES_WIDECHAR 1
#define NCURSES_NOMACROS
#include <curses.h>

#define FORMATTED_SIZE_MAX 2048
#define SYMBOLS_AT_ONCE 64
#define HINT_GAP "  "

/* Draws whole characters at the cursor for as long as they end by column `limit`. */
static void draw_characters(struct pen *pen, const char *text, const char *end, int limit)
{
    while (text < end) {
        int width;
        wchar_t character = glyph_next(&text, end, &width);
        if (pen->x + width > limit)
            return;
        if (character < 0x80)
            addch((chtype)character); /* much faster than the call for wide characters */
        else
            addnwstr(&character, 1);
        pen->x += width;
    }
}

void pen_text(struct pen *pen, unsigned style, const char *text)
{
    int room = pen->end - pen->x;
    if (!*text || room <= 0 || move(pen->y, pen->x) == ERR)
        return;
    struct look look = style_look(style | pen->style);
    attr_set(look.attributes, look.pair, NULL);
    /* Text never has more columns than bytes, so most of it need not be measured. */
    size_t size = strlen(text);
    if (size <= (size_t)room || glyph_text_width(text) <= room) {
        draw_characters(pen, text, text + size, pen->end);
        return;
    }
    draw_characters(pen, text, text + size, pen->end - 1);
    pen_text(pen, style, glyph(GLYPH_ELLIPSIS));
}

void pen_format(struct pen *pen, unsigned style, const char *format, ...)
{
    char text[FORMATTED_SIZE_MAX];
    va_list args;
    va_start(args, format);
    vsnprintf(text, sizeof text, format, args);
    va_end(args);
    pen_text(pen, style, text);
}

/* Also ends the style of the last text, which curses would mix into the cell's. */
static cchar_t cell_of(wchar_t character, unsigned style)
{
    attr_set(A_NORMAL, 0, NULL);
    struct look look = style_look(style);
    cchar_t cell;
    setcchar(&cell, (wchar_t[]){character, L'\0'}, look.attributes, look.pair, NULL);
    return cell;
}

void pen_symbols(struct pen *pen, const struct symbol *symbols, int count)
{
    count = MIN(count, pen->end - pen->x);
    for (int first = 0; first < count; first += SYMBOLS_AT_ONCE) {
        cchar_t cells[SYMBOLS_AT_ONCE];
        int size = MIN(count - first, SYMBOLS_AT_ONCE);
        for (int i = 0; i < size; i++) {
            const struct symbol *symbol = &symbols[first + i];
            /* setcchar is slow, so it is called only for a new style. */
            if (i > 0 && symbol->style == symbol[-1].style)
                cells[i] = cells[i - 1];
            else
                cells[i] = cell_of(symbol->character, symbol->style | pen->style);
            cells[i].chars[0] = symbol->character;
        }
        mvadd_wchnstr(pen->y, pen->x, cells, size);
        pen->x += size;
    }
}

void pen_repeat(struct pen *pen, unsigned style, const char *text, int count)
{
    count = MIN(count, pen->end - pen->x);
    if (count <= 0)
        return;
    /* Curses draws a line of any one character, given as a cell that holds its own style. */
    int width;
    cchar_t cell = cell_of(glyph_next(&text, text + strlen(text), &width), style | pen->style);
    mvhline_set(pen->y, pen->x, &cell, count);
    pen->x += count;
}

void pen_cell(struct pen *pen, unsigned style, const char *text, int width)
{
    struct pen cell = *pen;
    cell.end = MIN(pen->end, pen->x + width);
    pen_text(&cell, style, text);
    pen_repeat(&cell, style, " ", width);
    pen->x = cell.x;
}

bool pen_right(struct pen *pen, unsigned style, const char *text)
{
    struct pen right = *pen;
    right.x = pen->end - glyph_text_width(text);
    if (right.x < pen->x)
        return false;
    pen->end = right.x;
    pen_text(&right, style, text);
    return true;
}

static void draw_hint(struct pen *pen, const char *hint, int size, const char *gap)
{
    int key_size = (int)strcspn(hint, " |");
    pen_format(pen, ROLE_ACCENT, "%.*s", key_size, hint);
    pen_format(pen, ROLE_DIM, "%.*s%s", size - key_size, hint + key_size, gap);
}

void pen_hints(struct pen *pen, const char *hints)
{
    const char *last_bar = strrchr(hints, '|');
    const char *last = last_bar ? last_bar + 1 : hints;
    int last_size = (int)strlen(last);
    /* Room stays free for the last hint, with the gap before it and one column after. */
    int limit = pen->end - (int)strlen(HINT_GAP) - last_size - 1;
    while (hints < last) {
        int size = (int)strcspn(hints, "|");
        if (pen->x + size <= limit)
            draw_hint(pen, hints, size, HINT_GAP);
        hints += size + 1;
    }
    draw_hint(pen, last, last_size, "");
}
