/* Plotting a route. For a fixed range it has the fewest jumps, then the shortest distance. For a
 * ship it has the fewest injections, then jumps, then refuelling stops, then the shortest distance.
 *
 * Each of the two has three layers. fixed_plot.c and fuel_plot.c decide how hard to search, beam.c
 * and fuel_beam.c make one pass, jump by jump, and src/route/sweep, which they share, finds where
 * one jump can lead. */
#ifndef STARHOP_PLOT_H
#define STARHOP_PLOT_H

#include "src/route/plot/request.h"

/* A jump to or from an estimate is taken to be as long as it can be; see also stand_in.h.
 * Finding no route is not a failure. It fails without memory, or with too many stops. */
bool plot_route(const struct database *db, const struct plot_request *request,
                struct plot_result *result, struct error *err);
/* Says why there is no route and what would help, as ERROR_NOT_FOUND. Yields false. */
bool plot_explain(const struct plot_result *result, struct error *err);

#endif
