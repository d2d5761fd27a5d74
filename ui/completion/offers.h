/* What a shell may put in place of the word that is being typed. */
#ifndef STARHOP_COMPLETION_OFFERS_H
#define STARHOP_COMPLETION_OFFERS_H

#include "src/base/string.h"
#include "src/base/vector.h"

struct offer {
    struct string word; /* unquoted. If it ends in a space, more of a name must follow */
    struct string description;
};

/* Files and folders are left to the shell, which knows its own variables and settings. */
enum offer_kind { OFFER_WORDS, OFFER_FILES, OFFER_FOLDERS };

/* Starts as {0}, with `word` set. */
struct offers {
    VECTOR(struct offer);
    enum offer_kind kind;
    const char *word;      /* as typed so far, without its quotes */
    size_t lead_size;      /* its start that every offer keeps, such as "--class=K," */
    struct string earlier; /* a name's first words that were arguments of their own, each with a
                            * space after it, as in "starhop near col 285 sec" */
};

/* Appends what is being completed: the earlier words, and the word without its lead. */
void offers_add_typed(const struct offers *offers, struct string *out);
/* Offers a text that goes on from that. One with a control character is left out. */
void offers_add(struct offers *offers, const char *text, const char *description);
/* The same, if the text begins with what was typed, in either case. */
void offers_add_if_begun(struct offers *offers, const char *text, const char *description);
/* A shell replaces the word with the start that all offers share, which must not be shorter than
 * the word. So where the offers differ in their capitals, this gives them those that were typed. */
void offers_agree_on_case(struct offers *offers);
void offers_free(struct offers *offers);

#endif
