#include "ui/cli/build_log.h"

#include "data-build/generate/demo.h"
#include "data-build/layers/layers.h"
#include "src/base/clock.h"
#include "src/base/number.h"
#include "src/base/text.h"
#include "ui/app/signals.h"
#include "ui/cli/message.h"
#include "ui/wizard/meter.h"
#include "ui/wizard/summary.h"

#include <pthread.h>

#define SECONDS_BETWEEN_LINES 2.0

struct log {
    pthread_mutex_t lock; /* the download reports from a thread of its own */
    struct meter meter;
    struct {
        bool is_open; /* it has had a line, and none yet that says that it is done */
        double line_time;
    } stages[STAGE_COUNT];
    bool made_up;
};

static void log_stage(struct log *log, enum stage stage, bool finished)
{
    const struct gauge *gauge = &log->meter.stages[stage];
    log->stages[stage].is_open = !finished;
    log->stages[stage].line_time = clock_now();
    struct string line = {0};
    string_printf(&line, "%s: ", meter_stage_name(stage, log->made_up));
    text_fold_all(line.data, line.data, line.size);
    if (finished)
        string_printf(&line, "done in %s   ", number_duration(gauge->seconds).text);
    else if (gauge_has_total(gauge))
        string_printf(&line, "%d%%   ", (int)(100 * gauge_fraction(gauge)));
    gauge_describe(gauge, finished, &line);
    say("%s", string_text(&line));
    string_free(&line);
}

static void on_progress(void *context, const struct progress *progress)
{
    struct log *log = context;
    struct meter *meter = &log->meter;
    pthread_mutex_lock(&log->lock);
    double now = clock_now();
    meter_update(meter, progress, now);
    for (enum stage stage = 0; stage < STAGE_COUNT; stage++) {
        if (!log->stages[stage].is_open || meter_is_running(meter, stage))
            continue;
        if (stage < meter->current)
            log_stage(log, stage, true);
        else
            log->stages[stage].is_open = false; /* the build has gone back */
    }
    enum stage stage = progress->stage;
    bool is_due =
        !log->stages[stage].is_open || now - log->stages[stage].line_time >= SECONDS_BETWEEN_LINES;
    if (is_due && meter_is_running(meter, stage))
        log_stage(log, stage, false);
    pthread_mutex_unlock(&log->lock);
}

static void on_notice(void *context, const char *text, bool lasts)
{
    (void)context;
    (void)lasts;
    say("%s", text);
}

static struct monitor monitor_of(struct log *log)
{
    return (struct monitor){
        .progress = on_progress, .notice = on_notice, .context = log, .stop = signals_catch_stop()};
}

bool build_log_run(const struct build_options *options, struct build_result *result,
                   struct error *err)
{
    struct log log = {.lock = PTHREAD_MUTEX_INITIALIZER, .made_up = options->made_up};
    struct monitor monitor = monitor_of(&log);
    bool ok = options->made_up ? demo_build(options, &monitor, result, err)
                               : build_run(options, &monitor, result, err);
    if (ok && log.meter.begun)
        log_stage(&log, log.meter.current, true);
    return ok;
}

bool build_log_add_layer(enum layer_id id, const struct build_options *options, uint32_t *count,
                         struct error *err)
{
    struct log log = {.lock = PTHREAD_MUTEX_INITIALIZER};
    struct monitor monitor = monitor_of(&log);
    bool ok = layer_add(id, options, &monitor, count, err);
    if (ok && log.meter.begun)
        log_stage(&log, log.meter.current, true);
    return ok;
}

void build_log_summary(const struct build_options *options, const struct build_result *result)
{
    struct string summary = {0};
    summary_of_build(options, result, &summary);
    say("%s", string_text(&summary));
    string_free(&summary);
}
