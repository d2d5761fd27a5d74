/* What a command is, what it is given to work with, and the steps that several commands share.
 * The commands themselves are listed in command_table.c. */
#ifndef STARHOP_COMMAND_H
#define STARHOP_COMMAND_H

#include "data-build/build.h"
#include "src/base/files.h"
#include "src/db/db.h"
#include "src/journal/history/history.h"
#include "src/route/plot/request.h"
#include "ui/app/arguments.h"
#include "ui/cli/listing.h"
#include "ui/cli/message.h"

/* The program's exit status. */
enum status { STATUS_OK = 0, STATUS_NOT_FOUND = 1, STATUS_ERROR = 2 };

/* One run of a command. */
struct call {
    const struct arguments *arguments;
    const char *const *words; /* those after the command's name */
    unsigned word_count;
    const char *text;        /* the same words, joined by spaces */
    const char *folder;      /* of the database; NULL on a line of a batch */
    struct database *db;     /* NULL until it is opened. It is closed for the command afterwards */
    struct history *history; /* what a filter reads, or NULL. It is released for the command */
    struct printer *printer;
    bool in_batch;
    /* Runs another command as a line of a batch. A pointer, so that no command needs the table. */
    enum status (*run_query)(const struct call *batch, const struct arguments *arguments);

    bool found_nothing; /* the answer was printed, and is empty: STATUS_NOT_FOUND */
    struct error err;   /* why the command returned false */
};

enum command_kind {
    COMMAND_PLAIN,    /* it needs no database, or opens it itself */
    COMMAND_DATABASE, /* the database is opened for it */
    COMMAND_QUERY,    /* the same, and it may be a line of a batch */
};

/* As `most_words`, for a command that takes one name. The name then needs no quotes. */
#define ANY_WORDS ARGUMENTS_MAX
/* The rows that a list has without --limit, unless something else bounds it. */
#define LIMIT_DEFAULT 20

struct command {
    const char *name;
    const char *usage;   /* its words, such as "FROM TO"; "" for none */
    const char *summary; /* for --help: at most 53 characters, to fit 80 columns */
    unsigned least_words, most_words;
    const enum option *options; /* an OPTION_LIST, without OPTIONS_OF_EVERY_COMMAND */
    enum command_kind kind;
    bool (*run)(struct call *call);
};

/* Runs when no command is named. */
bool run_explorer(struct call *call);

/* Options. Those that read one set call->err when they fail. */

/* Its value, "" if it has none, or NULL if it was not given. */
static inline const char *command_option(const struct call *call, enum option option)
{
    return call->arguments->value[option];
}
/* Leaves `limit` alone without --limit. */
bool command_read_limit(struct call *call, uint64_t *limit);
bool command_read_filter(struct call *call, struct db_filter *filter);
/* Reads --memory, or gives its default. */
bool command_read_memory(struct call *call, uint64_t *bytes);
/* Reads the options of a build, and leaves its source empty. `options` points into `cache`. */
bool command_build_options(struct call *call, struct build_options *options, struct path *cache);

/* The database. */

struct path command_demo_folder(void);
/* From --demo, --db or STARHOP_DB, in that order, or else the default. */
struct path command_database_folder(const struct arguments *arguments);
/* Sets call->db. With --demo, it first builds the demo if that cannot be opened. */
bool command_open_database(struct call *call);
/* Gives an open demo its stations if it has none, as one that release 1.0.0 built has not. */
void command_complete_demo(struct call *call);

/* Answers. */

/* Ends a listing of systems or names, and notes in the call if it is empty. */
void command_end_listing(struct call *call, struct listing *listing);
/* Warns if the sphere, whose radius is in ly, or the filter reaches outside what was built. */
void command_check_scope(const struct call *call, struct position centre, double radius,
                         const struct db_filter *filter);
/* The same for a query about the whole galaxy. */
void command_check_whole_galaxy(const struct call *call);
/* Warns of what the database lacks that bears on a plot. */
void command_check_plot(const struct call *call, const struct plot_rules *rules,
                        const struct plot_result *result);
/* Says so if the text is taken for a system of another name, or for a station's system. `found`
 * is what it was taken for, or NULL if that failed. */
void command_note_reading(const struct call *call, const char *text, const struct place *found);
/* Prints the answer to the query, as the near command does. */
bool command_list_near(struct call *call, const struct near_query *query);
/* Reports an error in the way that suits the format, and returns its exit status. */
enum status command_report_error(struct printer *printer, bool in_batch, const struct error *err);

#endif
