#include "ui/cli/ship_facts.h"

#include "src/galaxy/typed_name.h"
#include "ui/app/lookup.h"
#include "ui/app/session.h"

#include <stdio.h>

void say_warning(const struct error *warning)
{
    if (*warning->message)
        say("warning: %s", warning->message);
}

void command_note_estimate(const struct call *call, const struct place *place)
{
    if (call->in_batch || place->kind != PLACE_ESTIMATED)
        return;
    say("%s is not in the database, and may not exist; its name places it within %.2f ly, and such "
        "a system is %s",
        place->system.name, place_uncertainty(place), place_likely_star(place));
    if (place->name_in_doubt)
        say("its name is in doubt, since it lies near a hand-placed region");
}

bool command_explain_no_estimate(struct call *call)
{
    struct error *err = &call->err;
    char name[SYSTEM_NAME_MAX + 1];
    size_t size = typed_name_make_plain(name, sizeof name, call->text);
    struct boxel in_sector;
    uint32_t number;
    int sector_size = (int)typed_name_parse_code(name, size, &in_sector, &number);
    if (err->kind != ERROR_NOT_FOUND || !sector_size)
        return false;

    /* Every sector has this name, so only an unknown origin leaves it without an id64. */
    char code = (char)('a' + in_sector.mass);
    char first_name[sizeof name + BOXEL_CODE_MAX];
    snprintf(first_name, sizeof first_name, "%.*s AA-A %c0", sector_size, name, code);
    struct system first;
    if (db_id_of_name(call->db, first_name, &first))
        return error_as(err, ERROR_NOT_FOUND,
                        "%s\n  it has no estimate, since no system of %.*s can have the code%s",
                        err->message, sector_size, name, name + sector_size);
    return error_as(err, ERROR_NOT_FOUND,
                    "%s\n  it has no estimate, since the database does not know where the %c "
                    "boxels of \"%.*s\" lie",
                    err->message, code, sector_size, name);
}

bool command_find_place(struct call *call, const char *text, struct place *place)
{
    if (!is_ship_place(text)) { /* spares each line of a batch the clearing of the options */
        const struct lookup lookup = {.db = call->db, .arguments = call->arguments};
        bool found = lookup_find(&lookup, text, place, &call->err);
        command_note_reading(call, text, found ? place : NULL);
        if (found)
            command_note_estimate(call, place);
        return found;
    }
    struct ship_options options = {0};
    bool ok = ship_options_find_place(&options, call->arguments, call->db, text, place, &call->err);
    say_warning(&options.warning);
    return ok;
}

bool command_find_origin(struct call *call, struct place *origin)
{
    const char *near = command_option(call, OPTION_NEAR);
    if (near)
        return command_find_place(call, near, origin);
    *origin = session_last_place(db_info(call->db)->made_up);
    return true;
}

void print_ship_facts(struct printer *printer, const struct ship *ship, struct ship_load load,
                      bool fuel_known)
{
    struct ship_load unboosted = load;
    unboosted.boost = 1;
    printer_add_fact(printer, "range", "%.2f ly%s", ship_range(ship, unboosted),
                     ship->estimated ? ", estimated from the game's MaxJumpRange" : "");
    if (load.boost > 1)
        printer_add_fact(printer, "reach", "%.2f ly with a boost of %g", ship_range(ship, load),
                         load.boost);
    printer_add_fact(printer, "full tank", "%.2f ly", ship_range_full(ship, load.cargo));
    printer_add_fact(printer, "fuel", "%.2f of %g t%s", load.fuel, ship->tank,
                     fuel_known ? "" : ", assumed: the journal does not say");
    printer_add_fact(printer, "cargo", "%g t", load.cargo);
}
