#include "src/galaxy/system.h"

#include "src/base/bytes.h"
#include "src/base/csv.h"
#include "src/base/number.h"
#include "src/base/text.h"
#include "src/galaxy/boxel.h"

void system_set_name(struct system *system, const char *name)
{
    size_t size = strlen(name);
    name = text_trim(name, &size);
    /* One that is too long is cut between characters. */
    if (size > SYSTEM_NAME_MAX)
        for (size = SYSTEM_NAME_MAX; size && (name[size] & 0xc0) == 0x80;)
            size--;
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

bool system_in_locked_region(const struct system *system)
{
    static const char *const locked[] = {
        "Bleia1",
        "Bleia2",
        "Bleia3",
        "Bleia4",
        "Bleia5",
        "Praei1",
        "Praei2",
        "Praei3",
        "Praei4",
        "Praei5",
        "Praei6",
        "Bovomit",
        "Dryman",
        "Froadik",
        "Hyponia",
        "Sidgoir",
        "Horsehead Dark Region",
        "Col 70 Sector",
        "Col 97 Sector",
        "Col 121 Sector",
        "Cone Sector",
        "IC 4673 Sector",
        "M41 Sector",
        "NGC 1647 Sector",
        "NGC 2264 Sector",
        "NGC 2286 Sector",
        "NGC 3603 Sector",
        "Regor Sector",
    };
    struct boxel boxel;
    uint32_t number;
    size_t size = boxel_parse_name(system->name, system->name_size, &boxel, &number);
    for (size_t i = 0; size && i < COUNT_OF(locked); i++)
        if (*locked[i] == *system->name && strncmp(locked[i], system->name, size) == 0 &&
            !locked[i][size])
            return true;
    return false;
}

void system_add_json(struct buffer *out, const struct system *system)
{
    char *start = buffer_room(out, 12 * SYSTEM_NAME_MAX + 256);
    if (!start)
        return;
    char *to = number_put(stpcpy(start, "{\"id64\":"), system->id64);
    to = json_put_string(stpcpy(to, ",\"name\":"), system->name, system->name_size);
    const char *class_name = system_class_name(system);
    if (class_name)
        to = json_put_string(stpcpy(to, ",\"mainStar\":"), class_name, strlen(class_name));
    to = position_put(stpcpy(to, ",\"coords\":{\"x\":"), system->position, 0);
    to = position_put(stpcpy(to, ",\"y\":"), system->position, 1);
    to = position_put(stpcpy(to, ",\"z\":"), system->position, 2);
    *to++ = '}';
    if (system->permit)
        to = stpcpy(to, ",\"needsPermit\":true");
    out->size += (size_t)(to - start);
}

bool system_position_from_json(const struct json *object_or_array, struct position *position)
{
    static const char *const keys[] = {"x", "y", "z"};
    const struct json *element = json_first(object_or_array);
    double ly[3];
    for (int i = 0; i < 3; i++, element = json_next(element))
        if (!json_number(element ? element : json_get(object_or_array, keys[i]), &ly[i]))
            return false;
    return position_from_ly(ly, position);
}

bool system_from_json(const struct json *object, struct system *system)
{
    const char *class_name = json_string(json_get(object, "mainStar"));
    *system = (struct system){.star_class = star_class_from_name(class_name, strlen(class_name)),
                              .permit = json_is(json_get(object, "needsPermit"), JSON_TRUE)};
    text_copy(system->new_class, sizeof system->new_class, class_name);
    system_set_name(system, json_string(json_get(object, "name")));
    return system->name_size && json_whole(json_get(object, "id64"), &system->id64) &&
           system_position_from_json(json_get(object, "coords"), &system->position);
}

void system_add_csv(struct buffer *out, const struct system *system)
{
    char id64[32];
    const char *class_name = system_class_name(system);
    buffer_add(out, id64, (size_t)(stpcpy(number_put(id64, system->id64), ",") - id64));
    csv_add_text(out, system->name, false);
    buffer_puts(out, ",");
    csv_add_text(out, class_name ? class_name : "", false);
    buffer_puts(out, ",");
    buffer_puts(out, position_text(system->position, ",").text);
    buffer_puts(out, system->permit ? ",true" : ",false");
}
