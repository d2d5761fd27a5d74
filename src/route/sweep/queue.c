#include "src/route/sweep/queue.h"

struct lead *lead_copy(const struct lead *lead)
{
    size_t size = lead->sources.count * sizeof(uint32_t);
    struct lead *copy = malloc(sizeof *copy + size);
    if (!copy)
        return NULL;
    *copy = *lead;
    copy->sources.entries = memcpy(copy + 1, lead->sources.entries, size);
    return copy;
}

bool queue_add(struct queue *queue, struct lead *lead)
{
    if (!lead || !vector_reserve(queue, 1)) {
        free(lead);
        return false;
    }
    struct queued *items = queue->items;
    size_t at = queue->count++;
    for (; at > 0 && items[(at - 1) / 2].to_goal > lead->prospect.to_goal; at = (at - 1) / 2)
        items[at] = items[(at - 1) / 2];
    items[at] = (struct queued){.to_goal = lead->prospect.to_goal, .lead = lead};
    return true;
}

struct lead *queue_take(struct queue *queue)
{
    struct queued *items = queue->items;
    struct lead *nearest = items[0].lead;
    size_t count = --queue->count;
    size_t at = 0;
    for (size_t child = 1; child < count; child = 2 * at + 1) {
        child += items[child + 1].to_goal < items[child].to_goal;
        if (items[child].to_goal >= items[count].to_goal)
            break;
        items[at] = items[child];
        at = child;
    }
    items[at] = items[count];
    return nearest;
}
