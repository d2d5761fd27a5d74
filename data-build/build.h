/* Builds or updates a database. The data passes through these stages, a folder each:
 *
 *     download/   an address      ->  the dump's bytes, as they arrive
 *     process/    those, or a file -> the spill: 16 bytes a system, in sorted runs
 *     finalize/   the spill       ->  a segment: sorted, packed and indexed
 *     update/     that segment    ->  a segment of only what differs from the database
 *
 * The first two run at once. At the end the build publishes the segment by replacing the manifest.
 * Until then the previous database is whole. After any interruption, running the same build again
 * continues it.
 *
 * run/ starts or resumes a run, and cleans up after it. The stages share job/, which has their
 * options, checkpoints and work files, and work/, which has files, sorters and threads. Beside the
 * build are export/, which writes a database out, and generate/, which makes up a dump. */
#ifndef STARHOP_BUILD_H
#define STARHOP_BUILD_H

#include "data-build/job/monitor.h"
#include "data-build/job/options.h"

bool build_run(const struct build_options *options, const struct monitor *monitor,
               struct build_result *result, struct error *err);

#endif
