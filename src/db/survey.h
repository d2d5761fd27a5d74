/* What a map needs of a box of any size, in bounded time: its systems if they are few enough to
 * read, and otherwise how many lie where, from the index alone. */
#ifndef STARHOP_SURVEY_H
#define STARHOP_SURVEY_H

#include "src/db/database.h"

struct survey_request {
    struct box box;
    class_set classes;
    int32_t grain; /* in units: nodes no wider than this need not be opened */
    const atomic_bool *cancel;
    /* Only one of the two is called. */
    void (*star)(void *context, struct position position, enum star_class star_class,
                 struct row_ref ref);
    void (*cloud)(void *context, const struct box *box,
                  double systems); /* an estimate under a filter */
    void *context;
};

void db_survey(const struct database *db, const struct survey_request *request);

#endif
