#include "src/galaxy/boxel.h"

#include "src/base/text.h"

/* Reads up to nine digits that end at *end, refusing a leading zero. */
static bool number_before(const char *name, size_t *end, uint32_t *value)
{
    size_t at = *end;
    *value = 0;
    for (uint32_t scale = 1; at && text_is_digit(name[at - 1]) && scale <= 100000000; scale *= 10)
        *value += scale * (uint32_t)(name[--at] - '0');
    bool ok = at < *end && (name[at] != '0' || at + 1 == *end);
    *end = at;
    return ok;
}

size_t boxel_parse_name(const char *name, size_t size, struct boxel *in_sector, uint32_t *number)
{
    uint32_t high = 0;
    if (!number_before(name, &size, number) || size < 8)
        return 0;
    if (name[size - 1] == '-') {
        size--;
        if (!number_before(name, &size, &high) || !high || high > 127 || size < 8)
            return 0;
    }
    const uint8_t *code = (const uint8_t *)name + size - 7;
    uint32_t first = code[1] - (unsigned)'A', second = code[2] - (unsigned)'A',
             third = code[4] - (unsigned)'A';
    uint32_t mass = code[6] - (unsigned)'a',
             index =
                 first + BOXEL_LETTERS * (second + BOXEL_LETTERS * (third + BOXEL_LETTERS * high));
    if (code[0] != ' ' || code[3] != '-' || code[5] != ' ' || first >= BOXEL_LETTERS ||
        second >= BOXEL_LETTERS || third >= BOXEL_LETTERS || mass >= BOXEL_MASS_CODES ||
        index >> 21)
        return 0;
    *in_sector = (struct boxel){mass, {index & 127, index >> 7 & 127, index >> 14}};
    return size - 7;
}
