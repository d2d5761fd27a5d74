#include "data-build/layers/layers.h"

#include "data-build/download/sources.h"
#include "data-build/job/request.h"
#include "data-build/layers/regions_maker.h"
#include "data-build/layers/station_spill.h"
#include "data-build/layers/stations_maker.h"

#include <errno.h>
#include <stdio.h>
#include <time.h>
#include <unistd.h>

static layer_maker *const makers[LAYER_COUNT] = {
    [LAYER_REGIONS] = regions_make,
    [LAYER_STATIONS] = stations_make,
};

struct adding {
    enum layer_id id;
    struct layer_job job;
    struct file lock;
};

struct path layer_url(enum layer_id id)
{
    return url_or_mirror(layer_kinds[id].url);
}

void layer_describe_cost(enum layer_id id, struct string *out)
{
    uint64_t size = layer_kinds[id].download_size;
    string_printf(out, "The download is about %s.", number_bytes(size).text);
    if (id == LAYER_STATIONS)
        string_printf(out, " It can be resumed, and is read as it comes; about %s stays.",
                      number_bytes(stations_estimate_size(size)).text);
}

/* Only the stations are slow enough to keep work between runs. */
static bool has_work_to_continue(const struct layer_job *job)
{
    return station_spill_has_checkpoint(job->work_folder.text);
}

static bool open_source(struct adding *adding, struct error *err)
{
    struct layer_job *job = &adding->job;
    job->work_folder =
        path_format("%s-%s", request_work_folder(job->options).text, layer_kinds[adding->id].name);
    job->source.work_folder = job->work_folder.text;
    job->source.owner = ""; /* so that no build sweeps away a download that could be resumed */
    job->source.build_has_begun = has_work_to_continue(job);
    return source_open(&job->source, err);
}

static bool seal(const struct adding *adding, struct error *err)
{
    const struct file *file = &adding->job.output;
    struct layer_header header = {
        .count = adding->job.count,
        .date = adding->job.date,
        .body_size = file_size(file) - LAYER_HEADER_SIZE,
    };
    if (!file_hash(file->path.text, LAYER_HEADER_SIZE, &header.body_hash, err))
        return false;
    uint8_t bytes[LAYER_HEADER_SIZE];
    layer_header_store(bytes, adding->id, &header);
    if (!file_put(file, bytes, sizeof bytes, 0, err))
        return false;
    return file_sync(file, err);
}

static bool make(struct adding *adding, struct error *err)
{
    struct layer_job *job = &adding->job;
    struct path path = path_while_writing(layer_path(job->options->database, adding->id).text);
    for (bool afresh = false;; afresh = true) {
        file_close(&job->output);
        if (!file_open(&job->output, path.text, OPEN_EMPTY, err))
            return false;
        if (makers[adding->id](job, afresh, err))
            return true;
        if (!source_wants_restart(&job->source, err))
            return false;
    }
}

static bool make_and_publish(struct adding *adding, struct error *err)
{
    struct layer_job *job = &adding->job;
    const char *folder = job->options->database;
    if (!file_lock_folder(&adding->lock, folder, err))
        return false;
    if (!open_source(adding, err))
        return false;
    if (!make(adding, err))
        return false;
    if (!seal(adding, err))
        return false;
    struct path path = layer_path(folder, adding->id);
    if (rename(job->output.path.text, path.text) != 0)
        return error_errno(err, "replace", path.text);
    return folder_sync(folder, err);
}

/* Keeps whatever another run could go on from. */
static void clean_up(struct layer_job *job, bool ok, const struct error *err)
{
    bool has_begun = job->output.open;
    if (!ok && has_begun)
        unlink(job->output.path.text);
    file_close(&job->output);

    bool is_final = ok || err->kind == ERROR_BAD_INPUT;
    bool is_download = job->source.download != NULL;
    bool keeps_file = ok && is_download && job->options->keep_download;
    if (keeps_file)
        monitor_notice(job->monitor, "the download is kept in %s", source_file(&job->source).text);
    source_close(&job->source, is_final && !keeps_file);

    if (has_begun && (is_final || !has_work_to_continue(job))) {
        download_remove_note(job->work_folder.text);
        station_spill_remove(job->work_folder.text);
    }
}

bool layer_add(enum layer_id id, const struct build_options *options, const struct monitor *monitor,
               uint32_t *count, struct error *err)
{
    const char *source = options->source;
    struct path label = source_label(source_is_url(source) ? source : file_argument_name(source));
    struct adding adding = {
        .id = id,
        .job = {.options = options,
                .monitor = monitor,
                .source = {.options = options, .monitor = monitor, .label = label},
                .date = time(NULL)},
    };
    bool ok = make_and_publish(&adding, err);
    *count = adding.job.count;
    clean_up(&adding.job, ok, err);
    file_close(&adding.lock);

    if (!ok && layer_stamp(options->database, id))
        error_format(err, err->kind, "%s\nThe %s that were added before are kept.", err->message,
                     layer_kinds[id].name);
    return ok;
}

bool layer_remove(enum layer_id id, const char *folder, struct error *err)
{
    struct path path = layer_path(folder, id);
    unlink(path_while_writing(path.text).text);
    if (unlink(path.text) == 0)
        return folder_sync(folder, err);
    if (errno == ENOENT)
        return error_as(err, ERROR_NOT_FOUND, "%s has no %s to remove", folder,
                        layer_kinds[id].name);
    return error_errno(err, "remove", path.text);
}
