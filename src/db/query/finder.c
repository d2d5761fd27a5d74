/* A search is a chain of cache misses. So it goes in steps, each of which prefetches what the next
 * will read, and the searches of several segments take turns so that they wait together. */
#include "src/db/query/finder.h"

#include "src/base/text.h"
#include "src/db/format/sorted.h"
#include "src/db/query/letters.h"
#include "src/db/query/scout.h"
#include "src/db/query/sought.h"

/* The rows that one round fetches. The later segments are small and wait less, so there fewer are
 * cheaper. */
#define PIVOTS 8
#define LATER_PIVOTS 4
/* After this many rounds with the pivots around a guess, the guesses are taken to be bad. */
#define GUESSED_ROUNDS 3
/* A database seldom has more segments. The others wait their turn, which keeps the stack small. */
#define FINDERS_AT_ONCE 4

struct finder {
    const struct segment *segment;
    const struct sought *sought;
    uint32_t first, end; /* the answer is between these, both included */

    /* In the trie. */
    const uint8_t *children; /* of the latest node; NULL once the trie has no more to tell */
    uint32_t child_count;
    unsigned depth; /* of the next node's children */
    size_t matched; /* bytes of the text that the labels so far have covered */
    uint64_t label; /* the text's next */
    size_t label_size;

    /* If that label may be a boxel's letters: their value, and the letters around the range. */
    unsigned guesses_left;
    int32_t wanted;
    uint64_t low_letters, high_letters;

    /* After the trie. The pivots are the first of the rows that are fetched. */
    unsigned pivots_max, pivot_count;
    uint32_t first_pivot, stride;
    struct order_batch *batch;
    bool is_cached; /* an earlier round has fetched what the rows around here share */
    struct row_fetch fetch;
};

/* Ends the search with the answer that stands for damage. */
static void give_up(struct finder *finder)
{
    finder->first = finder->end = finder->segment->systems;
    finder->children = NULL;
    finder->pivot_count = 0;
}

/* False if the range comes from a damaged trie. */
static inline bool narrow_by_trie(struct finder *finder, uint32_t first, uint64_t end)
{
    finder->first = first;
    finder->end = (uint32_t)end;
    finder->children = NULL;
    if (first <= end && end <= finder->segment->systems)
        return true;
    give_up(finder);
    return segment_damaged(finder->segment, FILE_TRIE);
}

static ALWAYS_INLINE void enter_node(struct finder *finder, struct trie_node node)
{
    const struct segment *segment = finder->segment;
    /* If the text ends here, every name under the node begins with it, and the first will do. */
    bool text_ends = finder->matched == finder->sought->size;
    if (!narrow_by_trie(finder, node.first, (uint64_t)node.first + (text_ends ? 0 : node.count)) ||
        text_ends)
        return;
    finder->label = sought_label(finder->sought, finder->matched, &finder->label_size);
    finder->guesses_left = 0;
    if (finder->depth > 0 && letters_may_be(finder->label)) {
        finder->guesses_left = GUESSED_ROUNDS;
        finder->wanted = letters_first_value(finder->label);
        finder->low_letters = LETTERS_BEFORE_ALL;
        finder->high_letters = LETTERS_AFTER_ALL;
        scout_sector(segment, node.first + letters_guess_among_all(finder->wanted, node.count),
                     node.count);
    }
    if (!node.children || finder->depth == TRIE_DEPTH)
        return;

    struct span nodes = segment->trie[finder->depth++];
    if (((uint64_t)node.first_child + node.children) * TRIE_NODE_SIZE > nodes.size) {
        segment_damaged(segment, FILE_TRIE);
        give_up(finder);
        return;
    }
    finder->children = nodes.bytes + (size_t)node.first_child * TRIE_NODE_SIZE;
    finder->child_count = node.children;
}

/* How many of the node's children have a label below the text's. */
static inline size_t children_before(const struct finder *finder)
{
    uint32_t count = finder->child_count;
    if (!finder->guesses_left)
        return sorted_count_below(finder->children, count, TRIE_NODE_SIZE, SORTED_U64_BIG_ENDIAN,
                                  finder->label);
    return sorted_count_below_near(finder->children, count, TRIE_NODE_SIZE, SORTED_U64_BIG_ENDIAN,
                                   finder->label, letters_guess_among_all(finder->wanted, count));
}

static void descend_trie(struct finder *finder)
{
    size_t at = children_before(finder);

    /* Without a child for the label, the answer is in the gap between the children around it. */
    uint32_t gap_start = finder->first;
    uint32_t gap_end = finder->end;
    if (at < finder->child_count) {
        struct trie_node child = trie_node_load(finder->children + at * TRIE_NODE_SIZE);
        if (child.label == finder->label) {
            finder->matched += finder->label_size;
            enter_node(finder, child);
            return;
        }
        gap_end = child.first;
        finder->high_letters = child.label;
    }
    if (at > 0) {
        struct trie_node before = trie_node_load(finder->children + (at - 1) * TRIE_NODE_SIZE);
        gap_start = before.first + before.count;
        finder->low_letters = before.label;
    }
    narrow_by_trie(finder, gap_start, gap_end);
}

/* The pivots are neighbours around the guess if there is one, since it is seldom off by more than a
 * few names. Otherwise they cut the range into equal parts. False once the answer is known. */
static bool choose_pivots(struct finder *finder)
{
    uint32_t names = finder->end - finder->first;
    unsigned count = finder->pivots_max;
    finder->pivot_count = MIN(names, count);
    if (!names)
        return false;
    finder->first_pivot = finder->first;
    finder->stride = 1;
    if (names > count && finder->guesses_left) {
        finder->guesses_left--;
        uint32_t guess =
            letters_guess(finder->wanted, finder->low_letters, finder->high_letters, names);
        finder->first_pivot += MIN(guess - MIN(guess, count / 2), names - count);
    } else if (names > count) {
        finder->stride = names / (count + 1) + 1;
        finder->first_pivot += finder->stride - 1;
        finder->pivot_count = names / finder->stride;
    }
    return true;
}

static void locate_pivots(struct finder *finder)
{
    const struct segment *segment = finder->segment;
    /* The rows just past a short range cost little, and a caller is likely to want them. */
    unsigned count = finder->pivot_count;
    if (finder->stride == 1)
        count = MIN(finder->pivots_max, segment->systems - finder->first_pivot);
    const uint8_t *scout = finder->is_cached ? NULL : scout_block(segment, finder->first_pivot);
    if (!order_ranks(segment, finder->first_pivot, finder->stride, count, &finder->fetch) ||
        !fetch_locate(segment, &finder->fetch))
        give_up(finder);
    if (scout)
        scout_rules(segment, scout);
    finder->is_cached = true;
}

/* A binary search among the pivots, which narrows the range to what lies between two of them. */
static void compare_pivots(struct finder *finder)
{
    struct order_batch *batch = finder->batch;
    fetch_read(finder->segment, &finder->fetch, batch->rows);
    batch->first = finder->first_pivot;
    batch->end = batch->first + (finder->stride == 1 ? finder->fetch.count : 0);

    unsigned low = 0;
    unsigned high = finder->pivot_count;
    while (low < high) {
        unsigned middle = (low + high) / 2;
        uint32_t name_index = finder->first_pivot + middle * finder->stride;
        struct comparison comparison;
        if (!sought_compare(finder->sought, finder->matched, finder->segment, &batch->rows[middle],
                            &comparison)) {
            give_up(finder);
            return;
        }
        if (!comparison.letters)
            finder->guesses_left = 0;
        if (comparison.order < 0) {
            low = middle + 1;
            finder->first = name_index + 1;
            finder->low_letters = comparison.letters;
        } else {
            high = middle;
            finder->end = name_index;
            finder->high_letters = comparison.letters;
        }
    }
}

/* Field by field, since clearing the whole of a finder would take a noticeable time. */
static void start(struct finder *finder, const struct segment *segment, const struct sought *sought,
                  unsigned pivots_max, struct order_batch *batch)
{
    finder->segment = segment;
    finder->sought = sought;
    finder->depth = 0;
    finder->matched = 0;
    finder->pivots_max = pivots_max;
    finder->batch = batch;
    finder->is_cached = false;
    batch->first = batch->end = 0;
    /* The root is not stored. It covers every name, and all nodes of depth 0 are its children. */
    struct trie_node root = {.count = segment->systems,
                             .children = (uint32_t)(segment->trie[0].size / TRIE_NODE_SIZE)};
    enter_node(finder, root);
}

static void search_together(struct finder *finders, unsigned count)
{
    struct finder *end = finders + count;
    for (struct finder *finder = finders; finder < end; finder++)
        while (finder->children)
            descend_trie(finder);
    for (;;) {
        bool searching = false;
        for (struct finder *finder = finders; finder < end; finder++) {
            if (!choose_pivots(finder))
                continue;
            searching = true;
            if (count > 1)
                order_prefetch_rank(finder->segment, finder->first_pivot);
        }
        if (!searching)
            return;
        for (struct finder *finder = end; finder-- > finders;)
            if (finder->pivot_count)
                locate_pivots(finder);
        for (struct finder *finder = end; finder-- > finders;)
            if (finder->pivot_count)
                compare_pivots(finder);
    }
}

void finder_find_with_rows(const struct segment *segments, unsigned count, const char *folded,
                           size_t size, uint32_t *name_indexes, struct order_batch *batches)
{
    struct sought sought;
    sought_make(&sought, folded, size);
    for (unsigned first = 0; first < count; first += FINDERS_AT_ONCE) {
        struct finder finders[FINDERS_AT_ONCE];
        unsigned together = MIN(count - first, FINDERS_AT_ONCE);
        for (unsigned i = 0; i < together; i++)
            start(&finders[i], &segments[first + i], &sought, first + i ? LATER_PIVOTS : PIVOTS,
                  &batches[first + i]);
        search_together(finders, together);
        for (unsigned i = 0; i < together; i++)
            name_indexes[first + i] = finders[i].first;
    }
}

void finder_find_in_each(const struct segment *segments, unsigned count, const char *folded,
                         size_t size, uint32_t *name_indexes)
{
    struct order_batch batches[FORMAT_SEGMENTS_MAX];
    finder_find_with_rows(segments, count, folded, size, name_indexes, batches);
}

uint32_t finder_find(const struct segment *segment, const char *folded, size_t size)
{
    uint32_t name_index;
    finder_find_in_each(segment, 1, folded, size, &name_index);
    return name_index;
}

uint32_t finder_find_system(const struct segment *segment, const struct system *wanted,
                            uint32_t *rank, struct system *found)
{
    char folded[SYSTEM_NAME_MAX + 1];
    text_fold_all(folded, wanted->name, wanted->name_size);
    uint32_t first = finder_find(segment, folded, wanted->name_size);
    if (!order_system(segment, first, rank, found))
        return segment->systems;
    if (system_compare_names(found, wanted) >= 0)
        return first;

    /* Other systems have the same name, and there may be any number of them. */
    folded[wanted->name_size] = FINDER_PAST_NAME;
    uint32_t end = finder_find(segment, folded, wanted->name_size + 1U);
    while (first < end) {
        uint32_t middle = first + (end - first) / 2;
        if (order_system(segment, middle, rank, found) && system_compare_names(found, wanted) < 0)
            first = middle + 1;
        else
            end = middle;
    }
    return order_system(segment, first, rank, found) ? first : segment->systems;
}
