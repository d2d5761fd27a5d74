#include "src/route/sweep/tally.h"

uint64_t tally_steps(const struct step_tally *tally, const struct limits *limits, double burden)
{
    uint64_t steps = 0;
    for (size_t i = 0; i < tally->count; i++) {
        const struct charge *charge = &tally->items[i];
        bool counts = charge->prospect.burden <= burden &&
                      limits_open_at(limits, charge->contests, charge->prospect);
        steps += counts ? charge->steps : 0;
    }
    return steps;
}
