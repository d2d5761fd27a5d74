/* Starts a run's job: from a checkpoint if there is a good one, or else afresh. */
#ifndef STARHOP_START_H
#define STARHOP_START_H

#include "data-build/run/run.h"

/* Plans the memory, locks the database's folder, and opens the source. */
bool start_prepare(struct build *build, struct error *err);
bool start_or_resume_job(struct build *build, struct error *err);
/* Forgets all that was done, and goes back to the start of the source. */
bool start_job(struct build *build, struct error *err);
/* Tells the user why start_job is about to be called for a job that had begun. */
void start_announce_restart(const struct build *build, const struct error *cause);

#endif
