#include "src/base/pattern.h"

#include "src/base/bytes.h"
#include "src/base/text.h"

#define NAME_WORDS_MAX 16
#define TYPOS_MAX 3U
#define SIZE_FOR_ONE_TYPO 4
#define SIZE_FOR_TWO_TYPOS 8
/* Pairs of words compared for one name. A name of many like words would take factorial time. */
#define COMPARISONS_MAX 200

enum { LETTERS = 26, DIGITS = 10, FIRST_NON_ASCII = 128 };

void pattern_start(struct pattern *pattern)
{
    *pattern = (struct pattern){0};
    for (int i = 0; i < LETTERS; i++) {
        pattern->bit_of['a' + i] = (uint64_t)1 << i;
        pattern->bit_of['A' + i] = (uint64_t)1 << i;
    }
    for (int i = 0; i < DIGITS; i++)
        pattern->bit_of['0' + i] = (uint64_t)1 << (LETTERS + i);
    for (int byte = FIRST_NON_ASCII; byte <= UINT8_MAX; byte++) /* these share one bit */
        pattern->bit_of[byte] = (uint64_t)1 << (LETTERS + DIGITS);
}

static unsigned typos_allowed(const char *word, size_t size)
{
    /* A typo in a catalogue number is simply another star. */
    for (size_t i = 0; i < size; i++)
        if (text_is_digit(word[i]))
            return 0;
    if (size >= SIZE_FOR_TWO_TYPOS)
        return 2;
    return size >= SIZE_FOR_ONE_TYPO ? 1 : 0;
}

bool pattern_add(struct pattern *pattern, const char *word, size_t size)
{
    if (pattern->word_count == PATTERN_WORDS_MAX || size >= PATTERN_WORD_SIZE)
        return false;
    struct pattern_word *added = &pattern->words[pattern->word_count++];
    text_fold_all(added->text, word, size);
    added->size = size;
    added->typos_max = typos_allowed(word, size);
    pattern->typos_max = MIN(pattern->typos_max + added->typos_max, TYPOS_MAX);
    for (size_t i = 0; i < size; i++)
        pattern->characters |= pattern->bit_of[(uint8_t)word[i]];
    return true;
}

bool pattern_from_text(struct pattern *pattern, const char *text, size_t size)
{
    pattern_start(pattern);
    for (size_t start = 0, end; start < size; start = end + 1) {
        const char *space = memchr(text + start, ' ', size - start);
        end = space ? (size_t)(space - text) : size;
        if (end > start && !pattern_add(pattern, text + start, end - start))
            return false;
    }
    return pattern->word_count > 0;
}

/* The least edit distance from the typed word to any start of `word`, with a swap as one edit.
 *
 * This is the usual table. Entry i of column j is the distance from the first i typed letters to
 * the first j of the word, so each column's last entry is that to one start. A column needs only
 * the two before it. Once all of a column is over the limit, so is every later one. */
static unsigned distance_to_a_start(const struct pattern_word *typed, const char *word, size_t size)
{
    uint8_t columns[3][PATTERN_WORD_SIZE];
    for (size_t i = 0; i <= typed->size; i++)
        columns[0][i] = (uint8_t)i;
    unsigned best = PATTERN_NO_MATCH;
    for (size_t j = 1; j <= size; j++) {
        uint8_t *column = columns[j % 3];
        const uint8_t *one_back = columns[(j + 2) % 3];
        const uint8_t *two_back = columns[(j + 1) % 3];
        char letter = text_fold(word[j - 1]);
        column[0] = (uint8_t)j;
        unsigned least = column[0];
        for (size_t i = 1; i <= typed->size; i++) {
            unsigned missing_or_added = MIN(one_back[i], column[i - 1]) + 1U;
            unsigned same_or_changed = one_back[i - 1] + (unsigned)(typed->text[i - 1] != letter);
            unsigned distance = MIN(missing_or_added, same_or_changed);
            bool swapped = i > 1 && j > 1 && typed->text[i - 2] == letter &&
                           typed->text[i - 1] == text_fold(word[j - 2]);
            if (swapped)
                distance = MIN(distance, two_back[i - 2] + 1U);
            column[i] = (uint8_t)distance;
            least = MIN(least, distance);
        }
        best = MIN(best, column[typed->size]);
        if (least > typed->typos_max)
            break;
    }
    return best;
}

/* The typos with which the typed word begins `word`, or PATTERN_NO_MATCH. */
static unsigned match_word(const struct pattern_word *typed, const char *word, size_t size)
{
    if (size + typed->typos_max < typed->size)
        return PATTERN_NO_MATCH;
    if (text_starts_folded(word, size, typed->text, typed->size))
        return 0;
    if (!typed->typos_max)
        return PATTERN_NO_MATCH;
    unsigned typos = distance_to_a_start(typed, word, size);
    return typos <= typed->typos_max ? typos : PATTERN_NO_MATCH;
}

struct name_words {
    const char *text[NAME_WORDS_MAX];
    size_t size[NAME_WORDS_MAX];
    unsigned count;
    unsigned comparisons_left;
};

static void split_name(const char *name, size_t size, struct name_words *words)
{
    words->count = 0;
    words->comparisons_left = COMPARISONS_MAX;
    size_t start = 0;
    while (start < size && words->count < NAME_WORDS_MAX) {
        size_t end = start;
        while (end < size && name[end] != ' ')
            end++;
        words->text[words->count] = name + start;
        words->size[words->count] = end - start;
        words->count++;
        start = end + 1;
    }
}

/* The fewest typos with which the typed words from `next` on fit the name's words, leaving out
 * those that have a bit in `used`. It tries every pairing that could still be the best. */
static unsigned match_words(const struct pattern *pattern, unsigned next, struct name_words *name,
                            unsigned used)
{
    if (next == pattern->word_count)
        return 0;
    unsigned best = PATTERN_NO_MATCH;
    for (unsigned i = 0; i < name->count && best > 0 && name->comparisons_left > 0; i++) {
        if (used & 1U << i)
            continue;
        name->comparisons_left--;
        unsigned typos = match_word(&pattern->words[next], name->text[i], name->size[i]);
        if (typos >= best)
            continue;
        typos += match_words(pattern, next + 1, name, used | 1U << i);
        best = MIN(best, typos);
    }
    return best;
}

/* Whether the name begins with the pattern's letters and digits, whatever is between them:
 * "hip12345", "barnards star". */
static bool same_but_for_gaps(const struct pattern *pattern, const char *name, size_t size)
{
    if (!pattern->characters)
        return false;
    size_t at = 0;
    for (unsigned word = 0; word < pattern->word_count; word++) {
        for (const char *typed = pattern->words[word].text; *typed; typed++) {
            if (!pattern->bit_of[(uint8_t)*typed])
                continue;
            while (at < size && !pattern->bit_of[(uint8_t)name[at]])
                at++;
            if (at == size || text_fold(name[at]) != *typed)
                return false;
            at++;
        }
    }
    return true;
}

/* A quick test that turns most names away: each typed character that the name lacks is a typo. */
static bool lacks_too_many(const struct pattern *pattern, const char *name, size_t size)
{
    uint64_t lacking = pattern->characters;
    for (size_t i = 0; i < size; i++)
        lacking &= ~pattern->bit_of[(uint8_t)name[i]];
    for (unsigned i = 0; i < pattern->typos_max; i++)
        lacking &= lacking - 1; /* forgives one */
    return lacking != 0;
}

unsigned pattern_match(const struct pattern *pattern, const char *name, size_t size)
{
    if (lacks_too_many(pattern, name, size))
        return PATTERN_NO_MATCH;
    struct name_words words;
    split_name(name, size, &words);
    unsigned typos = match_words(pattern, 0, &words, 0);
    if (typos > 1 && same_but_for_gaps(pattern, name, size))
        return 1;
    return typos <= pattern->typos_max ? typos : PATTERN_NO_MATCH;
}
