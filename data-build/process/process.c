/* Parsing is most of this stage's work, so it is spread over the threads, by guess and check.
 *
 * Only by parsing from the very start can one know where a record begins: what looks like the start
 * of one may lie inside another record, or inside a string. So `produce` cuts the text into chunks
 * where a record seems to begin, and `work` parses each chunk on the guess that one does. `commit`
 * then takes the chunks in order, and so knows the truth. The guess was right if the chunk before
 * left no text over and ended in the frame that was guessed. If it was wrong, or the parse failed,
 * the result is thrown away, and `commit` parses the chunk again behind the left-over text. Only
 * that second parse reports errors. A bad cut therefore costs time, but never changes the result.
 *
 * A checkpoint needs two points in the text. One is the input's mark, from which inflating can go
 * on; it may lie within a record. The other is the end of the last record in the spill. `produce`
 * asks for a mark now and then, and `commit` saves it once the spill has caught up with it. A
 * resumed run reads from the mark, and skips the text up to that record's end. When a download
 * pauses the spill cannot catch up, so then the mark carries the unfinished record. */
#include "data-build/process/process.h"

#include "data-build/job/silent_permit.h"
#include "data-build/process/checkpointer.h"
#include "data-build/process/framer.h"
#include "data-build/process/pieces.h"
#include "data-build/process/scanner.h"
#include "data-build/work/pipeline.h"
#include "src/base/portable.h"

#define MEMORY_PER_CHUNK (2 * MIB)
/* Inflating is half of the work and only one thread can do it, so it should never pause. While
 * another thread sorts a run, it gets this many chunks ahead. */
#define CHUNKS_DURING_SORT 32

/* Only `produce` uses this. */
struct cutting {
    struct string after_cut; /* the start of the next chunk */
    struct pieces pieces;
};

/* Only `commit` uses this. */
struct committing {
    struct spill spill;
    struct checkpointer checkpointer;
    struct framer framer;    /* the true state, at the start of `left_over` */
    struct string left_over; /* an unfinished record */
    uint64_t text_offset;    /* of `left_over` in the dump's text */
    struct byte_list mark;   /* waits for the spill to catch up with it; empty if none does */
};

struct process {
    struct job *job;
    struct input *input;
    const struct scope *scope;
    bool for_update;
    bool yajl_only;
    int64_t future_limit;
    atomic_int frame_guess; /* the enum frame in which a chunk most likely begins */
    /* A build wants only the newest time, so earlier ones do not matter. */
    _Atomic int64_t times_from;
    struct cutting cutting;
    struct committing committing;
};

/* The pipeline's batch. */
struct chunk {
    /* From `produce`. */
    const struct process *process;
    struct string text;
    struct byte_list mark; /* made while it was read, or empty */
    uint64_t file_offset;  /* how far the file had been read */
    bool last;
    bool before_pause;

    /* From parsing. Cursors count from the start of the text that was parsed. */
    enum frame guessed_frame;
    bool parsed;
    struct framer framer; /* at the end */
    size_t used;          /* bytes of text */
    struct spill_batch systems;
    struct tally tally;
};

static bool pad_for_scanner(struct string *text, struct error *err)
{
    char *padding = string_reserve(text, SCANNER_PADDING);
    if (!padding || text->failed)
        return error_memory(err);
    memset(padding, 0, SCANNER_PADDING);
    return true;
}

static bool read_chunk(struct process *process, struct chunk *chunk, struct error *err)
{
    struct cutting *cutting = &process->cutting;
    struct string *text = &chunk->text;
    string_clear(text);
    chunk->mark.count = 0;
    if (!string_add_bytes(text, cutting->after_cut.data, cutting->after_cut.size))
        return error_memory(err);
    if (!pieces_read(&cutting->pieces, text, &chunk->mark, err))
        return false;

    chunk->process = process;
    chunk->file_offset = process->input->state.file_offset;
    chunk->last = process->input->ended;
    chunk->before_pause = process->input->paused;
    return true;
}

/* Keeps the chunk's last record, which is probably unfinished, for the next chunk. After a pause
 * there may be none, so the checkpoint needs all of the text. */
static bool cut_chunk(struct cutting *cutting, struct chunk *chunk, struct error *err)
{
    struct string *text = &chunk->text;
    bool is_whole = chunk->last || chunk->before_pause;
    size_t cut = is_whole ? text->size : framer_guess_cut(text->data, text->size);
    string_clear(&cutting->after_cut);
    if (!string_add_bytes(&cutting->after_cut, text->data + cut, text->size - cut))
        return error_memory(err);
    text->size = cut;
    return pad_for_scanner(text, err);
}

static enum produced produce(void *context, void *batch, struct error *err)
{
    struct process *process = context;
    if (process->input->ended)
        return PRODUCED_END;
    if (!read_chunk(process, batch, err))
        return PRODUCED_ERROR;
    if (!cut_chunk(&process->cutting, batch, err))
        return PRODUCED_ERROR;
    return PRODUCED_BATCH;
}

static void tally_record(const struct process *process, const struct record *record,
                         struct tally *tally)
{
    struct census *census = &tally->census;
    census->by_class[record->system.star_class]++;
    /* A build only asks whether its source is a region, which the first records usually settle. */
    if (process->for_update || !census_box_is_wide(census, 0))
        census_add_to_box(census, &record->system);
    census->silent_on_permit += record->silent_on_permit;
    census->populated += record->populated;
    if (record->time > process->future_limit) {
        tally->future = MAX(tally->future, record->time);
        return;
    }
    tally->newest = MAX(tally->newest, record->time);
    if (process->for_update)
        census_add_time(census, record->time);
}

static void take_record(void *context, const struct record *record, struct dump_cursor cursor)
{
    struct chunk *chunk = context;
    const struct process *process = chunk->process;
    const struct system *system = &record->system;
    if (record->refusal != REFUSAL_NONE) {
        tally_refuse(&chunk->tally, record->refusal, system->name, cursor);
        return;
    }
    tally_record(process, record, &chunk->tally);

    struct system marked;
    if (record->silent_on_permit && process->for_update) {
        marked = *system;
        silent_permit_mark(&marked);
        system = &marked;
    }
    if (scope_contains(process->scope, system->position, system->star_class))
        spill_batch_add(&chunk->systems, process->job->dictionary, system);
    else
        chunk->tally.outside++;
}

/* Replaces the chunk's results with those of `text`, read from the state `start`. */
static bool parse(struct chunk *chunk, struct framer start, const struct string *text,
                  struct error *err)
{
    chunk->framer = start;
    chunk->framer.cursor = (struct dump_cursor){0};
    chunk->framer.yajl_only = chunk->process->yajl_only;
    chunk->framer.times_from = chunk->process->times_from;
    chunk->tally = (struct tally){0};
    spill_batch_clear(&chunk->systems);
    bool parsed = framer_feed(&chunk->framer, text->data, text->size, chunk->last, &chunk->used,
                              take_record, chunk, err);
    spill_batch_finish(&chunk->systems);
    return parsed;
}

/* The guess. A failure here may only mean that it was wrong, so it is not an error yet. */
static bool work(void *context, void *batch, struct error *err)
{
    struct process *process = context;
    struct chunk *chunk = batch;
    chunk->guessed_frame = (enum frame)atomic_load(&process->frame_guess);
    chunk->parsed = parse(chunk, (struct framer){.frame = chunk->guessed_frame}, &chunk->text, err);
    return true;
}

/* Where the chunk's parse stopped, counted from the start of the dump. */
static struct dump_cursor cursor_after(const struct committing *committing,
                                       const struct chunk *chunk)
{
    return (struct dump_cursor){
        .records = committing->framer.cursor.records + chunk->framer.cursor.records,
        .lines = committing->framer.cursor.lines + chunk->framer.cursor.lines,
    };
}

static bool fail_with_location(const struct process *process, const struct chunk *chunk,
                               struct error *err)
{
    struct framer fault = {.frame = chunk->framer.frame,
                           .cursor = cursor_after(&process->committing, chunk)};
    return framer_locate_error(&fault, process->input->raw.name, err);
}

/* The check. Afterwards the chunk has its true results, and `left_over` has what it did not use. */
static bool check_guess(struct process *process, struct chunk *chunk, struct error *err)
{
    struct committing *committing = &process->committing;
    struct string *left_over = &committing->left_over;
    const struct string *text = &chunk->text;
    bool guessed_right = left_over->size == 0 && chunk->guessed_frame == committing->framer.frame;
    if (guessed_right && chunk->parsed) {
        if (!string_add_bytes(left_over, text->data + chunk->used, text->size - chunk->used))
            return error_memory(err);
        return true;
    }

    string_add_bytes(left_over, text->data, text->size);
    if (!pad_for_scanner(left_over, err))
        return false;
    if (!parse(chunk, committing->framer, left_over, err))
        return fail_with_location(process, chunk, err);
    string_remove(left_over, 0, chunk->used);
    return true;
}

static bool spill_chunk(struct process *process, struct chunk *chunk, struct error *err)
{
    struct committing *committing = &process->committing;
    uint64_t *refused = &chunk->tally.refused[REFUSAL_MANY_CLASSES].count;
    if (!spill_write(&committing->spill, &chunk->systems, refused, err))
        return false;
    tally_merge(&process->job->state.tally, &chunk->tally, committing->framer.cursor);

    struct dump_cursor cursor = cursor_after(committing, chunk);
    committing->framer = chunk->framer;
    committing->framer.cursor = cursor;
    committing->text_offset += chunk->used;

    if (!process->for_update)
        process->times_from = process->job->state.tally.newest;
    bool json_lines = committing->framer.frame == FRAME_LINES;
    atomic_store(&process->frame_guess, json_lines ? FRAME_LINES : FRAME_WANTS_RECORD);
    return true;
}

/* Saves a checkpoint with the waiting mark. Unless it `waits`, the disk may get it later. */
static bool save_checkpoint(struct process *process, bool waits, struct error *err)
{
    struct committing *committing = &process->committing;
    struct job *job = process->job;
    vector_free(&job->mark);
    job->mark = committing->mark;
    committing->mark = (struct byte_list){0};
    job->state.text_offset = committing->text_offset;
    job->state.frame = committing->framer.frame;
    job->state.cursor = committing->framer.cursor;

    if (!checkpointer_start(&committing->checkpointer, err))
        return false;
    return !waits || checkpointer_wait(&committing->checkpointer, err);
}

static void report(const struct process *process, uint64_t file_offset)
{
    struct progress progress = {
        .stage = STAGE_PROCESS,
        .done = file_offset,
        .total = process->input->raw.size,
        .systems = process->committing.framer.cursor.records,
    };
    monitor_progress(process->job->monitor, progress);
}

static bool commit(void *context, void *batch, struct error *err)
{
    struct process *process = context;
    struct committing *committing = &process->committing;
    struct chunk *chunk = batch;
    if (!check_guess(process, chunk, err))
        return false;
    if (!spill_chunk(process, chunk, err))
        return false;
    report(process, chunk->file_offset);

    struct byte_list *mark = &committing->mark;
    if (chunk->mark.count > 0) {
        vector_free(mark);
        *mark = chunk->mark;
        chunk->mark = (struct byte_list){0};
    }
    bool is_urgent = monitor_stopping(process->job->monitor) || chunk->before_pause;
    bool can_save = mark->count > 0 && !chunk->last &&
                    (is_urgent || !checkpointer_is_busy(&committing->checkpointer));
    if (can_save && input_mark_reach_back(mark, committing->text_offset, &committing->left_over)) {
        if (!save_checkpoint(process, is_urgent, err))
            return false;
        return !is_urgent || monitor_check_stop(process->job->monitor, err);
    }
    /* A file stops only just after a checkpoint, so that no work is lost. A pipe has none. */
    if (process->input->raw.seekable)
        return true;
    return monitor_check_stop(process->job->monitor, err);
}

static void after_commit(void *context)
{
    struct process *process = context;
    run_writer_help(&process->committing.spill.keys);
}

static void interrupt(void *context)
{
    const struct process *process = context;
    input_interrupt(process->input);
}

static void release(void *batch)
{
    struct chunk *chunk = batch;
    string_free(&chunk->text);
    vector_free(&chunk->mark);
    spill_batch_free(&chunk->systems);
}

static bool read_to_end(struct process *process, struct error *err)
{
    struct job *job = process->job;
    struct spill_request request = job_spill_request(job);
    request.has_helpers = job->threads > 1 && job->memory / 2 >= RUN_WRITER_MEMORY;
    if (!spill_open(&process->committing.spill, request, err))
        return false;

    bool inflates_ahead = request.has_helpers && process->input->state.gzipped;
    const struct pipeline pipeline = {
        .batch_size = sizeof(struct chunk),
        .backlog = inflates_ahead ? CHUNKS_DURING_SORT : 0,
        .produce = produce,
        .work = work,
        .commit = commit,
        .after_commit = after_commit,
        .interrupt = interrupt,
        .release = release,
    };
    /* The chunks get only a part of the memory, since one record may take RECORD_SIZE_MAX. */
    unsigned chunks =
        pipeline_batch_count(job->threads + pipeline.backlog, job->memory / 6, MEMORY_PER_CHUNK);
    if (!pipeline_run(&pipeline, process, job->threads, chunks, err))
        return false;

    /* The input is not needed again, so the last checkpoint has no mark. */
    job->state.step = STEP_REPEATS;
    process->committing.mark.count = 0;
    return save_checkpoint(process, true, err);
}

bool process_run(struct job *job, struct input *input, const struct scope *scope, bool for_update,
                 struct error *err)
{
    const struct checkpoint *state = &job->state;
    struct process process = {
        .job = job,
        .input = input,
        .scope = scope,
        .for_update = for_update,
        .yajl_only = portable_only(),
        .future_limit = tally_future_limit(),
        .frame_guess = FRAME_WANTS_RECORD,
        .cutting = {.pieces = pieces_from(input, state->text_offset)},
        .committing = {.checkpointer = {.job = job, .spill = &process.committing.spill},
                       .framer = {.frame = (enum frame)state->frame, .cursor = state->cursor},
                       .text_offset = state->text_offset},
    };
    report(&process, input->state.file_offset);
    bool ok = read_to_end(&process, err);
    string_free(&process.cutting.after_cut);
    checkpointer_close(&process.committing.checkpointer);
    spill_close(&process.committing.spill);
    string_free(&process.committing.left_over);
    vector_free(&process.committing.mark);
    return ok;
}
