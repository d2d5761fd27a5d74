#include "src/route/sweep/standings.h"

#include "src/base/bytes.h"

#include <math.h>

#define ROUNDING 1 /* far more than that of a score */

static void sink(double *scores, size_t count, size_t at, double score)
{
    for (size_t child = 2 * at + 1; child < count; child = 2 * at + 1) {
        child += scores[MIN(child + 1, count - 1)] > scores[child];
        if (scores[child] <= score)
            break;
        scores[at] = scores[child];
        at = child;
    }
    scores[at] = score;
}

/* Keeps the `size` best. They are only put in order once there are so many. */
static void offer(struct score_heap *heap, size_t size, double score)
{
    if (heap->count == size) {
        if (score < heap->items[0])
            sink(heap->items, size, 0, score);
        return;
    }
    if (!vector_push(heap, score) || heap->count < size)
        return;
    for (size_t at = size / 2; at-- > 0;)
        sink(heap->items, size, at, heap->items[at]);
}

static double worst_of(const struct score_heap *heap, size_t size)
{
    return heap->count == size ? heap->items[0] : INFINITY;
}

static void set_limits(struct standings *standings, const struct sweep_request *request, unsigned i)
{
    const struct contest *contest = &request->contests[i];
    struct limits *limits = &standings->limits;
    limits->any[i] = worst_of(&standings->any[i], request->width);
    limits->leader[i] = MAX(limits->any[i], worst_of(&standings->leaders[i], request->width));
    double most = limits->leader[i] + contest->credit + ROUNDING;
    limits->worst[i] = (struct prospect){.to_goal = MIN(most, contest->to_goal_max),
                                         .burden = contest->counts_cost ? most : INFINITY};
}

void standings_start(struct standings *standings, const struct sweep_request *request)
{
    for (unsigned i = 0; i < request->contest_count; i++) {
        standings->any[i].count = 0;
        standings->leaders[i].count = 0;
        set_limits(standings, request, i);
    }
}

bool standings_enter(struct standings *standings, const struct sweep_request *request,
                     unsigned contest, const struct arrival *arrivals, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        offer(&standings->any[contest], request->width, arrivals[i].score);
        if (arrivals[i].leads_block)
            offer(&standings->leaders[contest], request->width, arrivals[i].score);
    }
    set_limits(standings, request, contest);
    return !standings->any[contest].failed && !standings->leaders[contest].failed;
}

void standings_free(struct standings *standings)
{
    for (unsigned i = 0; i < CONTESTS_MAX; i++) {
        vector_free(&standings->any[i]);
        vector_free(&standings->leaders[i]);
    }
}
