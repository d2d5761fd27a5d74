/* The text that a search of the name order looks for, and comparing it with a row's name while
 * spelling as little of that name as will do. */
#ifndef STARHOP_SOUGHT_H
#define STARHOP_SOUGHT_H

#include "src/base/text.h"
#include "src/db/format/rows.h"

/* A text that is cut to this size still sorts after any name that it begins with. */
#define SOUGHT_SIZE_MAX (SYSTEM_NAME_MAX + 1)

/* Zeros follow the text, so that a word can be loaded anywhere in it. No name has a zero byte, so
 * such words sort as the texts do. */
struct sought {
    char text[SOUGHT_SIZE_MAX + sizeof(uint64_t)];
    size_t size;
};

static inline void sought_make(struct sought *sought, const char *folded, size_t size)
{
    sought->size = MIN(size, SOUGHT_SIZE_MAX);
    memmove(sought->text, folded, sought->size);
    store64(sought->text + sought->size, 0);
}

/* trie_label for the text from `at` on, without a loop. */
static inline uint64_t sought_label(const struct sought *sought, size_t at, size_t *taken)
{
    const uint64_t each = 0x0101010101010101U;
    const uint64_t last_byte = (uint64_t)1 << 63;
    uint64_t word = load64(sought->text + at);
    uint64_t zero_at_spaces = word ^ ' ' * each;
    uint64_t ends = ((zero_at_spaces - each) & ~zero_at_spaces & 0x80 * each) | last_byte;
    *taken = MIN((size_t)__builtin_ctzll(ends) / 8 + 1, sought->size - at);
    return __builtin_bswap64(word & (ends ^ (ends - 1)));
}

struct comparison {
    int order; /* of the row's name against the text */
    /* The name from its boxel's letters on, if the shared bytes end there; or 0. */
    uint64_t letters;
};

/* Compares a procedural name's code with the text from `at` on. The letters and the mass code
 * nearly always decide, which saves writing the numbers. */
static inline struct comparison sought_compare_code(const struct sought *sought, size_t at,
                                                    struct boxel in_sector, uint32_t number)
{
    uint64_t small_letters = boxel_letters(in_sector) + (load64(" aa-a a") - load64(" AA-A a"));
    uint64_t letters = __builtin_bswap64(small_letters);
    uint64_t wanted = load64_big(sought->text + at) & ~(uint64_t)UINT8_MAX;
    struct comparison comparison = {.order = COMPARE(letters, wanted), .letters = letters << 8};
    if (comparison.order != 0)
        return comparison;
    char numbers[BOXEL_CODE_MAX];
    store64(boxel_write_numbers(numbers, in_sector, number), 0);
    const char *rest = sought->text + at + BOXEL_LETTERS_SIZE;
    for (size_t i = 0;; i += sizeof(uint64_t)) {
        uint64_t word = load64_big(numbers + i);
        comparison.order = COMPARE(word, load64_big(rest + i));
        if (comparison.order != 0 || (uint8_t)word == 0)
            return comparison;
    }
}

/* The row's name must begin with the first `shared` bytes of the text. False on damage. */
static inline bool sought_compare(const struct sought *sought, size_t shared,
                                  const struct segment *segment, const struct row *row,
                                  struct comparison *comparison)
{
    *comparison = (struct comparison){0};
    if (row->naming == ROW_LITERAL) {
        struct literal literal;
        if (!segment_literal(segment, row->number, &literal))
            return false;
        comparison->order =
            text_compare_folded(literal.name, literal.name_size, sought->text, sought->size);
        return true;
    }
    struct rule rule;
    const char *sector;
    if (!segment_rule(segment, naming_rule(row->naming), &rule, &sector))
        return false;
    if (rule.name_size > shared) {
        size_t size = MIN(rule.name_size, sought->size);
        comparison->order = text_compare_folded(sector, rule.name_size, sought->text, size);
        if (comparison->order != 0)
            return true;
    }
    *comparison = sought_compare_code(sought, rule.name_size, rule_boxel(&rule, row->position),
                                      (uint32_t)row->number);
    if (rule.name_size + 1U != shared)
        comparison->letters = 0;
    return true;
}

#endif
