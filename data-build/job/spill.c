#include "data-build/job/spill.h"

#include "data-build/work/reader.h"
#include "src/base/number.h"

#include <xxhash.h>

static bool open_file(const struct spill *spill, struct file *file, const char *name,
                      struct error *err)
{
    const struct spill_request *request = &spill->request;
    enum open_mode mode = request->resumable ? OPEN_KEEP : OPEN_EMPTY;
    if (!file_open(file, path_join(request->folder, name).text, mode, err))
        return false;
    file->scratch = !request->resumable;
    return true;
}

static bool resume(struct spill *spill, struct error *err)
{
    const struct spill_totals *totals = spill->request.totals;
    if (file_size(&spill->literals_file) < totals->literal_bytes)
        return file_too_short(&spill->literals_file, err);
    if (!file_resize(&spill->literals_file, totals->literal_bytes, err))
        return false;
    if (!open_file(spill, &spill->keys.tail, SPILL_TAIL_FILE, err))
        return false;
    return run_writer_resume(&spill->keys, totals->keys, totals->tail_slot, err);
}

bool spill_open(struct spill *spill, struct spill_request request, struct error *err)
{
    *spill = (struct spill){
        .request = request,
        .keys = run_writer_new(request.has_helpers, request.totals->out_of_order),
        .literals = writer_at(&spill->literals_file, request.totals->literal_bytes),
    };
    if (!open_file(spill, &spill->keys.runs, SPILL_FILE, err))
        return false;
    if (!open_file(spill, &spill->literals_file, SPILL_LITERALS_FILE, err))
        return false;
    return !request.resumable || resume(spill, err);
}

static uint64_t literal_checksum(const struct spilled_literal *literal, const char *name)
{
    return XXH3_64bits_withSeed(name, literal->name_size, XXH3_64bits(literal, sizeof *literal));
}

static bool write_keys(struct spill *spill, const struct key *keys, size_t count, struct error *err)
{
    uint64_t sum = 0;
    for (size_t i = 0; i < count; i++)
        sum += key_checksum(keys[i]);
    spill->request.totals->key_sum += sum;
    spill->request.totals->keys += count;
    return run_writer_add(&spill->keys, keys, count, err);
}

static void write_literal(struct spill *spill, const struct system *system, struct key key)
{
    struct spill_totals *totals = spill->request.totals;
    struct spilled_literal literal = {
        .key = key,
        .id64 = system->id64,
        .keys_before = (uint32_t)totals->keys,
        .name_size = system->name_size,
    };
    writer_put(&spill->literals, &literal, sizeof literal);
    writer_put(&spill->literals, system->name, system->name_size);
    totals->literal_sum += literal_checksum(&literal, system->name);
    totals->literal_bytes = writer_offset(&spill->literals);
    totals->literals++;
}

/* For a system whose class or rule the dictionary lacked when its batch was made. Adds them, and
 * writes the system as a key, or as a literal if no rule gives its name. */
static bool write_deferred(struct spill *spill, const struct system *system, struct key placeholder,
                           uint64_t *refused, struct error *err)
{
    struct dictionary *dictionary = spill->request.dictionary;
    struct facts facts = facts_of(placeholder);
    struct curve_point point = spill_point(placeholder);
    if (system->star_class == STAR_NEW &&
        !dictionary_add_class(dictionary, system->new_class, &facts.class_code)) {
        *refused += 1;
        return true;
    }

    struct rule rule;
    uint32_t number, id;
    bool has_rule = dictionary_derive_rule(system, &rule, &number);
    if (has_rule)
        has_rule = dictionary_add_rule(dictionary, &rule, system->name, &id);
    if (!has_rule) {
        write_literal(spill, system, spill_key(point, facts_pack(facts)));
        return true;
    }
    facts.rule = id;
    facts.mass = rule.mass;
    facts.number = number;
    struct key key = spill_key(point, facts_pack(facts));
    return write_keys(spill, &key, 1, err);
}

static bool write_batch(struct spill *spill, const struct spill_batch *batch, uint64_t *refused,
                        struct error *err)
{
    const struct key *keys = batch->keys.items;
    size_t written = 0;
    size_t offset = 0;
    size_t index;
    struct system system;
    while (spill_batch_next_deferred(batch, &offset, &system, &index)) {
        if (!write_keys(spill, keys + written, index - written, err))
            return false;
        if (!write_deferred(spill, &system, keys[index], refused, err))
            return false;
        written = index + 1;
    }
    return write_keys(spill, keys + written, batch->keys.count - written, err);
}

static void note_order(struct spill *spill, const struct spill_batch *batch)
{
    struct spill_totals *totals = spill->request.totals;
    bool follows_on = spill_systems(totals) == 0 || batch->first_id64 > totals->last_id64;
    if ((batch->out_of_order || !follows_on) && !spill->request.ids_are_unique) {
        totals->out_of_order = true;
        spill->keys.skips_sorting = true;
    }
    totals->last_id64 = batch->last_id64;
}

bool spill_write(struct spill *spill, struct spill_batch *batch, uint64_t *refused,
                 struct error *err)
{
    if (batch->keys.failed || batch->deferred.failed)
        return error_memory(err);
    if (batch->keys.count == 0)
        return true;
    if (spill_systems(spill->request.totals) + batch->keys.count > FORMAT_SYSTEMS_MAX)
        return error_as(err, ERROR_BAD_INPUT, "there are more systems than the limit of %s",
                        number_grouped(FORMAT_SYSTEMS_MAX).text);

    spill_batch_finish(batch);
    note_order(spill, batch);
    if (!write_batch(spill, batch, refused, err))
        return false;
    spill_batch_clear(batch);
    return writer_check(&spill->literals, err);
}

bool spill_save(struct spill *spill, struct error *err)
{
    if (!run_writer_save(&spill->keys, err))
        return false;
    spill->request.totals->tail_slot = spill->keys.tail_slot;
    return writer_flush(&spill->literals, err);
}

bool spill_finish(struct spill *spill, struct error *err)
{
    if (!run_writer_finish(&spill->keys, err))
        return false;
    return writer_flush(&spill->literals, err);
}

bool spill_sync(const struct spill *spill, struct error *err)
{
    if (!file_sync(&spill->keys.runs, err))
        return false;
    if (!file_sync(&spill->keys.tail, err))
        return false;
    return file_sync(&spill->literals_file, err);
}

void spill_close(struct spill *spill)
{
    run_writer_close(&spill->keys);
    writer_free(&spill->literals);
    file_close(&spill->literals_file);
}

static bool visit_literals(struct reader *reader, const struct spill_totals *totals,
                           spilled_literal_visitor *visit, void *context, struct error *err)
{
    uint64_t sum = 0;
    for (uint32_t number = 0; !reader_done(reader); number++) {
        struct spilled_literal literal;
        if (!reader_copy(reader, &literal, sizeof literal, err))
            return false;
        /* The sum shows damage only at the end, and the visitor relies on these two at once. */
        if (literal.name_size > SYSTEM_NAME_MAX || number >= totals->literals)
            return file_damaged(reader->file, err);
        const char *name = (const char *)reader_take(reader, literal.name_size, err);
        if (!name)
            return false;
        sum += literal_checksum(&literal, name);
        if (!visit(context, &literal, number, name, err))
            return false;
    }
    if (sum != totals->literal_sum)
        return file_damaged(reader->file, err);
    return true;
}

bool spill_each_literal(const char *folder, const struct spill_totals *totals,
                        spilled_literal_visitor *visit, void *context, struct error *err)
{
    struct file file;
    if (!file_open(&file, path_join(folder, SPILL_LITERALS_FILE).text, OPEN_KEEP, err))
        return false;
    struct reader reader = reader_of(&file, 0, totals->literal_bytes);
    bool ok = visit_literals(&reader, totals, visit, context, err);
    reader_free(&reader);
    file_close(&file);
    return ok;
}
