/* A segment's name order: from a name index to its system, and reading on from there.
 *
 * The rows are stored by position, and most names are not stored at all. So names.order lists the
 * ranks in the order of their systems' names, and to learn the name at a name index is to look up
 * the rank, read that row and spell its name. That is enough for a binary search, and all the names
 * with one prefix are one range of name indexes. Names that sort together mostly share a sector,
 * and a sector is one stretch of ranks. Each group of 64 ranks is therefore stored as its least
 * rank and 64 small differences, which at w bits each take exactly w 64-bit words: the directory's
 * word numbers give both where a group is and how wide its fields are. */
#ifndef STARHOP_ORDER_H
#define STARHOP_ORDER_H

#include "src/db/format/fetch.h"
#include "src/db/format/rows.h"

/* The system at a name index, even if its row is replaced. False past the end, or on damage. */
bool order_system(const struct segment *segment, uint32_t name_index, uint32_t *rank,
                  struct system *system);

/* The same way for several rows goes by order_ranks and then by fetch.h. This asks the
 * processor for a rank ahead of that. */
void order_prefetch_rank(const struct segment *segment, uint32_t name_index);
/* Some rank among those of the names around a name index, from the directory alone. */
uint32_t order_rank_nearby(const struct segment *segment, uint32_t name_index);
/* Fills `fetch` with the ranks at `count` name indexes, `stride` apart. False on damage. */
bool order_ranks(const struct segment *segment, uint32_t first, uint32_t stride, unsigned count,
                 struct row_fetch *fetch);

/* How many name indexes from `first` up to `end` belong to rows that are not replaced. */
uint32_t order_count_live(const struct segment *segment, uint32_t first, uint32_t end);
/* The last of them. There must be one. */
uint32_t order_last_live(const struct segment *segment, uint32_t first, uint32_t end);

#define ORDER_BATCH_MAX FETCH_ROWS_MAX

/* The rows at neighbouring name indexes. */
struct order_batch {
    uint32_t first, end;
    struct row rows[ORDER_BATCH_MAX];
};

/* Reads the live rows in name order. It fetches them a batch at a time. */
struct order_cursor {
    const struct segment *segment;
    uint32_t name_index;                         /* of the next row */
    uint32_t ready_end;                          /* the rows up to here are live and in the batch */
    uint32_t next_replaced[FORMAT_SEGMENTS_MAX]; /* in each of the segment's replaced lists */
    unsigned next_batch_size;
    struct order_batch *batch;
};

/* The cursor keeps its rows in `batch`, and uses those that are there already. The first that it
 * fetches are `batch_size`, from 1 to ORDER_BATCH_MAX. */
void order_start(struct order_cursor *cursor, const struct segment *segment, uint32_t name_index,
                 struct order_batch *batch, unsigned batch_size);
/* order_next, for when the next row may be replaced or is not in the batch. */
const struct row *order_seek_next(struct order_cursor *cursor);

/* The first row, or the next. NULL at the end, or on damage. */
static inline const struct row *order_next(struct order_cursor *cursor)
{
    if (cursor->name_index >= cursor->ready_end)
        return order_seek_next(cursor);
    return &cursor->batch->rows[cursor->name_index++ - cursor->batch->first];
}

#endif
