/* Writes names.order and names.trie from systems that come in name order. */
#ifndef STARHOP_NAME_OUTPUT_H
#define STARHOP_NAME_OUTPUT_H

#include "data-build/finalize/output.h"

/* Starts as {0}, and must not move. */
struct name_output {
    uint32_t place;
    struct output order, trie;
    struct writer directory;
    uint32_t group[ORDER_GROUP], words;

    /* The trie's nodes on the path of the last name. Each depth collects in a file of its own. */
    char last[SYSTEM_NAME_MAX + 9];
    size_t last_size;
    unsigned depth;
    struct trie_level {
        struct trie_node open;
        size_t end;         /* of its label in the name; past the name if nothing can follow */
        uint32_t gap_start; /* the first place after the last sibling stored */
        uint32_t stored;
        struct output nodes;
    } levels[TRIE_DEPTH + 1];
};

bool name_output_create(struct name_output *names, const struct job *job, struct error *err);
/* The lower-cased name of the ranks that follow. Eight bytes after it must be readable. For fewer
 * than TRIE_GAP ranks a start of their names will do, if it ends in a space and begins no other
 * name. */
void name_output_name(struct name_output *names, const char *folded, size_t size);
void name_output_flush_group(struct name_output *names, unsigned count);
bool name_output_check(const struct name_output *names, struct error *err);
bool name_output_finish(struct name_output *names, struct error *err);
void name_output_close(struct name_output *names);

static inline void name_output_rank(struct name_output *names, uint32_t rank)
{
    names->group[names->place++ % ORDER_GROUP] = rank;
    if (names->place % ORDER_GROUP == 0)
        name_output_flush_group(names, ORDER_GROUP);
}

/* A node is stored when this many places have passed since its last stored sibling. So every
 * large node is, and a search of the order never has to cover much more than this. */
#define TRIE_GAP 64

#endif
