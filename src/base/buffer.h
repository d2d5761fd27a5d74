/* A growing run of bytes, also used as an array of structs. Starts as {0}.
 * A failed allocation sets `failed` and drops later appends, so callers check once at the end. */
#ifndef STARHOP_BUFFER_H
#define STARHOP_BUFFER_H

#include "src/base/error.h"

#include <stddef.h>

struct buffer {
    char *data;
    size_t size, capacity;
    bool failed;
};

#define BUFFER_ITEMS(buffer, type) ((type *)(void *)(buffer)->data)
#define BUFFER_COUNT(buffer, type) ((buffer)->size / sizeof(type))

bool buffer_grow(struct buffer *buffer, size_t extra);

/* Room for `extra` more bytes, which the caller fills and adds to `size`; NULL without memory. */
static inline void *buffer_room(struct buffer *buffer, size_t extra)
{
    if (buffer->capacity - buffer->size <= extra && !buffer_grow(buffer, extra))
        return NULL;
    return buffer->data + buffer->size;
}

bool buffer_add(struct buffer *buffer, const void *bytes, size_t size);
void buffer_puts(struct buffer *buffer, const char *text);
void buffer_printf(struct buffer *buffer, const char *format, ...) PRINTF_LIKE(2, 3);
/* The contents with a terminator after them. */
const char *buffer_text(struct buffer *buffer);
/* Removes `size` bytes from `at` on. */
void buffer_cut(struct buffer *buffer, size_t at, size_t size);
void buffer_free(struct buffer *buffer);

#endif
