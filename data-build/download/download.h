/* The download stage: an address that is read like a file, while a thread fetches it.
 *
 * Its bytes are written to the disk only if the file is to be kept. Otherwise all that is stored is
 * a note of which version it is, and a later run goes on from the offset in its own checkpoint.
 * Either way, as much of the file as the cache has already is read from there. Nothing is asked of
 * the server until the first read. */
#ifndef STARHOP_DOWNLOAD_H
#define STARHOP_DOWNLOAD_H

#include "data-build/job/monitor.h"
#include "src/base/files.h"

/* The strings must outlive the download. */
struct download_request {
    const char *url;
    const char *name;        /* stands for the address in messages */
    const char *cache;       /* for a file that is kept */
    const char *work_folder; /* of the job that reads it, for the note */
    const char *owner;       /* see download_folder_write_note */
    const struct monitor *monitor;
    bool keep;
    bool build_has_begun; /* see fetch.h */
};

struct download;

/* NULL on failure. */
struct download *download_open(const struct download_request *request, struct error *err);
/* With `discard`, a file in the cache goes too. Takes NULL. */
void download_close(struct download *download, bool discard);
/* These two are about the note that a download which is not stored leaves in a work folder. */
bool download_has_note(const char *work_folder);
void download_remove_note(const char *work_folder);

/* These two are of what an earlier run left, until the first read. The identity differs each time
 * that the file is fetched from its start. The size is 0 if it is not known. */
uint64_t download_identity(struct download *download);
uint64_t download_size(struct download *download);
/* How many more bytes of the cache's disk it will take. */
uint64_t download_disk_needed(struct download *download);

/* These two are for when the reading is over, and end the fetching. The first gives the whole file
 * in the cache, or "" if there is none. The second is false if bytes have come, and a later run
 * could not tell whether the server still has the same version. */
struct path download_file(struct download *download);
bool download_can_resume(struct download *download);

/* An offset above 0 must be one that an earlier run reached under the same identity. */
void download_seek(struct download *download, uint64_t offset);
/* Waits for some bytes. `got` is 0 only at the end. */
bool download_read(struct download *download, void *bytes, size_t capacity, size_t *got,
                   struct error *err);
/* Whether the next bytes do not come within that time, or a read would fail. */
bool download_is_idle(struct download *download, double seconds);
/* From any thread: no read waits for bytes any more, until the next seek. */
void download_interrupt(struct download *download);
/* For when an earlier run read all of it. Fails if the server now has another version, and
 * succeeds if the server cannot be asked. */
bool download_confirm(struct download *download, struct error *err);

/* After a failure: whether that was because the server made the download start again. If so, seek
 * to 0 and read it anew. */
bool download_has_restarted(struct download *download);
/* After it proved to be a bad dump: if the fault may lie in the download, forgets all that was
 * fetched and returns true. */
bool download_discard_if_unverified(struct download *download);

#endif
