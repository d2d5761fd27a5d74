/* Strings: ASCII case folding, spaces, UTF-8 and UTF-16. Nothing here depends on the locale. */
#ifndef STARHOP_TEXT_H
#define STARHOP_TEXT_H

#include "src/base/string.h"

#include <stdint.h>

#define TEXT_INVALID UINT32_MAX

static inline char text_fold(char c)
{
    return (char)(c >= 'A' && c <= 'Z' ? c + ('a' - 'A') : c);
}
/* text_fold on eight bytes. Adding to a byte's low seven bits carries into its top bit exactly when
 * it has reached a bound, and that bit moved down by two is the one that makes a letter small. */
static inline uint64_t text_fold_word(uint64_t word)
{
    const uint64_t each = 0x0101010101010101U;
    uint64_t low = word & 0x7f * each;
    uint64_t capitals = (low + (0x80 - 'A') * each) & ~(low + (0x7f - 'Z') * each) & ~word;
    return word | (capitals & 0x80 * each) >> 2;
}
static inline bool text_is_digit(char c)
{
    return c >= '0' && c <= '9';
}
static inline bool text_is_space(char c)
{
    return c == ' ' || c == '\t' || c == '\n' || c == '\r';
}
/* Characters that a terminal would obey, or that reorder the text around them. */
bool text_is_control(uint32_t code);

void text_fold_all(char *to, const char *from, size_t size);
/* Orders by the bytes of the lower-cased texts. */
int text_compare_folded(const char *a, size_t a_size, const char *b, size_t b_size);
bool text_equal_folded(const char *a, const char *b);
bool text_starts_folded(const char *text, size_t size, const char *prefix, size_t prefix_size);
/* Skips spaces, no-break ones too, at both ends. */
const char *text_trim(const char *text, size_t *size);
/* Skips a pair of quotes around the text, such as a file that is dragged into a terminal has. */
const char *text_unquote(const char *text, size_t *size);
/* Copies what fits and terminates it. */
void text_copy(char *to, size_t capacity, const char *from);

/* Takes one character from *text, which is before `end`. A bad byte is TEXT_INVALID. */
uint32_t text_next(const char **text, const char *end);
bool text_is_utf8(const char *text, size_t size);
/* Appends with control characters and bad bytes shown as '?'. Line ends stay if `lines`. */
void text_add_printable(struct string *out, const char *text, bool lines);
void text_add_printable_part(struct string *out, const char *text, size_t size, bool lines);

enum encoding { ENCODING_UTF8, ENCODING_UTF16_LITTLE, ENCODING_UTF16_BIG, ENCODING_UTF32 };
/* Tells the encoding of text that begins with ASCII or a byte-order mark. `mark_size` gets the size
 * of the mark, or 0. */
enum encoding text_encoding(const void *start, size_t size, size_t *mark_size);
/* Appends whole UTF-16 characters as UTF-8, and returns the number of bytes taken. */
size_t text_add_utf16(struct string *out, const void *units, size_t size, enum encoding encoding);
/* Appends a file's bytes as UTF-8, without any byte-order mark. They may be UTF-8 or UTF-16; for
 * anything else the error says what to do. */
bool text_decode(const char *bytes, size_t size, struct string *out, struct error *err);
/* The start of the next line, after LF, CR or both; or the end of the text. */
const char *text_next_line(const char *text);

#endif
