/* How long work tells its caller what is happening, and learns that it should stop. */
#ifndef STARHOP_MONITOR_H
#define STARHOP_MONITOR_H

#include "src/base/error.h"

#include <stdatomic.h>
#include <stdint.h>

/* The stages that the user sees, in the order in which they run. */
enum stage { STAGE_DOWNLOAD, STAGE_PROCESS, STAGE_FINALIZE, STAGE_COUNT };

struct progress {
    enum stage stage;
    const char *step; /* a string constant that names the part of the stage, or NULL */
    /* In bytes if `step` is NULL; otherwise only their ratio matters. `total` is 0 if unknown. */
    uint64_t done, total;
    uint64_t systems;
};

/* Any field may be NULL. The callbacks may come from any thread. */
struct monitor {
    void (*progress)(void *context, const struct progress *progress);
    /* A notice that `lasts` is still worth reading once the work has succeeded. */
    void (*notice)(void *context, const char *text, bool lasts);
    void *context;
    const atomic_bool *stop;
};

void monitor_progress(const struct monitor *monitor, struct progress progress);
/* Reports that a `fraction` of the finalize stage is done, from 0 to 1. */
void monitor_finalize_progress(const struct monitor *monitor, const char *step, double fraction,
                               uint64_t systems);
void monitor_notice(const struct monitor *monitor, const char *format, ...) PRINTF_LIKE(2, 3);
/* A notice of what the work is doing now, which does not last. */
void monitor_status(const struct monitor *monitor, const char *format, ...) PRINTF_LIKE(2, 3);

/* Whether the work has been asked to stop. */
bool monitor_stopping(const struct monitor *monitor);
/* Fails with ERROR_STOPPED if it has. */
bool monitor_check_stop(const struct monitor *monitor, struct error *err);

#endif
