/* The stations nearest to the centre, under the choices of what they must have. */
#include "src/ship/model.h"
#include "ui/explorer/views/station_list.h"

#define CHOICE_WIDTH 26
#define CHOICE_COLUMNS_MAX 5

enum choice_kind { CHOICE_SERVICE, CHOICE_PAD, CHOICE_SURFACE, CHOICE_CARRIERS };

/* In the order of the screen, column by column. */
static const struct station_choice {
    enum action action;
    enum choice_kind kind;
    enum service service;
} choices[] = {
    {.action = ACTION_WANT_REFUEL, .service = SERVICE_REFUEL},
    {.action = ACTION_WANT_REPAIR, .service = SERVICE_REPAIR},
    {.action = ACTION_WANT_RESTOCK, .service = SERVICE_RESTOCK},
    {.action = ACTION_WANT_SHIPYARD, .service = SERVICE_SHIPYARD},
    {.action = ACTION_WANT_OUTFITTING, .service = SERVICE_OUTFITTING},
    {.action = ACTION_WANT_CARTOGRAPHICS, .service = SERVICE_CARTOGRAPHICS},
    {.action = ACTION_WANT_GENOMICS, .service = SERVICE_GENOMICS},
    {.action = ACTION_WANT_FACTORS, .service = SERVICE_FACTORS},
    {.action = ACTION_WANT_BLACK_MARKET, .service = SERVICE_BLACK_MARKET},
    {.action = ACTION_WANT_COLONISATION, .service = SERVICE_COLONISATION},
    {.action = ACTION_WANT_TRADER, .service = SERVICE_TRADER},
    {.action = ACTION_WANT_BROKER, .service = SERVICE_BROKER},
    {.action = ACTION_WANT_PAD, .kind = CHOICE_PAD},
    {.action = ACTION_WANT_SURFACE, .kind = CHOICE_SURFACE},
    {.action = ACTION_WANT_CARRIERS, .kind = CHOICE_CARRIERS},
};

/* Each list ends with NULL. */
static const char *const dealer_types[DEALER_KIND_COUNT][4] = {
    [DEALER_TRADER] = {"raw", "manufactured", "encoded"},
    [DEALER_BROKER] = {"human", "guardian"},
};

/* DEALER_KIND_COUNT if the service does not come in types. */
static enum dealer_kind dealer_of(enum service service)
{
    enum dealer_kind kind = 0;
    while (kind < DEALER_KIND_COUNT && dealer_service(kind) != service)
        kind++;
    return kind;
}

/* The first type follows NULL, and NULL follows the last. */
static const char *next_type(enum dealer_kind kind, const char *type)
{
    const char *const *types = dealer_types[kind];
    if (!type)
        return types[0];
    while (*types != type)
        types++;
    return types[1];
}

/* A trader or broker goes from any type through each of them, and is then not asked for. */
static void change_service(struct service_request *request, enum service service)
{
    enum dealer_kind kind = dealer_of(service);
    if (kind < DEALER_KIND_COUNT && (request->services & SERVICE_BIT(service))) {
        request->dealer_types[kind] = next_type(kind, request->dealer_types[kind]);
        if (request->dealer_types[kind])
            return;
    }
    request->services ^= SERVICE_BIT(service);
}

static void change(struct station_filter *wanted, const struct station_choice *choice)
{
    switch (choice->kind) {
    case CHOICE_SERVICE:
        change_service(&wanted->request, choice->service);
        break;
    case CHOICE_PAD:
        wanted->pad = (wanted->pad + 1) % PAD_COUNT;
        break;
    case CHOICE_SURFACE:
        wanted->no_surface = !wanted->no_surface;
        break;
    case CHOICE_CARRIERS:
        wanted->no_carriers = !wanted->no_carriers;
        break;
    }
}

static void ask(const struct explorer *explorer, struct station_list *list)
{
    const struct station_question question = {
        .stations = explorer_stations(explorer),
        .history = explorer_history(explorer),
        .centre = explorer->session.centre.system.position,
        .filter = explorer->station_layer.wanted,
    };
    list->picker.selected = 0;
    station_finder_ask(&list->finder, &question);
}

/* A fixed range or a carrier changes how routes are plotted, and not what the player docks in. */
static enum pad pad_of_ship(const struct explorer *explorer)
{
    const struct ship *ship = vessel_known_ship(&explorer->session, &explorer->follower.commander);
    return ship ? model_pad(ship->model) : PAD_UNKNOWN;
}

/* The player's choice of pad stays until the ship needs another. */
static void open_nearest(struct explorer *explorer, void *state, const char *text)
{
    (void)text;
    struct station_layer *layer = &explorer->station_layer;
    enum pad pad = pad_of_ship(explorer);
    if (pad != layer->preset_pad) {
        layer->preset_pad = pad;
        layer->wanted.pad = pad;
    }
    ask(explorer, state);
}

static struct label box_label(bool is_ticked, const char *word, const char *detail)
{
    return label_format(is_ticked ? ROLE_ACCENT | STYLE_BOLD : ROLE_PLAIN, "[%c] %s%s%s",
                        is_ticked ? 'x' : ' ', word, detail ? ":" : "", detail ? detail : "");
}

static struct label pad_label(const struct station_layer *layer)
{
    enum pad pad = layer->wanted.pad;
    if (pad == PAD_UNKNOWN)
        return label_format(ROLE_PLAIN, "[ ] any pad");
    return label_format(ROLE_ACCENT | STYLE_BOLD, "[%s] pad%s", pad_names[pad],
                        pad == layer->preset_pad ? ", for your ship" : "");
}

static struct label choice_label(const struct station_layer *layer,
                                 const struct station_choice *choice)
{
    const struct station_filter *wanted = &layer->wanted;
    if (choice->kind == CHOICE_PAD)
        return pad_label(layer);
    if (choice->kind == CHOICE_SURFACE)
        return box_label(wanted->no_surface, "not on a surface", NULL);
    if (choice->kind == CHOICE_CARRIERS)
        return box_label(wanted->no_carriers, "no carriers", NULL);
    enum dealer_kind kind = dealer_of(choice->service);
    return box_label(wanted->request.services & SERVICE_BIT(choice->service),
                     service_names[choice->service].word,
                     kind < DEALER_KIND_COUNT ? wanted->request.dealer_types[kind] : NULL);
}

/* Returns the rows that they take. */
static int draw_choices(const struct station_layer *layer, struct area area)
{
    int count = (int)COUNT_OF(choices);
    int columns = CLAMP(area.width / CHOICE_WIDTH, 3, CHOICE_COLUMNS_MAX);
    int width = area.width / columns;
    int rows = (count + columns - 1) / columns;
    for (int i = 0; i < count; i++) {
        struct pen pen = pen_in(area, i % rows);
        pen.x += i / rows * width;
        pen.end = MIN(pen.end, pen.x + width);
        struct label label = choice_label(layer, &choices[i]);
        pen_format(&pen, ROLE_ACCENT, " %s ", action_key(choices[i].action).text);
        pen_text(&pen, label.style, label.text);
    }
    return rows;
}

static void draw_left_out(const struct left_out *left_out, struct pen pen)
{
    struct string text = {0};
    left_out_describe(left_out, &text);
    pen_text(&pen, ROLE_FRAME, glyph(GLYPH_ACROSS));
    if (text.size)
        pen_format(&pen, ROLE_WARNING, " %s ", string_text(&text));
    pen_repeat(&pen, ROLE_FRAME, glyph(GLYPH_ACROSS), pen.end - pen.x);
    string_free(&text);
}

static void draw_nearest(const struct explorer *explorer, const void *state)
{
    const struct station_list *list = state;
    struct label title =
        label_format(ROLE_PLAIN, "stations nearest to %s", explorer->session.centre.system.name);
    struct area area = station_list_draw_box(explorer, NEAREST_STATIONS_MAX, title.text);
    int rows = draw_choices(&explorer->station_layer, area);
    draw_left_out(&list->finder.shown.left_out, pen_in(area, rows));
    area.y += rows + 1;
    area.height = MAX(area.height - rows - 1, 0);
    station_list_draw(list, area, "no station is known to have all of that");
}

/* The centre moves with the ship, also while this is open. */
static bool update_nearest(struct explorer *explorer, void *state, double seconds)
{
    struct station_list *list = state;
    struct position centre = explorer->session.centre.system.position;
    if (position_distance2(centre, list->finder.question.centre) > 0)
        ask(explorer, list);
    return station_list_update(explorer, list, seconds);
}

static bool nearest_key(struct explorer *explorer, void *state, const struct event *event)
{
    struct station_layer *layer = &explorer->station_layer;
    for (size_t i = 0; i < COUNT_OF(choices); i++) {
        if (action_has_key(choices[i].action, event->key)) {
            change(&layer->wanted, &choices[i]);
            ask(explorer, state);
            return true;
        }
    }
    if (action_has_key(ACTION_WANT_NOTHING, event->key)) {
        layer->wanted = (struct station_filter){.pad = layer->preset_pad};
        ask(explorer, state);
    } else if (action_has_key(ACTION_NEAREST, event->key)) {
        overlay_close(&explorer->overlay);
    } else {
        station_list_key(state, explorer, event->key);
    }
    return true;
}

static const struct hint *nearest_hints(const struct explorer *explorer)
{
    (void)explorer;
    static const struct hint hints[] = {
        {ACTION_ARROWS, .text = "move"},
        {ACTION_CHOOSE, .text = "target"},
        {ACTION_WANT_NOTHING, .text = "clear the choices"},
        /* always shown */
        {ACTION_CANCEL, .text = "close"},
        {0},
    };
    return hints;
}

const struct view nearest_view = {
    .kind = KIND_POPUP,
    .state_size = sizeof(struct station_list),
    .open = open_nearest,
    .close = station_list_close,
    .update = update_nearest,
    .uses_database = station_list_uses_database,
    .draw = draw_nearest,
    .hints = nearest_hints,
    .key = nearest_key,
};
