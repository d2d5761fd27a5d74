#include "ui/wizard/meter.h"

#include "src/base/number.h"

#define SECONDS_FOR_A_RATE 0.2 /* over less time, a rate would be mostly noise */

_Static_assert(STAGE_DOWNLOAD == 0 && STAGE_PROCESS == 1 && STAGE_FINALIZE == 2,
               "stages are compared, and shown, in the order in which they run");

const char *meter_stage_name(enum stage stage, bool made_up)
{
    static const char *const names[STAGE_COUNT] = {
        [STAGE_DOWNLOAD] = "Download", [STAGE_PROCESS] = "Process", [STAGE_FINALIZE] = "Finalize"};
    return made_up && stage == STAGE_DOWNLOAD ? "Generate" : names[stage];
}

/* Making up a galaxy takes the place of the download, and has a step. */
static bool is_downloading(const struct progress *progress)
{
    return progress->stage == STAGE_DOWNLOAD && !progress->step;
}

void meter_update(struct meter *meter, const struct progress *progress, double now)
{
    struct gauge *gauge = &meter->stages[progress->stage];
    bool runs_beside = is_downloading(progress) && meter->current == STAGE_PROCESS;
    bool new_stage = !gauge->begun || (meter->current != progress->stage && !runs_beside);
    bool started_over = progress->done < gauge->latest.done;
    if (new_stage || started_over)
        *gauge = (struct gauge){.begun = true, .first = *progress, .start_time = now};
    gauge->latest = *progress;
    gauge->seconds = now - gauge->start_time;
    meter->begun = true;
    if (!runs_beside)
        meter->current = progress->stage;
}

bool meter_is_running(const struct meter *meter, enum stage stage)
{
    if (stage == meter->current)
        return true;
    const struct gauge *gauge = &meter->stages[stage];
    if (meter->current != STAGE_PROCESS || !gauge->begun || !is_downloading(&gauge->latest))
        return false;
    return !gauge_has_total(gauge) || gauge->latest.done < gauge->latest.total;
}

double gauge_fraction(const struct gauge *gauge)
{
    double fraction = (double)gauge->latest.done / (double)gauge->latest.total;
    return MIN(fraction, 1);
}

static void describe_speed(const struct gauge *gauge, struct string *out)
{
    const struct progress *first = &gauge->first;
    const struct progress *latest = &gauge->latest;
    if (gauge->seconds < SECONDS_FOR_A_RATE || latest->done <= first->done)
        return;
    double rate = (double)(latest->done - first->done) / gauge->seconds;
    if (is_downloading(latest)) {
        string_printf(out, "   %s/s", number_bytes((uint64_t)rate).text);
    } else if (!latest->step) {
        double systems_rate = (double)(latest->systems - first->systems) / gauge->seconds;
        string_printf(out, "   %s/s", number_short((uint64_t)systems_rate).text);
    }
    if (latest->total >= latest->done) {
        double seconds_left = (double)(latest->total - latest->done) / rate;
        string_printf(out, "   %s left", number_duration(seconds_left).text);
    }
}

void gauge_describe(const struct gauge *gauge, bool finished, struct string *out)
{
    const struct progress *latest = &gauge->latest;
    if (is_downloading(latest))
        string_add(out, number_bytes(latest->done).text);
    else if (latest->step && !finished)
        string_add(out, latest->step);
    else
        string_printf(out, "%s systems", number_short(latest->systems).text);
    if (!finished)
        describe_speed(gauge, out);
}
