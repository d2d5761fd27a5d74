#include "ui/terminal/terminal.h"

#include "src/base/bytes.h"
#include "src/base/text.h"
#include "ui/app/signals.h"
#include "ui/terminal/event_reader.h"
#include "ui/terminal/glyph.h"
#include "ui/terminal/style.h"
#include "ui/terminal/terminfo.h"

#include <curses.h>
#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <termios.h>
#include <unistd.h>

/* With these modes on, the terminal marks the start and the end of pasted text (2004), and reports
 * the mouse's buttons (1000) and drags (1002), as numbers if it can (1006). */
#define REPORTS_ON "\033[?2004h\033[?1000h\033[?1002h\033[?1006h"
#define REPORTS_OFF "\033[?1006l\033[?1002l\033[?1000l\033[?2004l"

static SCREEN *screen;

/* A signal handler may not call curses, so what restores the terminal is prepared beforehand. */
static struct termios original_modes;
static char restore_sequence[256];

static void write_to_terminal(const char *text)
{
    if (write(STDOUT_FILENO, text, strlen(text)) < 0)
        return; /* a terminal that is gone needs no restoring */
}

static void restore_in_signal_handler(void)
{
    write_to_terminal(restore_sequence);
    tcsetattr(STDIN_FILENO, TCSANOW, &original_modes);
}

static void prepare_restore_sequence(void)
{
    static const char *const capabilities[] = {
        "sgr0",  /* plain text */
        "cnorm", /* a visible cursor */
        "rmkx",  /* the usual codes for the arrow keys */
        "rmcup", /* the shell's screen */
    };
    text_copy(restore_sequence, sizeof restore_sequence, REPORTS_OFF);
    for (size_t i = 0; i < COUNT_OF(capabilities); i++) {
        const char *text = tigetstr(capabilities[i]);
        /* A '$' asks for a delay, which only curses can send. */
        if (!text || strchr(text, '$'))
            continue;
        size_t used = strlen(restore_sequence);
        text_copy(restore_sequence + used, sizeof restore_sequence - used, text);
    }
}

bool terminal_available(void)
{
    const char *type = getenv("TERM");
    if (!type || !*type || strcmp(type, "dumb") == 0)
        return false;
    return isatty(STDIN_FILENO) && isatty(STDOUT_FILENO);
}

bool terminal_start(struct error *err)
{
    signals_catch_stop();
    tcgetattr(STDIN_FILENO, &original_modes);
    screen = terminfo_find() ? newterm(NULL, stdout, stdin) : NULL;
    if (!screen)
        return error_set(err, "neither the terminal type in TERM nor xterm-256color is known here; "
                              "install the terminfo files, which on Debian are in ncurses-base");
    prepare_restore_sequence();
    signals_set_cleanup(restore_in_signal_handler);
    raw();
    noecho();
    nonl();
    typeahead(-1); /* curses would otherwise leave a frame half drawn when a key comes */
    event_reader_start();
    glyph_start();
    style_start();
    /* Until it has been left and taken up again, ncurses writes out its buffer at every move of the
     * cursor. A frame of the map would go out in hundreds of pieces. */
    endwin();
    refresh();
    write_to_terminal(REPORTS_ON);
    return true;
}

void terminal_end(void)
{
    if (!screen)
        return;
    write_to_terminal(REPORTS_OFF);
    endwin();
    signals_set_cleanup(NULL);
    delscreen(screen);
    screen = NULL;
}

bool terminal_has_input(void)
{
    return event_reader_is_ready();
}

/* Returns false if the terminal has closed. */
static bool wait_for_input(int wake, int milliseconds)
{
    struct pollfd waits[] = {{.fd = STDIN_FILENO, .events = POLLIN},
                             {.fd = wake, .events = POLLIN}};
    poll(waits, COUNT_OF(waits), milliseconds);
    if (waits[0].revents & (POLLHUP | POLLERR | POLLNVAL))
        return false;
    if (waits[1].revents & POLLIN) {
        /* The bytes mean nothing. They are taken so that the next wait does not end at once. */
        char bytes[64];
        ssize_t ignored = read(wake, bytes, sizeof bytes);
        (void)ignored;
    }
    return true;
}

/* In raw mode the terminal does not turn Ctrl-Z into a signal by itself. */
static void suspend(void)
{
    write_to_terminal(REPORTS_OFF);
    kill(0, SIGTSTP); /* curses restores the terminal before this, and takes it again after */
    write_to_terminal(REPORTS_ON);
}

struct event terminal_wait(int wake, int milliseconds)
{
    struct event event = {.kind = EVENT_NONE};
    if (!signals_stop_requested() && !event_reader_next(&event)) {
        if (!wait_for_input(wake, milliseconds))
            return (struct event){.kind = EVENT_QUIT};
        event_reader_next(&event);
    }
    if (signals_stop_requested())
        return (struct event){.kind = EVENT_QUIT};

    if (event_is_key(&event, PRESS_CONTROL('z'))) {
        suspend();
        return (struct event){.kind = EVENT_RESIZE};
    }
    if (event_is_key(&event, PRESS_CONTROL('l'))) {
        clearok(curscr, TRUE);
        return (struct event){.kind = EVENT_RESIZE};
    }
    return event;
}
