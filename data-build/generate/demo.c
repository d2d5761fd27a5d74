#include "data-build/generate/demo.h"

#include "data-build/generate/generate.h"
#include "data-build/generate/made_up_stations.h"
#include "data-build/layers/layers.h"

#include <time.h>
#include <unistd.h>

static bool generate_and_build(FILE *dump, const struct build_options *options,
                               const struct monitor *monitor, struct build_result *result,
                               struct error *err)
{
    struct recipe recipe = {.count = DEMO_SYSTEMS, .seed = GENERATE_SEED_DEFAULT};
    if (!generate_dump(recipe, dump, options->cache, monitor, err))
        return false;
    /* On some systems, opening this path goes on from the descriptor's offset. */
    struct path source = path_format("/dev/fd/%d", fileno(dump));
    if (lseek(fileno(dump), 0, SEEK_SET) != 0)
        return error_errno(err, "read", "the demo's dump");

    struct build_options demo = *options;
    demo.source = source.text;
    demo.scope = (struct scope){0};
    demo.made_up = true;
    return build_run(&demo, monitor, result, err);
}

static bool write_stations(const char *folder, const struct file *file, struct error *err)
{
    struct database *db = db_open(folder, err);
    if (!db)
        return false;
    struct string dump = {0};
    bool ok = made_up_stations(db, time(NULL), &dump);
    ok = ok ? file_put(file, dump.data, dump.size, 0, err) : error_memory(err);
    string_free(&dump);
    db_close(db);
    return ok;
}

bool demo_add_stations(const struct build_options *options, struct error *err)
{
    if (!folder_make(options->cache, err))
        return false;
    struct file scratch;
    if (!file_open_scratch(&scratch, options->cache, err))
        return false;
    struct path source = path_format("/dev/fd/%d", scratch.fd);
    struct build_options adding = *options;
    adding.source = source.text;
    uint32_t count;
    bool ok = write_stations(options->database, &scratch, err);
    if (ok)
        ok = layer_add(LAYER_STATIONS, &adding, &(struct monitor){0}, &count, err);
    file_close(&scratch);
    return ok;
}

bool demo_build(const struct build_options *options, const struct monitor *monitor,
                struct build_result *result, struct error *err)
{
    if (!folder_make(options->cache, err))
        return false;
    /* The dump has no name, so that no interruption can leave it behind. */
    struct file scratch;
    if (!file_open_scratch(&scratch, options->cache, err))
        return false;
    FILE *dump = fdopen(scratch.fd, "w");
    if (!dump) {
        file_close(&scratch);
        return error_memory(err);
    }
    bool ok = generate_and_build(dump, options, monitor, result, err);
    fclose(dump);
    if (!ok)
        return false;
    return demo_add_stations(options, err);
}
