/* The help: the actions by task, the map's symbols, and the commands. */
#include "ui/explorer/actions/commands.h"
#include "ui/explorer/actions/run.h"
#include "ui/explorer/draw/label.h"
#include "ui/explorer/state/scroll.h"
#include "ui/explorer/views/view.h"

#define COLUMN_WIDTH 39
#define COLUMNS_MAX 4
#define TERM_WIDTH 11 /* of a key or a symbol, with the gap after it */
#define SYMBOLS_WIDTH 4
#define COMMAND_GAP 2

struct help {
    size_t top; /* the first row on the screen */
};

static const struct {
    const char *term, *text;
} mouse_uses[] = {
    {"Click", "select; twice to go there"},
    {"Drag", "turn and tilt the map"},
    {"Right drag", "pan it; or with Ctrl"},
    {"Wheel", "zoom it, or scroll"},
};

static const struct {
    enum glyph glyph, opposite; /* the same, if there is only one */
    enum role role;
    const char *text;
} symbols[] = {
    {GLYPH_CENTRE, GLYPH_CENTRE, ROLE_PLAIN, "the centre"},
    {GLYPH_SELECTION, GLYPH_SELECTION, ROLE_ACCENT, "the selection"},
    {GLYPH_SHIP, GLYPH_SHIP, ROLE_GOOD, "the ship, at the end of its trail"},
    {GLYPH_TARGET, GLYPH_TARGET, ROLE_TARGET, "the target"},
    {GLYPH_STOP, GLYPH_STOP, ROLE_ROUTE, "a stop of the route"},
    {GLYPH_STAR, GLYPH_STAR, ROLE_PLAIN, "a star level with the centre"},
    {GLYPH_ABOVE, GLYPH_BELOW, ROLE_PLAIN, "above, below it"},
    {GLYPH_NEAR, GLYPH_FAR, ROLE_PLAIN, "nearer, farther, once turned"},
    {GLYPH_LANDMARK, GLYPH_LOCKED, ROLE_LANDMARK, "a landmark, a locked one"},
    {GLYPH_SCOOP, GLYPH_SCOOP, ROLE_GOOD, "in the list: scoopable"},
    {GLYPH_BOOST, GLYPH_BOOST, ROLE_NEUTRON, "in the list: boosts a jump"},
    {GLYPH_POPULATED, GLYPH_POPULATED, ROLE_ROUTE, "in the list: populated"},
    {GLYPH_DONE, GLYPH_DONE, ROLE_GOOD, "in the list: visited"},
    {GLYPH_BOOKMARK, GLYPH_BOOKMARK, ROLE_ACCENT, "in the list: bookmarked"},
};

/* The text is laid out by writing it. Rows that are scrolled out of the area are only counted, so
 * a page with no area measures it. */
struct page {
    struct area area;
    int top;
    int column_count, column_width;
    int column;            /* the one being written */
    int rows[COLUMNS_MAX]; /* written so far in each */
};

static struct pen next_line(struct page *page)
{
    int row = page->rows[page->column]++ - page->top;
    if (row < 0)
        return (struct pen){0};
    struct pen pen = pen_in(page->area, row);
    pen.x += page->column * page->column_width;
    pen.end = MIN(pen.end, pen.x + page->column_width);
    return pen;
}

/* A section goes in the column that is shortest so far. */
static void begin_section(struct page *page, const char *heading)
{
    page->column = 0;
    for (int i = 1; i < page->column_count; i++)
        if (page->rows[i] < page->rows[page->column])
            page->column = i;
    if (page->rows[page->column] > 0)
        page->rows[page->column]++;
    struct pen pen = next_line(page);
    pen_text(&pen, STYLE_BOLD, heading);
}

static void write_entry(struct page *page, struct label term, int width, const char *text)
{
    struct pen pen = next_line(page);
    pen.x++; /* under a heading */
    if (pen.x >= pen.end)
        return;
    pen_cell(&pen, term.style, term.text, width);
    pen_text(&pen, ROLE_PLAIN, text);
}

static void write_group(struct page *page, const struct action_group *group)
{
    begin_section(page, group->heading);
    for (const enum action *action = group->actions; *action != ACTION_NONE; action++) {
        struct label keys = label_format(ROLE_ACCENT, "%s", action_help_keys(*action).text);
        if (action_help(*action))
            write_entry(page, keys, TERM_WIDTH, action_help(*action));
    }
}

static void write_mouse(struct page *page)
{
    begin_section(page, "The mouse");
    for (size_t i = 0; i < COUNT_OF(mouse_uses); i++)
        write_entry(page, label_format(ROLE_ACCENT, "%s", mouse_uses[i].term), TERM_WIDTH,
                    mouse_uses[i].text);
}

static void write_symbols(struct page *page)
{
    begin_section(page, "Symbols");
    for (size_t i = 0; i < COUNT_OF(symbols); i++) {
        bool is_pair = symbols[i].opposite != symbols[i].glyph;
        struct label term = label_format(symbols[i].role, "%s %s", glyph(symbols[i].glyph),
                                         is_pair ? glyph(symbols[i].opposite) : "");
        write_entry(page, term, SYMBOLS_WIDTH, symbols[i].text);
    }
}

/* Across the whole page, below all columns. */
static void write_commands(struct page *page)
{
    for (int i = 1; i < page->column_count; i++)
        page->rows[0] = MAX(page->rows[0], page->rows[i]);
    page->column_count = 1;
    page->column_width = page->area.width;
    begin_section(page, "Commands");
    int width = 1 + line_commands_width() + COMMAND_GAP;
    for (size_t i = 0; i < line_command_count; i++) {
        const struct line_command *command = &line_commands[i];
        write_entry(page, label_format(ROLE_ACCENT, ":%s %s", command->name, command->usage), width,
                    command->help);
    }
}

/* Returns how many rows the whole text has. */
static size_t write_help(struct area area, size_t top)
{
    struct page page = {
        .area = area,
        .top = (int)top,
        .column_count = CLAMP(area.width / COLUMN_WIDTH, 1, COLUMNS_MAX),
    };
    page.column_width = area.width / page.column_count;
    for (size_t i = 0; i < action_group_count; i++)
        write_group(&page, &action_groups[i]);
    write_mouse(&page);
    write_symbols(&page);
    write_commands(&page);
    return (size_t)page.rows[0];
}

/* All between the header and the footer, but for a margin. */
static struct area area_of(const struct explorer *explorer)
{
    return (struct area){
        .x = 1, .y = 1, .width = explorer->columns - 1, .height = MAX(explorer->rows - 2, 0)};
}

static size_t last_top(const struct explorer *explorer)
{
    struct area area = area_of(explorer);
    size_t rows = write_help((struct area){.width = area.width}, 0);
    return scroll_last_top(rows, (size_t)area.height);
}

static void draw_help(const struct explorer *explorer, const void *state)
{
    const struct help *self = state;
    size_t last = last_top(explorer);
    write_help(area_of(explorer), MIN(self->top, last));
    struct pen footer = pen_in(explorer->layout.footer, 0);
    if (self->top < last)
        label_draw_right(&footer, label_format(ROLE_DIM, "%s more ", glyph(GLYPH_SOUTH)));
}

/* Any key that does not scroll closes it. */
static bool help_key(struct explorer *explorer, void *state, const struct event *event)
{
    struct help *self = state;
    int page_rows = MAX(area_of(explorer).height - 1, 1);
    int64_t rows = action_movement(event->key, page_rows);
    if (action_has_key(ACTION_READ_ON, event->key))
        rows = page_rows;
    if (rows)
        self->top = scroll_move(self->top, rows, last_top(explorer) + 1);
    else
        overlay_close(&explorer->overlay);
    return true;
}

static const struct hint *help_hints(const struct explorer *explorer)
{
    (void)explorer;
    static const struct hint hints[] = {
        {ACTION_ARROWS, .text = "scroll"},
        /* always shown */
        {ACTION_CLOSE, .text = "back"},
        {0},
    };
    return hints;
}

const struct view help_view = {
    .kind = KIND_FULL_SCREEN,
    .state_size = sizeof(struct help),
    .draw = draw_help,
    .hints = help_hints,
    .key = help_key,
};
