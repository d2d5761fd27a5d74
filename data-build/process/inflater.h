/* Inflates one gzip member, from the end of its header through its trailer, and can save its state
 * on the way. There are two inflaters: ISA-L is the fast one, and zlib the plain one. */
#ifndef STARHOP_INFLATER_H
#define STARHOP_INFLATER_H

#include "data-build/work/byte_list.h"

/* A step moves each pointer past what it used, and lowers the size to match. */
struct inflate_buffers {
    uint8_t *in, *out;
    size_t in_size, out_size;
};

enum inflate_status {
    INFLATE_MORE,    /* it needs more input, or more room */
    INFLATE_SAVABLE, /* the same, and `save` may be called at this point */
    INFLATE_END,     /* of the member */
    INFLATE_BAD_DATA,
    INFLATE_BAD_CRC,
};

struct inflater {
    /* A saved state can be loaded only by an inflater with the same stamp. */
    uint64_t stamp;
    /* Returns the `state` for the rest, or NULL without memory. */
    void *(*create)(void);
    void (*begin_member)(void *state);
    enum inflate_status (*step)(void *state, struct inflate_buffers *buffers);
    /* Appends to `out`. */
    void (*save)(void *state, struct byte_list *out);
    /* Into a state that has not been used. */
    bool (*load)(void *state, const void *saved, size_t size);
    void (*destroy)(void *state);
};

extern const struct inflater inflater_zlib;
/* These exist only with HAVE_ISAL. The function loads the library, and must be called first. */
bool inflater_isal_is_usable(void);
extern const struct inflater inflater_isal;

#endif
