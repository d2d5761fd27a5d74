#include "ui/wizard/stages.h"

#include "data-build/download/sources.h"
#include "data-build/generate/demo.h"
#include "data-build/layers/layers.h"
#include "src/base/clock.h"
#include "src/base/number.h"
#include "src/base/text.h"
#include "ui/app/task.h"
#include "ui/wizard/layer_offer.h"
#include "ui/wizard/meter.h"
#include "ui/wizard/page.h"

#define NOTICES_KEPT 4
#define NOTICE_SIZE_MAX 1024
#define FRAME_MILLISECONDS 100
#define IDLE_MILLISECONDS 1000

#define MARK_WIDTH 2
#define NAME_WIDTH 10
#define BAR_WIDTH_MIN 6
#define BAR_WIDTH_MAX 34
#define FIGURES_WIDTH 46 /* kept free beside the bar */

struct notice {
    char text[NOTICE_SIZE_MAX];
    bool lasts;
};

struct stages {
    const struct build_options *options;
    bool is_of_stations; /* it adds that layer, and builds no database */
    struct task task;

    /* These belong to the task while it runs. */
    bool ok;
    struct build_result *result;
    uint32_t station_count;
    struct error *err;

    /* The build's threads write these while the page is drawn, so both sides take the lock. */
    pthread_mutex_t lock;
    struct meter meter;
    struct notice notices[NOTICES_KEPT]; /* oldest first */
    unsigned notice_count;
};

enum stage_state { STATE_WAITING, STATE_RUNNING, STATE_FINISHED, STATE_FAILED };

static void on_progress(void *context, const struct progress *progress)
{
    struct stages *stages = context;
    pthread_mutex_lock(&stages->lock);
    meter_update(&stages->meter, progress, clock_now());
    pthread_mutex_unlock(&stages->lock);
}

static void on_notice(void *context, const char *text, bool lasts)
{
    struct stages *stages = context;
    pthread_mutex_lock(&stages->lock);
    if (stages->notice_count == NOTICES_KEPT) {
        stages->notice_count--;
        memmove(stages->notices, stages->notices + 1,
                stages->notice_count * sizeof *stages->notices);
    }
    struct notice *notice = &stages->notices[stages->notice_count++];
    text_copy(notice->text, sizeof notice->text, text);
    notice->lasts = lasts;
    pthread_mutex_unlock(&stages->lock);
}

static void build_in_task(void *context)
{
    struct stages *stages = context;
    struct monitor monitor = {.progress = on_progress,
                              .notice = on_notice,
                              .context = stages,
                              .stop = &stages->task.cancel};
    if (stages->is_of_stations) {
        stages->ok = layer_add(LAYER_STATIONS, stages->options, &monitor, &stages->station_count,
                               stages->err);
        return;
    }
    if (stages->options->made_up)
        stages->ok = demo_build(stages->options, &monitor, stages->result, stages->err);
    else
        stages->ok = build_run(stages->options, &monitor, stages->result, stages->err);
    if (stages->ok && stages->options->adds_regions)
        layer_offer_fulfil(stages->options, &monitor);
}

/* A build that succeeds is not drawn again, so one that is over has failed. */
static bool has_failed(const struct stages *stages)
{
    return !stages->task.running;
}

static enum stage_state state_of(const struct stages *stages, enum stage stage)
{
    if (meter_is_running(&stages->meter, stage))
        return has_failed(stages) ? STATE_FAILED : STATE_RUNNING;
    return stage < stages->meter.current ? STATE_FINISHED : STATE_WAITING;
}

static void draw_stage_name(struct pen *pen, const char *name, enum stage_state state)
{
    switch (state) {
    case STATE_WAITING:
        pen_cell(pen, ROLE_PLAIN, "", MARK_WIDTH);
        pen_cell(pen, ROLE_DIM, name, NAME_WIDTH);
        break;
    case STATE_RUNNING:
        pen_cell(pen, ROLE_ACCENT, glyph(GLYPH_POINTER), MARK_WIDTH);
        pen_cell(pen, STYLE_BOLD, name, NAME_WIDTH);
        break;
    case STATE_FINISHED:
        pen_cell(pen, ROLE_GOOD, glyph(GLYPH_DONE), MARK_WIDTH);
        pen_cell(pen, ROLE_PLAIN, name, NAME_WIDTH);
        break;
    case STATE_FAILED:
        pen_cell(pen, ROLE_BAD, glyph(GLYPH_FAILED), MARK_WIDTH);
        pen_cell(pen, STYLE_BOLD, name, NAME_WIDTH);
        break;
    }
}

static void draw_bar(struct pen *pen, double fraction)
{
    int width = CLAMP(pen->end - pen->x - FIGURES_WIDTH, BAR_WIDTH_MIN, BAR_WIDTH_MAX);
    int full = (int)(fraction * width);
    pen_repeat(pen, ROLE_ACCENT, glyph(GLYPH_BAR_FULL), full);
    pen_repeat(pen, ROLE_FRAME, glyph(GLYPH_BAR_EMPTY), width - full);
    pen_format(pen, STYLE_BOLD, " %3d%%   ", (int)(100 * fraction));
}

static void draw_stage(const struct stages *stages, enum stage stage, struct pen *pen)
{
    const struct gauge *gauge = &stages->meter.stages[stage];
    enum stage_state state = state_of(stages, stage);
    draw_stage_name(pen, meter_stage_name(stage, stages->options->made_up), state);
    if (state == STATE_FINISHED && !gauge->begun)
        pen_text(pen, ROLE_DIM, stage == STAGE_DOWNLOAD ? "not needed" : "done earlier");
    if (state == STATE_WAITING || !gauge->begun)
        return;

    if (state == STATE_FINISHED)
        pen_right(pen, ROLE_DIM, number_duration(gauge->seconds).text);
    else if (gauge_has_total(gauge))
        draw_bar(pen, gauge_fraction(gauge));
    struct string figures = {0};
    gauge_describe(gauge, state != STATE_RUNNING, &figures);
    pen_text(pen, ROLE_PLAIN, string_text(&figures));
    string_free(&figures);
}

static const char *title_of(const struct stages *stages)
{
    const struct build_options *options = stages->options;
    if (stages->is_of_stations)
        return "Adding the stations";
    if (options->made_up)
        return "Building the demo: this galaxy is made up";
    return options->update ? "Updating the database" : "Building the database";
}

static void draw_page(struct stages *stages)
{
    const char *hints = has_failed(stages) ? "r retry|q leave"
                                           : "q stops safely; starting again continues from here";
    struct area body;
    if (!page_begin(title_of(stages), hints, &body))
        return;
    if (!stages->options->made_up) {
        page_paragraph(&body, ROLE_DIM, source_label(stages->options->source).text);
        page_skip(&body, 1);
    }

    pthread_mutex_lock(&stages->lock);
    for (enum stage stage = 0; stage < STAGE_COUNT; stage++) {
        struct pen pen = page_row(&body);
        draw_stage(stages, stage, &pen);
    }
    page_skip(&body, 1);
    if (has_failed(stages)) {
        page_paragraph(&body, ROLE_BAD, stages->err->message);
        page_skip(&body, 1);
    } else if (stages->task.cancel) {
        page_paragraph(&body, ROLE_WARNING, "stopping safely...");
        page_skip(&body, 1);
    }
    for (unsigned i = 0; i < stages->notice_count; i++)
        page_paragraph(&body, ROLE_ROUTE, stages->notices[i].text);
    pthread_mutex_unlock(&stages->lock);
    paint_finish();
}

/* Runs the build once, and returns when it is over. */
static void run_and_show(struct stages *stages)
{
    stages->meter = (struct meter){0};
    stages->notice_count = 0;
    task_start(&stages->task, build_in_task, stages);
    while (!task_collect(&stages->task, 0)) {
        draw_page(stages);
        struct event event = terminal_wait(task_wake_pipe(), FRAME_MILLISECONDS);
        if (event.kind == EVENT_QUIT) {
            /* There may be no terminal left to draw on, so this waits for the build to stop. */
            task_cancel(&stages->task);
            return;
        }
        if (page_is_leaving(&event))
            stages->task.cancel = true;
    }
}

static bool ask_to_retry(struct stages *stages)
{
    for (;;) {
        draw_page(stages);
        struct event event = terminal_wait(-1, IDLE_MILLISECONDS);
        if (page_is_leaving(&event))
            return false;
        if (event_is_key(&event, 'r') || event_is_key(&event, PRESS_ENTER))
            return true;
    }
}

static void run_with_retries(struct stages *stages, bool offer_retry)
{
    for (;;) {
        run_and_show(stages);
        if (stages->ok || stages->err->kind == ERROR_STOPPED)
            return;
        if (!offer_retry || !ask_to_retry(stages))
            return;
    }
}

static void copy_notices(const struct stages *stages, struct wizard_result *result)
{
    struct string lines = {0};
    for (unsigned i = 0; i < stages->notice_count; i++)
        if (stages->notices[i].lasts)
            string_printf(&lines, "%s%s", lines.size ? "\n" : "", stages->notices[i].text);
    text_copy(result->notices, sizeof result->notices, string_text(&lines));
    string_free(&lines);
}

bool stages_run(const struct build_options *options, bool offer_retry, struct wizard_result *result,
                struct error *err)
{
    struct stages stages = {.options = options,
                            .result = &result->build,
                            .err = err,
                            .lock = PTHREAD_MUTEX_INITIALIZER};
    run_with_retries(&stages, offer_retry);
    copy_notices(&stages, result);
    return stages.ok;
}

bool stages_add_stations(const struct build_options *options, bool offer_retry, uint32_t *count,
                         struct error *err)
{
    struct path url = layer_url(LAYER_STATIONS);
    struct build_options adding = *options;
    adding.source = url.text;
    struct stages stages = {
        .options = &adding, .is_of_stations = true, .err = err, .lock = PTHREAD_MUTEX_INITIALIZER};
    run_with_retries(&stages, offer_retry);
    *count = stages.station_count;
    return stages.ok;
}
