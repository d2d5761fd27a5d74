/* How much wider to make the next pass, once there is a route to improve.
 *
 * A pass throws away the work of the one before, so it is best to go straight to the widest that
 * can be afforded. Passes on the way only serve to tell what that is. */
#ifndef STARHOP_PACE_H
#define STARHOP_PACE_H

#include <stdint.h>

/* Returns the steps to plan with for improving a route, and lowers `steps_left` to the most that
 * those passes may take. */
double pace_allow(double wanted, uint64_t *steps_left);
/* The factor for the width, if the next passes may take `affordable` times the steps of the last.
 * It is 0 if no pass is worth making. */
double pace_factor(double affordable);
/* The share of the usual steps for improving a route. It is less for one that has hardly more jumps
 * than the straight line takes: at most `nearly` times as many, which is above 1. */
double pace_share(double jumps, double straight_jumps, double nearly);

#endif
