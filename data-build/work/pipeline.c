/* No thread has a fixed role. Each takes whichever step can be done next. */
#include "data-build/work/pipeline.h"

#include "src/base/bytes.h"
#include "src/platform/platform.h"

#include <pthread.h>
#include <stdlib.h>

#define BACKLOG_USUAL 2
#define SPARE_BATCHES 4 /* beyond one for each thread */

struct slot {
    void *batch;
    bool worked; /* it is ready to commit */
    bool ok;     /* if not, `err` is reported when the batch's turn to commit comes */
    struct error err;
};

struct schedule {
    const struct pipeline *pipeline;
    void *context;
    struct error *err;
    struct slot *slots; /* a ring: batch number n is in slot n % slot_count */
    unsigned slot_count;

    pthread_mutex_t lock; /* for what follows, and for each slot's `worked` */
    pthread_cond_t changed;
    /* The batches that are in no slot. The last to be freed is used first, while it is in the
     * cache. So those that are seldom needed take no memory until then. */
    void **free_batches;
    unsigned free_count;
    /* Counts of batches, with committed <= started <= produced. */
    uint64_t produced, started, committed;
    bool producing, committing; /* some thread is doing so */
    bool ended;                 /* nothing more will be produced */
    bool failed;
};

static struct slot *slot_of(const struct schedule *schedule, uint64_t number)
{
    return &schedule->slots[number % schedule->slot_count];
}

/* Each of the three steps is entered and left with the lock held, and unlocks while it works. */

static void produce_step(struct schedule *schedule)
{
    struct slot *slot = slot_of(schedule, schedule->produced);
    schedule->producing = true;
    slot->batch = schedule->free_batches[--schedule->free_count];
    pthread_mutex_unlock(&schedule->lock);

    enum produced result = schedule->pipeline->produce(schedule->context, slot->batch, &slot->err);

    pthread_mutex_lock(&schedule->lock);
    schedule->producing = false;
    slot->worked = false;
    slot->ok = result == PRODUCED_BATCH;
    schedule->ended = result != PRODUCED_BATCH;
    /* An error counts as a batch, so that it waits for those before it. */
    if (result != PRODUCED_END)
        schedule->produced++;
}

static void work_step(struct schedule *schedule)
{
    struct slot *slot = slot_of(schedule, schedule->started);
    schedule->started++;
    pthread_mutex_unlock(&schedule->lock);

    if (slot->ok)
        slot->ok = schedule->pipeline->work(schedule->context, slot->batch, &slot->err);

    pthread_mutex_lock(&schedule->lock);
    slot->worked = true;
}

static void commit_step(struct schedule *schedule)
{
    struct slot *slot = slot_of(schedule, schedule->committed);
    schedule->committing = true;
    pthread_mutex_unlock(&schedule->lock);

    if (slot->ok)
        slot->ok = schedule->pipeline->commit(schedule->context, slot->batch, &slot->err);

    pthread_mutex_lock(&schedule->lock);
    schedule->committing = false;
    schedule->committed++;
    schedule->free_batches[schedule->free_count++] = slot->batch;
    slot->batch = NULL;
    if (!slot->ok) {
        schedule->failed = true;
        *schedule->err = slot->err;
        if (schedule->producing && schedule->pipeline->interrupt)
            schedule->pipeline->interrupt(schedule->context);
        return;
    }
    if (!schedule->pipeline->after_commit)
        return;
    pthread_cond_broadcast(&schedule->changed);
    pthread_mutex_unlock(&schedule->lock);
    schedule->pipeline->after_commit(schedule->context);
    pthread_mutex_lock(&schedule->lock);
}

static bool can_commit(const struct schedule *schedule)
{
    if (schedule->committing || schedule->committed == schedule->started)
        return false;
    return slot_of(schedule, schedule->committed)->worked;
}

static bool can_produce(const struct schedule *schedule)
{
    if (schedule->producing || schedule->ended)
        return false;
    bool has_free_slot = schedule->produced - schedule->committed < schedule->slot_count;
    unsigned backlog = MAX(schedule->pipeline->backlog, BACKLOG_USUAL);
    return has_free_slot && schedule->produced - schedule->started < backlog;
}

/* Committing and producing come first. Only one thread can do each, so any delay there would soon
 * leave the other threads idle. */
static bool take_a_step(struct schedule *schedule)
{
    if (can_commit(schedule))
        commit_step(schedule);
    else if (can_produce(schedule))
        produce_step(schedule);
    else if (schedule->started < schedule->produced)
        work_step(schedule);
    else
        return false;
    return true;
}

static bool is_over(const struct schedule *schedule)
{
    return schedule->failed || (schedule->ended && schedule->committed == schedule->produced);
}

static void *run_thread(void *argument)
{
    struct schedule *schedule = argument;
    pthread_mutex_lock(&schedule->lock);
    while (!is_over(schedule)) {
        if (take_a_step(schedule))
            pthread_cond_broadcast(&schedule->changed);
        else
            pthread_cond_wait(&schedule->changed, &schedule->lock);
    }
    pthread_mutex_unlock(&schedule->lock);
    return NULL;
}

static void run_threads(struct schedule *schedule, unsigned threads)
{
    pthread_t others[PIPELINE_THREADS_MAX];
    unsigned started = 0;
    while (started + 1 < MIN(threads, PIPELINE_THREADS_MAX)) {
        /* A thread that cannot start only leaves more for the rest. */
        if (pthread_create(&others[started], NULL, run_thread, schedule) != 0)
            break;
        started++;
    }
    run_thread(schedule);
    for (unsigned i = 0; i < started; i++)
        pthread_join(others[i], NULL);
}

/* Makes as many as there is memory for. */
static void make_slots(struct schedule *schedule, unsigned count)
{
    schedule->slots = calloc(count, sizeof *schedule->slots);
    schedule->free_batches = (void **)calloc(count, sizeof(void *));
    if (!schedule->slots || !schedule->free_batches)
        return;
    while (schedule->slot_count < count) {
        void *batch = calloc(1, schedule->pipeline->batch_size);
        if (!batch)
            return;
        schedule->free_batches[schedule->free_count++] = batch;
        schedule->slot_count++;
    }
}

static void free_slots(struct schedule *schedule)
{
    for (unsigned i = 0; i < schedule->slot_count; i++)
        if (schedule->slots[i].batch)
            schedule->free_batches[schedule->free_count++] = schedule->slots[i].batch;
    for (unsigned i = 0; i < schedule->free_count; i++) {
        if (schedule->pipeline->release)
            schedule->pipeline->release(schedule->free_batches[i]);
        free(schedule->free_batches[i]);
    }
    free((void *)schedule->free_batches);
    free(schedule->slots);
}

bool pipeline_run(const struct pipeline *pipeline, void *context, unsigned threads,
                  unsigned batch_count, struct error *err)
{
    struct schedule schedule = {
        .pipeline = pipeline,
        .context = context,
        .err = err,
        .lock = PTHREAD_MUTEX_INITIALIZER,
        .changed = PTHREAD_COND_INITIALIZER,
    };
    make_slots(&schedule, batch_count);
    if (schedule.slot_count == 0) {
        free_slots(&schedule);
        return error_memory(err);
    }
    run_threads(&schedule, MIN(threads, batch_count));
    free_slots(&schedule);
    return !schedule.failed;
}

unsigned pipeline_batch_count(unsigned threads, size_t memory, size_t memory_per_batch)
{
    if (threads == 1)
        return 1;
    size_t batches_that_fit = memory / memory_per_batch;
    return (unsigned)CLAMP(batches_that_fit, 1, threads + SPARE_BATCHES);
}

unsigned pipeline_cores(void)
{
    unsigned cores = platform_core_count();
    return MIN(cores, PIPELINE_THREADS_MAX);
}
