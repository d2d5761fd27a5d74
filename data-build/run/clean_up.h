/* Removes what a run no longer needs, and keeps whatever another run could go on from. */
#ifndef STARHOP_CLEAN_UP_H
#define STARHOP_CLEAN_UP_H

#include "data-build/run/run.h"

void clean_up_unused_segments(const struct build *build);
void clean_up_after_success(struct build *build);
/* Adds to the error whether the build can be continued. */
void clean_up_after_failure(struct build *build, struct error *err);

#endif
