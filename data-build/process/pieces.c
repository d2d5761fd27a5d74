#include "data-build/process/pieces.h"

#include "data-build/job/checkpoint.h"
#include "src/base/clock.h"

#define FIRST_MARK_BYTES (4 * MIB)
#define LONG_DUMP_TEXT (1024 * MIB)
#define LONG_DUMP_SECONDS 10.0

struct pieces pieces_from(struct input *input, uint64_t text_offset)
{
    return (struct pieces){
        .input = input,
        .to_skip = text_offset - input->state.text_offset,
        .last_mark_offset = input->state.text_offset,
        .last_mark_time = clock_now(),
    };
}

/* Far into a large dump a checkpoint writes megabytes and waits for the disk, so they are rarer. */
static double seconds_between_marks(const struct input *input)
{
    return input->state.text_offset > LONG_DUMP_TEXT ? LONG_DUMP_SECONDS : CHECKPOINT_SECONDS;
}

static bool mark_is_due(const struct pieces *pieces)
{
    if (pieces->to_skip > 0)
        return false;
    /* One is also due each time that the text has doubled, so that a short build has some too. */
    uint64_t text_since = pieces->input->state.text_offset - pieces->last_mark_offset;
    if (text_since >= MAX(FIRST_MARK_BYTES, pieces->last_mark_offset))
        return true;
    if (clock_now() - pieces->last_mark_time >= seconds_between_marks(pieces->input))
        return true;
    return monitor_stopping(pieces->input->raw.monitor);
}

bool pieces_read(struct pieces *pieces, struct string *text, struct byte_list *mark,
                 struct error *err)
{
    if (!input_read(pieces->input, text, PIECE_SIZE, mark_is_due(pieces), mark, err))
        return false;
    if (mark->count > 0 && input_mark_text_offset(mark) > pieces->last_mark_offset) {
        pieces->last_mark_offset = input_mark_text_offset(mark);
        pieces->last_mark_time = clock_now();
    }
    size_t skipped = (size_t)MIN(pieces->to_skip, text->size);
    string_remove(text, 0, skipped);
    pieces->to_skip -= skipped;
    return true;
}
