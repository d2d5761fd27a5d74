/* Collects keys in memory, and writes them to a file as sorted runs of RUN_KEYS each.
 *
 * A run is written once, when it is full. For a checkpoint, the keys of the run that is not yet
 * full go to a second file, the tail. That has two slots, so that the keys of a new run never
 * overwrite those that the checkpoint on the disk still needs. */
#ifndef STARHOP_RUN_WRITER_H
#define STARHOP_RUN_WRITER_H

#include "data-build/work/file.h"
#include "data-build/work/keys.h"

#include <pthread.h>
#include <stdatomic.h>

/* It does not depend on the memory limit, which may differ when a job is resumed. */
#define RUN_KEYS ((size_t)1 << 19)
/* A writer holds the run being collected, the run being sorted, and room to sort in. Without
 * helpers the first two are one. */
#define RUN_WRITER_MEMORY (3 * RUN_KEYS * sizeof(struct key))

/* The run that is to be sorted and written. */
struct full_run {
    atomic_bool unclaimed; /* no helper has come for it yet */
    pthread_mutex_t lock;  /* for the rest; it is held while the run is written */
    const struct file *file;
    uint64_t first; /* its place in the file, in keys */
    bool sorts;
    struct key_list keys, scratch;
    bool failed;
    struct error failure;
};

/* It must not move. Closing is safe if it is all zeros too. */
struct run_writer {
    /* The caller opens these. The tail is needed only to save and to resume. */
    struct file runs, tail;
    bool has_helpers;   /* a full run is left for run_writer_help */
    bool skips_sorting; /* from now on, runs keep the order in which their keys came */

    uint64_t keys_in_runs;
    struct key_list collected;
    uint32_t tail_slot;
    size_t keys_in_tail;         /* of those collected */
    bool tail_is_of_earlier_run; /* so the next save takes the other slot */
    struct full_run full;
};

static inline struct run_writer run_writer_new(bool has_helpers, bool skips_sorting)
{
    return (struct run_writer){.has_helpers = has_helpers,
                               .skips_sorting = skips_sorting,
                               .full = {.lock = PTHREAD_MUTEX_INITIALIZER}};
}

/* Goes on from a save that was made after `count` keys, and cuts off what was written later. */
bool run_writer_resume(struct run_writer *writer, uint64_t count, uint32_t tail_slot,
                       struct error *err);
bool run_writer_add(struct run_writer *writer, const struct key *keys, size_t count,
                    struct error *err);
/* Any thread may call this while another adds keys. If a run is full, it sorts and writes it. */
void run_writer_help(struct run_writer *writer);
/* Writes all keys so far, for the caller to sync. `tail_slot` is then what resuming will need. The
 * checkpoint of the save before this one must be on the disk. */
bool run_writer_save(struct run_writer *writer, struct error *err);
/* Writes the last run, however short. */
bool run_writer_finish(struct run_writer *writer, struct error *err);
void run_writer_close(struct run_writer *writer);

#endif
