#include "src/route/sweep/crew.h"

#include "src/base/bytes.h"

#include <pthread.h>
#include <sched.h>
#include <semaphore.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdlib.h>

/* A wait first keeps its core, for some tens of microseconds, since most are shorter. Then it lets
 * other threads have it. A helper without a job goes to sleep after about a millisecond. */
#define TURNS_BEFORE_YIELDING 2000
#define TURNS_BEFORE_SLEEPING 4000
#define STACK_SIZE (512 * KIB)

enum duty { DUTY_IDLE = 0, DUTY_ASLEEP, DUTY_INVITED, DUTY_WORKING, DUTY_DISMISSED };

struct helper {
    atomic_int duty;
    struct crew *crew;
    pthread_t thread;
    sem_t alarm; /* posted by whoever ends DUTY_ASLEEP */
};

struct crew {
    crew_job *job;
    void *context;
    unsigned helper_count;
    bool is_complete; /* no more can be started */
    struct helper helpers[CREW_MAX - 1];
};

void crew_pause(unsigned *turns)
{
    if (++*turns > TURNS_BEFORE_YIELDING) {
        sched_yield();
        return;
    }
#ifdef __x86_64__
    __builtin_ia32_pause();
#endif
}

static bool change_duty(struct helper *helper, int from, int to)
{
    return atomic_compare_exchange_strong(&helper->duty, &from, to);
}

/* False when the helper is dismissed. */
static bool wait_for_job(struct helper *helper)
{
    for (unsigned turns = 0;; crew_pause(&turns)) {
        int duty = helper->duty;
        if (duty == DUTY_DISMISSED)
            return false;
        if (duty == DUTY_INVITED && change_duty(helper, DUTY_INVITED, DUTY_WORKING))
            return true;
        if (turns < TURNS_BEFORE_SLEEPING || !change_duty(helper, DUTY_IDLE, DUTY_ASLEEP))
            continue;
        while (sem_wait(&helper->alarm) != 0) /* a signal interrupted it */
            continue;
        turns = 0;
    }
}

static void *help(void *argument)
{
    struct helper *helper = argument;
    struct crew *crew = helper->crew;
    while (wait_for_job(helper)) {
        crew->job(crew->context, 1 + (unsigned)(helper - crew->helpers));
        helper->duty = DUTY_IDLE;
    }
    return NULL;
}

static bool start_thread(struct helper *helper)
{
    pthread_attr_t attributes;
    if (pthread_attr_init(&attributes) != 0)
        return false;
    pthread_attr_setstacksize(&attributes, STACK_SIZE);
    bool started = pthread_create(&helper->thread, &attributes, help, helper) == 0;
    pthread_attr_destroy(&attributes);
    return started;
}

static bool add_helper(struct crew *crew)
{
    struct helper *helper = &crew->helpers[crew->helper_count];
    helper->crew = crew;
    if (sem_init(&helper->alarm, 0, 0) != 0)
        return false;
    if (!start_thread(helper)) {
        sem_destroy(&helper->alarm);
        return false;
    }
    crew->helper_count++;
    return true;
}

static void call_helper(struct helper *helper, int duty)
{
    if (atomic_exchange(&helper->duty, duty) == DUTY_ASLEEP)
        sem_post(&helper->alarm);
}

/* Takes back the invitation, or else waits until the helper has done. */
static void release_helper(struct helper *helper)
{
    if (change_duty(helper, DUTY_INVITED, DUTY_IDLE))
        return;
    for (unsigned turns = 0; helper->duty == DUTY_WORKING;)
        crew_pause(&turns);
}

void crew_run(struct crew *crew, unsigned members, crew_job *job, void *context)
{
    unsigned helpers = MIN(members, CREW_MAX) - 1;
    while (crew->helper_count < helpers && !crew->is_complete)
        crew->is_complete = !add_helper(crew);
    helpers = MIN(helpers, crew->helper_count);
    crew->job = job;
    crew->context = context;
    for (unsigned i = 0; i < helpers; i++)
        call_helper(&crew->helpers[i], DUTY_INVITED);
    job(context, 0);
    for (unsigned i = 0; i < helpers; i++)
        release_helper(&crew->helpers[i]);
}

struct crew *crew_create(void)
{
    return calloc(1, sizeof(struct crew));
}

void crew_free(struct crew *crew)
{
    if (!crew)
        return;
    for (unsigned i = 0; i < crew->helper_count; i++)
        call_helper(&crew->helpers[i], DUTY_DISMISSED);
    for (unsigned i = 0; i < crew->helper_count; i++) {
        pthread_join(crew->helpers[i].thread, NULL);
        sem_destroy(&crew->helpers[i].alarm);
    }
    free(crew);
}
