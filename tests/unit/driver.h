/* Drives an explorer through its state, with no terminal. */
#ifndef STARHOP_TESTS_DRIVER_H
#define STARHOP_TESTS_DRIVER_H

#include "tests/unit/sample.h"
#include "ui/explorer/explorer.h"
#include "ui/terminal/event.h"

#define PATIENCE_SECONDS 60

struct explorer *start(struct database *db);
void press(struct explorer *explorer, int key);
/* With no frame after it, as when keys come faster than frames. */
void press_quickly(struct explorer *explorer, int key);
void type(struct explorer *explorer, const char *text);
void use_mouse(struct explorer *explorer, enum event_kind kind, struct area area, int row);
struct place selection(const struct explorer *explorer);
void check_message(const struct explorer *explorer, const char *words);
const struct place *place_of_stop(const struct route *route, size_t index);

#endif
