/* Running one step ahead of a search of the name order.
 *
 * A search waits in turn for ranks, leaves, rows, a rule and its sector's name. But the directory
 * alone gives a rank that is mostly in the same sector, and so shares the pages, the rules and the
 * name. The scout follows that rank, and asks for each of them one wait earlier. No answer depends
 * on it, so it passes over damage in silence. */
#ifndef STARHOP_SCOUT_H
#define STARHOP_SCOUT_H

#include "src/db/format/order.h"

/* The leaves that are asked for at once. Where they are less than half of the sector's, the search
 * would wait for the others anyway, and only the middle one is worth having. */
#define SCOUT_LEAVES_MAX 32

/* Call this as soon as the trie has found a sector, with a guess at the name index. The ranks there
 * and the sector's leaves then arrive while the search is still in the trie. */
static inline void scout_sector(const struct segment *segment, uint32_t guess, uint32_t systems)
{
    guess = MIN(guess, segment->systems - 1);
    order_prefetch_rank(segment, guess);
    uint32_t leaves = systems / BLOCK_ROWS + 1;
    if (leaves > 2 * SCOUT_LEAVES_MAX)
        leaves = 0;
    leaves = MIN(leaves, SCOUT_LEAVES_MAX);
    uint32_t middle = order_rank_nearby(segment, guess) / BLOCK_ROWS;
    prefetch_bytes(segment_node_bytes(segment, 0, middle - MIN(middle, leaves / 2)),
                   (size_t)leaves * INDEX_NODE_SIZE);
}

/* Call this before the search waits for its ranks, and pass the result to scout_rules. It is the
 * first entry of some block's palette. */
static inline const uint8_t *scout_block(const struct segment *segment, uint32_t name_index)
{
    order_prefetch_rank(segment, name_index);
    uint32_t rank = order_rank_nearby(segment, name_index);
    struct index_node leaf = segment_node(segment, 0, rank / BLOCK_ROWS);
    struct span file = segment->files[FILE_SYSTEMS];
    uint64_t offset = block_offset(&leaf) + block_palette_at(&leaf);
    const uint8_t *entry = file.bytes + MIN(offset, file.size - sizeof(uint32_t));
    __builtin_prefetch(entry);
    return entry;
}

/* Call this before the search waits for its rows. */
static ALWAYS_INLINE void scout_rules(const struct segment *segment, const uint8_t *entry)
{
    uint32_t naming = load32(entry);
    uint32_t number = naming_rule(naming);
    if (number >= segment_rule_count(segment))
        return;
    /* A sector's rules lie together in the order of their mass codes, and a to e are most used. */
    const uint8_t *rules = segment->names[NAMES_RULES].bytes;
    size_t first = number - MIN(number, naming_mass(naming));
    prefetch_bytes(rules + first * RULE_SIZE, (size_t)5 * RULE_SIZE);
    struct rule rule = rule_load(rules + (size_t)number * RULE_SIZE);
    struct span sectors = segment->names[NAMES_SECTORS];
    __builtin_prefetch(sectors.bytes + MIN(rule.name_offset, sectors.size));
}

#endif
