/* How text looks: a colour chosen by the text's role, and attributes such as bold. */
#ifndef STARHOP_STYLE_H
#define STARHOP_STYLE_H

#include "src/galaxy/star_class.h"

/* Constant; colour on a terminal with 256; colour on one with 8; and the attributes to use when
 * there is no colour. The colour -1 is the terminal's own.
 * HAZE_1 to HAZE_8 are the map's shades, from the fewest stars to the most. */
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
    X(LANDMARK, 175, 5, 0) \
    X(REGION, 73, 6, STYLE_DIM) \
    X(BORDER, 30, 6, STYLE_DIM) \
    X(TRAIL, 71, 2, 0) \
    X(HAZE_1, 60, 4, STYLE_DIM) \
    X(HAZE_2, 61, 4, STYLE_DIM) \
    X(HAZE_3, 68, 4, STYLE_DIM) \
    X(HAZE_4, 111, 4, 0) \
    X(HAZE_5, 153, 7, 0) \
    X(HAZE_6, 223, 7, 0) \
    X(HAZE_7, 222, 3, STYLE_BOLD) \
    X(HAZE_8, 230, 3, STYLE_BOLD)

enum role {
#define X(constant, colour_256, colour_8, monochrome) ROLE_##constant,
    ROLES(X)
#undef X
        ROLE_COUNT
};

/* A style is an unsigned that holds a role and any of these flags. */
enum {
    STYLE_ROLE_MASK = 0xff,
    STYLE_BOLD = 1 << 8,
    STYLE_DIM = 1 << 9,
    STYLE_SELECTED = 1 << 10,
    STYLE_REVERSE = 1 << 11,
    STYLE_BRIGHT = 1 << 12, /* a lighter colour, or else bold */
};

_Static_assert((int)ROLE_COUNT <= (int)STYLE_ROLE_MASK, "a role fits below the flags");
_Static_assert(ROLE_PLAIN == 0, "flags without a role are plain, and so is curses' pair 0");
_Static_assert(ROLE_HAZE_8 == ROLE_HAZE_1 + 7, "a shade is found by adding to ROLE_HAZE_1");

enum role style_star_role(enum star_class star_class);

/* The rest is for this folder. Curses must have been started. */
void style_start(void);

/* A style as curses takes it. */
struct look {
    unsigned attributes;
    short pair;
};

struct look style_look(unsigned style);

#endif
