#include "data-build/finalize/curve_order.h"

#include "data-build/finalize/literal_entry.h"
#include "data-build/finalize/runs.h"

/* The parts of the blob as which a literal is sorted. The first three decide its order. */
enum {
    OFFSET_KEY_HIGH = 0,  /* the high word of its key, big-endian */
    OFFSET_POINT_END = 8, /* the bits of its point that are in the low word */
    OFFSET_ID_ORDER = 9,  /* id64_order, big-endian */
    OFFSET_KEY_LOW = 17,
    OFFSET_NAME = 25,
};

static uint8_t end_of_point(struct key key)
{
    return (uint8_t)(key.low >> SPILL_CELL_SHIFT_IN_LOW);
}

/* The inverse of id64_order, which moves the three bits of the mass code to the top. */
static uint64_t id64_from_order(uint64_t id_order)
{
    return id_order << FACTS_MASS_BITS | id_order >> (64 - FACTS_MASS_BITS);
}

struct gathering {
    const struct job *job;
    struct curve_order *order;
    /* The repeats, read in step with the literals. */
    struct reader repeats;
    uint8_t repeat_bits;
};

/* It must be asked about each literal in turn. */
static bool look_up_repeat(struct gathering *gathering, uint32_t number, bool *is_repeat,
                           struct error *err)
{
    *is_repeat = false;
    if (gathering->job->state.repeats == 0)
        return true;
    if (number % 8 == 0 && !reader_copy(&gathering->repeats, &gathering->repeat_bits, 1, err))
        return false;
    *is_repeat = gathering->repeat_bits >> number % 8 & 1;
    return true;
}

static bool gather_literal(void *context, const struct spilled_literal *literal, uint32_t number,
                           const char *name, struct error *err)
{
    struct gathering *gathering = context;
    struct curve_order *order = gathering->order;
    bool is_repeat;
    if (!look_up_repeat(gathering, number, &is_repeat, err))
        return false;
    if (is_repeat)
        return true;
    order->system_count++;
    if (order->system_count % JOB_REPORT_EVERY == 0 && !job_report(gathering->job, 0, 0, err))
        return false;

    struct key key = literal->key;
    uint8_t blob[OFFSET_NAME + SYSTEM_NAME_MAX];
    store64_big(blob + OFFSET_KEY_HIGH, key.high);
    blob[OFFSET_POINT_END] = end_of_point(key);
    store64_big(blob + OFFSET_ID_ORDER, id64_order(literal->id64));
    store64(blob + OFFSET_KEY_LOW, key.low);
    memcpy(blob + OFFSET_NAME, name, literal->name_size);
    return blob_sorter_add(&order->literals, blob, OFFSET_NAME + literal->name_size, err);
}

static void note_literal_key(struct curve_order *order)
{
    const uint8_t *blob = order->literals.current.bytes;
    if (!blob) {
        order->literal_key = KEY_LAST;
        return;
    }
    order->literal_key.high = load64_big(blob + OFFSET_KEY_HIGH);
    order->literal_key.low = load64(blob + OFFSET_KEY_LOW);
}

static bool sort_literals(struct curve_order *order, const struct job *job, struct error *err)
{
    const struct checkpoint *state = &job->state;
    struct file repeats = {0};
    if (state->repeats > 0 && !job_open(job, &repeats, JOB_REPEATS_FILE, OPEN_KEEP, err))
        return false;
    uint64_t first_byte = repeats_first_literal(job) / 8;
    struct gathering gathering = {
        .job = job,
        .order = order,
        .repeats =
            reader_of(&repeats, first_byte, first_byte + divide_up(state->spill.literals, 8)),
    };
    bool gathered =
        spill_each_literal(job->work_folder.text, &state->spill, gather_literal, &gathering, err);
    reader_free(&gathering.repeats);
    file_close(&repeats);
    if (!gathered)
        return false;
    if (!blob_sorter_finish(&order->literals, err))
        return false;
    note_literal_key(order);
    return true;
}

bool curve_order_start(struct curve_order *order, const struct job *job, struct error *err)
{
    struct runs runs = runs_of(job);
    order->unmerged = runs.keys;
    order->system_count = (uint32_t)runs.keys;
    blob_sorter_start(&order->literals, job->work_folder.text, job->memory / 3);
    if (!sort_literals(order, job, err))
        return false;

    if (!job_open(job, &order->runs, runs.file, OPEN_KEEP, err))
        return false;
    for (uint64_t first = 0; first < job->state.spill.keys; first += RUN_KEYS)
        key_merge_add(&order->merge, &order->runs, run_start(job, first), run_length(job, first));
    return key_merge_start(&order->merge, MIN(job->memory / 4, 32 * MIB), err);
}

/* Stops before the KEY_LAST with which the runs end. After that, merged_count is 0. */
static bool read_ahead(struct curve_order *order, struct error *err)
{
    order->merged_taken = 0;
    order->merged_count = (size_t)MIN(order->unmerged, CURVE_ORDER_READ_AHEAD);
    order->unmerged -= order->merged_count;
    return key_merge_read(&order->merge, order->merged, order->merged_count, err);
}

/* Whether the next literal comes before a key from the runs. */
static bool literal_comes_first(const struct curve_order *order, struct key key)
{
    struct key literal = order->literal_key;
    if (literal.high > key.high || !order->literals.current.bytes)
        return false;
    if (literal.high < key.high || end_of_point(literal) != end_of_point(key))
        return key_before(literal, key);

    /* They are at the same position, so their id64s decide. */
    struct position position;
    spill_positions(&key, &position, 1);
    uint64_t literal_order = load64_big(order->literals.current.bytes + OFFSET_ID_ORDER);
    return literal_order < id64_order(facts_id64(facts_of(key), position));
}

static bool take_literal(struct curve_order *order, struct byte_list *literals, struct error *err)
{
    struct blob blob = order->literals.current;
    struct literal_entry entry = {
        .id64 = id64_from_order(load64_big(blob.bytes + OFFSET_ID_ORDER)),
        .rank = order->rank,
        .name_size = (uint8_t)(blob.size - OFFSET_NAME),
    };
    uint8_t head[LITERAL_HEAD_SIZE];
    literal_entry_store(head, entry);
    byte_list_add(literals, head, sizeof head);
    byte_list_add(literals, blob.bytes + OFFSET_NAME, entry.name_size);
    if (literals->failed)
        return error_memory(err);
    if (!blob_sorter_next(&order->literals, err))
        return false;
    note_literal_key(order);
    return true;
}

/* Takes the keys that have been read ahead, as far as they are sure to come before any literal. */
static size_t take_plain_keys(struct curve_order *order, struct key *keys, size_t most)
{
    const struct key *ready = order->merged + order->merged_taken;
    size_t count = MIN(most, order->merged_count - order->merged_taken);
    if (count > 0 && ready[count - 1].high >= order->literal_key.high) {
        count = 0;
        while (ready[count].high < order->literal_key.high)
            count++;
    }
    memcpy(keys, ready, count * sizeof *keys);
    order->merged_taken += count;
    return count;
}

static bool take_one(struct curve_order *order, struct key *key, struct byte_list *literals,
                     struct error *err)
{
    bool runs_are_used_up = order->merged_count == 0;
    if (runs_are_used_up || literal_comes_first(order, order->merged[order->merged_taken])) {
        *key = order->literal_key;
        return take_literal(order, literals, err);
    }
    *key = order->merged[order->merged_taken++];
    return true;
}

bool curve_order_read(struct curve_order *order, struct key *keys, size_t count,
                      struct byte_list *literals, struct error *err)
{
    size_t given = 0;
    while (given < count) {
        if (order->merged_taken == order->merged_count && !read_ahead(order, err))
            return false;
        size_t taken = take_plain_keys(order, keys + given, count - given);
        if (taken == 0) {
            if (!take_one(order, &keys[given], literals, err))
                return false;
            taken = 1;
        }
        given += taken;
        order->rank += (uint32_t)taken;
    }
    return true;
}

void curve_order_free(struct curve_order *order)
{
    key_merge_free(&order->merge);
    blob_sorter_free(&order->literals);
    file_close(&order->runs);
}
