#include "src/base/error.h"

#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

void error_format(struct error *err, enum error_kind kind, const char *format, ...)
{
    struct error next = {.kind = kind};
    va_list args;
    va_start(args, format);
    vsnprintf(next.message, sizeof next.message, format, args);
    va_end(args);
    *err = next;
}

void error_format_errno(struct error *err, const char *verb, const char *path)
{
    int cause = errno;
    bool full = cause == ENOSPC || cause == EDQUOT;
    error_format(err, ERROR_FAILED, "cannot %s %s: %s%s", verb, path, strerror(cause),
                 full ? "; free some space and try again" : "");
}
