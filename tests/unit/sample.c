#include "tests/unit/sample.h"

#include "data-build/generate/generate.h"
#include "src/base/files.h"
#include "src/db/db.h"
#include "src/galaxy/boxel.h"

#include <stdlib.h>

void sample_add(struct system_list *sample, const struct system *system)
{
    CHECK(vector_push(sample, *system));
}

struct system *sample_pick(const struct system_list *sample, struct random *random)
{
    return &sample->items[random_below(random, (uint32_t)sample->count)];
}

static bool one_in(struct random *random, uint32_t chances)
{
    return random_below(random, chances) == 0;
}

/* In clumps of several sizes around Sol, and now and then on the edge of the grid. */
static struct position invent_position(struct random *random)
{
    static const uint32_t spreads[] = {1, 8, 300, 300, 2000, 2000, 6000, 90000};
    uint32_t spread = spreads[random_below(random, COUNT_OF(spreads))];
    struct position position = place_sol().system.position;
    for (int i = 0; i < 3; i++)
        position.axis[i] += (int32_t)random_below(random, spread) - (int32_t)spread / 2;
    for (int i = 0; i < 3 && one_in(random, 300); i++)
        position.axis[i] = one_in(random, 2) ? POSITION_MAX : 0;
    return position;
}

/* A name and an id64 that fit the system's position. */
static void invent_procedural(struct system *system, struct random *random)
{
    /* A hand-placed region does not start on the grid of sectors. */
    static const struct {
        const char *name;
        uint32_t offset; /* in boxels of mass code a */
    } sectors[] = {
        {"Wregoe", 0},  {"Wregoe", 0},          {"Wregoe", 0},          {"Synuefe", 0},
        {"Synuefe", 0}, {"Col 285 Sector", 37}, {"Col 285 Sector", 37}, {"Col", 37},
        {"COL", 37},    {"Col AB-C", 37},       {"Synuefe Major", 37},  {"Sol", 37},
        {"A", 37},
    };
    /* The last allows numbers that are too large for a row. */
    static const uint32_t number_limits[] = {3, 30, 2000, 200000, 1100000};
    unsigned mass = random_below(random, BOXEL_MASS_CODES);
    unsigned sector = random_below(random, COUNT_OF(sectors));
    uint32_t number_limit = number_limits[random_below(random, COUNT_OF(number_limits))];
    uint32_t number = random_below(random, number_limit);

    struct boxel boxel = boxel_at(system->position, mass);
    system->id64 = boxel_id64(boxel, number);
    for (int i = 0; i < 3; i++)
        boxel.axis[i] =
            (boxel.axis[i] + (sectors[sector].offset >> mass)) % (BOXELS_PER_SECTOR >> mass);
    char *code = stpcpy(system->name, sectors[sector].name);
    *boxel_write_code(code, boxel, number) = '\0';
}

/* A name that no rule gives, and any id64. */
static void invent_literal(struct system *system, struct random *random)
{
    static const char *const words[] = {
        "Sol",      "sol",     "SOL",  "Col", "285",  "Sector",
        "HIP",      "Synuefe", "AA-A", "h0",  "Véga", "Longerthaneight",
        "Eighters", "a",       "!",    "_",   "",     "x\ty"};
    const uint32_t first_words = COUNT_OF(words) - 2; /* the last two never begin a name */
    char *end = stpcpy(system->name, words[random_below(random, first_words)]);
    /* Now and then it has more words than the trie is deep. */
    uint32_t more_words = one_in(random, 50) ? 11 : random_below(random, 3);
    for (uint32_t i = 0; i < more_words; i++) {
        *end++ = ' ';
        end = stpcpy(end, words[random_below(random, COUNT_OF(words))]);
    }
    if (end[-1] == ' ' || !one_in(random, 2)) {
        const char *gap = one_in(random, 2) ? "" : " ";
        sprintf(end, "%s%u", gap, random_below(random, 300));
    }
    uint64_t bits = random_next(random);
    system->id64 = bits >> random_below(random, 40);
}

/* Mostly one of the common classes. */
static void invent_class(struct system *system, struct random *random)
{
    uint32_t classes = one_in(random, 8) ? STAR_CLASS_COUNT : 8;
    system->star_class = (enum star_class)random_below(random, classes);
    if (system->star_class == STAR_NEW)
        sprintf(system->new_class, "Quark Star %u", random_below(random, 5));
}

static struct system invent_system(const struct system_list *sample, struct random *random)
{
    enum { LITERAL_KINDS = 5, OUTSIDE_ITS_BOXEL = 5, NAMED_AS_ANOTHER = 6, KINDS = 20 };
    struct system system = {.position = invent_position(random)};
    system.permit = one_in(random, 40);
    uint32_t kind = random_below(random, KINDS);
    invent_class(&system, random);
    if (kind < LITERAL_KINDS)
        invent_literal(&system, random);
    else
        invent_procedural(&system, random);
    if (kind == OUTSIDE_ITS_BOXEL)
        system.id64 ^= 8; /* the lowest bit of the boxel's z */
    if (kind == NAMED_AS_ANOTHER && sample->count)
        system_set_name(&system, sample_pick(sample, random)->name);
    system.name_size = (uint8_t)strlen(system.name);
    return system;
}

static bool has_id64(const struct system_list *sample, uint64_t id64)
{
    for (size_t i = 0; i < sample->count; i++)
        if (sample->items[i].id64 == id64)
            return true;
    return false;
}

struct system sample_invent(const struct system_list *sample, struct random *random)
{
    for (;;) {
        struct system system = invent_system(sample, random);
        if (!has_id64(sample, system.id64))
            return system;
    }
}

struct system_list sample_awkward(struct random *random, size_t count)
{
    struct system_list sample = {0};
    while (sample.count < count) {
        struct system system = sample_invent(&sample, random);
        sample_add(&sample, &system);
    }
    return sample;
}

static bool collect(void *sample, const struct system *system)
{
    sample_add(sample, system);
    return true;
}

struct system_list sample_read(const struct database *db)
{
    struct system_list sample = {0};
    db_box(db, &box_everything, &db_filter_all, collect, &sample);
    return sample;
}

static void build_from(const char *source, struct build_options options)
{
    struct path database = check_path("db");
    struct path cache = check_path("cache");
    struct build_result result;
    options.source = source;
    options.database = database.text;
    options.cache = cache.text;
    options.memory = 128 * MIB;
    options.threads = 2;
    CHECK_OK(build_run(&options, &(struct monitor){0}, &result, &check_error));
    CHECK(tally_refused(&result.tally) == 0);
}

void sample_build(const struct system_list *sample, struct build_options options)
{
    struct string dump = {0};
    struct json_writer json = {.out = &dump};
    for (size_t i = 0; i < sample->count; i++) {
        json_open_object(&json, NULL);
        system_write_fields(&json, &sample->items[i]);
        /* As in Spansh's systems dumps, where a record without a permit lifts one. */
        json_write_string(&json, "updateTime", "");
        json_close_object(&json);
        json_end_line(&json);
    }
    CHECK_OK(file_replace(check_path("dump.json").text, &dump, &check_error));
    string_free(&dump);
    build_from(check_path("dump.json").text, options);
}

struct database *sample_open(void)
{
    struct database *db = db_open(check_path("db").text, &check_error);
    CHECK_OK(db);
    return db;
}

struct database *sample_generated(uint64_t count, uint64_t seed)
{
    FILE *out = fopen(check_path("dump.json").text, "w");
    CHECK(out);
    struct recipe recipe = {.count = count, .seed = seed};
    CHECK_OK(generate_dump(recipe, out, check_path("").text, &(struct monitor){0}, &check_error));
    fclose(out);
    build_from(check_path("dump.json").text, (struct build_options){0});
    return sample_open();
}

struct database *sample_real(void)
{
    return sample_real_dump("systems_1day.json.gz");
}

struct database *sample_real_dump(const char *name)
{
    const char *data = getenv("STARHOP_TEST_DATA");
    if (!data || !*data)
        check_skip("STARHOP_TEST_DATA is not set");
    build_from(path_join(data, name).text, (struct build_options){0});
    return sample_open();
}
