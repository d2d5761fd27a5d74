/* Hands a download's bytes from the thread that fetches them to the thread that reads them. Those
 * before `file_end` lie in a file, and the rest pass through a ring in memory. A download that is
 * kept is all in its file. Any other has a file only if an earlier run left one. */
#ifndef STARHOP_INBOX_H
#define STARHOP_INBOX_H

#include "data-build/job/monitor.h"
#include "data-build/work/file.h"

#include <pthread.h>

/* The `file_end` of a download that the fetching thread writes to its file. */
#define INBOX_ALL_IN_FILE UINT64_MAX

/* Which download the bytes are of. */
struct inbox_label {
    uint64_t identity;
    uint64_t size; /* of the whole file, or 0 if that is not known */
};

struct inbox {
    uint8_t *ring; /* NULL if all the bytes lie in the file */
    /* Tells the fetching thread to give up. */
    atomic_bool closed;

    pthread_mutex_t lock; /* for all that follows */
    pthread_cond_t changed;
    struct file file;
    uint64_t file_end;
    struct inbox_label label;
    uint64_t read_offset, end; /* in the download: of the next byte to read, and to arrive */
    bool accepted;             /* the bytes before `end` are known to be of the server's version */
    bool restarted;            /* what has been read is void, and the reader has yet to go back */
    bool interrupted;          /* the reader is not to wait for more */
    bool over, failed;
    struct error failure;
};

bool inbox_create(struct inbox *inbox, uint64_t file_end, struct error *err);
void inbox_free(struct inbox *inbox);
/* While no thread is fetching: makes it ready for one, which will go on from `end`. */
void inbox_reset(struct inbox *inbox, struct inbox_label label, uint64_t read_offset, uint64_t end);

/* For the fetching thread. */

/* Lets the reader have the bytes. `path` is that of the file, if any lie in one. */
bool inbox_accept(struct inbox *inbox, struct inbox_label label, const char *path,
                  struct error *err);
/* The next bytes, which a download that is kept has written to its file by now. A full ring makes
 * it wait, and it fails if the inbox is closed meanwhile. */
bool inbox_put(struct inbox *inbox, const char *bytes, size_t size, struct error *err);
/* Takes back all bytes, because the download starts again. */
void inbox_withdraw(struct inbox *inbox);
/* `failure` is NULL if the download is complete. */
void inbox_end(struct inbox *inbox, const struct error *failure);

/* For the reader. */

/* Waits for some bytes; `got` is 0 only at the end of a complete download. A failure of the
 * download comes after all the bytes before it. It also fails once restarted, and if the monitor
 * says to stop while it waits. */
bool inbox_read(struct inbox *inbox, const struct monitor *monitor, void *bytes, size_t capacity,
                size_t *got, struct error *err);
/* Waits for the download to end, and fails as inbox_read does. */
bool inbox_wait_for_end(struct inbox *inbox, const struct monitor *monitor, struct error *err);
/* Whether the next bytes do not come within that time, or will never come. */
bool inbox_is_idle(struct inbox *inbox, const struct monitor *monitor, double seconds);
/* From any thread: ends the reader's wait, and any later one until the next seek. */
void inbox_interrupt(struct inbox *inbox);
/* Fails if the bytes from that offset on are not to be had from here. */
bool inbox_seek(struct inbox *inbox, uint64_t offset);
bool inbox_has_restarted(struct inbox *inbox);
struct inbox_label inbox_label(struct inbox *inbox);
/* How many bytes of the download have arrived, in this run and earlier ones. */
uint64_t inbox_arrived(struct inbox *inbox);
/* Makes the fetching thread give up soon. */
void inbox_close(struct inbox *inbox);

#endif
