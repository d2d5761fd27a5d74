/* Forgiving search. It reads the sector names and the literal names, never the galaxy. */
#ifndef STARHOP_SEARCH_H
#define STARHOP_SEARCH_H

#include "src/db/database.h"

/* Replaces `systems` with up to `limit` struct system: the names that begin with the text, then
 * other matches by fewest slips and by distance from `here`. A bare boxel code is looked for in
 * the sector of `here`, which may be nameless, then in those around it. False without memory. */
bool db_search(const struct database *db, const char *text, const struct system *here, size_t limit,
               const atomic_bool *cancel, struct buffer *systems);

#endif
