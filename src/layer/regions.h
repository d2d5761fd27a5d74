/* The galactic regions, such as the Inner Orion Spur. They are numbered from 1, and 0 is outside
 * them all. Height plays no part. A map never changes, so any thread may read it. */
#ifndef STARHOP_REGIONS_H
#define STARHOP_REGIONS_H

#include "src/galaxy/condition.h"
#include "src/galaxy/system.h"

struct region_map;

/* From the layer in a database's folder. NULL on failure, as layer_open describes it. */
struct region_map *region_map_open(const char *folder, struct error *err);
/* From a layer's body, which must outlast the map. NULL if it makes no sense, or without memory. */
struct region_map *region_map_read(const uint8_t *body, size_t size, unsigned count);
void region_map_free(struct region_map *map);

unsigned region_count(const struct region_map *map);
/* NULL for 0. */
const char *region_name(const struct region_map *map, unsigned region);
/* Where to write the name: deep inside the region, at Sol's height. False if it has no area. */
bool region_label(const struct region_map *map, unsigned region, struct position *position);
/* By its number, its name in any case, or a part of its name that no other has. */
bool region_find(const struct region_map *map, const char *text, unsigned *region,
                 struct error *err);

unsigned region_at(const struct region_map *map, struct position position);
/* The game goes by the low corner of the system's boxel. Without an id64, or with one that does not
 * fit the position, the position decides. */
unsigned region_of(const struct region_map *map, uint64_t id64, struct position position);
/* The name of a system's region. NULL if it has none, or if `map` is NULL. */
const char *region_name_of(const struct region_map *map, const struct system *system);
/* Passes the systems of a region, which is not 0. It lasts as long as the map. */
const struct condition *region_condition(const struct region_map *map, unsigned region);

/* Visits the borders within a box as straight pieces at Sol's height, each about `grain` units
 * long but no shorter than a cell of 49 ly. It takes time by the square of the box's width in
 * pieces. */
typedef void region_border_visitor(void *context, struct position from, struct position to);
void region_borders(const struct region_map *map, const struct box *box, int32_t grain,
                    region_border_visitor *visit, void *context);

#endif
