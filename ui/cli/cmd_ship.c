/* ship: how far a ship jumps, and what a jump burns. */
#include "ui/cli/command.h"

#include "src/ship/model.h"
#include "ui/cli/ship_facts.h"

#define BOOST_MAX 100

enum { WITH_JUMP = 1 << 0 };

struct ship_row {
    struct ship ship;
    struct ship_load load;
    bool fuel_known;
    double jump; /* ly */
};

static bool is_in_reach(const struct ship_row *row)
{
    return row->jump <= ship_range(&row->ship, row->load);
}

static void write_model(struct cell *cell, const void *row)
{
    cell_text(cell, ((const struct ship_row *)row)->ship.model);
}

static void write_range(struct cell *cell, const void *context)
{
    const struct ship_row *row = context;
    cell_decimal(cell, ship_range(&row->ship, row->load));
}

static void write_range_full(struct cell *cell, const void *context)
{
    const struct ship_row *row = context;
    cell_decimal(cell, ship_range_full(&row->ship, row->load.cargo));
}

static void write_range_best(struct cell *cell, const void *context)
{
    const struct ship_row *row = context;
    cell_decimal(cell, ship_range_best(&row->ship, row->load.cargo));
}

static void write_fuel(struct cell *cell, const void *row)
{
    cell_decimal(cell, ((const struct ship_row *)row)->load.fuel);
}

static void write_tank(struct cell *cell, const void *row)
{
    cell_decimal(cell, ((const struct ship_row *)row)->ship.tank);
}

static void write_cargo(struct cell *cell, const void *row)
{
    cell_decimal(cell, ((const struct ship_row *)row)->load.cargo);
}

static void write_boost(struct cell *cell, const void *row)
{
    cell_decimal(cell, ((const struct ship_row *)row)->load.boost);
}

static void write_estimated(struct cell *cell, const void *row)
{
    cell_bool(cell, ((const struct ship_row *)row)->ship.estimated);
}

static void write_fuel_used(struct cell *cell, const void *context)
{
    const struct ship_row *row = context;
    if (is_in_reach(row))
        cell_decimal(cell, ship_fuel_used(&row->ship, row->load, row->jump));
    else
        cell_null(cell);
}

static const struct column ship_columns[] = {
    {.json = "ship", .csv = "ship", .write = write_model},
    {.json = "range", .csv = "range", .write = write_range},
    {.json = "rangeFull", .csv = "rangeFull", .write = write_range_full},
    {.json = "rangeBest", .csv = "rangeBest", .write = write_range_best},
    {.json = "fuel", .csv = "fuel", .write = write_fuel},
    {.json = "tank", .csv = "tank", .write = write_tank},
    {.json = "cargo", .csv = "cargo", .write = write_cargo},
    {.json = "boost", .csv = "boost", .write = write_boost},
    {.json = "estimated", .csv = "estimated", .write = write_estimated},
    {.json = "fuelUsed", .csv = "fuelUsed", .only_with = WITH_JUMP, .write = write_fuel_used},
    {0},
};

static void print_table(struct printer *printer, const struct ship_row *row, bool with_jump)
{
    const struct ship *ship = &row->ship;
    const char *model = *ship->model ? model_name(ship->model) : "unknown";
    if (*ship->name)
        printer_add_fact(printer, "ship", "%s (%s), %g t", ship->name, model, ship->unladen_mass);
    else
        printer_add_fact(printer, "ship", "%s, %g t", model, ship->unladen_mass);
    print_ship_facts(printer, ship, row->load, row->fuel_known);
    printer_add_fact(printer, "best", "%.2f ly, with just the %g t that one jump can burn",
                     ship_range_best(ship, row->load.cargo), MIN(ship->drive.max_fuel, ship->tank));
    if (ship_has_scoop(ship))
        printer_add_fact(printer, "scoop", "%g t a second; a neutron star boosts %g times",
                         ship->scoop_rate, ship->drive.neutron_boost);
    else
        printer_add_fact(printer, "scoop", "none, so it can neither refuel nor supercharge");
    if (!with_jump)
        return;
    if (!is_in_reach(row)) {
        printer_add_fact(printer, "jump", "%g ly is out of reach", row->jump);
        return;
    }
    double used = ship_fuel_used(ship, row->load, row->jump);
    printer_add_fact(printer, "jump", "%g ly burns %.2f t, and leaves %.2f t", row->jump, used,
                     row->load.fuel - used);
}

static bool read_boost(struct call *call, double *boost)
{
    const char *text = command_option(call, OPTION_BOOST);
    if (!text)
        return true;
    if (!number_parse(text, strlen(text), boost) || *boost < 1 || *boost > BOOST_MAX)
        return error_set(&call->err, "--boost takes a factor from 1 to %d, such as 4, not \"%s\"",
                         BOOST_MAX, text);
    return true;
}

static bool run_ship(struct call *call)
{
    struct ship_options options = {0};
    bool ok = ship_options_read(&options, call->arguments, NULL, &call->err);
    say_warning(&options.warning);
    if (!ok)
        return false;
    struct ship_row row = {
        .ship = options.departure.ship,
        .load = options.departure.load,
        .fuel_known = !options.has_commander || options.commander.fuel_known ||
                      command_option(call, OPTION_FUEL),
    };
    if (!read_boost(call, &row.load.boost) ||
        !arguments_ly(call->arguments, OPTION_JUMP, &row.jump, &call->err))
        return false;

    bool with_jump = command_option(call, OPTION_JUMP) != NULL;
    if (call->printer->format == FORMAT_TABLE)
        print_table(call->printer, &row, with_jump);
    else
        listing_print_one(call->printer, ship_columns, with_jump ? WITH_JUMP : 0, &row);
    return true;
}

const struct command command_ship = {
    .name = "ship",
    .usage = "",
    .summary = "show a ship's range, and what a jump burns",
    .options = OPTION_LIST(OPTION_SHIP, OPTION_FUEL, OPTION_CARGO, OPTION_JUMP, OPTION_BOOST,
                           OPTIONS_OF_THE_JOURNAL),
    .run = run_ship,
};
