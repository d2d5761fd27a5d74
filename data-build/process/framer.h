/* Finds the records in a dump's text, which comes in pieces. The text is JSON Lines, or an array of
 * records, with or without a comma after the last. */
#ifndef STARHOP_FRAMER_H
#define STARHOP_FRAMER_H

#include "data-build/process/record.h"
#include "data-build/process/value_end.h"

#define RECORD_SIZE_MAX ((size_t)64 << 20)

/* Where the text stands between records. Checkpoints store these numbers. */
enum frame {
    FRAME_START,        /* nothing but spaces has come yet */
    FRAME_WANTS_RECORD, /* in an array, after [ or a comma */
    FRAME_WANTS_COMMA,  /* in an array, after a record */
    FRAME_CLOSED,       /* after the array's ] */
    FRAME_LINES,        /* in JSON Lines */
};

/* Starts as {0}, or with `frame` set for text that begins between two records. */
struct framer {
    enum frame frame;
    struct dump_cursor cursor;
    bool yajl_only;     /* do not try the fast paths */
    int64_t times_from; /* see scanner_start */
    struct end_search search;
};

/* `cursor` is at the record's start. */
typedef void record_visitor(void *context, const struct record *record, struct dump_cursor cursor);

/* Visits the whole records, and sets `used` to the bytes that it is done with. Unless this piece is
 * the `last`, feed the rest again with more text after it. SCANNER_PADDING must follow the text.
 * The text of a record of many MiB may be changed. After a failure the framer's cursor is at the
 * fault. */
bool framer_feed(struct framer *framer, char *text, size_t size, bool last, size_t *used,
                 record_visitor *visit, void *context, struct error *err);

/* The same for a caller that parses the records itself. They are not known to be valid JSON, and
 * the text needs no padding. */
typedef void record_text_visitor(void *context, const char *text, size_t size,
                                 struct dump_cursor cursor);
bool framer_split(struct framer *framer, char *text, size_t size, bool last, size_t *used,
                  record_text_visitor *visit, void *context, struct error *err);

/* Moves the cursor from a record's start to the fault in it. `offset` is yajl's, which is just past
 * the character that it refused. */
void framer_move_to_fault(struct framer *framer, const char *text, size_t offset);
/* Adds the file's name to an error, and the cursor if it is a dump at all. Returns false. */
bool framer_locate_error(const struct framer *framer, const char *name, struct error *err);

/* Guesses, without parsing, where the last record of a piece begins. Returns `size` if there is no
 * sign of one. */
size_t framer_guess_cut(const char *text, size_t size);

#endif
