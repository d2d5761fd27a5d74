#include "tests/unit/ports.h"

#include "data-build/layers/layers.h"

#include <inttypes.h>
#include <stdio.h>

/* Star N has the one at N modulo their number. */
static const struct port {
    const char *type, *pads, *service;
    double ls;
    enum pad serves;
} ports[] = {
    {"Coriolis Starport", "\"large\":4", "Refuel", 300, PAD_LARGE},
    {"Drake-Class Carrier", "\"large\":8", "Refuel", 10, PAD_UNKNOWN},
    {"Outpost", "\"large\":0,\"medium\":1", "Refuel", DOCK_LS_DEFAULT, PAD_MEDIUM},
    {"Ocellus Starport", "\"large\":4", "Refuel", DOCK_LS_DEFAULT + 1, PAD_UNKNOWN},
    {"Orbis Starport", "\"large\":4", "Refuel", 5, PAD_LARGE},
    {"Outpost", "", "Refuel", 20, PAD_UNKNOWN},
    {"Settlement", "\"large\":0,\"medium\":0,\"small\":1", "Refuel", 20, PAD_SMALL},
    {"Coriolis Starport", "\"large\":4", "Repair", 20, PAD_UNKNOWN},
};

static const struct port *port_of(const struct system *system)
{
    return &ports[strtoul(system->name + strlen("Star "), NULL, 10) % COUNT_OF(ports)];
}

enum pad ports_serve(const struct system *system)
{
    return port_of(system)->serves;
}

struct stations *ports_open(const struct database *db, const struct system_list *sample)
{
    struct path source = path_format("%s.json", db_folder(db));
    FILE *file = fopen(source.text, "w");
    CHECK(file);
    for (size_t i = 0; i < sample->count; i++) {
        const struct system *system = &sample->items[i];
        const struct port *port = port_of(system);
        fprintf(file,
                "%s\n{\"id64\":%" PRIu64 ",\"name\":\"%s\",\"coords\":{\"x\":%f,\"y\":0,\"z\":%f},"
                "\"stations\":[{\"name\":\"Port %zu\",\"type\":\"%s\",\"landingPads\":{%s},"
                "\"services\":[\"%s\"],\"distanceToArrival\":%f}]}",
                i ? "," : "[", system->id64, system->name, position_ly(system->position, 0),
                position_ly(system->position, 2), i, port->type, port->pads, port->service,
                port->ls);
    }
    fputs("\n]\n", file);
    CHECK(fclose(file) == 0);
    struct path cache = path_format("%s.cache", db_folder(db));
    const struct build_options options = {.source = source.text,
                                          .database = db_folder(db),
                                          .cache = cache.text,
                                          .memory = 256 * MIB,
                                          .threads = 1};
    uint32_t count;
    CHECK_OK(layer_add(LAYER_STATIONS, &options, &(struct monitor){0}, &count, &check_error));
    CHECK(count == sample->count);
    struct stations *stations = stations_open(db_folder(db), &check_error);
    CHECK_OK(stations);
    return stations;
}
