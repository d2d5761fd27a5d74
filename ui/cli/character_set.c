#include "ui/cli/character_set.h"

#include <locale.h>
#include <stdbool.h>

void character_set_load(void)
{
    static bool is_loaded;
    if (!is_loaded)
        setlocale(LC_CTYPE, "");
    is_loaded = true;
}
