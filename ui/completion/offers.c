#include "ui/completion/offers.h"

#include "src/base/text.h"

void offers_add_typed(const struct offers *offers, struct string *out)
{
    string_printf(out, "%s%s", string_text(&offers->earlier), offers->word + offers->lead_size);
}

static const char *next_word(const char *text)
{
    text += strcspn(text, " ");
    return text + strspn(text, " ");
}

/* By words, not bytes, since a name may be typed with other spaces or quotes than its own. */
static const char *skip_earlier_words(const struct offers *offers, const char *text)
{
    const char *earlier = string_text(&offers->earlier);
    for (earlier += strspn(earlier, " "); *earlier; earlier = next_word(earlier))
        text = next_word(text);
    return text;
}

static bool is_printable(const char *text)
{
    const char *end = text + strlen(text);
    while (text < end) {
        uint32_t code = text_next(&text, end);
        if (code == TEXT_INVALID || text_is_control(code))
            return false;
    }
    return true;
}

static void offer_free(struct offer *offer)
{
    string_free(&offer->word);
    string_free(&offer->description);
}

void offers_add(struct offers *offers, const char *text, const char *description)
{
    text = skip_earlier_words(offers, text);
    if (!*text)
        return;
    struct offer offer = {0};
    string_printf(&offer.word, "%.*s%s", (int)offers->lead_size, offers->word, text);
    string_add(&offer.description, description);
    if (offer.word.failed || !is_printable(string_text(&offer.word)) || !vector_push(offers, offer))
        offer_free(&offer);
}

void offers_add_if_begun(struct offers *offers, const char *text, const char *description)
{
    struct string typed = {0};
    offers_add_typed(offers, &typed);
    if (text_starts_folded(text, strlen(text), string_text(&typed), typed.size))
        offers_add(offers, text, description);
    string_free(&typed);
}

void offers_agree_on_case(struct offers *offers)
{
    size_t size = strlen(offers->word);
    bool agree = true;
    for (size_t i = 1; i < offers->count && agree; i++)
        agree = strncmp(string_text(&offers->items[0].word), string_text(&offers->items[i].word),
                        size) == 0;
    for (size_t i = 0; i < offers->count && !agree; i++) {
        struct string *word = &offers->items[i].word;
        if (text_starts_folded(word->data, word->size, offers->word, size))
            memcpy(word->data, offers->word, size);
    }
}

void offers_free(struct offers *offers)
{
    for (size_t i = 0; i < offers->count; i++)
        offer_free(&offers->items[i]);
    string_free(&offers->earlier);
    vector_free(offers);
}
