#include "ui/cli/dispatch.h"
#include "ui/cli/message.h"
#include "ui/completion/completion.h"

#include <errno.h>
#include <signal.h>
#include <string.h>

int main(int argc, char **argv)
{
    /* Reaching a limit on file size then makes a write fail, as a full disk does. */
    signal(SIGXFSZ, SIG_IGN);

    struct printer printer = {0};
    enum status status = STATUS_OK;
    if (!completion_answer(argc - 1, argv + 1, &printer.text))
        status = dispatch_command_line(argc - 1, argv + 1, &printer);
    /* EPIPE only means that the reader, such as head, has seen enough. */
    if (!printer_flush(&printer) && printer.failure != EPIPE) {
        say("cannot write the output: %s", strerror(printer.failure));
        status = STATUS_ERROR;
    }
    printer_free(&printer);
    return (int)status;
}
