#include "src/base/buffer.h"

#include "src/base/bytes.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

bool buffer_grow(struct buffer *buffer, size_t extra)
{
    size_t capacity = GREATER(buffer->size + extra + 64, buffer->capacity + buffer->capacity / 2);
    char *data = buffer->failed ? NULL : realloc(buffer->data, capacity);
    if (!data) {
        buffer->failed = true;
        return false;
    }
    buffer->data = data;
    buffer->capacity = capacity;
    return true;
}

bool buffer_add(struct buffer *buffer, const void *bytes, size_t size)
{
    char *room = buffer_room(buffer, size);
    if (!room)
        return false;
    if (size)
        memcpy(room, bytes, size);
    buffer->size += size;
    return true;
}

void buffer_puts(struct buffer *buffer, const char *text)
{
    buffer_add(buffer, text, strlen(text));
}

void buffer_printf(struct buffer *buffer, const char *format, ...)
{
    va_list args;
    va_start(args, format);
    int size = vsnprintf(NULL, 0, format, args);
    va_end(args);
    char *room = size < 0 ? NULL : buffer_room(buffer, (size_t)size + 1);
    if (!room)
        return;
    va_start(args, format);
    vsnprintf(room, (size_t)size + 1, format, args);
    va_end(args);
    buffer->size += (size_t)size;
}

const char *buffer_text(struct buffer *buffer)
{
    char *room = buffer_room(buffer, 1);
    if (!room)
        return "";
    *room = '\0';
    return buffer->data;
}

void buffer_cut(struct buffer *buffer, size_t at, size_t size)
{
    if (!size)
        return;
    memmove(buffer->data + at, buffer->data + at + size, buffer->size - at - size);
    buffer->size -= size;
}

void buffer_free(struct buffer *buffer)
{
    free(buffer->data);
    *buffer = (struct buffer){0};
}
