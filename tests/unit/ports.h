/* Stations of every kind that matters to refuelling, for systems that are named "Star N". */
#ifndef STARHOP_PORTS_H
#define STARHOP_PORTS_H

#include "src/route/docks.h"
#include "tests/unit/sample.h"

/* The largest ship that may count on the system's station for fuel, or PAD_UNKNOWN for none. */
enum pad ports_serve(const struct system *system);
/* Adds a layer with a station for each of the sample's systems, and opens it. */
struct stations *ports_open(const struct database *db, const struct system_list *sample);

#endif
