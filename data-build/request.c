#include "data-build/request.h"

#include "data-build/sources.h"

#include <inttypes.h>

#include <xxhash.h>

struct path request_work_folder(const struct build_options *options)
{
    struct path database = path_resolve(options->database);
    return path_format("%s/%s-%016" PRIx64, options->cache, options->update ? "update" : "work",
                       XXH3_64bits(database.text, strlen(database.text)));
}

static struct path note_path(const struct build_options *options)
{
    return path_join(request_work_folder(options).text, "request.json");
}

void request_remove(const struct build_options *options)
{
    file_remove_replaced(note_path(options).text);
}

bool request_save(const struct build_options *options, struct error *err)
{
    /* Standard input cannot be asked for again, and a password is not written down. */
    if (options->update || options->made_up ||
        strcmp(source_label(options->source).text, options->source) != 0) {
        request_remove(options);
        return true;
    }
    struct buffer note = {0};
    buffer_puts(&note, "{");
    scope_add_json(&note, &options->scope, "");
    buffer_puts(&note, "\"source\":");
    json_add_string(&note, source_is_url(options->source) ? options->source
                                                          : path_resolve(options->source).text);
    buffer_puts(&note, "}\n");
    bool ok = file_replace(note_path(options).text, &note, err);
    buffer_free(&note);
    return ok;
}

bool request_find(const struct build_options *options, struct path *source, struct scope *scope)
{
    struct error ignored;
    struct json *note = json_read(note_path(options).text, &ignored);
    *source = path_format("%s", json_string(json_get(note, "source")));
    bool ok = *source->text && scope_from_json(note, scope);
    json_free(note);
    return ok;
}
