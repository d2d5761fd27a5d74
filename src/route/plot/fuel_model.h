/* A ship as the search sees it: how far it can jump, what a jump burns, and what fuel is worth.
 * Distances are in units and fuel in tonnes. */
#ifndef STARHOP_FUEL_MODEL_H
#define STARHOP_FUEL_MODEL_H

#include "src/route/rules.h"

#define BURN_STEPS 1024

struct fuel_model {
    const struct plot_rules *rules;
    const struct departure *departure;
    double best_reach; /* no unboosted jump is longer, whatever is in the tank */
    double best_boost; /* of the stars that the rules allow */
    /* The share of a full jump's fuel that is burnt, by the square of the share of the range that
     * is jumped. It stands in for pow() while jumps are compared. */
    double burn[BURN_STEPS + 2];
    struct condition docks; /* passes where a ship without a scoop refuels; else {0} */
    bool thrifty;           /* it is scored as if this tank had to last */
    double price;           /* otherwise, the distance that a tonne is worth */
    double fuel_per_unit;   /* when every jump is as long as it can be */
};

void fuel_model_init(struct fuel_model *model, const struct plot_rules *rules);
/* What supercharging at a star multiplies the range by; 1 where the ship or the rules forbid it. */
double fuel_model_boost(const struct fuel_model *model, enum star_class star_class);
/* The systems in which the ship can fill its tank. */
struct db_filter fuel_model_refuelling(const struct fuel_model *model);
bool fuel_model_refuels_at(const struct fuel_model *model, const struct place *place);

/* `step` is BURN_STEPS times the square of the share of the range. Good to a few millionths. */
static inline double fuel_model_burn(const struct fuel_model *model, double step)
{
    int whole = (int)step;
    return model->burn[whole] + (step - whole) * (model->burn[whole + 1] - model->burn[whole]);
}

/* Ships compete by a score, the lowest first: the distance `to_go` to the trip's end, corrected for
 * the fuel aboard. It never falls with more distance, nor rises with more fuel. */
double fuel_score(const struct fuel_model *model, double to_go, double fuel);
/* More fuel than this does not lower the score. */
double fuel_enough(const struct fuel_model *model, double to_go);
/* With less fuel than this the score is above `limit`. It may be infinite either way. */
double fuel_needed(const struct fuel_model *model, double to_go, double limit);

#endif
