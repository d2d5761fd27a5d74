#include "data-build/job/monitor.h"

#include "src/base/cancel.h"

#include <stdarg.h>
#include <stdio.h>

#define FRACTION_PARTS 1000000

void monitor_progress(const struct monitor *monitor, struct progress progress)
{
    if (monitor->progress)
        monitor->progress(monitor->context, &progress);
}

void monitor_finalize_progress(const struct monitor *monitor, const char *step, double fraction,
                               uint64_t systems)
{
    monitor_progress(monitor, (struct progress){.stage = STAGE_FINALIZE,
                                                .step = step,
                                                .done = (uint64_t)(fraction * FRACTION_PARTS),
                                                .total = FRACTION_PARTS,
                                                .systems = systems});
}

PRINTF_LIKE(3, 0)
static void notify(const struct monitor *monitor, bool lasts, const char *format, va_list args)
{
    if (!monitor->notice)
        return;
    char text[1024];
    vsnprintf(text, sizeof text, format, args);
    monitor->notice(monitor->context, text, lasts);
}

void monitor_notice(const struct monitor *monitor, const char *format, ...)
{
    va_list args;
    va_start(args, format);
    notify(monitor, true, format, args);
    va_end(args);
}

void monitor_status(const struct monitor *monitor, const char *format, ...)
{
    va_list args;
    va_start(args, format);
    notify(monitor, false, format, args);
    va_end(args);
}

bool monitor_stopping(const struct monitor *monitor)
{
    return is_cancelled(monitor->stop);
}

bool monitor_check_stop(const struct monitor *monitor, struct error *err)
{
    if (monitor_stopping(monitor))
        return error_as(err, ERROR_STOPPED, "stopped");
    return true;
}
