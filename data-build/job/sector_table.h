/* A short cut to the rules of ordinary sectors, which name nearly all systems. An id64 says which
 * sector a system is in, and so what its name should be. Checking that is much quicker than taking
 * the name apart and looking the rule up.
 *
 * It keeps only the rules that find room, and like the dictionary it can be read while it grows. */
#ifndef STARHOP_SECTOR_TABLE_H
#define STARHOP_SECTOR_TABLE_H

#include "data-build/work/short_text.h"
#include "src/db/format/format.h"
#include "src/galaxy/system.h"

#include <stdatomic.h>

/* There is a slot for each x and z of a sector, and for four values of y. */
#define SECTOR_TABLE_SLOTS (1U << 16)

struct sector_slot {
    atomic_uint rules[BOXEL_MASS_CODES]; /* a rule's id plus one, or 0 */
    /* These are set before the first rule is, and never change. */
    char name[SHORT_TEXT_MAX];
    uint32_t name_size;
    uint32_t y;
};

/* Starts as zeros. */
struct sector_table {
    struct sector_slot slots[SECTOR_TABLE_SLOTS];
};

void sector_table_add(struct sector_table *table, const struct rule *rule, const char *sector_name,
                      uint32_t id);
/* Finds a rule that gives exactly the system's name and id64. If it fails there may still be one.
 */
bool sector_table_find(const struct sector_table *table, const struct system *system, uint32_t *id,
                       unsigned *mass, uint32_t *number);

#endif
