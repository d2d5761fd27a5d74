#include "src/layer/stations_file.h"

static bool find_row(const struct stations *stations, uint64_t id64, uint32_t *row)
{
    uint32_t rows = stations->levels[0].count;
    uint64_t slots = station_slot_count(rows);
    uint64_t slot = mix64(id64) % slots;
    for (uint64_t tried = 0; tried < slots; tried++) {
        uint32_t stored = load32(stations->slots + slot * sizeof stored);
        if (stored == 0)
            return false;
        if (stored > rows)
            break;
        *row = stored - 1;
        if (load64(stations_row(stations, *row) + ROW_ID_AT) == id64)
            return true;
        slot = slot + 1 == slots ? 0 : slot + 1;
    }
    return stations_mark_damaged(stations);
}

static bool has_trait(const void *context, uint64_t id64, struct position position)
{
    (void)position;
    const struct trait_condition *condition = context;
    uint32_t row;
    if (!find_row(condition->stations, id64, &row))
        return false;
    return stations_traits(condition->stations, 0, row) & condition->trait;
}

static bool lacks_trait(const void *context, uint64_t id64, struct position position)
{
    return !has_trait(context, id64, position);
}

static bool trait_is_under(const struct trait_condition *condition, const struct box *box,
                           unsigned level, uint32_t index)
{
    const struct stations *stations = condition->stations;
    if (!(stations_traits(stations, level, index) & condition->trait))
        return false;
    struct box own = stations_box(stations, level, index);
    if (!box_overlaps(box, &own))
        return false;
    if (level == 0 || (box_contains(box, own.low) && box_contains(box, own.high)))
        return true;
    uint32_t end = stations_children_end(stations, level, index);
    for (uint32_t child = index * STATION_FANOUT; child < end; child++)
        if (trait_is_under(condition, box, level - 1, child))
            return true;
    return false;
}

/* The database may have a system a little off from where the layer has it, since either dump can be
 * older than a correction. */
static bool trait_may_be_in(const void *context, const struct box *box)
{
    const struct trait_condition *condition = context;
    struct box wider = *box;
    for (int axis = 0; axis < 3; axis++) {
        wider.low.axis[axis] -= UNITS_PER_LY;
        wider.high.axis[axis] += UNITS_PER_LY;
    }
    return trait_is_under(condition, &wider, condition->stations->top, 0);
}

static bool trait_is_not_in(const void *context, const struct box *box)
{
    return !trait_may_be_in(context, box);
}

static void list_under(const struct trait_condition *condition, const struct box *box,
                       unsigned level, uint32_t index, condition_visitor *visit, void *context)
{
    const struct stations *stations = condition->stations;
    struct box own = stations_box(stations, level, index);
    if (!(stations_traits(stations, level, index) & condition->trait) || !box_overlaps(box, &own))
        return;
    if (level == 0) {
        visit(context, load64(stations_row(stations, index) + ROW_ID_AT), own.low);
        return;
    }
    uint32_t end = stations_children_end(stations, level, index);
    for (uint32_t child = index * STATION_FANOUT; child < end; child++)
        list_under(condition, box, level - 1, child, visit, context);
}

static void list_trait_in(const void *context, const struct box *box, condition_visitor *visit,
                          void *visit_context)
{
    const struct trait_condition *condition = context;
    list_under(condition, box, condition->stations->top, 0, visit, visit_context);
}

static void set_condition(struct trait_condition *condition, const struct stations *stations,
                          uint32_t trait)
{
    *condition = (struct trait_condition){
        .condition = {.passes = has_trait,
                      .may_pass_in = trait_may_be_in,
                      .list_in = list_trait_in,
                      .context = condition},
        .stations = stations,
        .trait = trait,
    };
}

static void set_conditions(struct stations *stations)
{
    set_condition(&stations->populated, stations, TRAIT_POPULATED);
    set_condition(&stations->unpopulated, stations, TRAIT_MAY_BE_POPULATED);
    stations->unpopulated.condition.passes = lacks_trait;
    stations->unpopulated.condition.may_pass_in = NULL;
    stations->unpopulated.condition.list_in = NULL;
    stations->unpopulated.condition.all_pass_in = trait_is_not_in;
    for (enum pad pad = PAD_SMALL; pad < PAD_COUNT; pad++)
        set_condition(&stations->refuelling[pad], stations, trait_of_refuelling(pad));
}

/* Hands out the body's parts in order. */
struct parts {
    const uint8_t *body;
    uint64_t size, used;
};

static const uint8_t *next_part(struct parts *parts, uint64_t count, size_t item_size)
{
    const uint8_t *part = parts->body + MIN(parts->used, parts->size);
    parts->used += count * item_size;
    return part;
}

static bool find_parts(struct stations *stations, const uint8_t *body, size_t size)
{
    if (size < STATIONS_HEAD_SIZE)
        return false;
    struct parts parts = {.body = body, .size = size, .used = STATIONS_HEAD_SIZE};
    for (enum word_list list = 0; list < WORD_LIST_COUNT; list++) {
        stations->word_counts[list] = body[HEAD_WORD_COUNTS_AT + list];
        stations->words[list] = next_part(&parts, stations->word_counts[list], WORD_SIZE);
    }
    stations->data_size = load32(body + HEAD_DATA_SIZE_AT);
    stations->data = next_part(&parts, stations->data_size, 1);

    uint32_t rows = load32(body + HEAD_ROWS_AT);
    uint32_t count = rows;
    stations->levels[0].count = rows;
    stations->levels[0].items = next_part(&parts, rows, ROW_SIZE);
    do {
        count = (uint32_t)divide_up(count, STATION_FANOUT);
        struct station_level *level = &stations->levels[++stations->top];
        level->count = count;
        level->items = next_part(&parts, count, STATION_NODE_SIZE);
    } while (count > 1);

    stations->slots = next_part(&parts, station_slot_count(rows), sizeof(uint32_t));
    stations->name_count = load32(body + HEAD_NAMES_AT);
    stations->names = next_part(&parts, stations->name_count, sizeof(uint32_t));
    return rows > 0 && parts.used == size;
}

struct stations *stations_read(const uint8_t *body, size_t size)
{
    struct stations *stations = calloc(1, sizeof *stations);
    if (!stations || !find_parts(stations, body, size)) {
        free(stations);
        return NULL;
    }
    stations->damage_mark = &stations->damaged;
    set_conditions(stations);
    return stations;
}

struct stations *stations_open(const char *folder, struct error *err)
{
    struct layer layer;
    if (!layer_open(&layer, folder, LAYER_STATIONS, err))
        return NULL;
    struct stations *stations = stations_read(layer.body, layer.header.body_size);
    if (!stations) {
        layer_close(&layer);
        layer_damaged(folder, LAYER_STATIONS, err);
        return NULL;
    }
    stations->layer = layer;
    stations->folder = path_format("%s", folder);
    return stations;
}

void stations_close(struct stations *stations)
{
    if (stations)
        layer_close(&stations->layer);
    free(stations);
}

bool stations_mark_damaged(const struct stations *stations)
{
    atomic_store(stations->damage_mark, true);
    return false;
}

bool stations_check(const struct stations *stations, struct error *err)
{
    if (atomic_load(&stations->damaged))
        return layer_damaged(stations->folder.text, LAYER_STATIONS, err);
    return true;
}

int64_t stations_date(const struct stations *stations)
{
    return stations->layer.header.date;
}

static const char *read_word(const struct stations *stations, enum word_list list, unsigned number)
{
    if (number == 0)
        return "";
    if (number <= stations->word_counts[list]) {
        const char *word = (const char *)stations->words[list] + (size_t)(number - 1) * WORD_SIZE;
        if (word[WORD_SIZE - 1] == '\0')
            return word;
    }
    stations_mark_damaged(stations);
    return "";
}

bool stations_read_row(const struct stations *stations, uint32_t row, struct station_system *system,
                       struct entry_cursor *cursor)
{
    const uint8_t *stored = stations_row(stations, row);
    uint32_t start = load32(stored + ROW_DATA_AT);
    bool is_last = row + 1 == stations->levels[0].count;
    uint32_t end = is_last ? stations->data_size : load32(stored + ROW_SIZE + ROW_DATA_AT);
    if (start > end || end > stations->data_size)
        return stations_mark_damaged(stations);
    const uint8_t *facts = stations->data + start;
    cursor->end = stations->data + end;
    cursor->next = skip_facts(facts, cursor->end);
    if (!cursor->next)
        return stations_mark_damaged(stations);

    uint64_t population = load48(facts + FACTS_POPULATION_AT);
    *system = (struct station_system){
        .id64 = load64(stored + ROW_ID_AT),
        .position = load_position(stored + ROW_POSITION_AT),
        .name = (const char *)facts + FACTS_SIZE,
        .population = population == STORED_48_MAX ? POPULATION_UNKNOWN : population,
        .allegiance = read_word(stations, WORDS_ALLEGIANCE, facts[FACTS_ALLEGIANCE_AT]),
        .government = read_word(stations, WORDS_GOVERNMENT, facts[FACTS_GOVERNMENT_AT]),
        .economy = read_word(stations, WORDS_ECONOMY, facts[FACTS_ECONOMY_AT]),
        .security = read_word(stations, WORDS_SECURITY, facts[FACTS_SECURITY_AT]),
        .row = row,
    };
    return true;
}

const uint8_t *stations_next_entry(const struct stations *stations, struct entry_cursor *cursor)
{
    const uint8_t *entry = cursor->next;
    if (entry == cursor->end)
        return NULL;
    cursor->next = skip_entry(entry, cursor->end);
    if (cursor->next)
        return entry;
    cursor->next = cursor->end;
    stations_mark_damaged(stations);
    return NULL;
}

struct station stations_read_entry(const struct stations *stations, const uint8_t *entry,
                                   const struct dealer_truth *truth)
{
    unsigned flags = entry[ENTRY_FLAGS_AT];
    uint32_t ls = load32(entry + ENTRY_LS_AT);
    const char *name = (const char *)entry + ENTRY_SIZE;
    struct station station = {
        .name = name,
        .carrier_name = flags & FLAG_CARRIER ? name + strlen(name) + 1 : "",
        .type = read_word(stations, WORDS_TYPE, entry[ENTRY_TYPE_AT]),
        .economy = read_word(stations, WORDS_ECONOMY, entry[ENTRY_ECONOMY_AT]),
        .second_economy = read_word(stations, WORDS_ECONOMY, entry[ENTRY_SECOND_ECONOMY_AT]),
        .access = read_word(stations, WORDS_ACCESS, entry[ENTRY_ACCESS_AT]),
        .market_id = load48(entry + ENTRY_MARKET_AT),
        .ls = ls == STORED_LS_UNKNOWN ? STATION_LS_UNKNOWN : (double)ls / STORED_PER_LS,
        .time = load32(entry + ENTRY_TIME_AT),
        .pad = flags & FLAGS_PAD,
        .services = load16(entry + ENTRY_SERVICES_AT),
        .services_are_known = flags & FLAG_SERVICES_KNOWN,
        .is_carrier = flags & FLAG_CARRIER,
        .is_on_surface = flags & FLAG_SURFACE,
    };
    station_set_dealers(&station, truth);
    return station;
}

bool stations_find_system(const struct stations *stations, uint64_t id64,
                          struct station_system *system)
{
    uint32_t row;
    if (!find_row(stations, id64, &row))
        return false;
    struct entry_cursor cursor;
    return stations_read_row(stations, row, system, &cursor);
}

uint64_t stations_population(const struct stations *stations, uint64_t id64)
{
    struct station_system system;
    if (stations_find_system(stations, id64, &system))
        return system.population;
    return atomic_load(&stations->damaged) ? POPULATION_UNKNOWN : 0;
}

struct place station_system_place(const struct station_system *system)
{
    struct place place = {
        .kind = PLACE_UNLISTED,
        .system = {.id64 = system->id64, .position = system->position, .star_class = STAR_NONE},
    };
    system_set_name(&place.system, system->name);
    return place;
}

const struct condition *stations_populated(const struct stations *stations)
{
    return &stations->populated.condition;
}

const struct condition *stations_unpopulated(const struct stations *stations)
{
    return &stations->unpopulated.condition;
}

const struct condition *stations_refuelling(const struct stations *stations, enum pad pad)
{
    return &stations->refuelling[pad == PAD_UNKNOWN ? PAD_LARGE : pad].condition;
}
