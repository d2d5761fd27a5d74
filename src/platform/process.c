#include "src/platform/platform.h"

#include <fcntl.h>
#include <signal.h>
#include <spawn.h>
#include <string.h>
#include <unistd.h>

bool platform_program_path(char *path, size_t capacity)
{
    ssize_t size = readlink("/proc/self/exe", path, capacity);
    if (size <= 0 || (size_t)size >= capacity)
        return false;
    path[size] = '\0';
    return true;
}

bool platform_pipe(int ends[2], bool nonblocking)
{
    return pipe2(ends, nonblocking ? O_CLOEXEC | O_NONBLOCK : O_CLOEXEC) == 0;
}

/* A child would otherwise inherit the signals that its parent's thread blocks or ignores. */
static void ask_for_own_group(posix_spawnattr_t *attributes)
{
    sigset_t signals;
    sigemptyset(&signals);
    posix_spawnattr_setsigmask(attributes, &signals);
    sigaddset(&signals, SIGPIPE);
    posix_spawnattr_setsigdefault(attributes, &signals);
    posix_spawnattr_setflags(attributes, POSIX_SPAWN_SETPGROUP | POSIX_SPAWN_SETSIGMASK |
                                             POSIX_SPAWN_SETSIGDEF);
}

static bool spawn_reading(const char *const *arguments, int input, pid_t *child)
{
    posix_spawnattr_t attributes;
    posix_spawnattr_init(&attributes);
    ask_for_own_group(&attributes);
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_adddup2(&actions, input, STDIN_FILENO);
    posix_spawn_file_actions_addopen(&actions, STDOUT_FILENO, "/dev/null", O_WRONLY, 0);
    posix_spawn_file_actions_adddup2(&actions, STDOUT_FILENO, STDERR_FILENO);
    /* posix_spawnp changes no argument, but its type does not say so. */
    char *const *writable;
    memcpy(&writable, &arguments, sizeof writable);
    bool started = posix_spawnp(child, arguments[0], &actions, &attributes, writable, environ) == 0;
    posix_spawn_file_actions_destroy(&actions);
    posix_spawnattr_destroy(&attributes);
    return started;
}

bool platform_spawn(const char *const *arguments, const void *input, size_t size, pid_t *child)
{
    int ends[2];
    if (!platform_pipe(ends, false))
        return false;
    bool written = write(ends[1], input, size) == (ssize_t)size;
    close(ends[1]);
    bool started = written && spawn_reading(arguments, ends[0], child);
    close(ends[0]);
    return started;
}
