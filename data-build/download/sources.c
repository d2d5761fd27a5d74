#include "data-build/download/sources.h"

#include "src/base/number.h"

#include <stdlib.h>

#define SPANSH_URL "https://downloads.spansh.co.uk"
/* A change dump covers less than its name says: a real one-day dump ran for 18 h 14 min. */
#define SHORTFALL_SECONDS 21600
/* A change dump is made before it is downloaded, so it reaches back at least that far from now. The
 * margin is only for clocks that are wrong, and for records that reach Spansh late. */
#define MARGIN_SECONDS 7200

const struct dump dumps[] = {
    [DUMP_DAY] = {.name = "systems_1day.json.gz", .bytes = 4000000, .days = 1},
    [DUMP_WEEK] = {.name = "systems_1week.json.gz", .bytes = 24000000, .days = 7},
    [DUMP_TWO_WEEKS] = {.name = "systems_2weeks.json.gz", .bytes = 46000000, .days = 14},
    [DUMP_MONTH] = {.name = "systems_1month.json.gz", .bytes = 93000000, .days = 28},
    [DUMP_SIX_MONTHS] = {.name = "systems_6months.json.gz", .bytes = 638000000, .days = 180},
    [DUMP_ALL] = {.name = "systems.json.gz", .bytes = 6360000000},
    [DUMP_NEUTRON] = {.name = "systems_neutron.json.gz", .bytes = 181000000},
};

struct path url_or_mirror(const char *url)
{
    const char *mirror = getenv("STARHOP_MIRROR");
    if (!mirror || !*mirror)
        return path_format("%s", url);
    bool ends_in_slash = mirror[strlen(mirror) - 1] == '/';
    return path_format("%s%s%s", mirror, ends_in_slash ? "" : "/", path_name(url));
}

struct path dump_url(enum dump_kind kind)
{
    return url_or_mirror(path_join(SPANSH_URL, dumps[kind].name).text);
}

static int64_t span_of(const struct dump *dump)
{
    return dump->days * SECONDS_PER_DAY;
}

int64_t dump_span(const char *source)
{
    for (size_t i = 0; i < COUNT_OF(dumps); i++)
        if (strcmp(path_name(source), dumps[i].name) == 0)
            return span_of(&dumps[i]);
    return 0;
}

bool dump_for_update(const struct db_info *info, int64_t now, enum dump_kind *kind,
                     struct error *err)
{
    if (info->made_up)
        return error_set(err, "the made-up galaxy takes no updates from the real one");
    int64_t missing_since = info->gap ? info->gap : info->date;
    if (missing_since == 0)
        return error_set(err, "the data has no date, so only a full build can bring it up to date; "
                              "run \"starhop build\", or name a change dump");
    int64_t missing_seconds = now - missing_since;
    for (enum dump_kind each = DUMP_DAY; each <= DUMP_SIX_MONTHS; each++) {
        if (missing_seconds + MARGIN_SECONDS <= span_of(&dumps[each]) - SHORTFALL_SECONDS) {
            *kind = each;
            return true;
        }
    }
    return error_set(err,
                     "the data lacks %s of changes, which is more than any change dump holds; only "
                     "a full build can bring it up to date: run \"starhop build\"",
                     number_age(missing_seconds).text);
}

bool dump_next_larger(const char *source, struct path *url)
{
    for (enum dump_kind each = DUMP_DAY; each < DUMP_SIX_MONTHS; each++) {
        if (strcmp(path_name(source), dumps[each].name) == 0) {
            *url = dump_url(each + 1);
            return true;
        }
    }
    return false;
}
