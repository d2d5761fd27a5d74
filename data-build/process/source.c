#include "data-build/process/source.h"

#include "data-build/job/source_name.h"
#include "src/base/number.h"

#include <inttypes.h>

bool source_open(struct source *source, struct error *err)
{
    const struct build_options *options = source->options;
    const char *name = source->label.text;
    if (!source_is_url(options->source))
        return input_open(&source->input, options->source, name, source->monitor, err);

    struct download_request request = {
        .url = options->source,
        .name = name,
        .cache = options->cache,
        .work_folder = source->work_folder,
        .owner = source->owner,
        .monitor = source->monitor,
        .keep = options->keep_download,
        .build_has_begun = source->build_has_begun,
    };
    source->download = download_open(&request, err);
    if (!source->download)
        return false;
    return input_open_download(&source->input, source->download, name, source->monitor, err);
}

void source_close(struct source *source, bool discard)
{
    input_close(&source->input);
    download_close(source->download, discard);
    source->download = NULL;
}

bool source_check_same(const struct source *source, uint64_t identity, struct error *err)
{
    if (identity == source->input.raw.identity)
        return true;
    if (source->download && source->options->keep_download &&
        download_has_note(source->work_folder))
        return error_set(err, "what was downloaded before was not stored, so it cannot be kept");
    return error_set(err, "the source has changed");
}

bool source_resume(struct source *source, const struct byte_list *mark, uint64_t records,
                   struct error *err)
{
    if (!input_resume(&source->input, mark))
        return error_set(err, "the checkpoint was made with another inflate library");
    uint64_t offset = source->input.state.file_offset;
    uint64_t size = source->input.raw.size;
    if (size == 0)
        monitor_status(source->monitor, "resuming process at %s, after %s records",
                       number_bytes(offset).text, number_grouped(records).text);
    else
        monitor_status(source->monitor, "resuming process at %" PRIu64 "%%, after %s records",
                       offset * 100 / size, number_grouped(records).text);
    return true;
}

bool source_confirm(struct source *source, struct error *err)
{
    return !source->download || download_confirm(source->download, err);
}

uint64_t source_disk_needed(const struct source *source)
{
    return source->download ? download_disk_needed(source->download) : 0;
}

struct path source_file(const struct source *source)
{
    if (!source->download)
        return (struct path){0};
    return download_file(source->download);
}

static const char *outlook_after_stop(const struct source *source, bool has_read_all)
{
    if (input_is_pipe(&source->input))
        return "a build from a pipe cannot be continued";
    bool needs_server = source->download && !has_read_all && !*source_file(source).text;
    if (needs_server && !download_can_resume(source->download))
        return "this server cannot resume a download, so the next try starts from the beginning";
    return "starting it again continues from here";
}

void source_explain_stop(const struct source *source, bool has_read_all, struct error *err)
{
    error_format(err, ERROR_STOPPED, "stopped; %s", outlook_after_stop(source, has_read_all));
}

bool source_wants_restart(struct source *source, const struct error *err)
{
    if (!source->download || err->kind == ERROR_STOPPED)
        return false;
    /* The download limits how often this can be. */
    if (download_has_restarted(source->download))
        return true;
    if (err->kind != ERROR_BAD_INPUT || source->was_fetched_again)
        return false;
    if (!download_discard_if_unverified(source->download))
        return false;
    monitor_notice(source->monitor, "%s", err->message);
    monitor_notice(source->monitor, "the fault may lie in the download, so it starts once more");
    source->was_fetched_again = true;
    return true;
}
