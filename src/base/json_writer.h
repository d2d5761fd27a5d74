/* Writes JSON to a string, and places the commas.
 *
 *     struct json_writer json = {.out = &text};
 *     json_open_object(&json, NULL);
 *     json_write_string(&json, "name", "Sol");
 *     json_close_object(&json);
 *
 * Every value takes its key, which is NULL in an array and at the top. Keys are written as they
 * are, so they must need no escaping. The output has no spaces unless they are asked for. */
#ifndef STARHOP_JSON_WRITER_H
#define STARHOP_JSON_WRITER_H

#include "src/base/number.h"
#include "src/base/string.h"

struct json_writer {
    struct string *out;
    bool needs_comma;
    const char *space; /* to write before the next value or closing bracket, or NULL */
};

/* Puts white space, such as "\n  ", before the next key, value or closing bracket. */
static inline void json_space(struct json_writer *json, const char *space)
{
    json->space = space;
}

/* For a value that the caller spells. Writes the comma and the key, and returns room for `size`
 * bytes, or NULL without memory. Pass the end of the value to json_value_end. */
static ALWAYS_INLINE char *json_value_start(struct json_writer *json, const char *key, size_t size)
{
    size_t key_size = key ? strlen(key) : 0;
    size_t space_size = json->space ? strlen(json->space) : 0;
    char *to = string_reserve(json->out, space_size + key_size + size + 4);
    if (!to)
        return NULL;
    *to = ',';
    to += json->needs_comma;
    if (json->space) {
        to = stpcpy(to, json->space);
        json->space = NULL;
    }
    if (!key)
        return to;
    *to++ = '"';
    memcpy(to, key, key_size + 1);
    to += key_size;
    *to++ = '"';
    *to++ = ':';
    return to;
}

static inline void json_value_end(struct json_writer *json, const char *end)
{
    json->out->size = (size_t)(end - json->out->data);
    json->needs_comma = true;
}

static ALWAYS_INLINE void json_open(struct json_writer *json, const char *key, char bracket)
{
    char *to = json_value_start(json, key, 1);
    if (!to)
        return;
    *to++ = bracket;
    json_value_end(json, to);
    json->needs_comma = false;
}

static inline void json_close(struct json_writer *json, char bracket)
{
    json->needs_comma = false;
    char *to = json_value_start(json, NULL, 1);
    if (!to)
        return;
    *to++ = bracket;
    json_value_end(json, to);
}

#define json_open_object(json, key) json_open(json, key, '{')
#define json_close_object(json) json_close(json, '}')
#define json_open_array(json, key) json_open(json, key, '[')
#define json_close_array(json) json_close(json, ']')

/* Looks at eight bytes of a string at once. The result is 0 if all are printable ASCII that needs
 * no escape. Otherwise its lowest set bit is in the first byte that is not; higher bits mean
 * nothing. */
static inline uint64_t json_special_bytes(uint64_t word)
{
    const uint64_t ones = 0x0101010101010101U;
    uint64_t above_tilde = word | (word + ones);
    uint64_t below_space = word - ' ' * ones;
    uint64_t quote = (word ^ '"' * ones) - ones;
    uint64_t backslash = (word ^ '\\' * ones) - ones;
    return (above_tilde | below_space | quote | backslash) & 0x80 * ones;
}

/* Writes a quoted string of at most 6 * size + 2 bytes, and returns its end. Characters that a
 * terminal would obey are escaped, and bytes that are not UTF-8 become U+FFFD. */
char *json_quote(char *to, const char *text, size_t size);

static ALWAYS_INLINE void json_write_text(struct json_writer *json, const char *key,
                                          const char *text, size_t size)
{
    char *to = json_value_start(json, key, 6 * size + 2);
    if (to)
        json_value_end(json, json_quote(to, text, size));
}

static ALWAYS_INLINE void json_write_unsigned(struct json_writer *json, const char *key,
                                              uint64_t value)
{
    char *to = json_value_start(json, key, NUMBER_WRITE_MAX);
    if (to)
        json_value_end(json, number_write(to, value));
}

/* With up to six decimals, and no zeros at the end. For distances and masses. */
static ALWAYS_INLINE void json_write_decimal(struct json_writer *json, const char *key,
                                             double value)
{
    char *to = json_value_start(json, key, NUMBER_WRITE_MAX);
    if (to)
        json_value_end(json, number_write_decimal(to, value));
}

void json_write_string(struct json_writer *json, const char *key, const char *text);
void json_write_signed(struct json_writer *json, const char *key, int64_t value);
/* With all the digits that it takes to read the same double back. It must be finite. */
void json_write_double(struct json_writer *json, const char *key, double value);
/* As a string of 16 hexadecimal digits. */
void json_write_hex(struct json_writer *json, const char *key, uint64_t value);
void json_write_bool(struct json_writer *json, const char *key, bool value);
void json_write_null(struct json_writer *json, const char *key);
/* Ends the line after a whole document. Another document may follow. */
void json_end_line(struct json_writer *json);

#endif
