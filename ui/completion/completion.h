/* The program's half of the scripts in completion/, which only pass the line on and the offers
 * back. They call it in one of these ways, and it never fails or writes to standard error:
 *
 *     starhop __complete bash LINE REPLACED    see bash.h
 *     starhop __complete words [WORD]... WORD  for zsh and fish, which do their own quoting
 *
 * The second takes the arguments up to the cursor. It answers with a line that says "files",
 * "folders" or "words", and then one for each offer: the word, a tab and a description. */
#ifndef STARHOP_COMPLETION_H
#define STARHOP_COMPLETION_H

#include "src/base/string.h"

/* Appends the answer, or returns false if the arguments are not such a call. */
bool completion_answer(int count, char *const *texts, struct string *out);

#endif
