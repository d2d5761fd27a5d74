/* One thread's reading of blocks, for the arrivals in them that may win. */
#ifndef STARHOP_SCAN_H
#define STARHOP_SCAN_H

#include "src/route/sweep/access.h"
#include "src/route/sweep/tally.h"

struct scan {
    /* The caller sets these, and leaves the rest as {0}. */
    struct db_reader *reader; /* scan_free frees it */
    const struct access *access;
    const struct reach_tests *tests;
    unsigned member;
    struct limits limits;

    /* These grow until the caller empties them. Without memory their `failed` is set. */
    struct arrival_list arrivals[CONTESTS_MAX];
    struct step_tally tally;

    VECTOR(uint32_t) entries, numbers;
};

/* Appends a leaf's arrivals. Whatever the limits, those that win come in the same order. */
void scan_leaf(struct scan *scan, const struct sweep_request *request, const struct lead *leaf);
bool scan_has_failed(const struct scan *scan);
void scan_free(struct scan *scan);

#endif
