/* Only the character set comes from the locale, so numbers always have a decimal point. */
#ifndef STARHOP_CHARACTER_SET_H
#define STARHOP_CHARACTER_SET_H

/* Loads it, the first time. That would be a twentieth of a query's time, so a query leaves it until
 * a table has a character that is not ASCII. */
void character_set_load(void);

#endif
