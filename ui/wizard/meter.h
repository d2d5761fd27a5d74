/* A build's progress as people read it: each stage's share, rate and time left. */
#ifndef STARHOP_METER_H
#define STARHOP_METER_H

#include "data-build/job/monitor.h"
#include "src/base/string.h"

/* The progress of one stage. */
struct gauge {
    bool begun;
    struct progress first; /* where this run took the stage up; rates count from here */
    struct progress latest;
    double start_time; /* by clock_now */
    double seconds;    /* from `first` to `latest` */
};

/* Starts as {0}. */
struct meter {
    bool begun;
    /* The first stage, until one has begun. The download may still run beside the process stage. */
    enum stage current;
    struct gauge stages[STAGE_COUNT];
};

const char *meter_stage_name(enum stage stage, bool made_up);
void meter_update(struct meter *meter, const struct progress *progress, double now);
bool meter_is_running(const struct meter *meter, enum stage stage);

static inline bool gauge_has_total(const struct gauge *gauge)
{
    return gauge->latest.total != 0;
}
/* From 0 to 1. The gauge must have a total. */
double gauge_fraction(const struct gauge *gauge);
/* Appends "124 M systems   1.90 M/s   0:40 left", or only the amount if the stage is `finished`. */
void gauge_describe(const struct gauge *gauge, bool finished, struct string *out);

#endif
