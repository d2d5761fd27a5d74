/* The systems that the commander has visited, as a source of places. The history may be NULL. */
#ifndef STARHOP_APP_VISITED_PLACES_H
#define STARHOP_APP_VISITED_PLACES_H

#include "src/base/score.h"
#include "src/journal/history/history.h"

/* Takes a name or id:ID64. */
bool visited_places_find(const struct history *history, const struct database *db, const char *text,
                         struct place *place);
/* Appends a few that the database lacks, for a partly typed text. */
void visited_places_suggest(const struct history *history, const struct database *db,
                            const char *text, struct place_list *places);

struct visited_match {
    const struct visited_system *visited;
    struct score score;
};

struct visited_matches {
    VECTOR(struct visited_match);
};

/* Appends those whose names in the journal begin with a plain text, by name. Unless `here` is NULL,
 * similar names follow as in db_search. False without memory. */
bool visited_places_match(const struct history *history, const char *text,
                          const struct position *here, struct visited_matches *matches);

#endif
