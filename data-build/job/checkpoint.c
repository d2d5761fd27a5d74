/* The main file is a head, the state, the mark and the dictionary. The dictionary is most of that,
 * and is complete when the dump has been read. So later checkpoints leave the main file alone, and
 * go to a second file that has no dictionary. */
#include "data-build/job/checkpoint.h"

#include <xxhash.h>

#define MAIN_FILE "checkpoint"
#define FINALIZE_FILE "finalize-checkpoint"
#define FILE_SIZE_MAX (32 * MIB)

struct head {
    uint64_t hash; /* of all that follows it in the file */
    char release[24];
    uint64_t state_size, mark_size;
};

#define MARK_OFFSET (sizeof(struct head) + sizeof(struct checkpoint))

_Static_assert(sizeof(void *) != 8 || sizeof(struct checkpoint) == 3848,
               "with another layout, builds that were interrupted would have to start again");

static const struct head this_release = {
    .release = "starhop " PACKAGE_VERSION,
    .state_size = sizeof(struct checkpoint),
};

static uint64_t hash_contents(const struct string *contents)
{
    size_t skipped = sizeof this_release.hash;
    return XXH3_64bits(contents->data + skipped, contents->size - skipped);
}

void checkpoint_prepare(struct checkpoint_file *file, const char *folder,
                        const struct checkpoint *state, const struct byte_list *mark,
                        const struct dictionary *dictionary)
{
    /* The checkpoint that ends the process stage has STEP_REPEATS. */
    bool is_main = state->step <= STEP_REPEATS;
    file->path = path_join(folder, is_main ? MAIN_FILE : FINALIZE_FILE);
    struct head head = this_release;
    head.mark_size = mark->count;

    struct string *contents = &file->contents;
    string_clear(contents);
    string_add_bytes(contents, &head, sizeof head);
    string_add_bytes(contents, state, sizeof *state);
    string_add_bytes(contents, mark->items, mark->count);
    if (is_main)
        dictionary_save(dictionary, contents);
    if (contents->failed)
        return;
    head.hash = hash_contents(contents);
    memcpy(contents->data, &head, sizeof head);
}

bool checkpoint_write(const struct checkpoint_file *file, struct error *err)
{
    return file_replace(file->path.text, &file->contents, err);
}

static bool damaged(struct error *err)
{
    return error_as(err, ERROR_DAMAGED, "the checkpoint is damaged");
}

/* What both files have. */
struct saved {
    struct string contents;
    struct head head;
    struct checkpoint state;
};

static bool read_saved(const char *folder, const char *name, struct saved *saved, struct error *err)
{
    struct string *contents = &saved->contents;
    struct head *head = &saved->head;
    if (!file_read(path_join(folder, name).text, FILE_SIZE_MAX, contents, err))
        return false;
    if (contents->size < sizeof *head)
        return damaged(err);
    memcpy(head, contents->data, sizeof *head);
    if (head->hash != hash_contents(contents))
        return damaged(err);
    if (memcmp(head->release, this_release.release, sizeof head->release) != 0 ||
        head->state_size != this_release.state_size)
        return error_as(err, ERROR_VERSION, "the checkpoint is from another release");
    if (contents->size < MARK_OFFSET || contents->size - MARK_OFFSET < head->mark_size)
        return damaged(err);
    memcpy(&saved->state, contents->data + sizeof *head, sizeof saved->state);
    return true;
}

static bool load_main(const char *folder, struct saved *saved, struct byte_list *mark,
                      struct dictionary *dictionary, struct error *err)
{
    if (!read_saved(folder, MAIN_FILE, saved, err))
        return false;
    const struct string *contents = &saved->contents;
    size_t mark_size = (size_t)saved->head.mark_size;
    if (!byte_list_add(mark, contents->data + MARK_OFFSET, mark_size))
        return error_memory(err);
    size_t offset = MARK_OFFSET + mark_size;
    if (!dictionary_load(dictionary, contents->data + offset, contents->size - offset))
        return damaged(err);
    return true;
}

/* Moves `state` on to what the second file says, if there is one. */
static bool load_finalize(const char *folder, struct checkpoint *state, struct error *err)
{
    struct saved later = {0};
    bool was_read = read_saved(folder, FINALIZE_FILE, &later, err);
    string_free(&later.contents);
    if (!was_read)
        return err->kind == ERROR_NOT_FOUND;

    bool same_job = later.state.source_hash == state->source_hash &&
                    later.state.spill.key_sum == state->spill.key_sum;
    if (state->step != STEP_REPEATS || !same_job)
        return damaged(err);
    *state = later.state;
    return true;
}

bool checkpoint_load(const char *folder, struct checkpoint *state, struct byte_list *mark,
                     struct dictionary *dictionary, struct error *err)
{
    struct saved saved = {0};
    bool loaded = load_main(folder, &saved, mark, dictionary, err);
    string_free(&saved.contents);
    if (!loaded)
        return false;
    *state = saved.state;
    return load_finalize(folder, state, err);
}

bool checkpoint_exists(const char *folder)
{
    return file_exists(path_join(folder, MAIN_FILE).text);
}

void checkpoint_remove(const char *folder)
{
    file_remove_with_partial(path_join(folder, MAIN_FILE).text);
    file_remove_with_partial(path_join(folder, FINALIZE_FILE).text);
}
