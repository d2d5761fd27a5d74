/* The open layer of stations, and reading its parts. Only for the files that implement stations.h.
 */
#ifndef STARHOP_STATIONS_FILE_H
#define STARHOP_STATIONS_FILE_H

#include "src/layer/layer.h"
#include "src/layer/stations.h"
#include "src/layer/stations_format.h"

/* Level 0 is the rows, and the levels above it are nodes. */
struct station_level {
    const uint8_t *items;
    uint32_t count;
};

struct trait_condition {
    struct condition condition; /* whose context is this struct */
    const struct stations *stations;
    uint32_t trait;
};

struct stations {
    struct layer layer;
    struct path folder;
    const uint8_t *words[WORD_LIST_COUNT];
    unsigned word_counts[WORD_LIST_COUNT];
    const uint8_t *data, *slots, *names;
    uint32_t data_size, name_count;
    struct station_level levels[STATION_LEVELS_MAX];
    unsigned top; /* the level of the root, which is a node */
    struct trait_condition populated, unpopulated, refuelling[PAD_COUNT];
    /* The one thing that a query changes, which it does through the pointer. */
    atomic_bool damaged, *damage_mark;
};

static inline const uint8_t *stations_row(const struct stations *stations, uint32_t row)
{
    return stations->levels[0].items + (size_t)row * ROW_SIZE;
}

static inline const uint8_t *stations_node(const struct stations *stations, unsigned level,
                                           uint32_t index)
{
    return stations->levels[level].items + (size_t)index * STATION_NODE_SIZE;
}

/* Of a row or a node. */
static inline uint32_t stations_traits(const struct stations *stations, unsigned level,
                                       uint32_t index)
{
    if (level == 0)
        return load32(stations_row(stations, index) + ROW_TRAITS_AT);
    return load32(stations_node(stations, level, index) + NODE_TRAITS_AT);
}

static inline struct box stations_box(const struct stations *stations, unsigned level,
                                      uint32_t index)
{
    if (level == 0) {
        struct position position = load_position(stations_row(stations, index) + ROW_POSITION_AT);
        return (struct box){.low = position, .high = position};
    }
    const uint8_t *node = stations_node(stations, level, index);
    return (struct box){.low = load_position(node + NODE_LOW_AT),
                        .high = load_position(node + NODE_HIGH_AT)};
}

/* A node's children are from index * STATION_FANOUT up to this, in the level below. */
static inline uint32_t stations_children_end(const struct stations *stations, unsigned level,
                                             uint32_t index)
{
    return (uint32_t)MIN(((uint64_t)index + 1) * STATION_FANOUT, stations->levels[level - 1].count);
}

/* The entries of a system that are still to be read. */
struct entry_cursor {
    const uint8_t *next, *end;
};

/* Returns false, for a caller that fails with it. */
bool stations_mark_damaged(const struct stations *stations);
/* False if the row is damaged. */
bool stations_read_row(const struct stations *stations, uint32_t row, struct station_system *system,
                       struct entry_cursor *cursor);
/* NULL after the last, and at damage. */
const uint8_t *stations_next_entry(const struct stations *stations, struct entry_cursor *cursor);
struct station stations_read_entry(const struct stations *stations, const uint8_t *entry,
                                   const struct dealer_truth *truth);

/* Appends the second part of MATCH_SIMILAR. False without memory. */
bool stations_add_similar(const struct stations *stations, const char *text, size_t size,
                          const struct station_query *query, struct station_hits *hits);

#endif
