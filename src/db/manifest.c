#include "src/db/manifest.h"

#include "src/base/number.h"
#include "src/base/text.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <xxhash.h>

/* The file ends with the hash of all that comes before this. */
#define TAIL_FORMAT "\"checksum\":\"%016" PRIx64 "\"\n}\n"
#define TAIL_SIZE 32

struct path manifest_segment_folder(const char *folder, uint32_t number)
{
    return path_format("%s/segment-%06" PRIu32, folder, number);
}

void manifest_add_facts(struct buffer *out, const struct manifest *manifest, const char *indent)
{
    buffer_printf(
        out, "\"version\":%d,%s\"systems\":%" PRIu64 ",%s\"skipped\":%" PRIu64 ",%s\"source\":",
        FORMAT_VERSION, indent, manifest->systems, indent, manifest->skipped, indent);
    json_add_string(out, manifest->source);
    buffer_printf(out, ",%s", indent);
    if (manifest->date)
        buffer_printf(out, "\"date\":\"%s\",%s", number_time(manifest->date).text, indent);
    if (manifest->gap)
        buffer_printf(out, "\"gapSince\":\"%s\",%s", number_time(manifest->gap).text, indent);
    scope_add_json(out, &manifest->scope, indent);
    buffer_printf(out, "\"madeUp\":%s,%s", manifest->made_up ? "true" : "false", indent);
}

bool manifest_write(const char *folder, const struct manifest *manifest, struct error *err)
{
    struct buffer text = {0};
    buffer_puts(&text, "{\n  \"format\":\"starhop\",\n  ");
    manifest_add_facts(&text, manifest, "\n  ");
    buffer_puts(&text, "\"segments\":[");
    for (unsigned i = 0; i < manifest->segment_count; i++) {
        const struct segment_info *segment = &manifest->segments[i];
        buffer_printf(&text,
                      "%s\n    {\"number\":%" PRIu32 ",\"systems\":%" PRIu32
                      ",\"stamp\":\"%016" PRIx64 "\",\"files\":{",
                      i ? "," : "", segment->number, segment->systems, segment->stamp);
        for (int file = 0; file < SEGMENT_FILES; file++)
            buffer_printf(
                &text, "%s\n      \"%s\":{\"size\":%" PRIu64 ",\"xxh3\":\"%016" PRIx64 "\"}",
                file ? "," : "", format_file_names[file], segment->size[file], segment->hash[file]);
        buffer_puts(&text, "}}");
    }
    buffer_puts(&text, "\n  ],\n  ");
    buffer_printf(&text, TAIL_FORMAT, XXH3_64bits(text.data, text.size));
    bool ok = file_replace(path_join(folder, MANIFEST_NAME).text, &text, err);
    buffer_free(&text);
    return ok;
}

static bool checksum_matches(const struct buffer *text)
{
    char tail[TAIL_SIZE + 1];
    if (text->size < TAIL_SIZE)
        return false;
    size_t body = text->size - TAIL_SIZE;
    snprintf(tail, sizeof tail, TAIL_FORMAT, XXH3_64bits(text->data, body));
    return memcmp(tail, text->data + body, TAIL_SIZE) == 0;
}

static uint64_t hex_of(const struct json *object, const char *key)
{
    return strtoull(json_string(json_get(object, key)), NULL, 16);
}

static bool read_segment(const struct json *object, struct segment_info *segment)
{
    uint64_t number, systems;
    if (!json_whole(json_get(object, "number"), &number) ||
        !json_whole(json_get(object, "systems"), &systems) || number > UINT32_MAX ||
        systems > FORMAT_SYSTEMS_MAX)
        return false;
    *segment = (struct segment_info){
        .number = (uint32_t)number, .systems = (uint32_t)systems, .stamp = hex_of(object, "stamp")};
    for (int i = 0; i < SEGMENT_FILES; i++) {
        const struct json *file = json_get(json_get(object, "files"), format_file_names[i]);
        if (!json_whole(json_get(file, "size"), &segment->size[i]))
            return false;
        segment->hash[i] = hex_of(file, "xxh3");
    }
    return true;
}

static bool read_fields(const struct json *root, struct manifest *manifest)
{
    const char *date = json_string(json_get(root, "date")),
               *gap = json_string(json_get(root, "gapSince"));
    *manifest = (struct manifest){.made_up = json_is(json_get(root, "madeUp"), JSON_TRUE)};
    text_copy(manifest->source, sizeof manifest->source, json_string(json_get(root, "source")));
    if (*date && !number_parse_time(date, strlen(date), &manifest->date))
        return false;
    if (*gap && !number_parse_time(gap, strlen(gap), &manifest->gap))
        return false;
    if (!scope_from_json(root, &manifest->scope))
        return false;
    for (const struct json *at = json_first(json_get(root, "segments")); at; at = json_next(at))
        if (manifest->segment_count == FORMAT_SEGMENTS_MAX ||
            !read_segment(at, &manifest->segments[manifest->segment_count++]))
            return false;
    return manifest->segment_count && json_whole(json_get(root, "systems"), &manifest->systems) &&
           json_whole(json_get(root, "skipped"), &manifest->skipped);
}

static bool interpret(const char *path, const struct buffer *text, struct manifest *manifest,
                      struct error *err)
{
    struct json *root = json_parse(text->data, text->size, err);
    uint64_t version = 0;
    bool ours = strcmp(json_string(json_get(root, "format")), "starhop") == 0 &&
                json_whole(json_get(root, "version"), &version);
    bool ok =
        ours && version == FORMAT_VERSION && checksum_matches(text) && read_fields(root, manifest);
    json_free(root);
    if (ours && version > FORMAT_VERSION)
        return error_as(err, ERROR_VERSION,
                        "%s has format version %" PRIu64
                        ", newer than this starhop's %d; upgrade starhop, or " MANIFEST_REMEDY,
                        path, version, FORMAT_VERSION);
    return ok || error_as(err, ERROR_DAMAGED, "%s is damaged%s; " MANIFEST_REMEDY, path,
                          ours ? "" : " or is not starhop's");
}

bool manifest_read(const char *folder, struct manifest *manifest, struct error *err)
{
    struct path path = path_join(folder, MANIFEST_NAME);
    struct buffer text = {0};
    bool ok = file_read(path.text, MIB, &text, err);
    if (!ok && err->kind == ERROR_NOT_FOUND)
        error_format(err, ERROR_NO_DATABASE,
                     "there is no database in %s (it has no " MANIFEST_NAME
                     "); run \"starhop build\", or try \"starhop --demo\"",
                     folder);
    ok = ok && interpret(path.text, &text, manifest, err);
    buffer_free(&text);
    return ok;
}
