/* The models of ship: what players call each, and the landing pad that it needs. A `model` is the
 * journal's word, such as "diamondbackxl", in any case. */
#ifndef STARHOP_MODEL_H
#define STARHOP_MODEL_H

#include "src/layer/station.h"
#include "src/ship/ship.h"

/* PAD_UNKNOWN for a model that is not in the table. */
enum pad model_pad(const char *model);
/* Such as "Diamondback Explorer". A model that is not in the table keeps the journal's word. */
const char *model_name(const char *model);
/* The player's name for the ship, or else its model's. Empty if neither is known. */
const char *ship_label(const struct ship *ship);

#endif
