/* Finding where a text belongs in a segment's name order.
 *
 * The trie does the first part. Each of its nodes has a label, which is one word of a name or eight
 * bytes of a long word, and the range of name indexes of all the names that begin with the labels
 * down to it. The search follows the text's labels as far as there are nodes for them. Most small
 * nodes are not stored, but the names of a missing one must lie in the gap between its stored
 * siblings' ranges, and the builder keeps such gaps to about 64 names. The second part searches
 * that range by reading rows and spelling their names. It fetches several pivots at a time, so that
 * they wait for memory together, and takes them from where the letters say the text should be. */
#ifndef STARHOP_FINDER_H
#define STARHOP_FINDER_H

#include "src/db/format/order.h"

/* Names are UTF-8 without NUL. So a text with the first of these bytes added sorts after that name
 * and before any longer one, and with the second after every name that begins with it. */
#define FINDER_PAST_NAME '\x01'
#define FINDER_PAST_PREFIX '\xff'

/* The first name index whose lower-cased name is not less than `folded`. If there is none, or on
 * damage, it is the segment's number of systems. Replaced rows count like the others. */
uint32_t finder_find(const struct segment *segment, const char *folded, size_t size);
/* The same in several segments, which is quicker than one by one. */
void finder_find_in_each(const struct segment *segments, unsigned count, const char *folded,
                         size_t size, uint32_t *name_indexes);
/* Also gives the rows that each search read last. They mostly include the answer's and the next. */
void finder_find_with_rows(const struct segment *segments, unsigned count, const char *folded,
                           size_t size, uint32_t *name_indexes, struct order_batch *batches);

/* The first name index whose system is not before `wanted` by system_compare_names, along with its
 * rank and that system. If there is none, it is the segment's number of systems. */
uint32_t finder_find_system(const struct segment *segment, const struct system *wanted,
                            uint32_t *rank, struct system *found);

#endif
