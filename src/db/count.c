/* Counting a sphere's systems by class. */
#include "src/db/spatial.h"

struct tally {
    const struct segment *segment;
    const struct sphere *sphere;
    const atomic_bool *cancel;
    uint64_t counts[STAR_CLASS_COUNT];
};

static void add_census(struct tally *tally, unsigned level, uint32_t index)
{
    const struct segment *segment = tally->segment;
    const uint8_t *census = segment_census(segment, level, index);
    for (size_t i = 0; i < STAR_CLASS_COUNT; i++)
        tally->counts[i] += load32(census + 4 * i);
    uint64_t first = index * index_rows_under(level), end = first + index_rows_under(level);
    for (unsigned i = 0; i < segment->replaced_count; i++) {
        const struct replaced *list = &segment->replaced[i];
        size_t at = replaced_below(list->ranks, list->count, first),
               stop = replaced_below(list->ranks, list->count, end);
        for (struct row row; at < stop && !is_cancelled(tally->cancel); at++)
            if (segment_row(segment, load32(list->ranks + 4 * at), &row))
                tally->counts[row_class(row.class_code)]--;
    }
}

static void add_block(struct tally *tally, uint32_t index, bool inside)
{
    struct block block;
    uint8_t rows[BLOCK_ROWS];
    if (!segment_block(tally->segment, index, &block))
        return;
    unsigned count = block.rows;
    if (inside)
        for (unsigned i = 0; i < BLOCK_ROWS; i++)
            rows[i] = (uint8_t)i;
    else
        count = block_select(&block, tally->sphere->centre, tally->sphere->min2,
                             tally->sphere->max2, rows);
    count = segment_keep_live(tally->segment, index, rows, count);
    for (unsigned i = 0; i < count; i++)
        tally->counts[row_class(block_class_code(&block, rows[i]))]++;
}

static void add_node(struct tally *tally, unsigned level, uint32_t index)
{
    const struct sphere *sphere = tally->sphere;
    struct index_node node = segment_node(tally->segment, level, index);
    if (!sphere_reaches(sphere, &node) || is_cancelled(tally->cancel))
        return;
    bool inside = box_farthest2(&node.box, sphere->centre) <= sphere->max2 &&
                  box_nearest2(&node.box, sphere->centre) >= sphere->min2;
    if (!level)
        add_block(tally, index, inside);
    else if (inside && level >= CENSUS_LEVEL)
        add_census(tally, level, index);
    else
        for (uint32_t child = index * INDEX_FANOUT;
             child < segment_children_end(tally->segment, level, index); child++)
            add_node(tally, level - 1, child);
}

void db_count(const struct database *db, const struct sphere *sphere, const atomic_bool *cancel,
              uint64_t counts[STAR_CLASS_COUNT])
{
    struct tally tally = {.sphere = sphere, .cancel = cancel};
    for (unsigned i = 0; sphere->min2 <= sphere->max2 && i < db->segment_count; i++) {
        tally.segment = &db->segments[i];
        if (tally.segment->systems)
            add_node(&tally, tally.segment->shape.levels - 1, 0);
    }
    for (int i = 0; i < STAR_CLASS_COUNT; i++)
        counts[i] = sphere->classes & CLASS_BIT(i) ? tally.counts[i] : 0;
}
