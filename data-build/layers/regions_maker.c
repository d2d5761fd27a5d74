/* The JSON has "regions", the names from number 1 on after a null, and "regionmap", the rows from
 * the lowest z, each a list of runs written as [length, region]. */
#include "data-build/layers/regions_maker.h"

#include "data-build/layers/region_labels.h"
#include "src/base/json.h"
#include "src/base/text.h"

#define READ_SIZE (64 * KIB)

static bool is_printable(const char *text)
{
    for (const char *end = text + strlen(text); text < end;) {
        uint32_t code = text_next(&text, end);
        if (code == TEXT_INVALID || text_is_control(code))
            return false;
    }
    return true;
}

static bool add_names(const struct json *names, struct string *body, uint32_t *count,
                      struct error *err)
{
    if (!json_is(names, JSON_ARRAY) || !json_is(json_first(names), JSON_NULL))
        return error_set(err, "it has no list \"regions\" of a null and then the names");
    for (const struct json *name = json_next(json_first(names)); name; name = json_next(name)) {
        if (++*count > REGIONS_MAX)
            return error_set(err, "it names more than %d regions", REGIONS_MAX);
        const char *text = json_string(name);
        if (!*text || strlen(text) >= REGION_NAME_SIZE || !is_printable(text))
            return error_set(err, "the name of region %u is not plain text of 1 to %d bytes",
                             *count, REGION_NAME_SIZE - 1);
        char entry[REGION_ENTRY_SIZE] = {0};
        text_copy(entry, REGION_NAME_SIZE, text);
        string_add_bytes(body, entry, sizeof entry);
    }
    if (*count == 0)
        return error_set(err, "it names no regions");
    return true;
}

/* `z` counts from 0, and messages count from 1. */
static bool read_row(const struct json *row, int z, uint32_t count, uint8_t cells[REGION_CELLS],
                     struct error *err)
{
    if (!json_is(row, JSON_ARRAY))
        return error_set(err, "row %d is not a list", z + 1);
    uint64_t x = 0;
    for (const struct json *run = json_first(row); run; run = json_next(run)) {
        const struct json *first = json_first(run);
        uint64_t length;
        uint64_t region;
        if (!json_is(run, JSON_ARRAY) || !json_unsigned(first, &length) ||
            !json_unsigned(json_next(first), &region) || json_next(json_next(first)))
            return error_set(err, "row %d holds something other than [length, region]", z + 1);
        if (region > count)
            return error_set(err, "row %d has region %s, but only %u are named", z + 1,
                             number_grouped(region).text, count);
        if (length > REGION_CELLS - x)
            return error_set(err, "row %d has more than %d cells", z + 1, REGION_CELLS);
        memset(cells + x, (int)region, length);
        x += length;
    }
    if (x < REGION_CELLS)
        return error_set(err, "row %d has %d cells, not %d", z + 1, (int)x, REGION_CELLS);
    return true;
}

static bool read_rows(const struct json *rows, uint32_t count, struct region_grid *grid,
                      struct error *err)
{
    if (!json_is(rows, JSON_ARRAY))
        return error_set(err, "it has no list \"regionmap\"");
    int z = 0;
    for (const struct json *row = json_first(rows); row; row = json_next(row)) {
        if (z == REGION_CELLS)
            return error_set(err, "it has more than %d rows", REGION_CELLS);
        if (!read_row(row, z, count, grid->cells[z], err))
            return false;
        z++;
    }
    if (z < REGION_CELLS)
        return error_set(err, "it has %d rows, not %d", z, REGION_CELLS);
    return true;
}

static void add_runs(const struct region_grid *grid, struct string *body)
{
    uint8_t starts[REGION_ROWS_SIZE] = {0};
    struct string runs = {0};
    for (size_t z = 0; z < REGION_CELLS; z++) {
        const uint8_t *cells = grid->cells[z];
        for (uint16_t end = 1; end <= REGION_CELLS; end++) {
            if (end < REGION_CELLS && cells[end] == cells[end - 1])
                continue;
            uint8_t run[REGION_RUN_SIZE];
            store16(run, end);
            store16(run + REGION_RUN_REGION_AT, cells[end - 1]);
            string_add_bytes(&runs, run, sizeof run);
        }
        store32(starts + (z + 1) * sizeof(uint32_t), (uint32_t)(runs.size / REGION_RUN_SIZE));
    }
    string_add_bytes(body, starts, sizeof starts);
    string_add_bytes(body, runs.data, runs.size);
    body->failed |= runs.failed;
    string_free(&runs);
}

static bool add_map(const struct region_grid *grid, uint32_t count, struct string *body,
                    struct error *err)
{
    struct region_cell labels[REGIONS_MAX + 1];
    add_runs(grid, body);
    if (body->failed || !region_labels_place(grid, labels))
        return error_memory(err);
    for (size_t region = 1; region <= count; region++) {
        char *entry = body->data + (region - 1) * REGION_ENTRY_SIZE;
        store16(entry + REGION_LABEL_X_AT, labels[region].x);
        store16(entry + REGION_LABEL_Z_AT, labels[region].z);
    }
    return true;
}

static bool convert_tree(const struct json *root, struct string *body, uint32_t *count,
                         struct error *err)
{
    if (!add_names(json_get(root, "regions"), body, count, err))
        return false;
    struct region_grid *grid = malloc(sizeof *grid);
    if (!grid)
        return error_memory(err);
    bool ok = read_rows(json_get(root, "regionmap"), *count, grid, err);
    if (ok)
        ok = add_map(grid, *count, body, err);
    free(grid);
    return ok;
}

bool regions_convert(const char *text, size_t size, struct string *body, uint32_t *count,
                     struct error *err)
{
    *count = 0;
    if (size == 0)
        return error_set(err, "it is empty");
    struct string decoded = {0};
    struct json *root = NULL;
    if (text_decode(text, size, &decoded, err))
        root = json_parse(string_text(&decoded), decoded.size, err);
    string_free(&decoded);
    if (!root)
        return false;
    bool ok = convert_tree(root, body, count, err);
    json_free(root);
    return ok;
}

static bool read_input(struct layer_job *job, struct string *text, struct error *err)
{
    struct input *input = &job->source.input;
    if (!input_start(input, err))
        return false;
    struct byte_list unused_mark = {0};
    bool ok = true;
    while (ok && !input->ended) {
        if (MAX(input->raw.size, text->size) > REGIONS_INPUT_MAX)
            ok = error_as(err, ERROR_BAD_INPUT, "%s is too large to be a map of the regions",
                          input->raw.name);
        else
            ok = input_read(input, text, READ_SIZE, false, &unused_mark, err);
    }
    vector_free(&unused_mark);
    return ok;
}

static bool write_body(struct layer_job *job, const struct string *text, struct error *err)
{
    struct string body = {0};
    bool ok = regions_convert(text->data, text->size, &body, &job->count, err);
    if (ok)
        ok = file_put(&job->output, body.data, body.size, LAYER_HEADER_SIZE, err);
    else
        error_format(err, ERROR_BAD_INPUT,
                     "%s is not a map of the regions: %s; it must be a whole RegionMapData.json",
                     job->source.label.text, err->message);
    string_free(&body);
    return ok;
}

bool regions_make(struct layer_job *job, bool afresh, struct error *err)
{
    (void)afresh; /* it keeps no work */
    struct string text = {0};
    bool ok = read_input(job, &text, err);
    if (ok)
        ok = write_body(job, &text, err);
    string_free(&text);
    return ok;
}
