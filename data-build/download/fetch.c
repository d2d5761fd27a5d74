/* A download is a series of attempts. Each asks the server for what is still missing, and checks
 * the response's status, version and offset before it hands on a byte. */
#include "data-build/download/fetch.h"

#include "data-build/download/transfer.h"
#include "src/base/clock.h"
#include "src/base/number.h"
#include "src/base/text.h"

#include <stdio.h>
#define ZLIB_CONST
#include <zlib.h>

/* In seconds. The wait doubles with each attempt that brings nothing new. */
#define FIRST_WAIT 0.25
#define WAIT_MAX 30.0
#define RETRY_AFTER_MAX 300.0 /* a server that asks for a longer wait is not waited for */
#define STOP_CHECK_SECONDS 0.02

/* How many attempts in a row may bring nothing new. A download that is under way gets more. */
#define TRIES_TO_START 6
#define TRIES_TO_RESUME 10

enum outcome { OUTCOME_COMPLETE, OUTCOME_RETRY, OUTCOME_FAILED };

struct attempt {
    struct fetch *fetch;
    struct error *err;
    struct file part;
    uint64_t to_skip;     /* bytes of the response that were received before */
    enum outcome outcome; /* if a callback ended the transfer */
    double retry_after;   /* seconds that the server asked us to wait */
};

/* What earlier runs left. */

static struct path part_path(const struct fetch *fetch)
{
    return download_folder_part(&fetch->folder, fetch->url, &fetch->note.version);
}

struct path fetch_file(const struct fetch *fetch)
{
    return download_folder_file(&fetch->folder, fetch->url, &fetch->note.version);
}

static struct path path_on_disk(const struct fetch *fetch)
{
    return fetch->has_whole_file ? fetch_file(fetch) : part_path(fetch);
}

/* False if the file is not there. */
static bool measure_file(const char *path, uint64_t *size)
{
    struct file file;
    struct error ignored;
    if (!file_open(&file, path, OPEN_READ, &ignored))
        return false;
    *size = file_size(&file);
    file_close(&file);
    return true;
}

void fetch_find_earlier(struct fetch *fetch)
{
    if (!download_folder_read_note(&fetch->folder, &fetch->note))
        return;
    fetch->note_lacks_size = fetch->note.version.size == SIZE_UNKNOWN;
    fetch->unverified = true;
    if (measure_file(fetch_file(fetch).text, &fetch->found_in_file))
        fetch->has_whole_file = fetch->found_in_file > 0;
    else
        measure_file(part_path(fetch).text, &fetch->found_in_file);
    fetch->received = fetch->found_in_file;
    fetch->already_finished = fetch->has_whole_file;
}

void fetch_discard(struct fetch *fetch)
{
    inbox_withdraw(fetch->inbox);
    download_folder_empty(&fetch->folder);
    fetch->received = 0;
    fetch->found_in_file = 0;
    fetch->has_whole_file = false;
    fetch->already_finished = false;
}

struct inbox_label fetch_label(const struct fetch *fetch)
{
    uint64_t size = fetch->note.version.size;
    return (struct inbox_label){
        .identity = download_note_identity(&fetch->note, fetch->url),
        .size = size == SIZE_UNKNOWN ? 0 : size,
    };
}

void fetch_report(const struct fetch *fetch)
{
    struct progress progress = {
        .stage = STAGE_DOWNLOAD, .done = fetch->received, .total = fetch_label(fetch).size};
    monitor_progress(fetch->monitor, progress);
}

/* The callbacks of a transfer. Those that end it return false, through end_transfer. */

static bool end_transfer(struct attempt *attempt, enum outcome outcome)
{
    attempt->outcome = outcome;
    return false;
}

static bool end_and_start_over(struct attempt *attempt, const char *cause)
{
    fetch_discard(attempt->fetch);
    error_format(attempt->err, ERROR_FAILED, "%s, so the download restarts", cause);
    return end_transfer(attempt, OUTCOME_RETRY);
}

static bool status_may_pass(long status)
{
    if (status == HTTP_REQUEST_TIMEOUT || status == HTTP_TOO_MANY_REQUESTS)
        return true;
    return status >= HTTP_FIRST_SERVER_ERROR && status != HTTP_NOT_IMPLEMENTED;
}

static const char *status_remark(long status)
{
    if (status == HTTP_NOT_FOUND)
        return " (not found); check the address";
    if (status == HTTP_TOO_MANY_REQUESTS)
        return " (too many requests)";
    return "";
}

static bool end_for_status(struct attempt *attempt, const struct http_response *response)
{
    struct error *err = attempt->err;
    error_format(err, ERROR_FAILED, "the server answered HTTP %ld%s", response->status,
                 status_remark(response->status));
    if (!status_may_pass(response->status))
        return end_transfer(attempt, OUTCOME_FAILED);
    if (response->retry_after > RETRY_AFTER_MAX) {
        error_format(err, ERROR_FAILED, "%s and asks for a wait of %s; try again then",
                     err->message, number_duration(response->retry_after).text);
        return end_transfer(attempt, OUTCOME_FAILED);
    }
    attempt->retry_after = response->retry_after;
    return end_transfer(attempt, OUTCOME_RETRY);
}

static bool looks_like_html(const char *bytes, size_t size)
{
    const char *start = text_trim(bytes, &size);
    return size > 0 && *start == '<';
}

static bool is_gzipped_twice(const char *bytes, size_t size)
{
    const int gzip_window_bits = MAX_WBITS + 16;
    unsigned char inner[2] = {0};
    z_stream stream = {
        .next_in = (const unsigned char *)bytes,
        .avail_in = (unsigned)size,
        .next_out = inner,
        .avail_out = sizeof inner,
    };
    if (inflateInit2(&stream, gzip_window_bits) != Z_OK)
        return false;
    inflate(&stream, Z_SYNC_FLUSH);
    inflateEnd(&stream);
    return memcmp(inner, "\37\213", sizeof inner) == 0;
}

/* Some servers encode a body though asked not to, and some call a .gz file's own gzip an encoding.
 * One layer of gzip is stored as it comes, since the build reads that and it can be resumed. */
static bool needs_decoding(const struct http_response *response, const char *bytes, size_t size)
{
    if (response->encoding == ENCODING_GZIP)
        return response->offset == 0 && is_gzipped_twice(bytes, size);
    return response->encoding == ENCODING_OTHER;
}

/* For a response that sends the file from its start. */
static bool start_file(struct fetch *fetch, const struct remote_version *version, bool same_version,
                       struct error *err)
{
    if (fetch->received > 0) {
        bool changed = !same_version && remote_version_can_resume(&fetch->note.version);
        monitor_notice(fetch->monitor, "%s; restarting the download",
                       changed ? "the file has changed on the server" : "the server cannot resume");
    }
    fetch_discard(fetch);
    fetch->note = download_note_new(version);
    fetch->note_lacks_size = version->size == SIZE_UNKNOWN;
    fetch->unverified = fetch->note_lacks_size;
    return download_folder_write_note(&fetch->folder, fetch->owner, &fetch->note, err);
}

/* For a response that goes on from within what was received. */
static void resume_file(struct attempt *attempt, const struct http_response *response)
{
    struct fetch *fetch = attempt->fetch;
    monitor_status(fetch->monitor, "resuming the download at %s",
                   number_bytes(response->offset).text);
    fetch->unverified = true;
    if (fetch->note.version.size == SIZE_UNKNOWN)
        fetch->note.version.size = response->version.size;
    attempt->to_skip = fetch->received - response->offset;
}

static bool prepare_to_receive(struct attempt *attempt, const struct http_response *response,
                               bool same_version)
{
    struct fetch *fetch = attempt->fetch;
    struct error *err = attempt->err;
    if (response->offset > 0)
        resume_file(attempt, response);
    else if (!start_file(fetch, &response->version, same_version, err))
        return false;

    if (fetch->keeps_file) {
        if (!file_open(&attempt->part, part_path(fetch).text, OPEN_KEEP, err))
            return false;
        if (!file_resize(&attempt->part, fetch->received, err))
            return false;
    }
    fetch_report(fetch);
    return inbox_accept(fetch->inbox, fetch_label(fetch), path_on_disk(fetch).text, err);
}

static bool is_received_version(const struct fetch *fetch, const struct http_response *response)
{
    const struct remote_version *received = &fetch->note.version;
    if (fetch->received == 0)
        return false;
    if (response->status == HTTP_PARTIAL_CONTENT && response->encoding == ENCODING_NONE)
        return remote_version_continues(received, &response->version);
    return remote_version_same(received, &response->version);
}

static bool on_response(void *context, const struct http_response *response, const char *bytes,
                        size_t size)
{
    struct attempt *attempt = context;
    struct fetch *fetch = attempt->fetch;
    if (response->status == HTTP_RANGE_NOT_SATISFIABLE && fetch->received > 0)
        return end_and_start_over(attempt, "the server no longer has the rest of the file");
    if (response->status != HTTP_OK && response->status != HTTP_PARTIAL_CONTENT)
        return end_for_status(attempt, response);

    if (!fetch->decode && needs_decoding(response, bytes, size)) {
        fetch->decode = true;
        return end_and_start_over(attempt, "the server encodes the file");
    }

    bool same_version = is_received_version(fetch, response);
    if (same_version && fetch->already_finished)
        return end_transfer(attempt, OUTCOME_COMPLETE);
    /* Some servers ignore If-Range, and send the rest of another version. */
    if (response->offset > 0 && !same_version)
        return end_and_start_over(attempt, "the file has changed on the server");
    if (response->offset > fetch->received)
        return end_and_start_over(attempt, "the server went on from the wrong offset");
    if (response->offset == 0 && looks_like_html(bytes, size)) {
        error_format(attempt->err, ERROR_FAILED,
                     "the server sent an HTML page in place of the dump; check the address, and "
                     "whether this network wants a login");
        return end_transfer(attempt, OUTCOME_FAILED);
    }
    if (!prepare_to_receive(attempt, response, same_version))
        return end_transfer(attempt, OUTCOME_FAILED);
    return true;
}

static bool on_bytes(void *context, const char *bytes, size_t size)
{
    struct attempt *attempt = context;
    struct fetch *fetch = attempt->fetch;
    size_t skipped = (size_t)MIN(attempt->to_skip, size);
    attempt->to_skip -= skipped;
    bytes += skipped;
    size -= skipped;

    if (fetch->received + size > fetch->note.version.size)
        return end_and_start_over(attempt, "the server sent more than it announced");
    if (fetch->keeps_file && !file_put(&attempt->part, bytes, size, fetch->received, attempt->err))
        return end_transfer(attempt, OUTCOME_FAILED);
    if (!inbox_put(fetch->inbox, bytes, size, attempt->err))
        return end_transfer(attempt, OUTCOME_FAILED);
    fetch->received += size;
    fetch_report(fetch);
    return true;
}

/* One attempt. */

static uint64_t offset_to_ask_for(const struct fetch *fetch)
{
    const struct remote_version *version = &fetch->note.version;
    if (fetch->received == 0 || fetch->decode || !remote_version_can_resume(version))
        return 0;
    /* With the whole file received, ask for its last byte again. Asking from its end would only
     * bring a 416, which does not say whether the version is the same. */
    if (fetch->already_finished || fetch->received == version->size)
        return fetch->received - 1;
    return fetch->received;
}

static enum outcome ask_server(struct attempt *attempt)
{
    const struct fetch *fetch = attempt->fetch;
    struct http_request request = {
        .url = fetch->url,
        .offset = offset_to_ask_for(fetch),
        .if_range = remote_version_validator(&fetch->note.version),
        .decode = fetch->decode,
        .monitor = fetch->monitor,
        .on_response = on_response,
        .on_bytes = on_bytes,
        .context = attempt,
    };
    switch (transfer_run(&request, attempt->err)) {
    case TRANSFER_ENDED_BY_CALLBACK:
        return attempt->outcome;
    case TRANSFER_BROKEN:
        return OUTCOME_RETRY;
    case TRANSFER_FAILED:
        return OUTCOME_FAILED;
    case TRANSFER_DONE:
        break;
    }
    if (fetch->note.version.size != SIZE_UNKNOWN && fetch->received < fetch->note.version.size) {
        error_format(attempt->err, ERROR_FAILED, "the server sent only part of the file");
        return OUTCOME_RETRY;
    }
    return OUTCOME_COMPLETE;
}

static bool may_use_without_asking(const struct fetch *fetch)
{
    return fetch->already_finished && fetch->build_has_begun;
}

static enum outcome run_attempt(struct attempt *attempt)
{
    const struct fetch *fetch = attempt->fetch;
    /* Without a validator, asking could only lead to downloading it all again. */
    if (may_use_without_asking(fetch) && !remote_version_can_resume(&fetch->note.version))
        return OUTCOME_COMPLETE;

    enum outcome outcome = ask_server(attempt);
    if (outcome == OUTCOME_COMPLETE || attempt->err->kind == ERROR_STOPPED)
        return outcome;
    if (!may_use_without_asking(fetch))
        return outcome;
    monitor_notice(fetch->monitor, "cannot ask the server whether the file has changed: %s",
                   attempt->err->message);
    return OUTCOME_COMPLETE;
}

/* Gives a complete file its final name. */
static bool finish_file(struct attempt *attempt)
{
    struct fetch *fetch = attempt->fetch;
    if (rename(attempt->part.path.text, fetch_file(fetch).text) != 0)
        return error_errno(attempt->err, "rename", attempt->part.path.text);
    fetch->has_whole_file = true;
    return folder_sync(fetch->folder.path.text, attempt->err);
}

static bool finish(struct attempt *attempt)
{
    struct fetch *fetch = attempt->fetch;
    struct error *err = attempt->err;
    fetch->note.version.size = fetch->received;
    fetch_report(fetch);
    if (attempt->part.open && !file_sync(&attempt->part, err))
        return false;
    /* A note is written again if it may lack the size. That of a file may also have another owner
     * by now: another build began the file, or this run wants it kept. */
    bool has_file = fetch->keeps_file || fetch->has_whole_file;
    if ((has_file || fetch->note_lacks_size) &&
        !download_folder_write_note(&fetch->folder, fetch->owner, &fetch->note, err))
        return false;

    if (!fetch->already_finished)
        return !fetch->keeps_file || finish_file(attempt);
    if (fetch->has_whole_file)
        monitor_status(fetch->monitor, "resuming with the %s already downloaded",
                       number_bytes(fetch->received).text);
    return inbox_accept(fetch->inbox, fetch_label(fetch), path_on_disk(fetch).text, err);
}

/* Between attempts. */

struct retries {
    uint64_t most_received; /* by any attempt */
    unsigned tries;         /* since that last grew, counting the attempt that made it grow */
};

static bool pause_for(const struct monitor *monitor, double seconds, struct error *err)
{
    double end = clock_now() + seconds;
    while (clock_now() < end && !monitor_stopping(monitor))
        clock_sleep(STOP_CHECK_SECONDS);
    return monitor_check_stop(monitor, err);
}

/* Fails if there have been too many tries. `err` holds the fault of the last attempt. */
static bool wait_to_retry(struct retries *retries, const struct attempt *attempt, struct error *err)
{
    const struct fetch *fetch = attempt->fetch;
    if (fetch->received > retries->most_received) {
        retries->most_received = fetch->received;
        retries->tries = 0;
    }
    retries->tries++;
    bool under_way = retries->most_received > 0 && remote_version_can_resume(&fetch->note.version);
    if (retries->tries >= (under_way ? TRIES_TO_RESUME : TRIES_TO_START))
        return error_set(err, "cannot download %s: %s; gave up after %u tries", fetch->name,
                         err->message, retries->tries);

    double wait = MIN(FIRST_WAIT * (1U << (retries->tries - 1)), WAIT_MAX);
    wait = MAX(wait, attempt->retry_after);
    monitor_status(fetch->monitor, "%s; trying again in %g s", err->message, wait);
    return pause_for(fetch->monitor, wait, err);
}

bool fetch_run(struct fetch *fetch, struct error *err)
{
    struct retries retries = {0};
    for (;;) {
        struct attempt attempt = {.fetch = fetch, .err = err};
        enum outcome outcome = run_attempt(&attempt);
        if (outcome == OUTCOME_COMPLETE) {
            bool ok = finish(&attempt);
            file_close(&attempt.part);
            return ok;
        }
        file_close(&attempt.part);
        if (outcome == OUTCOME_FAILED && err->kind == ERROR_STOPPED)
            return false;
        if (outcome == OUTCOME_FAILED)
            return error_set(err, "cannot download %s: %s", fetch->name, err->message);
        if (!wait_to_retry(&retries, &attempt, err))
            return false;
    }
}
