#include "src/layer/station.h"

#include "src/base/number.h"
#include "src/base/text.h"

const struct service_name service_names[SERVICE_COUNT] = {
    [SERVICE_REFUEL] = {.word = "refuel", .title = "Refuel"},
    [SERVICE_REPAIR] = {.word = "repair", .title = "Repair"},
    [SERVICE_RESTOCK] = {.word = "restock", .title = "Restock"},
    [SERVICE_SHIPYARD] = {.word = "shipyard", .title = "Shipyard"},
    [SERVICE_OUTFITTING] = {.word = "outfitting", .title = "Outfitting"},
    [SERVICE_CARTOGRAPHICS] = {.word = "cartographics", .title = "Universal Cartographics"},
    [SERVICE_GENOMICS] = {.word = "genomics", .title = "Vista Genomics"},
    [SERVICE_FACTORS] = {.word = "factors", .title = "Interstellar Factors Contact"},
    [SERVICE_BLACK_MARKET] = {.word = "black-market", .title = "Black Market"},
    [SERVICE_COLONISATION] = {.word = "colonisation", .title = "System Colonisation"},
    [SERVICE_TRADER] = {.word = "trader", .title = "Material Trader"},
    [SERVICE_BROKER] = {.word = "broker", .title = "Technology Broker"},
    [SERVICE_MARKET] = {.word = "market", .title = "Market"},
    [SERVICE_MISSIONS] = {.word = "missions", .title = "Missions"},
    [SERVICE_REDEMPTION] = {.word = "redemption", .title = "Redemption Office"},
    [SERVICE_RESCUE] = {.word = "rescue", .title = "Search and Rescue"},
};

const char *const pad_names[PAD_COUNT] = {"", "S", "M", "L"};

/* Of 1,633 real traders this gets 95% right, and of 343 brokers 92%. */
static const struct guess {
    enum dealer_kind kind;
    const char *economy, *type;
} guesses[] = {
    {.kind = DEALER_TRADER, .economy = "Extraction", .type = "raw"},
    {.kind = DEALER_TRADER, .economy = "Refinery", .type = "raw"},
    {.kind = DEALER_TRADER, .economy = "Industrial", .type = "manufactured"},
    {.kind = DEALER_TRADER, .economy = "High Tech", .type = "encoded"},
    {.kind = DEALER_TRADER, .economy = "Military", .type = "encoded"},
    {.kind = DEALER_BROKER, .economy = "Industrial", .type = "human"},
    {.kind = DEALER_BROKER, .economy = "High Tech", .type = "guardian"},
};

bool pad_parse(const char *text, enum pad *pad)
{
    static const char *const words[PAD_COUNT] = {"", "small", "medium", "large"};
    for (enum pad size = PAD_SMALL; size < PAD_COUNT; size++) {
        if (text_equal_folded(text, pad_names[size]) || text_equal_folded(text, words[size])) {
            *pad = size;
            return true;
        }
    }
    return false;
}

const char *dealer_type(enum dealer_kind kind, unsigned index)
{
    for (size_t i = 0; i < COUNT_OF(guesses); i++) {
        /* The rows of one type stand together. */
        if (guesses[i].kind != kind || (i > 0 && strcmp(guesses[i].type, guesses[i - 1].type) == 0))
            continue;
        if (index == 0)
            return guesses[i].type;
        index--;
    }
    return NULL;
}

static const char *type_of_economy(enum dealer_kind kind, const char *economy)
{
    for (size_t i = 0; i < COUNT_OF(guesses); i++)
        if (guesses[i].kind == kind && text_equal_folded(guesses[i].economy, economy))
            return guesses[i].type;
    return NULL;
}

const char *dealer_guess(enum dealer_kind kind, const char *economy, const char *second_economy)
{
    const char *type = type_of_economy(kind, economy);
    return type ? type : type_of_economy(kind, second_economy);
}

static struct dealer dealer_of(const struct station *station, enum dealer_kind kind,
                               const struct dealer_truth *truth)
{
    if (!(station->services & SERVICE_BIT(dealer_service(kind))))
        return (struct dealer){0};
    if (truth->type_of && station->market_id != 0) {
        const char *type = truth->type_of(truth->context, station->market_id, kind);
        if (type)
            return (struct dealer){.type = type};
    }
    const char *guess = dealer_guess(kind, station->economy, station->second_economy);
    return (struct dealer){.type = guess, .is_guess = guess != NULL};
}

void station_set_dealers(struct station *station, const struct dealer_truth *truth)
{
    for (enum dealer_kind kind = 0; kind < DEALER_KIND_COUNT; kind++)
        station->dealers[kind] = dealer_of(station, kind, truth);
}

static bool spells(const char *text, size_t size, const char *word)
{
    text = text_trim(text, &size);
    return text_compare_folded(text, size, word, strlen(word)) == 0;
}

static bool fail_unknown_service(const char *text, size_t size, struct error *err)
{
    error_format(err, ERROR_BAD_INPUT, "there is no service \"%.*s\"; there are",
                 (int)MIN(size, 60), text);
    for (enum service service = 0; service < SERVICE_COUNT; service++)
        if (service != SERVICE_TRADER && service != SERVICE_BROKER)
            error_format(err, err->kind, "%s %s,", err->message, service_names[service].word);
    return error_as(err, err->kind,
                    "%s trader[:raw|manufactured|encoded] and broker[:human|guardian]",
                    err->message);
}

/* The row of `guesses` that has the service with this type, or NULL. */
static const struct guess *find_type(enum service service, const char *text, size_t size)
{
    for (size_t i = 0; i < COUNT_OF(guesses); i++)
        if (dealer_service(guesses[i].kind) == service && spells(text, size, guesses[i].type))
            return &guesses[i];
    return NULL;
}

static bool parse_service(const char *text, size_t size, struct service_request *request,
                          struct error *err)
{
    const char *colon = memchr(text, ':', size);
    size_t word_size = colon ? (size_t)(colon - text) : size;
    enum service service = 0;
    while (service < SERVICE_COUNT && !spells(text, word_size, service_names[service].word) &&
           !spells(text, word_size, service_names[service].title))
        service++;
    if (service == SERVICE_COUNT)
        return fail_unknown_service(text, size, err);
    request->services |= SERVICE_BIT(service);
    if (!colon)
        return true;

    const struct guess *typed = find_type(service, colon + 1, size - word_size - 1);
    if (!typed)
        return fail_unknown_service(text, size, err);
    const char **type = &request->dealer_types[typed->kind];
    if (*type && strcmp(*type, typed->type) != 0)
        return error_as(err, ERROR_BAD_INPUT, "a station has only one %s, so ask for %s or for %s",
                        service_names[service].word, *type, typed->type);
    *type = typed->type;
    return true;
}

bool service_request_parse(const char *list, struct service_request *request, struct error *err)
{
    *request = (struct service_request){0};
    for (;;) {
        size_t size = strcspn(list, ",");
        if (!parse_service(list, size, request, err))
            return false;
        if (list[size] == '\0')
            return true;
        list += size + 1;
    }
}

bool station_is_stale(const struct station *station, int64_t now)
{
    if (!station->is_carrier)
        return false;
    return station->time == 0 || now - station->time > CARRIER_STALE_DAYS * SECONDS_PER_DAY;
}

bool station_is_restricted(const struct station *station)
{
    return *station->access && !text_equal_folded(station->access, "All");
}

void station_add_services(struct string *out, const struct station *station, unsigned shown)
{
    const char *separator = "";
    for (enum service service = 0; service < SERVICE_COUNT; service++) {
        if (!(station->services & shown & SERVICE_BIT(service)))
            continue;
        string_printf(out, "%s%s", separator, service_names[service].word);
        separator = ",";
        for (enum dealer_kind kind = 0; kind < DEALER_KIND_COUNT; kind++) {
            const struct dealer *dealer = &station->dealers[kind];
            if (service == dealer_service(kind) && dealer->type)
                string_printf(out, ":%s%s", dealer->type, dealer->is_guess ? "?" : "");
        }
    }
}

void station_add_age(struct string *out, const struct station *station, int64_t now)
{
    if (station->time == 0)
        string_add(out, "never dated");
    else
        string_printf(out, "seen %s ago", number_age(MAX(now - station->time, 0)).text);
}
