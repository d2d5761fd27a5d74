/* The commander's jumps, newest first. Choosing one goes there. */
#include "ui/explorer/actions/places.h"
#include "ui/explorer/views/picker.h"

#define LOG_WIDTH 80
#define TIME_WIDTH 19
#define DISTANCE_WIDTH 12

/* Row 0 is the last jump. NULL if the history has been replaced by a shorter one. */
static const struct history_jump *jump_of(const struct explorer *explorer, size_t row)
{
    const struct history *history = explorer_history(explorer);
    size_t count = history_jump_count(history);
    return row < count ? &history->jumps.items[count - 1 - row] : NULL;
}

/* New jumps come in above, and the selection stays on its jump unless it is on the newest. */
static bool update_log(struct explorer *explorer, void *self, double seconds)
{
    (void)seconds;
    struct picker *picker = self;
    size_t count = history_jump_count(explorer_history(explorer));
    if (count < picker->count)
        picker->selected = 0;
    else if (picker->selected)
        picker->selected += count - picker->count;
    picker->count = count;
    return true;
}

static void open_log(struct explorer *explorer, void *self, const char *text)
{
    (void)text;
    update_log(explorer, self, 0);
}

static void draw_jump(const struct explorer *explorer, const void *self, size_t row,
                      struct pen *pen)
{
    (void)self;
    const struct history_jump *jump = jump_of(explorer, row);
    if (!jump)
        return;
    struct place place = visited_place_in(jump->system, explorer->db);
    struct number_text time = number_time(jump->time);
    pen_cell(pen, ROLE_DIM, label_format(0, " %.10s %.5s", time.text, time.text + 11).text,
             TIME_WIDTH);
    struct label distance = {0};
    if (jump->distance >= 0)
        distance = label_format(ROLE_PLAIN, "%7s ly", ly_text(jump->distance).text);
    pen_cell(pen, ROLE_PLAIN, distance.text, DISTANCE_WIDTH);
    struct label code = label_class_code(&place);
    pen_cell(pen, code.style, code.text, CLASS_CODE_WIDTH);

    struct label note = {0};
    if (jump->kind != ARRIVAL_OWN_SHIP)
        note = label_format(ROLE_DIM, "  %s", arrival_kind_names[jump->kind]);
    int room = pen->end - pen->x - glyph_text_width(note.text);
    draw_system_name(pen, style_star_role(place.system.star_class), &place.system,
                     MIN(glyph_text_width(place.system.name), room));
    pen_text(pen, note.style, note.text);
}

static void draw_log(const struct explorer *explorer, const void *self)
{
    const struct picker *picker = self;
    struct label title = label_format(0, "log");
    if (picker->count)
        title = label_format(0, "log: jump %s of %s, times in UTC",
                             number_grouped(picker->count - picker->selected).text,
                             number_grouped(picker->count).text);
    struct picker_look look = {
        .title = title.text,
        .if_empty = explorer->history_reader.has_answer ? "no journal tells of a jump"
                                                        : "reading the journals...",
        .width = LOG_WIDTH,
        .draw_row = draw_jump,
    };
    picker_draw(picker, explorer, &look);
}

static bool log_key(struct explorer *explorer, void *self, const struct event *event)
{
    struct picker *picker = self;
    if (action_has_key(ACTION_LOG, event->key))
        overlay_close(&explorer->overlay);
    if (picker_key(picker, &explorer->overlay, event->key) != ACTION_CHOOSE)
        return true;
    const struct history_jump *jump = jump_of(explorer, picker->selected);
    if (jump) {
        struct place place = visited_place(jump->system);
        go_to(explorer, &place);
    }
    return true;
}

static const struct hint *log_hints(const struct explorer *explorer)
{
    (void)explorer;
    static const struct hint hints[] = {
        {ACTION_ARROWS, .text = "move"},
        {ACTION_CHOOSE, .text = "go there"},
        /* always shown */
        {ACTION_CANCEL, .text = "close"},
        {0},
    };
    return hints;
}

const struct view log_view = {
    .kind = KIND_POPUP,
    .state_size = sizeof(struct picker),
    .open = open_log,
    .update = update_log,
    .draw = draw_log,
    .hints = log_hints,
    .key = log_key,
};
