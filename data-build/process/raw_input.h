/* The bytes of a dump just as they come from its file, pipe or download, through a buffer. */
#ifndef STARHOP_RAW_INPUT_H
#define STARHOP_RAW_INPUT_H

#include "data-build/download/download.h"
#include "data-build/job/monitor.h"
#include "data-build/work/byte_list.h"

/* Starts as {0}. Closing is always safe. */
struct raw_input {
    const char *name; /* for messages */
    const struct monitor *monitor;
    struct download *download; /* or NULL, and then it has a descriptor */
    int fd;
    bool open;
    /* A download, or a regular file that is read from its start. Anything else is a "pipe". */
    bool seekable;
    /* Of a download, these two are what an earlier run left until its first byte has been read. */
    uint64_t size;     /* 0 if it is not known */
    uint64_t identity; /* a hash that changes when the file does; 0 for a pipe */
    uint64_t offset;   /* of the next byte to be taken */
    struct byte_list buffer;
    size_t taken; /* bytes of the buffer */
};

/* "-" is standard input. */
bool raw_input_open(struct raw_input *raw, const char *path, const char *name,
                    const struct monitor *monitor, struct error *err);
void raw_input_open_download(struct raw_input *raw, struct download *download, const char *name,
                             const struct monitor *monitor);
void raw_input_close(struct raw_input *raw);
/* Fails, having changed nothing, on a pipe. */
bool raw_input_seek(struct raw_input *raw, uint64_t offset);

/* Reads until at least `size` bytes are ready, or the file ends. */
bool raw_input_fill(struct raw_input *raw, size_t size, struct error *err);

/* How many bytes are ready. */
static inline size_t raw_input_ready(const struct raw_input *raw)
{
    return raw->buffer.count - raw->taken;
}

/* Those bytes, which are valid until the next raw_input_fill. */
static inline uint8_t *raw_input_peek(const struct raw_input *raw)
{
    return raw->buffer.items + raw->taken;
}

static inline void raw_input_skip(struct raw_input *raw, size_t size)
{
    raw->taken += size;
    raw->offset += size;
}

#endif
