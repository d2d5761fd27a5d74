#include "data-build/job/sector_table.h"

#define SECTOR_BITS 7 /* of a boxel's coordinate at mass code a, which count within its sector */
#define MASS_CODE_MAX 4
#define NUMBER_LIMIT 100000000 /* eight digits */
#define SLOT_Y_BITS 2
#define SECTORS_ALONG_AXIS 128

_Static_assert(1 << SECTOR_BITS == BOXELS_PER_SECTOR, "a sector is that many boxels wide");
_Static_assert((SECTORS_ALONG_AXIS * SECTORS_ALONG_AXIS) << SLOT_Y_BITS == SECTOR_TABLE_SLOTS,
               "slot_index must stay within the table");

/* Id64s ascend along z, then y, then x, so the slots lie in that order too. */
static size_t slot_index(const uint32_t sector[3])
{
    size_t row =
        sector[0] % SECTORS_ALONG_AXIS << SLOT_Y_BITS | (sector[1] & low_bits(SLOT_Y_BITS));
    return row * SECTORS_ALONG_AXIS + sector[2] % SECTORS_ALONG_AXIS;
}

void sector_table_add(struct sector_table *table, const struct rule *rule, const char *sector_name,
                      uint32_t id)
{
    unsigned bits = SECTOR_BITS - rule->mass;
    uint32_t sector[3];
    for (int i = 0; i < 3; i++) {
        sector[i] = rule->origin[i] >> bits;
        if (sector[i] << bits != rule->origin[i])
            return;
    }
    /* At a high mass code a region's origin is often a sector's too, and it would take the slot. */
    if (rule->name_size > SHORT_TEXT_MAX || rule->mass > MASS_CODE_MAX)
        return;

    struct sector_slot *slot = &table->slots[slot_index(sector)];
    if (slot->name_size == 0) {
        memcpy(slot->name, sector_name, rule->name_size);
        slot->name_size = rule->name_size;
        slot->y = sector[1];
    }
    bool is_same_sector = slot->y == sector[1] && slot->name_size == rule->name_size &&
                          memcmp(slot->name, sector_name, rule->name_size) == 0;
    if (is_same_sector)
        atomic_store_explicit(&slot->rules[rule->mass], id + 1, memory_order_release);
}

/* Whether the text before `end` is the number's digits. Moves `end` back over them. */
static inline bool ends_with_number(const char **end, uint32_t number)
{
    uint64_t digits = number_eight_digits(number);
    unsigned zeros_in_front = (unsigned)__builtin_ctzll(digits | (uint64_t)1 << 56) / 8;
    uint64_t differences = load64(*end - sizeof digits) ^ (digits | NUMBER_ZEROS);
    *end -= sizeof digits - zeros_in_front;
    return differences >> 8 * zeros_in_front == 0;
}

/* Whether the name is the sector's, followed by what boxel_write_code would write. */
static bool has_name(const struct system *system, const struct sector_slot *slot,
                     struct boxel in_sector, uint32_t number)
{
    if (system->name_size <= slot->name_size + BOXEL_LETTERS_SIZE)
        return false;
    uint64_t letters = boxel_letters(in_sector);
    uint32_t high = boxel_index(in_sector) / (BOXEL_LETTERS * BOXEL_LETTERS * BOXEL_LETTERS);
    /* `high` and its hyphen are left out when it is 0. */
    uint32_t hundreds = high / 100;
    uint32_t tens = high / 10 % 10;
    uint32_t high_text = load32("000-") + (hundreds | tens << 8 | high % 10 << 16);
    unsigned high_size = 2U * (high > 0) + (high >= 10) + hundreds;

    const char *code = system->name + slot->name_size;
    const char *end = system->name + system->name_size;
    if (!ends_with_number(&end, number) || end != code + BOXEL_LETTERS_SIZE + high_size)
        return false;
    uint64_t high_differences = (uint64_t)(load32(end - 4) ^ high_text) >> 8 * (4 - high_size);
    uint64_t letter_differences = (load64(code) ^ letters) << 8;
    return (high_differences | letter_differences) == 0 &&
           short_text_equal(system->name, slot->name, slot->name_size);
}

bool sector_table_find(const struct sector_table *table, const struct system *system, uint32_t *id,
                       unsigned *mass, uint32_t *number)
{
    uint64_t whole_number;
    struct boxel boxel = boxel_from_id64(system->id64, &whole_number);
    struct boxel by_position = boxel_at(system->position, boxel.mass);
    unsigned bits = SECTOR_BITS - boxel.mass;
    struct boxel in_sector = {.mass = boxel.mass};
    uint32_t sector[3];
#pragma GCC unroll 3
    for (int i = 0; i < 3; i++) {
        if (boxel.axis[i] != by_position.axis[i])
            return false;
        sector[i] = boxel.axis[i] >> bits;
        in_sector.axis[i] = boxel.axis[i] & (uint32_t)low_bits(bits);
    }

    const struct sector_slot *slot = &table->slots[slot_index(sector)];
    uint32_t entry = atomic_load_explicit(&slot->rules[boxel.mass], memory_order_acquire);
    if (entry == 0 || slot->y != sector[1] || whole_number >= NUMBER_LIMIT)
        return false;
    *id = entry - 1;
    *mass = boxel.mass;
    *number = (uint32_t)whole_number;
    return has_name(system, slot, in_sector, *number);
}
