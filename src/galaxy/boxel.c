#include "src/galaxy/boxel.h"

#include "src/base/text.h"

/* Reads up to nine digits that end at *end, and moves *end to their start. A leading zero is
 * refused, since the name would not be written back the same. */
static bool read_number_backwards(const char *name, size_t *end, uint32_t *value)
{
    size_t start = *end;
    *value = 0;
    for (uint32_t scale = 1; scale <= 100000000; scale *= 10) {
        if (!start || !text_is_digit(name[start - 1]))
            break;
        start--;
        *value += scale * (uint32_t)(name[start] - '0');
    }
    size_t digits = *end - start;
    *end = start;
    return digits == 1 || (digits > 1 && name[start] != '0');
}

/* Reads " AB-C d". The letters are the low digits of the boxel's index in base 26, lowest first,
 * and `high` is the rest of it. */
static bool read_letters(const uint8_t *code, uint32_t high, struct boxel *in_sector)
{
    if (code[0] != ' ' || code[3] != '-' || code[5] != ' ')
        return false;
    uint32_t first = code[1] - (unsigned)'A';
    uint32_t second = code[2] - (unsigned)'A';
    uint32_t third = code[4] - (unsigned)'A';
    uint32_t mass = code[6] - (unsigned)'a';
    if (first >= BOXEL_LETTERS || second >= BOXEL_LETTERS || third >= BOXEL_LETTERS ||
        mass >= BOXEL_MASS_CODES)
        return false;
    const uint32_t edge = BOXELS_PER_SECTOR;
    uint32_t index =
        first + BOXEL_LETTERS * (second + BOXEL_LETTERS * (third + BOXEL_LETTERS * high));
    if (index >= edge * edge * edge)
        return false;
    *in_sector = (struct boxel){.mass = mass,
                                .axis = {index % edge, index / edge % edge, index / edge / edge}};
    return true;
}

/* The name is read from its end, since a sector's name may hold anything. */
size_t boxel_parse_name(const char *name, size_t size, struct boxel *in_sector, uint32_t *number)
{
    if (!read_number_backwards(name, &size, number) || size <= BOXEL_LETTERS_SIZE)
        return 0;
    uint32_t high = 0;
    if (name[size - 1] == '-') {
        size--;
        if (!read_number_backwards(name, &size, &high) || size <= BOXEL_LETTERS_SIZE)
            return 0;
        if (high == 0 || high >= BOXELS_PER_SECTOR) /* a zero is never written */
            return 0;
    }
    size_t sector_size = size - BOXEL_LETTERS_SIZE;
    return read_letters((const uint8_t *)name + sector_size, high, in_sector) ? sector_size : 0;
}
