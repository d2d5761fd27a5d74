/* A station or carrier: its facts, the words for its services, and the guess of what a material
 * trader or technology broker deals in. */
#ifndef STARHOP_STATION_H
#define STARHOP_STATION_H

#include "src/base/string.h"

#include <stdint.h>

/* The numbers of these two are stored. A ship fits a pad of its own size or a larger one. */
enum pad { PAD_UNKNOWN, PAD_SMALL, PAD_MEDIUM, PAD_LARGE, PAD_COUNT };
enum service {
    SERVICE_REFUEL,
    SERVICE_REPAIR,
    SERVICE_RESTOCK,
    SERVICE_SHIPYARD,
    SERVICE_OUTFITTING,
    SERVICE_CARTOGRAPHICS,
    SERVICE_GENOMICS,
    SERVICE_FACTORS,
    SERVICE_BLACK_MARKET,
    SERVICE_COLONISATION,
    SERVICE_TRADER,
    SERVICE_BROKER,
    SERVICE_MARKET,
    SERVICE_MISSIONS,
    SERVICE_REDEMPTION,
    SERVICE_RESCUE,
    SERVICE_COUNT
};

#define SERVICE_BIT(service) (1U << (service))

struct service_name {
    const char *word;  /* in a LIST, and in output */
    const char *title; /* as the dumps spell it */
};

extern const struct service_name service_names[SERVICE_COUNT];
/* "", "S", "M" and "L". */
extern const char *const pad_names[PAD_COUNT];

/* Takes S, M or L, or the whole word, in any case. */
bool pad_parse(const char *text, enum pad *pad);

/* The two services that come in types. */
enum dealer_kind { DEALER_TRADER, DEALER_BROKER, DEALER_KIND_COUNT };

static inline enum service dealer_service(enum dealer_kind kind)
{
    return kind == DEALER_TRADER ? SERVICE_TRADER : SERVICE_BROKER;
}

struct dealer {
    const char *type; /* such as "raw" or "guardian"; NULL if there is no dealer, or no telling */
    bool is_guess;    /* from the economy. Say so wherever the type is shown */
};

/* Types that are known for certain, and take the place of guesses. `type_of` returns NULL for a
 * market that it does not know, and may itself be NULL. */
struct dealer_truth {
    const char *(*type_of)(const void *context, uint64_t market_id, enum dealer_kind kind);
    const void *context;
};

/* Each type of a trader or broker in turn, and then NULL. */
const char *dealer_type(enum dealer_kind kind, unsigned index);
/* The type that the economy suggests, or else the second economy, or NULL. */
const char *dealer_guess(enum dealer_kind kind, const char *economy, const char *second_economy);

/* The services that a station must all have. */
struct service_request {
    unsigned services;                           /* SERVICE_BITs */
    const char *dealer_types[DEALER_KIND_COUNT]; /* constants, or NULL for any type */
};

/* Reads a LIST such as "repair,trader:raw". The error lists the words. */
bool service_request_parse(const char *list, struct service_request *request, struct error *err);

#define STATION_LS_UNKNOWN (-1.0)
/* A carrier that nobody has reported for longer than this may well have left. */
#define CARRIER_STALE_DAYS 30

/* The texts belong to the layer, and are "" if unknown. They come from a file, so print them
 * through the usual escaping. */
struct station {
    const char *name;         /* a carrier's call sign */
    const char *carrier_name; /* what its owner calls it */
    const char *type, *economy, *second_economy;
    const char *access; /* who may dock at a carrier, such as "All" */
    uint64_t market_id; /* 0 if unknown */
    double ls;          /* from the arrival star, or STATION_LS_UNKNOWN */
    int64_t time;       /* of the last report, in seconds since 1970; 0 if unknown */
    enum pad pad;       /* the largest */
    unsigned services;  /* SERVICE_BITs */
    bool services_are_known, is_carrier, is_on_surface;
    struct dealer dealers[DEALER_KIND_COUNT];
};

/* From its other facts. */
void station_set_dealers(struct station *station, const struct dealer_truth *truth);
/* Whether it is a carrier whose last report is old, or has no date. */
bool station_is_stale(const struct station *station, int64_t now);
/* Whether it is a carrier that is known to turn some players away. */
bool station_is_restricted(const struct station *station);
/* Appends those of its services that are among `shown`, as in a LIST, with "?" after a guess. */
void station_add_services(struct string *out, const struct station *station, unsigned shown);
/* Appends "seen 3 days ago", or "never dated". */
void station_add_age(struct string *out, const struct station *station, int64_t now);

#endif
