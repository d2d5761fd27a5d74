/* The work file of the stations read so far, and the checkpoint that says how much of it counts.
 * job/checkpoint.h gives the rules that make it safe to go on from one. */
#ifndef STARHOP_STATION_SPILL_H
#define STARHOP_STATION_SPILL_H

#include "data-build/job/tally.h"
#include "data-build/layers/station_record.h"
#include "data-build/work/byte_list.h"
#include "data-build/work/file.h"

/* Each system is this, and then its data just as the layer has it. */
struct spilled_system {
    uint64_t id64;
    struct position position;
    uint32_t data_size;
};

/* It is stored as it lies in memory, and only the release that wrote it reads it. */
struct station_checkpoint {
    char release[24];
    uint64_t source_hash;
    uint64_t text_offset; /* between two records, at or after the mark */
    struct dump_cursor cursor;
    uint32_t frame; /* the framer's enum frame there */
    bool is_complete;

    uint64_t size, hash; /* of the spill */
    uint64_t stations, skipped_records, skipped_stations;
    uint8_t word_counts[WORD_LIST_COUNT];
    char words[WORD_LIST_COUNT][WORDS_MAX][WORD_SIZE]; /* in the order in which they were met */
};

/* Starts as zeros but for the folder. It is too large for a stack. */
struct station_spill {
    struct path folder;
    struct file file;
    struct station_checkpoint state;
    struct byte_list mark; /* see process/input.h */
    struct byte_list buffer;
};

/* Each of these two makes it ready to add to. The first forgets all that was done. The second fails
 * with ERROR_NOT_FOUND if there is no checkpoint, and otherwise says why it is of no use. */
bool station_spill_start(struct station_spill *spill, uint64_t source_hash, struct error *err);
bool station_spill_resume(struct station_spill *spill, struct error *err);
bool station_spill_add(struct station_spill *spill, const struct station_batch *batch,
                       struct error *err);
/* Syncs the spill, then saves the state and the mark. */
bool station_spill_save(struct station_spill *spill, struct error *err);
/* Reads all of it into `buffer`. ERROR_DAMAGED if it is not what was written. */
bool station_spill_load(struct station_spill *spill, struct error *err);
void station_spill_close(struct station_spill *spill);

bool station_spill_has_checkpoint(const char *folder);
/* Removes the files, and the folder if that leaves it empty. */
void station_spill_remove(const char *folder);

#endif
