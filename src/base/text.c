#include "src/base/text.h"

#include "src/base/bytes.h"

bool text_is_control(uint32_t code)
{
    bool control = code < 0x20 || (code >= 0x7f && code < 0xa0);
    bool breaks_or_reorders =
        (code >= 0x2028 && code <= 0x202e) || (code >= 0x2066 && code <= 0x2069);
    return control || breaks_or_reorders;
}

void text_fold_all(char *to, const char *from, size_t size)
{
    if (size < 8) {
        for (size_t i = 0; i < size; i++)
            to[i] = text_fold(from[i]);
        return;
    }
    for (size_t i = 0; i < size - 8; i += 8)
        store64(to + i, text_fold_word(load64(from + i)));
    store64(to + size - 8, text_fold_word(load64(from + size - 8)));
}

/* Up to eight bytes as a number that sorts as they do. A short text is read in parts that may
 * overlap, which keeps the order among texts of one size. */
static inline uint64_t sorting_word(const char *text, size_t size)
{
    const uint8_t *bytes = (const uint8_t *)text;
    if (size >= 8)
        return load64_big(bytes);
    if (size >= 4)
        return __builtin_bswap64(load32(bytes) | (uint64_t)load32(bytes + size - 4) << 32);
    return size ? (uint64_t)bytes[0] << 16 | (uint64_t)bytes[size / 2] << 8 | bytes[size - 1] : 0;
}

int text_compare_folded(const char *a, size_t a_size, const char *b, size_t b_size)
{
    size_t size = MIN(a_size, b_size);
    size_t last = size - MIN(size, 8); /* the last word may overlap the one before */
    for (size_t at = 0;; at = MIN(at + 8, last)) {
        uint64_t a_word = text_fold_word(sorting_word(a + at, size));
        uint64_t b_word = text_fold_word(sorting_word(b + at, size));
        if (a_word != b_word)
            return a_word < b_word ? -1 : 1;
        if (at == last)
            return COMPARE(a_size, b_size);
    }
}

bool text_equal_folded(const char *a, const char *b)
{
    for (; text_fold(*a) == text_fold(*b); a++, b++)
        if (!*a)
            return true;
    return false;
}

bool text_starts_folded(const char *text, size_t size, const char *prefix, size_t prefix_size)
{
    return size >= prefix_size && text_compare_folded(text, prefix_size, prefix, prefix_size) == 0;
}

const char *text_trim(const char *text, size_t *size)
{
    static const char no_break[] = "\xc2\xa0";
    const char *end = text + *size;
    while (text < end) {
        if (text_is_space(*text))
            text++;
        else if (text_is_space(end[-1]))
            end--;
        else if (end - text >= 2 && memcmp(text, no_break, 2) == 0)
            text += 2;
        else if (end - text >= 2 && memcmp(end - 2, no_break, 2) == 0)
            end -= 2;
        else
            break;
    }
    *size = (size_t)(end - text);
    return text;
}

const char *text_unquote(const char *text, size_t *size)
{
    bool quoted = *size >= 2 && (text[0] == '\'' || text[0] == '"') && text[*size - 1] == text[0];
    if (!quoted)
        return text;
    *size -= 2;
    return text + 1;
}

void text_copy(char *to, size_t capacity, const char *from)
{
    size_t size = strnlen(from, capacity - 1);
    memmove(to, from, size);
    to[size] = '\0';
}

/* How many bytes follow the first of a character that is not ASCII. */
static int continuation_bytes(uint8_t first)
{
    if (first >= 0xf0)
        return 3;
    return first >= 0xe0 ? 2 : 1;
}

uint32_t text_next(const char **text, const char *end)
{
    /* A character below these has a shorter encoding, and only the shortest is allowed. */
    static const uint32_t least[] = {0, 0x80, 0x800, 0x10000};
    const uint8_t *bytes = (const uint8_t *)*text;
    *text += 1;
    if (bytes[0] < 0x80)
        return bytes[0];
    int more = continuation_bytes(bytes[0]);
    if (bytes[0] < 0xc0 || bytes[0] > 0xf4 || end - *text < more)
        return TEXT_INVALID;
    uint32_t code = bytes[0] & (0x3fU >> more);
    for (int i = 1; i <= more; i++) {
        if ((bytes[i] & 0xc0) != 0x80)
            return TEXT_INVALID;
        code = code << 6 | (bytes[i] & 0x3f);
    }
    bool surrogate = code >= 0xd800 && code < 0xe000;
    if (code < least[more] || code > 0x10ffff || surrogate)
        return TEXT_INVALID;
    *text += more;
    return code;
}

bool text_is_utf8(const char *text, size_t size)
{
    for (const char *end = text + size; text < end;)
        if (text_next(&text, end) == TEXT_INVALID)
            return false;
    return true;
}

void text_add_printable(struct string *out, const char *text, bool lines)
{
    text_add_printable_part(out, text, strlen(text), lines);
}

void text_add_printable_part(struct string *out, const char *text, size_t size, bool lines)
{
    for (const char *end = text + size; text < end;) {
        const char *start = text;
        uint32_t code = text_next(&text, end);
        if (code == TEXT_INVALID || (text_is_control(code) && !(lines && code == '\n')))
            string_add(out, "?");
        else
            string_add_bytes(out, start, (size_t)(text - start));
    }
}

enum encoding text_encoding(const void *start, size_t size, size_t *mark_size)
{
    const uint8_t *bytes = start;
    *mark_size = size >= 3 && memcmp(bytes, "\xef\xbb\xbf", 3) == 0 ? 3 : 0;
    if (size < 2)
        return ENCODING_UTF8;
    uint16_t first = load16(bytes);
    /* In UTF-32 one half of the first four bytes is zero, and the other is not. */
    if (size >= 4 && (first == 0) != (load16(bytes + 2) == 0))
        return ENCODING_UTF32;
    if (first == 0xfeff || first == 0xfffe)
        *mark_size = 2;
    if (first == 0xfeff || (bytes[0] && !bytes[1]))
        return ENCODING_UTF16_LITTLE;
    if (first == 0xfffe || (!bytes[0] && bytes[1]))
        return ENCODING_UTF16_BIG;
    return ENCODING_UTF8;
}

static void add_character(struct string *out, uint32_t code)
{
    static const uint8_t lead[] = {0, 0xc0, 0xe0, 0xf0};
    int more = (code >= 0x80) + (code >= 0x800) + (code >= 0x10000);
    uint8_t *room = string_reserve(out, 4);
    if (!room)
        return;
    room[0] = (uint8_t)(lead[more] | code >> 6 * more);
    for (int i = 1; i <= more; i++)
        room[i] = (uint8_t)(0x80 | (code >> 6 * (more - i) & 0x3f));
    out->size += (size_t)more + 1;
}

static uint32_t utf16_unit(const uint8_t *bytes, enum encoding encoding)
{
    return encoding == ENCODING_UTF16_BIG ? __builtin_bswap16(load16(bytes)) : load16(bytes);
}

/* A lone surrogate is passed on as its three bytes, which text_is_utf8 then refuses. */
size_t text_add_utf16(struct string *out, const void *units, size_t size, enum encoding encoding)
{
    const uint8_t *bytes = units;
    size_t at = 0;
    for (; at + 2 <= size; at += 2) {
        uint32_t code = utf16_unit(bytes + at, encoding);
        if ((code & 0xfc00) == 0xd800) {
            if (at + 4 > size)
                break;
            uint32_t low = utf16_unit(bytes + at + 2, encoding);
            if ((low & 0xfc00) == 0xdc00) {
                code = 0x10000 + ((code & 0x3ff) << 10 | (low & 0x3ff));
                at += 2;
            }
        }
        add_character(out, code);
    }
    return at;
}

const char *text_next_line(const char *text)
{
    text += strcspn(text, "\r\n");
    if (text[0] == '\r' && text[1] == '\n')
        return text + 2;
    return *text ? text + 1 : text;
}

bool text_decode(const char *bytes, size_t size, struct string *out, struct error *err)
{
    size_t mark_size;
    enum encoding encoding = text_encoding(bytes, size, &mark_size);
    if (encoding == ENCODING_UTF16_LITTLE || encoding == ENCODING_UTF16_BIG)
        text_add_utf16(out, bytes + mark_size, size - mark_size, encoding);
    else
        string_add_bytes(out, bytes + mark_size, size - mark_size);
    if (out->failed)
        return error_memory(err);

    const char *text = string_text(out);
    if (out->size >= 4 && memcmp(text, "PK\3\4", 4) == 0)
        return error_as(err, ERROR_BAD_INPUT,
                        "this is a zip archive or a workbook; save it as CSV");
    if (strlen(text) != out->size)
        return error_as(err, ERROR_BAD_INPUT, "this is not a text file");
    for (size_t line = 1; *text; line++, text = text_next_line(text))
        if (!text_is_utf8(text, strcspn(text, "\r\n")))
            return error_as(
                err, ERROR_BAD_INPUT,
                "line %zu: the text is not UTF-8 (another code page?); save it as UTF-8", line);
    return true;
}
