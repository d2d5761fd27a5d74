#include "data-build/build.h"

#include "data-build/download/sources.h"
#include "data-build/finalize/finalize.h"
#include "data-build/job/source_name.h"
#include "data-build/process/process.h"
#include "data-build/run/clean_up.h"
#include "data-build/run/start.h"
#include "data-build/update/dates.h"
#include "data-build/update/update.h"
#include "src/base/number.h"

#include <unistd.h>

/* Running the job. */

static bool check_has_systems(const struct build *build, struct error *err)
{
    const struct checkpoint *state = &build->job.state;
    const struct tally *tally = &state->tally;
    bool dump_is_empty = state->cursor.records == 0;
    /* An empty change dump only means that nothing has changed. */
    if (spill_systems(&state->spill) > 0 || (build->options->update && dump_is_empty))
        return true;

    struct string reasons = {0};
    if (tally->outside > 0) {
        string_printf(&reasons, ": none of its %s systems is among those wanted (",
                      number_grouped(tally->outside).text);
        scope_describe(&build->scope, &reasons);
        string_add(&reasons, ")");
    } else if (dump_is_empty) {
        string_add(&reasons, ": it is empty");
    }
    tally_describe(tally, &reasons);
    error_format(err, tally->outside > 0 ? ERROR_REFUSED : ERROR_BAD_INPUT,
                 "%s holds no systems that can be used%s", build->source.label.text,
                 string_text(&reasons));
    string_free(&reasons);
    return false;
}

static bool check_coverage(struct build *build, struct error *err)
{
    const struct build_options *options = build->options;
    const struct db_info *info = &build->published.info;
    struct coverage *coverage = &build->coverage;
    if (!coverage_find(options, &build->job.state.tally, coverage, err))
        return false;
    /* It is not applied first, because the larger dump may be a little older. */
    bool too_short = options->source_is_chosen && dates_leave_gap(info, coverage);
    if (too_short && dump_next_larger(options->source, build->larger))
        return error_as(err, ERROR_REFUSED, "%s reaches back only to %s",
                        path_name(options->source), number_time(coverage->start).text);
    return dates_check(info, build->source.label.text, coverage, options->force, build->monitor,
                       err);
}

static bool run_job(struct build *build, struct error *err)
{
    struct job *job = &build->job;
    const struct build_options *options = build->options;
    if (job->state.step == STEP_PROCESS &&
        !process_run(job, &build->source.input, &build->scope, options->update, err))
        return false;
    if (!check_has_systems(build, err))
        return false;
    bool has_changes = options->update && spill_systems(&job->state.spill) > 0;
    if (has_changes && !check_coverage(build, err))
        return false;
    return finalize_run(job, err);
}

/* After a failure the job starts again if the cause may be in the download, as when the server's
 * file has changed. It also does so, but only once, if its own work files are damaged. */
static bool make_segment(struct build *build, struct error *err)
{
    bool found_damage = false;
    bool is_ready = start_or_resume_job(build, err);
    while (!is_ready || !run_job(build, err)) {
        if (err->kind == ERROR_DAMAGED && !found_damage && !input_is_pipe(&build->source.input)) {
            found_damage = true;
            start_announce_restart(build, err);
        } else if (!source_wants_restart(&build->source, err)) {
            return false;
        }
        is_ready = start_job(build, err);
    }
    return true;
}

/* Publishing. */

static void describe_new_database(const struct build *build, struct manifest *manifest)
{
    const struct checkpoint *state = &build->job.state;
    *manifest = (struct manifest){
        .info = {.date = tally_date(&state->tally),
                 .made_up = build->options->made_up,
                 .scope = build->scope,
                 .systems = state->segment.systems,
                 .skipped = tally_refused(&state->tally)},
        .segment_count = 1,
        .segments = {state->segment},
    };
    if (!build->options->made_up)
        census_describe_source(&state->tally.census, build->source.label.text, &manifest->info);
    text_copy(manifest->info.source, sizeof manifest->info.source,
              build->options->made_up ? "a made-up galaxy" : build->source.label.text);
}

static bool apply_update(const struct build *build, struct manifest *manifest, struct error *err)
{
    struct build_result *result = build->result;
    if (!update_apply(&build->job, build->options->database, manifest, result, err))
        return false;
    bool altered_old_systems = result->changed + result->removed > 0;
    dates_advance(&manifest->info, &build->coverage, altered_old_systems);
    return true;
}

static bool publish(struct build *build, struct error *err)
{
    const struct build_options *options = build->options;
    build->result->tally = build->job.state.tally;
    build->result->repeats = build->job.state.repeats;

    struct manifest manifest;
    if (!options->update)
        describe_new_database(build, &manifest);
    else if (!apply_update(build, &manifest, err))
        return false;
    build->result->systems = manifest.info.systems;
    build->result->lacks_classes = manifest.info.lacks_classes;
    build->result->lacks_permits = manifest.info.lacks_permits;
    build->result->part = manifest.info.part;

    /* The new segment's folder must be on the disk before the manifest names it. */
    if (!folder_sync(options->database, err))
        return false;
    if (!manifest_write(options->database, &manifest, err))
        return false;
    build->published = manifest;
    build->segments_in_use_are_known = true;
    return true;
}

static bool run(struct build *build, struct error *err)
{
    if (!start_prepare(build, err))
        return false;
    if (!make_segment(build, err))
        return false;
    return publish(build, err);
}

static bool build_once(const struct build_options *options, const struct monitor *monitor,
                       struct build_result *result, struct path *larger, struct error *err)
{
    struct build build = {
        .options = options,
        .monitor = monitor,
        .result = result,
        .larger = larger,
        .source = {.options = options, .monitor = monitor, .label = source_label(options->source)},
        .job = {.monitor = monitor,
                .threads = options->threads,
                .resumable = true,
                .progress_share = options->update ? UPDATE_FIRST_JOB_SHARE : 1},
    };
    /* An update keeps all of its dump at first, since a system may have left the database's scope
     * and must then be removed. */
    if (!options->update)
        build.scope = options->scope;
    *result = (struct build_result){0};

    bool ok = run(&build, err);
    if (ok)
        clean_up_after_success(&build);
    else
        clean_up_after_failure(&build, err);
    /* This fails, as it should, if the folder holds work to go on from. */
    rmdir(build.job.work_folder.text);
    job_free(&build.job);
    file_close(&build.lock);
    return ok;
}

bool build_run(const struct build_options *options, const struct monitor *monitor,
               struct build_result *result, struct error *err)
{
    struct build_options current = *options;
    struct path source;
    for (;;) {
        struct path larger = {0};
        if (build_once(&current, monitor, result, &larger, err))
            return true;
        if (!*larger.text)
            return false;
        monitor_notice(monitor, "%s; taking %s instead", err->message, path_name(larger.text));
        source = larger;
        current.source = source.text;
    }
}
