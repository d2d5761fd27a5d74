/* Reads a sector's systems back from the packed blocks, as code keys. Any number of threads may
 * share one reader. It does not map the files, since mapped pages count as the build's memory. */
#ifndef STARHOP_SECTOR_READER_H
#define STARHOP_SECTOR_READER_H

#include "data-build/finalize/code_key.h"
#include "data-build/finalize/stretches.h"

/* Starts as {0}. Closing is always safe. */
struct sector_reader {
    const struct catalogue *catalogue;
    struct code_key_parts parts;
    uint32_t system_count;
    struct file systems, index;
    uint64_t systems_size;
    uint64_t leaves_offset; /* in the index */
};

bool sector_reader_open(struct sector_reader *reader, const struct job *job,
                        const struct catalogue *catalogue, struct error *err);
void sector_reader_close(struct sector_reader *reader);
/* Adds a code key for each system of the stretch's sector in the stretch's blocks. `scratch` is an
 * empty list that belongs to the calling thread. */
bool sector_reader_read(const struct sector_reader *reader, struct stretch stretch,
                        struct byte_list *scratch, struct key_sorter *keys, struct error *err);

#endif
