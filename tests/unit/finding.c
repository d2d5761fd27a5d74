/* The quick ways to a name, each against a plain one. */
#include "src/base/text.h"
#include "src/db/format/database.h"
#include "src/db/format/sorted.h"
#include "src/db/query/finder.h"
#include "tests/unit/sample.h"

#include <stdio.h>
#include <stdlib.h>

static int compare_bytewise(const char *a, size_t a_size, const char *b, size_t b_size)
{
    for (size_t i = 0; i < a_size && i < b_size; i++)
        if (text_fold(a[i]) != text_fold(b[i]))
            return COMPARE((uint8_t)text_fold(a[i]), (uint8_t)text_fold(b[i]));
    return COMPARE(a_size, b_size);
}

static void words_fold_and_compare_as_bytes_do(void)
{
    static const char edges[] = "@AZ[`az{ \x01\x7f\xc1\xda\xe1\xff";
    struct random random = {1};
    for (int round = 0; round < 50000; round++) {
        char a[26], b[sizeof a], folded[sizeof a];
        for (size_t i = 0; i < sizeof a; i++) {
            a[i] = edges[random_below(&random, sizeof edges)];
            b[i] = (char)(random_below(&random, 12) ? text_fold(a[i]) : a[i] ^ 0x20);
        }
        size_t a_size = random_below(&random, sizeof a);
        size_t b_size = random_below(&random, sizeof b);
        int order = text_compare_folded(a, a_size, b, b_size);
        CHECK(COMPARE(order, 0) == compare_bytewise(a, a_size, b, b_size));
        text_fold_all(folded, a, a_size);
        for (size_t i = 0; i < a_size; i++)
            CHECK(folded[i] == text_fold(a[i]));
    }
}

static void codes_are_written_as_printf_would(void)
{
    for (uint32_t index = 0; index < 1 << 21; index += 37) {
        struct boxel boxel = {index % 8, {index % 128, index / 128 % 128, index / 128 / 128}};
        uint32_t number = index % 5 ? index % 1009 : index * 2000;
        uint32_t high = index / 26 / 26 / 26;
        char found[BOXEL_CODE_MAX], expected[2 * BOXEL_CODE_MAX];
        *boxel_write_code(found, boxel, number) = '\0';
        sprintf(expected, " %c%c-%c %c%.0u%s%u", 'A' + index % 26, 'A' + index / 26 % 26,
                'A' + index / 26 / 26 % 26, 'a' + boxel.mass, high, high ? "-" : "", number);
        CHECK_TEXT(found, expected);
    }
}

static void a_sorted_table_of_any_size_is_searched_exactly(void)
{
    static uint8_t table[600][sizeof(uint32_t)];
    for (uint32_t i = 0; i < COUNT_OF(table); i++)
        store32(table[i], 2 * i + 1);
    for (size_t count = 0; count <= COUNT_OF(table); count++) {
        const uint8_t *items = (const uint8_t *)table + sizeof table - count * sizeof *table;
        uint64_t least = 2 * (COUNT_OF(table) - count);
        for (size_t step = 0; step <= 2 * count + 1; step++) {
            size_t guess = MIN(step / 2 + step % 11 - MIN(step / 2, 5), count);
            CHECK(sorted_count_below(items, count, sizeof *table, SORTED_U32, least + step) ==
                  step / 2);
            CHECK(sorted_count_below_near(items, count, sizeof *table, SORTED_U32, least + step,
                                          guess) == step / 2);
        }
    }
}

static struct system system_at(const struct segment *segment, uint32_t name_index)
{
    uint32_t rank;
    struct system system;
    CHECK(order_system(segment, name_index, &rank, &system));
    return system;
}

static uint32_t find_by_halving(const struct segment *segment, const char *text, size_t size)
{
    uint32_t first = 0;
    for (uint32_t end = segment->systems; first < end;) {
        uint32_t middle = first + (end - first) / 2;
        struct system system = system_at(segment, middle);
        if (compare_bytewise(system.name, system.name_size, text, size) < 0)
            first = middle + 1;
        else
            end = middle;
    }
    return first;
}

/* With names that are whole, cut short, changed in one byte, or made longer. */
static void check_finder(struct database *db)
{
    static const char bytes[] = " -059`amz{\x01\xff";
    const struct segment *segment = &db->segments[0];
    struct random random = {2};
    for (int round = 0; round < 8000; round++) {
        struct system model = system_at(segment, random_below(&random, segment->systems));
        size_t size = round % 2 ? model.name_size : random_below(&random, model.name_size);
        char text[SYSTEM_NAME_MAX + 1];
        text_fold_all(text, model.name, size);
        char byte = bytes[random_below(&random, sizeof bytes - 1)];
        if (round % 3 == 1)
            text[random_below(&random, (uint32_t)size + 1)] = byte;
        if (round % 3 == 2)
            text[size++] = byte;
        CHECK_THAT(finder_find(segment, text, size) == find_by_halving(segment, text, size),
                   "\"%.*s\"", (int)size, text);
    }
    CHECK_OK(db_check(db, &check_error));
    db_close(db);
}

static struct database *open_awkward(size_t count)
{
    struct system_list sample = sample_awkward(&(struct random){3}, count);
    sample_build(&sample, (struct build_options){0});
    vector_free(&sample);
    return sample_open();
}

static void the_finder_agrees_with_a_binary_search(void)
{
    check_finder(open_awkward(5000));
    check_finder(sample_generated(100000, 1));
}

static void the_finder_agrees_on_the_portable_path(void)
{
    setenv("STARHOP_PORTABLE", "1", 1);
    check_finder(open_awkward(5000));
}

static void the_finder_agrees_on_real_names(void)
{
    check_finder(sample_real());
}

/* Returns whether the rows could be read. */
static bool check_fetch(const struct segment *segment, struct random *random)
{
    struct row_fetch fetch = {.count = 1 + random_below(random, FETCH_ROWS_MAX)};
    struct row found[FETCH_ROWS_MAX], expected[FETCH_ROWS_MAX];
    bool readable = true;
    for (unsigned i = 0; i < fetch.count; i++) {
        fetch.ranks[i] = random_below(random, segment->systems);
        readable &= segment_row(segment, fetch.ranks[i], &expected[i]);
    }
    CHECK(fetch_locate(segment, &fetch) == readable);
    if (!readable)
        return false;
    fetch_read(segment, &fetch, found);
    for (unsigned i = 0; i < fetch.count; i++) {
        CHECK(position_distance2(found[i].position, expected[i].position) == 0);
        CHECK(found[i].naming == expected[i].naming && found[i].number == expected[i].number);
        CHECK(found[i].class_code == expected[i].class_code);
        CHECK(found[i].permit == expected[i].permit);
    }
    return true;
}

/* On the heap, where a sanitizer sees any read past the end. */
static uint8_t *copy_file(struct segment *segment, enum segment_file file)
{
    uint8_t *copy = malloc(segment->files[file].size);
    CHECK(copy);
    memcpy(copy, segment->files[file].bytes, segment->files[file].size);
    segment->files[file].bytes = copy;
    return copy;
}

static void rows_fetched_together_equal_those_read_alone_even_if_damaged(void)
{
    struct database *db = open_awkward(700);
    struct segment segment = db->segments[0];
    uint8_t *rows = copy_file(&segment, FILE_SYSTEMS);
    uint8_t *index = copy_file(&segment, FILE_INDEX);
    struct random random = {4};
    int refused = 0;
    for (int round = 0; round < 20000; round++) {
        CHECK(check_fetch(&segment, &random));
        uint32_t at = random_below(&random, segment.shape.nodes[0] * INDEX_NODE_SIZE);
        uint8_t *in_leaf = index + segment.shape.node_offset[0] + at;
        uint8_t change = (uint8_t)random_next(&random);
        *in_leaf ^= change;
        refused += !check_fetch(&segment, &random);
        *in_leaf ^= change;
    }
    CHECK(refused > 500 && refused < 10000);
    free(rows);
    free(index);
    db_close(db);
}

int main(void)
{
    static const struct test tests[] = {
        TEST(words_fold_and_compare_as_bytes_do),
        TEST(codes_are_written_as_printf_would),
        TEST(a_sorted_table_of_any_size_is_searched_exactly),
        TEST(the_finder_agrees_with_a_binary_search),
        TEST(the_finder_agrees_on_the_portable_path),
        TEST(the_finder_agrees_on_real_names),
        TEST(rows_fetched_together_equal_those_read_alone_even_if_damaged),
    };
    return check_run(tests, COUNT_OF(tests));
}
