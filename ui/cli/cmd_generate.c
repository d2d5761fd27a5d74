/* generate: writes a dump of a made-up galaxy. */
#include "ui/cli/command.h"

#include "data-build/generate/generate.h"

static const char *scratch_folder(void)
{
    const char *folder = getenv("TMPDIR");
    /* Not /tmp, which is often kept in memory. */
    return folder && *folder ? folder : "/var/tmp";
}

static bool run_generate(struct call *call)
{
    uint64_t count;
    if (!number_parse_unsigned(call->text, strlen(call->text), &count) ||
        count > GENERATE_SYSTEMS_MAX)
        return error_set(&call->err, "COUNT must be a whole number up to %s, not \"%s\"",
                         number_grouped(GENERATE_SYSTEMS_MAX).text, call->text);
    uint64_t seed = GENERATE_SEED_DEFAULT;
    if (!arguments_unsigned(call->arguments, OPTION_SEED, 0, UINT64_MAX, &seed, &call->err))
        return false;
    struct recipe recipe = {
        .count = count,
        .seed = seed,
        .realistic = command_option(call, OPTION_REALISTIC) != NULL,
    };
    return generate_dump(recipe, stdout, scratch_folder(), &(struct monitor){0}, &call->err);
}

const struct command command_generate = {
    .name = "generate",
    .usage = "COUNT",
    .summary = "print a dump of COUNT made-up systems",
    .least_words = 1,
    .most_words = 1,
    .options = OPTION_LIST(OPTION_SEED, OPTION_REALISTIC),
    .run = run_generate,
};
