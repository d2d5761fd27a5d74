#include "src/db/query/walk.h"

#include "src/db/query/filter.h"

void walk_start(struct walk *walk, const struct database *db, const struct walk_request *request)
{
    walk->db = db;
    walk->request = *request;
    walk->next_segment = 0;
    walk->end_segment = db->segment_count;
    walk->pending_count = 0;
}

void walk_start_segment(struct walk *walk, const struct database *db, uint32_t segment_number,
                        const struct walk_request *request)
{
    walk_start(walk, db, request);
    walk->next_segment = segment_number;
    walk->end_segment = segment_number + 1;
}

static inline uint64_t key_of(const struct walk_request *request, const struct box *box)
{
    if (request->order == WALK_NEAREST_FIRST)
        return box_nearest2(box, request->origin);
    if (request->order == WALK_FARTHEST_FIRST)
        return ~box_farthest2(box, request->origin);
    return 0;
}

/* Pushes those of `count` siblings that overlap the bounds and may pass the filter. They end up
 * sorted, with the least key on top, and of equal keys the first sibling. */
static void push_siblings(struct walk *walk, unsigned level, uint32_t first, unsigned count,
                          const struct box *bounds)
{
    const struct segment *segment = walk->segment;
    const uint8_t *stored = segment_node_bytes(segment, level, first);
    struct pending_node *siblings = &walk->pending[walk->pending_count];
    unsigned pushed = 0;
    unsigned overlapping = segment->select->nodes(stored, count, bounds);
    while (overlapping) {
        unsigned last = bit_width(overlapping) - 1;
        overlapping ^= 1U << last;
        struct index_node node = index_node_load(stored + (size_t)last * INDEX_NODE_SIZE);
        if (!filter_may_pass_node(&walk->request.filter, &node))
            continue;
        uint32_t index = first + last;
        if (level > 0) /* it will probably be entered, and its children are seldom in the cache */
            prefetch_bytes(segment_node_bytes(segment, level - 1, index * INDEX_FANOUT),
                           (size_t)INDEX_FANOUT * INDEX_NODE_SIZE);

        uint64_t key = key_of(&walk->request, &node.box);
        unsigned at = pushed++;
        for (; at > 0 && siblings[at - 1].key < key; at--)
            siblings[at] = siblings[at - 1];
        siblings[at] = (struct pending_node){.key = key, .level = level, .index = index};
    }
    walk->pending_count += pushed;
}

bool walk_next_root(struct walk *walk)
{
    while (!walk->pending_count && walk->next_segment < walk->end_segment) {
        walk->segment_number = walk->next_segment++;
        walk->segment = &walk->db->segments[walk->segment_number];
        if (walk->segment->systems)
            push_siblings(walk, walk->segment->shape.levels - 1, 0, 1, &walk->request.bounds);
    }
    return walk->pending_count > 0;
}

void walk_enter(struct walk *walk, const struct walk_node *node)
{
    uint32_t first = node->index * INDEX_FANOUT;
    unsigned count = MIN(INDEX_FANOUT, walk->segment->shape.nodes[node->level - 1] - first);
    push_siblings(walk, node->level - 1, first, count, &walk->request.bounds);
}

static unsigned keep_live(const struct walk_block *block, uint8_t *rows, unsigned count)
{
    return segment_keep_live(block->segment, block->first.rank / BLOCK_ROWS, rows, count);
}

unsigned walk_rows_in_sphere(const struct walk_block *block, const struct sphere *sphere,
                             uint8_t rows[BLOCK_ROWS])
{
    if (sphere->min2 > sphere->max2)
        return 0;
    const struct segment *segment = block->segment;
    unsigned count =
        segment->select->rows(&block->packed, sphere->centre, sphere->min2, sphere->max2, rows);
    count = filter_keep_rows(&sphere->filter, segment, &block->packed, rows, count);
    return keep_live(block, rows, count);
}

static unsigned keep_in_box(const struct block *block, const struct box *box,
                            uint8_t *restrict rows, unsigned count)
{
    unsigned kept = 0;
    for (unsigned i = 0; i < count; i++) {
        uint8_t row = rows[i];
        rows[kept] = row;
        kept += box_contains(box, block_position(block, row));
    }
    return kept;
}

unsigned walk_rows_in_box(const struct walk_block *block, const struct box *box,
                          const struct db_filter *filter, uint8_t rows[BLOCK_ROWS])
{
    for (unsigned i = 0; i < BLOCK_ROWS; i++)
        rows[i] = (uint8_t)i;
    /* The filter comes first, since a class is quicker to read than a position. */
    unsigned count =
        filter_keep_rows(filter, block->segment, &block->packed, rows, block->packed.rows);
    bool all_inside = box_contains(box, block->box.low) && box_contains(box, block->box.high);
    if (!all_inside)
        count = keep_in_box(&block->packed, box, rows, count);
    return keep_live(block, rows, count);
}
