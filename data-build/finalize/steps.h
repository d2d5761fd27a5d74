/* The steps of finalize, in the order in which they run. Each is in a file of its own name. The
 * work files that pass between them are:
 *
 *     spill, literals   from the process stage; see job/spill.h
 *     repeats           a bit for each key and literal, set if a later record has the same id64;
 *                       there is no such file if nothing repeats
 *     runs              the spill without its repeats, sorted; see runs.h
 *     stretches         which blocks hold each sector's systems; see stretches.h
 */
#ifndef STARHOP_STEPS_H
#define STARHOP_STEPS_H

#include "data-build/finalize/catalogue.h"
#include "data-build/job/job.h"

/* These two run only for a dump that was out of order. The first writes the repeats from the spill
 * and the literals, and the second turns the spill into the runs. */
bool step_repeats(struct job *job, struct error *err);
bool step_sort(struct job *job, struct error *err);
/* From the runs and the literals, writes systems.bin, systems.idx, names.bin and the stretches. */
bool step_rows(struct job *job, struct catalogue *catalogue, struct error *err);
/* From those four, writes names.order and names.trie. */
bool step_names(struct job *job, const struct catalogue *catalogue, struct error *err);
/* Completes the header of each of the segment's files, and notes the file's size and hash. */
bool step_seal(struct job *job, struct error *err);

#endif
