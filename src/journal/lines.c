#include "src/journal/lines.h"

#include "src/base/text.h"

#include <fcntl.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

/* Reads start small, since many a caller wants only the first events. */
#define CHUNK_SIZE_FIRST KIB
#define CHUNK_SIZE_MAX MIB /* a longer line is skipped */

struct reading {
    event_visitor *visit;
    void *context;
    bool stopped;
    enum encoding encoding;
    bool is_last;    /* of the chunks */
    bool is_largest; /* no larger chunk will be tried */
};

/* Where another event begins within the text, as after a line that a crash cut short; or `end`. */
static const char *next_event(const char *text, const char *end)
{
    static const char key[] = "\"timestamp\"";
    for (const char *at = text + 1; (at = memchr(at, '{', (size_t)(end - at))); at++) {
        const char *after = at + 1;
        if (after < end && *after == ' ')
            after++;
        if ((size_t)(end - after) >= strlen(key) && memcmp(after, key, strlen(key)) == 0)
            return at;
    }
    return end;
}

/* Visits the events of one line, and returns where the unread part of it begins. Whatever is before
 * a brace is passed over: a byte-order mark, spaces or NULs. */
static const char *read_line(struct reading *reading, const char *text, const char *end,
                             bool has_end)
{
    while (!reading->stopped) {
        const char *start = memchr(text, '{', (size_t)(end - text));
        if (!start)
            return text;
        const char *next = next_event(start, end);
        const char *nul = memchr(start, '\0', (size_t)(next - start));
        struct journal_event event;
        event_begin(&event, start, (size_t)((nul ? nul : next) - start));
        bool may_grow = !has_end && next == end;
        if (may_grow && !event_json(&event))
            return start;
        reading->stopped = !reading->visit(reading->context, &event);
        event_end(&event);
        text = start + event.size;
    }
    return text;
}

/* Returns how many bytes need not be read again. */
static size_t read_chunk(struct reading *reading, const char *text, size_t size)
{
    const char *at = text;
    const char *end = text + size;
    while (!reading->stopped) {
        const char *line_end = memchr(at, '\n', (size_t)(end - at));
        if (!line_end)
            break;
        read_line(reading, at, line_end, true);
        at = line_end + 1;
    }
    if (reading->is_last)
        return (size_t)(read_line(reading, at, end, false) - text);
    if (at > text || !reading->is_largest)
        return (size_t)(at - text);
    /* No line ends in a whole chunk. If that is for a run of NULs, an event may follow them. */
    at = read_line(reading, at, end, false);
    return at > text ? (size_t)(at - text) : size;
}

/* The game writes UTF-8, but Notepad and PowerShell may save a copy as UTF-16. A crash may leave
 * NULs at the start of a file, so without a byte-order mark it takes two characters to show that.
 */
static enum encoding encoding_of(int fd)
{
    uint8_t start[4];
    if (pread(fd, start, sizeof start, 0) != sizeof start)
        return ENCODING_UTF8;
    size_t mark_size, ignored;
    enum encoding encoding = text_encoding(start, sizeof start, &mark_size);
    return mark_size || text_encoding(start + 2, 2, &ignored) == encoding ? encoding
                                                                          : ENCODING_UTF8;
}

/* How many bytes of UTF-16 gave this much UTF-8. */
static size_t utf16_size(const char *text, size_t size)
{
    size_t units = 0;
    for (size_t i = 0; i < size; i++) {
        uint8_t byte = (uint8_t)text[i];
        bool begins_character = (byte & 0xc0) != 0x80;
        bool needs_a_pair = byte >= 0xf0;
        units += begins_character + needs_a_pair;
    }
    return 2 * units;
}

static size_t read_utf16_chunk(struct reading *reading, const char *units, size_t size)
{
    struct string text = {0};
    text_add_utf16(&text, units, size, reading->encoding);
    size_t done = 0;
    if (text.failed)
        reading->stopped = true;
    else
        done = utf16_size(text.data, read_chunk(reading, string_text(&text), text.size));
    string_free(&text);
    return done;
}

bool journal_read_lines(const char *path, uint64_t *offset, event_visitor *visit, void *context)
{
    int fd = open(path, O_RDONLY | O_CLOEXEC | O_NONBLOCK);
    if (fd < 0)
        return true;
    struct stat status;
    bool has_shrunk = *offset && fstat(fd, &status) == 0 && (uint64_t)status.st_size < *offset;
    struct reading reading = {.visit = visit, .context = context, .encoding = encoding_of(fd)};
    struct string chunk = {0};
    for (size_t size = CHUNK_SIZE_FIRST; !reading.stopped; size = MIN(4 * size, CHUNK_SIZE_MAX)) {
        char *text = string_reserve(&chunk, size);
        ssize_t got = text ? pread(fd, text, size, (off_t)*offset) : -1;
        if (got <= 0)
            break;
        reading.is_last = (size_t)got < size;
        reading.is_largest = size == CHUNK_SIZE_MAX;
        *offset += reading.encoding == ENCODING_UTF8
                       ? read_chunk(&reading, text, (size_t)got)
                       : read_utf16_chunk(&reading, text, (size_t)got);
        if (reading.is_last)
            break;
    }
    string_free(&chunk);
    close(fd);
    return !has_shrunk;
}
