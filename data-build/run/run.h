/* One run of a build or update: what build.c shares with the files in this folder. */
#ifndef STARHOP_RUN_H
#define STARHOP_RUN_H

#include "data-build/job/job.h"
#include "data-build/process/source.h"
#include "data-build/update/coverage.h"

/* Within an update's work folder: the segment that is made from the change dump. */
#define CHANGES_FOLDER "changes"

struct build {
    const struct build_options *options;
    const struct monitor *monitor;
    struct build_result *result;
    struct scope scope; /* which of the dump's systems to keep */
    struct file lock;   /* on the database's folder */
    /* The manifest that is published, or an empty one if it cannot be read. In that case it is not
     * known which segments are in use, unless there simply is no database. */
    struct manifest published;
    bool segments_in_use_are_known;
    struct source source;
    struct job job;
    struct coverage coverage; /* of an update's dump, once that has been read */
    /* The address of the dump to take instead, if this one turned out to leave a gap; or "". */
    struct path *larger;
};

/* A download belongs to the job that it is for, and so to one database. */
static inline const char *download_owner(const struct job *job)
{
    return path_name(job->work_folder.text);
}

#endif
