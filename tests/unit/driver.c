#include "tests/unit/driver.h"

#include "ui/explorer/input.h"

static void send_event(struct explorer *explorer, struct event event)
{
    explorer_handle(explorer, &event);
    CHECK(explorer_update(explorer, PATIENCE_SECONDS));
}

struct explorer *start(struct database *db)
{
    struct explorer *explorer = explorer_create(db, NULL, NULL);
    CHECK(explorer);
    explorer_resize(explorer, 120, 40);
    explorer_begin(explorer, NULL);
    return explorer;
}

void press(struct explorer *explorer, int key)
{
    send_event(explorer, (struct event){.kind = EVENT_KEY, .key = key});
}

void press_quickly(struct explorer *explorer, int key)
{
    explorer_handle(explorer, &(struct event){.kind = EVENT_KEY, .key = key});
}

void type(struct explorer *explorer, const char *text)
{
    for (; *text; text++)
        press(explorer, (uint8_t)*text);
}

void use_mouse(struct explorer *explorer, enum event_kind kind, struct area area, int row)
{
    send_event(explorer, (struct event){.kind = kind, .x = area.x, .y = area.y + row});
}

struct place selection(const struct explorer *explorer)
{
    struct place place;
    CHECK(explorer_selection(explorer, &place));
    return place;
}

void check_message(const struct explorer *explorer, const char *words)
{
    CHECK_THAT(strstr(explorer->message.text, words), "no \"%s\" in \"%s\"", words,
               explorer->message.text);
}

const struct place *place_of_stop(const struct route *route, size_t index)
{
    CHECK(index < route_count(route));
    return &route_stop(route, index)->place;
}
