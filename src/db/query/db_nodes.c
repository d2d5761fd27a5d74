/* The index and its blocks for callers outside src/db, who get plain arrays in place of packed
 * rows. */
#include "src/db/format/database.h"
#include "src/db/query/filter.h"

_Static_assert(DB_ROOTS_MAX == FORMAT_SEGMENTS_MAX, "db.h states the most segments");
_Static_assert(DB_CHILDREN_MAX == INDEX_FANOUT, "db.h states a node's children");
_Static_assert(DB_BLOCK_SYSTEMS == BLOCK_ROWS, "db.h states a block's size");

static uint32_t index_in_level(const struct db_node *node)
{
    return (uint32_t)((uint64_t)node->first.rank >>
                      (BLOCK_BITS + INDEX_FANOUT_BITS * node->height));
}

/* Lists those of `count` siblings that overlap the bounds and may pass the filter. */
static unsigned list_siblings(const struct database *db, uint32_t segment_number, unsigned level,
                              uint32_t first, unsigned count, const struct db_filter *filter,
                              const struct box *bounds, struct db_node *nodes)
{
    const struct segment *segment = &db->segments[segment_number];
    const uint8_t *stored = segment_node_bytes(segment, level, first);
    unsigned listed = 0;
    for (unsigned left = segment->select->nodes(stored, count, bounds); left; left &= left - 1) {
        unsigned i = (unsigned)__builtin_ctz(left);
        struct index_node node = index_node_load(stored + (size_t)i * INDEX_NODE_SIZE);
        if (!filter_may_pass_node(filter, &node))
            continue;
        nodes[listed++] = (struct db_node){
            .box = node.box,
            .classes = node.classes,
            .first = {.segment = segment_number,
                      .rank = (uint32_t)((first + i) * index_rows_under(level))},
            .height = level,
        };
    }
    return listed;
}

unsigned db_roots(const struct database *db, const struct db_filter *filter,
                  const struct box *bounds, struct db_node roots[DB_ROOTS_MAX])
{
    unsigned count = 0;
    for (uint32_t i = 0; i < db->segment_count; i++)
        if (db->segments[i].systems)
            count += list_siblings(db, i, db->segments[i].shape.levels - 1, 0, 1, filter, bounds,
                                   roots + count);
    return count;
}

unsigned db_children(const struct database *db, const struct db_node *parent,
                     const struct db_filter *filter, const struct box *bounds,
                     struct db_node children[DB_CHILDREN_MAX])
{
    unsigned level = parent->height - 1;
    uint32_t first = index_in_level(parent) * INDEX_FANOUT;
    uint32_t left = db->segments[parent->first.segment].shape.nodes[level] - first;
    return list_siblings(db, parent->first.segment, level, first, MIN(INDEX_FANOUT, left), filter,
                         bounds, children);
}

void db_prefetch(const struct database *db, const struct db_node *node)
{
    const struct segment *segment = &db->segments[node->first.segment];
    uint32_t index = index_in_level(node);
    struct block block;
    if (node->height > 0)
        prefetch_bytes(segment_node_bytes(segment, node->height - 1, index * INDEX_FANOUT),
                       (size_t)INDEX_FANOUT * INDEX_NODE_SIZE);
    else if (segment_block(segment, index, &block))
        block_prefetch(&block);
}

enum lock { LOCK_NOT_YET_KNOWN = 0, LOCK_OPEN, LOCK_LOCKED };

struct db_reader {
    const struct database *db;
    const struct segment *segment;
    struct db_node leaf;
    struct block packed;
    struct row_set live;
    struct db_positions positions;
    /* An enum lock for each rule of each segment. All systems of a rule have the same sector. */
    uint8_t *locks[FORMAT_SEGMENTS_MAX];
};

struct db_reader *db_reader_create(const struct database *db)
{
    struct db_reader *reader = calloc(1, sizeof *reader);
    if (!reader)
        return NULL;
    reader->db = db;
    for (unsigned i = 0; i < db->segment_count; i++) {
        reader->locks[i] = calloc(MAX(segment_rule_count(&db->segments[i]), 1), sizeof(uint8_t));
        if (!reader->locks[i]) {
            db_reader_free(reader);
            return NULL;
        }
    }
    return reader;
}

void db_reader_free(struct db_reader *reader)
{
    if (!reader)
        return;
    for (unsigned i = 0; i < FORMAT_SEGMENTS_MAX; i++)
        free(reader->locks[i]);
    free(reader);
}

static struct row_set live_rows(const struct segment *segment, uint32_t index, unsigned count)
{
    if (count == BLOCK_ROWS && !segment->replaced_count)
        return (struct row_set){{UINT64_MAX, UINT64_MAX}};
    uint8_t rows[BLOCK_ROWS];
    for (unsigned i = 0; i < BLOCK_ROWS; i++)
        rows[i] = (uint8_t)i;
    count = segment_keep_live(segment, index, rows, count);
    struct row_set live = {0};
    for (unsigned i = 0; i < count; i++)
        row_set_add(&live, rows[i]);
    return live;
}

bool db_reader_open(struct db_reader *reader, const struct db_node *leaf)
{
    reader->segment = &reader->db->segments[leaf->first.segment];
    reader->leaf = *leaf;
    if (!segment_block(reader->segment, index_in_level(leaf), &reader->packed))
        return false;
    reader->live = live_rows(reader->segment, index_in_level(leaf), reader->packed.rows);
    return true;
}

struct row_set db_reader_rows(const struct db_reader *reader, class_set classes)
{
    if (!(reader->leaf.classes & ~classes))
        return reader->live;
    return row_set_both(reader->live, reader->segment->select->classes(&reader->packed, classes));
}

const struct db_positions *db_reader_positions(struct db_reader *reader, struct row_set rows)
{
    reader->segment->select->positions(&reader->packed, rows, &reader->positions);
    return &reader->positions;
}

enum star_class db_reader_class(const struct db_reader *reader, unsigned row)
{
    return block_class(&reader->packed, row);
}

bool db_reader_meets(const struct db_reader *reader, unsigned row, const struct db_filter *filter)
{
    uint8_t rows[] = {(uint8_t)row};
    return filter_keep_rows(filter, reader->segment, &reader->packed, rows, 1) == 1;
}

/* A damaged row counts as locked, which keeps routes away from it. */
static bool row_is_locked(const struct db_reader *reader, const struct row *row)
{
    struct system system;
    if (!segment_system_of_row(reader->segment, row, &system))
        return true;
    return system_in_locked_region(&system);
}

bool db_reader_is_closed(struct db_reader *reader, unsigned row)
{
    struct row read;
    block_row(&reader->packed, row, &read);
    if (read.permit)
        return true;
    uint32_t rule = naming_rule(read.naming);
    if (rule >= segment_rule_count(reader->segment)) /* a literal */
        return row_is_locked(reader, &read);

    uint8_t *lock = &reader->locks[reader->leaf.first.segment][rule];
    if (*lock == LOCK_NOT_YET_KNOWN)
        *lock = row_is_locked(reader, &read) ? LOCK_LOCKED : LOCK_OPEN;
    return *lock == LOCK_LOCKED;
}
