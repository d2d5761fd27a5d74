#include "data-build/job/dictionary.h"

#include "src/base/portable.h"
#include "src/base/text.h"

#include <stdlib.h>
#include <xxhash.h>

/* An id64 has this many bits for a boxel's y at mass code a, and one fewer at each further code. */
#define ID64_Y_BITS 13

struct dictionary *dictionary_create(void)
{
    return calloc(1, sizeof(struct dictionary));
}

bool dictionary_derive_rule(const struct system *system, struct rule *rule, uint32_t *number)
{
    struct boxel in_sector;
    size_t name_size = boxel_parse_name(system->name, system->name_size, &in_sector, number);
    if (name_size == 0 || name_size > SYSTEM_NAME_MAX - BOXEL_CODE_MAX)
        return false;
    if (*number >= DICTIONARY_NUMBER_LIMIT)
        return false;

    unsigned mass = in_sector.mass;
    struct boxel boxel = boxel_at(system->position, mass);
    bool fits_an_id64 = boxel.axis[1] < 1U << (ID64_Y_BITS - mass);
    if (!fits_an_id64 || boxel_id64(boxel, *number) != system->id64)
        return false;

    /* A region is no wider than a sector, but it can reach into one more boxel, because it need not
     * start at a boxel's edge. */
    uint32_t farthest = (uint32_t)BOXELS_PER_SECTOR >> mass;
    *rule = (struct rule){.name_size = (uint8_t)name_size, .mass = (uint8_t)mass};
    for (int i = 0; i < 3; i++) {
        if (in_sector.axis[i] > boxel.axis[i] || in_sector.axis[i] > farthest)
            return false;
        rule->origin[i] = (uint16_t)(boxel.axis[i] - in_sector.axis[i]);
    }
    return true;
}

/* All that tells two rules apart, except the text of their names, as one number. */
static uint64_t pack_rule(const struct rule *rule)
{
    return rule->origin[0] | (uint64_t)rule->origin[1] << 16 | (uint64_t)rule->origin[2] << 32 |
           (uint64_t)rule->mass << 48 | (uint64_t)rule->name_size << 56;
}

/* Returns what the rule's slot holds. If that is 0, `slot` is where the rule would go. */
static inline uint32_t look_up(const struct dictionary *dictionary, const struct rule *rule,
                               const char *sector_name, size_t *slot)
{
    uint64_t packed = pack_rule(rule);
    for (uint64_t probe = XXH3_64bits_withSeed(sector_name, rule->name_size, packed);; probe++) {
        *slot = probe % COUNT_OF(dictionary->slots);
        uint32_t entry = atomic_load_explicit(&dictionary->slots[*slot], memory_order_acquire);
        if (entry == 0)
            return 0;
        const struct rule *known = &dictionary->rules[entry - 1];
        const char *known_name = dictionary->sector_names + known->name_offset;
        if (pack_rule(known) == packed && memcmp(known_name, sector_name, rule->name_size) == 0)
            return entry;
    }
}

bool dictionary_look_up_rule(const struct dictionary *dictionary, const struct system *system,
                             uint32_t *id, unsigned *mass, uint32_t *number)
{
    struct rule rule;
    if (!dictionary_derive_rule(system, &rule, number))
        return false;
    size_t slot;
    uint32_t entry = look_up(dictionary, &rule, system->name, &slot);
    if (entry == 0)
        return false;
    *id = entry - 1;
    *mass = rule.mass;
    return true;
}

bool dictionary_add_rule(struct dictionary *dictionary, const struct rule *rule,
                         const char *sector_name, uint32_t *id)
{
    size_t slot;
    uint32_t entry = look_up(dictionary, rule, sector_name, &slot);
    if (entry != 0) {
        *id = entry - 1;
        return true;
    }
    uint32_t name_offset = dictionary->sector_names_size;
    uint32_t name_end = name_offset + rule->name_size + 1;
    if (dictionary->rule_count == DICTIONARY_RULES_MAX ||
        name_end > sizeof dictionary->sector_names)
        return false;

    memcpy(dictionary->sector_names + name_offset, sector_name, rule->name_size);
    dictionary->sector_names[name_end - 1] = ' ';
    dictionary->sector_names_size = name_end;
    *id = dictionary->rule_count++;
    dictionary->rules[*id] = *rule;
    dictionary->rules[*id].name_offset = name_offset;
    /* This comes last, so that a thread that sees the slot also sees the whole rule. */
    atomic_store_explicit(&dictionary->slots[slot], *id + 1, memory_order_release);
    if (!portable_only())
        sector_table_add(&dictionary->sectors, rule, sector_name, *id);
    return true;
}

bool dictionary_add_class(struct dictionary *dictionary, const char *name, uint32_t *code)
{
    uint32_t id = 0;
    while (id < dictionary->class_count && strcmp(dictionary->classes[id], name) != 0)
        id++;
    if (id == DICTIONARY_CLASSES_MAX)
        return false;
    if (id == dictionary->class_count) {
        text_copy(dictionary->classes[id], CLASS_SLOT_SIZE, name);
        dictionary->class_count++;
    }
    *code = STAR_NEW + id;
    return true;
}

/* A saved dictionary is the number of classes, their names, and then each rule with its name. */
void dictionary_save(const struct dictionary *dictionary, struct string *out)
{
    string_add_bytes(out, &dictionary->class_count, sizeof dictionary->class_count);
    string_add_bytes(out, dictionary->classes, (size_t)dictionary->class_count * CLASS_SLOT_SIZE);
    for (uint32_t id = 0; id < dictionary->rule_count; id++) {
        const struct rule *rule = &dictionary->rules[id];
        uint8_t stored[RULE_SIZE];
        rule_store(stored, rule);
        string_add_bytes(out, stored, sizeof stored);
        string_add_bytes(out, dictionary->sector_names + rule->name_offset, rule->name_size);
    }
}

/* Adding the rules in their saved order gives each the id that it had. */
static bool load_rules(struct dictionary *dictionary, const char *saved, size_t size)
{
    size_t offset = 0;
    while (size - offset >= RULE_SIZE) {
        struct rule rule = rule_load((const uint8_t *)saved + offset);
        offset += RULE_SIZE;
        if (size - offset < rule.name_size)
            return false;
        uint32_t id;
        if (!dictionary_add_rule(dictionary, &rule, saved + offset, &id))
            return false;
        offset += rule.name_size;
    }
    return offset == size;
}

bool dictionary_load(struct dictionary *dictionary, const char *saved, size_t size)
{
    uint32_t class_count;
    if (size < sizeof class_count)
        return false;
    memcpy(&class_count, saved, sizeof class_count);
    size_t classes_size = (size_t)class_count * CLASS_SLOT_SIZE;
    size_t rules_offset = sizeof class_count + classes_size;
    if (class_count > DICTIONARY_CLASSES_MAX || rules_offset > size)
        return false;
    memcpy(dictionary->classes, saved + sizeof class_count, classes_size);
    dictionary->class_count = class_count;
    return load_rules(dictionary, saved + rules_offset, size - rules_offset);
}
