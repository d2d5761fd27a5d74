/* Sorting keys that fit in the processor's cache is several times as quick as choosing each among
 * hundreds of runs. So the merge only cuts the sequence into slices, and sorts each slice afresh.
 *
 * It reads each run in groups of a few keys, and keeps a heap of the groups' last keys. A slice
 * takes whole groups from the top of the heap until it is long enough. The last key that it took is
 * its bound: no other group ends before that, but each may begin before it. The slice takes those
 * beginnings too, and then it has every key up to the bound. */
#include "data-build/work/key_merge.h"

#define GROUP_KEYS 32
#define SLICE_GROUPS 192
#define CACHE_LINE_KEYS (64 / sizeof(struct key))

void key_merge_add(struct key_merge *merge, const struct file *file, uint64_t first, uint64_t count)
{
    if (count == 0)
        return;
    struct reader reader =
        reader_of(file, first * sizeof(struct key), (first + count) * sizeof(struct key));
    vector_push(&merge->runs, (struct merged_run){.reader = reader});
}

/* The run must have keys left. */
static bool read_group(struct merged_run *run, struct key *last, struct error *err)
{
    size_t count = (size_t)MIN(reader_left(&run->reader) / sizeof(struct key), GROUP_KEYS);
    const void *keys = reader_take(&run->reader, count * sizeof(struct key), err);
    if (!keys)
        return false;
    run->next = keys;
    run->end = run->next + count;
    *last = run->end[-1];
    if (reader_buffered(&run->reader) >= GROUP_KEYS * sizeof(struct key))
        for (size_t i = 0; i < GROUP_KEYS; i += CACHE_LINE_KEYS)
            __builtin_prefetch(run->end + i);
    return true;
}

static void sift_down(struct key_merge *merge, size_t node)
{
    struct group_end *heap = merge->heap.items;
    size_t count = merge->heap.count;
    struct group_end moved = heap[node];
    for (size_t child = 2 * node + 1; child < count; child = 2 * node + 1) {
        if (child + 1 < count)
            child += key_before(heap[child + 1].key, heap[child].key);
        if (!key_before(heap[child].key, moved.key))
            break;
        heap[node] = heap[child];
        node = child;
    }
    heap[node] = moved;
}

bool key_merge_start(struct key_merge *merge, size_t memory, struct error *err)
{
    size_t run_count = merge->runs.count;
    if (merge->runs.failed || !vector_reserve(&merge->heap, run_count))
        return error_memory(err);
    for (size_t i = 0; i < run_count; i++) {
        struct merged_run *run = &merge->runs.items[i];
        run->reader.read_size = CLAMP(memory / run_count / KIB * KIB, KIB, READER_BUFFER_SIZE);
        merge->heap.items[i].run = i;
        if (!read_group(run, &merge->heap.items[i].key, err))
            return false;
    }
    merge->heap.count = run_count;
    for (size_t node = run_count / 2; node-- > 0;)
        sift_down(merge, node);
    return true;
}

static bool take_least_group(struct key_merge *merge, struct error *err)
{
    struct group_end *least = &merge->heap.items[0];
    struct merged_run *run = &merge->runs.items[least->run];
    struct key_list *slice = &merge->slice;
    size_t count = (size_t)(run->end - run->next);
    memcpy(slice->items + slice->count, run->next, count * sizeof(struct key));
    slice->count += count;

    if (reader_done(&run->reader))
        *least = merge->heap.items[--merge->heap.count];
    else if (!read_group(run, &least->key, err))
        return false;
    sift_down(merge, 0);
    return true;
}

/* A group's last key is not before the bound, unless the run is damaged. */
static void take_keys_before(struct key_merge *merge, struct key bound)
{
    struct key *to = merge->slice.items + merge->slice.count;
    for (size_t i = 0; i < merge->heap.count; i++) {
        struct merged_run *run = &merge->runs.items[merge->heap.items[i].run];
        const struct key *key = run->next;
        while (key < run->end && key_before(*key, bound))
            *to++ = *key++;
        run->next = key;
    }
    merge->slice.count = (size_t)(to - merge->slice.items);
}

static bool make_slice(struct key_merge *merge, struct error *err)
{
    merge->taken = 0;
    merge->slice.count = 0;
    size_t longest = (SLICE_GROUPS + merge->heap.count) * GROUP_KEYS;
    if (!vector_reserve(&merge->slice, longest) || !vector_reserve(&merge->scratch, longest))
        return error_memory(err);

    struct key bound = KEY_LAST;
    for (int group = 0; group < SLICE_GROUPS && merge->heap.count > 0; group++) {
        bound = merge->heap.items[0].key;
        if (!take_least_group(merge, err))
            return false;
    }
    take_keys_before(merge, bound);
    keys_sort(merge->slice.items, merge->scratch.items, merge->slice.count);
    return true;
}

bool key_merge_read(struct key_merge *merge, struct key *keys, size_t count, struct error *err)
{
    size_t given = 0;
    while (given < count && (merge->taken < merge->slice.count || merge->heap.count > 0)) {
        if (merge->taken == merge->slice.count && !make_slice(merge, err))
            return false;
        size_t ready = MIN(count - given, merge->slice.count - merge->taken);
        memcpy(keys + given, merge->slice.items + merge->taken, ready * sizeof *keys);
        merge->taken += ready;
        given += ready;
    }
    while (given < count)
        keys[given++] = KEY_LAST;
    return true;
}

void key_merge_free(struct key_merge *merge)
{
    for (size_t i = 0; i < merge->runs.count; i++)
        reader_free(&merge->runs.items[i].reader);
    vector_free(&merge->runs);
    vector_free(&merge->heap);
    vector_free(&merge->slice);
    vector_free(&merge->scratch);
    merge->taken = 0;
}
