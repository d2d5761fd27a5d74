#include "ui/explorer/draw/table.h"

static struct label title_of(const struct table_column *column, const struct explorer *explorer)
{
    if (column->make_title)
        return column->make_title(explorer);
    return label_format(ROLE_DIM, "%s", column->title ? column->title : "");
}

static void draw_label(const struct table_column *column, const struct label *label,
                       struct pen *pen)
{
    int text_width = glyph_text_width(label->text);
    int padding = MAX(column->width - text_width, 0);
    if (column->side == IN_MIDDLE) {
        pen_text(pen, label->style, label->text);
    } else if (column->side == AT_RIGHT) {
        struct pen right = *pen;
        right.x = pen->end - padding - text_width;
        if (right.x < pen->x)
            return;
        pen->end = right.x;
        pen_repeat(&right, label->style, " ", padding);
        pen_text(&right, label->style, label->text);
    } else if (column->align_right) {
        pen_repeat(pen, label->style, " ", padding);
        pen_text(pen, label->style, label->text);
    } else {
        pen_cell(pen, label->style, label->text, column->width);
    }
}

/* Draws the column's title if `row` is NULL. */
static void draw_column(const struct table_column *column, const struct explorer *explorer,
                        const struct table_row *row, struct pen *pen)
{
    if (column->is_shown && !column->is_shown(explorer))
        return;
    if (row && column->draw) {
        column->draw(row, pen);
        return;
    }
    struct label label = row ? column->label(row) : title_of(column, explorer);
    draw_label(column, &label, pen);
}

static void draw_columns(const struct table *table, const struct explorer *explorer,
                         const struct table_row *row, struct pen *pen)
{
    const struct table_column *columns = table->columns;
    for (size_t i = 0; i < table->count; i++)
        if (columns[i].side == AT_LEFT)
            draw_column(&columns[i], explorer, row, pen);
    int gap = 0; /* a mark has no padding of its own to keep a long name off it */
    for (size_t left = table->count; left > 0; left--) {
        const struct table_column *column = &columns[left - 1];
        int end = pen->end;
        if (column->side == AT_RIGHT)
            draw_column(column, explorer, row, pen);
        if (pen->end < end)
            gap = end - pen->end == 1;
    }
    pen->end -= gap;
    for (size_t i = 0; i < table->count; i++)
        if (columns[i].side == IN_MIDDLE)
            draw_column(&columns[i], explorer, row, pen);
    pen->end += gap;
}

void table_draw_titles(const struct table *table, const struct explorer *explorer, struct pen pen)
{
    draw_columns(table, explorer, NULL, &pen);
}

void table_draw_row(const struct table *table, const struct table_row *row, struct pen pen)
{
    if (row->selected)
        pen.style = STYLE_SELECTED;
    draw_columns(table, row->explorer, row, &pen);
    if (row->selected)
        draw_blank(&pen);
}

struct label table_class_code(const struct table_row *row)
{
    return label_class_code(row->place);
}

struct label table_class_mark(const struct table_row *row)
{
    return label_class_mark(row->place);
}
