#include "data-build/finalize/catalogue.h"

#include "src/base/text.h"

#include <stdlib.h>

struct named_rule {
    const char *name;
    const struct rule *rule; /* in the dictionary */
};

/* Names are compared with the space after them, as they are within the names of systems. */
static int compare_names(const struct named_rule *a, const struct named_rule *b)
{
    int order =
        text_compare_folded(a->name, a->rule->name_size + 1U, b->name, b->rule->name_size + 1U);
    if (order != 0)
        return order;
    return memcmp(a->name, b->name, a->rule->name_size);
}

/* Two rules that differ only in origin give the same names to different systems. Ordering them by
 * x, y and z puts those systems in id64 order, as the name order requires. */
static int compare_rules(const void *left, const void *right)
{
    const struct named_rule *a = left;
    const struct named_rule *b = right;
    int order = compare_names(a, b);
    if (order != 0)
        return order;
    if (a->rule->mass != b->rule->mass)
        return COMPARE(a->rule->mass, b->rule->mass);
    for (int i = 0; i < 3; i++)
        if (a->rule->origin[i] != b->rule->origin[i])
            return COMPARE(a->rule->origin[i], b->rule->origin[i]);
    return 0;
}

static void list_rules_and_sectors(struct catalogue *catalogue, const struct named_rule *sorted)
{
    uint32_t name_offset = 0; /* of the latest sector, among the names in names.bin */
    uint32_t names_size = 0;
    for (uint32_t number = 0; number < catalogue->rule_count; number++) {
        const struct named_rule *named = &sorted[number];
        if (number == 0 || compare_names(&sorted[number - 1], named) != 0) {
            catalogue->sectors[catalogue->sector_count++] =
                (struct catalogue_sector){.name = named->name, .name_size = named->rule->name_size};
            name_offset = names_size;
            names_size += named->rule->name_size;
        }
        struct rule *rule = &catalogue->rules[number];
        *rule = *named->rule;
        rule->name_offset = name_offset;
        memset(rule->low, UINT8_MAX, sizeof rule->low);
        catalogue->sector_of_rule[number] = catalogue->sector_count - 1;
        catalogue->rule_from_id[named->rule - catalogue->dictionary->rules] = number;
    }
}

/* In name order, the sectors that are nested in one follow it directly. */
static void mark_nested_sectors(struct catalogue *catalogue)
{
    const struct catalogue_sector *outer = &catalogue->sectors[0];
    for (uint32_t i = 1; i < catalogue->sector_count; i++) {
        struct catalogue_sector *sector = &catalogue->sectors[i];
        sector->nested = text_starts_folded(sector->name, sector->name_size + 1U, outer->name,
                                            outer->name_size + 1U);
        if (!sector->nested)
            outer = sector;
    }
}

static bool order_rules(struct catalogue *catalogue, struct error *err)
{
    const struct dictionary *dictionary = catalogue->dictionary;
    struct named_rule *sorted = calloc(dictionary->rule_count + 1, sizeof *sorted);
    if (!sorted)
        return error_memory(err);
    for (uint32_t id = 0; id < dictionary->rule_count; id++) {
        const struct rule *rule = &dictionary->rules[id];
        sorted[id] =
            (struct named_rule){.name = dictionary->sector_names + rule->name_offset, .rule = rule};
    }
    qsort(sorted, dictionary->rule_count, sizeof *sorted, compare_rules);
    list_rules_and_sectors(catalogue, sorted);
    mark_nested_sectors(catalogue);
    free(sorted);
    return true;
}

static void order_classes(struct catalogue *catalogue)
{
    const struct dictionary *dictionary = catalogue->dictionary;
    for (unsigned code = 0; code < STAR_NEW; code++)
        catalogue->class_from_code[code] = (uint16_t)code;
    /* There are few new classes, so each just counts the names that come before its own. */
    for (uint32_t id = 0; id < dictionary->class_count; id++) {
        unsigned before = 0;
        for (uint32_t other = 0; other < dictionary->class_count; other++)
            if (strcmp(dictionary->classes[other], dictionary->classes[id]) < 0)
                before++;
        catalogue->class_from_code[STAR_NEW + id] = (uint16_t)(STAR_NEW + before);
    }
}

size_t catalogue_memory(const struct dictionary *dictionary)
{
    size_t per_rule =
        3 * sizeof(struct rule) + sizeof(struct catalogue_sector) + 4 * sizeof(uint32_t);
    return sizeof dictionary->slots + sizeof dictionary->sectors +
           dictionary->rule_count * per_rule + (size_t)2 * dictionary->sector_names_size;
}

bool catalogue_make(struct catalogue *catalogue, const struct dictionary *dictionary,
                    struct error *err)
{
    /* One more than is needed, because calloc may return NULL for none. */
    size_t room = dictionary->rule_count + 1;
    *catalogue = (struct catalogue){
        .dictionary = dictionary,
        .rule_count = dictionary->rule_count,
        .rules = calloc(room, sizeof *catalogue->rules),
        .sectors = calloc(room, sizeof *catalogue->sectors),
        .rule_from_id = calloc(room, sizeof *catalogue->rule_from_id),
        .sector_of_rule = calloc(room, sizeof *catalogue->sector_of_rule),
    };
    if (!catalogue->rules || !catalogue->sectors || !catalogue->rule_from_id ||
        !catalogue->sector_of_rule)
        return error_memory(err);
    order_classes(catalogue);
    return order_rules(catalogue, err);
}

void catalogue_free(struct catalogue *catalogue)
{
    free(catalogue->rules);
    free(catalogue->sectors);
    free(catalogue->rule_from_id);
    free(catalogue->sector_of_rule);
}

void catalogue_widen_rule(struct catalogue *catalogue, uint32_t number, const struct box *box)
{
    struct rule *rule = &catalogue->rules[number];
    struct boxel low = boxel_at(box->low, rule->mass);
    struct boxel high = boxel_at(box->high, rule->mass);
    /* As dictionary_derive_rule allows, and no more than a name can spell. */
    int farthest = MIN(BOXELS_PER_SECTOR >> rule->mass, BOXELS_PER_SECTOR - 1);
    for (int i = 0; i < 3; i++) {
        int from = MAX((int)low.axis[i] - rule->origin[i], 0);
        int to = MIN((int)high.axis[i] - rule->origin[i], farthest);
        rule->low[i] = (uint8_t)MIN(rule->low[i], from);
        rule->high[i] = (uint8_t)MAX(rule->high[i], to);
    }
}
