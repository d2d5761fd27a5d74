#include "src/db/order.h"

#include "src/base/text.h"
#include "src/db/bound.h"

#define PIVOTS 7
/* The later segments are small and wait less for memory, so there fewer pivots are cheaper. */
#define LATER_PIVOTS 3

static const uint8_t *entry_at(const struct segment *segment, uint32_t place)
{
    return segment->files[FILE_ORDER].bytes + FORMAT_HEADER_SIZE +
           (size_t)(place / ORDER_GROUP) * ORDER_ENTRY_SIZE;
}

static bool rank_at(const struct segment *segment, uint32_t place, uint32_t *rank)
{
    struct span file = segment->files[FILE_ORDER];
    const uint8_t *entry = entry_at(segment, place);
    uint32_t first_word = load32(entry + 4),
             width = load32(entry + ORDER_ENTRY_SIZE + 4) - first_word;
    uint64_t offset = order_words_offset(segment->systems) + (uint64_t)8 * first_word;
    if (width > 32 || offset + (uint64_t)8 * width + FORMAT_PADDING > file.size)
        return segment_damaged(segment, FILE_ORDER);
    *rank = load32(entry) +
            (uint32_t)bits_get(file.bytes + offset, (size_t)(place % ORDER_GROUP) * width, width);
    return *rank < segment->systems || segment_damaged(segment, FILE_ORDER);
}

bool order_system(const struct segment *segment, uint32_t place, uint32_t *rank,
                  struct system *system)
{
    return place < segment->systems && rank_at(segment, place, rank) &&
           segment_system(segment, *rank, system);
}

struct range {
    uint32_t first, end;
};

/* The answer is a place from `first` to `end`, both included. The trie leaves out most small
 * nodes, so a missing label lies in the gap between its stored siblings. */
static struct range narrow_by_trie(const struct segment *segment, const char *folded, size_t size)
{
    struct trie_node node = {.count = segment->systems,
                             .children = (uint32_t)(segment->trie[0].size / TRIE_NODE_SIZE)};
    for (unsigned depth = 0; depth < TRIE_DEPTH && size && node.children; depth++) {
        if (((uint64_t)node.first_child + node.children) * TRIE_NODE_SIZE >
            segment->trie[depth].size) {
            segment_damaged(segment, FILE_TRIE);
            break;
        }
        const uint8_t *siblings =
            segment->trie[depth].bytes + (size_t)node.first_child * TRIE_NODE_SIZE;
        uint64_t label;
        size_t taken;
        trie_label(folded, size, &label, &taken);
        size_t at = bound_below(siblings, node.children, TRIE_NODE_SIZE, BOUND_BYTES, label);
        struct trie_node next = {.first = node.first + node.count}, before = {.first = node.first};
        if (at < node.children)
            next = trie_node_load(siblings + at * TRIE_NODE_SIZE);
        if (next.label != label) {
            if (at)
                before = trie_node_load(siblings + (at - 1) * TRIE_NODE_SIZE);
            return (struct range){before.first + before.count, next.first};
        }
        node = next;
        folded += taken;
        size -= taken;
    }
    return (struct range){node.first, node.first + (size ? node.count : 0)};
}

/* Opens the blocks of several places and asks for their rows, so that the cache misses overlap. */
static bool approach(const struct segment *segment, const uint32_t *places, unsigned count,
                     uint32_t *ranks, struct block *blocks)
{
    for (unsigned i = 0; i < count; i++) {
        if (!rank_at(segment, places[i], &ranks[i]))
            return false;
        prefetch_bytes(segment_node_bytes(segment, 0, ranks[i] / BLOCK_ROWS), INDEX_NODE_SIZE - 1);
    }
    for (unsigned i = 0; i < count; i++) {
        if (!segment_block(segment, ranks[i] / BLOCK_ROWS, &blocks[i]))
            return false;
        block_prefetch_row(&blocks[i], ranks[i] % BLOCK_ROWS);
    }
    return true;
}

/* A round takes up to three steps of a binary search for the wait of one. */
struct round {
    struct range range;
    unsigned count;
    uint32_t places[PIVOTS], ranks[PIVOTS];
    struct block blocks[PIVOTS];
};

static struct range range_nowhere(const struct segment *segment)
{
    return (struct range){segment->systems, segment->systems};
}

static struct range first_range(const struct segment *segment, const char *folded, size_t size)
{
    struct range range = narrow_by_trie(segment, folded, size);
    if (range.first > range.end || range.end > segment->systems) {
        segment_damaged(segment, FILE_TRIE);
        return range_nowhere(segment);
    }
    prefetch_bytes(entry_at(segment, range.first), (size_t)2 * ORDER_ENTRY_SIZE);
    return range;
}

/* False once the range is a single place. */
static bool begin_round(const struct segment *segment, unsigned pivots, struct round *round)
{
    uint32_t places[PIVOTS] = {0};
    uint64_t span = round->range.end - round->range.first;
    unsigned count = (unsigned)LESSER(span, pivots);
    for (unsigned i = 0; i < count; i++)
        places[i] = round->range.first + (uint32_t)((i + 1) * (span + 1) / (count + 1)) - 1;
    if (!approach(segment, places, count, round->ranks, round->blocks)) {
        round->range = range_nowhere(segment);
        count = 0;
    }
    memcpy(round->places, places, sizeof places);
    round->count = count;
    return count > 0;
}

static void end_round(const struct segment *segment, const char *folded, size_t size,
                      struct round *round)
{
    for (unsigned low = 0, high = round->count; low < high;) {
        unsigned middle = (low + high) / 2;
        struct row row;
        struct system system;
        block_row(&round->blocks[middle], round->ranks[middle] % BLOCK_ROWS, &row);
        if (!segment_describe(segment, &row, &system)) {
            round->range = range_nowhere(segment);
            return;
        }
        if (text_compare_folded(system.name, system.name_size, folded, size) < 0) {
            low = middle + 1;
            round->range.first = round->places[middle] + 1;
        } else {
            high = middle;
            round->range.end = round->places[middle];
        }
    }
}

void order_find_each(const struct segment *segments, unsigned count, const char *folded,
                     size_t size, uint32_t *places)
{
    struct round rounds[FORMAT_SEGMENTS_MAX];
    for (unsigned i = 0; i < count; i++)
        rounds[i].range = first_range(&segments[i], folded, size);
    for (bool more = true; more;) {
        more = false;
        for (unsigned i = 0; i < count; i++)
            more |= begin_round(&segments[i], i ? LATER_PIVOTS : PIVOTS, &rounds[i]);
        for (unsigned i = count; i-- > 0;) /* the first, being largest, is waited for longest */
            end_round(&segments[i], folded, size, &rounds[i]);
    }
    for (unsigned i = 0; i < count; i++)
        places[i] = rounds[i].range.first;
}

uint32_t order_find(const struct segment *segment, const char *folded, size_t size)
{
    uint32_t place;
    order_find_each(segment, 1, folded, size, &place);
    return place;
}

uint32_t order_count_live(const struct segment *segment, uint32_t first, uint32_t end)
{
    uint32_t count = end - LESSER(first, end);
    for (unsigned i = 0; count && i < segment->replaced_count; i++) {
        const struct replaced *list = &segment->replaced[i];
        uint32_t gone = replaced_below(list->places, list->count, end) -
                        replaced_below(list->places, list->count, first);
        count -= LESSER(count, gone);
    }
    return count;
}

uint32_t order_last_live(const struct segment *segment, uint32_t first, uint32_t end)
{
    if (order_count_live(segment, end - 1, end))
        return end - 1;
    for (uint32_t last = end - 1; first < last;) {
        uint32_t middle = last - (last - first) / 2;
        if (order_count_live(segment, middle, end))
            first = middle;
        else
            last = middle - 1;
    }
    return first;
}

void order_start(struct order_cursor *cursor, const struct segment *segment, uint32_t place,
                 unsigned batch)
{
    cursor->segment = segment;
    cursor->next_place = place;
    cursor->batch = batch;
    cursor->at = cursor->count = 0;
    for (unsigned i = 0; i < segment->replaced_count; i++)
        cursor->next_replaced[i] =
            replaced_below(segment->replaced[i].places, segment->replaced[i].count, place);
}

static bool pass_replaced(struct order_cursor *cursor, uint32_t place)
{
    for (unsigned i = 0; i < cursor->segment->replaced_count; i++) {
        const struct replaced *list = &cursor->segment->replaced[i];
        if (cursor->next_replaced[i] < list->count &&
            load32(list->places + (size_t)4 * cursor->next_replaced[i]) == place) {
            cursor->next_replaced[i]++;
            return true;
        }
    }
    return false;
}

static bool read_batch(struct order_cursor *cursor)
{
    const struct segment *segment = cursor->segment;
    uint32_t places[ORDER_BATCH] = {0}, ranks[ORDER_BATCH];
    struct block blocks[ORDER_BATCH];
    unsigned count = 0;
    for (; count < cursor->batch && cursor->next_place < segment->systems; cursor->next_place++)
        if (!pass_replaced(cursor, cursor->next_place))
            places[count++] = cursor->next_place;
    if (!approach(segment, places, count, ranks, blocks))
        return false;
    for (unsigned i = 0; i < count; i++) {
        block_row(&blocks[i], ranks[i] % BLOCK_ROWS, &cursor->rows[i]);
        segment_prefetch_rule(segment, &cursor->rows[i]);
    }
    cursor->at = 0;
    cursor->count = count;
    cursor->batch = LESSER(2 * cursor->batch, ORDER_BATCH);
    return count > 0;
}

bool order_next(struct order_cursor *cursor)
{
    if (cursor->at == cursor->count && !read_batch(cursor))
        return false;
    unsigned at = cursor->at++;
    return segment_describe(cursor->segment, &cursor->rows[at], &cursor->system);
}
