/* manifest.json: what a database holds, and the size and hash of each of its files. */
#ifndef STARHOP_MANIFEST_H
#define STARHOP_MANIFEST_H

#include "src/base/files.h"
#include "src/db/format.h"
#include "src/db/scope.h"

#define MANIFEST_NAME "manifest.json"
#define MANIFEST_REMEDY "run \"starhop build\" to make the database again"

struct segment_info {
    uint32_t number; /* names its folder */
    uint32_t systems;
    uint64_t stamp, size[SEGMENT_FILES], hash[SEGMENT_FILES];
};

struct manifest {
    char source[1024];
    int64_t date; /* of the newest record, in seconds since 1970; 0 if none had a time */
    int64_t gap;  /* changes since this time may be missing; 0 if no update left a gap */
    bool made_up;
    struct scope scope;
    uint64_t systems, skipped;
    unsigned segment_count;
    struct segment_info segments[FORMAT_SEGMENTS_MAX]; /* oldest first */
};

/* Every new segment takes a number above those before it. */
static inline uint32_t manifest_newest_number(const struct manifest *manifest)
{
    return manifest->segment_count ? manifest->segments[manifest->segment_count - 1].number : 0;
}

bool manifest_read(const char *folder, struct manifest *manifest, struct error *err);
bool manifest_write(const char *folder, const struct manifest *manifest, struct error *err);
struct path manifest_segment_folder(const char *folder, uint32_t number);
/* Appends the fields that describe the data, each followed by a comma and `indent`. */
void manifest_add_facts(struct buffer *out, const struct manifest *manifest, const char *indent);

#endif
