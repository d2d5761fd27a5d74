/* Every call that Linux has and POSIX does not. A port to another system rewrites this folder. */
#ifndef STARHOP_PLATFORM_H
#define STARHOP_PLATFORM_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <sys/types.h>

/* machine.c: what the machine has. */

/* The cores that this process may run on; at least 1. */
unsigned platform_core_count(void);
/* Bytes that this process can still use, within any limits set on it. UINT64_MAX if unknown. */
uint64_t platform_free_memory(void);
/* Bytes of mapped files that count as this process's memory. Very large if unknown. */
uint64_t platform_mapped_memory(void);
/* Makes large blocks go back to the system as soon as they are freed. */
void platform_return_freed_memory(void);
/* Free bytes on the folder's disk, or UINT64_MAX if unknown. The folder need not exist yet. Two
 * folders with the same `disk` share that space. */
uint64_t platform_free_disk(const char *folder, uint64_t *disk);

/* disk.c: locks, and advice to the kernel. Advice never fails. */

/* Takes an exclusive lock on an open file or folder, which lasts until it is closed or unlocked.
 * False only if another process has it: on a file system without locks this succeeds. */
bool platform_try_lock(int fd);
void platform_unlock(int fd);
/* Starts writing part of a file to the disk, and does not wait. */
void platform_start_writing(int fd, uint64_t offset, uint64_t size);
/* Turns off reading ahead in a mapped file. */
void platform_expect_random_reads(void *map, size_t size);
/* Starts reading part of a mapped file from the disk, and does not wait. */
void platform_start_reading(void *map, uint64_t offset, uint64_t size);
/* Stops a mapped file's pages from counting as this process's memory, until they are next read. */
void platform_release_pages(void *map, size_t size);

/* process.c: pipes and other programs. */

/* Writes the path of this program's file, without links. False if it is unknown or does not fit. */
bool platform_program_path(char *path, size_t capacity);
/* Neither end is passed on to other programs. */
bool platform_pipe(int ends[2], bool nonblocking);
/* Starts a program from PATH with `input` as its standard input, and discards its output. The input
 * must fit in a pipe, which 4 KiB always does. `arguments` ends with NULL. The program leads a
 * process group of its own, so that Ctrl-Z does not reach it. It can still write to /dev/tty. */
bool platform_spawn(const char *const *arguments, const void *input, size_t size, pid_t *child);

#endif
