/* The core of the galaxy is thousands of times as dense as its arms, and a dot is only on or off.
 * So this works as a photographer would. Each dot gets a level from 0 to 1, by the logarithm of its
 * density and by its rank among the others. A dot that is denser than its surroundings is then
 * brightened, which brings out arms, travelled lanes and lone stars. Last, dithering lights a share
 * of the dots that follows the brightness. */
#include "ui/explorer/state/haze.h"

#define STEPS_PER_DOUBLING 8
#define STEP_COUNT 2048                       /* for all 256 exponents of a float */
#define STEPS_SHOWN (13 * STEPS_PER_DOUBLING) /* below the densest dot */
#define THINNEST 0.05F                        /* systems at a dot; less is the edge of a cloud */

#define RANK_SHARE 0.3F               /* of a level */
#define BRIGHTNESS_PER_DOUBLING 0.34F /* over the surroundings */
#define DIMMED_MIN 0.4F       /* of its brightness stays with a dot beside something denser */
#define SURROUNDING_COLUMNS 6 /* to each side */
#define SURROUNDING_ROWS 3
#define LANES 4

/* A logarithm, from the float's exponent and the first three bits of its fraction. */
static inline int step_of(float systems)
{
    uint32_t bits;
    memcpy(&bits, &systems, sizeof bits);
    return (int)(bits >> 20) % STEP_COUNT;
}

/* Neighbouring dots often share a step, and each count would wait for the one before. So the dots
 * take turns between several counts. The number of dots is a multiple of eight. */
static void count_steps(const struct density *density, uint32_t dots[STEP_COUNT])
{
    uint32_t lanes[STEP_COUNT][LANES] = {0};
    const float *systems = density->systems.items;
    for (int i = density->width * density->height; i > 0; i -= LANES, systems += LANES) {
#pragma GCC unroll 4
        for (int lane = 0; lane < LANES; lane++)
            lanes[step_of(systems[lane])][lane]++;
    }
    for (int step = 0; step < STEP_COUNT; step++)
        dots[step] = lanes[step][0] + lanes[step][1] + lanes[step][2] + lanes[step][3];
}

static void choose_levels(const struct density *density, float levels[STEP_COUNT])
{
    uint32_t dots[STEP_COUNT];
    count_steps(density, dots);
    int thinnest = step_of(THINNEST);
    int densest = STEP_COUNT - 1;
    while (densest > thinnest + 1 && !dots[densest])
        densest--;
    thinnest = MAX(thinnest, densest - STEPS_SHOWN);

    uint32_t total = 1;
    for (int step = thinnest; step <= densest; step++)
        total += dots[step];
    uint32_t thinner = 0;
    memset(levels, 0, STEP_COUNT * sizeof *levels);
    for (int step = thinnest; step <= densest; step++) {
        float by_density = (float)(step - thinnest) / (float)(densest - thinnest);
        float by_rank = (float)thinner / (float)total;
        levels[step] = by_density + (by_rank - by_density) * RANK_SHARE;
        thinner += dots[step];
    }
}

static void make_sums(double *sums, const struct density *density, int columns, int rows)
{
    ptrdiff_t stride = columns + 1;
    memset(sums, 0, (size_t)stride * sizeof *sums);
    for (int row = 0; row < rows; row++) {
        const float *dots = density->systems.items + (ptrdiff_t)row * DOTS_DOWN * density->width;
        double *below = sums + (row + 1) * stride;
        double in_row = 0;
        below[0] = 0;
        for (int column = 0; column < columns; column++, dots += DOTS_ACROSS) {
            float in_cell = 0;
#pragma GCC unroll 4
            for (ptrdiff_t y = 0; y < DOTS_DOWN; y++)
                in_cell += dots[y * density->width] + dots[y * density->width + 1];
            in_row += in_cell;
            below[column + 1] = below[column + 1 - stride] + in_row;
        }
    }
}

/* What shading a cell needs. */
struct exposure {
    const struct density *density;
    const double *sums;
    int columns, rows;
    float levels[STEP_COUNT];
    float brightness[STEP_COUNT]; /* of a dot that is as dense as its surroundings */
};

/* The mean systems at a dot, in the cells that surround one. */
static inline float mean_around(const struct exposure *exposure, int column, int row)
{
    int left = MAX(column - SURROUNDING_COLUMNS, 0);
    int right = MIN(column + SURROUNDING_COLUMNS + 1, exposure->columns);
    int top = MAX(row - SURROUNDING_ROWS, 0);
    int bottom = MIN(row + SURROUNDING_ROWS + 1, exposure->rows);
    const double *above = exposure->sums + (ptrdiff_t)top * (exposure->columns + 1);
    const double *below = exposure->sums + (ptrdiff_t)bottom * (exposure->columns + 1);
    double systems = (below[right] - above[right]) - (below[left] - above[left]);
    return (float)MAX(systems, 0) /
           (float)((right - left) * (bottom - top) * DOTS_ACROSS * DOTS_DOWN);
}

/* The brightness from which a dot is lit, between 0 and 1. It steps by 1/p across and 1/p^2 down,
 * where p is the plastic number, which spreads the lit dots evenly at every brightness. A little
 * noise breaks up the rows that they would form. */
static inline float threshold_at(int x, int y)
{
    uint32_t even = (uint32_t)x * 0xc13fa9a9U + (uint32_t)y * 0x91e10da5U;
    uint32_t noise = (even ^ even >> 15) * 0x2c1b3c6dU;
    return (float)(int32_t)((even + (noise >> 3)) >> 8) * 0x1p-24F;
}

static struct haze_cell shade_cell(const struct exposure *exposure, int column, int row)
{
    ptrdiff_t width = exposure->density->width;
    int left = column * DOTS_ACROSS;
    int top = row * DOTS_DOWN;
    const float *dots = exposure->density->systems.items + top * width + left;
    float densest = 0;
#pragma GCC unroll 8
    for (int i = 0; i < DOTS_ACROSS * DOTS_DOWN; i++)
        densest = MAX(densest, dots[i / DOTS_ACROSS * width + i % DOTS_ACROSS]);
    struct haze_cell cell = {0};
    if (densest < THINNEST)
        return cell;

    int around = step_of(mean_around(exposure, column, row));
#pragma GCC unroll 8
    for (int i = 0; i < DOTS_ACROSS * DOTS_DOWN; i++) {
        int x = i % DOTS_ACROSS;
        int y = i / DOTS_ACROSS;
        float systems = dots[y * width + x];
        int step = step_of(systems);
        float plain = exposure->brightness[step];
        float lift = (float)(step - around) * (BRIGHTNESS_PER_DOUBLING / STEPS_PER_DOUBLING);
        float brightness = MAX(plain + lift, plain * DIMMED_MIN);
        bool is_lit = (systems >= THINNEST) & (brightness > threshold_at(left + x, top + y));
        cell.dots |= (uint8_t)(is_lit * braille_bit(x, y));
    }
    float highest = exposure->levels[step_of(densest)];
    cell.shade = (uint8_t)MIN(highest * (0.5F + 0.6F * highest) * HAZE_SHADES, HAZE_SHADES - 1);
    return cell;
}

bool haze_make(struct haze *haze, const struct density *density)
{
    struct exposure exposure = {
        .density = density,
        .columns = density->width / DOTS_ACROSS,
        .rows = density->height / DOTS_DOWN,
    };
    size_t corners = (size_t)(exposure.columns + 1) * (size_t)(exposure.rows + 1);
    if (!vector_reserve(&haze->cells, corners) || !vector_reserve(&haze->sums, corners))
        return false;
    make_sums(haze->sums.items, density, exposure.columns, exposure.rows);
    exposure.sums = haze->sums.items;
    choose_levels(density, exposure.levels);
    for (int step = 0; step < STEP_COUNT; step++) {
        float level = exposure.levels[step];
        exposure.brightness[step] = level * (0.35F + 0.8F * level); /* thin parts stay dark */
    }
    struct haze_cell *cell = haze->cells.items;
    for (int row = 0; row < exposure.rows; row++)
        for (int column = 0; column < exposure.columns; column++)
            *cell++ = shade_cell(&exposure, column, row);
    return true;
}

void haze_free(struct haze *haze)
{
    vector_free(&haze->cells);
    vector_free(&haze->sums);
}
