#include "src/db/format/order.h"

#include "src/db/format/replaced.h"

_Static_assert(ORDER_GROUP == 64, "a group takes one 64-bit word for each bit of its width");

struct group {
    uint32_t least_rank;
    uint32_t width;       /* in bits, of each rank's difference from the least */
    const uint8_t *words; /* the differences; NULL if the directory is damaged */
};

static inline struct group group_of(const struct segment *segment, uint32_t name_index)
{
    struct span file = segment->files[FILE_ORDER];
    const uint8_t *entry =
        file.bytes + FORMAT_HEADER_SIZE + (size_t)(name_index / ORDER_GROUP) * ORDER_ENTRY_SIZE;
    uint32_t first_word = load32(entry + ORDER_FIRST_WORD_AT);
    uint32_t end_word = load32(entry + ORDER_ENTRY_SIZE + ORDER_FIRST_WORD_AT);
    struct group group = {.least_rank = load32(entry), .width = end_word - first_word};

    uint64_t start = order_words_offset(segment->systems) + (uint64_t)first_word * sizeof(uint64_t);
    uint64_t end = start + (uint64_t)group.width * sizeof(uint64_t);
    if (group.width <= 32 && end + FORMAT_PADDING <= file.size)
        group.words = file.bytes + start;
    return group;
}

static inline uint32_t group_rank(const struct group *group, uint32_t name_index)
{
    size_t first_bit = (size_t)(name_index % ORDER_GROUP) * group->width;
    return group->least_rank + (uint32_t)bits_get(group->words, first_bit, group->width);
}

static bool rank_at(const struct segment *segment, uint32_t name_index, uint32_t *rank)
{
    struct group group = group_of(segment, name_index);
    if (!group.words)
        return segment_damaged(segment, FILE_ORDER);
    *rank = group_rank(&group, name_index);
    if (*rank >= segment->systems)
        return segment_damaged(segment, FILE_ORDER);
    return true;
}

bool order_system(const struct segment *segment, uint32_t name_index, uint32_t *rank,
                  struct system *system)
{
    if (name_index >= segment->systems || !rank_at(segment, name_index, rank))
        return false;
    return segment_system(segment, *rank, system);
}

void order_prefetch_rank(const struct segment *segment, uint32_t name_index)
{
    struct group group = group_of(segment, name_index);
    if (group.words)
        __builtin_prefetch(group.words + name_index % ORDER_GROUP * group.width / 8);
}

uint32_t order_rank_nearby(const struct segment *segment, uint32_t name_index)
{
    struct group group = group_of(segment, name_index);
    /* The greatest difference is from a half to the whole of what the width allows. */
    uint64_t middle = group.least_rank + low_bits(MIN(group.width, 32)) / 3;
    return (uint32_t)MIN(middle, segment->systems - 1);
}

bool order_ranks(const struct segment *segment, uint32_t first, uint32_t stride, unsigned count,
                 struct row_fetch *restrict fetch)
{
    fetch->count = count;
    uint32_t name_index = first;
    uint32_t greatest = 0;
    for (unsigned i = 0; i < count;) {
        struct group group = group_of(segment, name_index);
        if (!group.words)
            return segment_damaged(segment, FILE_ORDER);
        uint32_t group_last = name_index | (ORDER_GROUP - 1);
        do {
            uint32_t rank = group_rank(&group, name_index);
            greatest = MAX(greatest, rank);
            fetch->ranks[i++] = rank;
            name_index += stride;
        } while (i < count && name_index <= group_last);
    }
    return greatest < segment->systems || segment_damaged(segment, FILE_ORDER);
}

uint32_t order_count_live(const struct segment *segment, uint32_t first, uint32_t end)
{
    if (first >= end)
        return 0;
    uint32_t count = end - first;
    for (unsigned i = 0; count && i < segment->replaced_count; i++) {
        const struct replaced *list = &segment->replaced[i];
        uint32_t replaced =
            replaced_below_name_index(list, end) - replaced_below_name_index(list, first);
        count -= MIN(count, replaced);
    }
    return count;
}

uint32_t order_last_live(const struct segment *segment, uint32_t first, uint32_t end)
{
    if (order_count_live(segment, end - 1, end))
        return end - 1;
    /* A binary search for the highest name index that has a live row at it or after it. */
    uint32_t low = first;
    uint32_t high = end - 1;
    while (low < high) {
        uint32_t middle = high - (high - low) / 2;
        if (order_count_live(segment, middle, end))
            low = middle;
        else
            high = middle - 1;
    }
    return low;
}

void order_start(struct order_cursor *cursor, const struct segment *segment, uint32_t name_index,
                 struct order_batch *batch, unsigned batch_size)
{
    cursor->segment = segment;
    cursor->name_index = name_index;
    cursor->ready_end = name_index;
    cursor->batch = batch;
    cursor->next_batch_size = batch_size;
    for (unsigned i = 0; i < segment->replaced_count; i++)
        cursor->next_replaced[i] = replaced_below_name_index(&segment->replaced[i], name_index);
}

/* Moves the cursor past any replaced rows, and returns where the live ones from there on end. */
static uint32_t skip_replaced(struct order_cursor *cursor)
{
    const struct segment *segment = cursor->segment;
    for (;; cursor->name_index++) {
        uint32_t live_end = segment->systems;
        for (unsigned i = 0; i < segment->replaced_count; i++) {
            const struct replaced *list = &segment->replaced[i];
            uint32_t *at = &cursor->next_replaced[i];
            while (*at < list->count && replaced_name_index(list, *at) < cursor->name_index)
                ++*at;
            if (*at < list->count)
                live_end = MIN(live_end, replaced_name_index(list, *at));
        }
        if (live_end > cursor->name_index || cursor->name_index >= segment->systems)
            return live_end;
    }
}

static bool read_batch(struct order_cursor *cursor)
{
    const struct segment *segment = cursor->segment;
    uint32_t first = cursor->name_index;
    unsigned count = MIN(cursor->next_batch_size, segment->systems - first);
    struct row_fetch fetch;
    if (!order_ranks(segment, first, 1, count, &fetch) || !fetch_locate(segment, &fetch))
        return false;
    fetch_read(segment, &fetch, cursor->batch->rows);
    cursor->batch->first = first;
    cursor->batch->end = first + count;
    cursor->next_batch_size = MIN(4 * cursor->next_batch_size, ORDER_BATCH_MAX);
    return true;
}

const struct row *order_seek_next(struct order_cursor *cursor)
{
    uint32_t live_end = skip_replaced(cursor);
    if (cursor->name_index >= live_end)
        return NULL;
    struct order_batch *batch = cursor->batch;
    bool in_batch = cursor->name_index >= batch->first && cursor->name_index < batch->end;
    if (!in_batch && !read_batch(cursor))
        return NULL;
    cursor->ready_end = MIN(batch->end, live_end);
    return &batch->rows[cursor->name_index++ - batch->first];
}
