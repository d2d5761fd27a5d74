#include "data-build/job/spill_batch.h"

/* What a deferred system's placeholder lacks. Its name follows, and then its class if that is
 * new. */
struct deferred {
    uint64_t id64;
    struct position position;
    uint32_t index; /* of the placeholder */
    uint8_t name_size, class_size;
};

static void defer(struct spill_batch *batch, const struct system *system)
{
    struct deferred deferred = {
        .id64 = system->id64,
        .position = system->position,
        .index = (uint32_t)batch->keys.count,
        .name_size = system->name_size,
        .class_size = system->star_class == STAR_NEW ? (uint8_t)strlen(system->new_class) : 0,
    };
    byte_list_add(&batch->deferred, &deferred, sizeof deferred);
    byte_list_add(&batch->deferred, system->name, deferred.name_size);
    byte_list_add(&batch->deferred, system->new_class, deferred.class_size);
}

bool spill_batch_next_deferred(const struct spill_batch *batch, size_t *offset,
                               struct system *system, size_t *index)
{
    if (*offset == batch->deferred.count)
        return false;
    const uint8_t *bytes = batch->deferred.items + *offset;
    struct deferred deferred;
    memcpy(&deferred, bytes, sizeof deferred);
    *index = deferred.index;
    *system = (struct system){
        .id64 = deferred.id64,
        .position = deferred.position,
        .star_class = row_class(facts_of(batch->keys.items[*index]).class_code),
        .name_size = deferred.name_size,
    };
    memcpy(system->name, bytes + sizeof deferred, deferred.name_size);
    memcpy(system->new_class, bytes + sizeof deferred + deferred.name_size, deferred.class_size);
    *offset += sizeof deferred + deferred.name_size + deferred.class_size;
    return true;
}

/* Fills in the rule, mass code and number, if the dictionary already has all that they need. */
static bool find_rule(const struct dictionary *dictionary, const struct system *system,
                      struct facts *facts)
{
    uint32_t number, id;
    unsigned mass;
    if (system->star_class == STAR_NEW)
        return false;
    if (!dictionary_find_rule(dictionary, system, &id, &mass, &number))
        return false;
    facts->rule = id;
    facts->mass = mass;
    facts->number = number;
    return true;
}

void spill_batch_add(struct spill_batch *batch, const struct dictionary *dictionary,
                     const struct system *system)
{
    struct facts facts = {
        .rule = FACTS_LITERAL, .class_code = system->star_class, .permit = system->permit};
    if (!find_rule(dictionary, system, &facts))
        defer(batch, system);

    if (batch->keys.count == 0)
        batch->first_id64 = system->id64;
    else if (system->id64 <= batch->last_id64)
        batch->out_of_order = true;
    batch->last_id64 = system->id64;

    if (!vector_push(&batch->keys, (struct key){.low = facts_pack(facts)}))
        return;
    batch->pending[batch->pending_count++] = system->position;
    if (batch->pending_count == SPILL_BATCH_PENDING)
        spill_batch_finish(batch);
}

void spill_batch_finish(struct spill_batch *batch)
{
    struct curve_point points[SPILL_BATCH_PENDING];
    curve_from_positions(batch->pending, points, batch->pending_count);
    size_t first = batch->keys.count - batch->pending_count;
    for (unsigned i = 0; i < batch->pending_count; i++) {
        struct key *key = &batch->keys.items[first + i];
        *key = spill_key(points[i], key->low);
    }
    batch->pending_count = 0;
}

void spill_batch_clear(struct spill_batch *batch)
{
    batch->keys.count = 0;
    batch->deferred.count = 0;
    batch->pending_count = 0;
    batch->out_of_order = false;
}

void spill_batch_free(struct spill_batch *batch)
{
    vector_free(&batch->keys);
    vector_free(&batch->deferred);
}
