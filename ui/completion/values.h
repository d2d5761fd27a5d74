/* Offers for an argument or an option's value, chosen by what --help calls it. */
#ifndef STARHOP_COMPLETION_VALUES_H
#define STARHOP_COMPLETION_VALUES_H

#include "ui/app/options.h"
#include "ui/completion/offers.h"

/* `name` is such as PLACE, FILE or json|csv. One that is not known here, such as LY, gets no
 * offers. `folder` is the database's. */
void offer_value(struct offers *offers, const char *name, const char *folder);
void offer_option_value(struct offers *offers, enum option option, const char *folder);

#endif
