#include "src/db/query/filter.h"

bool filter_meets_conditions(const struct db_filter *filter, uint64_t id64,
                             struct position position)
{
    for (int i = 0; i < DB_CONDITIONS_MAX && filter->conditions[i]; i++) {
        const struct condition *condition = filter->conditions[i];
        if (!condition->passes(condition->context, id64, position))
            return false;
    }
    return true;
}

bool db_filter_passes(const struct db_filter *filter, const struct system *system)
{
    return filter_passes_class(filter, system->star_class) &&
           filter_meets_conditions(filter, system->id64, system->position);
}

bool filter_conditions_may_pass(const struct db_filter *filter, struct box box)
{
    for (int i = 0; i < DB_CONDITIONS_MAX && filter->conditions[i]; i++) {
        const struct condition *condition = filter->conditions[i];
        if (condition->may_pass_in && !condition->may_pass_in(condition->context, &box))
            return false;
    }
    return true;
}

struct db_filter filter_within(const struct db_filter *filter, const struct box *box)
{
    struct db_filter left = {.classes = filter->classes};
    for (int i = 0; i < DB_CONDITIONS_MAX && filter->conditions[i]; i++) {
        const struct condition *condition = filter->conditions[i];
        if (!condition->all_pass_in || !condition->all_pass_in(condition->context, box))
            db_filter_add(&left, condition);
    }
    return left;
}

bool filter_settle_at(struct db_filter *filter, struct position position)
{
    struct db_filter left = {.classes = filter->classes};
    for (int i = 0; i < DB_CONDITIONS_MAX && filter->conditions[i]; i++) {
        const struct condition *condition = filter->conditions[i];
        if (!condition->follows_position)
            db_filter_add(&left, condition);
        else if (!condition->passes(condition->context, 0, position))
            return false;
    }
    *filter = left;
    return true;
}

unsigned filter_keep_by_conditions(const struct db_filter *filter, const struct segment *segment,
                                   const struct block *block, uint8_t *rows, unsigned count)
{
    unsigned kept = 0;
    for (unsigned i = 0; i < count; i++) {
        struct row row;
        block_row(block, rows[i], &row);
        if (filter_meets_conditions(filter, segment_id64(segment, &row), row.position))
            rows[kept++] = rows[i];
    }
    return kept;
}
