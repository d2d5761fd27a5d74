/* Because the names are sorted, those under one node come one after another. So only the nodes on
 * the path of the latest name are held, and these are called open. A new name keeps open the nodes
 * whose labels it shares, closes the others, and opens nodes for the rest of its own labels. A node
 * is written when it is closed, since only then are its counts known. */
#include "data-build/finalize/trie_output.h"

#define WORD_BYTES 8

bool trie_output_create(struct trie_output *trie, const struct job *job, struct error *err)
{
    for (int depth = 0; depth < TRIE_DEPTH; depth++) {
        struct output *nodes = &trie->levels[depth].nodes;
        nodes->writer = writer_at(&nodes->file, 0);
        if (!file_open_scratch(&nodes->file, job->work_folder.text, err))
            return false;
    }
    return output_create(&trie->output, job, FILE_TRIE, FORMAT_HEADER_SIZE, err);
}

static void store_node(struct trie_output *trie, unsigned depth, uint32_t end_index)
{
    struct trie_output_level *level = &trie->levels[depth];
    const struct trie_output_level *below = &trie->levels[depth + 1];
    level->open.count = end_index - level->open.first;
    level->open.children = below->stored_count - level->open.first_child;

    uint8_t stored[TRIE_NODE_SIZE];
    trie_node_store(stored, &level->open);
    writer_put(&level->nodes.writer, stored, sizeof stored);
    level->gap_start = end_index;
    level->stored_count++;
}

/* Closes the open nodes whose labels reach past the first `shared` bytes of the latest name,
 * deepest first. They end before `end_index`. */
static inline void close_nodes(struct trie_output *trie, size_t shared, uint32_t end_index)
{
    unsigned open = trie->open_count;
    for (; open > 0 && trie->levels[open - 1].label_end > shared; open--)
        if (end_index - trie->levels[open - 1].gap_start >= TRIE_GAP)
            store_node(trie, open - 1, end_index);
    trie->open_count = open;
}

static inline void open_node(struct trie_output *trie, uint64_t label, size_t label_end,
                             uint32_t name_index)
{
    struct trie_output_level *level = &trie->levels[trie->open_count++];
    struct trie_output_level *below = level + 1;
    level->label_end = label_end;
    level->open.label = label;
    level->open.first = name_index;
    level->open.first_child = below->stored_count;
    below->gap_start = name_index;
}

/* Opens a node for each of the name's labels that has none yet. */
static inline void open_nodes(struct trie_output *trie, const char *name, size_t size,
                              uint32_t name_index)
{
    size_t offset = trie->open_count > 0 ? trie->levels[trie->open_count - 1].label_end : 0;
    while (offset <= size && trie->open_count < TRIE_DEPTH) {
        uint64_t label;
        size_t label_size;
        bool can_go_on = trie_label(name + offset, size - offset, &label, &label_size);
        offset += can_go_on ? label_size : label_size + 1;
        open_node(trie, label, offset, name_index);
    }
}

/* How many bytes two names have in common at their start. `limit` is the size of the shorter. */
static inline size_t shared_size(const char *a, const char *b, size_t limit)
{
    for (size_t offset = 0; offset < limit; offset += WORD_BYTES) {
        uint64_t differences = load64(a + offset) ^ load64(b + offset);
        if (differences != 0) {
            size_t first_difference = offset + (size_t)__builtin_ctzll(differences) / 8;
            return MIN(first_difference, limit);
        }
    }
    return limit;
}

void trie_output_add(struct trie_output *trie, const char *name, size_t size, uint32_t name_index)
{
    size_t shared = shared_size(name, trie->latest, MIN(size, trie->latest_size));
    bool same_name = shared == size && size == trie->latest_size;
    if (same_name)
        return;

    close_nodes(trie, shared, name_index);
    open_nodes(trie, name, size, name_index);

    for (size_t offset = shared; offset < size; offset += WORD_BYTES)
        memcpy(trie->latest + offset, name + offset, WORD_BYTES);
    trie->latest_size = size;
}

void trie_output_add_word(struct trie_output *trie, size_t offset, uint64_t word, size_t word_size,
                          uint32_t name_index)
{
    close_nodes(trie, offset, name_index);
    if (trie->open_count < TRIE_DEPTH)
        open_node(trie, __builtin_bswap64(word), offset + word_size, name_index);
    store64(trie->latest + offset, word);
    trie->latest_size = offset + word_size;
}

bool trie_output_finish(struct trie_output *trie, uint32_t name_count, struct error *err)
{
    struct writer *out = &trie->output.writer;
    close_nodes(trie, 0, name_count);
    for (int depth = 0; depth < TRIE_DEPTH; depth++)
        writer_put32(out, trie->levels[depth].stored_count);
    for (int depth = 0; depth < TRIE_DEPTH; depth++)
        if (!writer_move_all(out, &trie->levels[depth].nodes.writer, err))
            return false;
    return output_finish(&trie->output, err);
}

void trie_output_close(struct trie_output *trie)
{
    for (int depth = 0; depth < TRIE_DEPTH; depth++)
        output_close(&trie->levels[depth].nodes);
    output_close(&trie->output);
}
