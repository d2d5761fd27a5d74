/* starhop's answers to the workload. */
#include "tests/bench/probe.h"

#include "src/base/files.h"
#include "src/db/db.h"
#include "tests/bench/own_answers.h"

#include <fcntl.h>
#include <sys/mman.h>
#include <unistd.h>

#define COLD_QUERIES 12
#define SEARCHES 100
#define SEARCH_LIMIT 20

/* The context of every workload_answer here. */
struct answers {
    const struct database *db;
    struct hit_list hits;
    struct system_list found;
    uint64_t sum, count; /* of the systems visited for the current answer */
};

static struct near_query near_query_of(const struct workload_query *query)
{
    struct near_query near = {
        .sphere = {.max2 = (uint64_t)WORKLOAD_RADIUS * WORKLOAD_RADIUS, .filter = db_filter_all},
        .limit = NO_LIMIT};
    for (int i = 0; i < 3; i++)
        near.sphere.centre.axis[i] = query->at[i] - position_corner[i] * UNITS_PER_LY;
    return near;
}

/* Sorted ids and distances, which is all that nanoflann gives. */
static uint64_t answer_near_ids(void *context, const struct workload_query *query)
{
    struct answers *answers = context;
    struct near_query near = near_query_of(query);
    uint64_t sum = 0;
    db_near(answers->db, &near, &answers->hits);
    for (size_t i = 0; i < answers->hits.count; i++)
        sum = workload_mix(sum, answers->hits.items[i].id64);
    return sum;
}

static bool add_id(void *context, const struct system *system)
{
    struct answers *answers = context;
    answers->sum = workload_mix(answers->sum, system->id64);
    answers->count++;
    return true;
}

static bool add_name(void *context, const struct system *system)
{
    struct answers *answers = context;
    answers->sum = workload_mix_name(answers->sum, system->name, system->name_size);
    answers->count++;
    return answers->count < WORKLOAD_COMPLETIONS;
}

static struct answers *start_answer(void *context)
{
    struct answers *answers = context;
    answers->sum = 0;
    answers->count = 0;
    return answers;
}

static uint64_t answer_near(void *context, const struct workload_query *query)
{
    struct answers *answers = start_answer(context);
    struct near_query near = near_query_of(query);
    db_near_each(answers->db, &near, add_id, answers);
    return answers->sum;
}

static uint64_t answer_complete(void *context, const struct workload_query *query)
{
    struct answers *answers = start_answer(context);
    db_complete(answers->db, query->prefix, add_name, answers);
    return answers->sum;
}

static uint64_t answer_name(void *context, const struct workload_query *query)
{
    struct answers *answers = start_answer(context);
    db_named(answers->db, query->name, add_name, answers);
    return answers->sum;
}

static uint64_t answer_id(void *context, const struct workload_query *query)
{
    const struct answers *answers = context;
    struct row_ref ref;
    struct system system;
    if (!db_find_id(answers->db, query->id64, &ref, &system))
        return 0;
    return workload_mix_name(0, system.name, system.name_size);
}

static uint64_t answer_count(void *context, const struct workload_query *query)
{
    struct sphere sphere = near_query_of(query).sphere;
    uint64_t counts[STAR_CLASS_COUNT];
    sphere.max2 = distance2_at_most(1000);
    db_count(start_answer(context)->db, &sphere, NULL, counts);
    return counts[STAR_K];
}

static uint64_t answer_search(void *context, const struct workload_query *query)
{
    struct answers *answers = context;
    struct place sol = place_sol();
    char mistyped[sizeof query->name];
    memcpy(mistyped, query->name, sizeof mistyped);
    mistyped[1] = 'q';
    return db_search(answers->db, mistyped, &sol.system, SEARCH_LIMIT, NULL, &answers->found);
}

static const struct kind {
    const char *name;
    workload_answer *answer;
    bool slow; /* too slow to run for every query of the workload */
} kinds[] = {
    {.name = "near", .answer = answer_near},
    {.name = "complete", .answer = answer_complete},
    {.name = "name", .answer = answer_name},
    {.name = "id", .answer = answer_id},
    {.name = "ids", .answer = answer_near_ids},
    {.name = "count", .answer = answer_count, .slow = true},
    {.name = "search", .answer = answer_search, .slow = true},
};

void *own_answers_open(const char *folder)
{
    static struct answers answers;
    struct error err;
    answers.db = db_open(folder, &err);
    return answers.db ? &answers : NULL;
}

workload_answer *own_answer(const char *kind)
{
    for (size_t i = 0; i < COUNT_OF(kinds); i++)
        if (strcmp(kinds[i].name, kind) == 0)
            return kinds[i].answer;
    return NULL;
}

/* Prints the best pass, of at least three and of half a second's worth. */
static void time_kind(const struct kind *kind, struct answers *answers,
                      const struct workload_query *queries)
{
    double best = 1e9;
    double begun = workload_now();
    uint64_t sum = 0;
    for (int pass = 0; pass < 3 || workload_now() - begun < 0.5; pass++) {
        double took = workload_pass(kind->answer, answers, queries, &sum);
        best = MIN(best, took);
    }
    printf("starhop.%s %f\nstarhop.%s.sum %" PRIu64 "\n", kind->name, best, kind->name, sum);
}

/* Prints the slowest of some chosen texts and some mistyped names, each at its best of two. */
static void time_searches(struct answers *answers, const struct workload_query *queries)
{
    static const char *const texts[] = {"dezhra", "point beagle", "shinrata dezhra", "ab-c d1",
                                        "hipp",   "tara",         "sector 285",      "glise 12",
                                        "a a",    "tetanaro"};
    struct place sol = place_sol();
    double worst = 0;
    for (size_t i = 0; i < SEARCHES; i++) {
        double best = 1e9;
        for (int pass = 0; pass < 2; pass++) {
            double start = workload_now();
            if (i < COUNT_OF(texts))
                db_search(answers->db, texts[i], &sol.system, SEARCH_LIMIT, NULL, &answers->found);
            else
                answer_search(answers, &queries[i]);
            best = MIN(best, workload_now() - start);
        }
        worst = MAX(worst, best);
    }
    printf("starhop.search %f\n", worst * 1e6);
}

void probe_queries(const struct database *db, const struct workload_query *queries)
{
    struct answers answers = {.db = db};
    for (size_t i = 0; i < COUNT_OF(kinds); i++)
        if (!kinds[i].slow)
            time_kind(&kinds[i], &answers, queries);
    uint64_t hits = 0;
    for (int i = 0; i < WORKLOAD_QUERIES; i++) {
        answer_near(&answers, &queries[i]);
        hits += answers.count;
    }
    printf("starhop.hits %f\n", (double)hits / WORKLOAD_QUERIES);
    time_searches(&answers, queries);
    vector_free(&answers.hits);
    vector_free(&answers.found);
}

static bool add_system(void *context, const struct system *system)
{
    struct answers *answers = context;
    const char *star = system_class_name(system);
    int32_t at[3];
    for (int i = 0; i < 3; i++)
        at[i] = system->position.axis[i] + position_corner[i] * UNITS_PER_LY;
    answers->sum +=
        workload_mix_system(system->id64, system->name, star ? star : "", at, system->permit);
    answers->count++;
    return true;
}

void probe_scan(const struct database *db, const struct workload_query *queries)
{
    struct answers answers = {.db = db};
    uint64_t sample = 0;
    for (int i = 0; i < WORKLOAD_SAMPLE; i++)
        sample += answer_near(&answers, &queries[i]);
    for (int i = 0; i < WORKLOAD_SAMPLE; i++)
        sample += answer_complete(&answers, &queries[i]);
    db_box(db, &box_everything, &db_filter_all, add_system, start_answer(&answers));
    printf("scan.count %" PRIu64 "\nscan.all %" PRIu64 "\nscan.sample %" PRIu64 "\n", answers.count,
           answers.sum, sample);
}

/* Drops a file, or all under a folder, from the page cache. */
static void evict(void *context, const char *folder, const char *name)
{
    struct path path = path_join(folder, name);
    int fd = open(path.text, O_RDONLY);
    posix_fadvise(fd, 0, 0, POSIX_FADV_DONTNEED);
    close(fd);
    folder_list(path.text, evict, context);
}

static size_t resident_pages(const struct segment *segment)
{
    size_t total = 0;
    for (int file = 0; file < SEGMENT_FILES; file++) {
        size_t pages = divide_up(segment->files[file].size, (size_t)sysconf(_SC_PAGESIZE));
        unsigned char *resident = malloc(pages);
        if (!resident || mincore(segment->maps[file], segment->files[file].size, resident) != 0)
            exit(2);
        for (size_t i = 0; i < pages; i++)
            total += resident[i] & 1;
        free(resident);
    }
    return total;
}

/* Opening the database is included. With `advised` false, the kernel reads ahead as by default. */
static void time_cold(const char *folder, const struct kind *kind, bool advised,
                      const struct workload_query *queries)
{
    double seconds = 0;
    double pages = 0;
    for (int i = 0; i < COLD_QUERIES; i++) {
        folder_list(folder, evict, NULL);
        double start = workload_now();
        struct error err;
        struct database *db = db_open(folder, &err);
        if (!db)
            exit(2);
        const struct segment *segment = &db->segments[0];
        if (!advised)
            for (int file = 0; file < SEGMENT_FILES; file++)
                madvise(segment->maps[file], segment->files[file].size, MADV_NORMAL);
        struct answers answers = {.db = db};
        kind->answer(&answers, &queries[i]);
        seconds += workload_now() - start;
        pages += (double)resident_pages(segment);
        vector_free(&answers.hits);
        vector_free(&answers.found);
        db_close(db);
    }
    const char *advice = advised ? "advised" : "default";
    printf("%s.%s.pages %f\n", advice, kind->name, pages / COLD_QUERIES);
    printf("%s.%s.ms %f\n", advice, kind->name, seconds * 1e3 / COLD_QUERIES);
}

void probe_cold(const char *folder, const struct workload_query *queries)
{
    for (size_t i = 0; i < COUNT_OF(kinds); i++) {
        time_cold(folder, &kinds[i], true, queries);
        time_cold(folder, &kinds[i], false, queries);
    }
}
