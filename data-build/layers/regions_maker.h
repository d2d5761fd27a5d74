/* Makes the layer of galactic regions from Ben Peddell's RegionMapData.json. */
#ifndef STARHOP_REGIONS_MAKER_H
#define STARHOP_REGIONS_MAKER_H

#include "data-build/layers/layer_job.h"

#define REGIONS_INPUT_MAX (16 * MIB) /* the real file has 241 kB */

/* A layer_maker. The input may be gzipped. */
bool regions_make(struct layer_job *job, bool afresh, struct error *err);
/* The part of that which turns the JSON into the layer's body. The error names no file. */
bool regions_convert(const char *text, size_t size, struct string *body, uint32_t *count,
                     struct error *err);

#endif
