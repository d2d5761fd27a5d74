/* An open database: a manifest and its segments. Queries, in spatial.h, names.h and search.h,
 * only read it and may run on any number of threads.
 *
 * A query that meets damage leaves out what it cannot read. Ask db_check after it. */
#ifndef STARHOP_DATABASE_H
#define STARHOP_DATABASE_H

#include "src/db/segment.h"

struct database {
    struct path folder;
    struct manifest manifest;
    unsigned segment_count;
    struct segment segments[FORMAT_SEGMENTS_MAX];
    atomic_uint damage[FORMAT_SEGMENTS_MAX];
};

/* A row, for as long as the database is open. */
struct row_ref {
    uint32_t segment, rank;
};

/* Checks versions, sizes and headers, and reads nothing else. NULL on failure. */
struct database *db_open(const char *folder, struct error *err);
void db_close(struct database *db);
/* Tells each segment which of its rows the newer ones replace. */
void db_link_segments(struct database *db);

bool db_check(const struct database *db, struct error *err);
/* Whether a build or update has published something newer since the database was opened. */
bool db_is_outdated(const struct database *db);
uint64_t db_bytes(const struct database *db);
void db_release_pages(const struct database *db);

static inline bool db_system(const struct database *db, struct row_ref ref, struct system *system)
{
    return segment_system(&db->segments[ref.segment], ref.rank, system);
}

bool db_verify_file(const char *folder, const struct segment_info *info, enum segment_file file,
                    struct error *err);
/* Hashes every file, and calls `report` for each that is not as the manifest says. */
bool db_verify(const char *folder, void (*report)(const struct error *problem));

#endif
