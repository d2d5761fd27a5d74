#include "ui/cli/station_columns.h"

#include "src/base/number.h"
#include "ui/cli/system_columns.h"

#include <math.h>

static const struct station_hit *hit_of(const void *row)
{
    return ((const struct station_row *)row)->hit;
}

static const struct station *station_of(const void *row)
{
    return &hit_of(row)->station;
}

static int64_t now_of(const void *row)
{
    return ((const struct station_row *)row)->now;
}

/* "" is unknown. */
static void write_fact(struct cell *cell, const char *text)
{
    if (*text)
        cell_text(cell, text);
    else if (cell->format == FORMAT_TABLE)
        cell_text(cell, "?");
    else
        cell_null(cell);
}

static void write_station_name(struct cell *cell, const void *row)
{
    const struct station *station = station_of(row);
    cell_text(cell, station->name);
    if (cell->format == FORMAT_TABLE && *station->carrier_name) {
        cell_text(cell, " ");
        cell_text(cell, station->carrier_name);
    }
}

static void write_station_system(struct cell *cell, const void *row)
{
    if (cell->format != FORMAT_JSON) {
        cell_text(cell, hit_of(row)->system.name);
        return;
    }
    struct system_row system = {.system = ((const struct station_row *)row)->system};
    columns_write_object(&cell->json, cell->column->json, system_columns, WITH_SOCIETY, &system);
}

static void write_system_id64(struct cell *cell, const void *row)
{
    cell_unsigned(cell, hit_of(row)->system.id64);
}

static void write_station_distance(struct cell *cell, const void *row)
{
    cell_decimal(cell, distance2_to_ly(hit_of(row)->distance2));
}

static void write_ls(struct cell *cell, const void *row)
{
    double ls = station_of(row)->ls;
    if (ls < 0)
        write_fact(cell, "");
    else if (cell->format == FORMAT_TABLE)
        cell_text(cell, number_grouped((uint64_t)round(ls)).text);
    else
        cell_decimal(cell, ls);
}

static void write_type(struct cell *cell, const void *row)
{
    const struct station *station = station_of(row);
    bool is_shortened = cell->format == FORMAT_TABLE && station->is_carrier;
    write_fact(cell, is_shortened ? "Carrier" : station->type);
}

static void write_pad(struct cell *cell, const void *row)
{
    write_fact(cell, pad_names[station_of(row)->pad]);
}

static void write_services(struct cell *cell, const void *row)
{
    const struct station *station = station_of(row);
    if (!station->services_are_known) {
        write_fact(cell, "");
    } else if (cell->format == FORMAT_JSON) {
        json_open_array(&cell->json, cell->column->json);
        for (enum service service = 0; service < SERVICE_COUNT; service++)
            if (station->services & SERVICE_BIT(service))
                json_write_string(&cell->json, NULL, service_names[service].word);
        json_close_array(&cell->json);
    } else {
        unsigned shown = ((const struct station_row *)row)->shown_services;
        struct string list = {0};
        station_add_services(&list, station, cell->format == FORMAT_CSV ? ~0U : shown);
        cell_text(cell, string_text(&list));
        string_free(&list);
    }
}

static void write_dealer(struct cell *cell, const struct station *station, enum dealer_kind kind)
{
    const struct dealer *dealer = &station->dealers[kind];
    if (!(station->services & SERVICE_BIT(dealer_service(kind))))
        return;
    json_open_object(&cell->json, cell->column->json);
    if (dealer->type)
        json_write_string(&cell->json, "type", dealer->type);
    else
        json_write_null(&cell->json, "type");
    json_write_bool(&cell->json, "guess", !dealer->type || dealer->is_guess);
    json_close_object(&cell->json);
}

static void write_trader(struct cell *cell, const void *row)
{
    write_dealer(cell, station_of(row), DEALER_TRADER);
}

static void write_broker(struct cell *cell, const void *row)
{
    write_dealer(cell, station_of(row), DEALER_BROKER);
}

static void write_update_time(struct cell *cell, const void *row)
{
    int64_t time = station_of(row)->time;
    write_fact(cell, time ? number_time(time).text : "");
}

static void write_market_id(struct cell *cell, const void *row)
{
    if (station_of(row)->market_id)
        cell_unsigned(cell, station_of(row)->market_id);
    else
        cell_null(cell);
}

static void write_station_economy(struct cell *cell, const void *row)
{
    write_fact(cell, station_of(row)->economy);
}

static void write_surface(struct cell *cell, const void *row)
{
    cell_bool(cell, station_of(row)->is_on_surface);
}

static void write_is_carrier(struct cell *cell, const void *row)
{
    cell_bool(cell, station_of(row)->is_carrier);
}

static void write_carrier_name(struct cell *cell, const void *row)
{
    if (station_of(row)->is_carrier)
        write_fact(cell, station_of(row)->carrier_name);
}

static void write_access(struct cell *cell, const void *row)
{
    if (station_of(row)->is_carrier)
        write_fact(cell, station_of(row)->access);
}

static void write_age(struct cell *cell, const void *row)
{
    const struct station *station = station_of(row);
    if (station->is_carrier && station->time)
        cell_unsigned(cell, (uint64_t)MAX(now_of(row) - station->time, 0) / SECONDS_PER_DAY);
    else if (station->is_carrier)
        cell_null(cell);
}

static void write_stale(struct cell *cell, const void *row)
{
    if (station_of(row)->is_carrier)
        cell_bool(cell, station_is_stale(station_of(row), now_of(row)));
}

static void write_station_note(struct cell *cell, const void *row)
{
    const struct station *station = station_of(row);
    if (station->is_on_surface)
        cell_text(cell, "surface");
    if (!station->is_carrier)
        return;
    station_add_age(cell->out, station, now_of(row));
    if (station_is_stale(station, now_of(row)))
        cell_text(cell, ", may have left");
    if (station_is_restricted(station)) {
        cell_text(cell, ", access: ");
        cell_text(cell, station->access);
    }
}

const struct column station_columns[] = {
    {.heading = "ly", .write = write_station_distance, .decimals = 2},
    {.heading = "station",
     .json = "name",
     .csv = "name",
     .write = write_station_name,
     .align = ALIGN_LEFT},
    {.heading = "system",
     .json = "system",
     .csv = "system",
     .write = write_station_system,
     .align = ALIGN_LEFT},
    {.csv = "id64", .write = write_system_id64},
    {.json = "distance", .csv = "distance", .write = write_station_distance},
    {.heading = "ls", .json = "distanceToArrival", .csv = "distanceToArrival", .write = write_ls},
    {.heading = "type", .json = "type", .csv = "type", .write = write_type, .align = ALIGN_LEFT},
    {.heading = "pad", .json = "pad", .csv = "pad", .write = write_pad, .align = ALIGN_LEFT},
    {.heading = "note", .write = write_station_note, .align = ALIGN_LEFT},
    {.heading = "services",
     .json = "services",
     .csv = "services",
     .write = write_services,
     .align = ALIGN_NONE},
    {.json = "trader", .write = write_trader},
    {.json = "broker", .write = write_broker},
    {.json = "updateTime", .csv = "updateTime", .write = write_update_time},
    {.json = "marketId", .csv = "marketId", .write = write_market_id},
    {.json = "economy", .csv = "economy", .write = write_station_economy},
    {.json = "surface", .csv = "surface", .write = write_surface},
    {.json = "carrier", .csv = "carrier", .write = write_is_carrier},
    {.json = "carrierName", .csv = "carrierName", .write = write_carrier_name},
    {.json = "carrierDockingAccess", .csv = "carrierDockingAccess", .write = write_access},
    {.json = "ageDays", .csv = "ageDays", .write = write_age},
    {.json = "stale", .csv = "stale", .write = write_stale},
    {0},
};
