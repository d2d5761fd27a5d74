/* STARHOP_PORTABLE=1 turns off the fast paths that have a plain one beside them, so that tests can
 * hold the two to the same results. */
#ifndef STARHOP_PORTABLE_H
#define STARHOP_PORTABLE_H

#include <stdbool.h>
#include <stdlib.h>

static inline bool portable_only(void)
{
    const char *value = getenv("STARHOP_PORTABLE");
    return value && *value && *value != '0';
}

#ifdef __x86_64__
/* Marks a function that may run only if avx2_is_usable. */
#define AVX2 __attribute__((target("avx2,bmi,bmi2,popcnt")))

static inline bool avx2_is_usable(void)
{
    return !portable_only() && __builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi2");
}
#endif

#endif
