/* A block of systems.bin: up to BLOCK_ROWS systems, packed as tightly as each block allows.
 *
 * It begins with a palette, the list of the namings that its rows use. Three columns of bit fields
 * follow, so that a query reads only what it needs:
 *
 *     positions   x, y and z, less the low corner of the block's box
 *     classes     the class code
 *     identities  from the lowest bit: the permit, an entry of the palette, and the number
 *
 * The fields' widths are in the block's leaf of the index, not in the block. */
#ifndef STARHOP_BLOCK_H
#define STARHOP_BLOCK_H

#include "src/db/format/format.h"

#define ROW_LITERAL UINT32_MAX
#define ROW_CLASS_BITS 10
#define ROW_NUMBER_BITS 20
/* The most that a row takes in the three columns and the palette together, in bytes. */
#define ROW_SIZE_MAX 18
#define BLOCK_SIZE_MAX (8 + BLOCK_ROWS * ROW_SIZE_MAX + FORMAT_PADDING)

_Static_assert(BLOCK_ROWS <= UINT8_MAX + 1, "a row's number in its block is kept in a byte");

/* One system as it is stored. rows.h turns it into a struct system. */
struct row {
    struct position position;
    uint32_t naming;     /* a rule's number times 8 plus its mass code, or ROW_LITERAL */
    uint64_t number;     /* in its boxel; for a literal, its offset in NAMES_LITERALS */
    uint16_t class_code; /* an enum star_class, or STAR_NEW plus a slot of NAMES_CLASSES */
    bool permit;
};

/* For ROW_LITERAL this is a number that no rule has. */
static inline uint32_t naming_rule(uint32_t naming)
{
    return naming / BOXEL_MASS_CODES;
}

static inline unsigned naming_mass(uint32_t naming)
{
    return naming % BOXEL_MASS_CODES;
}

_Static_assert(STAR_NEW == STAR_CLASS_COUNT - 1, "every code from STAR_NEW up is a new class");

static inline enum star_class row_class(unsigned class_code)
{
    return (enum star_class)MIN(class_code, STAR_NEW);
}

/* Packs rows and describes them in `leaf`, with an offset of 0. Returns the size. */
size_t block_pack(const struct row *rows, unsigned count, uint8_t to[BLOCK_SIZE_MAX],
                  struct index_node *leaf);

#define BLOCK_OFFSET_BITS 40

/* The bit fields of a leaf's `block` word, above the offset. */
enum {
    LEAF_LAST_ENTRY_AT = BLOCK_OFFSET_BITS, /* the palette's size less one */
    LEAF_LAST_ENTRY_BITS = 7,
    LEAF_CLASS_WIDTH_AT = LEAF_LAST_ENTRY_AT + LEAF_LAST_ENTRY_BITS,
    LEAF_CLASS_WIDTH_BITS = 4,
    LEAF_NUMBER_WIDTH_AT = LEAF_CLASS_WIDTH_AT + LEAF_CLASS_WIDTH_BITS,
    LEAF_NUMBER_WIDTH_BITS = 5,
    LEAF_HAS_PERMITS_AT = LEAF_NUMBER_WIDTH_AT + LEAF_NUMBER_WIDTH_BITS,
    LEAF_HAS_LITERALS_AT = LEAF_HAS_PERMITS_AT + 1,
};

/* Where a leaf's block starts in systems.bin. */
static inline uint64_t block_offset(const struct index_node *leaf)
{
    return leaf->block & low_bits(BLOCK_OFFSET_BITS);
}

/* Where its palette starts, from there. */
static inline size_t block_palette_at(const struct index_node *leaf)
{
    return (leaf->block >> LEAF_HAS_LITERALS_AT & 1) * sizeof(uint64_t);
}

/* An open block: where its parts are, and how wide their fields. */
struct block {
    const uint8_t *start; /* a block with literals begins with the offset of its first one */
    const uint8_t *palette, *positions, *classes, *identities;
    struct position low;
    unsigned rows;
    unsigned palette_size;
    uint8_t axis_bits[3];
    uint8_t position_bits; /* the three axes together */
    uint8_t class_bits;
    uint8_t permit_bits; /* 0 if no row needs a permit, or else 1 */
    uint8_t palette_bits;
    uint8_t identity_bits; /* the permit, the palette's entry and the number together */
};

/* Reads nothing but the leaf. Fails if the block and its padding would not fit in `size` bytes. */
bool block_open(struct block *block, const struct index_node *leaf, unsigned rows,
                const uint8_t *start, uint64_t size);

static inline struct position block_position(const struct block *block, unsigned row)
{
    /* Three axes may be too wide for one bits_get, but two never are. */
    size_t at = (size_t)row * block->position_bits;
    unsigned x_bits = block->axis_bits[0];
    unsigned xy_bits = x_bits + block->axis_bits[1];
    uint64_t xy = bits_get(block->positions, at, xy_bits);
    uint64_t z = bits_get(block->positions, at + xy_bits, block->axis_bits[2]);
    return (struct position){{
        block->low.axis[0] + (int32_t)(xy & low_bits(x_bits)),
        block->low.axis[1] + (int32_t)(xy >> x_bits),
        block->low.axis[2] + (int32_t)z,
    }};
}

static inline unsigned block_class_code(const struct block *block, unsigned row)
{
    return (unsigned)bits_get(block->classes, (size_t)row * block->class_bits, block->class_bits);
}

static inline enum star_class block_class(const struct block *block, unsigned row)
{
    return row_class(block_class_code(block, row));
}

static inline uint32_t block_naming(const struct block *block, unsigned entry)
{
    return load32(block->palette + entry * sizeof(uint32_t));
}

/* Always inlined, so that a caller pays only for the fields that it uses. */
static ALWAYS_INLINE void block_row(const struct block *block, unsigned at, struct row *row)
{
    uint64_t identity =
        bits_get(block->identities, (size_t)at * block->identity_bits, block->identity_bits);
    unsigned entry = (unsigned)(identity >> block->permit_bits & low_bits(block->palette_bits));
    row->position = block_position(block, at);
    row->class_code = (uint16_t)block_class_code(block, at);
    row->permit = identity & block->permit_bits;
    /* Only damage gives an entry past the palette's end. */
    row->naming = block_naming(block, MIN(entry, block->palette_size - 1));
    row->number = identity >> (block->permit_bits + block->palette_bits);
    if (row->naming == ROW_LITERAL)
        row->number += load64(block->start);
}

/* These ask the processor for the bytes of one row, or of all, ahead of their use. */
void block_prefetch_row(const struct block *block, unsigned row);
void block_prefetch(const struct block *block);

#endif
