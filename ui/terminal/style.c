#include "ui/terminal/style.h"

#define NCURSES_NOMACROS
#include <curses.h>
#include <stdlib.h>

#define OWN_COLOUR (-1)         /* the terminal's default */
#define SELECTED_BACKGROUND 237 /* dark grey */
#define SELECTED_PLAIN 255      /* white, since the terminal's own colour may be dark too */
#define FIRST_OF_CUBE 16
#define FIRST_GREY 232
#define DIRECT_COLOURS (1 << 24)

static const struct {
    short colour_256, colour_8;
    unsigned monochrome;
} roles[ROLE_COUNT] = {
#define X(constant, colour_256, colour_8, monochrome) {colour_256, colour_8, monochrome},
    ROLES(X)
#undef X
};

static enum { PALETTE_NONE, PALETTE_8, PALETTE_256 } palette;

/* With 256 colours a role has a pair for each of these. A change of colour is half as long to send
 * as a change of attributes, after which the colour must be sent again. */
enum variant { VARIANT_USUAL, VARIANT_SELECTED, VARIANT_DARKER, VARIANT_LIGHTER, VARIANT_COUNT };

/* A role's usual pair has the role's own number. */
static short pair_of(int role, enum variant variant)
{
    return (short)(variant * ROLE_COUNT + role);
}

static const int cube_levels[] = {0, 95, 135, 175, 215, 255};

/* The 0xRRGGBB of an entry of xterm's palette from 16 on: a cube of 6 x 6 x 6, then 24 greys. */
static int rgb_of(int entry)
{
    if (entry >= FIRST_GREY)
        return (8 + 10 * (entry - FIRST_GREY)) * 0x010101;
    int cube = entry - FIRST_OF_CUBE;
    return cube_levels[cube / 36] << 16 | cube_levels[cube / 6 % 6] << 8 | cube_levels[cube % 6];
}

static int nearest_level(int value)
{
    int level = 0;
    while (level < 5 && 2 * value > cube_levels[level] + cube_levels[level + 1])
        level++;
    return level;
}

/* The entry that is about a third of the way from this one to black (0) or to white (255). */
static int entry_towards(int entry, int limit)
{
    int rgb = rgb_of(entry);
    int parts[3] = {rgb >> 16, rgb >> 8 & 0xff, rgb & 0xff};
    int cube = 0;
    for (int i = 0; i < 3; i++) {
        parts[i] += (limit - parts[i]) / 3;
        cube = cube * 6 + nearest_level(parts[i]);
    }
    return entry >= FIRST_GREY ? FIRST_GREY + (parts[0] - 3) / 10 : FIRST_OF_CUBE + cube;
}

/* A direct-colour terminal has no palette, and takes a colour's number for its 0xRRGGBB. */
static int colour_number(int entry)
{
    return COLORS >= DIRECT_COLOURS && entry >= FIRST_OF_CUBE ? rgb_of(entry) : entry;
}

static void define_pair(int pair, int foreground, int background)
{
    init_extended_pair(pair, colour_number(foreground), colour_number(background));
}

static void define_256_colours(void)
{
    define_pair(pair_of(ROLE_PLAIN, VARIANT_SELECTED), SELECTED_PLAIN, SELECTED_BACKGROUND);
    for (int role = ROLE_PLAIN + 1; role < ROLE_COUNT; role++) {
        int colour = roles[role].colour_256;
        define_pair(role, colour, OWN_COLOUR);
        define_pair(pair_of(role, VARIANT_SELECTED), colour, SELECTED_BACKGROUND);
        define_pair(pair_of(role, VARIANT_DARKER), entry_towards(colour, 0), OWN_COLOUR);
        define_pair(pair_of(role, VARIANT_LIGHTER), entry_towards(colour, 255), OWN_COLOUR);
    }
}

static void define_8_colours(void)
{
    for (int role = ROLE_PLAIN + 1; role < ROLE_COUNT; role++)
        init_pair((short)role, roles[role].colour_8, OWN_COLOUR);
}

void style_start(void)
{
    const char *no_colour = getenv("NO_COLOR");
    palette = PALETTE_NONE;
    if ((no_colour && *no_colour) || !has_colors() || start_color() != OK)
        return;
    use_default_colors();
    if (COLORS >= 256 && COLOR_PAIRS > VARIANT_COUNT * ROLE_COUNT) {
        palette = PALETTE_256;
        define_256_colours();
    } else {
        palette = PALETTE_8;
        define_8_colours();
    }
}

static attr_t attributes_of(unsigned style)
{
    attr_t attributes = A_NORMAL;
    if (style & (STYLE_BOLD | STYLE_BRIGHT))
        attributes = A_BOLD;
    else if (style & STYLE_DIM)
        attributes = A_DIM;
    if (style & STYLE_REVERSE)
        attributes |= A_REVERSE;
    return attributes;
}

static struct look look_in_256_colours(unsigned style)
{
    int role = (int)(style & STYLE_ROLE_MASK);
    unsigned flags = style & ~STYLE_ROLE_MASK;
    if (role != ROLE_PLAIN && flags == STYLE_DIM)
        return (struct look){A_NORMAL, pair_of(role, VARIANT_DARKER)};
    if (role != ROLE_PLAIN && flags == STYLE_BRIGHT)
        return (struct look){A_NORMAL, pair_of(role, VARIANT_LIGHTER)};
    return (struct look){attributes_of(style),
                         pair_of(role, style & STYLE_SELECTED ? VARIANT_SELECTED : VARIANT_USUAL)};
}

struct look style_look(unsigned style)
{
    short role = (short)(style & STYLE_ROLE_MASK);
    if (palette == PALETTE_256)
        return look_in_256_colours(style);
    if (style & STYLE_SELECTED)
        return (struct look){A_REVERSE, ROLE_PLAIN};
    if (palette == PALETTE_NONE)
        return (struct look){attributes_of(style | roles[role].monochrome), ROLE_PLAIN};
    if (roles[role].colour_8 == OWN_COLOUR)
        return (struct look){attributes_of(style | roles[role].monochrome), role};
    return (struct look){attributes_of(style), role};
}

/* The code of a main-sequence star or a giant begins with its spectral type. */
static enum role role_of_spectral_type(char type)
{
    switch (type) {
    case 'O':
        return ROLE_STAR_O;
    case 'B':
        return ROLE_STAR_B;
    case 'A':
        return ROLE_STAR_A;
    case 'F':
        return ROLE_STAR_F;
    case 'G':
        return ROLE_STAR_G;
    case 'K':
        return ROLE_STAR_K;
    default:
        return ROLE_STAR_M;
    }
}

enum role style_star_role(enum star_class star_class)
{
    static const enum role by_family[FAMILY_COUNT] = {
        [FAMILY_NEUTRON] = ROLE_NEUTRON,       [FAMILY_WHITE_DWARF] = ROLE_WHITE_DWARF,
        [FAMILY_BLACK_HOLE] = ROLE_BLACK_HOLE, [FAMILY_BROWN_DWARF] = ROLE_BROWN_DWARF,
        [FAMILY_PROTO] = ROLE_PROTO,           [FAMILY_CARBON] = ROLE_CARBON,
        [FAMILY_WOLF_RAYET] = ROLE_WOLF_RAYET, [FAMILY_PLANET] = ROLE_DIM,
        [FAMILY_UNKNOWN] = ROLE_DIM,
    };
    const struct star_class_info *info = &star_classes[star_class];
    if (info->family == FAMILY_MAIN_SEQUENCE || info->family == FAMILY_GIANT)
        return role_of_spectral_type(info->code[0]);
    return by_family[info->family];
}
