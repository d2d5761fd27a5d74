#include "data-build/work/pipeline.h"

#include "src/base/bytes.h"

#include <pthread.h>
#include <sched.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <unistd.h>

struct run {
    const struct pipeline *pipeline;
    void *context;
    pthread_mutex_t producing, committing;
    pthread_cond_t turn_changed;
    uint64_t next_ticket, turn;
    bool ended;
    atomic_bool failed;
    struct error *err;
};

static bool run_job(struct run *run, void *job)
{
    struct error err;
    pthread_mutex_lock(&run->producing);
    enum produced produced =
        run->ended || run->failed ? PRODUCED_END : run->pipeline->produce(run->context, job, &err);
    uint64_t ticket = run->next_ticket++;
    run->ended = produced != PRODUCED_JOB;
    pthread_mutex_unlock(&run->producing);

    bool ok = produced == PRODUCED_END ||
              (produced == PRODUCED_JOB && run->pipeline->work(run->context, job, &err));

    pthread_mutex_lock(&run->committing);
    while (run->turn != ticket)
        pthread_cond_wait(&run->turn_changed, &run->committing);
    if (!run->failed &&
        !(ok && (produced == PRODUCED_END || run->pipeline->commit(run->context, job, &err)))) {
        *run->err = err;
        run->failed = true;
    }
    run->turn++;
    pthread_cond_broadcast(&run->turn_changed);
    pthread_mutex_unlock(&run->committing);
    return produced == PRODUCED_JOB;
}

static void *run_thread(void *argument)
{
    struct run *run = argument;
    void *job = calloc(1, run->pipeline->job_size);
    if (!job)
        return NULL;
    while (run_job(run, job)) {
    }
    run->pipeline->release(job);
    free(job);
    return NULL;
}

bool pipeline_run(const struct pipeline *pipeline, void *context, unsigned threads,
                  struct error *err)
{
    struct run run = {.pipeline = pipeline,
                      .context = context,
                      .producing = PTHREAD_MUTEX_INITIALIZER,
                      .committing = PTHREAD_MUTEX_INITIALIZER,
                      .turn_changed = PTHREAD_COND_INITIALIZER,
                      .err = err};
    pthread_t others[PIPELINE_THREADS_MAX];
    unsigned started = 0;
    /* A thread that cannot start only leaves more for the rest. */
    while (started + 1 < LESSER(threads, PIPELINE_THREADS_MAX) &&
           pthread_create(&others[started], NULL, run_thread, &run) == 0)
        started++;
    run_thread(&run);
    while (started)
        pthread_join(others[--started], NULL);
    return !run.failed && (run.ended || error_memory(err));
}

unsigned pipeline_cores(void)
{
    long cores = sysconf(_SC_NPROCESSORS_ONLN);
#ifdef CPU_COUNT
    cpu_set_t allowed;
    if (sched_getaffinity(0, sizeof allowed, &allowed) == 0)
        cores = CPU_COUNT(&allowed);
#endif
    return (unsigned)CLAMP(cores, 1, PIPELINE_THREADS_MAX);
}
