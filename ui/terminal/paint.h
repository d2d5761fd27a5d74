/* Drawing, in colours by role and with glyphs that fall back to ASCII. Text is clipped, and no
 * control character gets through. */
#ifndef STARHOP_PAINT_H
#define STARHOP_PAINT_H

#include "src/galaxy/star_class.h"
#include "ui/terminal/area.h"

/* Constant, colour of 256, colour of 8 (-1 for the terminal's own), and the look without colour. */
#define ROLES(X) \
    X(PLAIN, -1, -1, 0) \
    X(DIM, 245, -1, STYLE_DIM) \
    X(FRAME, 240, -1, STYLE_DIM) \
    X(ACCENT, 208, 3, STYLE_BOLD) \
    X(GOOD, 77, 2, 0) \
    X(WARNING, 214, 3, STYLE_BOLD) \
    X(BAD, 203, 1, STYLE_BOLD) \
    X(ROUTE, 44, 6, STYLE_BOLD) \
    X(TARGET, 213, 5, STYLE_BOLD) \
    X(RING, 65, 2, STYLE_DIM) \
    X(STAR_O, 69, 4, 0) \
    X(STAR_B, 111, 4, 0) \
    X(STAR_A, 153, 7, 0) \
    X(STAR_F, 229, 7, 0) \
    X(STAR_G, 221, 3, 0) \
    X(STAR_K, 215, 3, 0) \
    X(STAR_M, 174, 1, 0) \
    X(BROWN_DWARF, 139, 5, 0) \
    X(PROTO, 137, 3, 0) \
    X(CARBON, 167, 1, 0) \
    X(WHITE_DWARF, 159, 6, 0) \
    X(NEUTRON, 51, 6, 0) \
    X(BLACK_HOLE, 135, 5, 0) \
    X(WOLF_RAYET, 79, 2, 0) \
    X(HAZE_1, 60, 4, STYLE_DIM) \
    X(HAZE_2, 103, 4, 0) \
    X(HAZE_3, 180, 3, 0) \
    X(HAZE_4, 230, 7, STYLE_BOLD)

enum role {
#define X(constant, rich, basic, mono) ROLE_##constant,
    ROLES(X)
#undef X
        ROLE_COUNT
};

/* A style is a role with any of these. */
enum { STYLE_BOLD = 1 << 8, STYLE_DIM = 1 << 9, STYLE_SELECTED = 1 << 10, STYLE_REVERSE = 1 << 11 };

#define GLYPHS(X) \
    X(ELLIPSIS, "…", "~") \
    X(POINTER, "▸", ">") \
    X(DONE, "✔", "+") \
    X(FAILED, "✘", "x") \
    X(BAR_FULL, "█", "#") \
    X(BAR_EMPTY, "░", ".") \
    X(ACROSS, "─", "-") \
    X(DOWN, "│", "|") \
    X(TOP_LEFT, "╭", "+") \
    X(TOP_RIGHT, "╮", "+") \
    X(BOTTOM_LEFT, "╰", "+") \
    X(BOTTOM_RIGHT, "╯", "+") \
    X(SCALE_LEFT, "├", "|") \
    X(SCALE_RIGHT, "┤", "|") \
    X(THUMB, "┃", "#") \
    X(SCOOP, "▪", "s") \
    X(BOOST, "»", "b") \
    X(BOOKMARK, "★", "*") \
    X(STAR, "•", "o") \
    X(ABOVE, "▴", "^") \
    X(BELOW, "▾", "v") \
    X(SELECTION, "◆", "X") \
    X(STOP, "○", "O") \
    X(TARGET, "◎", "T") \
    X(SHIP, "▲", "A") \
    X(EAST, "→", ">") \
    X(NORTH_EAST, "↗", "/") \
    X(NORTH, "↑", "^") \
    X(NORTH_WEST, "↖", "\\") \
    X(WEST, "←", "<") \
    X(SOUTH_WEST, "↙", "/") \
    X(SOUTH, "↓", "v") \
    X(SOUTH_EAST, "↘", "\\")

enum glyph {
#define X(constant, utf8, ascii) GLYPH_##constant,
    GLYPHS(X)
#undef X
};

/* Writes along one row, from `x` up to `end`. `style` is added to all that it writes. */
struct pen {
    int x, y, end;
    unsigned style;
};

void paint_start(void);
bool paint_has_unicode(void);
const char *glyph(enum glyph glyph);
enum role paint_star_role(enum star_class star_class);
int paint_width(const char *text);

struct area paint_screen(void);
/* Begins a frame. If the terminal is too small it says so, and returns false. */
bool paint_begin(void);

void paint_finish(void);

static inline struct pen pen_in(struct area area, int row)
{
    return (struct pen){area.x, area.y + row, row < area.height ? area.x + area.width : 0, 0};
}
void pen_text(struct pen *pen, unsigned style, const char *text);
void pen_format(struct pen *pen, unsigned style, const char *format, ...) PRINTF_LIKE(3, 4);
/* Exactly `width` columns. */
void pen_cell(struct pen *pen, unsigned style, const char *text, int width);
/* `text` is one character, one column wide. */
void pen_repeat(struct pen *pen, unsigned style, const char *text, int count);
/* Writes at the pen's end, and takes that room from it; nothing if it does not fit. */
bool pen_right(struct pen *pen, unsigned style, const char *text);
/* From "key meaning|key meaning|...", as many as fit, but always the last. */
void pen_hints(struct pen *pen, const char *hints);

/* Draws the open input line, scrolled to its cursor. */
void pen_input(struct pen *pen);

/* Clears the area and frames it. Returns the inside. */
struct area paint_box(struct area area, const char *title);
/* Wraps at spaces. Returns the rows that it needs, which may be more than the area has. */
int paint_paragraph(struct area area, unsigned style, const char *text);

#endif
