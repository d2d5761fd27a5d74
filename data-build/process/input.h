/* A dump's text as UTF-8, from a file, pipe or download that may be gzipped and may be UTF-16.
 *
 * Except from a pipe it can make a mark: bytes that hold all that it takes to go on from that point
 * in a later run, without reading what came before. */
#ifndef STARHOP_INPUT_H
#define STARHOP_INPUT_H

#include "data-build/process/inflater.h"
#include "data-build/process/raw_input.h"
#include "src/base/text.h"

/* A mark is this, followed within a gzip member by the inflater's saved state, and then by the text
 * that it carries. */
struct input_state {
    uint64_t inflater_stamp;
    uint64_t file_offset;  /* bytes used of the file */
    uint64_t text_offset;  /* bytes of text that they gave */
    uint64_t carried_size; /* the last bytes of that text, which are to be given again */
    bool gzipped, in_member, encoding_known;
    enum encoding encoding;
    /* Bytes that wait for more: part of a UTF-16 character, or too few to tell the encoding. */
    uint8_t held_size, held[4];
};

/* Starts as {0}. Closing is always safe. */
struct input {
    struct raw_input raw;
    struct input_state state;
    bool ended;
    const struct inflater *inflater;
    void *inflater_state;
    struct byte_list undecoded;
    struct byte_list carried; /* from the mark at which it resumed, until it is read */

    /* Only for a download. */
    bool paused;                  /* the last read ended early, because no bytes were coming */
    struct byte_list newest_mark; /* made since the last pause, or empty */
    double pause_time;
};

/* "-" is standard input, and `name` is for messages. Close it after a failure too. */
bool input_open(struct input *input, const char *path, const char *name,
                const struct monitor *monitor, struct error *err);
bool input_open_download(struct input *input, struct download *download, const char *name,
                         const struct monitor *monitor, struct error *err);
void input_close(struct input *input);
/* Whether it is open on something that cannot be read a second time. */
bool input_is_pipe(const struct input *input);

/* One of these two must come before reading. The first goes to the start, and waits for the first
 * bytes. The second is for an input that has just been opened, and fails, having changed nothing,
 * if the mark was made with another inflater. */
bool input_start(struct input *input, struct error *err);
bool input_resume(struct input *input, const struct byte_list *mark);

/* Appends about `size` bytes to `text`, or fewer when it sets `ended` or `paused`. Any mark that it
 * makes replaces `mark`. With `wants_mark` it makes one if a point for that comes up, as one does
 * at least once in each deflate block. When a download pauses it always makes one, so that a
 * checkpoint can save all that has arrived before the download fails or the user gives up. */
bool input_read(struct input *input, struct string *text, size_t size, bool wants_mark,
                struct byte_list *mark, struct error *err);
/* From any thread, when the reading is being given up: a read stops waiting for a download. */
void input_interrupt(const struct input *input);

uint64_t input_mark_text_offset(const struct byte_list *mark);
/* Makes a mark fit for going on from `text_offset`, where `text` begins. A mark at or before that
 * offset is fit already. A later one gets a copy of the text in between, and carries it to the next
 * run. False if `text` does not reach as far as the mark, or there is too much to carry. */
bool input_mark_reach_back(struct byte_list *mark, uint64_t text_offset, const struct string *text);

#endif
