/* A place as users write one: a name, id:ID64 or X,Y,Z. */
#ifndef STARHOP_PLACE_H
#define STARHOP_PLACE_H

#include "src/db/database.h"

enum place_kind {
    PLACE_STORED,   /* a system of the database */
    PLACE_UNLISTED, /* a system that it lacks, whose position came from elsewhere */
    PLACE_POINT,    /* a bare position, named by its coordinates */
    PLACE_NAME,     /* a name that it lacks, with no position */
};

struct place {
    enum place_kind kind;
    struct system system;
};

struct place place_at(struct position position);
struct place place_sol(void);
static inline bool place_has_position(const struct place *place)
{
    return place->kind != PLACE_NAME;
}
bool place_same(const struct place *a, const struct place *b);

/* Of several systems with the name, a single one in the exact case wins; otherwise the error lists
 * them. An unknown name is ERROR_NOT_FOUND, with suggestions. */
bool place_find(const struct database *db, const char *text, struct place *place,
                struct error *err);
/* Visits every system that the text could mean. Fails as place_find does if there is none. */
bool place_each(const struct database *db, const char *text, system_visitor *visit, void *context,
                struct error *err);
/* Takes the database's facts for a place that came from elsewhere or from older data. Of several
 * systems with a bare name it takes the one nearest to `near`, if that is not NULL. */
void place_refresh(const struct database *db, struct place *place, const struct position *near);

void place_add_json(struct buffer *out, const struct place *place);
bool place_from_json(const struct json *object, struct place *place);

#endif
