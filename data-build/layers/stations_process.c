/* These records are often larger than a piece, and finding their ends is much quicker than
 * inflating them. So, unlike in process.c, `produce` frames them, and hands on whole records. */
#include "data-build/layers/stations_process.h"

#include "data-build/process/framer.h"
#include "data-build/process/pieces.h"
#include "data-build/work/pipeline.h"
#include "src/base/portable.h"

/* More would only wait for the thread that inflates, and each holds records of any size. */
#define THREADS_MAX 3
/* A chunk gives back its memory after a record that is larger than this. */
#define TEXT_KEPT_MAX (8 * MIB)

struct reading {
    struct station_spill *spill;
    struct input *input;
    struct station_rules rules;
    /* Only `produce` uses these. */
    struct pieces pieces;
    struct framer framer;
    struct string unfinished; /* the start of the next record */
    uint64_t text_offset;     /* of that */
};

struct record_span {
    size_t start, size;
    struct dump_cursor cursor;
};

/* The pipeline's batch. */
struct chunk {
    struct string text;
    VECTOR(struct record_span) records;
    struct station_batch batch;
    /* How things stood after it. With a mark, a checkpoint can be saved there. */
    struct framer framer;
    uint64_t text_offset, file_offset;
    struct byte_list mark;
    bool last;
    /* A fault after its records, to report unless one of those has an earlier one. */
    bool has_fault;
    struct error fault;
};

static void note_record(void *context, const char *text, size_t size, struct dump_cursor cursor)
{
    struct chunk *chunk = context;
    struct record_span span = {
        .start = (size_t)(text - chunk->text.data), .size = size, .cursor = cursor};
    vector_push(&chunk->records, span);
}

static void swap_marks(struct byte_list *a, struct byte_list *b)
{
    struct byte_list held = *a;
    *a = *b;
    *b = held;
}

/* Reads until the framer is done with some of the text, and sets `used` to how much. */
static bool read_records(struct reading *reading, struct chunk *chunk, size_t *used,
                         struct error *err)
{
    struct string *text = &chunk->text;
    *used = 0;
    do {
        if (!pieces_read(&reading->pieces, text, &chunk->mark, err))
            return false;
        chunk->last = reading->input->ended;
        if (!framer_split(&reading->framer, text->data, text->size, chunk->last, used, note_record,
                          chunk, err))
            return framer_locate_error(&reading->framer, reading->input->raw.name, err);
    } while (*used == 0 && !chunk->last && !reading->input->paused);
    return true;
}

static enum produced produce(void *context, void *batch, struct error *err)
{
    struct reading *reading = context;
    struct chunk *chunk = batch;
    struct string *text = &chunk->text;
    if (reading->input->ended)
        return PRODUCED_END;
    string_clear(text);
    string_add_bytes(text, reading->unfinished.data, reading->unfinished.size);
    chunk->records.count = 0;
    chunk->mark.count = 0;
    size_t used;
    chunk->has_fault = !read_records(reading, chunk, &used, &chunk->fault);
    if (chunk->has_fault) {
        reading->input->ended = true;
        return PRODUCED_BATCH;
    }
    string_clear(&reading->unfinished);
    string_add_bytes(&reading->unfinished, text->data + used, text->size - used);
    if (text->failed || chunk->records.failed || reading->unfinished.failed) {
        error_format(err, ERROR_FAILED, "out of memory");
        return PRODUCED_ERROR;
    }

    reading->text_offset += used;
    chunk->text_offset = reading->text_offset;
    chunk->file_offset = reading->input->state.file_offset;
    chunk->framer = reading->framer;
    if (chunk->mark.count > 0 &&
        !input_mark_reach_back(&chunk->mark, chunk->text_offset, &reading->unfinished))
        chunk->mark.count = 0;
    return PRODUCED_BATCH;
}

static bool work(void *context, void *batch, struct error *err)
{
    const struct reading *reading = context;
    struct chunk *chunk = batch;
    station_batch_clear(&chunk->batch);
    for (size_t i = 0; i < chunk->records.count; i++) {
        const struct record_span *span = &chunk->records.items[i];
        const char *text = chunk->text.data + span->start;
        size_t offset;
        if (station_record_parse(text, span->size, &reading->rules, &chunk->batch, &offset, err))
            continue;
        struct framer fault = {.frame = FRAME_LINES, .cursor = span->cursor};
        framer_move_to_fault(&fault, text, offset);
        return framer_locate_error(&fault, reading->input->raw.name, err);
    }
    if (chunk->text.size > TEXT_KEPT_MAX)
        string_free(&chunk->text);
    if (chunk->has_fault)
        *err = chunk->fault;
    return !chunk->has_fault;
}

static void report(const struct reading *reading, uint64_t file_offset)
{
    const struct raw_input *raw = &reading->input->raw;
    struct progress progress = {.stage = STAGE_PROCESS,
                                .done = file_offset,
                                .total = raw->size,
                                .systems = reading->spill->state.cursor.records};
    monitor_progress(raw->monitor, progress);
}

static bool commit(void *context, void *batch, struct error *err)
{
    const struct reading *reading = context;
    const struct raw_input *raw = &reading->input->raw;
    struct chunk *chunk = batch;
    struct station_spill *spill = reading->spill;
    if (!station_spill_add(spill, &chunk->batch, err))
        return false;
    spill->state.text_offset = chunk->text_offset;
    spill->state.cursor = chunk->framer.cursor;
    spill->state.frame = chunk->framer.frame;
    spill->state.is_complete = chunk->last;
    report(reading, chunk->file_offset);

    /* A file stops only just after a checkpoint, so that no work is lost. A pipe has none. */
    if (raw->seekable) {
        if (chunk->mark.count == 0 && !chunk->last)
            return true;
        swap_marks(&spill->mark, &chunk->mark);
        if (!station_spill_save(spill, err))
            return false;
    }
    return monitor_check_stop(raw->monitor, err);
}

static void interrupt(void *context)
{
    const struct reading *reading = context;
    input_interrupt(reading->input);
}

static void release(void *batch)
{
    struct chunk *chunk = batch;
    string_free(&chunk->text);
    vector_free(&chunk->records);
    vector_free(&chunk->mark);
    station_batch_free(&chunk->batch);
}

bool stations_process(struct station_spill *spill, struct input *input, unsigned threads,
                      struct error *err)
{
    static const struct pipeline steps = {.batch_size = sizeof(struct chunk),
                                          .produce = produce,
                                          .work = work,
                                          .commit = commit,
                                          .interrupt = interrupt,
                                          .release = release};
    const struct station_checkpoint *state = &spill->state;
    struct reading reading = {
        .spill = spill,
        .input = input,
        .rules = {.yajl_only = portable_only(), .future_limit = tally_future_limit()},
        .pieces = pieces_from(input, state->text_offset),
        .framer = {.frame = (enum frame)state->frame,
                   .cursor = state->cursor,
                   .yajl_only = portable_only()},
        .text_offset = state->text_offset,
    };
    report(&reading, input->state.file_offset);
    threads = CLAMP(threads, 1, THREADS_MAX);
    /* A lone thread must commit each chunk before it waits for the network again. */
    unsigned chunks = threads == 1 ? 1 : threads + 1;
    bool ok = pipeline_run(&steps, &reading, threads, chunks, err);
    string_free(&reading.unfinished);
    return ok;
}
