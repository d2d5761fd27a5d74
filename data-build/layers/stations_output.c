/* The spill is held in memory, and takes about as much as the layer. Each step sorts keys whose low
 * word ends in an offset into it. */
#include "data-build/layers/stations_output.h"

#include "data-build/job/resources.h"
#include "data-build/work/blob_sorter.h"
#include "data-build/work/key_sorter.h"
#include "src/base/number.h"
#include "src/base/text.h"
#include "src/galaxy/hilbert.h"
#include "src/platform/platform.h"

#define SORT_MEMORY (12 * MIB)         /* for each of the two sorters */
#define MEMORY_BESIDE_SPILL (44 * MIB) /* those, the libraries and the buffers */
#define FLAG_DROPPED (1 << 7)          /* of an entry, in memory only */

struct summary {
    struct box box;
    uint32_t traits;
};

struct row {
    uint64_t id64;
    struct position position;
    uint32_t data_at, traits;
};

struct output {
    struct layer_job *job;
    struct station_spill *spill;
    uint8_t *spilled;
    struct key_sorter keys;
    struct blob_sorter names;
    VECTOR(uint32_t) systems; /* offsets of those that no later record replaces */
    VECTOR(struct row) rows;
    struct writer writer;
    uint64_t data_start; /* in the file */
    uint32_t name_count;
};

/* A system of the spill. */
struct held_system {
    struct spilled_system head;
    const uint8_t *facts, *entries, *end;
};

static struct held_system system_at(const struct output *output, size_t offset)
{
    struct held_system system;
    memcpy(&system.head, output->spilled + offset, sizeof system.head);
    system.facts = output->spilled + offset + sizeof system.head;
    system.end = system.facts + system.head.data_size;
    const uint8_t *entries = skip_facts(system.facts, system.end);
    system.entries = entries ? entries : system.end;
    return system;
}

static const uint8_t *after_entry(const struct held_system *system, const uint8_t *entry)
{
    const uint8_t *next = skip_entry(entry, system->end);
    return next ? next : system->end;
}

/* Takes the next key, and tells whether the one after it has the same high word. */
static bool take_key(struct key_sorter *keys, uint32_t *offset, bool *is_replaced,
                     struct error *err)
{
    struct key key;
    struct key next;
    if (!key_sorter_take(keys, &key, err))
        return false;
    *offset = (uint32_t)key.low;
    *is_replaced = false;
    if (keys->left == 0)
        return true;
    if (!key_sorter_peek(keys, &next, err))
        return false;
    *is_replaced = next.high == key.high;
    return true;
}

static bool choose_systems(struct output *output, struct error *err)
{
    struct key_sorter *keys = &output->keys;
    for (size_t at = 0; at < output->spill->buffer.count;) {
        struct held_system system = system_at(output, at);
        if (!key_sorter_add(keys, (struct key){.high = system.head.id64, .low = at}, err))
            return false;
        at = (size_t)(system.end - output->spilled);
    }
    if (!key_sorter_finish(keys, err))
        return false;
    while (keys->left > 0) {
        uint32_t offset;
        bool is_replaced;
        if (!take_key(keys, &offset, &is_replaced, err))
            return false;
        if (!is_replaced && !vector_push(&output->systems, offset))
            return error_memory(err);
    }
    return true;
}

/* What two listings of one station share: a carrier's market or else its call sign, and for any
 * other both the market and the name. 0 if there is no telling. */
static uint64_t identity_of(const uint8_t *entry)
{
    const char *name = (const char *)entry + ENTRY_SIZE;
    uint64_t name_hash = layer_hash(name, strlen(name));
    uint64_t market = load48(entry + ENTRY_MARKET_AT);
    if (entry[ENTRY_FLAGS_AT] & FLAG_CARRIER)
        return market ? mix64(market) : name_hash;
    return market ? mix64(market) + name_hash : 0;
}

static bool drop_earlier_sightings(struct output *output, struct error *err)
{
    struct key_sorter *keys = &output->keys;
    key_sorter_reset(keys);
    for (size_t i = 0; i < output->systems.count; i++) {
        struct held_system system = system_at(output, output->systems.items[i]);
        for (const uint8_t *at = system.entries; at < system.end; at = after_entry(&system, at)) {
            uint64_t time = load32(at + ENTRY_TIME_AT);
            struct key key = {.high = identity_of(at),
                              .low = time << 32 | (uint64_t)(at - output->spilled)};
            if (key.high != 0 && !key_sorter_add(keys, key, err))
                return false;
        }
    }
    if (!key_sorter_finish(keys, err))
        return false;
    while (keys->left > 0) {
        uint32_t offset;
        bool is_replaced;
        if (!take_key(keys, &offset, &is_replaced, err))
            return false;
        if (is_replaced)
            output->spilled[offset + ENTRY_FLAGS_AT] |= FLAG_DROPPED;
    }
    return true;
}

static uint64_t data_offset(const struct output *output)
{
    return writer_offset(&output->writer) - output->data_start;
}

/* Writes a part of the data: `fixed_size` bytes, and then names up to `end`. */
static bool write_with_names(struct output *output, const uint8_t *start, size_t fixed_size,
                             const uint8_t *end, struct error *err)
{
    uint64_t offset = data_offset(output);
    writer_put(&output->writer, start, (size_t)(end - start));
    for (const uint8_t *name = start + fixed_size; name < end;
         name += strlen((const char *)name) + 1) {
        /* The lower-cased name with its terminator, and then its offset. */
        char blob[STATION_NAME_MAX + 1 + sizeof(uint64_t)];
        size_t size = strlen((const char *)name) + 1;
        if (size == 1)
            continue;
        text_fold_all(blob, (const char *)name, size);
        store64_big(blob + size, (offset + (uint64_t)(name - start)) << 32);
        if (!blob_sorter_add(&output->names, blob, size + sizeof(uint32_t), err))
            return false;
        output->name_count++;
    }
    return true;
}

static uint32_t traits_of_population(uint64_t population, uint32_t station_traits)
{
    if (population == STORED_48_MAX)
        return station_traits & TRAIT_FIXED ? TRAIT_MAY_BE_POPULATED : 0;
    return population > 0 ? TRAIT_POPULATED | TRAIT_MAY_BE_POPULATED : 0;
}

static bool write_system(struct output *output, const struct held_system *system, struct error *err)
{
    struct layer_job *job = output->job;
    struct row row = {.id64 = system->head.id64,
                      .position = system->head.position,
                      .data_at = (uint32_t)data_offset(output)};
    if (!write_with_names(output, system->facts, FACTS_SIZE, system->entries, err))
        return false;
    for (const uint8_t *at = system->entries; at < system->end; at = after_entry(system, at)) {
        if (at[ENTRY_FLAGS_AT] & FLAG_DROPPED)
            continue;
        if (!write_with_names(output, at, ENTRY_SIZE, after_entry(system, at), err))
            return false;
        row.traits |= traits_of_entry(at);
        job->count++;
        job->date = MAX(job->date, (int64_t)load32(at + ENTRY_TIME_AT));
    }
    row.traits |= traits_of_population(load48(system->facts + FACTS_POPULATION_AT), row.traits);
    if (!vector_push(&output->rows, row))
        return error_memory(err);
    return true;
}

static bool write_data(struct output *output, struct error *err)
{
    struct key_sorter *keys = &output->keys;
    key_sorter_reset(keys);
    for (size_t i = 0; i < output->systems.count; i++) {
        uint32_t offset = output->systems.items[i];
        struct position position = system_at(output, offset).head.position;
        struct curve_point point;
        curve_from_positions(&position, &point, 1);
        if (!key_sorter_add(keys, (struct key){.high = point.key, .low = offset}, err))
            return false;
    }
    if (!key_sorter_finish(keys, err))
        return false;

    const struct station_checkpoint *state = &output->spill->state;
    for (enum word_list list = 0; list < WORD_LIST_COUNT; list++)
        writer_put(&output->writer, state->words[list],
                   (size_t)state->word_counts[list] * WORD_SIZE);
    output->data_start = writer_offset(&output->writer);
    while (keys->left > 0) {
        struct key key;
        if (!key_sorter_take(keys, &key, err))
            return false;
        struct held_system system = system_at(output, (size_t)key.low);
        if (!write_system(output, &system, err))
            return false;
    }

    uint8_t head[STATIONS_HEAD_SIZE] = {0};
    store32(head + HEAD_ROWS_AT, (uint32_t)output->rows.count);
    store32(head + HEAD_NAMES_AT, output->name_count);
    store32(head + HEAD_DATA_SIZE_AT, (uint32_t)data_offset(output));
    memcpy(head + HEAD_WORD_COUNTS_AT, state->word_counts, WORD_LIST_COUNT);
    return file_put(&output->job->output, head, sizeof head, LAYER_HEADER_SIZE, err);
}

/* Folds one item of a level into its parent's summary. */
static void add_to_parent(struct summary *parents, size_t index, struct summary item)
{
    struct summary *parent = &parents[index / STATION_FANOUT];
    if (index % STATION_FANOUT == 0)
        *parent = item;
    box_include(&parent->box, &item.box);
    parent->traits |= item.traits;
}

static bool write_tree(struct output *output, struct error *err)
{
    size_t count = (size_t)divide_up(output->rows.count, STATION_FANOUT);
    struct summary *nodes = calloc(count, sizeof *nodes);
    if (!nodes)
        return error_memory(err);
    for (size_t i = 0; i < output->rows.count; i++) {
        const struct row *row = &output->rows.items[i];
        uint8_t stored[ROW_SIZE];
        store64(stored + ROW_ID_AT, row->id64);
        store_position(stored + ROW_POSITION_AT, row->position);
        store32(stored + ROW_DATA_AT, row->data_at);
        store32(stored + ROW_TRAITS_AT, row->traits);
        writer_put(&output->writer, stored, sizeof stored);
        struct box box = {.low = row->position, .high = row->position};
        add_to_parent(nodes, i, (struct summary){.box = box, .traits = row->traits});
    }
    /* Each level's parents take the place of nodes that have been written. */
    for (;; count = (size_t)divide_up(count, STATION_FANOUT)) {
        for (size_t i = 0; i < count; i++) {
            uint8_t stored[STATION_NODE_SIZE];
            store_position(stored + NODE_LOW_AT, nodes[i].box.low);
            store_position(stored + NODE_HIGH_AT, nodes[i].box.high);
            store32(stored + NODE_TRAITS_AT, nodes[i].traits);
            writer_put(&output->writer, stored, sizeof stored);
            add_to_parent(nodes, i, nodes[i]);
        }
        if (count == 1)
            break;
    }
    free(nodes);
    return true;
}

static bool write_slots(struct output *output, struct error *err)
{
    size_t count = (size_t)station_slot_count((uint32_t)output->rows.count);
    uint32_t *slots = calloc(count, sizeof *slots);
    if (!slots)
        return error_memory(err);
    for (size_t row = 0; row < output->rows.count; row++) {
        size_t slot = (size_t)(mix64(output->rows.items[row].id64) % count);
        while (slots[slot] != 0)
            slot = (slot + 1) % count;
        store32(&slots[slot], (uint32_t)row + 1);
    }
    writer_put(&output->writer, slots, count * sizeof *slots);
    free(slots);
    return true;
}

static bool write_names(struct output *output, struct error *err)
{
    struct blob_sorter *names = &output->names;
    if (!blob_sorter_finish(names, err))
        return false;
    while (names->current.bytes) {
        const uint8_t *offset = names->current.bytes + names->current.size - sizeof(uint32_t);
        writer_put32(&output->writer, __builtin_bswap32(load32(offset)));
        if (!blob_sorter_next(names, err))
            return false;
    }
    return writer_flush(&output->writer, err);
}

static bool load_spill(struct output *output, struct error *err)
{
    uint64_t size = output->spill->state.size;
    if (size > UINT32_MAX)
        return error_as(err, ERROR_BAD_INPUT, "%s has more stations than a layer can hold",
                        output->job->source.label.text);
    uint64_t needed = size + size / 4 + MEMORY_BESIDE_SPILL;
    uint64_t limit = MIN(output->job->options->memory, platform_free_memory());
    if (needed > MAX(limit, MEMORY_LEAST_MIB * MIB))
        return error_set(err,
                         "not enough memory: sorting these stations needs %s MiB; free some or "
                         "raise --memory, and starting it again continues from here",
                         number_grouped(divide_up(needed, MIB)).text);
    if (!station_spill_load(output->spill, err))
        return false;
    output->spilled = output->spill->buffer.items;
    return true;
}

static bool run_steps(struct output *output, struct error *err)
{
    static bool (*const steps[])(struct output * output, struct error * err) = {
        load_spill,  choose_systems, drop_earlier_sightings, write_data, write_tree,
        write_slots, write_names,
    };
    const struct monitor *monitor = output->job->monitor;
    const size_t count = COUNT_OF(steps);
    for (size_t i = 0; i < count; i++) {
        monitor_finalize_progress(monitor, "sorting stations", (double)i / (double)count,
                                  output->spill->state.cursor.records);
        if (!monitor_check_stop(monitor, err) || !steps[i](output, err))
            return false;
    }
    return true;
}

bool stations_output(struct layer_job *job, struct station_spill *spill, struct error *err)
{
    struct output output = {
        .job = job,
        .spill = spill,
        .writer = writer_at(&job->output, LAYER_HEADER_SIZE + STATIONS_HEAD_SIZE),
    };
    job->count = 0;
    job->date = 0;
    key_sorter_start(&output.keys, spill->folder.text, SORT_MEMORY);
    blob_sorter_start(&output.names, spill->folder.text, SORT_MEMORY);
    bool ok = run_steps(&output, err);
    key_sorter_free(&output.keys);
    blob_sorter_free(&output.names);
    vector_free(&output.systems);
    vector_free(&output.rows);
    writer_free(&output.writer);
    return ok;
}
