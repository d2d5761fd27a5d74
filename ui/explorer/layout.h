/* Where each part of the explorer goes. A part that is not shown has no height. */
#ifndef STARHOP_LAYOUT_H
#define STARHOP_LAYOUT_H

#include "ui/terminal/area.h"

#include <stddef.h>

#define LAYOUT_WIDE 96 /* columns from which list and map stand side by side */

struct layout {
    struct area header, prompt, list, map, details, route, footer;
    struct area rows, chart, legs; /* the insides of list, map and route */
};

struct layout layout_make(int columns, int rows, bool map_forward, size_t stops,
                          bool route_focused);

#endif
