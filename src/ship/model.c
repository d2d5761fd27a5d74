#include "src/ship/model.h"

#include "src/base/bytes.h"
#include "src/base/text.h"

struct model {
    const char *word; /* the journal's */
    const char *name;
    enum pad pad;
};

static const struct model models[] = {
    {"adder", "Adder", PAD_SMALL},
    {"anaconda", "Anaconda", PAD_LARGE},
    {"asp", "Asp Explorer", PAD_MEDIUM},
    {"asp_scout", "Asp Scout", PAD_MEDIUM},
    {"belugaliner", "Beluga Liner", PAD_LARGE},
    {"cobramkiii", "Cobra Mk III", PAD_SMALL},
    {"cobramkiv", "Cobra Mk IV", PAD_SMALL},
    {"cobramkv", "Cobra Mk V", PAD_SMALL},
    {"corsair", "Corsair", PAD_MEDIUM},
    {"cutter", "Imperial Cutter", PAD_LARGE},
    {"diamondback", "Diamondback Scout", PAD_SMALL},
    {"diamondbackxl", "Diamondback Explorer", PAD_SMALL},
    {"dolphin", "Dolphin", PAD_SMALL},
    {"eagle", "Eagle", PAD_SMALL},
    {"empire_courier", "Imperial Courier", PAD_SMALL},
    {"empire_eagle", "Imperial Eagle", PAD_SMALL},
    {"empire_trader", "Imperial Clipper", PAD_LARGE},
    {"explorer_nx", "Caspian Explorer", PAD_LARGE},
    {"federation_corvette", "Federal Corvette", PAD_LARGE},
    {"federation_dropship", "Federal Dropship", PAD_MEDIUM},
    {"federation_dropship_mkii", "Federal Assault Ship", PAD_MEDIUM},
    {"federation_gunship", "Federal Gunship", PAD_MEDIUM},
    {"ferdelance", "Fer-de-Lance", PAD_MEDIUM},
    {"hauler", "Hauler", PAD_SMALL},
    {"independant_trader", "Keelback", PAD_MEDIUM},
    {"krait_light", "Krait Phantom", PAD_MEDIUM},
    {"krait_mkii", "Krait Mk II", PAD_MEDIUM},
    {"lakonminer", "Type-11 Prospector", PAD_MEDIUM},
    {"mamba", "Mamba", PAD_MEDIUM},
    {"mandalay", "Mandalay", PAD_MEDIUM},
    {"mediumtransport01", "Lynx Highliner", PAD_MEDIUM},
    {"orca", "Orca", PAD_LARGE},
    {"panthermkii", "Panther Clipper Mk II", PAD_LARGE},
    {"python", "Python", PAD_MEDIUM},
    {"python_nx", "Python Mk II", PAD_MEDIUM},
    {"sidewinder", "Sidewinder", PAD_SMALL},
    {"smallcombat01_nx", "Kestrel Mk II", PAD_SMALL},
    {"type6", "Type-6 Transporter", PAD_MEDIUM},
    {"type7", "Type-7 Transporter", PAD_LARGE},
    {"type8", "Type-8 Transporter", PAD_MEDIUM},
    {"type9", "Type-9 Heavy", PAD_LARGE},
    {"type9_military", "Type-10 Defender", PAD_LARGE},
    {"typex", "Alliance Chieftain", PAD_MEDIUM},
    {"typex_2", "Alliance Crusader", PAD_MEDIUM},
    {"typex_3", "Alliance Challenger", PAD_MEDIUM},
    {"viper", "Viper Mk III", PAD_SMALL},
    {"viper_mkiv", "Viper Mk IV", PAD_SMALL},
    {"vulture", "Vulture", PAD_SMALL},
};

static const struct model *find_model(const char *word)
{
    for (size_t i = 0; i < COUNT_OF(models); i++)
        if (text_equal_folded(models[i].word, word))
            return &models[i];
    return NULL;
}

enum pad model_pad(const char *model)
{
    const struct model *known = find_model(model);
    return known ? known->pad : PAD_UNKNOWN;
}

const char *model_name(const char *model)
{
    const struct model *known = find_model(model);
    return known ? known->name : model;
}

const char *ship_label(const struct ship *ship)
{
    return *ship->name ? ship->name : model_name(ship->model);
}
