/* Fetches an address into an inbox, and into a file too if asked. It goes on from what an earlier
 * try or an earlier run got, if the server still has the same version, and it retries faults that
 * may pass. */
#ifndef STARHOP_FETCH_H
#define STARHOP_FETCH_H

#include "data-build/download/download_folder.h"
#include "data-build/download/inbox.h"

struct fetch {
    const char *url;
    const char *name;  /* stands for the address in messages */
    const char *owner; /* see download_folder_write_note */
    const struct monitor *monitor;
    struct inbox *inbox;
    struct download_folder folder; /* for the note, and the file if there is one */
    bool keeps_file;               /* so it writes what it receives */
    /* An earlier run left a checkpoint. A download that it finished is then used even if the server
     * cannot say whether that is still the newest. */
    bool build_has_begun;

    struct download_note note;
    bool note_lacks_size;   /* as it lies on the disk */
    uint64_t received;      /* bytes of that version, in this run and earlier ones */
    uint64_t found_in_file; /* the first of those, which an earlier run left in the folder */
    bool has_whole_file;    /* under its final name */
    /* An earlier run got all of it, and the server is only asked whether it has changed. */
    bool already_finished;
    /* It did not come in one response of a known length. So if it proves to be a bad dump, the
     * fault may lie in the download, and fetching it afresh is worth a try. */
    bool unverified;
    bool decode; /* the server encodes the file in a way that the build could not read */
};

/* Reads the folder's note, and sees how much of any file is there. */
void fetch_find_earlier(struct fetch *fetch);
/* Forgets all that was received, and empties the folder. */
void fetch_discard(struct fetch *fetch);
bool fetch_run(struct fetch *fetch, struct error *err);

struct inbox_label fetch_label(const struct fetch *fetch);
/* Tells the monitor how much has been received. */
void fetch_report(const struct fetch *fetch);
/* Where the file lies once it is finished. */
struct path fetch_file(const struct fetch *fetch);

#endif
