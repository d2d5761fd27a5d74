/* The process stage: from a dump's text to the spill. The data passes through these modules:
 *
 *     source, raw_input   the bytes of a file, a pipe or a download
 *     gzip, inflater      unpack them, if they are gzipped
 *     input               makes them UTF-8 text
 *     framer              finds the records in that
 *     scanner, record     read one record: a usual one quickly, and any other through yajl
 */
#ifndef STARHOP_PROCESS_H
#define STARHOP_PROCESS_H

#include "data-build/job/job.h"
#include "data-build/process/input.h"

/* Reads on from the job's checkpoint to the end of the dump. The input must be at the job's mark,
 * or at its start for a new job. Systems outside `scope` are only counted. */
bool process_run(struct job *job, struct input *input, const struct scope *scope, bool for_update,
                 struct error *err);

#endif
