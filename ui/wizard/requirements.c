#include "ui/wizard/requirements.h"

#include "data-build/download/sources.h"
#include "data-build/job/resources.h"
#include "src/base/number.h"
#include "src/layer/layer.h"
#include "ui/wizard/layer_offer.h"
#include "ui/wizard/page.h"

#include <stdio.h>
#include <sys/stat.h>

#define LABEL_WIDTH 11
#define FREE_UNKNOWN UINT64_MAX
/* The free space is measured again this often, so that making room shows. */
#define MEASURE_MILLISECONDS 2000

/* In bytes, or 0 if it is not known. The size of a download is guessed from its name. */
static uint64_t size_of_source(const char *source)
{
    if (!source_is_url(source)) {
        struct stat status;
        return stat(source, &status) == 0 ? (uint64_t)status.st_size : 0;
    }
    for (int kind = 0; kind <= DUMP_NEUTRON; kind++)
        if (strcmp(path_name(source), dumps[kind].name) == 0)
            return dumps[kind].bytes;
    return 0;
}

static void draw_fact(struct area *body, const char *label, const char *text)
{
    struct pen pen = pen_in(*body, 0);
    pen_text(&pen, ROLE_DIM, label);
    struct area beside = *body;
    beside.x += LABEL_WIDTH;
    beside.width -= LABEL_WIDTH;
    page_skip(body, paint_paragraph(beside, ROLE_PLAIN, text));
}

static void draw_amount(struct area *body, const char *label, uint64_t needed, uint64_t available,
                        const char *note)
{
    struct pen pen = page_row(body);
    pen_cell(&pen, ROLE_DIM, label, LABEL_WIDTH);
    pen_format(&pen, STYLE_BOLD, "%9s", number_bytes(needed).text);
    if (available != FREE_UNKNOWN) {
        pen_format(&pen, ROLE_PLAIN, "  of %9s free  ", number_bytes(available).text);
        if (needed <= available)
            pen_text(&pen, ROLE_GOOD, glyph(GLYPH_DONE));
        else
            pen_text(&pen, ROLE_BAD, glyph(GLYPH_FAILED));
    }
    pen_format(&pen, ROLE_DIM, "  %s", note);
}

static void draw_contents(struct area *body, const struct build_options *options,
                          const struct resources *estimate, bool size_known)
{
    draw_fact(body, "Source", source_label(options->source).text);
    struct string text = {0};
    scope_describe(&options->scope, &text);
    if (text.size)
        draw_fact(body, "Keeping", string_text(&text));
    if (size_known)
        string_set(&text, "about %s%s", number_short(estimate->systems).text,
                   options->update ? " changed" : "");
    else
        string_set(&text, "not known yet; free space is checked once the size is known");
    draw_fact(body, "Systems", string_text(&text));
    string_free(&text);
}

static void draw_amounts(struct area *body, const struct build_options *options,
                         const struct resources *estimate, uint64_t size)
{
    bool size_known = size != 0;
    if (size_known && source_is_url(options->source))
        draw_amount(body, "Download", size, FREE_UNKNOWN,
                    options->keep_download ? "kept" : "read as it comes, and not stored");
    if (size_known) {
        draw_amount(body, "Disk", resources_cache_disk(estimate), estimate->cache_free,
                    "at most, while building");
        draw_amount(body, "Database", estimate->database, estimate->database_free, "stays");
    }
    draw_amount(body, "Memory", estimate->memory, estimate->memory_free, "");
}

static void draw_offer(struct area *body, enum layer_id id, bool is_taken, char key)
{
    struct pen pen = page_row(body);
    pen_cell(&pen, ROLE_DIM, "Optional", LABEL_WIDTH);
    pen_text(&pen, ROLE_ACCENT, is_taken ? "[x]" : "[ ]");
    const struct layer_kind *kind = &layer_kinds[id];
    const char *what = id == LAYER_STATIONS ? "stations and populations" : kind->description;
    pen_format(&pen, ROLE_PLAIN, " download %s, %s", what, number_bytes(kind->download_size).text);
    pen_format(&pen, ROLE_DIM, "  press %c", key);
}

/* Whether the file is there is enough: verifying so large a layer would hold up every frame. */
static bool offers_stations(const struct build_options *options)
{
    return !options->made_up && !layer_stamp(options->database, LAYER_STATIONS);
}

static void draw_requirements(const struct build_options *options, const struct resources *estimate,
                              uint64_t size)
{
    bool has_offer = layer_offer_applies(options);
    char hints[64];
    snprintf(hints, sizeof hints, "enter start|%s%sesc back", has_offer ? "r regions too|" : "",
             offers_stations(options) ? "s stations too|" : "");
    struct area body;
    if (!page_begin("Requirements", hints, &body))
        return;
    draw_contents(&body, options, estimate, size != 0);
    page_skip(&body, 1);
    draw_amounts(&body, options, estimate, size);
    page_skip(&body, 1);
    draw_fact(&body, "Goes to", options->database);
    draw_fact(&body, "Works in", options->cache);
    page_skip(&body, 1);

    if (has_offer)
        draw_offer(&body, LAYER_REGIONS, options->adds_regions, 'r');
    if (offers_stations(options))
        draw_offer(&body, LAYER_STATIONS, options->adds_stations, 's');
    page_skip(&body, has_offer || offers_stations(options));

    struct error shortage;
    if (resources_check_disk(estimate, options->cache, options->database, &shortage))
        page_paragraph(&body, ROLE_DIM,
                       "You can stop at any time. Starting again continues where it stopped.");
    else
        page_paragraph(&body, ROLE_BAD, shortage.message);
    paint_finish();
}

bool requirements_confirm(struct build_options *options)
{
    uint64_t size = size_of_source(options->source);
    uint64_t download = source_is_url(options->source) && options->keep_download ? size : 0;
    struct resources estimate =
        resources_estimate(options->source, size, download, &options->scope, options->memory);
    for (;;) {
        resources_measure_free(&estimate, options->cache, options->database);
        draw_requirements(options, &estimate, size);
        struct event event = terminal_wait(-1, MEASURE_MILLISECONDS);
        if (page_is_leaving(&event) || event_is_key(&event, 'n'))
            return false;
        if (event_is_key(&event, PRESS_ENTER) || event_is_key(&event, 'y'))
            return true;
        if (event_is_key(&event, 'r') && layer_offer_applies(options))
            options->adds_regions = !options->adds_regions;
        if (event_is_key(&event, 's') && offers_stations(options))
            options->adds_stations = !options->adds_stations;
    }
}
