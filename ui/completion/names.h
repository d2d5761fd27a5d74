/* Offers from the database in a folder. If it cannot be opened, there are none. */
#ifndef STARHOP_COMPLETION_NAMES_H
#define STARHOP_COMPLETION_NAMES_H

#include "ui/completion/offers.h"

/* A word at a time, as "complete --segments" lists them. */
void offer_systems(struct offers *offers, const char *folder);
void offer_landmarks(struct offers *offers, const char *folder);
void offer_regions(struct offers *offers, const char *folder);

#endif
