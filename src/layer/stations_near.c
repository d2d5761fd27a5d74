/* The nearest stations. Nodes and rows wait in a heap by their distance, so systems come up in
 * order and the search can end at the limit. What lacks the filter's traits never enters the heap,
 * which makes a rare service about as quick to find as a common one.
 *
 * Stations with an unknown fact are everywhere, though, and counting all that lie nearer than a
 * rare service would read the whole layer. So the counting ends once it is far ahead of the hits.
 */
#include "src/layer/stations_file.h"

#include "src/base/number.h"
#include "src/base/text.h"

#define LEFT_OUT_BASE 200
#define LEFT_OUT_PER_HIT 5
#define USUAL_DATA_SIZE 256 /* of a system with a few stations */

/* At one distance, nodes come before rows, so that rows come in the order in which they are stored.
 */
struct waiting {
    uint64_t key; /* the squared distance, and below it the bits of the level, inverted */
    uint32_t index;
    uint32_t traits;
};

#define LEVEL_BITS 4
_Static_assert(STATION_LEVELS_MAX <= 1 << LEVEL_BITS, "a level must fit in a key");

struct search {
    const struct stations *stations;
    const struct station_query *query;
    struct station_hits *hits;
    struct left_out *left_out;
    uint32_t needed; /* the traits of a station that passes */
    VECTOR(struct waiting) heap;
};

static uint32_t traits_needed(const struct station_filter *filter)
{
    uint32_t traits = filter->request.services;
    traits |= filter->pad == PAD_UNKNOWN ? 0 : trait_of_pad(filter->pad);
    traits |= filter->has_max_ls ? traits_of_ls(filter->max_ls) : 0;
    traits |= filter->no_carriers ? TRAIT_FIXED : 0;
    traits |= filter->no_surface ? TRAIT_IN_SPACE : 0;
    return traits;
}

/* Whether something with these traits may have a station that passes, or one to count. */
static inline bool is_worth_a_look(const struct search *search, uint32_t traits)
{
    if (!search->left_out->is_partial) {
        traits |= traits & TRAIT_SERVICES_UNKNOWN ? SERVICE_BIT(SERVICE_COUNT) - 1 : 0;
        traits |= traits & TRAIT_PAD_UNKNOWN ? trait_of_pad(search->query->filter.pad) : 0;
        traits |= traits & TRAIT_LS_UNKNOWN ? traits_of_ls(0) : 0;
    }
    return (traits & search->needed) == search->needed;
}

/* False if a known fact rules the station out. Otherwise `unknown` has a 1 for each fact that the
 * filter needs and the station lacks. */
static bool may_pass(const struct station_filter *filter, const struct station *station,
                     struct left_out *unknown)
{
    const struct service_request *request = &filter->request;
    *unknown = (struct left_out){
        .services = request->services != 0 && !station->services_are_known,
        .pad = filter->pad != PAD_UNKNOWN && station->pad == PAD_UNKNOWN,
        .ls = filter->has_max_ls && station->ls < 0,
    };
    if ((filter->no_carriers && station->is_carrier) ||
        (filter->no_surface && station->is_on_surface))
        return false;
    if (!unknown->services && (request->services & ~station->services))
        return false;
    if (!unknown->pad && station->pad < filter->pad)
        return false;
    if (filter->has_max_ls && station->ls > filter->max_ls)
        return false;
    for (enum dealer_kind kind = 0; kind < DEALER_KIND_COUNT && !unknown->services; kind++) {
        const char *wanted = request->dealer_types[kind];
        const char *type = station->dealers[kind].type;
        if (wanted && type && !text_equal_folded(wanted, type))
            return false;
        unknown->dealer_type |= wanted && !type;
    }
    unknown->total = unknown->services | unknown->pad | unknown->ls | unknown->dealer_type;
    return true;
}

static void count_left_out(const struct search *search, const struct left_out *unknown)
{
    struct left_out *left_out = search->left_out;
    if (left_out->total >= LEFT_OUT_BASE + LEFT_OUT_PER_HIT * search->hits->count)
        left_out->is_partial = true;
    if (left_out->is_partial)
        return;
    left_out->total++;
    left_out->services += unknown->services;
    left_out->pad += unknown->pad;
    left_out->ls += unknown->ls;
    left_out->dealer_type += unknown->dealer_type;
}

static bool is_full(const struct search *search)
{
    return search->hits->count >= search->query->limit || search->hits->failed;
}

/* Two quick tests, which spare the reading of most stations. */
static inline bool plainly_fails(const uint8_t *entry, const struct station_filter *filter)
{
    unsigned lacking = filter->request.services & ~(unsigned)load16(entry + ENTRY_SERVICES_AT);
    if (lacking && (entry[ENTRY_FLAGS_AT] & FLAG_SERVICES_KNOWN))
        return true;
    uint32_t ls = load32(entry + ENTRY_LS_AT);
    return filter->has_max_ls && ls != STORED_LS_UNKNOWN &&
           (double)ls / STORED_PER_LS > filter->max_ls;
}

/* Takes either the system's stale carriers or the rest. Returns whether it passed over any. */
static bool take_stations(const struct search *search, struct station_hit *hit,
                          struct entry_cursor cursor, bool stale)
{
    const struct station_query *query = search->query;
    bool passed_over = false;
    while (!is_full(search)) {
        const uint8_t *entry = stations_next_entry(search->stations, &cursor);
        if (!entry)
            break;
        if (plainly_fails(entry, &query->filter) ||
            !is_worth_a_look(search, traits_of_entry(entry)))
            continue;
        hit->station = stations_read_entry(search->stations, entry, &query->truth);
        struct left_out unknown;
        if (!may_pass(&query->filter, &hit->station, &unknown))
            continue;
        if (station_is_stale(&hit->station, query->now) != stale)
            passed_over = true;
        else if (unknown.total > 0)
            count_left_out(search, &unknown);
        else
            vector_push(search->hits, *hit);
    }
    return passed_over;
}

static void take_system(const struct search *search, uint32_t row)
{
    struct station_hit hit;
    struct entry_cursor cursor;
    if (!stations_read_row(search->stations, row, &hit.system, &cursor))
        return;
    hit.distance2 = position_distance2(search->query->centre, hit.system.position);
    if (take_stations(search, &hit, cursor, false))
        take_stations(search, &hit, cursor, true);
}

static inline unsigned level_of(struct waiting item)
{
    return (unsigned)(~item.key & low_bits(LEVEL_BITS));
}

/* Without a branch, which would be hard to predict. */
static inline bool comes_before(struct waiting a, struct waiting b)
{
    return a.key < b.key + (a.index < b.index);
}

/* Asks the processor for what taking a row or node will read. */
static ALWAYS_INLINE void prefetch_under(const struct stations *stations, unsigned level,
                                         uint32_t index)
{
    size_t first_child = (size_t)index * STATION_FANOUT;
    if (level == 0) {
        uint32_t start = load32(stations_row(stations, index) + ROW_DATA_AT);
        prefetch_bytes(stations->data + MIN(start, stations->data_size), USUAL_DATA_SIZE);
    } else if (level == 1) {
        prefetch_bytes(stations->levels[0].items + first_child * ROW_SIZE,
                       (size_t)STATION_FANOUT * ROW_SIZE);
    } else {
        prefetch_bytes(stations->levels[level - 1].items + first_child * STATION_NODE_SIZE,
                       (size_t)STATION_FANOUT * STATION_NODE_SIZE);
    }
}

/* `at` is a free place, at the end of the heap. */
static inline void sift_up(struct waiting *heap, size_t at, struct waiting item)
{
    for (; at > 0 && comes_before(item, heap[(at - 1) / 2]); at = (at - 1) / 2)
        heap[at] = heap[(at - 1) / 2];
    heap[at] = item;
}

static inline void offer(struct search *search, unsigned level, uint32_t index)
{
    struct box box = stations_box(search->stations, level, index);
    uint64_t distance2 = box_nearest2(&box, search->query->centre);
    struct waiting item = {.key = distance2 << LEVEL_BITS | (~level & low_bits(LEVEL_BITS)),
                           .index = index,
                           .traits = stations_traits(search->stations, level, index)};
    if (distance2 > search->query->max2 || !vector_reserve(&search->heap, 1))
        return;
    prefetch_under(search->stations, level, index);
    sift_up(search->heap.items, search->heap.count++, item);
}

static void offer_children(struct search *search, unsigned level, uint32_t index)
{
    uint32_t first = index * STATION_FANOUT;
    unsigned count = stations_children_end(search->stations, level, index) - first;
    unsigned worth = 0;
    for (unsigned i = 0; i < count; i++) {
        uint32_t traits = stations_traits(search->stations, level - 1, first + i);
        worth |= (unsigned)is_worth_a_look(search, traits) << i;
    }
    for (; worth; worth &= worth - 1)
        offer(search, level - 1, first + (unsigned)__builtin_ctz(worth));
}

static struct waiting take_nearest(struct search *search)
{
    struct waiting *heap = search->heap.items;
    struct waiting nearest = heap[0];
    size_t count = --search->heap.count;
    struct waiting last = heap[count];
    size_t at = 0;
    for (size_t child = 1; child < count; child = 2 * at + 1) {
        /* `last` is still in its place, so the second child can always be read. */
        child += comes_before(heap[child + 1], heap[child]);
        if (!comes_before(heap[child], last))
            break;
        heap[at] = heap[child];
        at = child;
    }
    heap[at] = last;
    return nearest;
}

/* Once the counting has ended, most of what waits is of no use. */
static void drop_the_needless(struct search *search)
{
    size_t kept = 0;
    for (size_t i = 0; i < search->heap.count; i++)
        if (is_worth_a_look(search, search->heap.items[i].traits))
            sift_up(search->heap.items, kept++, search->heap.items[i]);
    search->heap.count = kept;
}

static void take_next(struct search *search)
{
    struct waiting next = take_nearest(search);
    if (level_of(next) > 0) {
        offer_children(search, level_of(next), next.index);
        return;
    }
    bool was_counting = !search->left_out->is_partial;
    take_system(search, next.index);
    if (was_counting && search->left_out->is_partial)
        drop_the_needless(search);
}

static struct search begin_search(const struct stations *stations,
                                  const struct station_query *query, struct station_hits *hits,
                                  struct left_out *left_out)
{
    hits->count = 0;
    *left_out = (struct left_out){0};
    return (struct search){.stations = stations,
                           .query = query,
                           .hits = hits,
                           .left_out = left_out,
                           .needed = traits_needed(&query->filter)};
}

bool stations_near(const struct stations *stations, const struct station_query *query,
                   struct station_hits *hits, struct left_out *left_out)
{
    struct search search = begin_search(stations, query, hits, left_out);
    offer(&search, stations->top, 0);
    while (search.heap.count > 0 && !is_full(&search) && !is_cancelled(query->cancel))
        take_next(&search);
    bool ok = !search.heap.failed && !hits->failed;
    vector_free(&search.heap);
    return ok;
}

bool stations_of_system(const struct stations *stations, uint64_t id64,
                        const struct station_query *query, struct station_hits *hits,
                        struct left_out *left_out)
{
    struct search search = begin_search(stations, query, hits, left_out);
    struct station_system system;
    if (stations_find_system(stations, id64, &system))
        take_system(&search, system.row);
    return !hits->failed;
}

void left_out_describe(const struct left_out *left_out, struct string *out)
{
    const struct {
        uint64_t count;
        const char *fact;
    } facts[] = {
        {.count = left_out->pad, .fact = "pad"},
        {.count = left_out->services, .fact = "services"},
        {.count = left_out->ls, .fact = "distance from the star"},
        {.count = left_out->dealer_type, .fact = "type of trader or broker"},
    };
    if (left_out->total == 0)
        return;
    string_printf(out, "left out %s%s station%s as unknown", left_out->is_partial ? "over " : "",
                  number_grouped(left_out->total).text, number_plural(left_out->total));
    const char *separator = ": ";
    for (size_t i = 0; i < COUNT_OF(facts); i++) {
        if (facts[i].count == 0)
            continue;
        string_printf(out, "%s%s", separator, facts[i].fact);
        if (facts[i].count < left_out->total)
            string_printf(out, " (%s)", number_grouped(facts[i].count).text);
        separator = ", ";
    }
}
