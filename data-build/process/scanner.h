/* The fast path beside record_parse. Nearly every record of Spansh's systems dumps has exactly this
 * form, on one line and without spaces, where mainStar and the last two fields may be missing:
 *
 *     {"id64":10477373803,"name":"Sol","mainStar":"G (White-Yellow) Star",
 *     "coords":{"x":0,"y":0,"z":0},"needsPermit":true,"updateTime":"2026-02-12 17:35:30+00"}
 */
#ifndef STARHOP_SCANNER_H
#define STARHOP_SCANNER_H

#include "data-build/process/record.h"
#include "data-build/work/short_text.h"

/* The scanner never looks for the end of its text. This many bytes after the text must be readable,
 * and the first of them must be NUL. */
#define SCANNER_PADDING 32

#define SCANNER_CLASS_HASH_BITS 8

/* A class's name with its closing quote. */
struct class_text {
    char text[SHORT_TEXT_MAX];
    uint8_t size;
};

struct scanner {
    /* The commonest class whose text begins with eight bytes of that hash, or STAR_NONE. */
    uint8_t class_guesses[1 << SCANNER_CLASS_HASH_BITS];
    struct class_text class_texts[STAR_CLASS_COUNT];
    uint64_t first_month; /* "2026-02-", big-endian: the time of an earlier month is not read */
};

/* A record whose time is before `times_from` may be given none. With 0, each has its own. */
void scanner_start(struct scanner *scanner, int64_t times_from);
/* Reads a record of that form, with the result that record_parse would give, and returns its end.
 * Returns NULL for anything else, valid or not. */
const char *scanner_read(const struct scanner *scanner, const char *text, struct record *record);

#endif
