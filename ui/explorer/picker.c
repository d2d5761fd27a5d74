/* The class picker. The list follows each change, and Esc takes them back. */
#include "ui/explorer/explorer.h"

#define PAGE_ROWS 10

int picker_rows(struct picker_row rows[PICKER_ROWS_MAX])
{
    int count = 0;
    rows[count++] = (struct picker_row){"all", "", CLASS_ALL, false};
    rows[count++] =
        (struct picker_row){"scoopable", "OBAFGKM, giants too", class_set_scoopable(), false};
    for (int family = 0; family < FAMILY_COUNT; family++) {
        class_set members = class_set_of_family((enum star_family)family);
        rows[count++] = (struct picker_row){star_family_names[family], "", members, false};
        for (unsigned flat = 1; family != FAMILY_NEUTRON && flat <= UINT8_MAX; flat++)
            for (int i = 0; i < STAR_CLASS_COUNT; i++)
                if (star_classes[i].flat == flat && (members & CLASS_BIT(i)))
                    rows[count++] = (struct picker_row){star_classes[i].code, star_classes[i].name,
                                                        CLASS_BIT(i), true};
    }
    return count;
}

void picker_open(struct explorer *explorer)
{
    explorer->mode = MODE_PICKER;
    explorer->overlay_row = 0;
    explorer->classes_before = explorer->session.classes;
    explorer->has_picked = explorer->picker_used = false;
}

/* From all classes, the first choice narrows to itself. */
static class_set toggled(class_set classes, class_set row)
{
    if (classes == CLASS_ALL || row == CLASS_ALL)
        return row;
    classes = (classes & row) == row ? classes & ~row : classes | row;
    return classes ? classes : CLASS_ALL;
}

void picker_handle(struct explorer *explorer, int key)
{
    struct picker_row rows[PICKER_ROWS_MAX];
    int count = picker_rows(rows), row = explorer->overlay_row;
    class_set *classes = &explorer->session.classes;
    explorer->overlay_row = (int)CLAMP(row + keys_movement(key, PAGE_ROWS, count), 0, count - 1);
    if (key == ' ')
        *classes = toggled(*classes, rows[row].classes);
    if (key == 'a')
        *classes = CLASS_ALL;
    if ((key == '!' || key == 'x') && (*classes & ~rows[row].classes))
        *classes &= ~rows[row].classes;
    if (key == PRESS_ENTER && !explorer->picker_used)
        *classes = rows[row].classes;
    if (key == PRESS_ESCAPE || key == PRESS_CONTROL('c'))
        *classes = explorer->classes_before;
    explorer->picker_used =
        explorer->picker_used || key == ' ' || key == 'a' || key == '!' || key == 'x';
    if (key == PRESS_ENTER || key == PRESS_ESCAPE || key == PRESS_CONTROL('c') || key == 'f' ||
        key == 'q')
        explorer->mode = MODE_BROWSE;
}
