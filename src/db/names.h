/* Queries by name and id64. Texts are matched without regard to ASCII case, and systems come in
 * the order of system_compare_names. */
#ifndef STARHOP_NAMES_H
#define STARHOP_NAMES_H

#include "src/db/database.h"

/* Spaces in the text count while some name has them so; otherwise extra ones are ignored. */
void db_named(const struct database *db, const char *name, system_visitor *visit, void *context);
void db_complete(const struct database *db, const char *prefix, system_visitor *visit,
                 void *context);

/* One way to go on from a prefix: to the end of the word, and through any words that all its
 * systems share. The text is a whole name, or else ends in a space. */
struct completion {
    struct system first; /* the text is the start of its name */
    size_t size;
    uint64_t count;
};

static inline bool completion_is_whole(const struct completion *completion)
{
    return completion->size == completion->first.name_size;
}

/* Finds the completion after `after`, or the first if that is NULL. They may be one object. */
bool db_next_completion(const struct database *db, const char *prefix,
                        const struct completion *after, struct completion *next);

bool db_find_id(const struct database *db, uint64_t id64, struct row_ref *ref,
                struct system *system);
/* Where a row stands in its segment's name order. */
uint32_t db_place_of(const struct database *db, struct row_ref ref, const struct system *system);

#endif
