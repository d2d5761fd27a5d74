#include "data-build/update/coverage.h"

#include "data-build/download/sources.h"
#include "src/base/number.h"
#include "src/db/format/database.h"

#define HOUR_SECONDS 3600

/* Records come at random. A pause of this many times their mean spacing is no chance. */
#define PAUSE_SPACINGS 20
#define SLACK_SECONDS_LEAST 60
#define SLACK_SECONDS_MAX HOUR_SECONDS

/* Strays are a few records that a long pause parts from the rest. The pause must be longer than the
 * game's weekly downtime, and the rest must be enough to have a spacing. */
#define STRAYS_ONE_IN 10
#define STRAY_PAUSE_SECONDS_LEAST (INT64_C(3) * HOUR_SECONDS)
#define REST_RECORDS_LEAST 8

/* A real day brings some 90,000 changes. A small database may be of a small, made-up galaxy, so
 * this many are not asked of a dump that is a fair share of it. */
#define RECORDS_A_DAY_LEAST 1000
#define FAIR_SHARE_ONE_IN 100

/* The box around this many records from all over a database holds some 94% of its systems. */
#define BOX_RECORDS_LEAST 100
#define SAMPLES 64
#define SAMPLES_IN_BOX_LEAST 48

/* The longest that chance leaves between two of so many records, in seconds. */
static int64_t longest_pause(int64_t start, int64_t end, uint64_t records)
{
    return (end - start) * PAUSE_SPACINGS / (int64_t)(records - 1);
}

/* Whether the hours before `index`, which have `before` records, hold only strays. */
static bool follows_strays(const struct census *census, size_t index, uint64_t before, int64_t end)
{
    uint64_t rest = census->dated - before;
    if (before > MAX(census->dated / STRAYS_ONE_IN, 1) || rest < REST_RECORDS_LEAST)
        return false;
    int64_t start = census->hours[index].first;
    int64_t pause = start - census->hours[index - 1].first;
    return pause > STRAY_PAUSE_SECONDS_LEAST && pause > longest_pause(start, end, rest);
}

static void find_times(const char *source, const struct tally *tally, struct coverage *coverage)
{
    const struct census *census = &tally->census;
    int64_t end = tally_date(tally);
    /* A change dump's name can only show that a record is too old to belong in it. */
    int64_t span = dump_span(source);
    int64_t earliest = span > 0 ? end - span - HOUR_SECONDS : INT64_MIN;

    int64_t start = end;
    uint64_t records = 1;
    uint64_t before = 0;
    for (size_t i = 0; i < census->hour_count; i++) {
        bool follows_none = i == 0 || census->hours[i - 1].first < earliest;
        if (follows_none || follows_strays(census, i, before, end)) {
            start = MAX(census->hours[i].first, earliest);
            records = census->dated - before;
        }
        before += census->hours[i].records;
    }
    int64_t slack = SLACK_SECONDS_MAX;
    if (records >= REST_RECORDS_LEAST && start < end)
        slack = longest_pause(start, end, records);
    *coverage = (struct coverage){
        .start = start,
        .end = end,
        .slack = CLAMP(slack, SLACK_SECONDS_LEAST, SLACK_SECONDS_MAX),
    };
}

/* Ranks follow a curve through space, so ranks at even steps are a fair sample. */
static bool leaves_out_regions(const struct database *db, const struct census *census)
{
    const struct segment *oldest = &db->segments[0];
    if (census_records(census) < BOX_RECORDS_LEAST || oldest->systems == 0)
        return false;
    unsigned in_box = 0;
    for (uint64_t i = 0; i < SAMPLES; i++) {
        uint32_t rank = (uint32_t)((2 * i + 1) * oldest->systems / SAMPLES / 2);
        struct system system;
        if (segment_system(oldest, rank, &system) && census_box_contains(census, system.position))
            in_box++;
    }
    return in_box < SAMPLES_IN_BOX_LEAST;
}

static bool has_too_few(const struct db_info *info, const struct census *census,
                        const struct coverage *coverage)
{
    uint64_t days = (uint64_t)MAX((coverage->end - coverage->start) / SECONDS_PER_DAY, 1);
    uint64_t least = MIN(days * RECORDS_A_DAY_LEAST, info->systems / FAIR_SHARE_ONE_IN);
    return census_records(census) < least;
}

static const char *find_only(const struct database *db, const struct build_options *options,
                             const struct census *census, const struct coverage *coverage)
{
    const struct db_info *info = db_info(db);
    enum galaxy_part held = info->scope.neutron_only ? PART_NEUTRON : info->part;
    enum galaxy_part kind = census_kind(census, options->source, 1);
    if (kind != PART_NONE && kind != held)
        return galaxy_part_name(kind);
    if (leaves_out_regions(db, census))
        return galaxy_part_name(PART_REGION);
    /* If this moved the date, no later update would bring the classes of the new systems. */
    if (!census_has_classes(census) && !census_has_permits(census) && !info->lacks_classes)
        return "names and positions, without star classes";
    /* A dump that starhop chose is known to be a change dump, however quiet the time was. */
    if (!options->source_is_chosen && has_too_few(info, census, coverage))
        return "a small share of the systems that change in such a time";
    return NULL;
}

bool coverage_find(const struct build_options *options, const struct tally *tally,
                   struct coverage *coverage, struct error *err)
{
    struct database *db = db_open(options->database, err);
    if (!db)
        return false;
    find_times(options->source, tally, coverage);
    coverage->only = find_only(db, options, &tally->census, coverage);
    bool ok = db_check(db, err);
    db_close(db);
    return ok;
}
