/* Cuts a journal file into events, also while it is being written and after a crash damaged it. */
#ifndef STARHOP_JOURNAL_LINES_H
#define STARHOP_JOURNAL_LINES_H

#include "src/journal/event.h"

/* Returns false to stop the reading. */
typedef bool event_visitor(void *context, struct journal_event *event);

/* Visits the events from `offset` on, and moves that past them. Each is visited once: a last line
 * without its end counts if it is whole, and is otherwise left for the next call. A file that
 * cannot be read has none. It may be UTF-8 or UTF-16. Returns false if the file has become shorter
 * than the offset. */
bool journal_read_lines(const char *path, uint64_t *offset, event_visitor *visit, void *context);

#endif
