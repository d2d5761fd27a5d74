/* Reading a segment's rows, and making whole systems of them.
 *
 * A row holds no name and no id64. For most rows both follow from the position, the number and a
 * rule. The others are literals, which have theirs in names.bin. A function that fails has met
 * damage, and has marked the segment. */
#ifndef STARHOP_ROWS_H
#define STARHOP_ROWS_H

#include "src/db/format/segment.h"
#include "src/galaxy/system.h"

/* Opens the block of a leaf, which must exist. */
bool segment_block(const struct segment *segment, uint32_t index, struct block *block);
bool segment_row(const struct segment *segment, uint32_t rank, struct row *row);
bool segment_system_of_row(const struct segment *segment, const struct row *row,
                           struct system *system);
/* Reads the row and makes its system. */
bool segment_system(const struct segment *segment, uint32_t rank, struct system *system);

struct literal {
    uint64_t id64;
    uint32_t rank;
    uint8_t name_size;
    const char *name; /* not terminated */
};

/* Reads the literal at an offset of NAMES_LITERALS. */
bool segment_literal(const struct segment *segment, uint64_t offset, struct literal *literal);

/* Quicker than making the whole system. 0 if the row is damaged. */
static inline uint64_t segment_id64(const struct segment *segment, const struct row *row)
{
    if (row->naming != ROW_LITERAL)
        return boxel_id64(boxel_at(row->position, naming_mass(row->naming)), row->number);
    struct literal literal;
    return segment_literal(segment, row->number, &literal) ? literal.id64 : 0;
}

static inline uint32_t segment_rule_count(const struct segment *segment)
{
    return (uint32_t)(segment->names[NAMES_RULES].size / RULE_SIZE);
}

/* Asks the processor for the rule that segment_system_of_row will read. */
static ALWAYS_INLINE void segment_prefetch_rule(const struct segment *segment,
                                                const struct row *row)
{
    size_t offset = (size_t)naming_rule(row->naming) * RULE_SIZE;
    if (offset < segment->names[NAMES_RULES].size)
        __builtin_prefetch(segment->names[NAMES_RULES].bytes + offset);
}

/* Reads a rule, and points `sector` at its sector's name, which is not terminated. A system's
 * name has room for that and any boxel code. */
static inline bool segment_rule(const struct segment *segment, uint32_t number, struct rule *rule,
                                const char **sector)
{
    struct span rules = segment->names[NAMES_RULES];
    struct span sectors = segment->names[NAMES_SECTORS];
    uint64_t offset = (uint64_t)number * RULE_SIZE;
    if (offset + RULE_SIZE > rules.size)
        return segment_damaged(segment, FILE_NAMES);
    *rule = rule_load(rules.bytes + offset);
    if ((uint64_t)rule->name_offset + rule->name_size > sectors.size ||
        rule->name_size > SYSTEM_NAME_MAX - BOXEL_CODE_MAX)
        return segment_damaged(segment, FILE_NAMES);
    *sector = (const char *)sectors.bytes + rule->name_offset;
    return true;
}

#endif
