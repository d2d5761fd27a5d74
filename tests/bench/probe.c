/* usage: probe DATABASE MODE ...
 *
 *     pick                  prints a file of queries about the database's systems
 *     changes DAY           prints a made-up change dump for the day with that number
 *     queries FILE          times the file's queries
 *     scan FILE             prints checksums of every system, and of some queries' answers
 *     cold FILE             times some queries with nothing in the page cache
 *     bfs|astar TO SECONDS  searches exactly for the fewest jumps from Sol */
#include "tests/bench/probe.h"

#include "data-build/generate/random.h"
#include "src/base/number.h"
#include "src/base/text.h"
#include "src/galaxy/boxel.h"

#define DAY_RECORDS 90000
#define COMMON_CLASSES 12

static struct system pick_system(const struct database *db, struct random *random)
{
    struct system system;
    if (!segment_system(&db->segments[0], random_below(random, db->segments[0].systems), &system))
        exit(2);
    return system;
}

/* Queries are about systems picked evenly, so most are where the galaxy is crowded. */
static void pick_queries(const struct database *db)
{
    struct random random = {1};
    for (int i = 0; i < WORKLOAD_QUERIES; i++) {
        struct system system = pick_system(db, &random);
        text_fold_all(system.name, system.name, system.name_size);
        for (int axis = 0; axis < 3; axis++)
            printf("%d ", system.position.axis[axis] + position_corner[axis] * UNITS_PER_LY);
        printf("%" PRIu64 " %u %s\n", system.id64, 1 + random_below(&random, system.name_size),
               system.name);
    }
}

/* Turns the system into another of the same boxel, unless its name is not procedural. */
static void discover_neighbour(struct system *system, struct random *random)
{
    struct boxel in_sector;
    uint32_t number;
    size_t sector = boxel_parse_name(system->name, system->name_size, &in_sector, &number);
    if (!sector)
        return;
    struct boxel boxel = boxel_at(system->position, in_sector.mass);
    number += 1 + random_below(random, 1000);
    uint32_t edge = BOXEL_UNITS << boxel.mass;
    for (int i = 0; i < 3; i++)
        system->position.axis[i] = (int32_t)(boxel.axis[i] * edge + random_below(random, edge));
    system->id64 = boxel_id64(boxel, number);
    char *end = boxel_write_code(system->name + sector, in_sector, number);
    system->name_size = (uint8_t)(end - system->name);
}

/* Half are new, a quarter have a new class, and a quarter only a new time. */
static void print_changes(const struct database *db, uint64_t day)
{
    struct random random = random_stream(2, day);
    struct string dump = {0};
    struct json_writer json = {.out = &dump};
    json_open_array(&json, NULL);
    for (int i = 0; i < DAY_RECORDS; i++) {
        struct system system = pick_system(db, &random);
        if (i % 2 == 1)
            discover_neighbour(&system, &random);
        else if (i % 4 == 2)
            system.star_class =
                (enum star_class)((system.star_class + 1 + day % 8) % COMMON_CLASSES);
        int64_t time = db_info(db)->date + (int64_t)i * SECONDS_PER_DAY / DAY_RECORDS;
        json_space(&json, "\n\t");
        json_open_object(&json, NULL);
        system_write_fields(&json, &system);
        json_write_string(&json, "updateTime", number_time(time).text);
        json_close_object(&json);
    }
    json_space(&json, "\n");
    json_close_array(&json);
    json_end_line(&json);
    if (dump.failed)
        exit(2);
    fwrite(dump.data, 1, dump.size, stdout);
    string_free(&dump);
}

static const struct workload_query *read_queries(const char *path)
{
    static struct workload_query queries[WORKLOAD_QUERIES];
    workload_read(path, queries);
    return queries;
}

/* False if the mode is unknown, or has the wrong number of arguments. */
static bool run(const struct database *db, const char *mode, int count, char **arguments)
{
    if (strcmp(mode, "pick") == 0 && count == 0)
        pick_queries(db);
    else if (strcmp(mode, "changes") == 0 && count == 1)
        print_changes(db, strtoull(arguments[0], NULL, 10));
    else if (strcmp(mode, "queries") == 0 && count == 1)
        probe_queries(db, read_queries(arguments[0]));
    else if (strcmp(mode, "scan") == 0 && count == 1)
        probe_scan(db, read_queries(arguments[0]));
    else if (strcmp(mode, "bfs") == 0 && count == 2)
        probe_exact(db, "Sol", arguments[0], false, strtod(arguments[1], NULL));
    else if (strcmp(mode, "astar") == 0 && count == 2)
        probe_exact(db, "Sol", arguments[0], true, strtod(arguments[1], NULL));
    else
        return false;
    return true;
}

static int fail(const char *message)
{
    fprintf(stderr, "probe: %s\n", message);
    return 2;
}

int main(int argc, char **argv)
{
    if (argc < 3)
        return fail("give a database and a mode");
    struct error err;
    struct database *db = db_open(argv[1], &err);
    if (!db)
        return fail(err.message);
    if (strcmp(argv[2], "cold") == 0 && argc == 4) {
        db_close(db); /* pages that are mapped cannot be dropped from the cache */
        probe_cold(argv[1], read_queries(argv[3]));
        return 0;
    }
    bool known = run(db, argv[2], argc - 3, argv + 3);
    db_close(db);
    return known ? 0 : fail("unknown mode, or the wrong number of arguments for it");
}
