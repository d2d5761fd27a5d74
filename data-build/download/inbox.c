#include "data-build/download/inbox.h"

#include <stdlib.h>
#include <time.h>

#define RING_SIZE (2 * MIB)
#define STOP_CHECK_SECONDS 0.05
#define NANOSECONDS 1000000000L

bool inbox_create(struct inbox *inbox, uint64_t file_end, struct error *err)
{
    *inbox = (struct inbox){.lock = PTHREAD_MUTEX_INITIALIZER, .file_end = file_end};
    pthread_condattr_t attributes;
    pthread_condattr_init(&attributes);
    pthread_condattr_setclock(&attributes, CLOCK_MONOTONIC);
    pthread_cond_init(&inbox->changed, &attributes);
    pthread_condattr_destroy(&attributes);
    if (file_end == INBOX_ALL_IN_FILE)
        return true;
    inbox->ring = malloc(RING_SIZE);
    if (!inbox->ring)
        return error_memory(err);
    return true;
}

void inbox_free(struct inbox *inbox)
{
    file_close(&inbox->file);
    pthread_cond_destroy(&inbox->changed);
    free(inbox->ring);
}

void inbox_reset(struct inbox *inbox, struct inbox_label label, uint64_t read_offset, uint64_t end)
{
    file_close(&inbox->file);
    inbox->closed = false;
    inbox->label = label;
    inbox->read_offset = read_offset;
    inbox->end = end;
    inbox->accepted = false;
    inbox->restarted = false;
    inbox->interrupted = false;
    inbox->over = false;
    inbox->failed = false;
}

static void unlock_after_change(struct inbox *inbox)
{
    pthread_cond_broadcast(&inbox->changed);
    pthread_mutex_unlock(&inbox->lock);
}

bool inbox_accept(struct inbox *inbox, struct inbox_label label, const char *path,
                  struct error *err)
{
    pthread_mutex_lock(&inbox->lock);
    inbox->label = label;
    bool ok = true;
    if (inbox->file_end > 0 && !inbox->file.open)
        ok = file_open(&inbox->file, path, OPEN_READ, err);
    inbox->accepted = ok;
    unlock_after_change(inbox);
    return ok;
}

static size_t room_in_ring(const struct inbox *inbox)
{
    uint64_t oldest = MAX(inbox->read_offset, inbox->file_end);
    return RING_SIZE - (size_t)(inbox->end - oldest);
}

/* Returns how many bytes it had room for, which is 0 only once closed. */
static size_t put_into_ring(struct inbox *inbox, const char *bytes, size_t size)
{
    while (room_in_ring(inbox) == 0 && !inbox->closed)
        pthread_cond_wait(&inbox->changed, &inbox->lock);
    size_t start = inbox->end % RING_SIZE;
    size_t room = MIN(room_in_ring(inbox), RING_SIZE - start);
    size_t copied = MIN(size, room);
    memcpy(inbox->ring + start, bytes, copied);
    return copied;
}

bool inbox_put(struct inbox *inbox, const char *bytes, size_t size, struct error *err)
{
    while (size > 0) {
        pthread_mutex_lock(&inbox->lock);
        size_t taken = inbox->ring ? put_into_ring(inbox, bytes, size) : size;
        inbox->end += taken;
        unlock_after_change(inbox);
        if (taken == 0)
            return error_as(err, ERROR_STOPPED, "stopped");
        bytes += taken;
        size -= taken;
    }
    return true;
}

void inbox_withdraw(struct inbox *inbox)
{
    pthread_mutex_lock(&inbox->lock);
    file_close(&inbox->file);
    if (inbox->ring)
        inbox->file_end = 0;
    if (inbox->read_offset > 0)
        inbox->restarted = true;
    inbox->read_offset = 0;
    inbox->end = 0;
    inbox->accepted = false;
    unlock_after_change(inbox);
}

void inbox_end(struct inbox *inbox, const struct error *failure)
{
    pthread_mutex_lock(&inbox->lock);
    inbox->over = true;
    inbox->failed = failure != NULL;
    if (failure)
        inbox->failure = *failure;
    unlock_after_change(inbox);
}

static bool has_bytes(const struct inbox *inbox)
{
    return inbox->accepted && inbox->read_offset < inbox->end;
}

/* Returns whether the whole of STOP_CHECK_SECONDS passed without a change. */
static bool wait_a_moment(struct inbox *inbox)
{
    struct timespec until;
    clock_gettime(CLOCK_MONOTONIC, &until);
    until.tv_nsec += (long)(STOP_CHECK_SECONDS * NANOSECONDS);
    until.tv_sec += until.tv_nsec / NANOSECONDS;
    until.tv_nsec %= NANOSECONDS;
    return pthread_cond_timedwait(&inbox->changed, &inbox->lock, &until) != 0;
}

/* Returns true at the end of a complete download, or with `for_bytes` as soon as there are any. */
static bool wait_until(struct inbox *inbox, const struct monitor *monitor, bool for_bytes,
                       struct error *err)
{
    for (;;) {
        if (inbox->restarted)
            return error_set(err, "the download has restarted");
        if (for_bytes && has_bytes(inbox))
            return true;
        if (inbox->failed)
            *err = inbox->failure;
        if (inbox->over)
            return !inbox->failed;
        if (inbox->interrupted)
            return error_set(err, "the download is no longer wanted");
        if (!monitor_check_stop(monitor, err))
            return false;
        wait_a_moment(inbox);
    }
}

static bool take_bytes(struct inbox *inbox, void *bytes, size_t capacity, size_t *got,
                       struct error *err)
{
    size_t size = (size_t)MIN(capacity, inbox->end - inbox->read_offset);
    if (inbox->read_offset < inbox->file_end) {
        size = (size_t)MIN(size, inbox->file_end - inbox->read_offset);
        if (!file_get(&inbox->file, bytes, size, inbox->read_offset, err))
            return false;
    } else {
        size_t start = inbox->read_offset % RING_SIZE;
        size = MIN(size, RING_SIZE - start);
        memcpy(bytes, inbox->ring + start, size);
    }
    inbox->read_offset += size;
    *got = size;
    return true;
}

bool inbox_read(struct inbox *inbox, const struct monitor *monitor, void *bytes, size_t capacity,
                size_t *got, struct error *err)
{
    *got = 0;
    pthread_mutex_lock(&inbox->lock);
    bool ok = wait_until(inbox, monitor, true, err);
    if (ok && has_bytes(inbox))
        ok = take_bytes(inbox, bytes, capacity, got, err);
    unlock_after_change(inbox);
    return ok;
}

bool inbox_wait_for_end(struct inbox *inbox, const struct monitor *monitor, struct error *err)
{
    pthread_mutex_lock(&inbox->lock);
    bool ok = wait_until(inbox, monitor, false, err);
    pthread_mutex_unlock(&inbox->lock);
    return ok;
}

/* Whether a read has nothing to wait for but the network. */
static bool lacks_bytes(const struct inbox *inbox)
{
    bool is_complete = inbox->over && !inbox->failed;
    bool all_read = inbox->label.size > 0 && inbox->read_offset == inbox->label.size;
    return !has_bytes(inbox) && !inbox->restarted && !is_complete && !all_read;
}

static bool is_worth_waiting(const struct inbox *inbox, const struct monitor *monitor)
{
    return !inbox->failed && !inbox->interrupted && !monitor_stopping(monitor);
}

bool inbox_is_idle(struct inbox *inbox, const struct monitor *monitor, double seconds)
{
    pthread_mutex_lock(&inbox->lock);
    while (lacks_bytes(inbox) && is_worth_waiting(inbox, monitor) && seconds > 0)
        if (wait_a_moment(inbox))
            seconds -= STOP_CHECK_SECONDS;
    bool is_idle = lacks_bytes(inbox);
    pthread_mutex_unlock(&inbox->lock);
    return is_idle;
}

void inbox_interrupt(struct inbox *inbox)
{
    pthread_mutex_lock(&inbox->lock);
    inbox->interrupted = true;
    unlock_after_change(inbox);
}

bool inbox_seek(struct inbox *inbox, uint64_t offset)
{
    pthread_mutex_lock(&inbox->lock);
    /* What has been read from the ring is gone. */
    bool is_within_file = MAX(offset, inbox->read_offset) <= inbox->file_end;
    bool can_seek = is_within_file || offset == inbox->read_offset;
    if (can_seek) {
        inbox->read_offset = offset;
        inbox->restarted = false;
        inbox->interrupted = false;
    }
    pthread_mutex_unlock(&inbox->lock);
    return can_seek;
}

bool inbox_has_restarted(struct inbox *inbox)
{
    pthread_mutex_lock(&inbox->lock);
    bool restarted = inbox->restarted;
    pthread_mutex_unlock(&inbox->lock);
    return restarted;
}

struct inbox_label inbox_label(struct inbox *inbox)
{
    pthread_mutex_lock(&inbox->lock);
    struct inbox_label label = inbox->label;
    pthread_mutex_unlock(&inbox->lock);
    return label;
}

uint64_t inbox_arrived(struct inbox *inbox)
{
    pthread_mutex_lock(&inbox->lock);
    uint64_t arrived = inbox->end;
    pthread_mutex_unlock(&inbox->lock);
    return arrived;
}

void inbox_close(struct inbox *inbox)
{
    pthread_mutex_lock(&inbox->lock);
    inbox->closed = true;
    unlock_after_change(inbox);
}
