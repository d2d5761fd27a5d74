#include "data-build/layers/stations_maker.h"

#include "data-build/job/resources.h"
#include "data-build/layers/stations_output.h"
#include "data-build/layers/stations_process.h"
#include "src/base/number.h"
#include "src/platform/platform.h"

/* Bytes of a dump to one of the layer. The real samples have about 100 when gzipped. */
#define GZIPPED_RATIO 70
#define PLAIN_RATIO 400
#define WORK_RATIO 2 /* the spill and the sorters' files, to the layer */

struct making {
    struct layer_job *job;
    struct input *input;
    struct station_spill spill;
};

uint64_t stations_estimate_size(uint64_t dump_size)
{
    return dump_size / GZIPPED_RATIO;
}

static bool check_disk(const struct layer_job *job, struct error *err)
{
    const struct build_options *options = job->options;
    const struct source *source = &job->source;
    uint64_t size = source->input.raw.size;
    bool is_gzipped = strstr(path_name(source->label.text), ".gz") != NULL;
    uint64_t layer = is_gzipped ? stations_estimate_size(size) : size / PLAIN_RATIO;
    struct resources resources = {
        .download = source_disk_needed(source), .work = WORK_RATIO * layer, .database = layer};
    resources_measure_free(&resources, options->cache, options->database);
    if (resources.same_disk)
        resources.work += layer;
    if (source->download && size > 0)
        monitor_status(job->monitor, "%s to download, of which about %s will stay",
                       number_bytes(size).text, number_bytes(layer).text);
    return resources_check_disk(&resources, options->cache, options->database, err);
}

/* On failure `err` says why not, or is ERROR_NOT_FOUND if nothing has begun. */
static bool resume(struct making *making, struct error *err)
{
    struct source *source = &making->job->source;
    const struct station_checkpoint *state = &making->spill.state;
    if (!station_spill_resume(&making->spill, err))
        return false;
    if (!source_check_same(source, state->source_hash, err))
        return false;
    if (state->is_complete) {
        monitor_status(source->monitor, "resuming finalize, with %s records read",
                       number_grouped(state->cursor.records).text);
        return true;
    }
    return source_resume(source, &making->spill.mark, state->cursor.records, err);
}

static bool start(struct making *making, struct error *err)
{
    if (!input_start(making->input, err))
        return false;
    if (!station_spill_start(&making->spill, making->input->raw.identity, err))
        return false;
    return check_disk(making->job, err);
}

static void announce_restart(const struct making *making, const struct error *cause)
{
    monitor_notice(making->job->monitor, "%s; restarting the process stage", cause->message);
}

static void tell_of_skipped(const struct making *making)
{
    const struct monitor *monitor = making->job->monitor;
    uint64_t records = making->spill.state.skipped_records;
    uint64_t stations = making->spill.state.skipped_stations;
    if (records > 0)
        monitor_notice(monitor, "skipped %s record%s without a usable id64, name or position",
                       number_grouped(records).text, number_plural(records));
    if (stations > 0)
        monitor_notice(monitor, "skipped %s station%s without a usable name",
                       number_grouped(stations).text, number_plural(stations));
}

static bool run_stages(struct making *making, struct error *err)
{
    struct layer_job *job = making->job;
    struct station_spill *spill = &making->spill;
    if (!spill->state.is_complete &&
        !stations_process(spill, making->input, job->options->threads, err))
        return false;
    tell_of_skipped(making);
    if (spill->state.stations == 0)
        return error_as(err, ERROR_BAD_INPUT,
                        "%s holds no stations; it must be a galaxy dump, such as Spansh's "
                        "galaxy_stations.json.gz",
                        job->source.label.text);
    return stations_output(job, spill, err);
}

static bool resume_or_start(struct making *making, struct error *err)
{
    if (resume(making, err))
        return !making->spill.state.is_complete || source_confirm(&making->job->source, err);
    if (err->kind != ERROR_NOT_FOUND)
        announce_restart(making, err);
    return start(making, err);
}

static bool make(struct making *making, bool afresh, struct error *err)
{
    bool is_ready = afresh ? start(making, err) : resume_or_start(making, err);
    if (!is_ready)
        return false;
    if (run_stages(making, err))
        return true;

    /* Damaged work gets one more try, since the fault lies in our own files. */
    if (err->kind != ERROR_DAMAGED || input_is_pipe(making->input))
        return false;
    announce_restart(making, err);
    if (!start(making, err))
        return false;
    return run_stages(making, err);
}

bool stations_make(struct layer_job *job, bool afresh, struct error *err)
{
    struct making *making = calloc(1, sizeof *making);
    if (!making)
        return error_memory(err);
    making->job = job;
    making->input = &job->source.input;
    making->spill.folder = job->work_folder;
    platform_return_freed_memory();
    bool ok = make(making, afresh, err);
    if (!ok && err->kind == ERROR_STOPPED && station_spill_has_checkpoint(job->work_folder.text))
        source_explain_stop(&job->source, making->spill.state.is_complete, err);
    station_spill_close(&making->spill);
    free(making);
    return ok;
}
