/* Saves the checkpoints of the process stage. Most of that is waiting for the disk, which a thread
 * does while the reading goes on. */
#ifndef STARHOP_CHECKPOINTER_H
#define STARHOP_CHECKPOINTER_H

#include "data-build/job/job.h"
#include "data-build/work/background.h"

/* It must not move. */
struct checkpointer {
    /* Set by the caller; the rest starts as zeros. */
    const struct job *job;
    struct spill *spill;

    struct checkpoint_file checkpoint;
    struct background writing;
};

/* Whether checkpointer_start would first have to wait for the checkpoint before. */
bool checkpointer_is_busy(const struct checkpointer *checkpointer);
/* Takes the job as it is now. At the end of the dump it finishes the spill. */
bool checkpointer_start(struct checkpointer *checkpointer, struct error *err);
/* Until the checkpoint is on the disk. */
bool checkpointer_wait(struct checkpointer *checkpointer, struct error *err);
/* Waits too. */
void checkpointer_close(struct checkpointer *checkpointer);

#endif
