#include "src/db/format/block.h"

_Static_assert(BLOCK_ROWS <= 1 << LEAF_LAST_ENTRY_BITS,
               "each row may need an entry of the palette");
_Static_assert(3 * POSITION_BITS + ROW_CLASS_BITS + 1 + LEAF_LAST_ENTRY_BITS + ROW_NUMBER_BITS +
                       32 <=
                   8 * ROW_SIZE_MAX,
               "a row's widest fields and its entry of the palette must fit in ROW_SIZE_MAX");

static uint8_t leaf_field(const struct index_node *leaf, unsigned at, unsigned bits)
{
    return (uint8_t)(leaf->block >> at & low_bits(bits));
}

static size_t column_size(unsigned rows, unsigned bits)
{
    return (rows * bits + 7) / 8;
}

bool block_open(struct block *block, const struct index_node *leaf, unsigned rows,
                const uint8_t *start, uint64_t size)
{
    block->rows = rows;
    block->low = leaf->box.low;
    block->position_bits = 0;
#pragma GCC unroll 3
    for (int i = 0; i < 3; i++) {
        int32_t extent = (leaf->box.high.axis[i] - leaf->box.low.axis[i]) & POSITION_MAX;
        block->axis_bits[i] = (uint8_t)bit_width(extent);
        block->position_bits += block->axis_bits[i];
    }
    block->palette_size = leaf_field(leaf, LEAF_LAST_ENTRY_AT, LEAF_LAST_ENTRY_BITS) + 1U;
    block->class_bits = leaf_field(leaf, LEAF_CLASS_WIDTH_AT, LEAF_CLASS_WIDTH_BITS);
    block->permit_bits = leaf_field(leaf, LEAF_HAS_PERMITS_AT, 1);
    block->palette_bits = (uint8_t)bit_width(block->palette_size - 1);
    block->identity_bits =
        (uint8_t)(block->permit_bits + block->palette_bits +
                  leaf_field(leaf, LEAF_NUMBER_WIDTH_AT, LEAF_NUMBER_WIDTH_BITS));

    size_t palette_at = block_palette_at(leaf);
    size_t positions_at = palette_at + block->palette_size * sizeof(uint32_t);
    size_t classes_at = positions_at + column_size(rows, block->position_bits);
    size_t identities_at = classes_at + column_size(rows, block->class_bits);
    size_t end = identities_at + column_size(rows, block->identity_bits);
    if (end + FORMAT_PADDING > size)
        return false;
    block->start = start;
    block->palette = start + palette_at;
    block->positions = start + positions_at;
    block->classes = start + classes_at;
    block->identities = start + identities_at;
    return true;
}

void block_prefetch(const struct block *block)
{
    size_t identities_at = (size_t)(block->identities - block->start);
    prefetch_bytes(block->start, identities_at + block->rows * block->identity_bits / 8);
}

void block_prefetch_row(const struct block *block, unsigned row)
{
    __builtin_prefetch(block->palette);
    __builtin_prefetch(block->positions + row * block->position_bits / 8);
    __builtin_prefetch(block->classes + row * block->class_bits / 8);
    __builtin_prefetch(block->identities + row * block->identity_bits / 8);
}

/* Packing takes two passes. The first finds the palette and the width of each field, and the
 * second writes the columns. */

#define PALETTE_GUESSES 64

struct packing {
    uint32_t palette[BLOCK_ROWS];
    uint8_t guesses[PALETTE_GUESSES]; /* the entry last found for these low bits of a naming */
    uint8_t entries[BLOCK_ROWS];      /* each row's entry of the palette */
    uint64_t numbers[BLOCK_ROWS];     /* each row's number as stored */
    uint64_t first_literal;           /* literals' offsets are stored less this one */
};

/* The naming's entry in a palette of `size` entries. A new naming becomes entry `size`. */
static unsigned palette_entry(struct packing *packing, unsigned size, uint32_t naming)
{
    uint8_t *guess = &packing->guesses[naming % PALETTE_GUESSES];
    packing->palette[size] = naming; /* so that the search below ends */
    if (packing->palette[*guess] == naming)
        return *guess;
    unsigned entry = 0;
    while (packing->palette[entry] != naming)
        entry++;
    *guess = (uint8_t)entry;
    return entry;
}

/* Fills in `packing`, and returns the block's leaf. */
static struct index_node measure_rows(const struct row *rows, unsigned count,
                                      struct packing *packing)
{
    struct index_node leaf = {.box = {.low = rows[0].position, .high = rows[0].position}};
    uint64_t all_numbers = 0; /* or-ed together, which gives the width of the largest */
    uint64_t all_class_codes = 0;
    bool has_permits = false;
    bool has_literals = false;
    unsigned palette_size = 0;
    for (unsigned i = 0; i < count; i++) {
        const struct row *row = &rows[i];
#pragma GCC unroll 3
        for (int axis = 0; axis < 3; axis++) {
            leaf.box.low.axis[axis] = MIN(leaf.box.low.axis[axis], row->position.axis[axis]);
            leaf.box.high.axis[axis] = MAX(leaf.box.high.axis[axis], row->position.axis[axis]);
        }
        leaf.classes |= CLASS_BIT(row_class(row->class_code));
        all_class_codes |= row->class_code;
        has_permits |= row->permit;

        uint64_t number = row->number;
        if (row->naming == ROW_LITERAL) {
            if (!has_literals)
                packing->first_literal = number;
            has_literals = true;
            number -= packing->first_literal;
        }
        packing->numbers[i] = number;
        all_numbers |= number;

        unsigned entry = palette_entry(packing, palette_size, row->naming);
        packing->entries[i] = (uint8_t)entry;
        palette_size += entry == palette_size;
    }
    leaf.block = (uint64_t)(palette_size - 1) << LEAF_LAST_ENTRY_AT |
                 (uint64_t)bit_width(all_class_codes) << LEAF_CLASS_WIDTH_AT |
                 (uint64_t)bit_width(all_numbers) << LEAF_NUMBER_WIDTH_AT |
                 (uint64_t)has_permits << LEAF_HAS_PERMITS_AT |
                 (uint64_t)has_literals << LEAF_HAS_LITERALS_AT;
    return leaf;
}

static void put_position(struct bit_writer *writer, const struct block *block,
                         struct position position)
{
    uint64_t x = (uint64_t)(position.axis[0] - block->low.axis[0]);
    uint64_t y = (uint64_t)(position.axis[1] - block->low.axis[1]);
    uint64_t z = (uint64_t)(position.axis[2] - block->low.axis[2]);
    bits_put(writer, x | y << block->axis_bits[0], block->axis_bits[0] + block->axis_bits[1]);
    bits_put(writer, z, block->axis_bits[2]);
}

size_t block_pack(const struct row *rows, unsigned count, uint8_t to[BLOCK_SIZE_MAX],
                  struct index_node *leaf)
{
    struct packing packing = {0};
    *leaf = measure_rows(rows, count, &packing);
    struct block opened;
    block_open(&opened, leaf, count, to, BLOCK_SIZE_MAX);
    /* A copy whose address is not shared, so that the compiler keeps it in registers. */
    const struct block block = opened;

    store64(to, packing.first_literal); /* without literals, what follows overwrites this */
    uint8_t *palette = to + (block.palette - block.start);
    for (size_t i = 0; i < block.palette_size; i++)
        store32(palette + i * sizeof(uint32_t), packing.palette[i]);

    struct bit_writer writer = {.next = to + (block.positions - block.start)};
    for (unsigned i = 0; i < count; i++)
        put_position(&writer, &block, rows[i].position);
    bits_align(&writer);
    for (unsigned i = 0; i < count; i++)
        bits_put(&writer, rows[i].class_code, block.class_bits);
    bits_align(&writer);
    for (unsigned i = 0; i < count; i++) {
        uint64_t identity = packing.numbers[i] << block.palette_bits | packing.entries[i];
        bits_put(&writer, identity << block.permit_bits | rows[i].permit, block.identity_bits);
    }
    bits_align(&writer);
    return (size_t)(writer.next - to);
}
