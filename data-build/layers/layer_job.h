/* What the maker of a layer is given, and what it leaves. */
#ifndef STARHOP_LAYER_JOB_H
#define STARHOP_LAYER_JOB_H

#include "data-build/job/monitor.h"
#include "data-build/job/options.h"
#include "data-build/process/source.h"
#include "data-build/work/file.h"
#include "src/layer/layer.h"

struct layer_job {
    const struct build_options *options;
    const struct monitor *monitor;
    struct source source;    /* open, and not yet read */
    struct path work_folder; /* for a maker that keeps work between runs */

    /* The maker writes the body from LAYER_HEADER_SIZE on, and sets the count. */
    struct file output;
    uint32_t count;
    int64_t date; /* the present, unless the maker sets that of its data */
};

/* With `afresh` a maker ignores the work of earlier runs. It fails with ERROR_BAD_INPUT if the
 * input could never make a layer. */
typedef bool layer_maker(struct layer_job *job, bool afresh, struct error *err);

#endif
