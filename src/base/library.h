/* For the libraries that are loaded only when they are needed. */
#ifndef STARHOP_LIBRARY_H
#define STARHOP_LIBRARY_H

#include <stdbool.h>

/* `library` is from dlopen, and `function` is the address of a pointer to a function. */
bool library_find_function(void *library, const char *name, void *function);

#endif
