#include "data-build/job/resources.h"

#include "data-build/job/run_writer.h"
#include "data-build/job/scope_share.h"
#include "data-build/work/pipeline.h"
#include "src/base/number.h"
#include "src/platform/platform.h"

/* Bytes a system in Spansh's dumps. A galaxy dump also has bodies and stations. */
#define GZIPPED_DUMP_BYTES 32
#define PLAIN_DUMP_BYTES 170
#define GALAXY_DUMP_FACTOR 18

/* Bytes a system on disk; docs/performance.md has the measurements. The peak is less than the sum
 * of the other two, because the large work files are removed before the names are indexed. */
#define WORK_BYTES 17
#define DATABASE_BYTES 10
#define PEAK_BYTES 24

/* A build's memory grows with its systems, up to a most that grows with the cores. */
#define MEMORY_BASE (32 * MIB)
#define MEMORY_PER_SYSTEM 32
#define MEMORY_MOST_ON_TWO_CORES (210 * MIB)
#define MEMORY_PER_FURTHER_CORE (33 * MIB)

static uint64_t estimate_systems(const char *source, uint64_t size, const struct scope *scope)
{
    const char *name = path_name(source);
    uint64_t bytes_per_system = strstr(name, ".gz") ? GZIPPED_DUMP_BYTES : PLAIN_DUMP_BYTES;
    if (strncmp(name, "galaxy", strlen("galaxy")) == 0)
        bytes_per_system *= GALAXY_DUMP_FACTOR;
    uint64_t in_dump = size / bytes_per_system;
    return (uint64_t)((double)in_dump * scope_share(scope));
}

/* For its checkpoints, a build holds up to two runs of the spill a second time. */
static uint64_t estimate_work(uint64_t systems)
{
    uint64_t tail = MIN(systems, 2 * RUN_KEYS) * sizeof(struct key);
    return systems * WORK_BYTES + tail + MIB;
}

static uint64_t estimate_memory(uint64_t systems)
{
    unsigned cores = pipeline_cores();
    uint64_t most = MEMORY_MOST_ON_TWO_CORES;
    if (cores > 2)
        most += (cores - 2) * MEMORY_PER_FURTHER_CORE;
    return MIN(MEMORY_BASE + systems * MEMORY_PER_SYSTEM, most);
}

struct resources resources_estimate(const char *source, uint64_t size, uint64_t download,
                                    const struct scope *scope, uint64_t memory_limit)
{
    uint64_t systems = estimate_systems(source, size, scope);
    uint64_t memory = estimate_memory(systems);
    return (struct resources){
        .systems = systems,
        .download = download,
        .work = estimate_work(systems),
        .database = systems * DATABASE_BYTES + MIB,
        .memory = MIN(memory, memory_limit),
    };
}

void resources_measure_free(struct resources *resources, const char *cache, const char *database)
{
    uint64_t cache_disk, database_disk;
    resources->cache_free = platform_free_disk(cache, &cache_disk);
    resources->database_free = platform_free_disk(database, &database_disk);
    resources->same_disk = cache_disk == database_disk;
    resources->memory_free = platform_free_memory();
}

uint64_t resources_cache_disk(const struct resources *resources)
{
    uint64_t bytes = resources->download + resources->work;
    if (resources->same_disk)
        bytes += resources->systems * (PEAK_BYTES - WORK_BYTES);
    return bytes;
}

static bool too_little_disk(uint64_t needed, uint64_t available, const char *folder,
                            const char *option, struct error *err)
{
    return error_set(err,
                     "not enough disk space: this needs about %s in %s, and %s is free; free some, "
                     "or choose another folder with %s",
                     number_bytes(needed).text, folder, number_bytes(available).text, option);
}

bool resources_check_disk(const struct resources *resources, const char *cache,
                          const char *database, struct error *err)
{
    uint64_t in_cache = resources_cache_disk(resources);
    if (in_cache > resources->cache_free)
        return too_little_disk(in_cache, resources->cache_free, cache,
                               resources->same_disk ? "--cache and --db" : "--cache", err);
    if (resources->database > resources->database_free)
        return too_little_disk(resources->database, resources->database_free, database, "--db",
                               err);
    return true;
}
