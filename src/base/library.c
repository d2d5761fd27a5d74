#include "src/base/library.h"

#include <dlfcn.h>
#include <string.h>

/* ISO C has no cast from the pointer that dlsym gives to a function's, but POSIX makes them the
 * same size. */
bool library_find_function(void *library, const char *name, void *function)
{
    void *address = dlsym(library, name);
    memcpy(function, (const void *)&address, sizeof address);
    return address != NULL;
}
