#include "ui/terminal/terminfo.h"

#include "src/base/files.h"
#include "src/platform/platform.h"

#include <curses.h>
#include <stdlib.h>
#include <term.h>
#include <unistd.h>

/* A curses that is linked statically knows only the folders of the system that it came from. */
#define FOLDERS_OF_ANY_SYSTEM \
    "/etc/terminfo:/lib/terminfo:/usr/share/terminfo:/usr/lib/terminfo:/usr/local/share/terminfo:" \
    "/run/current-system/sw/share/terminfo"
/* The tarball's, from the program's folder. */
#define OWN_FOLDER "../share/starhop/terminfo"

static void look_in_more_folders(void)
{
    struct path program = {0};
    struct string folders = {0};
    string_add(&folders, FOLDERS_OF_ANY_SYSTEM);
    if (platform_program_path(program.text, sizeof program.text))
        string_printf(&folders, ":%s/" OWN_FOLDER, path_parent(program.text).text);
    const char *given = getenv("TERMINFO_DIRS");
    if (given)
        string_printf(&folders, ":%s", given);
    setenv("TERMINFO_DIRS", string_text(&folders), 1);
    string_free(&folders);
}

/* Asks before newterm does, which leaks memory when it fails. */
static bool terminal_is_known(void)
{
    int reason;
    if (setupterm(NULL, STDOUT_FILENO, &reason) != OK)
        return false;
    del_curterm(cur_term);
    return true;
}

bool terminfo_find(void)
{
    if (terminal_is_known())
        return true;
    look_in_more_folders();
    if (terminal_is_known())
        return true;
    /* A terminal that is too new to be known imitates xterm. */
    setenv("TERM", "xterm-256color", 1);
    return terminal_is_known();
}
