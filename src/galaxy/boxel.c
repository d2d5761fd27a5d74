#include "src/galaxy/boxel.h"

#include "src/base/number.h"
#include "src/base/text.h"

#define LETTERS 26
#define LETTER_CODES (LETTERS * LETTERS * LETTERS)

char *boxel_put_code(char *to, struct boxel in_sector, uint32_t number)
{
    uint32_t index = in_sector.axis[0] | in_sector.axis[1] << 7 | in_sector.axis[2] << 14;
    *to++ = ' ';
    *to++ = (char)('A' + index % LETTERS);
    *to++ = (char)('A' + index / LETTERS % LETTERS);
    *to++ = '-';
    *to++ = (char)('A' + index / (LETTERS * LETTERS) % LETTERS);
    *to++ = ' ';
    *to++ = (char)('a' + in_sector.mass);
    if (index >= LETTER_CODES) {
        to = number_put(to, index / LETTER_CODES);
        *to++ = '-';
    }
    return number_put(to, number);
}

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
             index = first + LETTERS * (second + LETTERS * (third + LETTERS * high));
    if (code[0] != ' ' || code[3] != '-' || code[5] != ' ' || first >= LETTERS ||
        second >= LETTERS || third >= LETTERS || mass >= BOXEL_MASS_CODES || index >> 21)
        return 0;
    *in_sector = (struct boxel){mass, {index & 127, index >> 7 & 127, index >> 14}};
    return size - 7;
}
