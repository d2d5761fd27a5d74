/* Merges runs into one sorted sequence. A run is a part of a file that holds keys in order. */
#ifndef STARHOP_KEY_MERGE_H
#define STARHOP_KEY_MERGE_H

#include "data-build/work/keys.h"
#include "data-build/work/reader.h"

struct merged_run {
    struct reader reader;
    /* What is left of its current group of keys, within the reader's buffer. */
    const struct key *next, *end;
};

/* The last key of one run's current group. */
struct group_end {
    struct key key;
    size_t run;
};

/* Starts as {0}. Add the runs, start, then read. */
struct key_merge {
    VECTOR(struct merged_run) runs;
    VECTOR(struct group_end) heap; /* of the runs that have keys left, with the least first */
    struct key_list slice, scratch;
    size_t taken; /* of the slice */
};

/* `first` and `count` are in keys. A lack of memory is reported by key_merge_start. */
void key_merge_add(struct key_merge *merge, const struct file *file, uint64_t first,
                   uint64_t count);
/* The runs' buffers share `memory`. */
bool key_merge_start(struct key_merge *merge, size_t memory, struct error *err);
/* Gives KEY_LAST once the runs are used up. */
bool key_merge_read(struct key_merge *merge, struct key *keys, size_t count, struct error *err);
void key_merge_free(struct key_merge *merge);

#endif
