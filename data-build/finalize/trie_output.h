/* Writes names.trie from names that come in name order. */
#ifndef STARHOP_TRIE_OUTPUT_H
#define STARHOP_TRIE_OUTPUT_H

#include "data-build/finalize/output.h"

/* A node is stored only if it ends at least this many names after its last stored sibling, or after
 * its parent's start. So every node with this many names is stored, and the search of the name
 * order that follows the trie never has much more than this to cover. */
#define TRIE_GAP 64

/* Names are compared eight bytes at a time, so this many bytes after one must be readable. */
#define TRIE_NAME_PADDING 8

struct trie_output_level {
    struct trie_node open; /* the node at this depth that the latest name is under */
    /* Where that node's label ends in the name. If no longer name could have the same label, it is
     * one past the name's end. */
    size_t label_end;
    uint32_t gap_start;    /* the name index from which TRIE_GAP is counted */
    uint32_t stored_count; /* nodes at this depth so far */
    struct output nodes;   /* a scratch file, since the depths are stored one after another */
};

/* Starts as {0}, and must not move. Closing is always safe. */
struct trie_output {
    struct output output;
    char latest[SYSTEM_NAME_MAX + 1 + TRIE_NAME_PADDING];
    size_t latest_size;
    unsigned open_count; /* levels that have an open node */
    /* With one more, which stays empty, for the deepest nodes to have as their children. */
    struct trie_output_level levels[TRIE_DEPTH + 1];
};

bool trie_output_create(struct trie_output *trie, const struct job *job, struct error *err);
/* Gives the lower-cased name of the systems from `name_index` on, until the next call.
 *
 * For fewer than TRIE_GAP systems with different names, the start that they share will do, if it
 * ends in a space and begins no other name. No node below that start would be stored anyway. */
void trie_output_add(struct trie_output *trie, const char *name, size_t size, uint32_t name_index);
/* A quick way to give such a start. It is the first `offset` bytes of the latest name, which end in
 * a space, and then another word than that name has: one label with its space, as load64 reads it.
 */
void trie_output_add_word(struct trie_output *trie, size_t offset, uint64_t word, size_t word_size,
                          uint32_t name_index);
bool trie_output_finish(struct trie_output *trie, uint32_t name_count, struct error *err);
void trie_output_close(struct trie_output *trie);

#endif
