/* Spansh's dumps come in id64 order, which shows that nothing repeats. Any other is sorted by id64
 * here, and of the records that share one the last is kept. */
#include "data-build/finalize/steps.h"

#include "data-build/work/key_sorter.h"

static bool add_literal(void *context, const struct spilled_literal *literal, const char *name,
                        struct error *err)
{
    (void)name;
    return key_sorter_add(context, (struct key){literal->id64, literal->serial}, err);
}

static bool sort_ids(const struct job *job, struct key_sorter *ids, struct error *err)
{
    const struct spill_totals *totals = &job->state.spill;
    struct file file;
    struct reader reader = reader_of(&file, 0, totals->keys * sizeof(struct key), STREAM_BUFFER);
    bool ok = job_open(job, &file, SPILL_FILE, FILE_KEEP, err);
    for (uint64_t serial = 0; ok && serial < totals->keys; serial++) {
        struct key key;
        const uint8_t *bytes = reader_take(&reader, sizeof key, err);
        ok = bytes && (serial % RUN_KEYS || job_report(job, serial, 2 * totals->keys, err));
        if (!ok)
            break;
        memcpy(&key, bytes, sizeof key);
        struct facts facts = facts_of(key);
        if (facts.rule != FACTS_LITERAL)
            ok = key_sorter_add(
                ids,
                (struct key){boxel_id64(boxel_at(spill_position(key), facts.mass), facts.number),
                             serial},
                err);
    }
    reader_free(&reader);
    file_close(&file);
    return ok && spill_each_literal(job->work.text, totals, add_literal, ids, err) &&
           key_sorter_finish(ids, err);
}

static bool find_repeats(const struct job *job, struct key_sorter *ids, struct key_sorter *repeats,
                         struct error *err)
{
    uint64_t total = ids->left;
    for (struct key key, last = {0}; ids->left; last = key) {
        bool first = ids->left == total;
        if (!key_sorter_take(ids, &key, err) ||
            (ids->left % RUN_KEYS == 0 && !job_report(job, 2 * total - ids->left, 2 * total, err)))
            return false;
        if (!first && key.high == last.high &&
            !key_sorter_add(repeats, (struct key){last.low, 0}, err))
            return false;
    }
    return key_sorter_finish(repeats, err);
}

static bool write_bitmap(struct job *job, struct key_sorter *repeats, struct error *err)
{
    struct file file;
    struct writer writer = writer_at(&file, 0);
    bool ok = job_open(job, &file, JOB_REPEATS_FILE, FILE_EMPTY, err);
    for (uint64_t first = 0; ok && first < job->state.spill.keys; first += 32) {
        uint32_t word = 0;
        struct key next;
        while (repeats->left && (ok = key_sorter_peek(repeats, &next, err)) &&
               next.high < first + 32 && key_sorter_take(repeats, &next, err))
            word |= 1U << next.high % 32;
        writer_put32(&writer, word);
    }
    ok = ok && writer_flush(&writer, err) && job_sync(job, &file, err) &&
         file_hash(file.path.text, 0, &job->state.repeats_hash, err);
    writer_free(&writer);
    file_close(&file);
    return ok;
}

bool step_repeats(struct job *job, struct error *err)
{
    if (!job->state.spill.disordered)
        return true;
    struct key_sorter ids, repeats;
    key_sorter_start(&ids, job->work.text, job->memory / 3 * 2);
    key_sorter_start(&repeats, job->work.text, job->memory / 3);
    bool ok = sort_ids(job, &ids, err) && find_repeats(job, &ids, &repeats, err);
    key_sorter_free(&ids);
    job->state.repeats = repeats.left;
    ok = ok && (!repeats.left || write_bitmap(job, &repeats, err));
    key_sorter_free(&repeats);
    return ok;
}
