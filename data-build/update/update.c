/* An update never changes a segment. It adds one, with the systems that differ from the database,
 * and with lists of the older rows that those replace.
 *
 * Segments would pile up and slow every query, so the newest ones are merged into the new one.
 * Going back from the newest, a segment is merged if it is less than MERGE_RATIO times the size of
 * all that is newer. So sizes fall steeply from the oldest segment to the newest, there are few of
 * them, and a system is rewritten only a logarithmic number of times. To merge a segment, its rows
 * that nothing has replaced go into the same spill as the changes, and the usual finalize makes one
 * segment of it all. Its lists of replaced rows are carried over too, as far as they name segments
 * that stay. Without them, the old rows in those segments would come back. */
#include "data-build/update/update.h"

#include "data-build/finalize/catalogue.h"
#include "data-build/finalize/finalize.h"
#include "data-build/job/segment_folders.h"
#include "data-build/update/changes.h"
#include "data-build/update/replacements.h"
#include "src/platform/platform.h"

#define MERGE_RATIO 6

/* The share of the finalize stage's progress that comparing takes. */
#define COMPARE_SHARE 0.4

/* One lookup can map a dozen pieces of 64 KiB. This allows for more than twice that. */
#define MAPPED_PER_LOOKUP (2 * MIB)
#define LOOKUPS_AT_ONCE_MAX 1024
/* While merging, how many rows or list entries to read between two looks at the mapped memory. */
#define ROWS_AT_ONCE 8192
#define LIST_ENTRIES_AT_ONCE 65536

struct update {
    struct database *db;
    struct build_result *result;
    struct segment dump; /* the first job's */
    atomic_uint dump_damage;
    uint64_t mapped_limit; /* bytes, for the database and the dump together */

    /* For the new segment. */
    struct job job;
    struct spill spill;
    struct spill_batch batch;
    struct replacements replacements;
};

static void release_mapped_pages(const struct update *update)
{
    db_release_pages(update->db);
    segment_release_pages(&update->dump);
}

/* Mapped pages count as this process's memory once they have been read. */
static void limit_mapped_pages(const struct update *update)
{
    if (platform_mapped_memory() >= update->mapped_limit)
        release_mapped_pages(update);
}

static bool spill_the_batch(struct update *update, struct error *err)
{
    limit_mapped_pages(update);
    uint64_t refused = 0;
    if (!spill_write(&update->spill, &update->batch, &refused, err))
        return false;
    if (!db_check(update->db, err))
        return false;
    if (!monitor_check_stop(update->job.monitor, err))
        return false;
    /* A build skips such a system. Here that could lose one that the database has. */
    if (refused > 0)
        return error_set(err, "the update would pass the limit of %u new star classes",
                         DICTIONARY_CLASSES_MAX);
    return true;
}

/* Comparing. */

static void count_change(struct build_result *result, const struct change *change, bool in_scope)
{
    if (!change->known) {
        if (in_scope)
            result->added++;
        else
            result->tally.outside++;
        return;
    }
    if (!in_scope) {
        result->removed++;
        return;
    }
    result->changed++;
    if (change->old_permit && !change->system.permit)
        result->permits_lost++;
}

static bool take_change(struct update *update, const struct change *change, struct error *err)
{
    const struct system *system = &change->system;
    const struct scope *scope = &db_info(update->db)->scope;
    bool in_scope = scope_contains(scope, system->position, system->star_class);
    count_change(update->result, change, in_scope);
    if (in_scope)
        spill_batch_add(&update->batch, update->job.dictionary, system);
    if (!change->known)
        return true;
    return replacements_add(&update->replacements, change->old_row.segment, change->old_row.rank,
                            change->old_name_index, err);
}

static bool take_changes(void *context, const struct change *changes, size_t count,
                         uint32_t compared, struct error *err)
{
    struct update *update = context;
    for (size_t i = 0; i < count; i++)
        if (!take_change(update, &changes[i], err))
            return false;
    uint32_t total = update->dump.systems;
    double fraction = UPDATE_FIRST_JOB_SHARE + COMPARE_SHARE * compared / total;
    monitor_finalize_progress(update->job.monitor, "comparing with the database", fraction, total);
    return spill_the_batch(update, err);
}

static bool spill_changes(struct update *update, struct error *err)
{
    uint64_t lookups_that_fit = update->mapped_limit / MAPPED_PER_LOOKUP;
    struct changes_request request = {
        .db = update->db,
        .dump = &update->dump,
        .work_folder = update->job.work_folder.text,
        .threads = update->job.threads,
        .at_once = (uint32_t)CLAMP(lookups_that_fit, CHANGES_AT_ONCE_LEAST, LOOKUPS_AT_ONCE_MAX),
        .visit = take_changes,
        .context = update,
    };
    return changes_find(&request, err);
}

/* Merging. The first `kept` segments stay, and the others are merged. */

/* A segment's size is counted in systems, and each row that it replaces counts as half of one. */
static uint64_t size_of_segment(const struct segment *segment)
{
    uint64_t list_bytes = segment->files[FILE_REPLACED].size - REPLACED_START;
    uint64_t replaced_rows = list_bytes / (2 * sizeof(uint32_t));
    return segment->systems + replaced_rows / 2;
}

static unsigned count_kept_segments(const struct update *update)
{
    const struct build_result *result = update->result;
    uint64_t replaced_rows = result->changed + result->removed;
    uint64_t new_size = result->added + result->changed + divide_up(replaced_rows, 2);
    unsigned kept = update->db->segment_count;
    while (kept > 0) {
        uint64_t size = size_of_segment(&update->db->segments[kept - 1]);
        bool has_room_for_new = kept < FORMAT_SEGMENTS_MAX;
        if (has_room_for_new && size >= MERGE_RATIO * new_size)
            break;
        new_size += size;
        kept--;
    }
    return kept;
}

/* Merging would give damaged rows a fresh hash, and so hide the damage. */
static bool verify_merged_segments(const struct database *db, unsigned kept, struct error *err)
{
    for (unsigned merged = kept; merged < db->segment_count; merged++)
        for (enum segment_file file = 0; file < SEGMENT_FILES; file++)
            if (!db_verify_file(db_folder(db), &db->manifest.segments[merged], file, err))
                return false;
    return true;
}

static bool carry_over_list(struct update *update, unsigned merged, unsigned older,
                            struct error *err)
{
    struct replaced list = segment_replaces(&update->db->segments[merged], older);
    for (uint32_t i = 0; i < list.count; i++) {
        /* The two lists are sorted apart, so these need not be of the same row. */
        uint32_t rank = replaced_rank(&list, i);
        uint32_t name_index = replaced_name_index(&list, i);
        if (!replacements_add(&update->replacements, older, rank, name_index, err))
            return false;
        if (i % LIST_ENTRIES_AT_ONCE == 0)
            limit_mapped_pages(update);
    }
    return true;
}

static bool write_replaced_lists(struct update *update, unsigned kept, struct error *err)
{
    for (unsigned merged = kept; merged < update->db->segment_count; merged++)
        for (unsigned older = 0; older < kept; older++)
            if (!carry_over_list(update, merged, older, err))
                return false;
    return replacements_write(&update->replacements, &update->job, kept, err);
}

static bool spill_live_rows(struct update *update, unsigned merged, struct error *err)
{
    const struct segment *segment = &update->db->segments[merged];
    for (uint32_t rank = 0; rank < segment->systems; rank++) {
        if (rank % ROWS_AT_ONCE == 0 && !spill_the_batch(update, err))
            return false;
        bool replaced_by_this_update;
        if (!replacements_find(&update->replacements, merged, rank, &replaced_by_this_update, err))
            return false;
        if (replaced_by_this_update || segment_is_replaced(segment, rank))
            continue;
        /* A damaged row marks the database, and spill_the_batch then fails. */
        struct system system;
        if (segment_system(segment, rank, &system))
            spill_batch_add(&update->batch, update->job.dictionary, &system);
    }
    return spill_the_batch(update, err);
}

/* The new segment. */

static bool make_segment_folder(struct update *update, struct error *err)
{
    const struct database *db = update->db;
    struct job *job = &update->job;
    /* An interrupted update may have left one. */
    segment_folders_remove_unlisted(db_folder(db), &db->manifest);
    job->state.segment.number = segment_folders_next_number(db_folder(db), &db->manifest);
    job->segment_folder = manifest_segment_folder(db_folder(db), job->state.segment.number);
    return folder_make(job->segment_folder.text, err);
}

static bool finalize_spill(struct update *update, struct error *err)
{
    if (!spill_finish(&update->spill, err))
        return false;
    /* Finalize needs the memory. */
    spill_close(&update->spill);
    replacements_free(&update->replacements);
    release_mapped_pages(update);
    update->job.state.step = STEP_ROWS;
    return finalize_run(&update->job, err);
}

static bool write_segment(struct update *update, struct manifest *manifest, struct error *err)
{
    unsigned kept = count_kept_segments(update);
    if (!verify_merged_segments(update->db, kept, err))
        return false;
    if (!make_segment_folder(update, err))
        return false;
    if (!write_replaced_lists(update, kept, err))
        return false;
    for (unsigned merged = kept; merged < update->db->segment_count; merged++)
        if (!spill_live_rows(update, merged, err))
            return false;
    if (!finalize_spill(update, err))
        return false;
    manifest->segments[kept] = update->job.state.segment;
    manifest->segment_count = kept + 1;
    return true;
}

/* The database stops lacking a fact when a dump that carries it has had all of its systems. */
static void note_facts_gained(const struct update *update, struct db_info *info)
{
    const struct build_result *result = update->result;
    uint64_t known = update->dump.systems - result->added - result->tally.outside;
    if (known < db_info(update->db)->systems)
        return;
    if (census_has_classes(&result->tally.census))
        info->lacks_classes = false;
    if (census_has_permits(&result->tally.census))
        info->lacks_permits = false;
}

static bool apply(struct update *update, const struct job *first_job, struct manifest *manifest,
                  struct error *err)
{
    struct job *job = &update->job;
    if (!segment_open(&update->dump, first_job->segment_folder.text, &first_job->state.segment,
                      &update->dump_damage, err))
        return false;
    if (!job_reset(job, err))
        return false;
    struct spill_request request = job_spill_request(job);
    request.ids_are_unique = true;
    if (!spill_open(&update->spill, request, err))
        return false;
    if (!spill_changes(update, err))
        return false;

    const struct build_result *result = update->result;
    *manifest = update->db->manifest;
    manifest->info.systems += result->added;
    manifest->info.systems -= result->removed;
    note_facts_gained(update, &manifest->info);
    if (result->added + result->changed + result->removed == 0)
        return true;
    return write_segment(update, manifest, err);
}

bool update_apply(const struct job *first_job, const char *database, struct manifest *manifest,
                  struct build_result *result, struct error *err)
{
    struct database *db = db_open(database, err);
    if (!db)
        return false;
    /* The first job's dictionary is still in memory, but its catalogue is not. */
    size_t still_held = catalogue_memory(first_job->dictionary) / 2;
    struct update update = {
        .db = db,
        .result = result,
        .mapped_limit = first_job->memory / 2,
        .job = {.monitor = first_job->monitor,
                .work_folder = first_job->work_folder,
                .memory = first_job->memory - still_held,
                .threads = first_job->threads,
                .resumable = false,
                .progress_start = UPDATE_FIRST_JOB_SHARE + COMPARE_SHARE,
                .progress_share = 1 - UPDATE_FIRST_JOB_SHARE - COMPARE_SHARE},
    };
    replacements_start(&update.replacements, first_job->work_folder.text, first_job->memory / 6);
    bool ok = apply(&update, first_job, manifest, err);
    replacements_free(&update.replacements);
    spill_batch_free(&update.batch);
    spill_close(&update.spill);
    job_free(&update.job);
    segment_close(&update.dump);
    db_close(db);
    return ok;
}
