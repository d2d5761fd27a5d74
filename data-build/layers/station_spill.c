/* The checkpoint's file is a hash of the rest, the state, and the mark. */
#include "data-build/layers/station_spill.h"

#include "src/base/text.h"

#include <unistd.h>
#include <xxhash.h>

#define SPILL_FILE "stations"
#define CHECKPOINT_FILE "stations-checkpoint"
#define RELEASE "starhop " PACKAGE_VERSION
#define CHECKPOINT_SIZE_MAX (16 * MIB) /* a mark may carry part of a large record */
#define STATE_AT sizeof(uint64_t)
#define MARK_AT (STATE_AT + sizeof(struct station_checkpoint))

bool station_spill_has_checkpoint(const char *folder)
{
    return file_exists(path_join(folder, CHECKPOINT_FILE).text);
}

void station_spill_remove(const char *folder)
{
    file_remove_with_partial(path_join(folder, CHECKPOINT_FILE).text);
    unlink(path_join(folder, SPILL_FILE).text);
    file_remove_scratch(folder);
    rmdir(folder);
}

void station_spill_close(struct station_spill *spill)
{
    file_close(&spill->file);
    vector_free(&spill->mark);
    vector_free(&spill->buffer);
}

bool station_spill_start(struct station_spill *spill, uint64_t source_hash, struct error *err)
{
    station_spill_close(spill);
    station_spill_remove(spill->folder.text);
    memset(&spill->state, 0, sizeof spill->state);
    text_copy(spill->state.release, sizeof spill->state.release, RELEASE);
    spill->state.source_hash = source_hash;
    if (!folder_make(spill->folder.text, err))
        return false;
    return file_open(&spill->file, path_join(spill->folder.text, SPILL_FILE).text, OPEN_EMPTY, err);
}

static bool take_checkpoint(struct station_spill *spill, const struct string *saved,
                            struct error *err)
{
    if (saved->size < MARK_AT ||
        load64(saved->data) != XXH3_64bits(saved->data + STATE_AT, saved->size - STATE_AT))
        return error_as(err, ERROR_DAMAGED, "the checkpoint is damaged");
    memcpy(&spill->state, saved->data + STATE_AT, sizeof spill->state);
    if (strncmp(spill->state.release, RELEASE, sizeof spill->state.release - 1) != 0)
        return error_as(err, ERROR_VERSION, "the checkpoint is from another release");
    if (!byte_list_add(&spill->mark, saved->data + MARK_AT, saved->size - MARK_AT))
        return error_memory(err);
    return true;
}

bool station_spill_resume(struct station_spill *spill, struct error *err)
{
    const char *folder = spill->folder.text;
    struct string saved = {0};
    bool ok = file_read(path_join(folder, CHECKPOINT_FILE).text, CHECKPOINT_SIZE_MAX, &saved, err);
    if (ok)
        ok = take_checkpoint(spill, &saved, err);
    string_free(&saved);
    if (!ok)
        return false;
    if (!file_open(&spill->file, path_join(folder, SPILL_FILE).text, OPEN_KEEP, err))
        return false;
    if (file_size(&spill->file) < spill->state.size)
        return file_too_short(&spill->file, err);
    return file_resize(&spill->file, spill->state.size, err);
}

bool station_spill_save(struct station_spill *spill, struct error *err)
{
    if (!file_sync(&spill->file, err))
        return false;
    struct string saved = {0};
    string_add_bytes(&saved, &(uint64_t){0}, STATE_AT);
    string_add_bytes(&saved, &spill->state, sizeof spill->state);
    string_add_bytes(&saved, spill->mark.items, spill->mark.count);
    if (!saved.failed)
        store64(saved.data, XXH3_64bits(saved.data + STATE_AT, saved.size - STATE_AT));
    bool ok = file_replace(path_join(spill->folder.text, CHECKPOINT_FILE).text, &saved, err);
    string_free(&saved);
    return ok;
}

/* A word for which its list has no room is unknown. */
static uint8_t number_of_word(struct station_spill *spill, enum word_list list, const char *word)
{
    char(*words)[WORD_SIZE] = spill->state.words[list];
    uint8_t *count = &spill->state.word_counts[list];
    if (!*word)
        return 0;
    for (unsigned i = 0; i < *count; i++)
        if (*words[i] == *word && strcmp(words[i], word) == 0)
            return (uint8_t)(i + 1);
    if (*count == WORDS_MAX)
        return 0;
    text_copy(words[*count], WORD_SIZE, word);
    return ++*count;
}

static void add_name(struct station_spill *spill, const char *name)
{
    byte_list_add(&spill->buffer, name, strlen(name) + 1);
}

static void add_facts(struct station_spill *spill, const struct dumped_system *system,
                      const char *texts)
{
    uint8_t facts[FACTS_SIZE];
    store48(facts + FACTS_POPULATION_AT, system->population);
    facts[FACTS_ALLEGIANCE_AT] =
        number_of_word(spill, WORDS_ALLEGIANCE, texts + system->allegiance);
    facts[FACTS_GOVERNMENT_AT] =
        number_of_word(spill, WORDS_GOVERNMENT, texts + system->government);
    facts[FACTS_ECONOMY_AT] = number_of_word(spill, WORDS_ECONOMY, texts + system->economy);
    facts[FACTS_SECURITY_AT] = number_of_word(spill, WORDS_SECURITY, texts + system->security);
    byte_list_add(&spill->buffer, facts, sizeof facts);
    add_name(spill, texts + system->name);
}

static void add_entry(struct station_spill *spill, const struct dumped_station *station,
                      const char *texts)
{
    uint8_t entry[ENTRY_SIZE];
    store48(entry + ENTRY_MARKET_AT, station->market_id);
    store32(entry + ENTRY_TIME_AT, station->time);
    store32(entry + ENTRY_LS_AT, station->ls);
    store16(entry + ENTRY_SERVICES_AT, (uint16_t)station->services);
    entry[ENTRY_FLAGS_AT] = (uint8_t)station->flags;
    entry[ENTRY_TYPE_AT] = number_of_word(spill, WORDS_TYPE, texts + station->type);
    entry[ENTRY_ECONOMY_AT] = number_of_word(spill, WORDS_ECONOMY, texts + station->economy);
    entry[ENTRY_SECOND_ECONOMY_AT] =
        number_of_word(spill, WORDS_ECONOMY, texts + station->second_economy);
    entry[ENTRY_ACCESS_AT] = number_of_word(spill, WORDS_ACCESS, texts + station->access);
    byte_list_add(&spill->buffer, entry, sizeof entry);
    add_name(spill, texts + station->name);
    if (station->flags & FLAG_CARRIER)
        add_name(spill, texts + station->carrier_name);
}

/* The hash goes on from system to system, so that it does not depend on the batches. */
static uint64_t hash_on(uint64_t hash, const uint8_t *system, size_t size)
{
    return mix64(hash + XXH3_64bits(system, size));
}

bool station_spill_add(struct station_spill *spill, const struct station_batch *batch,
                       struct error *err)
{
    struct station_checkpoint *state = &spill->state;
    struct byte_list *buffer = &spill->buffer;
    size_t next_station = 0;
    buffer->count = 0;
    for (size_t i = 0; i < batch->systems.count; i++) {
        const struct dumped_system *system = &batch->systems.items[i];
        struct spilled_system head = {.id64 = system->id64, .position = system->position};
        size_t start = buffer->count;
        byte_list_add(buffer, &head, sizeof head);
        add_facts(spill, system, batch->texts.data);
        for (uint32_t added = 0; added < system->station_count; added++)
            add_entry(spill, &batch->stations.items[next_station++], batch->texts.data);
        if (buffer->failed)
            return error_memory(err);
        head.data_size = (uint32_t)(buffer->count - start - sizeof head);
        memcpy(buffer->items + start, &head, sizeof head);
        state->hash = hash_on(state->hash, buffer->items + start, buffer->count - start);
    }
    if (!file_put(&spill->file, buffer->items, buffer->count, state->size, err))
        return false;
    state->size += buffer->count;
    state->stations += batch->stations.count;
    state->skipped_records += batch->skipped_records;
    state->skipped_stations += batch->skipped_stations;
    return true;
}

bool station_spill_load(struct station_spill *spill, struct error *err)
{
    struct byte_list *buffer = &spill->buffer;
    size_t size = (size_t)spill->state.size;
    buffer->count = 0;
    if (!vector_reserve(buffer, size))
        return error_memory(err);
    if (!file_get(&spill->file, buffer->items, size, 0, err))
        return false;
    buffer->count = size;

    uint64_t hash = 0;
    struct spilled_system head;
    for (size_t at = 0; size - at >= sizeof head; at += sizeof head + head.data_size) {
        memcpy(&head, buffer->items + at, sizeof head);
        if (head.data_size > size - at - sizeof head)
            break;
        hash = hash_on(hash, buffer->items + at, sizeof head + head.data_size);
    }
    if (hash != spill->state.hash)
        return file_damaged(&spill->file, err);
    return true;
}
