/* The second line: the settings that decide what the list shows. */
#include "ui/explorer/draw/label.h"
#include "ui/explorer/views/view.h"

#define SHIP_NAME_WIDTH_MAX 20

static void draw_name(struct pen *pen, const char *name)
{
    pen_format(pen, ROLE_DIM, " %s ", name);
}

static void draw_radius(const struct explorer *explorer, struct pen *pen)
{
    if (explorer_knows_range(explorer) && !explorer->session.radius_fixed)
        return;
    draw_name(pen, "radius");
    pen_format(pen, ROLE_PLAIN, "%.10g ly ", explorer->session.radius);
}

static void draw_ship(const struct explorer *explorer, struct pen *pen)
{
    const struct vessel *vessel = &explorer->vessel;
    if (vessel->kind != VESSEL_SHIP)
        return;
    const char *name = vessel_ship_name(vessel);
    pen_text(pen, ROLE_PLAIN, " ");
    pen_cell(pen, ROLE_ACCENT, name, MIN(glyph_text_width(name), SHIP_NAME_WIDTH_MAX));
    if (!vessel->is_live)
        pen_text(pen, ROLE_DIM, " (file)");

    const struct ship_load *load = &explorer->centre_load;
    pen_format(pen, ROLE_PLAIN, " %s%.1f/%.4g t ", vessel->fuel_is_guessed ? "~" : "", load->fuel,
               vessel->departure.ship.tank);
    if (load->cargo > 0) {
        draw_name(pen, "cargo");
        pen_format(pen, ROLE_PLAIN, "%g t ", load->cargo);
    }
}

static void draw_carrier(const struct explorer *explorer, struct pen *pen)
{
    if (explorer->vessel.kind != VESSEL_CARRIER)
        return;
    const struct carrier_departure *departure = &explorer->vessel.carrier;
    pen_text(pen, ROLE_ACCENT, departure->carrier.squadron ? " squadron carrier " : " carrier ");
    draw_name(pen, "used");
    pen_format(pen, ROLE_PLAIN, "%s t ", number_decimal(departure->carrier.used, 0).text);
    if (departure->may_load && departure->tritium <= 0)
        return;
    draw_name(pen, "tritium");
    pen_format(pen, ROLE_PLAIN, "%s t ", number_decimal(departure->tritium, 0).text);
}

static void draw_range(const struct explorer *explorer, struct pen *pen)
{
    if (!explorer_knows_range(explorer) || explorer->vessel.kind == VESSEL_CARRIER)
        return;
    double range = explorer_range(explorer);
    draw_name(pen, "range");
    pen_format(pen, ROLE_PLAIN, "%.4g ly ", range);
    if (explorer->vessel.departure.ship.estimated)
        pen_text(pen, ROLE_WARNING, "(estimated) ");
    double reach = explorer_reach(explorer);
    if (reach > range)
        pen_format(pen, ROLE_NEUTRON, "%s %.4g ly ", glyph(GLYPH_BOOST), reach);
}

static void draw_classes(const struct explorer *explorer, struct pen *pen)
{
    if (explorer->session.classes == CLASS_ALL)
        return;
    struct string classes = {0};
    class_set_describe(explorer->session.classes, &classes);
    draw_name(pen, "class");
    pen_format(pen, ROLE_ACCENT, "%s ", string_text(&classes));
    string_free(&classes);
}

static void draw_visits(const struct explorer *explorer, struct pen *pen)
{
    if (explorer->session.visits == VISITS_ANY)
        return;
    pen_format(pen, ROLE_ACCENT, " %s ", visit_filter_names[explorer->session.visits]);
    if (!explorer->history_reader.has_answer)
        pen_text(pen, ROLE_WARNING, "(reading the journals) ");
}

static void draw_population(const struct explorer *explorer, struct pen *pen)
{
    enum population_filter population = explorer_population(explorer);
    if (population != POPULATION_ANY)
        pen_format(pen, ROLE_ACCENT, " %s ", population_filter_names[population]);
}

static void draw_region(const struct explorer *explorer, struct pen *pen)
{
    unsigned region = explorer_region(explorer);
    if (!region)
        return;
    draw_name(pen, "region");
    pen_format(pen, ROLE_ACCENT, "%s ", region_name(explorer->geography.regions, region));
}

static void draw_target(const struct explorer *explorer, struct pen *pen)
{
    if (!explorer->session.has_target)
        return;
    const struct system *target = &explorer->session.target.system;
    draw_name(pen, "target");
    pen_format(pen, ROLE_TARGET, "%s ", target->name);
    if (explorer->session.target.kind == PLACE_ESTIMATED)
        pen_text(pen, ROLE_WARNING, "est. ");
    pen_format(pen, ROLE_PLAIN, "%s ly",
               ly_text(explorer_distance(explorer, target->position)).text);
}

/* From the left. Each writes nothing while its setting does not apply. */
static void (*const fields[])(const struct explorer *explorer, struct pen *pen) = {
    draw_radius,     /* radius 20 ly */
    draw_ship,       /* Mandalay 21.3/32 t */
    draw_carrier,    /* carrier  used 5,000 t */
    draw_range,      /* range 25 ly */
    draw_classes,    /* class K,G */
    draw_visits,     /* unvisited */
    draw_population, /* populated */
    draw_region,     /* region Inner Orion Spur */
    draw_target,     /* target Maia 383.31 ly */
};

static void draw_settings(const struct explorer *explorer, const void *self)
{
    (void)self;
    struct pen pen = pen_in(explorer->layout.settings, 0);
    for (size_t i = 0; i < COUNT_OF(fields); i++)
        fields[i](explorer, &pen);
}

const struct view settings_view = {
    .kind = KIND_PANE,
    .draw = draw_settings,
};
