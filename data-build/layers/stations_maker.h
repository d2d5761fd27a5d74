/* Makes the layer of stations from a galaxy dump. The data passes through these modules:
 *
 *     stations_process    finds the records, with the build's own input and framer
 *     station_scanner     drops a record's markets and bodies
 *     station_record      reads the rest
 *     station_spill       keeps that on disk, with a checkpoint
 *     stations_output     sorts it, and writes the layer's body
 */
#ifndef STARHOP_STATIONS_MAKER_H
#define STARHOP_STATIONS_MAKER_H

#include "data-build/layers/layer_job.h"

/* A layer_maker. After any interruption, running it again on the same source continues it. */
bool stations_make(struct layer_job *job, bool afresh, struct error *err);
/* Roughly the bytes of the layer from a gzipped dump of that size. */
uint64_t stations_estimate_size(uint64_t dump_size);

#endif
