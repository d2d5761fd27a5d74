#include "src/galaxy/scope.h"

#include "src/galaxy/system.h"

bool scope_covers(const struct scope *scope, struct position centre, double radius)
{
    return scope->radius <= 0 ||
           position_distance_ly(centre, scope->centre) + radius <= scope->radius;
}

void scope_describe(const struct scope *scope, struct string *out)
{
    if (scope->neutron_only)
        string_add(out, scope->radius > 0 ? "neutron stars " : "neutron stars only");
    if (scope->radius > 0)
        string_printf(out, "within %.10g ly of %s", scope->radius,
                      position_text(scope->centre, ",").text);
}

void scope_write_fields(struct json_writer *json, const struct scope *scope, const char *space)
{
    if (scope->radius > 0) {
        json_space(json, space);
        json_open_object(json, "region");
        position_write_array(json, "centre", scope->centre);
        json_write_double(json, "radius", scope->radius);
        json_close_object(json);
    }
    json_space(json, space);
    json_write_bool(json, "neutronOnly", scope->neutron_only);
}

bool scope_from_json(const struct json *object, struct scope *scope)
{
    const struct json *region = json_get(object, "region");
    *scope = (struct scope){.neutron_only = json_is(json_get(object, "neutronOnly"), JSON_TRUE)};
    if (!region)
        return true;
    return system_position_from_json(json_get(region, "centre"), &scope->centre) &&
           json_number(json_get(region, "radius"), &scope->radius);
}
