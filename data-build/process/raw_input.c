#include "data-build/process/raw_input.h"

#include "src/base/bytes.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>
#include <xxhash.h>

#define READ_SIZE (256 * KIB)
#define STOP_CHECK_MILLISECONDS 100
#define SAMPLE_SIZE 4096

/* Hashing a whole dump would take as long as reading it, so only its two ends are sampled. */
static uint64_t identify(int fd, const struct stat *status)
{
    struct {
        uint64_t size, inode, seconds, nanoseconds;
        char head[SAMPLE_SIZE], tail[SAMPLE_SIZE];
    } sample = {
        .size = (uint64_t)status->st_size,
        .inode = status->st_ino,
        .seconds = (uint64_t)status->st_mtim.tv_sec,
        .nanoseconds = (uint64_t)status->st_mtim.tv_nsec,
    };
    ssize_t head_size = pread(fd, sample.head, SAMPLE_SIZE, 0);
    ssize_t tail_size = pread(fd, sample.tail, SAMPLE_SIZE, MAX(status->st_size - SAMPLE_SIZE, 0));
    uint64_t hash = XXH3_64bits(&sample, sizeof sample);
    /* A file whose ends cannot be read must not pass for one whose ends are zeros. */
    bool sampled = head_size >= 0 && tail_size >= 0;
    return sampled ? hash + 1 : hash;
}

bool raw_input_open(struct raw_input *raw, const char *path, const char *name,
                    const struct monitor *monitor, struct error *err)
{
    *raw = (struct raw_input){.name = name, .monitor = monitor};
    if (strcmp(path, "-") == 0)
        raw->fd = dup(STDIN_FILENO);
    else
        raw->fd = open(path, O_RDONLY | O_CLOEXEC);
    if (raw->fd < 0)
        return error_errno(err, "read", name);
    raw->open = true;

    struct stat status;
    if (fstat(raw->fd, &status) != 0)
        return error_errno(err, "read", name);
    if (S_ISDIR(status.st_mode))
        return error_set(err, "%s is a folder; give the dump file in it", name);
    raw->seekable = S_ISREG(status.st_mode) && lseek(raw->fd, 0, SEEK_CUR) == 0;
    if (raw->seekable) {
        raw->size = (uint64_t)status.st_size;
        raw->identity = identify(raw->fd, &status);
    }
    return true;
}

static void describe_download(struct raw_input *raw)
{
    raw->size = download_size(raw->download);
    raw->identity = download_identity(raw->download);
}

void raw_input_open_download(struct raw_input *raw, struct download *download, const char *name,
                             const struct monitor *monitor)
{
    *raw = (struct raw_input){
        .name = name, .monitor = monitor, .download = download, .seekable = true};
    describe_download(raw);
}

void raw_input_close(struct raw_input *raw)
{
    if (raw->open)
        close(raw->fd);
    vector_free(&raw->buffer);
    *raw = (struct raw_input){0};
}

bool raw_input_seek(struct raw_input *raw, uint64_t offset)
{
    if (raw->download)
        download_seek(raw->download, offset);
    else if (!raw->seekable || lseek(raw->fd, (off_t)offset, SEEK_SET) < 0)
        return false;
    raw->offset = offset;
    raw->buffer.count = 0;
    raw->taken = 0;
    return true;
}

/* A pipe may stay silent for ever, and the build must still be able to stop. */
static bool wait_for_pipe(const struct raw_input *raw, struct error *err)
{
    struct pollfd readable = {.fd = raw->fd, .events = POLLIN};
    while (poll(&readable, 1, STOP_CHECK_MILLISECONDS) <= 0)
        if (!monitor_check_stop(raw->monitor, err))
            return false;
    return true;
}

static bool read_download(struct raw_input *raw, size_t *got, struct error *err)
{
    struct byte_list *buffer = &raw->buffer;
    bool is_first = raw->offset == 0 && buffer->count == 0;
    if (!download_read(raw->download, buffer->items + buffer->count, READ_SIZE, got, err))
        return false;
    buffer->count += *got;
    if (is_first)
        describe_download(raw);
    return true;
}

/* Appends to the buffer, and sets `got` to how much. That is 0 only at the end of the file. */
static bool read_some(struct raw_input *raw, size_t *got, struct error *err)
{
    struct byte_list *buffer = &raw->buffer;
    if (!vector_reserve(buffer, READ_SIZE))
        return error_memory(err);
    if (raw->download)
        return read_download(raw, got, err);
    for (;;) {
        if (!raw->seekable && !wait_for_pipe(raw, err))
            return false;
        ssize_t result = read(raw->fd, buffer->items + buffer->count, READ_SIZE);
        if (result >= 0) {
            *got = (size_t)result;
            buffer->count += *got;
            return true;
        }
        if (errno != EINTR && errno != EAGAIN)
            return error_errno(err, "read", raw->name);
    }
}

bool raw_input_fill(struct raw_input *raw, size_t size, struct error *err)
{
    while (raw_input_ready(raw) < size) {
        vector_remove(&raw->buffer, 0, raw->taken);
        raw->taken = 0;
        size_t got;
        if (!read_some(raw, &got, err))
            return false;
        if (got == 0)
            break;
    }
    return true;
}
