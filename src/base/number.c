#include "src/base/number.h"

#include "src/base/bytes.h"
#include "src/base/text.h"

#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#define NUMBER_SIZE_MAX 400 /* characters */

bool number_parse(const char *text, size_t size, double *value)
{
    char copy[NUMBER_SIZE_MAX], *end;
    text = text_trim(text, &size);
    if (!size || size >= sizeof copy)
        return false;
    memcpy(copy, text, size);
    copy[size] = '\0';
    if (strspn(copy, "0123456789+-.eE") != size)
        return false;
    *value = strtod(copy, &end);
    return end == copy + size && isfinite(*value);
}

/* False if the value would not fit. */
static bool append_digit(uint64_t *value, char digit)
{
    if (__builtin_mul_overflow(*value, 10, value))
        return false;
    return !__builtin_add_overflow(*value, digit - '0', value);
}

/* The offset of a character in either case, or `size` if it is not there. */
static size_t find_folded(const char *text, size_t size, char wanted)
{
    size_t at = 0;
    while (at < size && text_fold(text[at]) != wanted)
        at++;
    return at;
}

/* A double would round a large id64, so the digits are read one by one. The exponent says how many
 * of them stand before the point, and all the rest must be zeros. */
bool number_parse_unsigned(const char *text, size_t size, uint64_t *value)
{
    double rounded;
    text = text_trim(text, &size);
    if (!number_parse(text, size, &rounded) || !text_is_digit(*text))
        return false;
    size_t digits_end = find_folded(text, size, 'e');
    size_t point = find_folded(text, digits_end, '.');
    double exponent = 0;
    if (digits_end < size && !number_parse(text + digits_end + 1, size - digits_end - 1, &exponent))
        return false;
    if (fabs(exponent) > NUMBER_SIZE_MAX)
        return false;

    long whole_digits = (long)point + (long)exponent;
    *value = 0;
    for (size_t i = 0; i < digits_end; i++) {
        if (i == point)
            continue;
        if (whole_digits <= 0 && text[i] != '0')
            return false;
        if (whole_digits > 0 && !append_digit(value, text[i]))
            return false;
        whole_digits--;
    }
    for (; whole_digits > 0; whole_digits--)
        if (!append_digit(value, '0'))
            return false;
    return true;
}

/* For anything but two digits, a number so large that every check of a range fails. */
static unsigned two_digits(const char *text)
{
    if (!text_is_digit(text[0]) || !text_is_digit(text[1]))
        return 10000;
    return (unsigned)((text[0] - '0') * 10 + text[1] - '0');
}

/* What may follow the seconds: a fraction, then Z, +HH, +HHMM or +HH:MM. */
static int zone_offset(const char *text, const char *end)
{
    while (text < end && (*text == '.' || text_is_digit(*text)))
        text++;
    if (end - text < 3 || (*text != '+' && *text != '-'))
        return 0;
    unsigned minutes = two_digits(text + 1) * 60;
    if (end - text >= 5)
        minutes += two_digits(end - 2);
    if (minutes >= 24 * 60)
        return 0;
    return (int)minutes * (*text == '-' ? -60 : 60);
}

static unsigned days_since_1970(unsigned year, unsigned month, unsigned day)
{
    /* Years are counted from March, which puts the leap day last. From March on, each five months
     * have 153 days. */
    const unsigned days_before_1970 = 719469;
    if (month < 3)
        year--;
    unsigned leap_days = year / 4 - year / 100 + year / 400;
    unsigned months_since_march = (month + 9) % 12;
    return year * 365 + leap_days + (153 * months_since_march + 2) / 5 + day - days_before_1970;
}

bool number_parse_time(const char *text, size_t size, int64_t *seconds)
{
    if (size < 19 || text[4] != '-' || text[7] != '-' || text[13] != ':' || text[16] != ':')
        return false;
    unsigned year = two_digits(text) * 100 + two_digits(text + 2);
    unsigned month = two_digits(text + 5);
    unsigned day = two_digits(text + 8);
    unsigned hour = two_digits(text + 11);
    unsigned minute = two_digits(text + 14);
    unsigned second = two_digits(text + 17);
    if (year < 1971 || year > 9999 || month < 1 || month > 12 || day < 1 || day > 31)
        return false;
    if (hour > 23 || minute > 59 || second > 60)
        return false;
    int64_t hours = (int64_t)days_since_1970(year, month, day) * 24 + hour;
    *seconds = (hours * 60 + minute) * 60 + second - zone_offset(text + 19, text + size);
    return true;
}

#define DIGIT_COUNT(n) (1U + ((n) >= 10) + ((n) >= 100))
#define THREE_DIGITS(n) (0x303030U | (n) / 100 | (n) / 10 % 10 << 8 | (n) % 10 << 16)
#define ONE(n) (THREE_DIGITS(n) >> 8 * (3 - DIGIT_COUNT(n)) | DIGIT_COUNT(n) << 24)
#define TEN(n) \
    ONE(10 * (n)), ONE(10 * (n) + 1), ONE(10 * (n) + 2), ONE(10 * (n) + 3), ONE(10 * (n) + 4), \
        ONE(10 * (n) + 5), ONE(10 * (n) + 6), ONE(10 * (n) + 7), ONE(10 * (n) + 8), \
        ONE(10 * (n) + 9)
#define HUNDRED(n) \
    TEN(10 * (n)), TEN(10 * (n) + 1), TEN(10 * (n) + 2), TEN(10 * (n) + 3), TEN(10 * (n) + 4), \
        TEN(10 * (n) + 5), TEN(10 * (n) + 6), TEN(10 * (n) + 7), TEN(10 * (n) + 8), \
        TEN(10 * (n) + 9)

const uint32_t number_short_digits[NUMBER_SHORT_END] = {
    HUNDRED(0), HUNDRED(1), HUNDRED(2), HUNDRED(3), HUNDRED(4),
    HUNDRED(5), HUNDRED(6), HUNDRED(7), HUNDRED(8), HUNDRED(9),
};

char *number_write_long(char *to, uint64_t value)
{
    to = number_write(to, value / 100000000);
    store64(to, number_eight_digits((uint32_t)(value % 100000000)) | NUMBER_ZEROS);
    return to + 8;
}

static struct number_text with_commas(const char *plain)
{
    struct number_text out = {{0}};
    size_t size = 0;
    if (*plain == '-')
        out.text[size++] = *plain++;
    size_t digits = strcspn(plain, ".");
    for (size_t i = 0; plain[i]; i++) {
        if (i > 0 && i < digits && (digits - i) % 3 == 0)
            out.text[size++] = ',';
        out.text[size++] = plain[i];
    }
    return out;
}

struct number_text number_grouped(uint64_t value)
{
    char plain[24] = "";
    *number_write(plain, value) = '\0';
    return with_commas(plain);
}

struct number_text number_decimal(double value, int decimals)
{
    char plain[28];
    snprintf(plain, sizeof plain, "%.*f", decimals, value);
    return with_commas(plain);
}

/* Three significant digits and an SI prefix. */
static struct number_text scaled(uint64_t value, const char *unit)
{
    struct number_text out;
    double amount = (double)value / 1000;
    const char *prefix = "kMGTPE";
    for (; amount >= 999.5; prefix++)
        amount /= 1000;
    int decimals = 0;
    if (amount < 9.995)
        decimals = 2;
    else if (amount < 99.95)
        decimals = 1;
    snprintf(out.text, sizeof out.text, "%.*f %c%s", decimals, amount, *prefix, unit);
    return out;
}

struct number_text number_short(uint64_t value)
{
    return value < 100000 ? number_grouped(value) : scaled(value, "");
}

struct number_text number_bytes(uint64_t bytes)
{
    struct number_text out;
    snprintf(out.text, sizeof out.text, "%" PRIu64 " B", bytes);
    return bytes < 1000 ? out : scaled(bytes, "B");
}

struct number_text number_duration(double seconds)
{
    struct number_text out;
    int whole = (int)CLAMP(seconds + 0.5, 0, 1e7);
    if (whole >= 3600)
        snprintf(out.text, sizeof out.text, "%d:%02d:%02d", whole / 3600, whole / 60 % 60,
                 whole % 60);
    else
        snprintf(out.text, sizeof out.text, "%d:%02d", whole / 60, whole % 60);
    return out;
}

struct number_text number_age(int64_t seconds)
{
    struct number_text out;
    uint64_t hours = (uint64_t)MAX(seconds, 0) / 3600;
    uint64_t count = hours < 48 ? hours : hours / 24;
    snprintf(out.text, sizeof out.text, "%" PRIu64 " %s%s", count, hours < 48 ? "hour" : "day",
             number_plural(count));
    return out;
}

struct number_text number_time(int64_t seconds)
{
    struct number_text out = {{0}};
    time_t time = (time_t)seconds;
    struct tm parts;
    if (gmtime_r(&time, &parts))
        strftime(out.text, sizeof out.text, "%Y-%m-%dT%H:%M:%SZ", &parts);
    return out;
}

char *number_write_decimal(char *to, double value)
{
    uint64_t millionths = (uint64_t)(fabs(value) * 1e6 + 0.5);
    if (value < 0 && millionths)
        *to++ = '-';
    /* A 1 in front keeps the decimals' leading zeros, and the point then takes its place. */
    char *point = number_write(to, millionths / 1000000);
    char *end = number_write(point, 1000000 + millionths % 1000000);
    *point = '.';
    while (end[-1] == '0')
        end--;
    return end[-1] == '.' ? point : end;
}
