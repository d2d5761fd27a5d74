/* The download stage. Each address has a folder in the cache, with a note of the version being
 * fetched and a file named after the address and that version. */
#ifndef STARHOP_DOWNLOAD_H
#define STARHOP_DOWNLOAD_H

#include "data-build/download/transfer.h"
#include "data-build/work/stream.h"

struct download {
    /* Set by the caller. */
    const char *url, *name; /* `name` is for messages */
    const char *owner; /* a plain word, for download_sweep; "" for a download that is to be kept */
    const struct monitor *monitor;
    bool unfinished_build; /* then a finished download is used even if the server cannot vouch for
                              it */
    /* May refuse a file of `size` bytes (or SIZE_UNKNOWN), of which `missing` are still to come. */
    bool (*admit)(void *context, uint64_t size, uint64_t missing, struct error *err);
    void *context;

    struct path folder, file; /* `file` is the finished download */
    struct file lock;
    struct version version;
    bool doubtful; /* it came in pieces, or with no length to check */
};

/* Retries faults that may pass. Close it after a failure too. */
bool download_fetch(struct download *download, const char *cache, struct error *err);
void download_discard(const struct download *download);
/* Discards the downloads of that owner that no build is using. */
void download_sweep(const char *cache, const char *owner);
void download_close(struct download *download);

#endif
