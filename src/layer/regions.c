#include "src/layer/regions.h"

#include "src/base/text.h"
#include "src/galaxy/boxel.h"
#include "src/layer/layer.h"
#include "src/layer/regions_format.h"

/* 4,096 ly are 83 cells. */
#define SCALE_UNITS ((int64_t)4096 * UNITS_PER_LY)
#define SCALE_CELLS 83
/* How far below and above its position a system's boxel may begin, for the two to fit. A few
 * hand-placed systems lie just outside their boxels. */
#define CORNER_BELOW_MAX (BOXEL_UNITS * BOXELS_PER_SECTOR)
#define CORNER_ABOVE_MAX (BOXEL_UNITS * 16)

struct region {
    struct condition condition; /* whose context is this struct */
    const struct region_map *map;
    unsigned number;
    int first_row, last_row; /* that have any of it; the first is greater if none does */
    int first_column, last_column;
};

struct region_map {
    unsigned count;
    struct region regions[REGIONS_MAX + 1];
    const uint8_t *rows, *runs;
    struct layer layer; /* that those lie in, if this opened one */
    uint8_t entries[];  /* a copy, whose names are sure to end */
};

/* -1 before the first cell, and REGION_CELLS after the last. */
static int cell_of(int64_t units)
{
    return units < 0 ? -1 : (int)MIN(units * SCALE_CELLS / SCALE_UNITS, REGION_CELLS);
}

static struct position corner_of_cell(int x, int z)
{
    return (struct position){{(int32_t)(x * SCALE_UNITS / SCALE_CELLS),
                              -position_corner[1] * UNITS_PER_LY,
                              (int32_t)(z * SCALE_UNITS / SCALE_CELLS)}};
}

static uint32_t first_run(const struct region_map *map, int z)
{
    return load32(map->rows + (size_t)z * sizeof(uint32_t));
}

static int run_end(const struct region_map *map, uint32_t run)
{
    return load16(map->runs + (size_t)run * REGION_RUN_SIZE);
}

static unsigned run_region(const struct region_map *map, uint32_t run)
{
    return load16(map->runs + (size_t)run * REGION_RUN_SIZE + REGION_RUN_REGION_AT);
}

/* A row has about ten runs, and its last ends at REGION_CELLS. */
static uint32_t run_at(const struct region_map *map, int x, int z)
{
    uint32_t run = first_run(map, z);
    while (run_end(map, run) <= x)
        run++;
    return run;
}

static unsigned region_of_cell(const struct region_map *map, int x, int z)
{
    if (x < 0 || x >= REGION_CELLS || z < 0 || z >= REGION_CELLS)
        return 0;
    return run_region(map, run_at(map, x, z));
}

unsigned region_at(const struct region_map *map, struct position position)
{
    return region_of_cell(map, cell_of(position.axis[0]), cell_of(position.axis[2]));
}

unsigned region_of(const struct region_map *map, uint64_t id64, struct position position)
{
    uint64_t number;
    struct boxel boxel = boxel_from_id64(id64, &number);
    struct position corner = position;
    for (int i = 0; i < 3; i += 2) {
        corner.axis[i] = (int32_t)(boxel.axis[i] << boxel.mass) * BOXEL_UNITS;
        int32_t below = position.axis[i] - corner.axis[i];
        if (below > CORNER_BELOW_MAX || below < -CORNER_ABOVE_MAX)
            return region_at(map, position);
    }
    return region_at(map, corner);
}

static bool passes(const void *context, uint64_t id64, struct position position)
{
    const struct region *region = context;
    return region_of(region->map, id64, position) == region->number;
}

/* From the low to the high cell inclusive. They may be one outside the map. */
struct cells {
    int low_x, high_x, low_z, high_z;
};

/* Those that can decide the region of a system in the box. */
static struct cells cells_deciding(const struct box *box)
{
    return (struct cells){
        .low_x = cell_of((int64_t)box->low.axis[0] - (int64_t)CORNER_BELOW_MAX),
        .high_x = cell_of((int64_t)box->high.axis[0] + (int64_t)CORNER_ABOVE_MAX),
        .low_z = cell_of((int64_t)box->low.axis[2] - (int64_t)CORNER_BELOW_MAX),
        .high_z = cell_of((int64_t)box->high.axis[2] + (int64_t)CORNER_ABOVE_MAX),
    };
}

static bool row_has_region(const struct region *region, int z, int low_x, int high_x)
{
    for (uint32_t run = run_at(region->map, low_x, z);; run++) {
        if (run_region(region->map, run) == region->number)
            return true;
        if (run_end(region->map, run) > high_x)
            return false;
    }
}

static bool may_pass_in(const void *context, const struct box *box)
{
    const struct region *region = context;
    struct cells cells = cells_deciding(box);
    int low_x = CLAMP(cells.low_x, 0, REGION_CELLS - 1);
    int high_x = MIN(cells.high_x, REGION_CELLS - 1);
    int low_z = MAX(cells.low_z, region->first_row);
    int high_z = MIN(cells.high_z, region->last_row);
    if (low_z > high_z || high_x < region->first_column || low_x > region->last_column)
        return false;
    /* A region that reaches in from outside is soonest met at an edge. */
    if (row_has_region(region, high_z, low_x, high_x))
        return true;
    for (int z = low_z; z < high_z; z++)
        if (row_has_region(region, z, low_x, high_x))
            return true;
    return false;
}

static bool row_is_region(const struct region *region, int z, int low_x, int high_x)
{
    uint32_t run = run_at(region->map, low_x, z);
    return run_region(region->map, run) == region->number && run_end(region->map, run) > high_x;
}

static bool all_pass_in(const void *context, const struct box *box)
{
    const struct region *region = context;
    struct cells cells = cells_deciding(box);
    if (cells.low_z < region->first_row || cells.high_z > region->last_row ||
        cells.low_x < region->first_column || cells.high_x > region->last_column)
        return false;
    if (cells.low_z > cells.high_z || cells.low_x > cells.high_x) /* only a damaged box */
        return false;
    if (!row_is_region(region, cells.high_z, cells.low_x, cells.high_x))
        return false;
    for (int z = cells.low_z; z < cells.high_z; z++)
        if (!row_is_region(region, z, cells.low_x, cells.high_x))
            return false;
    return true;
}

const struct condition *region_condition(const struct region_map *map, unsigned region)
{
    return &map->regions[region].condition;
}

static const uint8_t *entry_of(const struct region_map *map, unsigned region)
{
    return map->entries + (size_t)(region - 1) * REGION_ENTRY_SIZE;
}

/* Checks all that the lookups rely on, and notes each region's rows. */
static bool read_rows(struct region_map *map, size_t run_count)
{
    for (int z = 0; z < REGION_CELLS; z++) {
        uint32_t end = first_run(map, z + 1);
        if (end > run_count)
            return false;
        int x = 0;
        for (uint32_t run = first_run(map, z); run < end; run++) {
            if (run_end(map, run) <= x || run_region(map, run) > map->count)
                return false;
            struct region *region = &map->regions[run_region(map, run)];
            region->first_column = MIN(region->first_column, x);
            x = run_end(map, run);
            region->last_column = MAX(region->last_column, x - 1);
            region->first_row = MIN(region->first_row, z);
            region->last_row = z;
        }
        if (x != REGION_CELLS)
            return false;
    }
    return true;
}

struct region_map *region_map_read(const uint8_t *body, size_t size, unsigned count)
{
    size_t rows_at = (size_t)count * REGION_ENTRY_SIZE;
    if (count > REGIONS_MAX || size < rows_at + REGION_ROWS_SIZE)
        return NULL;
    struct region_map *map = malloc(sizeof *map + rows_at);
    if (!map)
        return NULL;
    memcpy(map->entries, body, rows_at);
    map->layer = (struct layer){0};
    map->count = count;
    map->rows = body + rows_at;
    map->runs = map->rows + REGION_ROWS_SIZE;
    for (unsigned i = 0; i <= count; i++) {
        map->regions[i] = (struct region){
            .condition = {.passes = passes,
                          .may_pass_in = may_pass_in,
                          .all_pass_in = all_pass_in,
                          .follows_position = true,
                          .context = &map->regions[i]},
            .map = map,
            .number = i,
            .first_row = REGION_CELLS,
            .first_column = REGION_CELLS,
        };
    }
    for (size_t at = 0; at < rows_at; at += REGION_ENTRY_SIZE)
        map->entries[at + REGION_NAME_SIZE - 1] = '\0';
    if (read_rows(map, (size - rows_at - REGION_ROWS_SIZE) / REGION_RUN_SIZE))
        return map;
    free(map);
    return NULL;
}

struct region_map *region_map_open(const char *folder, struct error *err)
{
    struct layer layer;
    if (!layer_open(&layer, folder, LAYER_REGIONS, err))
        return NULL;
    struct region_map *map =
        region_map_read(layer.body, layer.header.body_size, layer.header.count);
    if (!map) {
        layer_close(&layer);
        layer_damaged(folder, LAYER_REGIONS, err);
        return NULL;
    }
    map->layer = layer;
    return map;
}

void region_map_free(struct region_map *map)
{
    if (map)
        layer_close(&map->layer);
    free(map);
}

unsigned region_count(const struct region_map *map)
{
    return map->count;
}

const char *region_name(const struct region_map *map, unsigned region)
{
    return region ? (const char *)entry_of(map, region) : NULL;
}

const char *region_name_of(const struct region_map *map, const struct system *system)
{
    return map ? region_name(map, region_of(map, system->id64, system->position)) : NULL;
}

bool region_label(const struct region_map *map, unsigned region, struct position *position)
{
    const uint8_t *entry = entry_of(map, region);
    int x = load16(entry + REGION_LABEL_X_AT);
    int z = load16(entry + REGION_LABEL_Z_AT);
    *position = corner_of_cell(x, z);
    /* Half a cell in, so that rounding cannot put it in the cell before. */
    position->axis[0] += SCALE_UNITS / SCALE_CELLS / 2;
    position->axis[2] += SCALE_UNITS / SCALE_CELLS / 2;
    return region_of_cell(map, x, z) == region;
}

static bool contains_folded(const char *text, const char *part, size_t part_size)
{
    for (size_t size = strlen(text); size >= part_size && size > 0; size--)
        if (text_starts_folded(text++, size, part, part_size))
            return true;
    return false;
}

bool region_find(const struct region_map *map, const char *text, unsigned *region,
                 struct error *err)
{
    size_t size = strlen(text);
    const char *part = text_trim(text, &size);
    uint64_t number;
    if (number_parse_unsigned(part, size, &number)) {
        *region = (unsigned)number;
        if (number >= 1 && number <= map->count)
            return true;
        return error_as(err, ERROR_BAD_INPUT, "the regions are numbered from 1 to %u", map->count);
    }
    unsigned matches = 0;
    for (unsigned i = 1; i <= map->count; i++) {
        const char *name = region_name(map, i);
        if (!contains_folded(name, part, size))
            continue;
        *region = i;
        if (strlen(name) == size)
            return true;
        matches++;
    }
    if (matches == 1)
        return true;
    error_format(err, ERROR_BAD_INPUT,
                 matches ? "\"%.60s\" could be" : "no region is called \"%.60s\"; there are", text);
    const char *separator = " ";
    for (unsigned i = 1; i <= map->count; i++) {
        if (matches && !contains_folded(region_name(map, i), part, size))
            continue;
        error_format(err, err->kind, "%s%s%s", err->message, separator, region_name(map, i));
        separator = ", ";
    }
    return false;
}

/* The regions of every `step`th cell of a row, from `low` to `high`, each at its own index. */
static void sample_row(const struct region_map *map, int z, int low, int high, int step,
                       uint8_t *regions)
{
    int x = low;
    if (z >= 0 && z < REGION_CELLS && low < REGION_CELLS) {
        for (uint32_t run = run_at(map, low, z); x <= high && x < REGION_CELLS; run++) {
            int end = MIN((int)run_end(map, run), high + 1);
            for (uint8_t region = (uint8_t)run_region(map, run); x < end; x += step)
                regions[x] = region;
        }
    }
    for (; x <= high; x += step)
        regions[x] = 0;
}

void region_borders(const struct region_map *map, const struct box *box, int32_t grain,
                    region_border_visitor *visit, void *context)
{
    int step = MAX(cell_of(grain), 1);
    /* Whole steps from the map's corner, so that the borders stay put while the box moves. */
    int low_x = MAX(cell_of(box->low.axis[0]), 0) / step * step;
    int low_z = MAX(cell_of(box->low.axis[2]), 0) / step * step;
    int high_x = cell_of(box->high.axis[0]);
    int high_z = cell_of(box->high.axis[2]);
    uint8_t below[REGION_CELLS + 1]; /* the regions of the row before */
    uint8_t row[REGION_CELLS + 1];
    sample_row(map, low_z - step, low_x, high_x, step, below);
    for (int z = low_z; z <= high_z; z += step) {
        unsigned left = region_of_cell(map, low_x - step, z);
        sample_row(map, z, low_x, high_x, step, row);
        for (int x = low_x; x <= high_x; x += step) {
            unsigned here = row[x];
            if (here != left)
                visit(context, corner_of_cell(x, z), corner_of_cell(x, z + step));
            if (here != below[x])
                visit(context, corner_of_cell(x, z), corner_of_cell(x + step, z));
            left = here;
            below[x] = (uint8_t)here;
        }
    }
}
