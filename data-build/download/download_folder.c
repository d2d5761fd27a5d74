#include "data-build/download/download_folder.h"

#include "src/base/json.h"
#include "src/base/text.h"

#include <inttypes.h>
#include <time.h>
#include <unistd.h>
#include <xxhash.h>

#define FOLDER_PREFIX "download-"
#define NOTE_NAME "version.json"

/* A file's name is a hash in hexadecimal, a hyphen, and the harmless start of its name on the
 * server. */
#define HASH_DIGITS 16
#define NAME_CHARACTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789._-"
#define NAME_SIZE_MAX 64

static uint64_t hash_url(const char *url)
{
    return XXH3_64bits(url, strlen(url));
}

static struct path note_path(const struct download_folder *folder)
{
    return path_join(folder->path.text, NOTE_NAME);
}

struct download_note download_note_new(const struct remote_version *version)
{
    struct timespec now;
    timespec_get(&now, TIME_UTC);
    uint64_t nanoseconds = (uint64_t)now.tv_sec * 1000000000U + (uint64_t)now.tv_nsec;
    return (struct download_note){.version = *version, .begun = nanoseconds};
}

uint64_t download_note_identity(const struct download_note *note, const char *url)
{
    const char *validator = remote_version_validator(&note->version);
    return XXH3_64bits_withSeed(validator, strlen(validator), hash_url(url) + note->begun);
}

struct path download_folder_in_cache(const char *cache, const char *url)
{
    return path_format("%s/" FOLDER_PREFIX "%016" PRIx64, cache, hash_url(url));
}

bool download_folder_has_note(const char *path)
{
    return file_exists(path_join(path, NOTE_NAME).text);
}

bool download_folder_open(struct download_folder *folder, const char *path, struct error *err)
{
    folder->path = path_format("%s", path);
    return file_lock_folder(&folder->lock, path, err);
}

static void remove_if_ours(void *context, const char *folder, const char *name)
{
    (void)context;
    if (strspn(name, "0123456789abcdef") == HASH_DIGITS && name[HASH_DIGITS] == '-')
        unlink(path_join(folder, name).text);
}

void download_folder_empty(const struct download_folder *folder)
{
    if (!folder->lock.open)
        return;
    file_remove_with_partial(note_path(folder).text);
    folder_list(folder->path.text, remove_if_ours, NULL);
}

void download_folder_close(struct download_folder *folder)
{
    if (folder->lock.open)
        rmdir(folder->path.text);
    file_close(&folder->lock);
}

struct path download_folder_file(const struct download_folder *folder, const char *url,
                                 const struct remote_version *version)
{
    const char *validator = remote_version_validator(version);
    uint64_t hash = XXH3_64bits_withSeed(validator, strlen(validator), hash_url(url));
    const char *name = path_name(url);
    size_t name_size = strspn(name, NAME_CHARACTERS);
    return path_format("%s/%0*" PRIx64 "-%.*s", folder->path.text, HASH_DIGITS, hash,
                       (int)MIN(name_size, NAME_SIZE_MAX), name);
}

struct path download_folder_part(const struct download_folder *folder, const char *url,
                                 const struct remote_version *version)
{
    return path_format("%s.part", download_folder_file(folder, url, version).text);
}

bool download_folder_read_note(const struct download_folder *folder, struct download_note *note)
{
    struct error ignored;
    struct remote_version *version = &note->version;
    struct json *json = json_read(note_path(folder).text, &ignored);
    text_copy(version->etag, sizeof version->etag, json_string(json_get(json, "etag")));
    text_copy(version->modified, sizeof version->modified, json_string(json_get(json, "modified")));
    if (!json_unsigned(json_get(json, "begun"), &note->begun))
        note->begun = 0;
    bool found = json_unsigned(json_get(json, "size"), &version->size);
    json_free(json);
    return found;
}

bool download_folder_write_note(const struct download_folder *folder, const char *owner,
                                const struct download_note *note, struct error *err)
{
    struct string text = {0};
    struct json_writer json = {.out = &text};
    json_open_object(&json, NULL);
    json_write_string(&json, "owner", owner);
    json_write_string(&json, "etag", note->version.etag);
    json_write_string(&json, "modified", note->version.modified);
    json_write_unsigned(&json, "size", note->version.size);
    json_write_unsigned(&json, "begun", note->begun);
    json_close_object(&json);
    json_end_line(&json);

    bool ok = file_replace(note_path(folder).text, &text, err);
    string_free(&text);
    return ok;
}

static bool is_owned_by(const struct download_folder *folder, const char *owner)
{
    struct error ignored;
    struct json *note = json_read(note_path(folder).text, &ignored);
    bool owned = strcmp(json_string(json_get(note, "owner")), owner) == 0;
    json_free(note);
    return owned;
}

struct sweep {
    const char *owner;
};

static void remove_if_abandoned(void *context, const char *cache, const char *name)
{
    const struct sweep *sweep = context;
    if (strncmp(name, FOLDER_PREFIX, strlen(FOLDER_PREFIX)) != 0)
        return;
    struct download_folder folder = {.path = path_join(cache, name)};
    if (download_folder_has_note(folder.path.text) && !is_owned_by(&folder, sweep->owner))
        return;
    struct error ignored;
    if (!file_lock_folder(&folder.lock, folder.path.text, &ignored))
        return;
    download_folder_empty(&folder);
    download_folder_close(&folder);
}

void download_folder_sweep(const char *cache, const char *owner)
{
    struct sweep sweep = {.owner = owner};
    folder_list(cache, remove_if_abandoned, &sweep);
}
