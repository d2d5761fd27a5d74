#include "data-build/finalize/code_key.h"

static uint64_t prepend_character(uint64_t tail, uint64_t character)
{
    return character << (CODE_KEY_TAIL_BITS - CODE_KEY_CHARACTER_BITS) |
           tail >> CODE_KEY_CHARACTER_BITS;
}

static uint64_t prepend_number(uint64_t tail, uint32_t number)
{
    do {
        tail = prepend_character(tail, CODE_KEY_ZERO + number % 10);
        number /= 10;
    } while (number > 0);
    return tail;
}

uint64_t code_key_number(uint32_t number)
{
    return prepend_number(0, number);
}

void code_key_parts_make(struct code_key_parts *parts)
{
    const unsigned unused_bits = CODE_KEY_TAIL_BITS - CODE_KEY_SHORT_BITS;
    *parts = (struct code_key_parts){0};
    for (uint32_t number = 0; number < COUNT_OF(parts->numbers); number++)
        parts->numbers[number] = (uint16_t)(code_key_number(number) >> unused_bits);
    for (uint32_t number = 1; number < COUNT_OF(parts->before_number); number++) {
        uint64_t tail = prepend_number(prepend_character(0, CODE_KEY_HYPHEN), number);
        parts->before_number[number].characters = (uint16_t)(tail >> unused_bits);
        /* The hyphen comes last, and its lowest bit is set. */
        parts->before_number[number].bits = (uint16_t)(CODE_KEY_TAIL_BITS - __builtin_ctzll(tail));
    }
}

static char *write_letters(char *to, struct key key, char letter_a)
{
    store64(to, code_key_letters_text(key, (uint64_t)letter_a));
    return to + CODE_KEY_LETTERS_SIZE;
}

static char *write_mass_and_tail(char *to, struct key key)
{
    static const char characters[1 << CODE_KEY_CHARACTER_BITS] = " -0123456789";
    *to++ = (char)('a' + (key.high >> CODE_KEY_TAIL_BITS & low_bits(CODE_KEY_MASS_BITS)));
    uint64_t tail = key.high << (64 - CODE_KEY_TAIL_BITS);
    while (tail != 0) {
        *to++ = characters[tail >> (64 - CODE_KEY_CHARACTER_BITS)];
        tail <<= CODE_KEY_CHARACTER_BITS;
    }
    return to;
}

char *code_key_write_code(char *to, struct key key)
{
    return write_mass_and_tail(write_letters(to, key, 'a'), key);
}

void code_key_identify(const struct catalogue *catalogue, struct key key, struct system *system)
{
    uint32_t rule_number = (uint32_t)(key.low >> 32);
    const struct rule *rule = &catalogue->rules[rule_number];
    const struct catalogue_sector *sector =
        &catalogue->sectors[catalogue->sector_of_rule[rule_number]];

    size_t prefix_size = sector->name_size + 1U;
    memcpy(system->name, sector->name, prefix_size);
    char *end = write_letters(system->name + prefix_size, key, 'A');
    end = write_mass_and_tail(end, key);
    *end = '\0';
    system->name_size = (uint8_t)(end - system->name);

    struct boxel boxel = {0};
    uint32_t number = 0;
    boxel_parse_name(system->name, system->name_size, &boxel, &number);
    for (int i = 0; i < 3; i++)
        boxel.axis[i] += rule->origin[i];
    system->id64 = boxel_id64(boxel, number);
}
