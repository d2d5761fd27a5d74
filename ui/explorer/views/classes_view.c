/* The class picker. The list follows each change, and cancelling takes them all back. */
#include "ui/explorer/views/picker.h"

#include <math.h>

#define BOX_WIDTH 56
#define GROUP_NAME_WIDTH 14
#define MEMBER_INDENT 2

struct class_row {
    const char *name, *description;
    class_set classes;
    unsigned style;
    bool is_member; /* of the group above it */
};

struct class_picker {
    struct picker picker;
    struct class_row rows[2 + FAMILY_COUNT + STAR_CLASS_COUNT];
    class_set classes_before;
    bool edited; /* otherwise choosing takes the selected row alone */
};

static void add_row(struct class_picker *self, struct class_row row)
{
    self->rows[self->picker.count++] = row;
}

static void add_group(struct class_picker *self, const char *name, const char *description,
                      class_set classes)
{
    unsigned style = classes == CLASS_BIT(STAR_N) ? style_star_role(STAR_N) : ROLE_PLAIN;
    add_row(self, (struct class_row){
                      .name = name,
                      .description = description,
                      .classes = classes,
                      .style = style,
                  });
}

/* In the order of the flat format's bytes, which is the astronomers'. Classes that have no such
 * byte have no code of their own either, and get no row. */
static void add_members(struct class_picker *self, class_set members)
{
    for (unsigned flat = 1; flat <= UINT8_MAX; flat++) {
        for (enum star_class member = 0; member < STAR_CLASS_COUNT; member++) {
            if (star_classes[member].flat != flat || !(members & CLASS_BIT(member)))
                continue;
            add_row(self, (struct class_row){
                              .name = star_classes[member].code,
                              .description = star_classes[member].name,
                              .classes = CLASS_BIT(member),
                              .style = style_star_role(member),
                              .is_member = true,
                          });
        }
    }
}

static void open_classes(struct explorer *explorer, void *state, const char *text)
{
    (void)text;
    struct class_picker *self = state;
    self->classes_before = explorer->session.classes;
    explorer->selection.has_picked = false;

    add_group(self, "all", "", CLASS_ALL);
    add_group(self, "scoopable", "OBAFGKM, giants too", class_set_scoopable());
    for (enum star_family family = 0; family < FAMILY_COUNT; family++) {
        class_set members = class_set_of_family(family);
        add_group(self, star_family_names[family], "", members);
        if (family != FAMILY_NEUTRON) /* it has only the one */
            add_members(self, members);
    }
}

/* While all classes pass, only the row "all" is ticked. */
static void draw_tick_box(struct pen *pen, class_set filter, class_set row)
{
    class_set passing = filter & row;
    if (!passing || (filter == CLASS_ALL && row != CLASS_ALL))
        pen_text(pen, ROLE_DIM, "[ ] ");
    else
        pen_text(pen, ROLE_ACCENT, passing == row ? "[x] " : "[-] ");
}

static struct label count_of(const struct list *list, class_set classes)
{
    uint64_t count = list_count_classes(list, classes);
    return label_format(count ? ROLE_PLAIN : ROLE_DIM, " %s ",
                        list->has_class_counts ? number_grouped(count).text : "...");
}

static void draw_row(const struct explorer *explorer, const void *state, size_t index,
                     struct pen *pen)
{
    const struct class_picker *self = state;
    const struct class_row *row = &self->rows[index];
    if (row->is_member)
        pen_repeat(pen, ROLE_PLAIN, " ", MEMBER_INDENT);
    draw_tick_box(pen, explorer->session.classes, row->classes);
    label_draw_right(pen, count_of(&explorer->list, row->classes));
    pen_cell(pen, row->style | STYLE_BOLD, row->name,
             row->is_member ? CLASS_CODE_WIDTH : GROUP_NAME_WIDTH);
    pen_text(pen, ROLE_DIM, row->description);
}

static void draw_classes(const struct explorer *explorer, const void *state)
{
    const struct class_picker *self = state;
    double radius = round(explorer_radius(explorer) * 100) / 100;
    struct label title = label_format(ROLE_PLAIN, "star classes within %.6g ly", radius);
    struct picker_look look = {
        .title = title.text,
        .width = BOX_WIDTH,
        .draw_row = draw_row,
        .self = self,
    };
    picker_draw(&self->picker, explorer, &look);
}

/* From all classes, the first row that is added is the only one. Dropping the last leaves all. */
static class_set toggled(class_set filter, class_set row)
{
    if (filter == CLASS_ALL || row == CLASS_ALL)
        return row;
    if ((filter & row) != row)
        return filter | row;
    return filter == row ? CLASS_ALL : filter & ~row;
}

/* The last classes are never excluded. */
static class_set excluded(class_set filter, class_set row)
{
    class_set rest = filter & ~row;
    return rest ? rest : filter;
}

/* Returns whether the key is one that edits the filter. */
static bool edit_filter(class_set *filter, class_set row, int key)
{
    if (action_has_key(ACTION_TOGGLE, key))
        *filter = toggled(*filter, row);
    else if (action_has_key(ACTION_EXCLUDE, key))
        *filter = excluded(*filter, row);
    else if (action_has_key(ACTION_ALL, key))
        *filter = CLASS_ALL;
    else
        return false;
    return true;
}

static bool classes_key(struct explorer *explorer, void *state, const struct event *event)
{
    struct class_picker *self = state;
    class_set *filter = &explorer->session.classes;
    class_set row = self->rows[self->picker.selected].classes;
    if (edit_filter(filter, row, event->key))
        self->edited = true;
    if (action_has_key(ACTION_FILTER, event->key))
        overlay_close(&explorer->overlay); /* the key that opened it */

    enum action ending = picker_key(&self->picker, &explorer->overlay, event->key);
    if (ending == ACTION_CHOOSE && !self->edited)
        *filter = row;
    if (ending == ACTION_CANCEL)
        *filter = self->classes_before;
    return true;
}

static const struct hint *classes_hints(const struct explorer *explorer)
{
    (void)explorer;
    static const struct hint hints[] = {
        {ACTION_CHOOSE, .text = "choose"},
        {ACTION_TOGGLE, .text = "add or drop"},
        {ACTION_EXCLUDE, .text = "exclude"},
        {ACTION_ALL, .text = "all"},
        /* always shown */
        {ACTION_CANCEL, .text = "cancel"},
        {0},
    };
    return hints;
}

const struct view classes_view = {
    .kind = KIND_POPUP,
    .state_size = sizeof(struct class_picker),
    .open = open_classes,
    .draw = draw_classes,
    .hints = classes_hints,
    .key = classes_key,
};
