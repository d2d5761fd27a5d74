/* Saying how much of the galaxy a database holds. */
#include "src/db/db.h"

bool db_info_is_partial(const struct db_info *info)
{
    return !scope_is_everything(&info->scope) || info->part != PART_NONE;
}

bool db_info_has_known_limits(const struct db_info *info)
{
    return !scope_is_everything(&info->scope) ||
           (info->part != PART_NONE && info->part != PART_REGION);
}

void db_info_describe_partial(const struct db_info *info, struct string *out)
{
    string_add(out, "this database holds only part of the galaxy: ");
    scope_describe(&info->scope, out);
    if (info->part == PART_NONE)
        return;
    if (!scope_is_everything(&info->scope))
        string_add(out, ", ");
    string_add(out, info->part == PART_REGION ? "one region" : galaxy_part_name(info->part));
}

void db_info_add_to_error(const struct db_info *info, struct error *err)
{
    if (!db_info_is_partial(info))
        return;
    struct string description = {0};
    db_info_describe_partial(info, &description);
    error_format(err, err->kind, "%s (%s)", err->message, string_text(&description));
    string_free(&description);
}
