/* What the user did, in terms that need no curses. */
#ifndef STARHOP_EVENT_H
#define STARHOP_EVENT_H

#include "src/base/error.h"

/* Below 256 a key is a byte. */
enum key_code {
    PRESS_TAB = '\t',
    PRESS_ENTER = '\r',
    PRESS_ESCAPE = 27,
    PRESS_BACKSPACE = 127,
    PRESS_UP = 256,
    PRESS_DOWN,
    PRESS_LEFT,
    PRESS_RIGHT,
    PRESS_PAGE_UP,
    PRESS_PAGE_DOWN,
    PRESS_HOME,
    PRESS_END,
    PRESS_DELETE,
    PRESS_BACK_TAB,
    PRESS_WORD_LEFT,
    PRESS_WORD_RIGHT,
};

#define PRESS_CONTROL(letter) ((letter)&31)

enum event_kind {
    EVENT_NONE,
    EVENT_KEY,
    EVENT_PASTE,
    EVENT_CLICK,
    EVENT_DOUBLE_CLICK,
    EVENT_WHEEL_UP,
    EVENT_WHEEL_DOWN,
    EVENT_RESIZE,
    EVENT_QUIT
};

struct event {
    enum event_kind kind;
    int key;
    bool alt;
    int x, y;       /* of the mouse */
    char text[512]; /* the first line of a paste, without control characters */
};

#endif
