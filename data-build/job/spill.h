/* The spill is what the process stage hands to finalize: a key for every usable record, in runs
 * that are sorted as they fill. A literal system has no key there, and goes whole into a file of
 * its own. The files are in this machine's byte order.
 *
 * While the id64s ascend, as they do in Spansh's dumps, nothing repeats. Once they do not, it
 * matters which of two records came last. So from then on the runs are left as they came, for
 * finalize to look for repeats and sort them. */
#ifndef STARHOP_SPILL_H
#define STARHOP_SPILL_H

#include "data-build/job/run_writer.h"
#include "data-build/job/spill_batch.h"
#include "data-build/work/writer.h"

#define SPILL_FILE "spill"
#define SPILL_TAIL_FILE "spill-tail"
#define SPILL_LITERALS_FILE "literals"

/* An entry of the literals file. The name follows it. */
struct spilled_literal {
    struct key key;
    uint64_t id64;
    uint32_t keys_before; /* how many keys came before it */
    uint32_t name_size;
};

_Static_assert(sizeof(struct spilled_literal) == 32, "it is hashed, so it must have no padding");

/* How far the files are complete. This is part of a checkpoint, so its layout is stored. */
struct spill_totals {
    uint64_t keys, literals, literal_bytes;
    uint64_t key_sum, literal_sum; /* of the entries' checksums */
    uint64_t last_id64;
    uint32_t tail_slot;
    bool out_of_order; /* there may be repeats, and the runs are not all sorted */
};

static inline uint64_t spill_systems(const struct spill_totals *totals)
{
    return totals->keys + totals->literals;
}

struct spill_request {
    const char *folder;
    struct spill_totals *totals;
    struct dictionary *dictionary;
    /* It goes on from `totals`, and anything that was written after them is cut off. Any other
     * spill starts empty and is never synced. */
    bool resumable;
    bool ids_are_unique; /* so their order does not matter */
    bool has_helpers;    /* threads will call run_writer_help */
};

/* It must not move while it is open. */
struct spill {
    struct spill_request request;
    struct run_writer keys;
    struct file literals_file;
    struct writer literals;
};

/* Close it after a failure too. */
bool spill_open(struct spill *spill, struct spill_request request, struct error *err);
/* Writes the batch and clears it. A system whose new class finds no room in the dictionary is left
 * out, and is counted in `refused`. */
bool spill_write(struct spill *spill, struct spill_batch *batch, uint64_t *refused,
                 struct error *err);
/* Of a resumable spill: makes the files match the totals. See run_writer_save. */
bool spill_save(struct spill *spill, struct error *err);
/* The same after the last batch, for any spill. The tail is then not needed. */
bool spill_finish(struct spill *spill, struct error *err);
/* Of a resumable spill. Another thread may write to it meanwhile. */
bool spill_sync(const struct spill *spill, struct error *err);
void spill_close(struct spill *spill);

/* Reads the literals file in order, and checks it against `totals` at the end. `number` counts the
 * literals from 0. */
typedef bool spilled_literal_visitor(void *context, const struct spilled_literal *literal,
                                     uint32_t number, const char *name, struct error *err);
bool spill_each_literal(const char *folder, const struct spill_totals *totals,
                        spilled_literal_visitor *visit, void *context, struct error *err);

#endif
