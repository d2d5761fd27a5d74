/* What a build learns while it reads: naming rules, and star classes that are new to starhop. Each
 * gets an id in the order in which it is first seen.
 *
 * One thread at a time may add, while any number look up. The limits are fixed, so that what it
 * holds depends on the input alone. A system whose rule finds no room is stored as a literal. */
#ifndef STARHOP_DICTIONARY_H
#define STARHOP_DICTIONARY_H

#include "data-build/job/sector_table.h"
#include "src/db/format/block.h"
#include "src/galaxy/system.h"

#include <stdatomic.h>

#define DICTIONARY_RULES_MAX (1U << 18)
#define DICTIONARY_CLASSES_MAX ((1U << ROW_CLASS_BITS) - STAR_NEW)
/* A system with this number in its boxel, or a higher one, is a literal. */
#define DICTIONARY_NUMBER_LIMIT 1000000

_Static_assert(DICTIONARY_NUMBER_LIMIT <= 1 << ROW_NUMBER_BITS, "a row must hold the number");

struct dictionary {
    struct sector_table sectors;
    uint32_t rule_count, sector_names_size, class_count;
    struct rule rules[DICTIONARY_RULES_MAX]; /* by id */
    /* Where the rules' name_offset points. A space follows each name, as it does in the name of a
     * system, so that sectors can be sorted as their systems sort. */
    char sector_names[8 * MIB];
    char classes[DICTIONARY_CLASSES_MAX][CLASS_SLOT_SIZE];
    /* A hash table of the rules, at most half full. A slot holds an id plus one, or 0. */
    atomic_uint slots[2 * DICTIONARY_RULES_MAX];
};

/* Free it with free(). Only the parts in use take memory. NULL without memory. */
struct dictionary *dictionary_create(void);

/* Works out the rule that would give back the system's exact name and id64, and the system's number
 * in its boxel. The rule's sector name is the start of the system's. False if no rule would do. */
bool dictionary_derive_rule(const struct system *system, struct rule *rule, uint32_t *number);
/* The slow half of dictionary_find_rule. */
bool dictionary_look_up_rule(const struct dictionary *dictionary, const struct system *system,
                             uint32_t *id, unsigned *mass, uint32_t *number);

/* As dictionary_derive_rule, if the dictionary has that rule already: gives its id and mass code.
 */
static inline bool dictionary_find_rule(const struct dictionary *dictionary,
                                        const struct system *system, uint32_t *id, unsigned *mass,
                                        uint32_t *number)
{
    if (sector_table_find(&dictionary->sectors, system, id, mass, number))
        return *number < DICTIONARY_NUMBER_LIMIT;
    return dictionary_look_up_rule(dictionary, system, id, mass, number);
}

/* These find what is already there, and fail only if there is no room. */
bool dictionary_add_rule(struct dictionary *dictionary, const struct rule *rule,
                         const char *sector_name, uint32_t *id);
/* A new class's code is STAR_NEW plus its id. */
bool dictionary_add_class(struct dictionary *dictionary, const char *name, uint32_t *code);

/* Appends it to the contents of a checkpoint. */
void dictionary_save(const struct dictionary *dictionary, struct string *out);
/* Loads into an empty dictionary. False if the bytes are not a saved one. */
bool dictionary_load(struct dictionary *dictionary, const char *saved, size_t size);

#endif
