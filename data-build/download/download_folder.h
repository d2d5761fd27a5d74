/* A download's folder. It holds a note of which version is being fetched, and the file, finished or
 * not, if that is stored. The file's name has a hash of the version in it, so that the bytes of two
 * versions can never meet in one file. */
#ifndef STARHOP_DOWNLOAD_FOLDER_H
#define STARHOP_DOWNLOAD_FOLDER_H

#include "data-build/download/remote_version.h"
#include "data-build/work/file.h"

/* Starts as {0}. */
struct download_folder {
    struct path path;
    struct file lock;
};

struct download_note {
    struct remote_version version;
    /* When the file was last begun from its start, in nanoseconds; 0 in a note of release 1.0.0. */
    uint64_t begun;
};

/* For a file that is begun now. */
struct download_note download_note_new(const struct remote_version *version);
/* A hash that ties a checkpoint to the very bytes that it was made from. */
uint64_t download_note_identity(const struct download_note *note, const char *url);

/* The folder in which an address's file is stored. */
struct path download_folder_in_cache(const char *cache, const char *url);
bool download_folder_has_note(const char *path);
/* Makes the folder and locks it. */
bool download_folder_open(struct download_folder *folder, const char *path, struct error *err);
/* Removes the note and the files. Does nothing to a folder that is not open. */
void download_folder_empty(const struct download_folder *folder);
/* Removes the folder too, if it is empty. */
void download_folder_close(struct download_folder *folder);

/* Where a version of the file lies when it is finished, and until then. */
struct path download_folder_file(const struct download_folder *folder, const char *url,
                                 const struct remote_version *version);
struct path download_folder_part(const struct download_folder *folder, const char *url,
                                 const struct remote_version *version);

/* False if there is no note, and the version then has no validator. */
bool download_folder_read_note(const struct download_folder *folder, struct download_note *note);
/* The owner names the job that the download is for, so that download_folder_sweep can remove it
 * once that job is done. "" is for a download that no sweep may remove. */
bool download_folder_write_note(const struct download_folder *folder, const char *owner,
                                const struct download_note *note, struct error *err);

/* Removes all of an owner's downloads that no build is using, and any that a kill left without a
 * note. */
void download_folder_sweep(const char *cache, const char *owner);

#endif
