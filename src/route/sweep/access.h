/* Which systems a route may pass through, in the form that a sweep needs. */
#ifndef STARHOP_ACCESS_H
#define STARHOP_ACCESS_H

#include "src/route/rules.h"

struct row_list {
    VECTOR(struct row_ref);
};

struct access {
    const struct database *db;
    const struct condition *admitted;
    bool permits;
    struct row_list permitted, avoided; /* sorted, like the next */
    struct row_list unflagged;          /* known permit systems that the dump does not flag */
    struct db_filter stops;
};

/* False without memory. It must be freed either way. */
bool access_init(struct access *access, const struct database *db, const struct plot_rules *rules);
void access_free(struct access *access);
/* For a row of the reader's open block. */
bool access_allows(const struct access *access, struct db_reader *reader, unsigned row,
                   struct row_ref ref, struct position position);
/* False if the place is not one of the database's systems. */
bool access_find_row(const struct database *db, const struct place *place, struct row_ref *ref);

#endif
