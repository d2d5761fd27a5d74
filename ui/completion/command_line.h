/* Finds what the word being typed is for, by the tables of commands and options. */
#ifndef STARHOP_COMPLETION_COMMAND_LINE_H
#define STARHOP_COMPLETION_COMMAND_LINE_H

#include "ui/completion/offers.h"

/* `texts` are the arguments before offers->word, without the program's name. */
void offer_after_arguments(struct offers *offers, int count, char *const *texts);

#endif
