/* What the benchmark's programs agree on, and all that they share. Valid as C and C++.
 * A query is a line: x, y and z in 1/32 ly from Sol, an id64, a prefix's length, and a lower-cased
 * name. Each program prints figures as "name value" lines, with a checksum for each kind. */
#ifndef STARHOP_WORKLOAD_H
#define STARHOP_WORKLOAD_H

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#define WORKLOAD_QUERIES 20000
#define WORKLOAD_SAMPLE 24   /* the first queries, which are also answered by scanning the dump */
#define WORKLOAD_RADIUS 1600 /* 50 ly */
#define WORKLOAD_COMPLETIONS 20

struct workload_query {
    int32_t at[3];
    uint64_t id64;
    char name[256], prefix[256];
};

/* Answers one query, and returns a checksum of the answer. */
typedef uint64_t workload_answer(void *context, const struct workload_query *query);

static inline uint64_t workload_mix(uint64_t sum, uint64_t value)
{
    return (sum ^ sum >> 29 ^ value) * 0x9e3779b97f4a7c15U;
}

/* Cheap, since it is inside the timing: the length and the last two characters, without case. */
static inline uint64_t workload_mix_name(uint64_t sum, const char *name, size_t size)
{
    const int lower_case = 'a' - 'A';
    uint64_t last = (uint64_t)(name[size - 1] | lower_case);
    uint64_t before_last = size > 1 ? (uint64_t)(name[size - 2] | lower_case) : last;
    return workload_mix(sum, size << 16 | last << 8 | before_last);
}

static inline uint64_t workload_mix_system(uint64_t id64, const char *name, const char *star,
                                           const int32_t at[3], int permit)
{
    uint64_t sum = workload_mix(id64, (uint64_t)permit);
    for (int i = 0; i < 3; i++)
        sum = workload_mix(sum, (uint32_t)at[i]);
    for (; *name; name++)
        sum = workload_mix(sum, (uint64_t)*name);
    for (; *star; star++)
        sum = workload_mix(sum, (uint64_t)*star);
    return sum;
}

static inline double workload_seconds(clockid_t clock)
{
    struct timespec now;
    clock_gettime(clock, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

static inline double workload_now(void)
{
    return workload_seconds(CLOCK_MONOTONIC);
}

static inline void workload_read(const char *path, struct workload_query *queries)
{
    FILE *file = fopen(path, "r");
    if (!file)
        exit(2);
    for (struct workload_query *query = queries; query < queries + WORKLOAD_QUERIES; query++) {
        char line[512];
        if (!fgets(line, sizeof line, file))
            exit(2);
        char *at = line;
        for (int i = 0; i < 3; i++)
            query->at[i] = (int32_t)strtol(at, &at, 10);
        query->id64 = strtoull(at, &at, 10);
        int prefix_size = (int)strtol(at, &at, 10);
        const char *name = at + 1;
        snprintf(query->name, sizeof query->name, "%.*s", (int)strcspn(name, "\n"), name);
        snprintf(query->prefix, sizeof query->prefix, "%.*s", prefix_size, name);
    }
    fclose(file);
}

/* Answers every query, and returns the microseconds for each. It is the processor time of all
 * threads, which other work on the machine disturbs less. */
static inline double workload_pass(workload_answer *answer, void *context,
                                   const struct workload_query *queries, uint64_t *sum)
{
    double start = workload_seconds(CLOCK_PROCESS_CPUTIME_ID);
    *sum = 0;
    for (int i = 0; i < WORKLOAD_QUERIES; i++)
        *sum += answer(context, &queries[i]);
    return (workload_seconds(CLOCK_PROCESS_CPUTIME_ID) - start) * 1e6 / WORKLOAD_QUERIES;
}

#endif
