/* ISA-L keeps all its state in one struct, so a copy of that can be saved at any time. The library
 * does not promise this, and so the stamp holds its version and the struct's size. */
#include "data-build/process/inflater.h"

#include "src/base/library.h"

#include <dlfcn.h>
#include <isa-l.h>
#include <pthread.h>

static struct {
    bool is_loaded;
    __typeof__(isal_inflate_init) *inflate_init;
    __typeof__(isal_inflate) *inflate;
} isal;

static void load_library(void)
{
    void *library = dlopen("libisal.so.2", RTLD_LAZY | RTLD_LOCAL);
    isal.is_loaded =
        library &&
        library_find_function(library, "isal_inflate_init", (void *)&isal.inflate_init) &&
        library_find_function(library, "isal_inflate", (void *)&isal.inflate);
}

bool inflater_isal_is_usable(void)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, load_library);
    return isal.is_loaded;
}

static void *create(void)
{
    return calloc(1, sizeof(struct inflate_state));
}

static void begin_member(void *opaque)
{
    struct inflate_state *state = opaque;
    isal.inflate_init(state);
    /* The header has been read already; ISA-L checks the trailer. */
    state->crc_flag = ISAL_GZIP_NO_HDR_VER;
}

static enum inflate_status step(void *opaque, struct inflate_buffers *buffers)
{
    struct inflate_state *state = opaque;
    state->next_in = buffers->in;
    state->avail_in = (uint32_t)buffers->in_size;
    state->next_out = buffers->out;
    state->avail_out = (uint32_t)buffers->out_size;
    int status = isal.inflate(state);
    *buffers = (struct inflate_buffers){
        .in = state->next_in,
        .in_size = state->avail_in,
        .out = state->next_out,
        .out_size = state->avail_out,
    };

    if (status == ISAL_INCORRECT_CHECKSUM)
        return INFLATE_BAD_CRC;
    if (status != ISAL_DECOMP_OK)
        return INFLATE_BAD_DATA;
    return state->block_state == ISAL_BLOCK_FINISH ? INFLATE_END : INFLATE_SAVABLE;
}

static void save(void *state, struct byte_list *out)
{
    byte_list_add(out, state, sizeof(struct inflate_state));
}

static bool load(void *state, const void *saved, size_t size)
{
    if (size != sizeof(struct inflate_state))
        return false;
    memcpy(state, saved, size);
    return true;
}

const struct inflater inflater_isal = {
    .stamp = (uint64_t)ISAL_VERSION << 32 | sizeof(struct inflate_state),
    .create = create,
    .begin_member = begin_member,
    .step = step,
    .save = save,
    .load = load,
    .destroy = free,
};
