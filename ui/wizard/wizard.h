/* The wizard's screens. The terminal must have been started. */
#ifndef STARHOP_WIZARD_H
#define STARHOP_WIZARD_H

#include "data-build/build.h"

enum wizard_manner {
    WIZARD_ASK,        /* show the requirements first, and offer a retry after an error */
    WIZARD_CONTINUE,   /* the same without the requirements */
    WIZARD_UNATTENDED, /* wait for no key */
};

struct wizard_result {
    struct build_result build;
    char notices[2048]; /* the last few, since a short build's screen is gone before it is read */
};

/* Runs one build or update with its progress on screen. */
bool wizard_build(const struct build_options *options, enum wizard_manner manner,
                  struct wizard_result *result, struct error *err);

/* Asks what to build, and builds it. If that is the demo, it goes to `demo_folder`, and `options`
 * says so afterwards; NULL is for replacing a database that is in use. `reason` is why the database
 * that is there will not do, or NULL. */
bool wizard_run(struct build_options *options, const char *demo_folder, const char *reason,
                struct wizard_result *result, struct error *err);

#endif
