#include "ui/completion/completion.h"

#include "ui/completion/bash.h"
#include "ui/completion/command_line.h"

static void add_words(struct string *out, int count, char *const *texts)
{
    static const char *const kinds[] = {
        [OFFER_WORDS] = "words", [OFFER_FILES] = "files", [OFFER_FOLDERS] = "folders"};
    struct offers offers = {.word = texts[count - 1]};
    offer_after_arguments(&offers, count - 1, texts);
    string_printf(out, "%s\n", kinds[offers.kind]);
    for (size_t i = 0; i < offers.count; i++)
        string_printf(out, "%s\t%s\n", string_text(&offers.items[i].word),
                      string_text(&offers.items[i].description));
    offers_free(&offers);
}

bool completion_answer(int count, char *const *texts, struct string *out)
{
    if (count == 0 || strcmp(texts[0], "__complete") != 0)
        return false;
    if (count == 4 && strcmp(texts[1], "bash") == 0)
        bash_add_completions(out, texts[2], texts[3]);
    else if (count >= 3 && strcmp(texts[1], "words") == 0)
        add_words(out, count - 2, texts + 2);
    return true;
}
