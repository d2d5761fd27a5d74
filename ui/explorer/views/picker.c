#include "ui/explorer/views/picker.h"

#include "ui/explorer/actions/run.h"
#include "ui/explorer/state/scroll.h"

#define PAGE_ROWS 10
#define MAP_COLUMNS_MIN 36 /* left of a box, for the map's title */
#define MAP_ROWS_MIN 12    /* of a map that a box keeps within */

enum action picker_key(struct picker *picker, struct overlay *overlay, int key)
{
    picker->selected =
        scroll_move(picker->selected, action_movement(key, PAGE_ROWS), picker->count);

    enum action ending = ACTION_NONE;
    if (action_has_key(ACTION_CHOOSE, key))
        ending = picker->count ? ACTION_CHOOSE : ACTION_CLOSE;
    else if (action_has_key(ACTION_CANCEL, key))
        ending = ACTION_CANCEL;
    else if (action_has_key(ACTION_CLOSE, key))
        ending = ACTION_CLOSE;
    if (ending != ACTION_NONE)
        overlay_close(overlay);
    return ending;
}

size_t picker_top(const struct picker *picker, size_t height)
{
    size_t top = picker->selected - MIN(picker->selected, height / 2);
    return MIN(top, scroll_last_top(picker->count, height));
}

struct pen picker_begin_row(const struct picker *picker, size_t row, struct pen pen)
{
    bool selected = row == picker->selected;
    pen.style = selected ? STYLE_SELECTED : 0;
    pen_cell(&pen, ROLE_ACCENT, selected ? glyph(GLYPH_POINTER) : "", 1);
    return pen;
}

/* Returns the inside. */
static struct area draw_frame(const struct picker *picker, const struct layout *layout,
                              const struct picker_look *look)
{
    struct area box = layout->body;
    box.width = MIN(look->width, box.width);
    /* Beside the list, it leaves no sliver of the map, and does not cut the lines below that. */
    struct area map = layout->map;
    if (layout->list.width && map.height >= MAP_ROWS_MIN) {
        if (map.width < box.width + MAP_COLUMNS_MIN)
            box.width = MAX(box.width, map.width);
        box.height = map.y + map.height - box.y;
    }
    box.height = (int)MIN(MAX(picker->count, 1) + 2, (size_t)box.height);
    box.x += layout->body.width - box.width;
    return paint_box(box, look->title);
}

void picker_draw(const struct picker *picker, const struct explorer *explorer,
                 const struct picker_look *look)
{
    struct area inside = draw_frame(picker, &explorer->layout, look);
    if (!picker->count) {
        struct pen pen = pen_in(inside, 0);
        pen_format(&pen, ROLE_DIM, " %s", look->if_empty ? look->if_empty : "");
        return;
    }
    size_t height = (size_t)inside.height;
    size_t top = picker_top(picker, height);
    for (size_t row = top; row < top + height; row++) {
        struct pen pen = picker_begin_row(picker, row, pen_in(inside, (int)(row - top)));
        look->draw_row(explorer, look->self, row, &pen);
        draw_blank(&pen);
    }
}

const struct hint *picker_hints(const struct explorer *explorer)
{
    (void)explorer;
    static const struct hint hints[] = {
        {ACTION_ARROWS, .text = "move"},
        {ACTION_CHOOSE, .text = "choose"},
        /* always shown */
        {ACTION_CANCEL, .text = "cancel"},
        {0},
    };
    return hints;
}
