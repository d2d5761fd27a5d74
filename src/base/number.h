/* Numbers and times to and from text. */
#ifndef STARHOP_NUMBER_H
#define STARHOP_NUMBER_H

#include "src/base/bytes.h"

#include <stdbool.h>

#define SECONDS_PER_DAY INT64_C(86400)

/* Each takes the whole text, less spaces around it, or fails. */
bool number_parse(const char *text, size_t size, double *value);
/* Exact over all 64 bits. "12.0" and "1.2e1" are whole numbers too. */
bool number_parse_unsigned(const char *text, size_t size, uint64_t *value);
/* "2026-02-12 17:35:30+00" or "2026-02-12T17:35:30Z", as seconds since 1970 in UTC. */
bool number_parse_time(const char *text, size_t size, int64_t *seconds);

/* Gives a value's eight decimal digits as eight bytes, the first in the lowest. It splits the value
 * into two groups of four digits, each of those into two pairs, and each pair into digits. The
 * groups lie side by side in one word, so that one multiplication and shift divides them all. */
static inline uint64_t number_eight_digits(uint32_t value)
{
    uint64_t fours = value / 10000 | (uint64_t)(value % 10000) << 32;
    uint64_t hundreds = (fours * 10486 >> 20) & 0x7f0000007fU;
    uint64_t twos = hundreds | (fours - 100 * hundreds) << 16;
    uint64_t tens = (twos * 103 >> 10) & 0x000f000f000f000fU;
    return tens | (twos - 10 * tens) << 8;
}

#define NUMBER_ZEROS 0x3030303030303030U /* "00000000" */
/* Room that is enough for any of the number_write functions. */
#define NUMBER_WRITE_MAX 32
/* For nine digits or more. */
char *number_write_long(char *to, uint64_t value);

/* Writes at most 20 digits and no terminator, and returns their end. It stores 8 bytes or more. */
static inline char *number_write(char *to, uint64_t value)
{
    if (value >= 100000000)
        return number_write_long(to, value);
    uint64_t digits = number_eight_digits((uint32_t)value);
    unsigned leading_zeros = (unsigned)__builtin_ctzll(digits | (uint64_t)1 << 56) / 8;
    store64(to, (digits | NUMBER_ZEROS) >> 8 * leading_zeros);
    return to + 8 - leading_zeros;
}

/* For each number below NUMBER_SHORT_END, three bytes that begin with its digits, and their count.
 */
#define NUMBER_SHORT_END 1000
extern const uint32_t number_short_digits[NUMBER_SHORT_END];

/* number_write for values that are nearly always short. It stores 4 bytes or more. */
static inline char *number_write_short(char *to, uint32_t value)
{
    if (__builtin_expect(value >= NUMBER_SHORT_END, false))
        return number_write(to, value);
    uint32_t digits = number_short_digits[value];
    store32(to, digits);
    return to + (digits >> 24);
}

/* Writes up to six decimals and no zeros at the end: 14.05. The value must be below 10^13 in size.
 */
char *number_write_decimal(char *to, double value);

/* Returned by value, for use as a printf argument: number_grouped(n).text. */
struct number_text {
    char text[40];
};

struct number_text number_grouped(uint64_t value);             /* 87,419 */
struct number_text number_decimal(double value, int decimals); /* 21,991.4 */
struct number_text number_short(uint64_t value);               /* 124 M */
struct number_text number_bytes(uint64_t bytes);               /* 6.36 GB */
struct number_text number_duration(double seconds);            /* 9:12 */
struct number_text number_age(int64_t seconds);                /* 3 days */
struct number_text number_time(int64_t seconds);               /* 2026-02-12T17:35:30Z */

static inline const char *number_plural(uint64_t count)
{
    return count == 1 ? "" : "s";
}

#endif
