/* A rectangle of character cells. */
#ifndef STARHOP_AREA_H
#define STARHOP_AREA_H

#include <stdbool.h>

struct area {
    int x, y, width, height;
};

static inline bool area_holds(struct area area, int x, int y)
{
    return x >= area.x && x < area.x + area.width && y >= area.y && y < area.y + area.height;
}

#endif
