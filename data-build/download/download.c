#include "data-build/download/download.h"

#include "data-build/download/fetch.h"
#include "data-build/download/transfer.h"

#include <stdlib.h>

#define NOTE_FOLDER "download"

struct download {
    const struct monitor *monitor;
    struct inbox inbox;
    /* While the thread runs, these two are its own. Its monitor stops when the inbox is closed. */
    struct fetch fetch;
    struct monitor fetch_monitor;
    pthread_t thread;
    bool has_thread;
};

static void *run_thread(void *context)
{
    struct download *download = context;
    struct error err;
    bool ok = fetch_run(&download->fetch, &err);
    inbox_end(&download->inbox, ok ? NULL : &err);
    return NULL;
}

static bool start_thread(struct download *download, struct error *err)
{
    if (download->has_thread)
        return true;
    if (pthread_create(&download->thread, NULL, run_thread, download) != 0)
        return error_set(err, "cannot start a thread for the download");
    download->has_thread = true;
    return true;
}

static void stop_thread(struct download *download)
{
    if (!download->has_thread)
        return;
    inbox_close(&download->inbox);
    pthread_join(download->thread, NULL);
    download->has_thread = false;
}

static void reset_inbox(struct download *download, uint64_t read_offset)
{
    const struct fetch *fetch = &download->fetch;
    inbox_reset(&download->inbox, fetch_label(fetch), read_offset, fetch->received);
}

static bool open_folder(struct download *download, const struct download_request *request,
                        struct error *err)
{
    struct path folder = download_folder_in_cache(request->cache, request->url);
    if (!request->keep && !download_folder_has_note(folder.text))
        folder = path_join(request->work_folder, NOTE_FOLDER);
    return download_folder_open(&download->fetch.folder, folder.text, err);
}

struct download *download_open(const struct download_request *request, struct error *err)
{
    if (!transfer_supports(request->url)) {
        error_format(
            err, ERROR_FAILED,
            "%s: only http and https addresses can be downloaded; for a file, give its path",
            request->name);
        return NULL;
    }
    struct download *download = calloc(1, sizeof *download);
    if (!download) {
        error_format(err, ERROR_FAILED, "out of memory");
        return NULL;
    }
    download->monitor = request->monitor;
    download->fetch_monitor = *request->monitor;
    download->fetch_monitor.stop = &download->inbox.closed;
    download->fetch = (struct fetch){
        .url = request->url,
        .name = request->name,
        .owner = request->keep ? "" : request->owner,
        .monitor = &download->fetch_monitor,
        .inbox = &download->inbox,
        .keeps_file = request->keep,
        .build_has_begun = request->build_has_begun,
    };
    if (!open_folder(download, request, err)) {
        free(download);
        return NULL;
    }
    fetch_find_earlier(&download->fetch);
    uint64_t file_end = request->keep ? INBOX_ALL_IN_FILE : download->fetch.found_in_file;
    if (!inbox_create(&download->inbox, file_end, err)) {
        download_close(download, false);
        return NULL;
    }
    reset_inbox(download, 0);
    return download;
}

void download_close(struct download *download, bool discard)
{
    if (!download)
        return;
    stop_thread(download);
    if (discard)
        download_folder_empty(&download->fetch.folder);
    download_folder_close(&download->fetch.folder);
    inbox_free(&download->inbox);
    free(download);
}

bool download_has_note(const char *work_folder)
{
    return download_folder_has_note(path_join(work_folder, NOTE_FOLDER).text);
}

void download_remove_note(const char *work_folder)
{
    struct path path = path_join(work_folder, NOTE_FOLDER);
    struct download_folder folder = {0};
    struct error ignored;
    if (!file_exists(path.text) || !download_folder_open(&folder, path.text, &ignored))
        return;
    download_folder_empty(&folder);
    download_folder_close(&folder);
}

uint64_t download_identity(struct download *download)
{
    return inbox_label(&download->inbox).identity;
}

uint64_t download_size(struct download *download)
{
    return inbox_label(&download->inbox).size;
}

uint64_t download_disk_needed(struct download *download)
{
    if (!download->fetch.keeps_file)
        return 0;
    uint64_t size = download_size(download);
    uint64_t arrived = inbox_arrived(&download->inbox);
    return size - MIN(size, arrived);
}

struct path download_file(struct download *download)
{
    stop_thread(download);
    if (!download->fetch.has_whole_file)
        return (struct path){0};
    return fetch_file(&download->fetch);
}

bool download_can_resume(struct download *download)
{
    stop_thread(download);
    const struct fetch *fetch = &download->fetch;
    return fetch->received == 0 || remote_version_can_resume(&fetch->note.version);
}

void download_seek(struct download *download, uint64_t offset)
{
    if (!inbox_seek(&download->inbox, offset)) {
        stop_thread(download);
        download->fetch.received = MAX(offset, download->fetch.found_in_file);
        download->fetch.already_finished = false;
        reset_inbox(download, offset);
    }
    if (offset > 0 && !download->has_thread)
        fetch_report(&download->fetch);
}

bool download_read(struct download *download, void *bytes, size_t capacity, size_t *got,
                   struct error *err)
{
    if (!start_thread(download, err))
        return false;
    return inbox_read(&download->inbox, download->monitor, bytes, capacity, got, err);
}

bool download_is_idle(struct download *download, double seconds)
{
    return download->has_thread && inbox_is_idle(&download->inbox, download->monitor, seconds);
}

void download_interrupt(struct download *download)
{
    inbox_interrupt(&download->inbox);
}

bool download_confirm(struct download *download, struct error *err)
{
    struct fetch *fetch = &download->fetch;
    if (!fetch->keeps_file) {
        fetch->received = fetch->note.version.size;
        fetch->already_finished = true;
    }
    /* The inbox reports a restart only to a reader that has read something, so pretend to have. */
    reset_inbox(download, MAX(fetch->received, 1));
    if (!start_thread(download, err))
        return false;
    return inbox_wait_for_end(&download->inbox, download->monitor, err);
}

bool download_has_restarted(struct download *download)
{
    return inbox_has_restarted(&download->inbox);
}

bool download_discard_if_unverified(struct download *download)
{
    stop_thread(download);
    if (!download->fetch.unverified)
        return false;
    fetch_discard(&download->fetch);
    reset_inbox(download, 0);
    return true;
}
