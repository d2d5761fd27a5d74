/* Each scan function takes a cursor, and returns it moved past what it read. It returns NULL if the
 * text is not as usual. It also takes NULL and passes it on, so a caller can check once after
 * several steps. */
#include "data-build/process/scanner.h"

#include "src/base/bytes.h"
#include "src/base/number.h"
#include "src/base/text.h"

#ifdef __x86_64__
#include <emmintrin.h>
#endif

#define EACH_BYTE(byte) (0x0101010101010101U * (byte))
#define WORD_BYTES 8
#define ID_DIGITS_MAX 19      /* more might not fit in 64 bits */
#define WHOLE_LY_DIGITS_MAX 6 /* more would be outside the grid */

/* Skips a string literal. As a macro, its size is a constant and the comparison is inlined. */
#define SCAN_EXACT(cursor, expected) scan_exact(cursor, expected, sizeof(expected) - 1)

static const uint64_t powers_of_ten[] = {1,      10,      100,      1000,     10000,
                                         100000, 1000000, 10000000, 100000000};

static ALWAYS_INLINE const char *scan_exact(const char *cursor, const char *expected, size_t size)
{
    if (!cursor || memcmp(cursor, expected, size) != 0)
        return NULL;
    return cursor + size;
}

/* Turns each digit into a byte from 0 to 9. The result has the top bit of the first other byte set,
 * and no lower bit. */
static inline uint64_t load_digits(const char *cursor, uint64_t *digits)
{
    *digits = load64(cursor) ^ EACH_BYTE('0');
    return (*digits | (*digits + EACH_BYTE(0x76))) & EACH_BYTE(0x80);
}

/* Joins neighbours: eight digits into four pairs, those into two fours, and those into one. */
static inline uint64_t join_digits(uint64_t digits)
{
    uint64_t pairs = digits * (10 << 8 | 1) >> 8 & 0x00ff00ff00ff00ffU;
    uint64_t fours = pairs * (100 << 16 | 1) >> 16 & 0x0000ffff0000ffffU;
    return fours * (10000ULL << 32 | 1) >> 32;
}

static inline unsigned bytes_before(uint64_t flags)
{
    return (unsigned)__builtin_ctzll(flags) / 8;
}

/* Reads up to eight digits at once, and returns how many there were. */
static inline unsigned read_digits(const char *cursor, uint64_t *value)
{
    uint64_t digits;
    uint64_t others = load_digits(cursor, &digits);
    unsigned count = others ? bytes_before(others) : WORD_BYTES;
    /* Shift out what follows the digits, which leaves zeros in front of them. It takes two shifts,
     * because one of 64 bits would be undefined. */
    unsigned half_shift = 4 * (WORD_BYTES - count);
    *value = join_digits(digits << half_shift << half_shift);
    return count;
}

static inline const char *scan_id(const char *cursor, uint64_t *id64)
{
    if (!cursor || *cursor < '1' || *cursor > '9')
        return NULL;
    unsigned count = read_digits(cursor, id64);
    unsigned total = count;
    while (count == WORD_BYTES) {
        uint64_t more;
        count = read_digits(cursor + total, &more);
        *id64 = *id64 * powers_of_ten[count] + more;
        total += count;
    }
    return total <= ID_DIGITS_MAX ? cursor + total : NULL;
}

#ifdef __x86_64__
static inline uint32_t special_of_16(const char *text)
{
    __m128i bytes = _mm_loadu_si128((const void *)text);
    /* Adding one turns the bytes above the tilde into negative ones, or 0. */
    __m128i unprintable =
        _mm_cmplt_epi8(_mm_add_epi8(bytes, _mm_set1_epi8(1)), _mm_set1_epi8(' ' + 1));
    __m128i quote = _mm_cmpeq_epi8(bytes, _mm_set1_epi8('"'));
    __m128i backslash = _mm_cmpeq_epi8(bytes, _mm_set1_epi8('\\'));
    return (uint32_t)_mm_movemask_epi8(_mm_or_si128(unprintable, _mm_or_si128(quote, backslash)));
}
#endif

/* How many bytes are printable ASCII that needs no escape. */
static inline size_t count_plain(const char *text)
{
#ifdef __x86_64__
    uint32_t special = special_of_16(text) | special_of_16(text + 16) << 16;
    if (special)
        return (size_t)__builtin_ctz(special);
#endif
    for (size_t plain = 0;; plain += WORD_BYTES) {
        uint64_t flags = json_special_bytes(load64(text + plain));
        if (flags)
            return plain + bytes_before(flags);
    }
}

/* The rest of a string, through its closing quote, if it needs no decoding or trimming: printable
 * ASCII without escapes, and without a space at either end. */
static inline const char *scan_string(const char *cursor, size_t *size)
{
    if (!cursor || *cursor == ' ')
        return NULL;
    size_t plain = count_plain(cursor);
    if (plain == 0 || plain > SYSTEM_NAME_MAX)
        return NULL;
    if (cursor[plain] != '"' || cursor[plain - 1] == ' ')
        return NULL;
    *size = plain;
    return cursor + plain + 1;
}

/* A coordinate's digits, ready for join_digits. */
struct coordinate {
    uint64_t whole;    /* with zeros in front */
    uint64_t decimals; /* with zeros behind */
    int32_t negative;
};

static inline const char *scan_decimals(const char *cursor, uint64_t *decimals)
{
    uint64_t others = load_digits(cursor, decimals);
    unsigned count = others ? bytes_before(others) : WORD_BYTES;
    *decimals &= ((others & -others) >> 7) - 1;
    return count > 0 ? cursor + count : NULL;
}

/* A ninth decimal or an exponent is left unread, so that the next step gives up. */
static ALWAYS_INLINE const char *scan_coordinate(const char *cursor, struct coordinate *coordinate)
{
    *coordinate = (struct coordinate){0};
    if (!cursor)
        return NULL;
    /* The sign cannot be predicted, so it is handled without branches. */
    coordinate->negative = *cursor == '-';
    cursor += coordinate->negative;

    uint64_t digits;
    unsigned count = bytes_before(load_digits(cursor, &digits) | 1ULL << 63);
    bool leading_zero = *cursor == '0' && count > 1;
    if (count == 0 || count > WHOLE_LY_DIGITS_MAX || leading_zero)
        return NULL;
    coordinate->whole = digits << 8 * (WORD_BYTES - count);
    cursor += count;
    if (*cursor != '.')
        return cursor;
    return scan_decimals(cursor + 1, &coordinate->decimals);
}

/* join_digits for both parts of a coordinate, in the low and the high half of the result. */
static inline uint64_t join_both_parts(struct coordinate coordinate)
{
#ifdef __x86_64__
    __m128i digits = _mm_set_epi64x((int64_t)coordinate.decimals, (int64_t)coordinate.whole);
    __m128i pairs = _mm_srli_epi16(_mm_mullo_epi16(digits, _mm_set1_epi16(10 << 8 | 1)), 8);
    __m128i fours = _mm_madd_epi16(pairs, _mm_set1_epi32(1 << 16 | 100));
    __m128i eights = _mm_madd_epi16(_mm_packs_epi32(fours, fours), _mm_set1_epi32(1 << 16 | 10000));
    return (uint64_t)_mm_cvtsi128_si64(eights);
#else
    return join_digits(coordinate.whole) | join_digits(coordinate.decimals) << 32;
#endif
}

/* To the nearest unit, from the grid's corner. */
static inline int32_t units_of(struct coordinate coordinate, int axis)
{
    const uint32_t decimals_per_unit = 100000000 / UNITS_PER_LY;
    uint64_t parts = join_both_parts(coordinate);
    uint32_t units = (uint32_t)parts * UNITS_PER_LY +
                     ((uint32_t)(parts >> 32) + decimals_per_unit / 2) / decimals_per_unit;
    int32_t from_sol = ((int32_t)units ^ -coordinate.negative) + coordinate.negative;
    return from_sol - position_corner[axis] * UNITS_PER_LY;
}

/* Most texts are short, and a copy of a fixed size is quicker. The padding makes it safe. */
static inline void copy_text(char to[SYSTEM_NAME_MAX + 1], const char *from, size_t size)
{
    memcpy(to, from, SCANNER_PADDING);
    if (size > SCANNER_PADDING)
        memcpy(to, from, size);
    to[size] = '\0';
}

static inline const char *scan_name(const char *cursor, struct system *system)
{
    const char *name = SCAN_EXACT(cursor, ",\"name\":\"");
    size_t size;
    const char *end = scan_string(name, &size);
    if (!end)
        return NULL;
    system->name_size = (uint8_t)size;
    copy_text(system->name, name, size);
    return end;
}

static inline size_t hash_class(const char *text)
{
    return (size_t)(load64(text) * 0x9e3779b97f4a7c15U >> (64 - SCANNER_CLASS_HASH_BITS));
}

static inline const char *scan_optional_class(const struct scanner *scanner, const char *cursor,
                                              struct system *system)
{
    system->star_class = STAR_NONE;
    const char *name = SCAN_EXACT(cursor, ",\"mainStar\":\"");
    if (!name)
        return cursor;
    enum star_class guess = scanner->class_guesses[hash_class(name)];
    const struct class_text *expected = &scanner->class_texts[guess];
    if (guess != STAR_NONE && short_text_equal(name, expected->text, expected->size)) {
        system->star_class = guess;
        return name + expected->size;
    }

    size_t size;
    const char *end = scan_string(name, &size);
    if (!end)
        return NULL;
    system->star_class = star_class_from_name(name, size);
    if (system->star_class == STAR_NEW)
        copy_text(system->new_class, name, size);
    return end;
}

static inline const char *scan_position(const char *cursor, struct position *position)
{
    struct coordinate x, y, z;
    cursor = scan_coordinate(SCAN_EXACT(cursor, ",\"coords\":{\"x\":"), &x);
    cursor = scan_coordinate(SCAN_EXACT(cursor, ",\"y\":"), &y);
    cursor = scan_coordinate(SCAN_EXACT(cursor, ",\"z\":"), &z);
    cursor = SCAN_EXACT(cursor, "}");
    if (!cursor)
        return NULL;
    *position = (struct position){{units_of(x, 0), units_of(y, 1), units_of(z, 2)}};
    return position_in_grid(*position) ? cursor : NULL;
}

static inline const char *scan_optional_permit(const char *cursor, bool *permit)
{
    const char *end = SCAN_EXACT(cursor, ",\"needsPermit\":true");
    *permit = end != NULL;
    if (!end)
        end = SCAN_EXACT(cursor, ",\"needsPermit\":false");
    return end ? end : cursor;
}

static inline const char *scan_optional_time(const struct scanner *scanner, const char *cursor,
                                             int64_t *time)
{
    *time = 0;
    const char *text = SCAN_EXACT(cursor, ",\"updateTime\":\"");
    if (!text)
        return cursor;
    size_t size;
    const char *end = scan_string(text, &size);
    if (end && load64_big(text) >= scanner->first_month)
        number_parse_time(text, size, time);
    return end;
}

void scanner_start(struct scanner *scanner, int64_t times_from)
{
    *scanner = (struct scanner){0};
    /* A time zone, or the 31st of a shorter month, can put a time into the month after its text's.
     */
    const int64_t margin = 5 * SECONDS_PER_DAY;
    if (times_from > margin)
        scanner->first_month = load64_big(number_time(times_from - margin).text);

    /* The commonest classes come first in the list, so they are entered last. */
    for (int i = STAR_NEW - 1; i > STAR_NONE; i--) {
        struct class_text *entry = &scanner->class_texts[i];
        size_t size = strlen(star_classes[i].name);
        if (size < WORD_BYTES || size >= sizeof entry->text)
            continue;
        memcpy(entry->text, star_classes[i].name, size);
        entry->text[size] = '"';
        entry->size = (uint8_t)(size + 1);
        scanner->class_guesses[hash_class(entry->text)] = (uint8_t)i;
    }
}

const char *scanner_read(const struct scanner *scanner, const char *text, struct record *record)
{
    struct system *system = &record->system;
    record->refusal = REFUSAL_NONE;
    const char *cursor = SCAN_EXACT(text, "{\"id64\":");
    cursor = scan_id(cursor, &system->id64);
    const char *after_name = scan_name(cursor, system);
    const char *after_class = scan_optional_class(scanner, after_name, system);
    cursor = scan_position(after_class, &system->position);
    const char *after_position = cursor;
    cursor = scan_optional_permit(cursor, &system->permit);
    cursor = scan_optional_time(scanner, cursor, &record->time);
    record->silent_on_permit = cursor == after_position && after_class == after_name;
    record->populated = false;
    return SCAN_EXACT(cursor, "}");
}
