/* The landmarks, nearest to the centre first. */
#include "ui/explorer/actions/places.h"
#include "ui/explorer/views/picker.h"

#define BOX_WIDTH 80

struct landmark_picker {
    struct picker picker;
    struct landmark_list rows;
    bool has_rows;
};

static bool update_landmarks(struct explorer *explorer, void *state, double seconds)
{
    struct landmark_picker *self = state;
    if (self->has_rows)
        return true;
    if (!geography_update_landmarks(&explorer->geography, explorer->db, seconds))
        return false;
    landmarks_by_distance(&explorer->geography.landmarks, explorer->session.centre.system.position,
                          &self->rows);
    self->picker.count = self->rows.count;
    self->has_rows = true;
    return true;
}

static void close_landmarks(void *state)
{
    struct landmark_picker *self = state;
    vector_free(&self->rows);
}

static void draw_row(const struct explorer *explorer, const void *state, size_t index,
                     struct pen *pen)
{
    const struct landmark_picker *self = state;
    const struct landmark *landmark = &self->rows.items[index];
    double ly = explorer_distance(explorer, landmark->centre);
    pen_format(pen, ROLE_PLAIN, "%7s ly  ", number_decimal(ly, 0).text);
    label_draw_right(pen, label_format(ROLE_DIM, " %7s system%-1s ",
                                       number_grouped(landmark->systems).text,
                                       number_plural(landmark->systems)));
    label_draw_right(pen, label_format(ROLE_DIM, " radius ~%-3.0f", landmark->radius));
    pen_text(pen, STYLE_BOLD, landmark->name);
    if (landmark->locked)
        pen_text(pen, ROLE_WARNING, "  locked");
}

static void draw_landmarks(const struct explorer *explorer, const void *state)
{
    const struct landmark_picker *self = state;
    struct picker_look look = {
        .title = "landmarks, by their estimated centres",
        .if_empty = self->has_rows ? "the database has no system of a nebula or cluster" : "...",
        .width = BOX_WIDTH,
        .draw_row = draw_row,
        .self = self,
    };
    picker_draw(&self->picker, explorer, &look);
}

static bool landmarks_key(struct explorer *explorer, void *state, const struct event *event)
{
    struct landmark_picker *self = state;
    bool targets = action_has_key(ACTION_TARGET, event->key);
    if (targets || action_has_key(ACTION_LANDMARKS, event->key))
        overlay_close(&explorer->overlay);
    enum action ending = picker_key(&self->picker, &explorer->overlay, event->key);
    if (self->picker.count == 0)
        return true;
    struct place place = landmark_place(&self->rows.items[self->picker.selected]);
    if (targets)
        set_target(explorer, &place);
    if (ending == ACTION_CHOOSE)
        go_to(explorer, &place);
    return true;
}

static const struct hint *landmarks_hints(const struct explorer *explorer)
{
    (void)explorer;
    static const struct hint hints[] = {
        {ACTION_ARROWS, .text = "move"},
        {ACTION_CHOOSE, .text = "go there"},
        {ACTION_TARGET, .text = "target"},
        /* always shown */
        {ACTION_CANCEL, .text = "cancel"},
        {0},
    };
    return hints;
}

const struct view landmarks_view = {
    .kind = KIND_POPUP,
    .state_size = sizeof(struct landmark_picker),
    .close = close_landmarks,
    .update = update_landmarks,
    .draw = draw_landmarks,
    .hints = landmarks_hints,
    .key = landmarks_key,
};
