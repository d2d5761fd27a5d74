/* A checkpoint lets a job go on after a kill, a power cut or a full disk.
 *
 * It is a file in the work folder that says which step the job has reached, and how long each work
 * file was, or what it summed or hashed to, at that moment. A step first syncs what it wrote, then
 * saves the checkpoint, and only then removes what it read. Saving replaces the file atomically. So
 * whenever the job is cut off, the checkpoint on disk describes data that is on disk too. Whatever
 * was written after it is cut off or overwritten when the job goes on, and so nothing is stored
 * twice. Reading and sorting take long, so they also save checkpoints as they go; while reading,
 * a checkpoint holds the input's mark and the dictionary too. If a checkpoint is damaged, is for
 * another source or other options, or does not match the work files, the job starts again. */
#ifndef STARHOP_CHECKPOINT_H
#define STARHOP_CHECKPOINT_H

#include "data-build/job/spill.h"
#include "data-build/job/tally.h"
#include "src/db/format/manifest.h"

/* The long steps save a checkpoint this often; process/pieces.c has an exception. */
#define CHECKPOINT_SECONDS 2.0

/* The steps of a job in the order in which they run, so they may be compared and counted up. The
 * first is the process stage, and finalize/steps.h describes the others. */
enum step { STEP_PROCESS, STEP_REPEATS, STEP_SORT, STEP_ROWS, STEP_NAMES, STEP_SEAL, STEP_DONE };

/* It is stored as it lies in memory, and only the release that wrote it reads it. */
struct checkpoint {
    uint64_t source_hash, options_hash; /* it is good only for these */
    enum step step;                     /* the first that is not finished */

    /* How far the dump has been read: to a point between two records, at or after the mark. */
    uint64_t text_offset;
    uint32_t frame; /* the framer's enum frame at that point */
    struct dump_cursor cursor;
    struct tally tally;
    struct spill_totals spill;

    /* From STEP_REPEATS: how many bits of the repeats file are set, and the file's hash. */
    uint64_t repeats, repeats_hash;
    /* From STEP_SORT: how many keys it has taken from the end of the spill, and how many it has put
     * into runs, each with the sum of their checksums. */
    uint64_t sorted_keys, sorted_sum;
    uint64_t run_keys, run_sum;
    /* From STEP_ROWS. */
    uint64_t stretches_hash;
    /* Until STEP_SEAL has run, the hashes here leave out the files' headers. */
    struct segment_info segment;
};

/* A checkpoint that is ready to be written. Starts as {0}; free its contents. */
struct checkpoint_file {
    struct path path;
    struct string contents;
};

/* A lack of memory is reported by checkpoint_write. */
void checkpoint_prepare(struct checkpoint_file *file, const char *folder,
                        const struct checkpoint *state, const struct byte_list *mark,
                        const struct dictionary *dictionary);
bool checkpoint_write(const struct checkpoint_file *file, struct error *err);
/* `mark` and `dictionary` must be empty. ERROR_NOT_FOUND if there is no checkpoint. */
bool checkpoint_load(const char *folder, struct checkpoint *state, struct byte_list *mark,
                     struct dictionary *dictionary, struct error *err);
bool checkpoint_exists(const char *folder);
void checkpoint_remove(const char *folder);

#endif
