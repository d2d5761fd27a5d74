/* The part of the galaxy that was built, and that updates keep to. */
#ifndef STARHOP_SCOPE_H
#define STARHOP_SCOPE_H

#include "src/base/json.h"
#include "src/galaxy/position.h"
#include "src/galaxy/star_class.h"

struct scope {
    bool neutron_only;
    struct position centre;
    double radius; /* in ly; 0 for everywhere */
};

static inline bool scope_contains(const struct scope *scope, struct position position,
                                  enum star_class star_class)
{
    if (scope->neutron_only && star_class != STAR_N)
        return false;
    if (scope->radius <= 0)
        return true;
    return position_distance2(position, scope->centre) <= distance2_at_most(scope->radius);
}

/* Whether all within `radius` ly of the centre was built, of the classes that were. */
bool scope_covers(const struct scope *scope, struct position centre, double radius);
static inline bool scope_is_everything(const struct scope *scope)
{
    return !scope->neutron_only && scope->radius <= 0;
}
/* "within 500 ly of 0,0,0", "neutron stars only", both, or nothing. */
void scope_describe(const struct scope *scope, struct string *out);

/* Writes fields into an open object, with `space` before each; it may be NULL. */
void scope_write_fields(struct json_writer *json, const struct scope *scope, const char *space);
bool scope_from_json(const struct json *object, struct scope *scope);

#endif
