/* The dump that a build or a layer is made from, be it a file, a pipe or an address. */
#ifndef STARHOP_SOURCE_H
#define STARHOP_SOURCE_H

#include "data-build/job/options.h"
#include "data-build/process/input.h"

struct source {
    /* Set by the caller; the rest starts as zeros. */
    const struct build_options *options;
    const struct monitor *monitor;
    struct path label; /* stands for it in messages */
    /* These three are passed on in a download_request. */
    const char *work_folder, *owner;
    bool build_has_begun;

    struct download *download; /* NULL unless it is an address */
    struct input input;
    bool was_fetched_again;
};

/* Reads nothing yet; see input_start and source_resume. Close it after a failure too. */
bool source_open(struct source *source, struct error *err);
/* With `discard`, a download's file in the cache goes too. */
void source_close(struct source *source, bool discard);

/* Fails, saying why, unless it is what a checkpoint with that identity was made from. */
bool source_check_same(const struct source *source, uint64_t identity, struct error *err);
/* Goes on from a checkpoint's mark, which was made after so many records, and says so. */
bool source_resume(struct source *source, const struct byte_list *mark, uint64_t records,
                   struct error *err);
/* For a job that read all of it in an earlier run: fails if the server has a newer one. */
bool source_confirm(struct source *source, struct error *err);
/* How many more bytes it will take of the cache's disk. */
uint64_t source_disk_needed(const struct source *source);
/* When the reading is over: the download's whole file in the cache, or "" if there is none. */
struct path source_file(const struct source *source);
/* After a job with checkpoints was stopped: makes `err` say whether another run can continue it. */
void source_explain_stop(const struct source *source, bool has_read_all, struct error *err);
/* After a job has failed with `err`: whether the fault may lie in the download, so that the job
 * should start again. */
bool source_wants_restart(struct source *source, const struct error *err);

#endif
