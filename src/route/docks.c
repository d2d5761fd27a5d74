#include "src/route/docks.h"

#include "src/base/number.h"
#include "src/base/text.h"
#include "src/ship/model.h"

#include <float.h>

struct docks docks_for_ship(const struct stations *stations, const struct ship *ship)
{
    enum pad pad = model_pad(ship->model);
    return (struct docks){
        .stations = ship_has_scoop(ship) ? NULL : stations,
        .pad = pad == PAD_UNKNOWN ? PAD_LARGE : pad,
        .max_ls = DOCK_LS_DEFAULT,
    };
}

struct docks docks_at_any_distance(const struct docks *docks)
{
    struct docks wider = *docks;
    wider.max_ls = DBL_MAX;
    return wider;
}

static bool find_nearest(const struct docks *docks, uint64_t id64, bool in_space,
                         struct station *station)
{
    const struct station_query query = {
        .limit = 1,
        .filter = {.request.services = SERVICE_BIT(SERVICE_REFUEL),
                   .pad = docks->pad,
                   .has_max_ls = true,
                   .max_ls = docks->max_ls,
                   .no_carriers = true,
                   .no_surface = in_space},
    };
    struct station_hits hits = {0};
    struct left_out left_out;
    stations_of_system(docks->stations, id64, &query, &hits, &left_out);
    bool found = hits.count > 0;
    if (found)
        *station = hits.items[0].station;
    vector_free(&hits);
    return found;
}

static bool has_dock(const void *context, uint64_t id64, struct position position)
{
    const struct docks *docks = context;
    const struct condition *refuelling = stations_refuelling(docks->stations, docks->pad);
    struct station station;
    return refuelling->passes(refuelling->context, id64, position) &&
           find_nearest(docks, id64, false, &station);
}

static bool may_have_dock_in(const void *context, const struct box *box)
{
    const struct docks *docks = context;
    const struct condition *refuelling = stations_refuelling(docks->stations, docks->pad);
    return refuelling->may_pass_in(refuelling->context, box);
}

bool docks_have(const struct docks *docks, const struct place *place)
{
    if (!docks->stations || !place_is_system(place))
        return false;
    return has_dock(docks, place->system.id64, place->system.position);
}

struct condition docks_condition(const struct docks *docks)
{
    return (struct condition){
        .passes = has_dock, .may_pass_in = may_have_dock_in, .context = docks};
}

bool docks_choose(const struct docks *docks, const struct place *place, struct station *station)
{
    if (!docks->stations || !place_is_system(place))
        return false;
    if (find_nearest(docks, place->system.id64, true, station))
        return true;
    struct docks wider = docks_at_any_distance(docks);
    return find_nearest(&wider, place->system.id64, false, station);
}

void docks_add_order(struct string *out, const struct docks *docks, const struct place *place)
{
    string_add(out, "dock and refuel");
    struct station station;
    if (!docks_choose(docks, place, &station))
        return;
    string_add(out, " at ");
    text_add_printable_part(out, station.name, strlen(station.name), false);
    string_printf(out, " (%s ls", number_decimal(station.ls, 0).text);
    if (station.is_on_surface)
        string_add(out, ", on a surface");
    if (text_equal_folded(station.type, "Mega ship"))
        string_add(out, ", a mega ship: some move");
    string_add(out, ")");
}
