/* The bytes as a record of a galaxy dump, and as changes to the stored layer of stations. */
#include "src/layer/stations.h"
#include "data-build/layers/station_record.h"
#include "data-build/process/value_end.h"
#include "src/layer/layer.h"
#include "tests/fuzz/targets.h"

#define CHANGE_SIZE 3 /* an offset in 16 bits, and the byte to put there */
#define FIRST_ID64 1000

static void compare_ends(const char *text, size_t size)
{
    struct end_search plain = {0};
    struct end_search fast = {0};
    size_t end = value_end_find(&fast, text, size / 2, true);
    if (end == 0)
        end = value_end_find(&fast, text, size, true);
    REQUIRE(end == value_end_find(&plain, text, size, false));
    REQUIRE(plain.depth == fast.depth && plain.in_string == fast.in_string);
}

static void describe_batch(const struct station_batch *batch, struct string *out)
{
    const char *texts = batch->texts.data;
    for (size_t i = 0; i < batch->systems.count; i++) {
        const struct dumped_system *system = &batch->systems.items[i];
        string_add_bytes(out, system, offsetof(struct dumped_system, name));
        string_printf(out, "%s|%s|%s|%s|%s\n", texts + system->name, texts + system->allegiance,
                      texts + system->government, texts + system->economy,
                      texts + system->security);
    }
    for (size_t i = 0; i < batch->stations.count; i++) {
        const struct dumped_station *station = &batch->stations.items[i];
        string_add_bytes(out, station, offsetof(struct dumped_station, name));
        string_printf(out, "%s|%s|%s|%s|%s|%s\n", texts + station->name,
                      texts + station->carrier_name, texts + station->type,
                      texts + station->economy, texts + station->second_economy,
                      texts + station->access);
    }
}

static bool parse_record(const char *text, size_t size, bool yajl_only, struct string *out)
{
    struct station_rules rules = {.yajl_only = yajl_only, .future_limit = INT64_MAX};
    struct station_batch batch = {0};
    struct error err;
    size_t offset;
    bool ok = station_record_parse(text, size, &rules, &batch, &offset, &err);
    describe_batch(&batch, out);
    station_batch_free(&batch);
    return ok;
}

void fuzz_stations(const uint8_t *bytes, size_t size)
{
    const char *text = (const char *)bytes;
    compare_ends(text, size);
    struct string plain = {0};
    struct string fast = {0};
    bool fast_is_ok = parse_record(text, size, false, &fast);
    if (parse_record(text, size, true, &plain)) {
        REQUIRE(fast_is_ok && plain.size == fast.size);
        REQUIRE(memcmp(string_text(&plain), string_text(&fast), plain.size) == 0);
    }
    string_free(&plain);
    string_free(&fast);
}

static void read_hits(const struct station_hits *hits)
{
    struct string text = {0};
    for (size_t i = 0; i < hits->count; i++) {
        const struct station *station = &hits->items[i].station;
        struct place place = station_system_place(&hits->items[i].system);
        REQUIRE(position_in_grid(place.system.position) && station->pad < PAD_COUNT);
        string_printf(&text, "%s%s%s%s%s", station->name, station->carrier_name, station->type,
                      station->access, hits->items[i].system.security);
        station_add_services(&text, station, ~0U);
        station_add_age(&text, station, 0);
    }
    string_free(&text);
}

static void query_stations(const struct stations *stations)
{
    struct station_query query = {
        .centre = place_sol().system.position, .max2 = UINT64_MAX, .limit = UINT64_MAX};
    struct station_hits hits = {0};
    struct left_out left_out;
    REQUIRE(stations_near(stations, &query, &hits, &left_out));
    read_hits(&hits);
    REQUIRE(stations_search(stations, "p", MATCH_START, &query, &hits));
    read_hits(&hits);
    REQUIRE(stations_search(stations, "prot", MATCH_SIMILAR, &query, &hits));
    read_hits(&hits);
    REQUIRE(stations_complete(stations, "p", &query, &hits));
    read_hits(&hits);
    struct station_system system;
    if (stations_find_system_name(stations, "place 3", &system))
        REQUIRE(strlen(system.name) == strlen("place 3"));

    query.filter = (struct station_filter){.request.services = 1, .pad = PAD_MEDIUM};
    const struct condition *refuels = stations_refuelling(stations, PAD_MEDIUM);
    for (uint64_t id64 = FIRST_ID64; id64 < FIRST_ID64 + 20; id64++) {
        REQUIRE(stations_of_system(stations, id64, &query, &hits, &left_out));
        read_hits(&hits);
        refuels->passes(refuels->context, id64, query.centre);
    }
    refuels->may_pass_in(refuels->context, &(struct box){.high = query.centre});
    vector_free(&hits);
}

void fuzz_stations_layer(const uint8_t *bytes, size_t size)
{
    static struct string good;
    struct error err;
    if (good.size == 0)
        REQUIRE(
            file_read(SOURCE_FOLDER "/tests/stored/stations-1/stations.layer", MIB, &good, &err));
    /* An allocation of just its size, so that a sanitizer sees any read past it. */
    size_t body_size = good.size - LAYER_HEADER_SIZE;
    uint8_t *body = malloc(body_size);
    REQUIRE(body);
    memcpy(body, good.data + LAYER_HEADER_SIZE, body_size);
    for (size_t at = 0; at + CHANGE_SIZE <= size; at += CHANGE_SIZE)
        body[load16(bytes + at) % body_size] = bytes[at + 2];
    struct stations *stations = stations_read(body, body_size);
    REQUIRE(stations || size >= CHANGE_SIZE);
    if (stations)
        query_stations(stations);
    stations_close(stations);
    free(body);
}
