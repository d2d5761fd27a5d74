#include "data-build/run/start.h"

#include "data-build/finalize/finalize.h"
#include "data-build/job/request.h"
#include "data-build/job/resources.h"
#include "data-build/job/segment_folders.h"
#include "data-build/run/clean_up.h"
#include "src/base/number.h"
#include "src/platform/platform.h"

#include <inttypes.h>
#include <stdio.h>
#include <xxhash.h>

#define MEMORY_FIXED (26 * MIB) /* the libraries, the stacks and the files' buffers */

_Static_assert(MEMORY_FIXED < MEMORY_LEAST_MIB * MIB, "some memory must be left for the job");

static bool plan_memory(struct build *build, struct error *err)
{
    uint64_t available = platform_free_memory();
    uint64_t limit = MIN(build->options->memory, available);
    if (limit < MEMORY_LEAST_MIB * MIB)
        return error_set(err,
                         "not enough memory: a build needs %d MiB, and %" PRIu64 " MiB is free",
                         MEMORY_LEAST_MIB, limit / MIB);
    if (limit < build->options->memory)
        monitor_notice(build->monitor, "keeping within the %" PRIu64 " MiB of memory that is free",
                       limit / MIB);
    build->job.memory = (size_t)(limit - MEMORY_FIXED);
    /* Each step plans to use the memory that the step before it has freed. */
    platform_return_freed_memory();
    return true;
}

static bool claim_folders(struct build *build, struct error *err)
{
    const struct build_options *options = build->options;
    /* An update without a database fails here, before it has made any folder. */
    if (options->update && !manifest_read(options->database, &build->published, err))
        return false;
    if (!file_lock_folder(&build->lock, options->database, err))
        return false;
    if (!segment_folders_check_ours(options->database, err))
        return false;

    if (manifest_read(options->database, &build->published, err)) {
        build->segments_in_use_are_known = true;
    } else {
        build->published = (struct manifest){0};
        build->segments_in_use_are_known = err->kind == ERROR_NO_DATABASE;
    }
    build->job.work_folder = request_work_folder(options);
    return folder_make(build->job.work_folder.text, err);
}

/* An update would otherwise find the damage only after its download. */
static bool check_database_opens(const char *folder, struct error *err)
{
    struct database *db = db_open(folder, err);
    if (!db)
        return false;
    db_close(db);
    return true;
}

bool start_prepare(struct build *build, struct error *err)
{
    if (!plan_memory(build, err))
        return false;
    if (!claim_folders(build, err))
        return false;
    if (build->options->update && !check_database_opens(build->options->database, err))
        return false;
    struct source *source = &build->source;
    source->work_folder = build->job.work_folder.text;
    source->owner = download_owner(&build->job);
    source->build_has_begun = checkpoint_exists(source->work_folder);
    return source_open(source, err);
}

static bool check_disk(const struct build *build, struct error *err)
{
    const struct build_options *options = build->options;
    const struct source *source = &build->source;
    struct resources resources =
        resources_estimate(source->label.text, source->input.raw.size, source_disk_needed(source),
                           &build->scope, options->memory);
    resources_measure_free(&resources, options->cache, options->database);
    return resources_check_disk(&resources, options->cache, options->database, err);
}

/* Of the options that change what goes into the segment. */
static uint64_t hash_options(const struct build *build)
{
    const struct scope *scope = &build->scope;
    char text[160];
    snprintf(text, sizeof text, "%d %d %d %s %a", build->options->update, build->options->made_up,
             scope->neutron_only, position_text(scope->centre, ",").text, scope->radius);
    return XXH3_64bits(text, strlen(text));
}

static void choose_segment_folder(struct build *build)
{
    struct job *job = &build->job;
    if (build->options->update)
        job->segment_folder = job_work_path(job, CHANGES_FOLDER);
    else
        job->segment_folder =
            manifest_segment_folder(build->options->database, job->state.segment.number);
}

bool start_job(struct build *build, struct error *err)
{
    struct job *job = &build->job;
    /* This comes first, so that a source that cannot be had costs no earlier work. */
    if (!input_start(&build->source.input, err))
        return false;
    if (!job_reset(job, err))
        return false;
    segment_folders_remove(job_work_path(job, CHANGES_FOLDER).text);
    clean_up_unused_segments(build);

    job->state.source_hash = build->source.input.raw.identity;
    job->state.options_hash = hash_options(build);
    job->state.segment.number =
        segment_folders_next_number(build->options->database, &build->published);
    choose_segment_folder(build);
    if (!check_disk(build, err))
        return false;
    return request_save(build->options, err);
}

/* Since the checkpoint, a build with another cache may have published a segment of that number. */
static bool segment_number_is_still_ours(const struct build *build)
{
    const struct checkpoint *state = &build->job.state;
    const struct manifest *published = &build->published;
    if (build->options->update)
        return true;
    if (manifest_newest_number(published) < state->segment.number)
        return true;
    /* Or this very build published it, and was interrupted while cleaning up. */
    if (state->step != STEP_DONE || published->segment_count != 1)
        return false;
    return published->segments[0].number == state->segment.number &&
           published->segments[0].stamp == state->segment.stamp;
}

static bool check_checkpoint_applies(const struct build *build, struct error *err)
{
    const struct checkpoint *state = &build->job.state;
    if (input_is_pipe(&build->source.input))
        return error_set(err, "a pipe cannot be continued");
    if (!source_check_same(&build->source, state->source_hash, err))
        return false;
    if (state->options_hash != hash_options(build))
        return error_set(err, "the options have changed");
    if (!segment_number_is_still_ours(build))
        return error_set(err, "the database has changed");
    return true;
}

/* On failure `err` says why the job cannot be resumed, or is ERROR_NOT_FOUND if none has begun. */
static bool resume_job(struct build *build, struct error *err)
{
    struct job *job = &build->job;
    if (!job_load(job, err))
        return false;
    if (!check_checkpoint_applies(build, err))
        return false;
    choose_segment_folder(build);

    uint64_t records = job->state.cursor.records;
    if (job->state.step != STEP_PROCESS) {
        if (!finalize_check(job, err))
            return false;
        monitor_status(build->monitor, "resuming finalize at \"%s\", with %s records read",
                       job_step_name(job_next_step(job)), number_grouped(records).text);
        return true;
    }
    return source_resume(&build->source, &job->mark, records, err);
}

void start_announce_restart(const struct build *build, const struct error *cause)
{
    monitor_notice(build->monitor, "%s; restarting the process stage", cause->message);
}

bool start_or_resume_job(struct build *build, struct error *err)
{
    if (resume_job(build, err)) {
        bool has_read_all = build->job.state.step != STEP_PROCESS;
        if (has_read_all && !source_confirm(&build->source, err))
            return false;
        return request_save(build->options, err);
    }
    if (err->kind != ERROR_NOT_FOUND)
        start_announce_restart(build, err);
    return start_job(build, err);
}
