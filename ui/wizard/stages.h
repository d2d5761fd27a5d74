/* The page that runs a build, or adds the stations, on another thread, and shows the progress of
 * its stages. */
#ifndef STARHOP_STAGES_H
#define STARHOP_STAGES_H

#include "data-build/build.h"

struct wizard_result {
    struct build_result build;
    /* Those of the build's latest notices that last, one to a line. A short build's page is gone
     * before anyone has read them, so the caller shows them again. */
    char notices[2048];
};

/* With `offer_retry`, an error stays on the page until the user tries again or leaves. */
bool stages_run(const struct build_options *options, bool offer_retry, struct wizard_result *result,
                struct error *err);
/* The same for the layer of stations, from its usual address. `count` gets how many there are. */
bool stages_add_stations(const struct build_options *options, bool offer_retry, uint32_t *count,
                         struct error *err);

#endif
