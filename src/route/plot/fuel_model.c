/* What fuel is worth depends on what running low costs.
 *
 * Among ordinary stars a ship scoops on its way, so it costs nothing, and a light ship wins by its
 * longer jumps. Between boosting stars it costs a stop that gives no boost, so a tankful is worth
 * about the distance which that stop loses. A ship without a scoop may have to shorten its jumps
 * until its fuel lasts, so its score is the distance that so many jumps would cover at full length.
 */
#include "src/route/plot/fuel_model.h"

#include "src/base/bytes.h"

/* The rest of a tankful's worth is lost to its weight. */
#define PRICE_SHARE 0.6
#define FUEL_LEAST 1e-9 /* keeps a division away from 0 */

double fuel_model_boost(const struct fuel_model *model, enum star_class star_class)
{
    const struct fixed_range *allowed = &model->rules->ship;
    if (star_class == STAR_N ? !allowed->neutron_boost : !allowed->dwarf_boost)
        return 1;
    return ship_supercharge(&model->departure->ship, star_class);
}

struct db_filter fuel_model_refuelling(const struct fuel_model *model)
{
    if (ship_has_scoop(&model->departure->ship))
        return (struct db_filter){.classes = class_set_scoopable()};
    if (!model->docks.passes)
        return (struct db_filter){0};
    return (struct db_filter){.classes = CLASS_ALL, .conditions = {&model->docks}};
}

bool fuel_model_refuels_at(const struct fuel_model *model, const struct place *place)
{
    if (ship_has_scoop(&model->departure->ship))
        return star_is_scoopable(place->system.star_class);
    return docks_have(&model->departure->docks, place);
}

void fuel_model_init(struct fuel_model *model, const struct plot_rules *rules)
{
    const struct departure *departure = rules->departure;
    const struct ship *ship = &departure->ship;
    double best_range = ship_range_best(ship, departure->load.cargo);
    *model = (struct fuel_model){
        .rules = rules,
        .departure = departure,
        .best_reach = fmax(0, best_range - departure->safety.margin) * UNITS_PER_LY,
        .thrifty = !ship_has_scoop(ship),
    };
    if (!ship_has_scoop(ship) && departure->docks.stations)
        model->docks = docks_condition(&departure->docks);
    model->best_boost = fmax(fuel_model_boost(model, STAR_N), fuel_model_boost(model, STAR_D));
    for (int step = 0; step < BURN_STEPS + 2; step++)
        model->burn[step] = pow((double)step / BURN_STEPS, ship->drive.power / 2);

    double range = ship_range_full(ship, departure->load.cargo) * UNITS_PER_LY;
    double tankful = fmax(ship->tank - departure->safety.reserve, ship->drive.max_fuel);
    model->price = PRICE_SHARE * (model->best_boost - 1) * range / tankful;
    model->fuel_per_unit = ship->drive.max_fuel / (model->best_boost * range);
}

double fuel_enough(const struct fuel_model *model, double to_go)
{
    double enough = model->departure->safety.reserve + model->fuel_per_unit * to_go;
    if (model->thrifty)
        return enough;
    return model->price > 0 ? enough + model->departure->ship.drive.max_fuel : 0;
}

double fuel_score(const struct fuel_model *model, double to_go, double fuel)
{
    double enough = fuel_enough(model, to_go);
    if (!model->thrifty)
        return to_go - model->price * MIN(fuel, enough);
    if (fuel >= enough)
        return to_go;
    double spendable = fmax(fuel - model->departure->safety.reserve, FUEL_LEAST);
    double shortage = fmax(1, model->fuel_per_unit * to_go / spendable);
    return to_go * pow(shortage, 1 / (model->departure->ship.drive.power - 1));
}

double fuel_needed(const struct fuel_model *model, double to_go, double limit)
{
    if (limit == INFINITY)
        return -INFINITY;
    if (model->price > 0) {
        double needed = (to_go - limit) / model->price;
        return needed > fuel_enough(model, to_go) ? INFINITY : needed;
    }
    if (to_go > limit)
        return INFINITY;
    if (!model->thrifty || to_go == 0)
        return -INFINITY;
    double share = pow(to_go / limit, model->departure->ship.drive.power - 1);
    double spendable = model->fuel_per_unit * to_go * share;
    return spendable > FUEL_LEAST ? model->departure->safety.reserve + spendable : -INFINITY;
}
