#include "data-build/run/clean_up.h"

#include "data-build/download/download_folder.h"
#include "data-build/job/request.h"
#include "data-build/job/segment_folders.h"

#include <unistd.h>

void clean_up_unused_segments(const struct build *build)
{
    if (build->segments_in_use_are_known)
        segment_folders_remove_unlisted(build->options->database, &build->published);
}

static void remove_job_files(const struct job *job)
{
    job_remove_all(job);
    download_remove_note(job->work_folder.text);
    segment_folders_remove(job_work_path(job, CHANGES_FOLDER).text);
}

static void remove_work(const struct build *build)
{
    bool has_work_folder = *build->job.work_folder.text != '\0';
    if (!has_work_folder)
        return;
    remove_job_files(&build->job);
    request_remove(build->options);
    clean_up_unused_segments(build);
}

/* A new database makes any unfinished update of the old one useless. */
static void remove_unfinished_update(const struct build_options *options)
{
    struct build_options as_update = *options;
    as_update.update = true;
    struct job job = {.work_folder = request_work_folder(&as_update), .resumable = true};
    remove_job_files(&job);
    rmdir(job.work_folder.text);
    download_folder_sweep(options->cache, download_owner(&job));
}

void clean_up_after_success(struct build *build)
{
    const struct build_options *options = build->options;
    if (options->keep_download)
        build->result->kept = source_file(&build->source);
    source_close(&build->source, !options->keep_download);
    remove_work(build);

    /* Earlier tries at this database may have left downloads of other sources. */
    download_folder_sweep(options->cache, download_owner(&build->job));
    if (!options->update)
        remove_unfinished_update(options);
}

/* A dump that was refused may do with other options, such as --force. Returns whether the job's
 * work must stay for that, because it is all that there is of a download. */
static bool keep_refused_download(const struct build *build)
{
    if (!build->source.download)
        return false;
    struct path file = source_file(&build->source);
    if (*file.text) {
        monitor_notice(build->monitor, "the download is kept for another try, as %s", file.text);
        return false;
    }
    /* Work that cannot be checked against the server would be refused again for ever. */
    if (!build->options->update || !download_can_resume(build->source.download))
        return false;
    monitor_notice(build->monitor, "what was read of the download is kept for another try, in %s",
                   build->job.work_folder.text);
    return true;
}

void clean_up_after_failure(struct build *build, struct error *err)
{
    bool from_pipe = input_is_pipe(&build->source.input);
    /* An update is about to take a larger dump in place of this one. */
    bool passed_over = *build->larger->text && !build->options->keep_download;
    bool work_is_useless = from_pipe || err->kind == ERROR_BAD_INPUT || passed_over;
    if (err->kind == ERROR_REFUSED && !work_is_useless)
        work_is_useless = !keep_refused_download(build);
    if (err->kind == ERROR_STOPPED)
        source_explain_stop(&build->source, build->job.state.step != STEP_PROCESS, err);

    bool was_download = build->source.download != NULL;
    source_close(&build->source, err->kind == ERROR_BAD_INPUT || passed_over);
    if (work_is_useless)
        remove_work(build);
    else if (was_download && !checkpoint_exists(build->job.work_folder.text))
        download_remove_note(build->job.work_folder.text);
}
