/* starhop's answers to the workload, for taking turns with a peer's. Valid as C and C++. */
#ifndef STARHOP_OWN_ANSWERS_H
#define STARHOP_OWN_ANSWERS_H

#include "tests/bench/workload.h"

#ifdef __cplusplus
extern "C" {
#endif

/* Opens a database for good, and returns the context for the answers. NULL if it cannot. */
void *own_answers_open(const char *folder);
/* By its name in timing.c, such as "complete". NULL if there is none. */
workload_answer *own_answer(const char *kind);

#ifdef __cplusplus
}
#endif

#endif
