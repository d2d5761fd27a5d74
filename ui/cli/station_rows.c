#include "ui/cli/station_rows.h"

#include "ui/app/history_options.h"
#include "ui/app/station_places.h"
#include "ui/app/station_truth.h"
#include "ui/cli/ship_facts.h"
#include "ui/cli/station_columns.h"

/* Those before it are what players travel for. */
#define MAIN_SERVICES (SERVICE_BIT(SERVICE_MARKET) - 1)

static bool has_dealers(const struct station_hits *hits)
{
    for (size_t i = 0; i < hits->count; i++)
        if (hits->items[i].station.services & DEALER_SERVICES)
            return true;
    return false;
}

static bool has_guesses(const struct station_hits *hits)
{
    for (size_t i = 0; i < hits->count; i++)
        for (enum dealer_kind kind = 0; kind < DEALER_KIND_COUNT; kind++)
            if (hits->items[i].station.dealers[kind].is_guess)
                return true;
    return false;
}

struct dealer_truth station_rows_load_truth(struct call *call)
{
    struct error problem;
    call->history = history_options_load(call->arguments, call->db, NULL, &problem);
    if (!call->history && problem.kind != ERROR_NOT_FOUND)
        say_warning(&problem);
    return station_truth_of(call->history);
}

static void list_hits(struct call *call, const struct station_query *query,
                      const struct station_hits *hits)
{
    unsigned asked = query->filter.request.services;
    struct system system;
    struct station_row row = {
        .shown_services = asked ? asked | DEALER_SERVICES : MAIN_SERVICES,
        .now = query->now,
    };
    struct listing listing;
    listing_begin(&listing, call->printer, station_columns, 0);
    for (size_t i = 0; i < hits->count; i++) {
        bool same_system = row.hit && row.hit->system.id64 == hits->items[i].system.id64;
        row.hit = &hits->items[i];
        if (call->printer->format == FORMAT_JSON && !same_system) {
            system = station_places_of_system(&row.hit->system, call->db).system;
            row.system = &system;
        }
        if (!listing_add(&listing, &row))
            break;
    }
    listing_end(&listing);
    call->found_nothing = hits->count == 0;
}

void station_rows_print(struct call *call, const struct station_query *query,
                        struct station_hits *hits)
{
    if (!(query->filter.request.services & DEALER_SERVICES) && has_dealers(hits)) {
        struct dealer_truth truth = station_rows_load_truth(call);
        for (size_t i = 0; i < hits->count; i++)
            station_set_dealers(&hits->items[i].station, &truth);
    }
    list_hits(call, query, hits);
    if (call->printer->format != FORMAT_TABLE)
        return;
    printer_flush(call->printer);
    if (hits->count == 0)
        say("no stations found");
    if (has_guesses(hits))
        say("a type with ? is a guess from the economy, and wrong about one time in 15");
}
