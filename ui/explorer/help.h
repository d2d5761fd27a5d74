/* The help screen's text, from the tables of keys and commands. */
#ifndef STARHOP_HELP_H
#define STARHOP_HELP_H

#define HELP_ROWS_MAX 80
#define HELP_TWO_COLUMNS 78 /* the width from which keys stand in two columns */

struct help_row {
    const char *heading; /* or else up to two entries */
    struct help_entry {
        char term[32];
        const char *text;
    } entries[2];
};

/* Fills in up to `capacity` rows for a screen this wide, and returns how many there are. */
int help_rows(int columns, struct help_row *rows, int capacity);

#endif
