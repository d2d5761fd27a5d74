/* Threads that help with many short jobs, each of which may be over in a few microseconds.
 *
 * The caller starts on a job at once, and never waits for a helper to turn up. So a job must be one
 * that any number of threads can finish together, from one up. Helpers are started when they are
 * first wanted, and sleep when they have not been for a while. */
#ifndef STARHOP_CREW_H
#define STARHOP_CREW_H

#define CREW_MAX 64

struct crew;

/* `member` is 0 on the caller's thread, and tells the helpers apart. */
typedef void crew_job(void *context, unsigned member);

/* NULL without memory. */
struct crew *crew_create(void);
void crew_free(struct crew *crew);
/* Calls `job` on up to `members` threads, this one included, and returns when all have. */
void crew_run(struct crew *crew, unsigned members, crew_job *job, void *context);
/* For each turn of a loop that waits for another member. `turns` starts as 0. */
void crew_pause(unsigned *turns);

#endif
