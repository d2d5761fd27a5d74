/* struct db_table. A search touches a small part of the galaxy, but most systems of each block that
 * it does touch. So values are kept in chunks, one for each block that has been written to. */
#include "src/db/format/database.h"

struct db_table {
    size_t value_size;
    uint8_t fill;
    /* For each block of each segment, the number of its chunk counted from 1, or 0 for none. */
    uint32_t *chunk_numbers[FORMAT_SEGMENTS_MAX];
    uint32_t chunk_count;
    VECTOR(uint8_t) chunks;
};

struct db_table *db_table_create(const struct database *db, size_t value_size, uint8_t fill)
{
    struct db_table *table = calloc(1, sizeof *table);
    if (!table)
        return NULL;
    table->value_size = value_size;
    table->fill = fill;
    for (unsigned i = 0; i < db->segment_count; i++) {
        uint32_t blocks = db->segments[i].shape.nodes[0];
        table->chunk_numbers[i] = calloc(MAX(blocks, 1), sizeof(uint32_t));
        if (!table->chunk_numbers[i]) {
            db_table_free(table);
            return NULL;
        }
    }
    return table;
}

void db_table_free(struct db_table *table)
{
    if (!table)
        return;
    for (unsigned i = 0; i < FORMAT_SEGMENTS_MAX; i++)
        free(table->chunk_numbers[i]);
    vector_free(&table->chunks);
    free(table);
}

static uint8_t *chunk_at(const struct db_table *table, uint32_t number)
{
    return table->chunks.items + (size_t)(number - 1) * BLOCK_ROWS * table->value_size;
}

void *db_table_value(struct db_table *table, struct row_ref ref)
{
    uint32_t *number = &table->chunk_numbers[ref.segment][ref.rank / BLOCK_ROWS];
    if (!*number) {
        size_t size = BLOCK_ROWS * table->value_size;
        if (!vector_reserve(&table->chunks, size))
            return NULL;
        table->chunks.count += size;
        *number = ++table->chunk_count;
        memset(chunk_at(table, *number), table->fill, size);
    }
    return chunk_at(table, *number) + ref.rank % BLOCK_ROWS * table->value_size;
}

const void *db_table_block(const struct db_table *table, const struct db_node *leaf)
{
    uint32_t number = table->chunk_numbers[leaf->first.segment][leaf->first.rank / BLOCK_ROWS];
    return number ? chunk_at(table, number) : NULL;
}

size_t db_table_bytes(const struct db_table *table)
{
    return table->chunks.count;
}
