#include "src/ship/loadout.h"

#include "src/base/files.h"
#include "src/base/text.h"

#include <math.h>

#define FILE_SIZE_MAX (4 * MIB)
#define AMOUNT_MAX 1e6
#define RANGE_TOLERANCE 0.01 /* ly; exports round their figures */
#define WHAT_WORKS "use EDSY's SLEF export, or a Loadout line from the game's journal"

/* Leaves `amount` alone unless the value is a positive number of a believable size. */
static bool read_amount(const struct json *value, double *amount)
{
    double number;
    if (!json_number(value, &number) || number <= 0 || number >= AMOUNT_MAX)
        return false;
    *amount = number;
    return true;
}

void drive_apply_modifiers(struct drive *drive, const struct json *modifiers)
{
    for (const struct json *at = json_first(modifiers); at; at = json_next(at)) {
        const char *label = json_string(json_get(at, "Label"));
        if (text_equal_folded(label, "FSDOptimalMass"))
            read_amount(json_get(at, "Value"), &drive->optimal_mass);
        if (text_equal_folded(label, "MaxFuelPerJump"))
            read_amount(json_get(at, "Value"), &drive->max_fuel);
    }
}

/* Returns the drive's item, or NULL if there is none. `fitted_booster` counts one that is off. */
static const char *read_modules(const struct json *modules, struct ship *ship,
                                double *fitted_booster)
{
    const char *drive = NULL;
    for (const struct json *module = json_first(modules); module; module = json_next(module)) {
        const char *item = json_string(json_get(module, "Item"));
        const char *slot = json_string(json_get(module, "Slot"));
        if (item_is_drive(item) || text_equal_folded(slot, "FrameShiftDrive")) {
            drive = item;
            ship->estimated = !drive_from_item(item, &ship->drive);
            drive_apply_modifiers(&ship->drive,
                                  json_get(json_get(module, "Engineering"), "Modifiers"));
        }
        /* A booster that is off may be turned on again with no event, but that cannot be counted
         * on. */
        if (!json_is(json_get(module, "On"), JSON_FALSE))
            ship->booster = fmax(ship->booster, booster_from_item(item));
        *fitted_booster = fmax(*fitted_booster, booster_from_item(item));
        ship->scoop_rate = fmax(ship->scoop_rate, scoop_rate_from_item(item));
    }
    return drive;
}

/* MaxJumpRange is the range with one jump's fuel and no cargo, but now and then the game leaves out
 * a booster that works. So either reading confirms the table. A fit takes the booster to be
 * included, which errs on the short side. */
static void fit_to_stated_range(struct ship *ship, double stated, double fitted_booster)
{
    double without_booster = ship_range_best(ship, 0) - ship->booster;
    bool agrees = fabs(without_booster + fitted_booster - stated) <= RANGE_TOLERANCE ||
                  fabs(without_booster - stated) <= RANGE_TOLERANCE;
    if (agrees)
        return;
    if (stated <= ship->booster)
        ship->booster = 0;
    ship->drive.optimal_mass *= (stated - ship->booster) / without_booster;
    ship->estimated = true;
}

bool ship_from_loadout(const struct json *loadout, struct ship *ship, struct error *err)
{
    struct ship read = {0};
    const struct json *capacity = json_get(loadout, "FuelCapacity");
    if (!json_is(json_get(loadout, "Modules"), JSON_ARRAY))
        return error_as(err, ERROR_BAD_INPUT, "this is not a ship's loadout; " WHAT_WORKS);
    if (!read_amount(json_get(loadout, "UnladenMass"), &read.unladen_mass) ||
        !read_amount(json_get(capacity, "Main"), &read.tank))
        return error_as(
            err, ERROR_BAD_INPUT,
            "it lacks the ship's mass or tank, as Inara's and Coriolis's exports do; " WHAT_WORKS);
    read_amount(json_get(capacity, "Reserve"), &read.reservoir);
    read_amount(json_get(loadout, "CargoCapacity"), &read.cargo_capacity);
    text_copy(read.model, sizeof read.model, json_string(json_get(loadout, "Ship")));
    text_fold_all(read.model, read.model, strlen(read.model));
    const char *name = json_string(json_get(loadout, "ShipName"));
    if (strcmp(name, " ") != 0) /* the game's name for a ship that has none */
        text_copy(read.name, sizeof read.name, name);

    double fitted_booster = 0;
    const char *drive = read_modules(json_get(loadout, "Modules"), &read, &fitted_booster);
    if (!drive)
        read.estimated = !drive_from_item("", &read.drive);
    double stated;
    if (read_amount(json_get(loadout, "MaxJumpRange"), &stated))
        fit_to_stated_range(&read, stated, fitted_booster);
    else if (read.estimated)
        return error_as(err, ERROR_BAD_INPUT,
                        "its drive (%.80s) is not known, and it has no MaxJumpRange to estimate "
                        "from; " WHAT_WORKS,
                        drive ? drive : "none");
    if (!ship_is_believable(&read))
        return error_as(err, ERROR_BAD_INPUT,
                        "its mass and drive are not those of any ship; " WHAT_WORKS);
    *ship = read;
    return true;
}

bool ship_parse(const char *bytes, size_t size, struct ship *ship, struct error *err)
{
    struct string text = {0};
    struct json *root = NULL;
    if (text_decode(bytes, size, &text, err))
        root = json_parse(text.data, text.size, err);
    string_free(&text);
    if (!root)
        return error_as(err, err->kind, "%s; " WHAT_WORKS, err->message);
    const struct json *entry = json_is(root, JSON_ARRAY) ? json_first(root) : root;
    const struct json *data = json_get(entry, "data");
    bool ok = ship_from_loadout(data ? data : entry, ship, err);
    json_free(root);
    return ok;
}

bool ship_read(const char *path, struct ship *ship, struct error *err)
{
    struct string bytes = {0};
    bool ok = file_read_argument(path, FILE_SIZE_MAX, &bytes, err);
    if (ok && !ship_parse(string_text(&bytes), bytes.size, ship, err))
        ok = error_as(err, err->kind, "%s: %s", file_argument_name(path), err->message);
    string_free(&bytes);
    return ok;
}
