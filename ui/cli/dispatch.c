#include "ui/cli/dispatch.h"

#include "ui/app/history_options.h"
#include "ui/cli/character_set.h"
#include "ui/cli/command_table.h"
#include "ui/cli/open_layers.h"
#include "ui/cli/usage.h"

/* If the first word names no command, it is the start of a place for the explorer. */
static const struct command *find_command(const struct arguments *arguments)
{
    const struct command *command = NULL;
    if (arguments->word_count)
        command = command_table_find(arguments->words[0]);
    return command ? command : &command_explore;
}

static bool fail_not_a_query(struct call *call)
{
    struct string names = {0};
    for (const struct command *const *command = command_table; *command; command++)
        if ((*command)->kind == COMMAND_QUERY)
            string_printf(&names, "%s%s", names.size ? ", " : "", (*command)->name);
    const char *word = call->arguments->word_count ? call->arguments->words[0] : "";
    error_format(&call->err, ERROR_FAILED, "\"%s\" is not a query; a batch takes only these: %s",
                 word, string_text(&names));
    string_free(&names);
    return false;
}

static bool check_batch_line(const struct command *command, struct call *call)
{
    if (command->kind != COMMAND_QUERY)
        return fail_not_a_query(call);
    if (command_option(call, OPTION_DB) || command_option(call, OPTION_DEMO) ||
        command_option(call, OPTION_HELP) || command_option(call, OPTION_VERSION))
        return error_set(&call->err,
                         "--db, --demo, --help and --version cannot be given on a line of a batch");
    return true;
}

static bool check_options(const struct command *command, struct call *call)
{
    for (unsigned i = 0; i < call->arguments->option_count; i++) {
        enum option option = call->arguments->options[i];
        if (option_is_in(option, command->options) ||
            option_is_in(option, OPTION_LIST(OPTIONS_OF_EVERY_COMMAND)))
            continue;
        const char *name = option_table[option].name;
        if (command == &command_explore)
            return error_set(&call->err,
                             "--%s is not an option of the explorer; see \"starhop --help\"", name);
        return error_set(&call->err, "--%s is not an option of %s; see \"starhop %s --help\"", name,
                         command->name, command->name);
    }
    if (command_option(call, OPTION_JSON) && command_option(call, OPTION_CSV))
        return error_set(&call->err, "give --json or --csv, not both");
    return true;
}

static bool check_words(const struct command *command, struct call *call)
{
    if (call->word_count >= command->least_words && call->word_count <= command->most_words)
        return true;
    if (command->most_words == 0)
        return error_set(&call->err, "usage: starhop %s; it takes only options, not \"%s\"",
                         command->name, call->words[0]);
    const char *hint = "";
    if (call->word_count > command->most_words)
        hint = "; put quotes around a name with spaces";
    return error_set(&call->err, "usage: starhop %s %s%s", command->name, command->usage, hint);
}

static bool check_and_run(const struct command *command, struct call *call)
{
    if (call->in_batch && !check_batch_line(command, call))
        return false;
    if (!check_options(command, call) || !check_words(command, call))
        return false;
    if (!call->db && command->kind != COMMAND_PLAIN) {
        if (!command_open_database(call))
            return false;
        if (db_info(call->db)->made_up)
            say("this galaxy is made up");
    }
    bool ok = command->run(call);
    history_release(call->history);
    const char *warning = history_options_warning();
    if (warning)
        say("warning: %s", warning);
    /* Damage outranks any other error, since it may be the reason for that error. */
    if (call->db && !db_check(call->db, &call->err))
        return false;
    return open_layers_check(&call->err) && ok;
}

/* Sets the call's words and text. `joined` holds the text if it has several words. */
static void set_words(const struct command *command, struct call *call, struct string *joined)
{
    unsigned name_words = command == &command_explore ? 0 : 1;
    call->words = call->arguments->words + name_words;
    call->word_count = call->arguments->word_count - name_words;
    if (call->word_count == 1) {
        call->text = call->words[0];
        return;
    }
    for (unsigned i = 0; i < call->word_count; i++) {
        if (i > 0)
            string_add(joined, " ");
        string_add(joined, call->words[i]);
    }
    call->text = string_text(joined);
}

static enum status run_call(const struct command *command, struct call *call)
{
    struct printer *printer = call->printer;
    /* A batch in JSON stays in JSON, whatever a line asks for. */
    if (command_option(call, OPTION_JSON))
        printer->format = FORMAT_JSON;
    else if (command_option(call, OPTION_CSV) && printer->format != FORMAT_JSON)
        printer->format = FORMAT_CSV;

    struct string joined = {0};
    set_words(command, call, &joined);
    uint64_t start = printer_offset(printer);
    bool ok = check_and_run(command, call);
    string_free(&joined);
    if (ok)
        return call->found_nothing ? STATUS_NOT_FOUND : STATUS_OK;
    printer_take_back(printer, start);
    return command_report_error(printer, call->in_batch, &call->err);
}

static enum status run_query(const struct call *batch, const struct arguments *arguments)
{
    struct call call = {
        .arguments = arguments, .db = batch->db, .printer = batch->printer, .in_batch = true};
    return run_call(find_command(arguments), &call);
}

static bool asks_for_help(const struct arguments *arguments)
{
    if (arguments->value[OPTION_HELP])
        return true;
    return arguments->word_count == 1 && strcmp(arguments->words[0], "help") == 0;
}

enum status dispatch_command_line(int count, char *const *texts, struct printer *printer)
{
    struct arguments arguments;
    struct call call = {.arguments = &arguments, .printer = printer, .run_query = run_query};
    if (!arguments_parse(&arguments, count, texts, &call.err))
        return command_report_error(printer, false, &call.err);

    if (arguments.value[OPTION_VERSION]) {
        string_add(&printer->text, "starhop " PACKAGE_VERSION "\n");
        return STATUS_OK;
    }
    const struct command *command = find_command(&arguments);
    if (asks_for_help(&arguments)) {
        usage_add_help(&printer->text, command);
        return STATUS_OK;
    }

    if (command->kind != COMMAND_QUERY)
        character_set_load();
    struct path folder = command_database_folder(&arguments);
    call.folder = folder.text;
    open_layers_begin(folder.text);
    enum status status = run_call(command, &call);
    open_layers_end();
    db_close(call.db);
    return status;
}
