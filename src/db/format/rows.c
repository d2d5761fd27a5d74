#include "src/db/format/rows.h"

#include "src/base/text.h"

/* Nearly every sector's name is at most this long. */
#define SHORT_NAME_SIZE 32

bool segment_block(const struct segment *segment, uint32_t index, struct block *block)
{
    struct span file = segment->files[FILE_SYSTEMS];
    struct index_node leaf = segment_node(segment, 0, index);
    uint64_t offset = MIN(block_offset(&leaf), file.size);
    unsigned rows = MIN(BLOCK_ROWS, segment->systems - index * BLOCK_ROWS);
    if (!block_open(block, &leaf, rows, file.bytes + offset, file.size - offset))
        return segment_damaged(segment, FILE_INDEX);
    return true;
}

bool segment_row(const struct segment *segment, uint32_t rank, struct row *row)
{
    if (rank >= segment->systems)
        return segment_damaged(segment, FILE_NAMES);
    struct block block;
    if (!segment_block(segment, rank / BLOCK_ROWS, &block))
        return false;
    block_row(&block, rank % BLOCK_ROWS, row);
    return true;
}

bool segment_literal(const struct segment *segment, uint64_t offset, struct literal *literal)
{
    struct span literals = segment->names[NAMES_LITERALS];
    if (offset >= literals.size || literals.size - offset < LITERAL_HEAD_SIZE)
        return segment_damaged(segment, FILE_NAMES);
    const uint8_t *head = literals.bytes + offset;
    *literal = (struct literal){
        .id64 = load64(head),
        .rank = load32(head + LITERAL_RANK_AT),
        .name_size = head[LITERAL_NAME_SIZE_AT],
        .name = (const char *)head + LITERAL_HEAD_SIZE,
    };
    uint64_t room = literals.size - offset - LITERAL_HEAD_SIZE;
    if (!literal->name_size || literal->name_size > room)
        return segment_damaged(segment, FILE_NAMES);
    return true;
}

/* This and the next set the system's name and id64. */
static bool name_from_literal(const struct segment *segment, const struct row *row,
                              struct system *system)
{
    struct literal literal;
    if (!segment_literal(segment, row->number, &literal))
        return false;
    system->id64 = literal.id64;
    system->name_size = literal.name_size;
    memcpy(system->name, literal.name, literal.name_size);
    system->name[literal.name_size] = '\0';
    return true;
}

static bool name_from_rule(const struct segment *segment, const struct row *row,
                           struct system *system)
{
    struct rule rule;
    const char *sector;
    if (!segment_rule(segment, naming_rule(row->naming), &rule, &sector))
        return false;
    struct boxel in_sector = rule_boxel(&rule, row->position);
    system->id64 = boxel_id64(boxel_at(row->position, rule.mass), row->number);

    /* A copy of fixed size is quicker, where the file has that many bytes. */
    uint64_t readable = segment->names[NAMES_SECTORS].size - rule.name_offset;
    if (rule.name_size <= SHORT_NAME_SIZE && readable >= SHORT_NAME_SIZE)
        memcpy(system->name, sector, SHORT_NAME_SIZE);
    else
        memmove(system->name, sector, rule.name_size);
    char *end = boxel_write_code(system->name + rule.name_size, in_sector, (uint32_t)row->number);
    *end = '\0';
    system->name_size = (uint8_t)(end - system->name);
    return true;
}

static bool read_new_class(const struct segment *segment, const struct row *row,
                           struct system *system)
{
    _Static_assert(sizeof system->new_class <= CLASS_SLOT_SIZE, "the copy must stay in its slot");
    struct span slots = segment->names[NAMES_CLASSES];
    size_t offset = (size_t)(row->class_code - STAR_NEW) * CLASS_SLOT_SIZE;
    if (offset + CLASS_SLOT_SIZE > slots.size)
        return segment_damaged(segment, FILE_SYSTEMS);
    text_copy(system->new_class, sizeof system->new_class, (const char *)slots.bytes + offset);
    return true;
}

bool segment_system_of_row(const struct segment *segment, const struct row *row,
                           struct system *system)
{
    system->position = row->position;
    system->permit = row->permit;
    system->star_class = row_class(row->class_code);
    if (system->star_class == STAR_NEW && !read_new_class(segment, row, system))
        return false;
    if (row->naming == ROW_LITERAL)
        return name_from_literal(segment, row, system);
    return name_from_rule(segment, row, system);
}

bool segment_system(const struct segment *segment, uint32_t rank, struct system *system)
{
    struct row row;
    if (!segment_row(segment, rank, &row))
        return false;
    return segment_system_of_row(segment, &row, system);
}
