/* Reads one part of a file in order, through a buffer. Several readers can share a file. */
#ifndef STARHOP_READER_H
#define STARHOP_READER_H

#include "data-build/work/byte_list.h"
#include "data-build/work/file.h"

#define READER_BUFFER_SIZE (256 * KIB)

struct reader {
    const struct file *file;
    uint64_t offset, end; /* the part of the file that is not yet in the buffer */
    size_t read_size;     /* how much to read at a time */
    struct byte_list buffer;
    size_t taken; /* bytes of the buffer */
};

static inline struct reader reader_of(const struct file *file, uint64_t offset, uint64_t end)
{
    return (struct reader){
        .file = file, .offset = offset, .end = end, .read_size = READER_BUFFER_SIZE};
}

void reader_free(struct reader *reader);

/* Bytes that are in the buffer and not yet taken. */
static inline size_t reader_buffered(const struct reader *reader)
{
    return reader->buffer.count - reader->taken;
}

static inline uint64_t reader_left(const struct reader *reader)
{
    return reader_buffered(reader) + (reader->end - reader->offset);
}

static inline bool reader_done(const struct reader *reader)
{
    return reader_left(reader) == 0;
}

/* For reader_take: reads until the buffer has at least `size` bytes that are not yet taken. */
bool reader_fill(struct reader *reader, size_t size, struct error *err);

/* Returns the next bytes, which are valid until the next call, or NULL on failure. Reading past the
 * end is ERROR_DAMAGED. */
static inline const uint8_t *reader_take(struct reader *reader, size_t size, struct error *err)
{
    if (reader_buffered(reader) < size && !reader_fill(reader, size, err))
        return NULL;
    const uint8_t *bytes = reader->buffer.items + reader->taken;
    reader->taken += size;
    return bytes;
}

/* The same, into an object of the caller's. */
static inline bool reader_copy(struct reader *reader, void *to, size_t size, struct error *err)
{
    const uint8_t *bytes = reader_take(reader, size, err);
    if (!bytes)
        return false;
    memcpy(to, bytes, size);
    return true;
}

#endif
