/* Within one sector, a code key sorts as its system's name does, and it is far quicker to sort than
 * text. It holds the code that follows the sector's name, such as "AB-C d12-345":
 *
 *     high   the three letters (5 bits each), the mass code (3), and then the tail, "12-345",
 *            as ten characters of 4 bits, from the left
 *     low    the rule's number (32) and the system's rank (32)
 *
 * The tail is kept as characters because names sort as text: "10" comes before "9". */
#ifndef STARHOP_CODE_KEY_H
#define STARHOP_CODE_KEY_H

#include "data-build/finalize/catalogue.h"
#include "data-build/work/keys.h"

#define CODE_KEY_LETTER_BITS 5
#define CODE_KEY_MASS_BITS 3
#define CODE_KEY_CHARACTER_BITS 4
#define CODE_KEY_TAIL_BITS 40
/* A tail's characters, in the order in which they sort. 0 is its end, and the digits follow "0". */
#define CODE_KEY_HYPHEN 1
#define CODE_KEY_ZERO 2

_Static_assert(DICTIONARY_NUMBER_LIMIT <= 1000000,
               "a tail has room for three digits, a hyphen and six digits");

#define CODE_KEY_SHORT_BITS 16
#define CODE_KEY_SHORT_NUMBERS 10000

/* Ready-made parts of tails: up to four characters, from the left. */
struct code_key_parts {
    uint16_t numbers[CODE_KEY_SHORT_NUMBERS];
    /* "12-" for 12, and nothing for 0. */
    struct {
        uint16_t characters, bits;
    } before_number[BOXELS_PER_SECTOR];
};

void code_key_parts_make(struct code_key_parts *parts);
/* A tail of just the number. */
uint64_t code_key_number(uint32_t number);

/* The code is that of boxel_write_code. */
static inline struct key code_key_make(const struct code_key_parts *parts, struct boxel in_sector,
                                       uint32_t number, uint32_t rule, uint32_t rank)
{
    uint32_t index =
        in_sector.axis[0] +
        BOXELS_PER_SECTOR * (in_sector.axis[1] + BOXELS_PER_SECTOR * in_sector.axis[2]);
    uint64_t first = index % BOXEL_LETTERS;
    uint64_t second = index / BOXEL_LETTERS % BOXEL_LETTERS;
    uint64_t third = index / (BOXEL_LETTERS * BOXEL_LETTERS) % BOXEL_LETTERS;
    uint32_t before_hyphen = index / (BOXEL_LETTERS * BOXEL_LETTERS * BOXEL_LETTERS);
    uint64_t letters = (first << CODE_KEY_LETTER_BITS | second) << CODE_KEY_LETTER_BITS | third;

    const unsigned to_front = CODE_KEY_TAIL_BITS - CODE_KEY_SHORT_BITS;
    uint64_t tail = number < CODE_KEY_SHORT_NUMBERS ? (uint64_t)parts->numbers[number] << to_front
                                                    : code_key_number(number);
    tail >>= parts->before_number[before_hyphen].bits;
    tail |= (uint64_t)parts->before_number[before_hyphen].characters << to_front;

    return (struct key){
        .high = (letters << CODE_KEY_MASS_BITS | in_sector.mass) << CODE_KEY_TAIL_BITS | tail,
        .low = (uint64_t)rule << 32 | rank,
    };
}

static inline uint64_t code_key_letters(struct key key)
{
    return key.high >> (CODE_KEY_MASS_BITS + CODE_KEY_TAIL_BITS);
}

static inline uint32_t code_key_rank(struct key key)
{
    return (uint32_t)key.low;
}

#define CODE_KEY_LETTERS_SIZE 5

/* "ab-c " as load64 would read it, with `letter_a` in the case that is wanted. */
static inline uint64_t code_key_letters_text(struct key key, uint64_t letter_a)
{
    uint64_t letters = code_key_letters(key);
    uint64_t mask = low_bits(CODE_KEY_LETTER_BITS);
    uint64_t first = letter_a + (letters >> 2 * CODE_KEY_LETTER_BITS & mask);
    uint64_t second = letter_a + (letters >> CODE_KEY_LETTER_BITS & mask);
    uint64_t third = letter_a + (letters & mask);
    return first | second << 8 | '-' << 16 | third << 24 | (uint64_t)' ' << 32;
}

/* Writes "ab-c d12-345", in lower case and with no terminator, and returns the end. */
char *code_key_write_code(char *to, struct key key);
/* Sets the system's name and id64. */
void code_key_identify(const struct catalogue *catalogue, struct key key, struct system *system);

#endif
