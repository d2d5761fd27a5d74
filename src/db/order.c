#include "src/db/order.h"

#include "src/base/text.h"

static bool rank_at(const struct segment *segment, uint32_t place, uint32_t *rank)
{
    struct span file = segment->files[FILE_ORDER];
    const uint8_t *entry =
        file.bytes + FORMAT_HEADER_SIZE + (size_t)(place / ORDER_GROUP) * ORDER_ENTRY_SIZE;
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

static uint32_t first_label_from(const uint8_t *nodes, uint32_t count, uint64_t label)
{
    size_t low = 0;
    for (size_t size = count; size; size /= 2)
        low += load64_big(nodes + TRIE_NODE_SIZE * (low + size / 2)) < label ? size - size / 2 : 0;
    return (uint32_t)low;
}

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
        size_t at = first_label_from(siblings, node.children, label);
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

uint32_t order_find(const struct segment *segment, const char *folded, size_t size)
{
    struct range range = narrow_by_trie(segment, folded, size);
    if (range.first > range.end || range.end > segment->systems) {
        segment_damaged(segment, FILE_TRIE);
        return segment->systems;
    }
    while (range.first < range.end) {
        uint32_t middle = range.first + (range.end - range.first) / 2, rank;
        struct system system;
        if (!order_system(segment, middle, &rank, &system))
            return segment->systems;
        if (text_compare_folded(system.name, system.name_size, folded, size) < 0)
            range.first = middle + 1;
        else
            range.end = middle;
    }
    return range.first;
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
    struct block blocks[ORDER_BATCH];
    unsigned count = 0;
    while (count < cursor->batch && cursor->next_place < segment->systems) {
        uint32_t place = cursor->next_place++;
        if (pass_replaced(cursor, place))
            continue;
        if (!rank_at(segment, place, &cursor->ranks[count]))
            return false;
        const uint8_t *leaf = segment_node_bytes(segment, 0, cursor->ranks[count] / BLOCK_ROWS);
        __builtin_prefetch(leaf);
        __builtin_prefetch(leaf + INDEX_NODE_SIZE - 1);
        cursor->places[count++] = place;
    }
    for (unsigned i = 0; i < count; i++) {
        if (!segment_block(segment, cursor->ranks[i] / BLOCK_ROWS, &blocks[i]))
            return false;
        block_prefetch(&blocks[i], cursor->ranks[i] % BLOCK_ROWS);
    }
    for (unsigned i = 0; i < count; i++)
        block_row(&blocks[i], cursor->ranks[i] % BLOCK_ROWS, &cursor->rows[i]);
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
    cursor->place = cursor->places[at];
    cursor->rank = cursor->ranks[at];
    return segment_describe(cursor->segment, &cursor->rows[at], &cursor->system);
}
