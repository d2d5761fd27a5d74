/* A cloud is drawn as a tent: highest at its box's middle, and falling evenly to nothing a box's
 * width away, so that the tents of neighbouring boxes add up to a smooth slope.
 *
 * A tent bends at only three places in each direction. So only those nine second differences are
 * written, whatever its size, and summing the whole map twice each way turns them all into tents
 * at once. The sums are of integers, which cancel exactly beyond a tent's edge. */
#include "ui/explorer/state/density.h"

#include <math.h>

#define TENT_REACH_MAX 32           /* dots from its middle to an edge */
#define MARGIN (2 * TENT_REACH_MAX) /* dots to the left and above, for tents that begin there */
#define ONE_SYSTEM 0x1p26           /* in `changes` */

static int changes_width(const struct density *density)
{
    return density->width + MARGIN + 1;
}

bool density_clear(struct density *density, int columns, int rows)
{
    density->width = columns * DOTS_ACROSS;
    density->height = rows * DOTS_DOWN;
    density->waiting_count = 0;
    size_t dots = (size_t)density->width * (size_t)density->height;
    /* After the spare row come two for the running sums down each column. */
    size_t changes = (size_t)changes_width(density) * (size_t)(density->height + MARGIN + 3);
    if (!vector_reserve(&density->systems, dots) || !vector_reserve(&density->changes, changes))
        return false;
    memset(density->systems.items, 0, dots * sizeof *density->systems.items);
    memset(density->changes.items, 0, changes * sizeof *density->changes.items);
    return true;
}

/* Of the tent for a box, in dots along a direction of the screen. */
static inline int tent_reach(const struct transform *transform, const struct box *box,
                             const struct vector3 *direction)
{
    double squared = 0;
#pragma GCC unroll 3
    for (int i = 0; i < 3; i++) {
        double side = (box->high.axis[i] - box->low.axis[i]) * direction->axis[i];
        squared += side * side;
    }
    double dots = sqrtf((float)squared) * transform->dots_per_unit + 1;
    return (int)MIN(dots, TENT_REACH_MAX);
}

/* Tents are written in batches. One by one, each write would wait for a square root and a division,
 * and hold up the reading of the next cloud. */
static void write_waiting(struct density *density)
{
    static const int bends[] = {1, -2, 1};
    int width = changes_width(density);
    int height = density->height + MARGIN;
    uint64_t *changes = density->changes.items;
    for (unsigned n = 0; n < density->waiting_count; n++) {
        const struct tent tent = density->waiting[n];
        /* What falls beyond the right or the bottom goes to a spare column or row. */
#pragma GCC unroll 3
        for (int j = 0; j < 3; j++) {
            int y = MIN(tent.top + j * tent.down, height);
#pragma GCC unroll 3
            for (int i = 0; i < 3; i++) {
                int x = MIN(tent.left + i * tent.across, width - 1);
                changes[y * width + x] += (uint64_t)(tent.step * bends[i] * bends[j]);
            }
        }
    }
    density->waiting_count = 0;
}

void density_add_cloud(struct density *density, const struct transform *transform,
                       const struct box *box, double systems)
{
    struct map_point middle = transform_vector(transform, box_middle(box));
    if (fabs(middle.height - transform->at_middle.height) > transform->span)
        return;
    int across = tent_reach(transform, box, &transform->axes.right);
    int down = tent_reach(transform, box, &transform->axes.up);
    double left = middle.x + MARGIN - across + 1;
    double top = middle.y + MARGIN - down + 1;
    if (left < 0 || top < 0 || left >= changes_width(density) || top >= density->height + MARGIN)
        return;

    density->waiting[density->waiting_count++] = (struct tent){
        .left = (int)left,
        .top = (int)top,
        .across = across,
        .down = down,
        .step = (int64_t)(systems * ONE_SYSTEM / (across * across * down * down)),
    };
    if (density->waiting_count == TENTS_WAITING_MAX)
        write_waiting(density);
}

void density_finish(struct density *density)
{
    write_waiting(density);
    ptrdiff_t width = changes_width(density);
    uint64_t *slopes = density->changes.items + width * (density->height + MARGIN + 1);
    uint64_t *heights = slopes + width;
    for (int y = 0; y < density->height + MARGIN; y++) {
        const uint64_t *changes = density->changes.items + y * width;
        uint64_t slope = 0;
        uint64_t height = 0;
        for (int x = 0; x < width; x++) {
            slope += changes[x];
            height += slope;
            slopes[x] += height;
            heights[x] += slopes[x];
        }
        if (y < MARGIN)
            continue;
        float *systems = density->systems.items + (ptrdiff_t)(y - MARGIN) * density->width;
        for (int x = 0; x < density->width; x++)
            systems[x] += (float)(int64_t)heights[x + MARGIN] * (float)(1 / ONE_SYSTEM);
    }
}

void density_free(struct density *density)
{
    vector_free(&density->systems);
    vector_free(&density->changes);
}
