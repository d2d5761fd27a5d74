/* Of the records that share an id64, the last is kept. The id64s are sorted here with the order in
 * which they came, which brings repeats together. The spill's first runs may be sorted already, but
 * their ids were ascending, so it is enough to know that they came before all the others. */
#include "data-build/finalize/steps.h"

#include "data-build/finalize/runs.h"
#include "data-build/work/key_sorter.h"

#define WORD_BITS 32
#define KEYS_AT_ONCE BLOCK_ROWS
#define NOT_A_LITERAL UINT32_MAX

_Static_assert(JOB_REPORT_EVERY % KEYS_AT_ONCE == 0, "or no progress would be reported");

struct search {
    struct job *job;
    struct key_sorter ids;     /* high: an id64; low: from order_of */
    struct key_sorter repeats; /* high: the bit of a record to drop */
};

/* A number that grows with the order in which the records came. */
static uint64_t order_of(uint64_t keys_before, uint32_t literal_number)
{
    return keys_before << 32 | literal_number;
}

static uint64_t bit_of(const struct job *job, uint64_t order)
{
    uint32_t literal_number = (uint32_t)order;
    if (literal_number == NOT_A_LITERAL)
        return order >> 32;
    return repeats_first_literal(job) + literal_number;
}

/* Reading the spill is the first half of this step's progress, and comparing is the second. */
static bool report(const struct search *search, uint64_t done, struct error *err)
{
    if (done % JOB_REPORT_EVERY != 0)
        return true;
    return job_report(search->job, done, 2 * spill_systems(&search->job->state.spill), err);
}

static bool add_ids(struct search *search, const struct key *keys, size_t count, uint64_t first,
                    struct error *err)
{
    struct position positions[KEYS_AT_ONCE];
    spill_positions(keys, positions, count);
    for (size_t i = 0; i < count; i++) {
        struct key id = {.high = facts_id64(facts_of(keys[i]), positions[i]),
                         .low = order_of(first + i, NOT_A_LITERAL)};
        if (!key_sorter_add(&search->ids, id, err))
            return false;
    }
    return true;
}

static bool add_ids_of_keys(struct search *search, struct reader *spill, struct error *err)
{
    uint64_t total = search->job->state.spill.keys;
    for (uint64_t first = 0; first < total; first += KEYS_AT_ONCE) {
        struct key keys[KEYS_AT_ONCE];
        size_t count = (size_t)MIN(KEYS_AT_ONCE, total - first);
        if (!reader_copy(spill, keys, count * sizeof *keys, err))
            return false;
        if (!report(search, first, err))
            return false;
        if (!add_ids(search, keys, count, first, err))
            return false;
    }
    return true;
}

static bool add_id_of_literal(void *context, const struct spilled_literal *literal, uint32_t number,
                              const char *name, struct error *err)
{
    struct search *search = context;
    (void)name;
    struct key id = {.high = literal->id64, .low = order_of(literal->keys_before, number)};
    return key_sorter_add(&search->ids, id, err);
}

static bool sort_ids(struct search *search, struct error *err)
{
    const struct job *job = search->job;
    struct file file;
    if (!job_open(job, &file, SPILL_FILE, OPEN_KEEP, err))
        return false;
    struct reader spill = reader_of(&file, 0, job->state.spill.keys * sizeof(struct key));
    bool added = add_ids_of_keys(search, &spill, err);
    reader_free(&spill);
    file_close(&file);
    if (!added)
        return false;
    if (!spill_each_literal(job->work_folder.text, &job->state.spill, add_id_of_literal, search,
                            err))
        return false;
    return key_sorter_finish(&search->ids, err);
}

static bool sort_repeats(struct search *search, struct error *err)
{
    struct key previous = {0};
    for (uint64_t compared = 0; search->ids.left > 0; compared++) {
        struct key id;
        if (!key_sorter_take(&search->ids, &id, err))
            return false;
        if (!report(search, spill_systems(&search->job->state.spill) + compared, err))
            return false;
        bool replaces_previous = compared > 0 && id.high == previous.high;
        struct key repeat = {.high = bit_of(search->job, previous.low)};
        if (replaces_previous && !key_sorter_add(&search->repeats, repeat, err))
            return false;
        previous = id;
    }
    return key_sorter_finish(&search->repeats, err);
}

/* Gives the bits for the records from `first` on. */
static bool take_word(struct key_sorter *repeats, uint64_t first, uint32_t *word, struct error *err)
{
    *word = 0;
    while (repeats->left > 0) {
        struct key next;
        if (!key_sorter_peek(repeats, &next, err))
            return false;
        if (next.high >= first + WORD_BITS)
            break;
        key_sorter_skip(repeats);
        *word |= 1U << next.high % WORD_BITS;
    }
    return true;
}

static bool write_bits(struct search *search, struct writer *writer, struct error *err)
{
    struct job *job = search->job;
    uint64_t bits = repeats_first_literal(job) + job->state.spill.literals;
    for (uint64_t first = 0; first < bits; first += WORD_BITS) {
        uint32_t word;
        if (!take_word(&search->repeats, first, &word, err))
            return false;
        writer_put32(writer, word);
    }
    if (!writer_flush(writer, err))
        return false;
    if (!job_sync(job, writer->file, err))
        return false;
    return file_hash(writer->file->path.text, 0, &job->state.repeats_hash, err);
}

static bool find_repeats(struct search *search, struct error *err)
{
    if (!sort_ids(search, err))
        return false;
    if (!sort_repeats(search, err))
        return false;
    key_sorter_free(&search->ids);
    search->job->state.repeats = search->repeats.left;
    if (search->repeats.left == 0)
        return true;

    struct file file;
    if (!job_open(search->job, &file, JOB_REPEATS_FILE, OPEN_EMPTY, err))
        return false;
    struct writer writer = writer_at(&file, 0);
    bool ok = write_bits(search, &writer, err);
    writer_free(&writer);
    file_close(&file);
    return ok;
}

bool step_repeats(struct job *job, struct error *err)
{
    struct search search = {.job = job};
    key_sorter_start(&search.ids, job->work_folder.text, job->memory / 3 * 2);
    key_sorter_start(&search.repeats, job->work_folder.text, job->memory / 3);
    bool ok = find_repeats(&search, err);
    key_sorter_free(&search.ids);
    key_sorter_free(&search.repeats);
    return ok;
}
