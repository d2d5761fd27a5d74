/* The database of systems. Outside the builder, this is the only header of src/db to include.
 *
 * Queries only read, and may run on any number of threads at once. A query that meets damage leaves
 * out what it cannot read and marks the database, so call db_check before trusting an answer.
 * Wherever a query takes a `cancel` flag it may be NULL; once it is set the query returns early. */
#ifndef STARHOP_DB_H
#define STARHOP_DB_H

#include "src/base/cancel.h"
#include "src/base/row_set.h"
#include "src/galaxy/condition.h"
#include "src/galaxy/landmark.h"
#include "src/galaxy/place.h"
#include "src/galaxy/scope.h"

struct database;

/* Opening, and what a database holds. */

/* The systems that a dump is limited to, as far as its records show. */
enum galaxy_part {
    PART_NONE,
    PART_NEUTRON,
    PART_RARE_CLASSES,
    PART_POPULATED,
    PART_REGION,
    PART_COUNT
};

/* Words that can follow "holds only". Not for PART_NONE. */
const char *galaxy_part_name(enum galaxy_part part);

struct db_info {
    char source[1024];
    int64_t date; /* of the newest record, in seconds since 1970; 0 if none had a time */
    int64_t gap;  /* changes since this time may be missing; 0 if no update left a gap */
    bool made_up;
    struct scope scope;
    uint64_t systems, skipped;
    /* The build's source gave no system this fact, so only systems from updates may have it. */
    bool lacks_classes, lacks_permits;
    enum galaxy_part part; /* of the build's source, unless the scope says as much */
};

/* Whether it was built for a scope, or from a dump of only some systems. */
bool db_info_is_partial(const struct db_info *info);
/* The same, unless it was built whole from a dump of one region, whose edge is not known. */
bool db_info_has_known_limits(const struct db_info *info);
/* Appends "this database holds only part of the galaxy: " and which. */
void db_info_describe_partial(const struct db_info *info, struct string *out);
/* Adds that to a message that something was not found, if it is so. */
void db_info_add_to_error(const struct db_info *info, struct error *err);

/* Checks versions, sizes and headers, and reads nothing else. NULL on failure. */
struct database *db_open(const char *folder, struct error *err);
void db_close(struct database *db);

const char *db_folder(const struct database *db);
const struct db_info *db_info(const struct database *db);
/* The same without opening the data. */
bool db_read_info(const char *folder, struct db_info *info, struct error *err);
/* Writes the format's version and the info into an open object, with `space` before each field. */
void db_info_write_fields(struct json_writer *json, const struct db_info *info, const char *space);
unsigned db_format_version(const struct database *db);
unsigned db_segment_count(const struct database *db);
uint64_t db_bytes(const struct database *db);

/* Fails if any query has met damage. */
bool db_check(const struct database *db, struct error *err);
/* Hashes every file, and calls `report` for each that is not as it was written. */
bool db_verify(const char *folder, void (*report)(const struct error *problem));
/* Whether a build or update has published something newer since the database was opened. */
bool db_is_outdated(const struct database *db);

/* Systems by name and id64. Names are matched without regard to ASCII case, and systems come in
 * the order of system_compare_names. */

/* Stands for one system for as long as the database is open. Only src/db gives its fields a
 * meaning. */
struct row_ref {
    uint32_t segment, rank;
};

/* False if the system's row is damaged. */
bool db_system(const struct database *db, struct row_ref ref, struct system *system);
bool db_find_id(const struct database *db, uint64_t id64, struct row_ref *ref,
                struct system *system);
/* These visit the systems that have a name, or whose names begin with a prefix. If the text as it
 * stands matches nothing, they try it again as typed_name_make_plain gives it. */
void db_named(const struct database *db, const char *name, system_visitor *visit, void *context);
void db_complete(const struct database *db, const char *prefix, system_visitor *visit,
                 void *context);

/* What can follow a prefix: the rest of the word, and any further words that all its systems
 * share. The text is a whole name, or else ends in a space. */
struct completion {
    struct system first; /* the text is the first `size` bytes of its name */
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

/* Forgiving search. Replaces `systems` with up to `limit`: the names that begin with the text, then
 * other matches by fewest typos and by distance from `here`. A bare boxel code is looked for in
 * the sector of `here`, which may be nameless, then in those around it. False without memory. */
bool db_search(const struct database *db, const char *text, const struct system *here, size_t limit,
               const atomic_bool *cancel, struct system_list *systems);

/* Sets the id64 that a procedural name stands for, and the name as the game spells it, whether or
 * not there is such a system. False unless the database's systems fix that sector's origin. */
bool db_id_of_name(const struct database *db, const char *name, struct system *system);
/* The other way: sets the id64 and a procedural name that stands for it. False unless the database
 * knows a sector there. Near a hand-placed region that it knows, the name is `in_doubt`, since the
 * game chooses between the region's and the sector's by the system's true position. */
bool db_name_of_id(const struct database *db, uint64_t id64, struct system *system, bool *in_doubt);

/* How a pasted text names a system. */
struct name_reading {
    char name[SYSTEM_NAME_MAX + 1]; /* the part of the text that is the name */
    char rest[SYSTEM_NAME_MAX + 1]; /* a body or station that came after it, or "" */
    bool by_id;                     /* it is the procedural name of `system`, which has another */
    struct system system;
};

/* A stored name is taken as it is. Failing that, the text may have typographic punctuation, odd
 * spaces, quotes around it, or a body or station after the name, and the name may be the procedural
 * one of a renamed system. False if it names no stored system. */
bool db_read_name(const struct database *db, const char *text, struct name_reading *reading);
void db_visit_reading(const struct database *db, const struct name_reading *reading,
                      system_visitor *visit, void *context);

/* Replaces `landmarks` with the famous systems, and then the hand-placed regions that the database
 * has systems of, by name. A text other than "" keeps to the regions that fit it. False without
 * memory. */
bool db_landmarks(const struct database *db, const char *text, const atomic_bool *cancel,
                  struct landmark_list *landmarks);

/* Places, as users write them: a name, id:ID64 or X,Y,Z. */

/* Of several systems with the name, a single one in the exact case wins; otherwise the error lists
 * them. An unknown name is ERROR_NOT_FOUND, with suggestions. */
bool db_find_place(const struct database *db, const char *text, struct place *place,
                   struct error *err);
/* Visits every system that the text could mean. Fails as db_find_place does if there is none. */
bool db_each_match(const struct database *db, const char *text, system_visitor *visit,
                   void *context, struct error *err);
/* Makes an estimate of a procedural name or id:ID64, without asking whether the system is stored.
 * False if its sector is unknown. */
bool db_estimate_place(const struct database *db, const char *text, struct place *place);
/* Takes the database's facts for a place that came from elsewhere or from older data. Of several
 * systems with a bare name it takes the one nearest to `near`, if that is not NULL. */
void db_refresh_place(const struct database *db, struct place *place, const struct position *near);

/* Systems by position. */

#define DB_CONDITIONS_MAX 4

/* Which systems a query by position is about: those of some classes that meet every condition. */
struct db_filter {
    class_set classes;
    const struct condition *conditions[DB_CONDITIONS_MAX]; /* any that are NULL come last */
};

static const struct db_filter db_filter_all = {.classes = CLASS_ALL};

/* The condition must outlive the filter, which must have room. */
static inline void db_filter_add(struct db_filter *filter, const struct condition *condition)
{
    int at = 0;
    while (at < DB_CONDITIONS_MAX - 1 && filter->conditions[at])
        at++;
    filter->conditions[at] = condition;
}

static inline bool db_filter_equal(const struct db_filter *a, const struct db_filter *b)
{
    return a->classes == b->classes &&
           memcmp(a->conditions, b->conditions, sizeof a->conditions) == 0;
}

/* For a system that is not from the database. */
bool db_filter_passes(const struct db_filter *filter, const struct system *system);

#define NO_LIMIT UINT64_MAX

/* The systems that pass a filter between two squared distances from a centre, both included. */
struct sphere {
    struct position centre;
    uint64_t min2, max2;
    struct db_filter filter;
};

/* One result of db_near. db_system gives the rest. */
struct hit {
    uint64_t distance2, id64;
    struct row_ref ref;
};

struct hit_list {
    VECTOR(struct hit);
};

struct near_query {
    struct sphere sphere;
    const struct position *origin; /* order by distance from here; NULL for the centre */
    bool reversed;                 /* farthest first */
    const struct hit *after;       /* continue after this one; NULL to begin */
    uint64_t limit;
    const atomic_bool *cancel;
};

/* Replaces `hits` with the first hits by distance, then id64. False without memory. */
bool db_near(const struct database *db, const struct near_query *query, struct hit_list *hits);
/* Visits the same systems, holding only a page of them at a time. */
bool db_near_each(const struct database *db, const struct near_query *query, system_visitor *visit,
                  void *context);

/* Visits in the order of the Hilbert curve, which is the same before and after an update. */
void db_box(const struct database *db, const struct box *box, const struct db_filter *filter,
            system_visitor *visit, void *context);

/* Counts the sphere's systems by class. */
void db_count(const struct database *db, const struct sphere *sphere, const atomic_bool *cancel,
              uint64_t counts[STAR_CLASS_COUNT]);

#define MAP_STARS_MAX 128

/* Some systems that lie close together. A few may be outside the box that was asked for. */
struct map_stars {
    unsigned count;
    int32_t axis[3][MAP_STARS_MAX]; /* of their positions */
    uint8_t classes[MAP_STARS_MAX];
    struct row_ref refs[MAP_STARS_MAX];
};

/* What a map needs of a box of any size, in bounded time: its systems if they are few enough to
 * read, and otherwise how many lie where. */
struct map_query {
    struct box box;
    struct db_filter filter;
    int32_t grain; /* in units: a cloud no wider than this need not be split */
    const atomic_bool *cancel;
    /* If not NULL, the nodes of the index for which it is false are left out. */
    bool (*may_show)(void *context, const struct box *box);
    /* Only one of the two is called. A cloud's count is an estimate under a filter. */
    void (*stars)(void *context, const struct map_stars *stars);
    void (*cloud)(void *context, const struct box *box, double systems);
    void *context;
};

void db_map(const struct database *db, const struct map_query *query);

/* The index, for a search that steers itself, such as the plotter's.
 *
 * It is a tree of nodes, or several after an update. Each node has a box around the systems under
 * it, and a leaf holds one block of them. A node is a plain value, so a search may put it aside or
 * hand it to another thread. */

#define DB_ROOTS_MAX 24
#define DB_CHILDREN_MAX 8
#define DB_BLOCK_SYSTEMS 128 /* the most that a block holds */

struct db_node {
    struct box box;
    class_set classes;    /* of the systems under it */
    struct row_ref first; /* the first of them */
    unsigned height;      /* 0 for a leaf */
};

/* These list the nodes that overlap `bounds` and may hold a system which passes the filter, and
 * return how many they are. `parent` must not be a leaf. */
unsigned db_roots(const struct database *db, const struct db_filter *filter,
                  const struct box *bounds, struct db_node roots[DB_ROOTS_MAX]);
unsigned db_children(const struct database *db, const struct db_node *parent,
                     const struct db_filter *filter, const struct box *bounds,
                     struct db_node children[DB_CHILDREN_MAX]);
/* Asks the processor for a node's children, or a leaf's block, ahead of their use. */
void db_prefetch(const struct database *db, const struct db_node *node);

static inline struct row_ref db_leaf_ref(const struct db_node *leaf, unsigned row)
{
    return (struct row_ref){.segment = leaf->first.segment, .rank = leaf->first.rank + row};
}

/* Ascends in the order of storage, in which systems that follow each other are mostly close. */
static inline uint64_t db_ref_order(struct row_ref ref)
{
    return (uint64_t)ref.segment << 32 | ref.rank;
}

/* A block's positions by axis and row. Floats hold every position of the grid exactly. */
struct db_positions {
    float axes[3][DB_BLOCK_SYSTEMS];
};

static inline struct position db_position_of(const struct db_positions *positions, unsigned row)
{
    return (struct position){{(int32_t)positions->axes[0][row], (int32_t)positions->axes[1][row],
                              (int32_t)positions->axes[2][row]}};
}

/* Reads one block at a time. It belongs to one thread; give each thread its own. */
struct db_reader;

/* NULL without memory. */
struct db_reader *db_reader_create(const struct database *db);
void db_reader_free(struct db_reader *reader);
/* False if the block is damaged. Otherwise the functions below are about it. */
bool db_reader_open(struct db_reader *reader, const struct db_node *leaf);
/* The rows that hold a system of these classes. */
struct row_set db_reader_rows(const struct db_reader *reader, class_set classes);
/* Only the positions of `rows` are sure to be set. They are valid until the next call. */
const struct db_positions *db_reader_positions(struct db_reader *reader, struct row_set rows);
enum star_class db_reader_class(const struct db_reader *reader, unsigned row);
bool db_reader_meets(const struct db_reader *reader, unsigned row, const struct db_filter *filter);
/* Whether the system has its `permit` flag or is system_in_locked_region, but much quicker. */
bool db_reader_is_closed(struct db_reader *reader, unsigned row);

/* A value of the caller's for each system, such as how a search reached it. It takes memory only
 * for the blocks that have been written to, and 4 bytes for each other block. Any number of threads
 * may read it while none writes. */
struct db_table;

/* Every byte of every value starts as `fill`. NULL without memory. */
struct db_table *db_table_create(const struct database *db, size_t value_size, uint8_t fill);
void db_table_free(struct db_table *table);
/* A system's value, to write or read. NULL without memory. It may move all other values. */
void *db_table_value(struct db_table *table, struct row_ref ref);
/* The values of a leaf's systems, as an array indexed by their rows. NULL if db_table_value has not
 * been called for any of them. */
const void *db_table_block(const struct db_table *table, const struct db_node *leaf);
/* The memory that the values take. */
size_t db_table_bytes(const struct db_table *table);

#endif
