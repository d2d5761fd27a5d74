/* The innermost loops of the plotter, in plain C and in AVX2.
 *
 * Floats round, so every test errs towards yes. The caller checks the few sources that are left
 * with exact numbers. */
#ifndef STARHOP_REACH_TESTS_H
#define STARHOP_REACH_TESTS_H

#include "src/base/portable.h"
#include "src/route/sweep/reach.h"

struct reach_tests {
    /* The sources that reach a box. `entries` needs room for as many as the list has. */
    struct reach_list (*box)(const struct reach_list *list, const struct box *box,
                             uint32_t *entries);
    /* No more than the least burden. There must be a source. */
    double (*least_burden)(const struct reach_list *list, const struct reach_aim *aim);
    /* The sources with a jump whose burden may be within a limit. `entries` is as above. */
    struct reach_list (*aim)(const struct reach_list *list, const struct reach_aim *aim,
                             double limit, uint32_t *entries);
    /* Those of the rows that are within `radius` of a position. */
    struct row_set (*rows_near)(const struct db_positions *positions, struct row_set rows,
                                struct position centre, double radius);
    /* Of some rows, one that is about the nearest to a position. */
    unsigned (*nearest_row)(const struct db_positions *positions, struct row_set rows,
                            struct position centre);
    /* Those of the rows that some source reaches with a burden within a limit. It may keep others,
     * where that is quicker. */
    struct row_set (*rows)(const struct reach_list *list, const struct reach_aim *aim, double limit,
                           const struct db_positions *positions, struct row_set rows);
    /* Stores the numbers of the sources that reach a position at no more than a cost, in the order
     * in which they were added, and returns how many they are. The caller allows for the rounding
     * of the cost. `numbers` needs room for every lane of the list. */
    size_t (*sources)(const struct reach_list *list, struct position to, float cost_max,
                      uint32_t *numbers);
    /* The same for the sources whose jump may be the cheapest. No base may be negative. */
    size_t (*cheapest)(const struct reach_list *list, struct position to, uint32_t *numbers);
};

extern const struct reach_tests reach_tests_plain, reach_tests_avx2;

static inline const struct reach_tests *reach_tests_for_this_machine(void)
{
#ifdef __x86_64__
    if (avx2_is_usable())
        return &reach_tests_avx2;
#endif
    return &reach_tests_plain;
}

#endif
