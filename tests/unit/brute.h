/* Every query, held to a plain scan of a list of systems. */
#ifndef STARHOP_BRUTE_H
#define STARHOP_BRUTE_H

#include "tests/unit/sample.h"

void brute_check(const struct database *db, const struct sample *sample, struct random *random,
                 int rounds);

#endif
