/* Radius and nearest queries: one depth-first search, nearest node first, for the best `limit`. */
#include "src/db/spatial.h"

#define PAGE_HITS 500000

/* For a reversed query the hits hold the complements of distance and id64 until the end, so
 * that less is always better. Once there are `limit` of them they form a heap, worst on top. */
struct search {
    const struct near_query *query;
    const struct segment *segment;
    uint32_t segment_index;
    struct position origin;
    uint64_t flip, worst;
    struct hit after;
    struct buffer *hits;
};

static inline bool hit_before(const struct hit *a, const struct hit *b)
{
    return (a->distance2 < b->distance2) | ((a->distance2 == b->distance2) & (a->id64 < b->id64));
}

static void sift_down(struct hit *heap, size_t count, size_t at, struct hit hit)
{
    for (size_t child; (child = 2 * at + 1) < count; at = child) {
        child += child + 1 < count && hit_before(&heap[child], &heap[child + 1]);
        if (!hit_before(&hit, &heap[child]))
            break;
        heap[at] = heap[child];
    }
    heap[at] = hit;
}

static void make_heap(struct hit *hits, size_t count)
{
    for (size_t at = count / 2; at-- > 0;)
        sift_down(hits, count, at, hits[at]);
}

static void sort_hits(struct hit *hits, size_t count)
{
    make_heap(hits, count);
    while (count-- > 1) {
        struct hit last = hits[count];
        hits[count] = hits[0];
        sift_down(hits, count, 0, last);
    }
}

static void offer(struct search *search, struct hit hit)
{
    size_t count = BUFFER_COUNT(search->hits, struct hit);
    struct hit *hits = BUFFER_ITEMS(search->hits, struct hit);
    if (search->query->after && !hit_before(&search->after, &hit))
        return;
    if (count < search->query->limit) {
        struct hit *room = buffer_room(search->hits, sizeof hit);
        if (!room)
            return;
        *room = hit;
        search->hits->size += sizeof hit;
        if (++count < search->query->limit)
            return;
        hits = BUFFER_ITEMS(search->hits, struct hit);
        make_heap(hits, count);
    } else if (hit_before(&hit, &hits[0])) {
        sift_down(hits, count, 0, hit);
    }
    search->worst = hits[0].distance2;
}

unsigned sphere_select(const struct sphere *sphere, const struct segment *segment, uint32_t index,
                       struct block *block, uint8_t rows[BLOCK_ROWS])
{
    if (sphere->min2 > sphere->max2 || !segment_block(segment, index, block))
        return 0;
    unsigned count = block_select(block, sphere->centre, sphere->min2, sphere->max2, rows),
             kept = 0;
    if (sphere->classes == CLASS_ALL)
        return segment_keep_live(segment, index, rows, count);
    for (unsigned i = 0; i < count; i++) {
        rows[kept] = rows[i];
        kept += (sphere->classes & CLASS_BIT(row_class(block_class_code(block, rows[i])))) != 0;
    }
    return segment_keep_live(segment, index, rows, kept);
}

static void search_block(struct search *search, uint32_t index)
{
    struct sphere sphere = search->query->sphere;
    if (!search->query->origin) { /* only the shell between `after` and the worst hit matters */
        uint64_t from = search->after.distance2 ^ search->flip, to = search->worst ^ search->flip;
        sphere.min2 = GREATER(sphere.min2, search->flip ? to : from);
        sphere.max2 = LESSER(sphere.max2, search->flip ? from : to);
    }
    struct block block;
    uint8_t rows[BLOCK_ROWS];
    unsigned count = sphere_select(&sphere, search->segment, index, &block, rows);
    for (unsigned i = 0; i < count; i++) {
        struct row row;
        block_row(&block, rows[i], &row);
        uint64_t distance2 = position_distance2(row.position, search->origin) ^ search->flip;
        if (distance2 <= search->worst)
            offer(search, (struct hit){distance2,
                                       segment_id64(search->segment, &row) ^ search->flip,
                                       {search->segment_index, index * BLOCK_ROWS + rows[i]}});
    }
}

/* Whether a node can hold a hit, and the best distance that one could have. */
static bool bound_node(const struct search *search, const struct index_node *node, uint64_t *best)
{
    const struct near_query *query = search->query;
    if (!sphere_reaches(&query->sphere, node))
        return false;
    *best = search->flip ? ~box_farthest2(&node->box, search->origin)
                         : box_nearest2(&node->box, search->origin);
    return !query->after ||
           search->after.distance2 <= (search->flip ? ~box_nearest2(&node->box, search->origin)
                                                    : box_farthest2(&node->box, search->origin));
}

static void search_nodes(struct search *search, unsigned level, uint32_t first, uint32_t end)
{
    struct {
        uint64_t best;
        uint32_t index;
    } order[INDEX_FANOUT];
    unsigned count = 0;
    for (uint32_t index = first; index < end; index++) {
        struct index_node node = segment_node(search->segment, level, index);
        uint64_t best;
        if (!bound_node(search, &node, &best))
            continue;
        unsigned at = count++;
        for (; at && order[at - 1].best > best; at--)
            order[at] = order[at - 1];
        order[at].best = best;
        order[at].index = index;
    }
    for (unsigned i = 0;
         i < count && order[i].best <= search->worst && !is_cancelled(search->query->cancel); i++) {
        uint32_t index = order[i].index;
        if (level)
            search_nodes(search, level - 1, index * INDEX_FANOUT,
                         segment_children_end(search->segment, level, index));
        else
            search_block(search, index);
    }
}

bool db_near(const struct database *db, const struct near_query *query, struct buffer *hits)
{
    struct search search = {.query = query,
                            .origin = query->origin ? *query->origin : query->sphere.centre,
                            .flip = query->reversed ? UINT64_MAX : 0,
                            .worst = UINT64_MAX,
                            .hits = hits};
    if (query->after)
        search.after = (struct hit){.distance2 = query->after->distance2 ^ search.flip,
                                    .id64 = query->after->id64 ^ search.flip};
    hits->size = 0;
    for (; query->limit && search.segment_index < db->segment_count; search.segment_index++) {
        search.segment = &db->segments[search.segment_index];
        if (search.segment->systems)
            search_nodes(&search, search.segment->shape.levels - 1, 0, 1);
    }
    struct hit *found = BUFFER_ITEMS(hits, struct hit);
    size_t count = BUFFER_COUNT(hits, struct hit);
    sort_hits(found, count);
    for (size_t i = 0; search.flip && i < count; i++)
        found[i] = (struct hit){~found[i].distance2, ~found[i].id64, found[i].ref};
    return !hits->failed;
}

bool db_near_each(const struct database *db, const struct near_query *query, system_visitor *visit,
                  void *context)
{
    struct buffer page = {0};
    struct near_query next = *query;
    struct hit last;
    bool ok = true, more = true;
    for (uint64_t left = query->limit; more && left; left -= next.limit) {
        next.limit = LESSER(left, PAGE_HITS);
        ok = db_near(db, &next, &page);
        size_t count = BUFFER_COUNT(&page, struct hit);
        for (size_t i = 0; ok && more && i < count; i++) {
            struct system system;
            last = BUFFER_ITEMS(&page, struct hit)[i];
            more = !db_system(db, last.ref, &system) || visit(context, &system);
        }
        more = more && ok && count == next.limit;
        next.after = &last;
    }
    buffer_free(&page);
    return ok;
}
