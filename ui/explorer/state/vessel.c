#include "ui/explorer/state/vessel.h"

#include "src/ship/model.h"

#include <math.h>

static unsigned neutron_boost(enum boost boost, const struct ship *ship)
{
    if (boost == BOOST_OFF)
        return 0;
    if (boost == BOOST_AUTO && ship)
        return (unsigned)ship->drive.neutron_boost;
    return boost == BOOST_6 ? 6 : 4;
}

const struct ship *vessel_known_ship(const struct session *session,
                                     const struct commander *commander)
{
    if (session->vessel.has_ship)
        return &session->vessel.ship;
    return commander->has_ship ? &commander->ship : NULL;
}

static void set_departure(struct vessel *vessel, const struct ship *ship,
                          const struct session *session, const struct commander *commander)
{
    const struct stated_load *stated = &session->vessel.load;
    struct departure *departure = &vessel->departure;
    vessel->is_live = !session->vessel.has_ship;
    vessel->fuel_is_stated = stated->has_fuel || stated->supercharged;
    vessel->fuel_is_guessed = vessel->is_live && !commander->fuel_known && !stated->has_fuel;
    *departure = (struct departure){
        .ship = *ship,
        .load = vessel->is_live ? commander->load : ship_full_load(ship, 0),
        .safety = session->vessel.has_safety ? session->vessel.safety : ship_default_safety(ship),
        .may_refuel = true,
    };
    if (stated->has_fuel)
        departure->load.fuel = fmin(stated->fuel, ship->tank);
    if (stated->has_cargo)
        departure->load.cargo = stated->cargo;
    if (stated->supercharged)
        departure->load.boost = ship->drive.neutron_boost;

    departure->ship.drive.neutron_boost = MAX(vessel->fixed.neutron_boost, 1);
    if (session->boost == BOOST_OFF)
        departure->ship.drive.dwarf_boost = 1;
}

static struct carrier_departure choose_carrier(const struct session_vessel *settings,
                                               const struct commander *commander)
{
    struct carrier_departure departure = {.may_load = true};
    const struct stated_carrier *stated = &settings->carrier;
    bool squadron = settings->has_carrier ? stated->squadron : commander->carrier.squadron;
    const struct known_carrier *known =
        squadron ? &commander->carriers.squadron : &commander->carriers.fleet;
    if (known->is_known) {
        departure.carrier = known->carrier;
        departure.tritium = floor(known->tank);
    }
    if (!settings->has_carrier)
        return departure;
    departure.carrier.squadron = stated->squadron;
    if (stated->has_used)
        departure.carrier.used = stated->used;
    if (stated->has_tritium) {
        departure.tritium = stated->tritium;
        departure.may_load = false;
    }
    return departure;
}

struct vessel vessel_choose(const struct session *session, const struct commander *commander)
{
    const struct ship *ship = vessel_known_ship(session, commander);
    struct vessel vessel = {
        .fixed.neutron_boost = neutron_boost(session->boost, ship),
        .fixed.dwarf_boost = session->boost != BOOST_OFF,
        .carrier = choose_carrier(&session->vessel, commander),
    };
    if (session->vessel.has_carrier) {
        vessel.kind = VESSEL_CARRIER;
    } else if (session->range > 0) {
        vessel.kind = VESSEL_FIXED_RANGE;
        vessel.fixed.range = session->range;
    } else if (ship) {
        vessel.kind = VESSEL_SHIP;
        set_departure(&vessel, ship, session, commander);
    }
    return vessel;
}

struct ship_load vessel_load_elsewhere(const struct vessel *vessel)
{
    const struct departure *departure = &vessel->departure;
    if (vessel->fuel_is_stated)
        return departure->load;
    return ship_full_load(&departure->ship, departure->load.cargo);
}

double vessel_boost_at(const struct vessel *vessel, enum star_class star_class)
{
    if (vessel->kind == VESSEL_CARRIER)
        return 1;
    if (vessel->kind == VESSEL_SHIP)
        return ship_supercharge(&vessel->departure.ship, star_class);
    struct fixed_range unit = vessel->fixed;
    unit.range = 1; /* so that the reach is the factor */
    return fixed_range_reach(&unit, star_class);
}

const char *vessel_ship_name(const struct vessel *vessel)
{
    const char *label = ship_label(&vessel->departure.ship);
    return *label ? label : "ship";
}
