#include "ui/wizard/layer_offer.h"

#include "data-build/layers/layers.h"

bool layer_offer_applies(const struct build_options *options)
{
    struct error ignored;
    return !options->made_up && !layer_verify(options->database, LAYER_REGIONS, &ignored);
}

void layer_offer_fulfil(const struct build_options *options, const struct monitor *monitor)
{
    const struct layer_kind *kind = &layer_kinds[LAYER_REGIONS];
    struct path url = layer_url(LAYER_REGIONS);
    struct build_options adding = *options;
    adding.source = url.text;
    /* The build's stages stay as they ended, and its notices are not pushed out by retries. */
    struct monitor quiet = {.stop = monitor->stop};
    monitor_status(monitor, "fetching %s", kind->description);
    uint32_t count;
    struct error err;
    if (layer_add(LAYER_REGIONS, &adding, &quiet, &count, &err))
        monitor_notice(monitor, "added %u regions, by %s", count, kind->credit);
    else
        monitor_notice(monitor, "no regions were added; \"starhop add regions\" tries again: %s",
                       err.message);
}
