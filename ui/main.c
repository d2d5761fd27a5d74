#include "ui/cli/command.h"

#include <errno.h>
#include <locale.h>
#include <signal.h>

int main(int argc, char **argv)
{
    static struct arguments arguments;
    struct printer printer = {0};
    struct error err;
    setlocale(LC_CTYPE, "");  /* numbers keep their point in every locale */
    signal(SIGXFSZ, SIG_IGN); /* a limit on file size is then an error like a full disk */
    enum status status = arguments_parse(&arguments, argc - 1, argv + 1, &err)
                             ? command_run(&arguments, NULL, &printer)
                             : command_fail(&printer, 0, false, &err);
    if (!printer_flush(&printer) && printer.failure != EPIPE) {
        say("cannot write the output: %s", strerror(printer.failure));
        status = STATUS_ERROR;
    }
    printer_free(&printer);
    return (int)status;
}
