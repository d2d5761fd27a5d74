/* Forgiving comparison of typed words with one name.
 *
 * Each typed word must begin a different word of the name, in any order. A word of four letters or
 * more may have one typo and a word of eight or more two, up to three in all. A typo is a letter
 * missing, added or changed, or two letters swapped. A word with a digit in it may have none.
 * Failing that, the right letters and digits with other spaces or punctuation count as one typo. */
#ifndef STARHOP_PATTERN_H
#define STARHOP_PATTERN_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define PATTERN_WORDS_MAX 8
#define PATTERN_WORD_SIZE 40
/* More than any number of typos, and safe to add up. */
#define PATTERN_NO_MATCH 1000U

struct pattern_word {
    char text[PATTERN_WORD_SIZE]; /* lower-cased and terminated */
    size_t size;
    unsigned typos_max;
};

struct pattern {
    struct pattern_word words[PATTERN_WORDS_MAX];
    unsigned word_count;
    unsigned typos_max;
    uint64_t characters; /* the set of its letters and digits, as bits */
    /* Each byte's bit in such a set. Spaces and punctuation have none. */
    uint64_t bit_of[UINT8_MAX + 1];
};

/* Makes a pattern without words. */
void pattern_start(struct pattern *pattern);
/* Fails if there are too many words, or this one is too long. */
bool pattern_add(struct pattern *pattern, const char *word, size_t size);
/* Makes a pattern of a text's words. Fails likewise, and if there are none. */
bool pattern_from_text(struct pattern *pattern, const char *text, size_t size);

/* The fewest typos with which the pattern fits the name, or PATTERN_NO_MATCH. */
unsigned pattern_match(const struct pattern *pattern, const char *name, size_t size);

#endif
