/* Reads an input in pieces, and asks it for a mark whenever a checkpoint is due. */
#ifndef STARHOP_PIECES_H
#define STARHOP_PIECES_H

#include "data-build/process/input.h"

#define PIECE_SIZE (512 * KIB) /* stays in a core's cache from inflating to parsing */

struct pieces {
    struct input *input;
    uint64_t to_skip; /* bytes of text that an earlier run has already dealt with */
    uint64_t last_mark_offset;
    double last_mark_time;
};

/* The first piece begins at `text_offset`, which is at or after where the input stands. */
struct pieces pieces_from(struct input *input, uint64_t text_offset);
/* Appends a piece to `text`. A mark that is made on the way replaces `mark`. */
bool pieces_read(struct pieces *pieces, struct string *text, struct byte_list *mark,
                 struct error *err);

#endif
