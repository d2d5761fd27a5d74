/* Picks mass codes and star classes as they vary across the real galaxy. class_mix.h picks the same
 * mix everywhere, which puts neutron stars where there are none and makes routes too easy. */
#ifndef STARHOP_CLASS_ZONES_H
#define STARHOP_CLASS_ZONES_H

#include "data-build/generate/random.h"
#include "src/galaxy/position.h"
#include "src/galaxy/star_class.h"

unsigned class_zones_pick_mass_code(struct position position, struct random *random);
enum star_class class_zones_pick_class(struct position position, unsigned mass,
                                       struct random *random);

#endif
