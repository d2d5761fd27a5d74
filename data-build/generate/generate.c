/* A dump is in id64 order, and an id64 holds a system's boxel and its number there. So the galaxy
 * is made in three passes. The first picks a boxel for each system. The second sorts those, so as
 * to number each boxel's systems, which gives the id64s. The third sorts the id64s and writes the
 * records. All else about a system comes from its id64 and the seed, so any thread can make it up.
 */
#include "data-build/generate/generate.h"

#include "data-build/generate/class_mix.h"
#include "data-build/generate/class_zones.h"
#include "data-build/generate/landmarks.h"
#include "data-build/generate/made_up_names.h"
#include "data-build/work/key_sorter.h"
#include "data-build/work/pipeline.h"
#include "src/db/format/format.h"

#define SORTER_MEMORY (128 * MIB)
#define BATCH_SYSTEMS 4096
#define LITERAL_SHARE 0.000755
#define LITERALS_PER_PERMIT 500

#define CORE_Z_LY 25900
#define CORE_RADIUS_LY 4000.0 /* at which the gaps in the numbers are half as wide */

_Static_assert(GENERATE_SYSTEMS_MAX == FORMAT_SYSTEMS_MAX, "a dump must fit in a database");

/* The streams of the seed. Each system has its own: STREAM_OF_ID_ZERO plus its id64. */
enum { STREAM_BOXELS, STREAM_NUMBERS, STREAM_OF_ID_ZERO };

/* A system's kind is a landmark's number, or one of these. Within a boxel they are numbered in that
 * order. */
enum { KIND_LITERAL = LANDMARK_COUNT, KIND_PROCEDURAL };

struct generator {
    uint64_t count, seed;
    bool realistic;
    struct density density;
    /* The low word of each key is the system's kind. */
    struct key_sorter boxels; /* high: the id64 of number 0 in its boxel */
    struct key_sorter ids;    /* high: its id64 */
    FILE *out;
    uint64_t written;
    const struct monitor *monitor;
};

struct batch {
    bool is_first;
    struct key keys[BATCH_SYSTEMS];
    size_t count;
    struct string text;
};

/* The first pass. */

static uint64_t kind_of(const struct generator *generator, uint64_t index)
{
    uint64_t literals = (uint64_t)((double)generator->count * LITERAL_SHARE);
    if (index < LANDMARK_COUNT)
        return index;
    return index < LANDMARK_COUNT + literals ? KIND_LITERAL : KIND_PROCEDURAL;
}

static struct boxel pick_boxel(const struct generator *generator, uint64_t kind,
                               struct random *random)
{
    if (kind < LANDMARK_COUNT) {
        uint64_t number;
        return boxel_from_id64(landmark_id64(kind), &number);
    }
    struct position position = kind == KIND_LITERAL
                                   ? density_sample_literal(&generator->density, random)
                                   : density_sample(&generator->density, random);
    unsigned mass = generator->realistic ? class_zones_pick_mass_code(position, random)
                                         : class_mix_pick_mass_code(random);
    return boxel_at(position, mass);
}

static bool pick_boxels(struct generator *generator, struct error *err)
{
    struct random random = random_stream(generator->seed, STREAM_BOXELS);
    for (uint64_t i = 0; i < generator->count; i++) {
        uint64_t kind = kind_of(generator, i);
        struct key key = {.high = boxel_id64(pick_boxel(generator, kind, &random), 0), .low = kind};
        if (!key_sorter_add(&generator->boxels, key, err))
            return false;
        if (!monitor_check_stop(generator->monitor, err))
            return false;
    }
    return key_sorter_finish(&generator->boxels, err);
}

/* The second pass. */

/* Only some of a boxel's systems are known, so their numbers have gaps: wide ones near the core. */
static double widest_gap(struct boxel boxel)
{
    static const double at_core[BOXEL_MASS_CODES] = {4, 60, 600, 1500, 1500, 600, 200, 30};
    const double far_from_core = 0.02;
    double edge_ly = (double)(BOXEL_UNITS << boxel.mass) / UNITS_PER_LY;
    double x = boxel.axis[0] * edge_ly + position_corner[0];
    double z = boxel.axis[2] * edge_ly + position_corner[2] - CORE_Z_LY;
    double nearness = 1 / (1 + (x * x + z * z) / (CORE_RADIUS_LY * CORE_RADIUS_LY));
    return at_core[boxel.mass] * (far_from_core + nearness);
}

/* The state of numbering one boxel. */
struct numbering {
    uint64_t first_id64;  /* tells the boxel */
    uint64_t next_number; /* the least that is free */
    uint64_t made_up_count;
};

static uint64_t next_id64(struct numbering *numbering, uint64_t kind, struct random *random)
{
    uint64_t number;
    struct boxel boxel = boxel_from_id64(numbering->first_id64, &number);
    if (kind < LANDMARK_COUNT) {
        boxel_from_id64(landmark_id64(kind), &number);
    } else {
        /* The more systems a boxel has, the closer their numbers. */
        numbering->made_up_count++;
        double gap = random_unit(random) * widest_gap(boxel) / (double)numbering->made_up_count;
        number = numbering->next_number + (uint64_t)gap;
    }
    numbering->next_number = MAX(numbering->next_number, number + 1);
    return boxel_id64(boxel, number);
}

static bool number_systems(struct generator *generator, struct error *err)
{
    struct random random = random_stream(generator->seed, STREAM_NUMBERS);
    struct numbering numbering = {0};
    while (generator->boxels.left > 0) {
        struct key key;
        if (!key_sorter_take(&generator->boxels, &key, err))
            return false;
        if (key.high != numbering.first_id64)
            numbering = (struct numbering){.first_id64 = key.high};
        key.high = next_id64(&numbering, key.low, &random);
        if (!key_sorter_add(&generator->ids, key, err))
            return false;
    }
    key_sorter_free(&generator->boxels);
    return key_sorter_finish(&generator->ids, err);
}

/* The third pass. */

static enum produced produce(void *context, void *opaque, struct error *err)
{
    struct generator *generator = context;
    struct batch *batch = opaque;
    if (generator->ids.left == 0)
        return PRODUCED_END;
    batch->is_first = generator->ids.left == generator->count;
    batch->count = (size_t)MIN(generator->ids.left, BATCH_SYSTEMS);
    for (size_t i = 0; i < batch->count; i++)
        if (!key_sorter_take(&generator->ids, &batch->keys[i], err))
            return PRODUCED_ERROR;
    return PRODUCED_BATCH;
}

static void make_up_system(const struct generator *generator, uint64_t id64, uint64_t kind,
                           struct random *random, struct system *system)
{
    uint64_t number;
    struct boxel boxel = boxel_from_id64(id64, &number);
    uint32_t edge = BOXEL_UNITS << boxel.mass;
    system->id64 = id64;
    for (int i = 0; i < 3; i++)
        system->position.axis[i] = (int32_t)(boxel.axis[i] * edge + random_below(random, edge));
    system->star_class = generator->realistic
                             ? class_zones_pick_class(system->position, boxel.mass, random)
                             : class_mix_pick_class(boxel.mass, random);
    system->permit = false;

    if (kind == KIND_PROCEDURAL) {
        made_up_procedural_name(&generator->density, generator->seed, system);
    } else if (kind == KIND_LITERAL) {
        system->permit = random_below(random, LITERALS_PER_PERMIT) == 0;
        made_up_literal_name(random, system);
    } else {
        landmark_system(kind, system);
    }
}

/* Writes a number from `least` to `most` as two digits, and then the character `after`. */
static inline char *write_random_pair(char *to, struct random *random, uint32_t least,
                                      uint32_t most, char after)
{
    uint32_t value = least + random_below(random, most - least + 1);
    *to++ = (char)('0' + value / 10);
    *to++ = (char)('0' + value % 10);
    *to++ = after;
    return to;
}

/* Some time from 2016 to 2025. */
static void write_random_time(struct json_writer *json, struct random *random)
{
    char *to = json_value_start(json, "updateTime", sizeof "\"2016-01-01 00:00:00+00\"");
    if (!to)
        return;
    to = stpcpy(to, "\"20");
    to = write_random_pair(to, random, 16, 25, '-');
    to = write_random_pair(to, random, 1, 12, '-');
    to = write_random_pair(to, random, 1, 28, ' ');
    to = write_random_pair(to, random, 0, 23, ':');
    to = write_random_pair(to, random, 0, 59, ':');
    to = write_random_pair(to, random, 0, 59, '+');
    json_value_end(json, stpcpy(to, "00\""));
}

static bool work(void *context, void *opaque, struct error *err)
{
    const struct generator *generator = context;
    struct batch *batch = opaque;
    string_clear(&batch->text);
    /* The batches are all parts of one array. */
    struct json_writer json = {.out = &batch->text, .needs_comma = !batch->is_first};
    for (size_t i = 0; i < batch->count; i++) {
        uint64_t id64 = batch->keys[i].high;
        struct random random = random_stream(generator->seed, STREAM_OF_ID_ZERO + id64);
        struct system system;
        make_up_system(generator, id64, batch->keys[i].low, &random, &system);
        json_space(&json, "\n\t");
        json_open_object(&json, NULL);
        system_write_fields(&json, &system);
        write_random_time(&json, &random);
        json_close_object(&json);
    }
    if (batch->text.failed)
        return error_memory(err);
    return true;
}

static bool write_out(FILE *out, const char *text, size_t size, struct error *err)
{
    if (fwrite(text, 1, size, out) != size)
        return error_errno(err, "write", "the dump");
    return true;
}

static bool commit(void *context, void *opaque, struct error *err)
{
    struct generator *generator = context;
    const struct batch *batch = opaque;
    generator->written += batch->count;
    /* In the demo, this takes the place of the download. */
    struct progress progress = {
        .stage = STAGE_DOWNLOAD,
        .step = "making up a galaxy",
        .done = generator->written,
        .total = generator->count,
        .systems = generator->written,
    };
    monitor_progress(generator->monitor, progress);
    if (!write_out(generator->out, batch->text.data, batch->text.size, err))
        return false;
    return monitor_check_stop(generator->monitor, err);
}

static void release(void *opaque)
{
    struct batch *batch = opaque;
    string_free(&batch->text);
}

static bool write_dump(struct generator *generator, struct error *err)
{
    static const struct pipeline pipeline = {
        .batch_size = sizeof(struct batch),
        .produce = produce,
        .work = work,
        .commit = commit,
        .release = release,
    };
    static const char start[] = "[";
    static const char end[] = "\n]\n";
    if (!write_out(generator->out, start, strlen(start), err))
        return false;
    unsigned threads = pipeline_cores();
    if (!pipeline_run(&pipeline, generator, threads, 2 * threads, err))
        return false;
    if (!write_out(generator->out, end, strlen(end), err))
        return false;
    if (fflush(generator->out) != 0)
        return error_errno(err, "write", "the dump");
    return true;
}

static bool run_passes(struct generator *generator, struct error *err)
{
    if (!pick_boxels(generator, err))
        return false;
    if (!number_systems(generator, err))
        return false;
    return write_dump(generator, err);
}

bool generate_dump(struct recipe recipe, FILE *out, const char *scratch,
                   const struct monitor *monitor, struct error *err)
{
    struct generator generator = {
        .count = recipe.count,
        .seed = recipe.seed,
        .realistic = recipe.realistic,
        .out = out,
        .monitor = monitor,
    };
    density_start(&generator.density, recipe.count, recipe.seed);
    generator.density.thin_corridors = recipe.realistic;
    key_sorter_start(&generator.boxels, scratch, SORTER_MEMORY);
    key_sorter_start(&generator.ids, scratch, SORTER_MEMORY);
    bool ok = run_passes(&generator, err);
    key_sorter_free(&generator.boxels);
    key_sorter_free(&generator.ids);
    return ok;
}
