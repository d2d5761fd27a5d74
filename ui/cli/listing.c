#include "ui/cli/listing.h"

#include "src/base/text.h"
#include "ui/cli/character_set.h"

#include <assert.h>
#include <errno.h>
#include <wchar.h>

/* A list may have millions of rows, so a table's widths come from its first rows alone. If more
 * may follow, a column that fits its values gets a width that is likely to hold those too. */
#define ROWS_TO_MEASURE 2000
#define LONG_TABLE_WIDTH 32

/* In terminal cells. The text has been made printable. */
static int text_width(const char *text)
{
    const char *end = text + strlen(text);
    int total = 0;
    while (text < end) {
        uint32_t code = text_next(&text, end);
        if (code >= 0x80)
            character_set_load();
        int width = code < 0x80 ? 1 : wcwidth((wchar_t)code);
        total += width < 0 ? 1 : width;
    }
    return total;
}

static void add_spaces(struct string *out, int count)
{
    char *room = string_reserve(out, (size_t)count);
    if (!room)
        return;
    memset(room, ' ', (size_t)count);
    out->size += (size_t)count;
}

/* Prints the cell of column `index`. `spaces` counts the padding that the cells before it still
 * owe: padding is printed only when text follows it, so that no line ends in spaces. */
static void print_table_cell(struct listing *listing, size_t index, const char *text, int *spaces)
{
    const struct printed_column *printed = &listing->columns[index];
    const struct column *column = printed->column;
    if (column->align == ALIGN_NONE && !*text)
        return;

    int padding = printed->width - text_width(text);
    padding = MAX(padding, 0);
    if (index > 0)
        *spaces += column->close ? 1 : 2;
    if (column->align == ALIGN_RIGHT)
        *spaces += padding;
    if (*text) {
        add_spaces(&listing->printer->text, *spaces);
        string_add(&listing->printer->text, text);
        *spaces = 0;
    }
    if (column->align == ALIGN_LEFT)
        *spaces += padding;
}

/* Widens the columns that fit their values to the widest of those that are held. */
static void fix_widths(struct listing *listing)
{
    size_t count = listing->column_count;
    size_t offset = 0;
    for (size_t cell = 0; offset < listing->held.size; cell++) {
        struct printed_column *printed = &listing->columns[cell % count];
        const char *text = listing->held.data + offset;
        offset += strlen(text) + 1;
        if (printed->column->width == 0) {
            int width = text_width(text);
            printed->width = MAX(printed->width, width);
        }
    }
    for (size_t i = 0; i < count; i++) {
        struct printed_column *printed = &listing->columns[i];
        int heading_width = text_width(printed->column->heading);
        printed->width = MAX(printed->width, heading_width);
        if (printed->column->width == 0 && listing->rows == ROWS_TO_MEASURE)
            printed->width = MAX(printed->width, LONG_TABLE_WIDTH);
    }
    listing->widths_fixed = true;
}

static void print_table_headings(struct listing *listing)
{
    int spaces = 0;
    for (size_t i = 0; i < listing->column_count; i++)
        print_table_cell(listing, i, listing->columns[i].column->heading, &spaces);
    string_add(&listing->printer->text, "\n");
}

static void print_held_rows(struct listing *listing)
{
    if (listing->held.failed) {
        listing->printer->failure = ENOMEM;
        return;
    }
    if (!listing->widths_fixed) {
        fix_widths(listing);
        print_table_headings(listing);
    }
    size_t offset = 0;
    while (offset < listing->held.size) {
        int spaces = 0;
        for (size_t i = 0; i < listing->column_count; i++) {
            const char *text = listing->held.data + offset;
            offset += strlen(text) + 1;
            print_table_cell(listing, i, text, &spaces);
        }
        string_add(&listing->printer->text, "\n");
    }
    string_clear(&listing->held);
}

static inline void write_cell(struct listing *listing, size_t index, const void *row)
{
    listing->cell.column = listing->columns[index].column;
    listing->cell.column->write(&listing->cell, row);
}

static void add_table_row(struct listing *listing, const void *row)
{
    for (size_t i = 0; i < listing->column_count; i++) {
        write_cell(listing, i, row);
        string_add_bytes(&listing->held, "", 1);
    }
    if (listing->rows >= ROWS_TO_MEASURE)
        print_held_rows(listing);
}

static void add_json_row(struct listing *listing, const void *row)
{
    json_open_object(&listing->cell.json, NULL);
    for (size_t i = 0; i < listing->column_count; i++)
        write_cell(listing, i, row);
    json_close_object(&listing->cell.json);
}

static void end_csv_cell(struct listing *listing, size_t index)
{
    bool last = index + 1 == listing->column_count;
    string_add_bytes(&listing->printer->text, last ? "\n" : ",", 1);
}

static void print_csv_header(struct listing *listing)
{
    for (size_t i = 0; i < listing->column_count; i++) {
        string_add(&listing->printer->text, listing->columns[i].column->csv);
        end_csv_cell(listing, i);
    }
}

static void add_csv_row(struct listing *listing, const void *row)
{
    for (size_t i = 0; i < listing->column_count; i++) {
        write_cell(listing, i, row);
        end_csv_cell(listing, i);
    }
}

static void choose_columns(struct listing *listing, const struct column *columns,
                           enum format format, unsigned conditions)
{
    size_t count = 0;
    for (const struct column *column = columns; column->write; column++) {
        if (!column_name(column, format, conditions))
            continue;
        assert(count < LISTING_COLUMNS_MAX);
        listing->columns[count++] =
            (struct printed_column){.column = column, .width = column->width};
    }
    assert(count > 0);
    listing->column_count = count;
}

void listing_begin(struct listing *listing, struct printer *printer, const struct column *columns,
                   unsigned conditions)
{
    enum format format = printer->format;
    struct string *out = format == FORMAT_TABLE ? &listing->held : &printer->text;
    listing->printer = printer;
    listing->rows = 0;
    listing->cell = (struct cell){.format = format, .out = out, .json = {.out = out}};
    listing->held = (struct string){0};
    listing->widths_fixed = false;
    choose_columns(listing, columns, format, conditions);

    if (format == FORMAT_JSON)
        json_open_array(&listing->cell.json, NULL);
    else if (format == FORMAT_CSV)
        print_csv_header(listing);
}

bool listing_add(struct listing *listing, const void *row)
{
    listing->rows++;
    if (listing->cell.format == FORMAT_JSON)
        add_json_row(listing, row);
    else if (listing->cell.format == FORMAT_CSV)
        add_csv_row(listing, row);
    else
        add_table_row(listing, row);
    return printer_flush_if_full(listing->printer);
}

void listing_end(struct listing *listing)
{
    if (listing->cell.format == FORMAT_JSON) {
        json_close_array(&listing->cell.json);
        json_end_line(&listing->cell.json);
    } else if (listing->cell.format == FORMAT_TABLE) {
        /* A table without rows has no headings either. */
        if (listing->rows)
            print_held_rows(listing);
        string_free(&listing->held);
    }
}

void listing_print_one(struct printer *printer, const struct column *columns, unsigned conditions,
                       const void *row)
{
    if (printer->format == FORMAT_JSON) {
        struct json_writer json = {.out = &printer->text};
        columns_write_object(&json, NULL, columns, conditions, row);
        json_end_line(&json);
        return;
    }
    struct listing listing;
    listing_begin(&listing, printer, columns, conditions);
    listing_add(&listing, row);
    listing_end(&listing);
}
