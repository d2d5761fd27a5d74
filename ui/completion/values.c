#include "ui/completion/values.h"

#include "src/base/text.h"
#include "src/galaxy/star_class.h"
#include "src/layer/layer.h"
#include "src/layer/station.h"
#include "src/ship/drive.h"
#include "ui/completion/names.h"

static void offer_layers(struct offers *offers)
{
    for (enum layer_id id = 0; id < LAYER_COUNT; id++)
        offers_add_if_begun(offers, layer_kinds[id].name, layer_kinds[id].description);
}

static void offer_grades(struct offers *offers)
{
    for (enum injection grade = INJECTION_NONE + 1; grade < INJECTION_COUNT; grade++)
        offers_add_if_begun(offers, injection_name(grade), "");
}

static void keep_all_but_the_last_of_a_list(struct offers *offers)
{
    const char *comma = strrchr(offers->word + offers->lead_size, ',');
    if (comma)
        offers->lead_size = (size_t)(comma + 1 - offers->word);
}

static void offer_classes(struct offers *offers)
{
    keep_all_but_the_last_of_a_list(offers);
    if (offers->word[offers->lead_size] == '!')
        offers->lead_size++;
    offers_add_if_begun(offers, "scoopable", "");
    for (int family = 0; family < FAMILY_COUNT; family++)
        offers_add_if_begun(offers, star_family_names[family], "");
    for (int i = 0; i < STAR_CLASS_COUNT; i++)
        if (star_classes[i].flat)
            offers_add_if_begun(offers, star_classes[i].code, star_classes[i].name);
}

static void offer_dealer_types(struct offers *offers, enum dealer_kind kind)
{
    const struct service_name *service = &service_names[dealer_service(kind)];
    struct string text = {0};
    for (unsigned i = 0; dealer_type(kind, i); i++) {
        string_set(&text, "%s:%s", service->word, dealer_type(kind, i));
        offers_add_if_begun(offers, string_text(&text), service->title);
    }
    string_free(&text);
}

static void offer_services(struct offers *offers)
{
    keep_all_but_the_last_of_a_list(offers);
    for (enum service service = 0; service < SERVICE_COUNT; service++)
        offers_add_if_begun(offers, service_names[service].word, service_names[service].title);
    for (enum dealer_kind kind = 0; kind < DEALER_KIND_COUNT; kind++)
        offer_dealer_types(offers, kind);
}

/* Of a name such as "json|csv", "S|M|L" or "squadron". A choice in capitals is no value but stands
 * for one, unless it is a single letter among others. */
static void offer_choices(struct offers *offers, const char *name)
{
    bool has_several = strchr(name, '|') != NULL;
    struct string choice = {0};
    while (*name) {
        size_t size = strcspn(name, "|");
        string_set(&choice, "%.*s", (int)size, name);
        if (text_fold(*name) == *name || (size == 1 && has_several))
            offers_add_if_begun(offers, string_text(&choice), "");
        name += size + (name[size] == '|');
    }
    string_free(&choice);
}

static bool is_one_of(const char *name, const char *const *list)
{
    while (*list && strcmp(name, *list) != 0)
        list++;
    return *list != NULL;
}

#define IS_ONE_OF(name, ...) is_one_of(name, (const char *const[]){__VA_ARGS__, NULL})

void offer_value(struct offers *offers, const char *name, const char *folder)
{
    if (IS_ONE_OF(name, "PLACE", "FROM", "TO", "NAME", "PREFIX", "TEXT"))
        offer_systems(offers, folder);
    else if (IS_ONE_OF(name, "FILE", "PATH", "SOURCE"))
        offers->kind = OFFER_FILES;
    else if (strcmp(name, "DIR") == 0)
        offers->kind = OFFER_FOLDERS;
    else if (strcmp(name, "LAYER") == 0)
        offer_layers(offers);
    else
        offer_choices(offers, name);
}

void offer_option_value(struct offers *offers, enum option option, const char *folder)
{
    if (option == OPTION_CLASS)
        offer_classes(offers);
    else if (option == OPTION_SERVICE)
        offer_services(offers);
    else if (option == OPTION_REGION)
        offer_regions(offers, folder);
    else if (option == OPTION_INJECT)
        offer_grades(offers);
    else
        offer_value(offers, option_table[option].value_name, folder);
}
