#include "src/galaxy/system.h"

#include "src/base/bytes.h"
#include "src/base/csv.h"
#include "src/base/number.h"
#include "src/base/text.h"

void system_set_name(struct system *system, const char *name)
{
    size_t size = strlen(name);
    name = text_trim(name, &size);
    /* One that is too long is cut between characters. */
    if (size > SYSTEM_NAME_MAX) {
        size = SYSTEM_NAME_MAX;
        while (size && (name[size] & 0xc0) == 0x80)
            size--;
    }
    memmove(system->name, name, size);
    system->name[size] = '\0';
    system->name_size = (uint8_t)size;
}

const char *system_class_name(const struct system *system)
{
    return system->star_class == STAR_NEW ? system->new_class
                                          : star_classes[system->star_class].name;
}

bool system_equal(const struct system *a, const struct system *b)
{
    return a->id64 == b->id64 && position_distance2(a->position, b->position) == 0 &&
           a->star_class == b->star_class && a->permit == b->permit &&
           strcmp(a->name, b->name) == 0 &&
           (a->star_class != STAR_NEW || strcmp(a->new_class, b->new_class) == 0);
}

int system_compare_names(const struct system *a, const struct system *b)
{
    int order = text_compare_folded(a->name, a->name_size, b->name, b->name_size);
    if (!order)
        order = strcmp(a->name, b->name);
    return order ? order : COMPARE(a->id64, b->id64);
}

static ALWAYS_INLINE void write_coordinate(struct json_writer *json, const char *key,
                                           struct position position, int axis)
{
    char *to = json_value_start(json, key, POSITION_WRITE_MAX);
    if (to)
        json_value_end(json, position_write(to, position, axis));
}

void system_write_fields(struct json_writer *json, const struct system *system)
{
    json_write_unsigned(json, "id64", system->id64);
    json_write_text(json, "name", system->name, system->name_size);
    const char *class_name = system_class_name(system);
    if (class_name)
        json_write_text(json, "mainStar", class_name, strlen(class_name));
    json_open_object(json, "coords");
    write_coordinate(json, "x", system->position, 0);
    write_coordinate(json, "y", system->position, 1);
    write_coordinate(json, "z", system->position, 2);
    json_close_object(json);
    if (system->permit)
        json_write_bool(json, "needsPermit", true);
}

void position_write_array(struct json_writer *json, const char *key, struct position position)
{
    json_open_array(json, key);
    for (int axis = 0; axis < 3; axis++)
        write_coordinate(json, NULL, position, axis);
    json_close_array(json);
}

bool system_position_from_json(const struct json *object_or_array, struct position *position)
{
    static const char *const keys[] = {"x", "y", "z"};
    const struct json *element = json_first(object_or_array);
    double ly[3];
    for (int i = 0; i < 3; i++) {
        const struct json *value = element ? element : json_get(object_or_array, keys[i]);
        if (!json_number(value, &ly[i]))
            return false;
        element = json_next(element);
    }
    return position_from_ly(ly, position);
}

bool system_from_json(const struct json *object, struct system *system)
{
    const char *class_name = json_string(json_get(object, "mainStar"));
    *system = (struct system){.star_class = star_class_from_name(class_name, strlen(class_name)),
                              .permit = json_is(json_get(object, "needsPermit"), JSON_TRUE)};
    text_copy(system->new_class, sizeof system->new_class, class_name);
    system_set_name(system, json_string(json_get(object, "name")));
    return system->name_size && json_unsigned(json_get(object, "id64"), &system->id64) &&
           system_position_from_json(json_get(object, "coords"), &system->position);
}

void system_add_csv(struct string *out, const struct system *system)
{
    char id64[NUMBER_WRITE_MAX];
    const char *class_name = system_class_name(system);
    char *end = number_write(id64, system->id64);
    *end++ = ',';
    string_add_bytes(out, id64, (size_t)(end - id64));
    csv_add_text(out, system->name, false);
    string_add(out, ",");
    csv_add_text(out, class_name ? class_name : "", false);
    string_add(out, ",");
    string_add(out, position_text(system->position, ",").text);
    string_add(out, system->permit ? ",true" : ",false");
}
