/* Runs one function at a time on a thread of its own, while the caller goes on. */
#ifndef STARHOP_BACKGROUND_H
#define STARHOP_BACKGROUND_H

#include "src/base/error.h"

#include <pthread.h>
#include <stdatomic.h>

typedef bool background_function(void *context, struct error *err);

/* Starts as {0}, and must not move until it has been waited for. */
struct background {
    background_function *function;
    void *context;
    pthread_t thread;
    bool has_thread;
    atomic_bool busy;
    bool failed;
    struct error failure;
};

/* Any earlier function must have been waited for. Without `on_thread`, or if no thread can be had,
 * the function has run when this returns. */
void background_start(struct background *background, bool on_thread, background_function *function,
                      void *context);
/* Fails if the function did. `err` may be NULL. */
bool background_wait(struct background *background, struct error *err);

#endif
