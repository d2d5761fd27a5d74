/* db_map. If the box overlaps few enough blocks, their systems are read one by one, as stars.
 * Otherwise nodes of the index are reported as clouds, and a block is read only where its box would
 * mislead: because it is very wide, or because few of its systems meet the filter's conditions.
 * A condition that has its own list of systems is drawn from that instead. */
#include "src/db/query/narrowing.h"

#include <math.h>

#define BLOCKS_READ_MAX 1200
#define PARENTS_MAX 2000    /* of the nodes at the cloud level */
#define CLOUDS_WANTED 26000 /* with those that come of splitting the widest */
#define WIDE_GRAINS_MIN 4   /* at the cloud level, a narrower node is never split */
#define SAMPLES_MIN 4       /* of a leaf that is split */
#define PROBES 4            /* rows of a node that are tested against the conditions */
/* The highest level that choose_detail gives. */
#define CLOUD_LEVEL_MAX (INDEX_LEVELS_MAX - 3)

_Static_assert(BLOCK_ROWS <= MAP_STARS_MAX, "a block is reported at once");

static void start_walk(struct walk *walk, const struct database *db, const struct map_query *query)
{
    walk_start(walk, db,
               &(struct walk_request){.filter = query->filter,
                                      .bounds = query->box,
                                      .order = WALK_BY_RANK,
                                      .cancel = query->cancel});
}

static inline bool may_show(const struct map_query *query, const struct walk_node *node)
{
    return !query->may_show || query->may_show(query->context, &node->box);
}

/* As walk_next, but only nodes that the map may show. */
static inline bool next_shown(struct walk *walk, const struct map_query *query,
                              struct walk_node *node)
{
    while (walk_next(walk, node))
        if (may_show(query, node))
            return true;
    return false;
}

static int32_t width_of(const struct box *box)
{
    int32_t width = 0;
#pragma GCC unroll 3
    for (int i = 0; i < 3; i++)
        width = MAX(width, box->high.axis[i] - box->low.axis[i]);
    return width;
}

/* Counts the nodes of a level that the query meets, but stops at one more than `most`. A root below
 * that level counts too. `widths` gets the width of each, unless it is NULL. */
static unsigned count_nodes(const struct database *db, const struct map_query *query,
                            unsigned level, unsigned most, int32_t *widths)
{
    struct walk walk;
    struct walk_node node;
    struct narrowing narrowing = {.whole = query->filter};
    unsigned count = 0;
    start_walk(&walk, db, query);
    while (count <= most && next_shown(&walk, query, &node)) {
        if (node.level > level) {
            narrowing_at(&narrowing, &walk, &node);
            walk_enter(&walk, &node);
            continue;
        }
        if (widths)
            widths[count] = width_of(&node.box);
        count++;
    }
    return count;
}

static void report_block(const struct map_query *query, const struct db_filter *filter,
                         const struct walk_block *block)
{
    uint8_t rows[BLOCK_ROWS];
    struct map_stars stars;
    stars.count = walk_rows_in_box(block, &block->box, filter, rows);
    const struct block packed = block->packed; /* a copy stays in registers */
    for (unsigned i = 0; i < stars.count; i++) {
        unsigned row = rows[i];
        struct position position = block_position(&packed, row);
#pragma GCC unroll 3
        for (int axis = 0; axis < 3; axis++)
            stars.axis[axis][i] = position.axis[axis];
        stars.classes[i] = (uint8_t)block_class(&packed, row);
        stars.refs[i] = walk_row_ref(block, row);
    }
    query->stars(query->context, &stars);
}

static void report_stars(const struct database *db, const struct map_query *query)
{
    struct walk walk;
    struct walk_node node;
    struct walk_block block;
    struct narrowing narrowing = {.whole = query->filter};
    start_walk(&walk, db, query);
    while (next_shown(&walk, query, &node)) {
        const struct db_filter *filter = narrowing_at(&narrowing, &walk, &node);
        if (node.level > 0)
            walk_enter(&walk, &node);
        else if (walk_open_block(&walk, &node, &block))
            report_block(query, filter, &block);
    }
}

/* How finely the index is cut into clouds. */
struct detail {
    unsigned level; /* the cloud level, at which most of them are */
    int64_t widest; /* units; a wider node of that level is split */
};

static int wider_first(const void *a, const void *b)
{
    return COMPARE(*(const int32_t *)b, *(const int32_t *)a);
}

/* Takes the lowest level that has few enough nodes, and spends the rest of CLOUDS_WANTED on
 * splitting the widest of them. It judges by their parents, which is quicker. */
static struct detail choose_detail(const struct database *db, const struct map_query *query)
{
    int32_t widths[PARENTS_MAX + 1];
    struct detail detail = {.widest = (int64_t)query->grain * WIDE_GRAINS_MIN};
    unsigned parents = count_nodes(db, query, 1, PARENTS_MAX, widths);
    while (parents > PARENTS_MAX && detail.level < CLOUD_LEVEL_MAX)
        parents = count_nodes(db, query, ++detail.level + 1, PARENTS_MAX, widths);

    unsigned to_split = (CLOUDS_WANTED - parents * INDEX_FANOUT) / (INDEX_FANOUT * INDEX_FANOUT);
    if (to_split < parents) {
        qsort(widths, parents, sizeof *widths, wider_first);
        detail.widest = MAX(detail.widest, widths[to_split] * (int64_t)3 / 4);
    }
    return detail;
}

/* Above the cloud level, a node is split if it is wider than the grain. For each level below, it
 * must be twice as wide again. Such nodes are few: they are where systems are sparse. */
static bool is_too_wide(const struct walk_node *node, const struct map_query *query,
                        struct detail detail)
{
    if (node->level > detail.level)
        return width_of(&node->box) > query->grain;
    int64_t widest = detail.widest;
    for (unsigned level = node->level; level < detail.level; level++)
        widest *= 2;
    return width_of(&node->box) > widest;
}

/* Replaced rows are included. */
static uint64_t rows_under(const struct segment *segment, const struct walk_node *node)
{
    uint64_t full = index_rows_under(node->level);
    return MIN(full, segment->systems - node->index * full);
}

/* Reports a few of a leaf's systems that pass, each standing for its share of them and of the box.
 * The wider the leaf, the more it takes. */
static void report_samples(const struct walk *walk, const struct walk_node *leaf,
                           const struct map_query *query, const struct db_filter *filter,
                           struct detail detail, double estimate)
{
    struct walk_block block;
    uint8_t rows[BLOCK_ROWS];
    if (!walk_open_block(walk, leaf, &block))
        return;
    unsigned count = walk_rows_in_box(&block, &query->box, filter, rows);
    int64_t wanted = SAMPLES_MIN * (1 + width_of(&leaf->box) / MAX(detail.widest, 1));
    unsigned samples = (unsigned)MIN(count, wanted);
    /* The estimates of a census add up to its count only if none of them is replaced. */
    double systems = filter_is_by_class(filter) ? estimate : count;
    double part = samples < count && filter_is_by_class(filter) ? 0.5 / sqrt(samples) : 0;
    for (unsigned i = 0; i < samples; i++) {
        struct position position =
            block_position(&block.packed, rows[(2 * i + 1) * count / (2 * samples)]);
        struct box box;
        for (int axis = 0; axis < 3; axis++) {
            int32_t reach =
                (int32_t)((leaf->box.high.axis[axis] - leaf->box.low.axis[axis]) * part);
            box.low.axis[axis] = position.axis[axis] - reach;
            box.high.axis[axis] = position.axis[axis] + reach;
        }
        query->cloud(query->context, &box, systems / samples);
    }
}

/* The index does not count systems by conditions, so this tests a few rows from all over the node.
 * If several pass it reports the box around those. Otherwise what passes may be rare, and it
 * returns false. */
static bool report_by_probes(const struct walk *walk, const struct walk_node *node,
                             const struct map_query *query, struct db_filter conditions,
                             double systems)
{
    conditions.classes = CLASS_ALL;
    uint64_t first = node->index * index_rows_under(node->level);
    uint64_t rows = rows_under(walk->segment, node);
    struct box box = {0};
    unsigned passed = 0;
    for (uint64_t i = 0; i < PROBES; i++) {
        uint64_t rank = first + (2 * i + 1) * rows / PROBES / 2;
        uint8_t row = rank % BLOCK_ROWS;
        struct block block;
        if (!segment_block(walk->segment, (uint32_t)(rank / BLOCK_ROWS), &block))
            continue;
        if (!filter_keep_rows(&conditions, walk->segment, &block, &row, 1))
            continue;
        struct position position = block_position(&block, row);
        struct box point = {.low = position, .high = position};
        if (!passed++)
            box = point;
        box_include(&box, &point);
    }
    if (passed < PROBES / 2)
        return false;
    query->cloud(query->context, &box, systems * passed / PROBES);
    return true;
}

/* False if the node has to be looked into instead. `systems` are of the right classes, and `filter`
 * is what is left at its parent. */
static bool report_node(const struct walk *walk, const struct walk_node *node,
                        const struct map_query *query, const struct db_filter *filter,
                        double systems)
{
    if (!filter_is_by_class(filter)) {
        struct db_filter left = *filter;
        struct position middle;
        for (int i = 0; i < 3; i++)
            middle.axis[i] = (node->box.low.axis[i] + node->box.high.axis[i]) / 2;
        if (!filter_settle_at(&left, middle))
            return true;
        left = filter_within(&left, &node->box);
        if (!filter_is_by_class(&left))
            return !may_show(query, node) || report_by_probes(walk, node, query, left, systems);
    }
    query->cloud(query->context, &node->box, systems);
    return true;
}

static void report_clouds(const struct database *db, const struct map_query *query)
{
    struct detail detail = choose_detail(db, query);
    /* The share of the rows that are of the filter's classes. A node without a census takes that of
     * its ancestor at CENSUS_LEVEL, which is the last that was worked out. */
    double share = 1;
    struct walk walk;
    struct walk_node node;
    struct narrowing narrowing = {.whole = query->filter};
    start_walk(&walk, db, query);
    while (walk_next(&walk, &node)) {
        bool split = is_too_wide(&node, query, detail);
        if (split && !may_show(query, &node))
            continue;
        uint64_t rows = rows_under(walk.segment, &node);
        if (node.level == CENSUS_LEVEL || (node.level > CENSUS_LEVEL && !split))
            share = filter_share(&query->filter, walk.segment, node.level, node.index, rows);
        else if (walk.segment->shape.levels <= CENSUS_LEVEL)
            share = 1; /* so small a segment has no census at all */

        /* The walk offers no node without a system of those classes. */
        double systems = MAX(share * (double)rows, 1);
        const struct db_filter *above = narrowing_above(&narrowing, &walk, node.level);
        if (!split && report_node(&walk, &node, query, above, systems))
            continue;
        const struct db_filter *filter = narrowing_at(&narrowing, &walk, &node);
        if (node.level > 0)
            walk_enter(&walk, &node);
        else
            report_samples(&walk, &node, query, filter, detail, systems);
    }
}

/* A filter of which one condition lists its systems, and the rest is tested. */
struct listed {
    const struct map_query *query;
    const struct condition *listing;
    struct db_filter rest;
};

static void report_listed(void *context, uint64_t id64, struct position position)
{
    const struct listed *listed = context;
    if (filter_meets_conditions(&listed->rest, id64, position))
        listed->query->cloud(listed->query->context, &(struct box){position, position}, 1);
}

/* False if no condition has a list, or if classes matter, which only the rows know. */
static bool report_from_list(const struct map_query *query)
{
    struct listed listed = {.query = query, .rest = db_filter_all};
    for (int i = 0; i < DB_CONDITIONS_MAX && query->filter.conditions[i]; i++) {
        const struct condition *condition = query->filter.conditions[i];
        if (condition->list_in && !listed.listing)
            listed.listing = condition;
        else
            db_filter_add(&listed.rest, condition);
    }
    if (!listed.listing || query->filter.classes != CLASS_ALL)
        return false;
    listed.listing->list_in(listed.listing->context, &query->box, report_listed, &listed);
    return true;
}

void db_map(const struct database *db, const struct map_query *query)
{
    if (count_nodes(db, query, 0, BLOCKS_READ_MAX, NULL) <= BLOCKS_READ_MAX)
        report_stars(db, query);
    else if (!report_from_list(query))
        report_clouds(db, query);
}
