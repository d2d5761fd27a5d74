#include "src/route/sweep/reach.h"

#include "src/base/bytes.h"

#include <math.h>

void reach_clear(struct reach *reach)
{
    reach->batches.count = 0;
    reach->source_count = 0;
}

void reach_add(struct reach *reach, const struct reach_source *source)
{
    static const struct reach_batch empty = {.reach2 = {-1, -1, -1, -1, -1, -1, -1, -1}};
    size_t lane = reach->source_count % REACH_LANES;
    if (lane == 0 && !vector_push(&reach->batches, empty))
        return;
    struct reach_batch *batch = vector_last(&reach->batches);
    for (int i = 0; i < 3; i++)
        batch->axes[i][lane] = (float)source->position.axis[i];
    batch->reach2[lane] = (float)source->reach2 * REACH_ROUNDED_UP;
    batch->base[lane] = (float)source->base;
    batch->slope[lane] = (float)source->slope;
    batch->numbers[lane] = source->number;
    reach->source_count++;
    if (lane > 0)
        return;
    for (int i = 0; i < 3; i++) /* so that the lanes not in use do not widen the bounds */
        for (lane = 1; lane < REACH_LANES; lane++)
            batch->axes[i][lane] = batch->axes[i][0];
}

void reach_free(struct reach *reach)
{
    vector_free(&reach->batches);
}

static void widen_lanes(float *restrict low, float *restrict high, const float *restrict values)
{
    for (int lane = 0; lane < REACH_LANES; lane++) {
        low[lane] = MIN(low[lane], values[lane]);
        high[lane] = MAX(high[lane], values[lane]);
    }
}

struct box reach_bounds(const struct reach *reach)
{
    struct reach_batch low = reach->batches.items[0];
    struct reach_batch high = low;
    for (size_t at = 1; at < reach->batches.count; at++) {
        const struct reach_batch *batch = &reach->batches.items[at];
        for (int i = 0; i < 3; i++)
            widen_lanes(low.axes[i], high.axes[i], batch->axes[i]);
        widen_lanes(low.reach2, high.reach2, batch->reach2);
    }
    struct box bounds = {.low = box_everything.high, .high = box_everything.low};
    for (int lane = 0; lane < REACH_LANES; lane++) {
        float longest = sqrtf(MAX(high.reach2[lane], 0)) + 1;
        for (int i = 0; i < 3; i++) {
            float least = CLAMP(low.axes[i][lane] - longest, 0, POSITION_MAX);
            float most = CLAMP(high.axes[i][lane] + longest, 0, POSITION_MAX);
            bounds.low.axis[i] = MIN(bounds.low.axis[i], (int32_t)least);
            bounds.high.axis[i] = MAX(bounds.high.axis[i], (int32_t)most);
        }
    }
    return bounds;
}

struct reach_list reach_list_all(const struct reach *reach, uint32_t *entries)
{
    for (uint32_t i = 0; i < reach->batches.count; i++)
        entries[i] = i << REACH_LANES | REACH_ALL_LANES;
    return (struct reach_list){
        .batches = reach->batches.items, .entries = entries, .count = reach->batches.count};
}
