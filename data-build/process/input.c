#include "data-build/process/input.h"

#include "data-build/process/gzip.h"
#include "src/base/bytes.h"
#include "src/base/clock.h"
#include "src/base/portable.h"

#define STEP_SIZE_LEAST 64
#define BYTES_TO_TELL_ENCODING 4
#define CARRIED_SIZE_MAX (8 * MIB)

/* When a download has brought nothing for this long, the read "pauses": it returns early, with a
 * mark. Each pause costs a checkpoint, so there is a least time between them. */
#define PAUSE_AFTER_SECONDS 0.25
#define SECONDS_BETWEEN_PAUSES 2.0

static const struct inflater *choose_inflater(void)
{
#ifdef HAVE_ISAL
    if (!portable_only() && inflater_isal_is_usable())
        return &inflater_isal;
#endif
    return &inflater_zlib;
}

static bool create_inflater(struct input *input, struct error *err)
{
    input->inflater = choose_inflater();
    input->inflater_state = input->inflater->create();
    if (!input->inflater_state)
        return error_memory(err);
    return true;
}

bool input_open(struct input *input, const char *path, const char *name,
                const struct monitor *monitor, struct error *err)
{
    if (!raw_input_open(&input->raw, path, name, monitor, err))
        return false;
    return create_inflater(input, err);
}

bool input_open_download(struct input *input, struct download *download, const char *name,
                         const struct monitor *monitor, struct error *err)
{
    raw_input_open_download(&input->raw, download, name, monitor);
    return create_inflater(input, err);
}

bool input_start(struct input *input, struct error *err)
{
    raw_input_seek(&input->raw, 0);
    input->state = (struct input_state){.inflater_stamp = input->inflater->stamp};
    input->ended = false;
    input->carried.count = 0;
    input->newest_mark.count = 0;
    if (!raw_input_fill(&input->raw, GZIP_MAGIC_SIZE, err))
        return false;
    input->state.gzipped = gzip_member_is_next(&input->raw);
    return true;
}

void input_close(struct input *input)
{
    raw_input_close(&input->raw);
    if (input->inflater_state)
        input->inflater->destroy(input->inflater_state);
    vector_free(&input->undecoded);
    vector_free(&input->carried);
    vector_free(&input->newest_mark);
    *input = (struct input){0};
}

bool input_is_pipe(const struct input *input)
{
    /* The inflater is made only once the source has proved to be something that can be read. */
    return input->inflater_state && !input->raw.seekable;
}

static bool begin_member(struct input *input, struct error *err)
{
    if (!gzip_read_header(&input->raw, &input->ended, err))
        return false;
    if (input->ended)
        return true;
    input->inflater->begin_member(input->inflater_state);
    input->state.in_member = true;
    return true;
}

static bool inflate_some(struct input *input, struct string *out, size_t size, bool *can_mark,
                         struct error *err)
{
    struct raw_input *raw = &input->raw;
    uint8_t *room = string_reserve(out, size);
    if (!room)
        return error_memory(err);
    if (!raw_input_fill(raw, 1, err))
        return false;

    size_t ready = raw_input_ready(raw);
    struct inflate_buffers buffers = {
        .in = raw_input_peek(raw), .in_size = ready, .out = room, .out_size = size};
    enum inflate_status status = input->inflater->step(input->inflater_state, &buffers);
    size_t made = size - buffers.out_size;
    raw_input_skip(raw, ready - buffers.in_size);
    out->size += made;

    if (status == INFLATE_BAD_DATA)
        return gzip_fail(raw, "the gzip data is damaged", err);
    if (status == INFLATE_BAD_CRC)
        return gzip_fail(raw, "the gzip data is damaged: it fails its CRC check", err);
    /* At the end of the file the inflater may still have output left, so the file is cut short only
     * once that has dried up too. */
    if (ready == 0 && made == 0 && status != INFLATE_END)
        return gzip_fail_cut_short(raw, err);
    input->state.in_member = status != INFLATE_END;
    *can_mark = status == INFLATE_SAVABLE || status == INFLATE_END;
    return true;
}

static bool copy_some(struct input *input, struct string *out, size_t size, struct error *err)
{
    struct raw_input *raw = &input->raw;
    if (!raw_input_fill(raw, 1, err))
        return false;
    size_t copied = MIN(raw_input_ready(raw), size);
    input->ended = copied == 0;
    if (!string_add_bytes(out, raw_input_peek(raw), copied))
        return error_memory(err);
    raw_input_skip(raw, copied);
    return true;
}

/* Appends up to `size` bytes of the dump, still in its own encoding. */
static bool read_some(struct input *input, struct string *out, size_t size, bool *can_mark,
                      struct error *err)
{
    *can_mark = !input->state.gzipped;
    if (!input->state.gzipped)
        return copy_some(input, out, size, err);
    if (!input->state.in_member)
        return begin_member(input, err);
    return inflate_some(input, out, size, can_mark, err);
}

/* Appends as much of `undecoded` as it can to `text` in UTF-8, and sets `used` to how much. */
static bool convert(struct input *input, struct string *text, size_t *used, struct error *err)
{
    struct input_state *state = &input->state;
    const uint8_t *bytes = input->undecoded.items;
    size_t size = input->undecoded.count;
    *used = 0;
    if (!state->encoding_known) {
        if (size < BYTES_TO_TELL_ENCODING && !input->ended)
            return true;
        /* This skips any byte-order mark. */
        state->encoding = text_encoding(bytes, size, used);
        state->encoding_known = true;
    }

    if (state->encoding == ENCODING_UTF32)
        return error_as(err, ERROR_BAD_INPUT, "%s is UTF-32 or is not text; save it as UTF-8",
                        input->raw.name);
    if (state->encoding == ENCODING_UTF8) {
        string_add_bytes(text, bytes + *used, size - *used);
        *used = size;
    } else {
        *used += text_add_utf16(text, bytes + *used, size - *used, state->encoding);
    }
    if (text->failed)
        return error_memory(err);
    return true;
}

/* Turns the end of `text`, from `start` on, into UTF-8. */
static bool decode(struct input *input, struct string *text, size_t start, struct error *err)
{
    struct input_state *state = &input->state;
    if (state->encoding_known && state->encoding == ENCODING_UTF8)
        return true;

    struct byte_list *undecoded = &input->undecoded;
    size_t fresh = text->size - start;
    undecoded->count = 0;
    if (!vector_reserve(undecoded, sizeof state->held + fresh))
        return error_memory(err);
    byte_list_add(undecoded, state->held, state->held_size);
    if (fresh > 0)
        byte_list_add(undecoded, text->data + start, fresh);
    text->size = start;

    size_t used;
    if (!convert(input, text, &used, err))
        return false;
    state->held_size = (uint8_t)(undecoded->count - used);
    memcpy(state->held, undecoded->items + used, state->held_size);
    if (input->ended && state->held_size > 0)
        return error_as(err, ERROR_BAD_INPUT, "%s is cut short: it ends within a UTF-16 character",
                        input->raw.name);
    return true;
}

static bool make_mark(const struct input *input, struct byte_list *mark, struct error *err)
{
    mark->count = 0;
    byte_list_add(mark, &input->state, sizeof input->state);
    if (input->state.in_member)
        input->inflater->save(input->inflater_state, mark);
    if (mark->failed)
        return error_memory(err);
    return true;
}

static bool must_pause(const struct input *input)
{
    if (input->newest_mark.count == 0 || raw_input_ready(&input->raw) > 0)
        return false;
    double until_next = input->pause_time + SECONDS_BETWEEN_PAUSES - clock_now();
    return download_is_idle(input->raw.download, MAX(PAUSE_AFTER_SECONDS, until_next));
}

static void pause_with_mark(struct input *input, struct byte_list *mark)
{
    vector_free(mark);
    *mark = input->newest_mark;
    input->newest_mark = (struct byte_list){0};
    input->paused = true;
    input->pause_time = clock_now();
}

static bool give_carried(struct input *input, struct string *text, struct error *err)
{
    if (!string_add_bytes(text, input->carried.items, input->carried.count))
        return error_memory(err);
    input->state.text_offset += input->carried.count;
    vector_free(&input->carried);
    return true;
}

bool input_read(struct input *input, struct string *text, size_t size, bool wants_mark,
                struct byte_list *mark, struct error *err)
{
    if (input->carried.count > 0 && !give_carried(input, text, err))
        return false;
    input->paused = false;
    size_t goal = text->size + size;
    while (text->size < goal && !input->ended) {
        if (must_pause(input)) {
            pause_with_mark(input, mark);
            return true;
        }
        size_t start = text->size;
        bool can_mark;
        if (!read_some(input, text, MAX(goal - start, STEP_SIZE_LEAST), &can_mark, err))
            return false;
        if (!decode(input, text, start, err))
            return false;
        input->state.file_offset = input->raw.offset;
        input->state.text_offset += text->size - start;

        if (!can_mark || !input->raw.seekable)
            continue;
        if (input->raw.download && !make_mark(input, &input->newest_mark, err))
            return false;
        if (wants_mark && !make_mark(input, mark, err))
            return false;
        wants_mark = false;
    }
    return true;
}

void input_interrupt(const struct input *input)
{
    if (input->raw.download)
        download_interrupt(input->raw.download);
}

static struct input_state state_of_mark(const struct byte_list *mark)
{
    struct input_state state;
    memcpy(&state, mark->items, sizeof state);
    return state;
}

uint64_t input_mark_text_offset(const struct byte_list *mark)
{
    return state_of_mark(mark).text_offset;
}

bool input_mark_reach_back(struct byte_list *mark, uint64_t text_offset, const struct string *text)
{
    struct input_state state = state_of_mark(mark);
    if (state.text_offset <= text_offset)
        return true;
    state.carried_size = state.text_offset - text_offset;
    if (state.carried_size > MIN(text->size, CARRIED_SIZE_MAX))
        return false;
    if (!byte_list_add(mark, text->data, (size_t)state.carried_size))
        return false;
    memcpy(mark->items, &state, sizeof state);
    return true;
}

bool input_resume(struct input *input, const struct byte_list *mark)
{
    if (mark->count < sizeof(struct input_state))
        return false;
    struct input_state state = state_of_mark(mark);
    if (state.carried_size > mark->count - sizeof state)
        return false;
    size_t carried_at = mark->count - (size_t)state.carried_size;
    if (state.in_member) {
        if (state.inflater_stamp != input->inflater->stamp)
            return false;
        if (!input->inflater->load(input->inflater_state, mark->items + sizeof state,
                                   carried_at - sizeof state))
            return false;
    }
    if (!byte_list_add(&input->carried, mark->items + carried_at, (size_t)state.carried_size))
        return false;
    if (!raw_input_seek(&input->raw, state.file_offset))
        return false;
    state.text_offset -= state.carried_size;
    state.carried_size = 0;
    state.inflater_stamp = input->inflater->stamp;
    input->state = state;
    return true;
}
