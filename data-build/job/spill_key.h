/* One system in the 16 bytes of a key, which sorts into curve order. From the highest bit:
 *
 *     the point on the curve (67), 8 zeros, then the facts:
 *     mass code (3), number in the boxel (20), rule (19), class code (10), permit (1)
 *
 * Rule and class have the dictionary's ids. These never decide the order, since two keys that agree
 * up to there have the same id64. The name and the id64 follow from rule, position and number. */
#ifndef STARHOP_SPILL_KEY_H
#define STARHOP_SPILL_KEY_H

#include "data-build/job/dictionary.h"
#include "data-build/work/keys.h"
#include "src/galaxy/hilbert.h"

/* All of a system but its position. Mass code and number are packed highest, so that systems at one
 * position sort as id64_order does. */
struct facts {
    uint32_t mass, number;
    uint32_t rule; /* FACTS_LITERAL if no rule gives the name; mass and number are then 0 */
    uint32_t class_code;
    bool permit;
};

#define FACTS_RULE_BITS 19
#define FACTS_MASS_BITS 3
#define FACTS_CLASS_SHIFT 1
#define FACTS_RULE_SHIFT (FACTS_CLASS_SHIFT + ROW_CLASS_BITS)
#define FACTS_NUMBER_SHIFT (FACTS_RULE_SHIFT + FACTS_RULE_BITS)
#define FACTS_MASS_SHIFT (FACTS_NUMBER_SHIFT + ROW_NUMBER_BITS)
#define FACTS_BITS (FACTS_MASS_SHIFT + FACTS_MASS_BITS)
#define FACTS_LITERAL ((1U << FACTS_RULE_BITS) - 1)

/* The curve's key takes 60 bits and the position within its cell takes 7, so the last 3 of those
 * overflow into the top of the low word. */
#define SPILL_CELL_BITS_IN_HIGH 4
#define SPILL_CELL_BITS_IN_LOW 3
#define SPILL_CELL_SHIFT_IN_LOW (64 - SPILL_CELL_BITS_IN_LOW)

_Static_assert(DICTIONARY_RULES_MAX <= FACTS_LITERAL, "no rule may look like a literal");
_Static_assert(3 * HILBERT_ORDER + SPILL_CELL_BITS_IN_HIGH == 64, "the point fills the high word");
_Static_assert(FACTS_BITS <= SPILL_CELL_SHIFT_IN_LOW, "the facts must lie below the point");

static inline uint64_t facts_pack(struct facts facts)
{
    return (uint64_t)facts.mass << FACTS_MASS_SHIFT | (uint64_t)facts.number << FACTS_NUMBER_SHIFT |
           (uint64_t)facts.rule << FACTS_RULE_SHIFT | facts.class_code << FACTS_CLASS_SHIFT |
           facts.permit;
}

static inline struct facts facts_of(struct key key)
{
    return (struct facts){
        .mass = (uint32_t)(key.low >> FACTS_MASS_SHIFT & low_bits(FACTS_MASS_BITS)),
        .number = (uint32_t)(key.low >> FACTS_NUMBER_SHIFT & low_bits(ROW_NUMBER_BITS)),
        .rule = (uint32_t)(key.low >> FACTS_RULE_SHIFT & low_bits(FACTS_RULE_BITS)),
        .class_code = (uint32_t)(key.low >> FACTS_CLASS_SHIFT & low_bits(ROW_CLASS_BITS)),
        .permit = key.low & 1,
    };
}

/* Not for a literal. */
static inline uint64_t facts_id64(struct facts facts, struct position position)
{
    return boxel_id64(boxel_at(position, facts.mass), facts.number);
}

/* `facts` comes from facts_pack. */
static inline struct key spill_key(struct curve_point point, uint64_t facts)
{
    return (struct key){
        .high = point.key << SPILL_CELL_BITS_IN_HIGH | point.in_cell >> SPILL_CELL_BITS_IN_LOW,
        .low = (uint64_t)point.in_cell << SPILL_CELL_SHIFT_IN_LOW | facts,
    };
}

static inline struct curve_point spill_point(struct key key)
{
    uint64_t cell_high = key.high & low_bits(SPILL_CELL_BITS_IN_HIGH);
    uint64_t cell_low = key.low >> SPILL_CELL_SHIFT_IN_LOW;
    return (struct curve_point){
        .key = key.high >> SPILL_CELL_BITS_IN_HIGH,
        .in_cell = (uint32_t)(cell_high << SPILL_CELL_BITS_IN_LOW | cell_low),
    };
}

/* For at most BLOCK_ROWS keys. */
static inline void spill_positions(const struct key *keys, struct position *positions, size_t count)
{
    struct curve_point points[BLOCK_ROWS] = {0};
    for (size_t i = 0; i < count; i++)
        points[i] = spill_point(keys[i]);
    curve_to_positions(points, positions, count);
}

/* The sum of these over a file shows damage, in whatever order its keys are read. */
static inline uint64_t key_checksum(struct key key)
{
    const uint64_t odd_multiplier = 0x9e3779b97f4a7c15U;
    return mix64(key.high + key.low * odd_multiplier);
}

#endif
