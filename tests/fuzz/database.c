#include "tests/fuzz/targets.h"

#include "src/db/query/names.h"
#include "src/route/plot/plot.h"
#include "tests/unit/sample.h"

#define CHANGE_SIZE 5 /* which file, three bytes of offset, and the new byte */
#define SEGMENTS 3
#define VISITS_MAX 2000

/* The database reads copies of its files, which can be changed. Each is in an allocation of its
 * exact size, so that ASan guards its ends. */
static struct database *db;
static uint8_t *copies[SEGMENTS][SEGMENT_FILES];
static struct system_list sample;

/* Makes a segment that replaces the first systems of the sample. */
static void update_first(size_t count)
{
    struct system_list changes = {0};
    for (size_t i = 0; i < count; i++) {
        sample.items[i].permit = !sample.items[i].permit;
        sample_add(&changes, &sample.items[i]);
    }
    sample_build(&changes, (struct build_options){.update = true});
    vector_free(&changes);
}

static void prepare(void)
{
    struct random random = {1};
    sample = sample_awkward(&random, 1300);
    sample_build(&sample, (struct build_options){0});
    update_first(120);
    update_first(10);
    db = sample_open();
    REQUIRE(db->segment_count == SEGMENTS);
    for (unsigned i = 0; i < SEGMENTS; i++) {
        for (int file = 0; file < SEGMENT_FILES; file++) {
            struct span *span = &db->segments[i].files[file];
            copies[i][file] = malloc(span->size);
            REQUIRE(copies[i][file]);
            memcpy(copies[i][file], span->bytes, span->size);
            span->bytes = copies[i][file];
        }
    }
}

/* The context is how many more systems to take. */
static bool take_system(void *context, const struct system *system)
{
    int *left = context;
    REQUIRE(strlen(system->name) <= SYSTEM_NAME_MAX && system->star_class < STAR_CLASS_COUNT);
    --*left;
    return *left > 0;
}

static void take_stars(void *context, const struct map_stars *stars)
{
    (void)context;
    for (unsigned i = 0; i < stars->count; i++) {
        struct row_ref ref = stars->refs[i];
        REQUIRE(stars->classes[i] < STAR_CLASS_COUNT);
        REQUIRE(ref.rank < db->segments[ref.segment].systems);
    }
}

static void take_cloud(void *context, const struct box *box, double systems)
{
    (void)context, (void)box;
    REQUIRE(systems >= 0);
}

/* In these two, the system's id64 and permit stand in for random choices. */
static void query_by_position(const struct system *about)
{
    const struct db_filter filter = {.classes = about->id64 % 3 ? CLASS_ALL : CLASS_BIT(STAR_K)};
    const struct sphere sphere = {
        .centre = about->position, .max2 = (uint64_t)1 << about->id64 % 46, .filter = filter};
    const struct near_query near = {.sphere = sphere, .reversed = about->permit, .limit = 200};
    db_near_each(db, &near, take_system, &(int){VISITS_MAX});
    uint64_t counts[STAR_CLASS_COUNT];
    db_count(db, &sphere, NULL, counts);
    db_box(db, &box_everything, &filter, take_system, &(int){VISITS_MAX});
    db_map(db, &(struct map_query){.box = box_everything,
                                   .filter = filter,
                                   .grain = 100,
                                   .stars = take_stars,
                                   .cloud = take_cloud});
}

static void query_by_name(const struct system *about)
{
    const char first_letter[] = {about->name[0], '\0'};
    db_complete(db, first_letter, take_system, &(int){VISITS_MAX});
    db_named(db, about->name, take_system, &(int){VISITS_MAX});

    const char *prefix = about->id64 % 2 ? "" : "wregoe a";
    struct completion completion;
    const struct completion *after = NULL;
    for (size_t count = 0; db_next_completion(db, prefix, after, &completion); count++) {
        REQUIRE(count < 2 * sample.count);
        after = &completion;
    }

    struct row_ref ref;
    struct system system;
    if (db_find_id(db, about->id64, &ref, &system))
        db_name_index_of(db, ref, &system);

    struct system_list found = {0};
    db_search(db, "sector 285", about, 3, NULL, &found);
    vector_free(&found);
}

static void plot_to(const struct system *goal)
{
    const struct place places[2] = {place_sol(), {.kind = PLACE_STORED, .system = *goal}};
    const struct plot_request request = {.rules.ship = {.range = 12, .neutron_boost = 4},
                                         .places = places,
                                         .place_count = 2,
                                         .budget = 1};
    struct plot_result result;
    struct error err;
    plot_route(db, &request, &result, &err);
    route_free(&result.route);
}

static void apply_changes(const uint8_t *bytes, size_t size, bool undo)
{
    for (size_t at = 0; at + CHANGE_SIZE <= size; at += CHANGE_SIZE) {
        const uint8_t *change = bytes + at;
        unsigned file = change[0] % SEGMENT_FILES;
        /* The two older segments are picked twice as often as the newest. */
        unsigned number = change[0] / SEGMENT_FILES % 5 % SEGMENTS;
        const struct segment *segment = &db->segments[number];
        size_t offset = (load32(change) >> 8) % segment->files[file].size;
        const uint8_t *original = segment->maps[file];
        copies[number][file][offset] = undo ? original[offset] : change[4];
    }
}

/* Does again what db_open does once the files are in memory. */
static bool reopen(void)
{
    for (unsigned i = 0; i < SEGMENTS; i++) {
        db->segments[i].replaced_count = 0;
        if (segment_find_parts(&db->segments[i]) != SEGMENT_FILES)
            return false;
    }
    db_link_segments(db);
    return true;
}

void fuzz_database(const uint8_t *bytes, size_t size)
{
    if (!db)
        prepare();
    apply_changes(bytes, size, false);
    if (reopen()) {
        /* The last byte picks the system that the queries are about. */
        size_t last_byte = size ? bytes[size - 1] : 0;
        const struct system *about = &sample.items[last_byte * sample.count / 256];
        query_by_position(about);
        query_by_name(about);
        plot_to(about);
    }
    apply_changes(bytes, size, true);
}
