/* The layer of stations, and of the systems that have a station or a population.
 *
 * The file is mapped, and opening it reads only its head. Any number of threads may query it. A
 * query that meets damage leaves out what it cannot read and marks the layer, so call
 * stations_check before trusting an answer. Every text lasts until the layer is closed. */
#ifndef STARHOP_STATIONS_H
#define STARHOP_STATIONS_H

#include "src/base/cancel.h"
#include "src/galaxy/condition.h"
#include "src/galaxy/place.h"
#include "src/layer/station.h"

struct stations;

/* From a database's folder. NULL on failure, as layer_open describes it. */
struct stations *stations_open(const char *folder, struct error *err);
/* From a layer's body, which must outlast the result. NULL if it makes no sense. */
struct stations *stations_read(const uint8_t *body, size_t size);
void stations_close(struct stations *stations);
/* Fails if any query has met damage. */
bool stations_check(const struct stations *stations, struct error *err);
/* Of the newest report, in seconds since 1970; 0 if none had a date. */
int64_t stations_date(const struct stations *stations);

/* Systems. */

#define POPULATION_UNKNOWN UINT64_MAX

struct station_system {
    uint64_t id64;
    struct position position;
    const char *name;
    uint64_t population;                                      /* or POPULATION_UNKNOWN */
    const char *allegiance, *government, *economy, *security; /* "" if unknown */
    uint32_t row;                                             /* for this folder alone */
};

/* False if the layer has neither stations nor people there. */
bool stations_find_system(const struct stations *stations, uint64_t id64,
                          struct station_system *system);
/* 0 for a system that the layer lacks. It may be POPULATION_UNKNOWN. */
uint64_t stations_population(const struct stations *stations, uint64_t id64);
/* As PLACE_UNLISTED, without a class. db_refresh_place adds what the database knows. */
struct place station_system_place(const struct station_system *system);

/* These conditions last until the layer is closed. A system with a fixed station and an unknown
 * population is neither populated nor unpopulated. */
const struct condition *stations_populated(const struct stations *stations);
const struct condition *stations_unpopulated(const struct stations *stations);
/* Passes the systems with a station that is known to refuel, and to have such a pad. Carriers do
 * not count, since they move. PAD_UNKNOWN is taken as PAD_LARGE, which is safe for any ship. */
const struct condition *stations_refuelling(const struct stations *stations, enum pad pad);

/* Stations. */

struct station_hit {
    struct station station;
    struct station_system system;
    uint64_t distance2; /* from the query's centre */
};

struct station_hits {
    VECTOR(struct station_hit);
};

/* {0} passes every station. */
struct station_filter {
    struct service_request request;
    enum pad pad; /* the least that will do; PAD_UNKNOWN for any */
    bool has_max_ls;
    double max_ls;
    bool no_carriers, no_surface;
};

/* The stations that might have passed the filter, but were left out because a fact is unknown.
 * Only those that would have come before the limit was reached are counted. */
struct left_out {
    uint64_t total;
    uint64_t services, pad, ls, dealer_type; /* by that fact; a station may lack several */
    bool is_partial; /* there were so many more than hits that the counting stopped */
};

/* Appends a sentence about them, or nothing if there are none. */
void left_out_describe(const struct left_out *left_out, struct string *out);

struct station_query {
    struct position centre;
    uint64_t max2; /* the squared radius; UINT64_MAX for none */
    uint64_t limit;
    struct station_filter filter;
    struct dealer_truth truth;
    int64_t now;               /* for station_is_stale */
    const atomic_bool *cancel; /* may be NULL */
};

/* Each of these replaces `hits`, and returns false without memory. */

/* The nearest stations that pass the filter. Those of one system come by their distance from the
 * star, with stale carriers last. */
bool stations_near(const struct stations *stations, const struct station_query *query,
                   struct station_hits *hits, struct left_out *left_out);
/* The same for one system alone, whatever the radius. */
bool stations_of_system(const struct stations *stations, uint64_t id64,
                        const struct station_query *query, struct station_hits *hits,
                        struct left_out *left_out);

/* MATCH_SIMILAR is MATCH_START, followed by the names that pattern.h allows: those with the fewest
 * typos first, and then the nearest. That reads every name, unless the limit is reached before. */
enum name_match { MATCH_WHOLE, MATCH_START, MATCH_SIMILAR };

/* Stations by name, carrier's name or call sign, in any case. Whole names come first, and then the
 * nearest. Only the first 2,000 or so in the order of names are compared. Of the query it uses the
 * centre, the limit and the truth. */
bool stations_search(const struct stations *stations, const char *text, enum name_match match,
                     const struct station_query *query, struct station_hits *hits);
/* The first stations, in the order of names, that have a name with this start. */
bool stations_complete(const struct stations *stations, const char *prefix,
                       const struct station_query *query, struct station_hits *hits);
/* A system of the layer by its whole name, in any case. */
bool stations_find_system_name(const struct stations *stations, const char *name,
                               struct station_system *system);

#endif
