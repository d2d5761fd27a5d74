#include "data-build/work/background.h"

static void *run(void *argument)
{
    struct background *background = argument;
    background->failed = !background->function(background->context, &background->failure);
    background->busy = false;
    return NULL;
}

void background_start(struct background *background, bool on_thread, background_function *function,
                      void *context)
{
    background->function = function;
    background->context = context;
    background->busy = true;
    background->has_thread =
        on_thread && pthread_create(&background->thread, NULL, run, background) == 0;
    if (!background->has_thread)
        run(background);
}

bool background_wait(struct background *background, struct error *err)
{
    if (background->has_thread)
        pthread_join(background->thread, NULL);
    background->has_thread = false;
    if (background->failed && err)
        *err = background->failure;
    return !background->failed;
}
