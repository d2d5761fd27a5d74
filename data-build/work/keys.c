/* A radix sort from the most significant digit. Each pass deals the keys into buckets by one digit,
 * and then sorts each bucket in the same way. A digit divides the range from the least key to the
 * greatest, so the bits that they share cost nothing, and it has about as many values as there are
 * keys. Small buckets are finished by insertion sort. */
#include "data-build/work/keys.h"

#include "src/base/bytes.h"

#define DIGIT_BITS_MAX 13
/* More keys than fit in the cache are dealt into fewer buckets, so that at least their ends do. */
#define KEYS_IN_CACHE 32768
#define DIGIT_BITS_BEYOND_CACHE 11
#define SMALL_BUCKET 20

/* The high bits of how far one of a key's two words lies above the least. */
struct digit {
    bool in_high;
    uint64_t least;
    unsigned shift;
    uint32_t greatest;
};

static inline uint64_t word_of(const struct key *key, bool high)
{
    return high ? key->high : key->low;
}

static inline uint32_t digit_of(const struct key *key, struct digit digit)
{
    return (uint32_t)((word_of(key, digit.in_high) - digit.least) >> digit.shift);
}

/* `greatest` is 0 if all the keys have the same word. */
static inline struct digit choose_digit(const struct key *keys, size_t count, bool in_high)
{
    uint64_t least = UINT64_MAX;
    uint64_t greatest = 0;
#pragma GCC unroll 4
    for (size_t i = 0; i < count; i++) {
        least = MIN(least, word_of(&keys[i], in_high));
        greatest = MAX(greatest, word_of(&keys[i], in_high));
    }
    unsigned width = bit_width(greatest - least);
    unsigned bits =
        count > KEYS_IN_CACHE ? DIGIT_BITS_BEYOND_CACHE : MIN(bit_width(count), DIGIT_BITS_MAX);
    unsigned shift = width - MIN(bits, width);
    return (struct digit){.in_high = in_high,
                          .least = least,
                          .shift = shift,
                          .greatest = (uint32_t)((greatest - least) >> shift)};
}

/* Copies the keys to `to` in order of their digit, and notes where each bucket ends. Returns the
 * size of the largest bucket. */
static inline uint32_t deal(const struct key *keys, struct key *to, size_t count,
                            struct digit digit, uint32_t *ends)
{
    memset(ends, 0, (digit.greatest + 1) * sizeof *ends);
#pragma GCC unroll 4
    for (size_t i = 0; i < count; i++)
        ends[digit_of(&keys[i], digit)]++;

    /* Turn the sizes into starts. Dealing then moves each start on to its bucket's end. */
    uint32_t start = 0;
    uint32_t largest = 0;
#pragma GCC unroll 4
    for (uint32_t bucket = 0; bucket <= digit.greatest; bucket++) {
        uint32_t size = ends[bucket];
        ends[bucket] = start;
        start += size;
        largest = MAX(largest, size);
    }
#pragma GCC unroll 4
    for (size_t i = 0; i < count; i++)
        to[ends[digit_of(&keys[i], digit)]++] = keys[i];
    return largest;
}

/* `from` and `to` may be the same. */
static void insertion_sort(const struct key *from, struct key *to, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        struct key key = from[i];
        size_t gap = i;
        /* The high words nearly always decide, and comparing only those is quicker. */
        while (gap > 0 && key.high < to[gap - 1].high) {
            to[gap] = to[gap - 1];
            gap--;
        }
        while (gap > 0 && key.high == to[gap - 1].high && key.low < to[gap - 1].low) {
            to[gap] = to[gap - 1];
            gap--;
        }
        to[gap] = key;
    }
}

/* The keys move back and forth between `keys` and `other`. They end in `result`, which is one of
 * the two. */
static void radix_sort(struct key *keys, struct key *other, struct key *result, size_t count)
{
    struct digit digit = choose_digit(keys, count, true);
    if (digit.greatest == 0)
        digit = choose_digit(keys, count, false);
    if (digit.greatest == 0) {
        memmove(result, keys, count * sizeof *keys);
        return;
    }
    uint32_t ends[1 << DIGIT_BITS_MAX];
    if (deal(keys, other, count, digit, ends) <= SMALL_BUCKET) {
        insertion_sort(other, result, count);
        return;
    }

    /* One insertion sort finishes all the small buckets between two large ones. */
    uint32_t sorted = 0;
    uint32_t start = 0;
    for (uint32_t bucket = 0; bucket <= digit.greatest; bucket++) {
        uint32_t end = ends[bucket];
        if (end - start > SMALL_BUCKET) {
            insertion_sort(other + sorted, result + sorted, start - sorted);
            radix_sort(other + start, keys + start, result + start, end - start);
            sorted = end;
        }
        start = end;
    }
    insertion_sort(other + sorted, result + sorted, count - sorted);
}

void keys_sort(struct key *keys, struct key *scratch, size_t count)
{
    if (count <= SMALL_BUCKET)
        insertion_sort(keys, keys, count);
    else
        radix_sort(keys, scratch, keys, count);
}
