/* An estimate of the disk and memory that a build will take, against what the machine has free. */
#ifndef STARHOP_RESOURCES_H
#define STARHOP_RESOURCES_H

#include "src/base/bytes.h"
#include "src/base/files.h"
#include "src/galaxy/scope.h"

#define MEMORY_DEFAULT_MIB 1024
#define MEMORY_LEAST_MIB 64

/* Sizes are in bytes. */
struct resources {
    uint64_t systems;
    uint64_t download; /* of a file that is stored, and still to be fetched */
    uint64_t work;     /* the work files at their largest */
    uint64_t database;
    uint64_t memory;
    /* What is free; UINT64_MAX if that is not known. */
    uint64_t cache_free, database_free, memory_free;
    bool same_disk; /* the cache and the database share their free space */
};

/* From the dump's name and size alone. `download` is how much of it is still to be stored. */
struct resources resources_estimate(const char *source, uint64_t size, uint64_t download,
                                    const struct scope *scope, uint64_t memory_limit);
/* Fills in what is free. The folders need not exist yet. */
void resources_measure_free(struct resources *resources, const char *cache, const char *database);
/* The most that the build takes at any moment of the cache's disk. */
uint64_t resources_cache_disk(const struct resources *resources);
/* Fails, with advice, if either disk has too little free. */
bool resources_check_disk(const struct resources *resources, const char *cache,
                          const char *database, struct error *err);

#endif
