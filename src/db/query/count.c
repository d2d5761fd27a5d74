/* db_count. A node that lies wholly in the sphere is counted from its census, and a block that does
 * from its class column. So positions are read only on the sphere's surface. */
#include "src/db/query/narrowing.h"
#include "src/db/query/sphere.h"

/* Neighbours often share a class, and each increment of a counter would wait for the one before.
 * So consecutive rows count into different lanes, which are added up at the end. */
#define LANES 4
/* Class codes of up to this width index the counters directly. */
#define NARROW_CODE_BITS 6
#define COUNTERS (1U << NARROW_CODE_BITS)
/* Blocks are prefetched as the walk finds them, and read once this many are waiting. */
#define WAITING_MAX 8

_Static_assert(STAR_CLASS_COUNT <= COUNTERS, "each class needs a counter");

struct waiting {
    struct walk_block block;
    bool whole;          /* it is counted from its class column alone */
    bool has_conditions; /* that some of its systems may not meet */
};

struct tally {
    const struct sphere *sphere;
    const atomic_bool *cancel;
    /* These may include classes that the filter does not pass, which are dropped at the end. One
     * lane may go below zero and wrap around, but their sum does not. */
    uint64_t counters[LANES][COUNTERS];
    struct waiting waiting[WAITING_MAX];
    unsigned waiting_count;
};

/* A census and a class column include the rows that have been replaced since. This takes those off
 * again, for a range of ranks. */
static void subtract_replaced(struct tally *tally, const struct segment *segment,
                              uint64_t first_rank, uint64_t end_rank)
{
    for (unsigned i = 0; i < segment->replaced_count; i++) {
        const struct replaced *list = &segment->replaced[i];
        uint32_t at = replaced_below_rank(list, first_rank);
        for (; at < list->count && replaced_rank(list, at) < end_rank; at++) {
            if (is_cancelled(tally->cancel))
                return;
            struct row row;
            if (segment_row(segment, replaced_rank(list, at), &row))
                tally->counters[0][row_class(row.class_code)]--;
        }
    }
}

static void add_census(struct tally *tally, const struct segment *segment, unsigned level,
                       uint32_t index)
{
    for (enum star_class star_class = 0; star_class < STAR_CLASS_COUNT; star_class++)
        tally->counters[0][star_class] += segment_census(segment, level, index, star_class);
    uint64_t rows = index_rows_under(level);
    subtract_replaced(tally, segment, index * rows, (index + 1) * rows);
}

static bool has_narrow_full_column(const struct block *block)
{
    return block->rows == BLOCK_ROWS && block->class_bits <= NARROW_CODE_BITS;
}

/* For such a column. Eight codes take as many bytes as one takes bits, and fit in one load. */
static void add_class_column(struct tally *tally, const struct walk_block *block)
{
    const uint8_t *column = block->packed.classes;
    size_t width = block->packed.class_bits;
    uint64_t mask = low_bits(block->packed.class_bits);
    for (size_t group = 0; group < BLOCK_ROWS / 8; group++) {
        uint64_t codes = load64(column + group * width);
#pragma GCC unroll 8
        for (unsigned i = 0; i < 8; i++) {
            tally->counters[i % LANES][codes & mask]++;
            codes >>= width;
        }
    }
    subtract_replaced(tally, block->segment, block->first.rank, block->first.rank + BLOCK_ROWS);
}

static void add_rows(struct tally *tally, const struct walk_block *block, bool has_conditions)
{
    struct sphere sphere = *tally->sphere;
    if (!has_conditions) /* it is quicker to drop classes at the end */
        sphere.filter = db_filter_all;
    uint8_t rows[BLOCK_ROWS];
    unsigned count = walk_rows_in_sphere(block, &sphere, rows);
    const struct block packed = block->packed; /* a copy stays in registers */
    for (unsigned i = 0; i < count; i++)
        tally->counters[i % LANES][block_class(&packed, rows[i])]++;
}

static void add_waiting(struct tally *tally)
{
    for (unsigned i = 0; i < tally->waiting_count; i++) {
        const struct waiting *waiting = &tally->waiting[i];
        if (waiting->whole)
            add_class_column(tally, &waiting->block);
        else
            add_rows(tally, &waiting->block, waiting->has_conditions);
    }
    tally->waiting_count = 0;
}

static void queue_block(struct tally *tally, const struct walk *walk, const struct walk_node *leaf,
                        bool by_class, bool countable)
{
    struct waiting *waiting = &tally->waiting[tally->waiting_count];
    if (!walk_open_block(walk, leaf, &waiting->block))
        return;
    const struct block *packed = &waiting->block.packed;
    waiting->has_conditions = !by_class;
    waiting->whole = countable && has_narrow_full_column(packed);
    const uint8_t *needed = waiting->whole ? packed->classes : packed->positions;
    prefetch_bytes(needed, (size_t)(packed->identities - needed));
    if (++tally->waiting_count == WAITING_MAX)
        add_waiting(tally);
}

/* A node on the surface of a sphere larger than itself will have about half of its blocks read. */
static void read_ahead(const struct sphere *sphere, const struct segment *segment,
                       const struct walk_node *node)
{
    uint64_t diagonal2 = position_distance2(node->box.low, node->box.high);
    uint32_t blocks = (uint32_t)(index_rows_under(node->level) / BLOCK_ROWS);
    if (diagonal2 < sphere->max2)
        segment_read_blocks_ahead(segment, node->index * blocks, blocks);
}

static void add_sphere(struct tally *tally, const struct database *db)
{
    const struct sphere *sphere = tally->sphere;
    struct narrowing narrowing = {.whole = sphere->filter};
    struct walk walk;
    struct walk_node node;
    walk_start(&walk, db,
               &(struct walk_request){.filter = sphere->filter,
                                      .bounds = sphere_bounds(sphere),
                                      .order = WALK_BY_RANK,
                                      .cancel = tally->cancel});
    while (walk_next(&walk, &node)) {
        if (!sphere_overlaps(sphere, &node.box))
            continue;
        bool by_class = filter_is_by_class(narrowing_at(&narrowing, &walk, &node));
        /* Whether the classes under the node are all that there is to know. */
        bool countable = by_class && sphere_contains(sphere, &node.box);
        if (node.level == 0) {
            queue_block(tally, &walk, &node, by_class, countable);
        } else if (countable && node.level >= CENSUS_LEVEL) {
            add_census(tally, walk.segment, node.level, node.index);
        } else {
            if (node.level == CENSUS_LEVEL)
                read_ahead(sphere, walk.segment, &node);
            walk_enter(&walk, &node);
        }
    }
    add_waiting(tally);
}

void db_count(const struct database *db, const struct sphere *sphere, const atomic_bool *cancel,
              uint64_t counts[STAR_CLASS_COUNT])
{
    struct tally tally = {.sphere = sphere, .cancel = cancel};
    if (sphere->min2 <= sphere->max2)
        add_sphere(&tally, db);

    memset(counts, 0, STAR_CLASS_COUNT * sizeof *counts);
    for (unsigned code = 0; code < COUNTERS; code++) {
        enum star_class star_class = row_class(code);
        if (!filter_passes_class(&sphere->filter, star_class))
            continue;
        for (int lane = 0; lane < LANES; lane++)
            counts[star_class] += tally.counters[lane][code];
    }
}
