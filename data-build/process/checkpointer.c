#include "data-build/process/checkpointer.h"

static bool write_checkpoint(void *context, struct error *err)
{
    const struct checkpointer *checkpointer = context;
    if (!spill_sync(checkpointer->spill, err))
        return false;
    return checkpoint_write(&checkpointer->checkpoint, err);
}

bool checkpointer_is_busy(const struct checkpointer *checkpointer)
{
    return checkpointer->writing.busy;
}

bool checkpointer_start(struct checkpointer *checkpointer, struct error *err)
{
    const struct job *job = checkpointer->job;
    if (!checkpointer_wait(checkpointer, err))
        return false;
    bool is_last = job->state.step != STEP_PROCESS;
    if (!(is_last ? spill_finish(checkpointer->spill, err) : spill_save(checkpointer->spill, err)))
        return false;
    checkpoint_prepare(&checkpointer->checkpoint, job->work_folder.text, &job->state, &job->mark,
                       job->dictionary);
    background_start(&checkpointer->writing, job->threads > 1, write_checkpoint, checkpointer);
    return job->threads > 1 || checkpointer_wait(checkpointer, err);
}

bool checkpointer_wait(struct checkpointer *checkpointer, struct error *err)
{
    return background_wait(&checkpointer->writing, err);
}

void checkpointer_close(struct checkpointer *checkpointer)
{
    background_wait(&checkpointer->writing, NULL);
    string_free(&checkpointer->checkpoint.contents);
}
