/* The names and classes of the made-up galaxy, and its few real landmarks. */
#ifndef STARHOP_INVENT_H
#define STARHOP_INVENT_H

#include "data-build/generate/density.h"
#include "src/galaxy/system.h"

extern const size_t invent_landmark_count;
void invent_landmark(size_t number, struct system *system);

unsigned invent_mass_code(struct random *random);
enum star_class invent_class(unsigned mass, struct random *random);
/* Names a system that has its position and id64, after its sector or region. */
void invent_procedural_name(const struct density *density, uint64_t seed, struct system *system);
/* A given name or a catalogue number. */
void invent_literal_name(struct random *random, struct system *system);

#endif
