/* The one descent of the index, which every query by position uses.
 *
 * A walk is a cursor. It offers the nodes depth first, and goes below a node only if it is told to:
 *
 *     walk_start(&walk, db, &request);
 *     while (walk_next(&walk, &node)) {
 *         if (node.level > 0)
 *             walk_enter(&walk, &node);
 *         else if (walk_open_block(&walk, &node, &block))
 *             count = walk_rows_in_box(&block, box, filter, rows);
 *     }
 *
 * The nodes that it has yet to offer are on a stack of its own, so a query can stop, or take turns
 * between several walks. It applies the filter to nodes and to rows, and drops replaced rows. */
#ifndef STARHOP_WALK_H
#define STARHOP_WALK_H

#include "src/db/format/database.h"

/* The order of a node's children. Segments always come oldest first. */
enum walk_order { WALK_BY_RANK, WALK_NEAREST_FIRST, WALK_FARTHEST_FIRST };

struct walk_request {
    struct db_filter filter;
    struct box bounds; /* only nodes that overlap this are offered */
    enum walk_order order;
    struct position origin;    /* what "nearest" and "farthest" are measured from */
    const atomic_bool *cancel; /* ends the walk; may be NULL */
};

struct walk_node {
    struct box box;
    /* Siblings come by ascending key. Nearest first, it is the least squared distance of the box
     * from the origin. Farthest first, it is the greatest, with every bit flipped. */
    uint64_t key;
    unsigned level; /* 0 for a leaf */
    uint32_t index; /* among the nodes of its level */
};

struct walk {
    const struct segment *segment; /* that of the node last offered */
    uint32_t segment_number;

    const struct database *db;
    struct walk_request request;
    uint32_t next_segment, end_segment;
    /* The next node to offer is on top. There are at most one node's children for each level. */
    unsigned pending_count;
    struct pending_node {
        uint64_t key;
        uint32_t level, index;
    } pending[INDEX_LEVELS_MAX * INDEX_FANOUT];
};

void walk_start(struct walk *walk, const struct database *db, const struct walk_request *request);
/* The same for one of the database's segments. */
void walk_start_segment(struct walk *walk, const struct database *db, uint32_t segment_number,
                        const struct walk_request *request);

/* For walk_next: goes on to the next segment whose root is wanted. False if there is none. */
bool walk_next_root(struct walk *walk);

/* False when no node is left, or the walk is cancelled. */
static ALWAYS_INLINE bool walk_next(struct walk *walk, struct walk_node *node)
{
    if (is_cancelled(walk->request.cancel))
        return false;
    if (!walk->pending_count && !walk_next_root(walk))
        return false;
    struct pending_node next = walk->pending[--walk->pending_count];
    node->box = segment_node(walk->segment, next.level, next.index).box;
    node->key = next.key;
    node->level = next.level;
    node->index = next.index;
    return true;
}

/* Makes the children of the node last offered come next. The node must not be a leaf. */
void walk_enter(struct walk *walk, const struct walk_node *node);

/* A leaf's block. It stays valid while the walk goes on. */
struct walk_block {
    const struct segment *segment;
    struct row_ref first; /* of its row 0 */
    struct box box;
    struct block packed;
};

/* For the leaf last offered. False if it is damaged. It reads nothing of the block itself, so a
 * query may open several and prefetch them before it reads any. */
static inline bool walk_open_block(const struct walk *walk, const struct walk_node *leaf,
                                   struct walk_block *block)
{
    block->segment = walk->segment;
    block->first.segment = walk->segment_number;
    block->first.rank = leaf->index * BLOCK_ROWS;
    block->box = leaf->box;
    return segment_block(walk->segment, leaf->index, &block->packed);
}

static inline struct row_ref walk_row_ref(const struct walk_block *block, unsigned row)
{
    return (struct row_ref){.segment = block->first.segment, .rank = block->first.rank + row};
}

/* These list the block's live rows that lie in a shape and pass a filter, and return how many. */
unsigned walk_rows_in_sphere(const struct walk_block *block, const struct sphere *sphere,
                             uint8_t rows[BLOCK_ROWS]);
unsigned walk_rows_in_box(const struct walk_block *block, const struct box *box,
                          const struct db_filter *filter, uint8_t rows[BLOCK_ROWS]);

#endif
