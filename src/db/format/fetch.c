#include "src/db/format/fetch.h"

#include "src/db/format/rows.h"

static bool plain_locate(const struct segment *segment, struct row_fetch *fetch)
{
    for (unsigned i = 0; i < fetch->count; i++) {
        if (!segment_block(segment, fetch->ranks[i] / BLOCK_ROWS, &fetch->blocks[i]))
            return false;
        block_prefetch_row(&fetch->blocks[i], fetch->ranks[i] % BLOCK_ROWS);
    }
    return true;
}

static void plain_read(const struct row_fetch *fetch, struct row *rows)
{
    for (unsigned i = 0; i < fetch->count; i++)
        block_row(&fetch->blocks[i], fetch->ranks[i] % BLOCK_ROWS, &rows[i]);
}

#ifdef __x86_64__
#include <immintrin.h>

/* These follow block_open and block_row line by line. */

typedef fetch_lanes lanes;

/* Of factors below 2^32. */
AVX2 static inline lanes times(lanes a, lanes b)
{
    return (lanes)_mm256_mul_epu32((__m256i)a, (__m256i)b);
}

/* Likewise. */
AVX2 static inline lanes least(lanes a, lanes b)
{
    return (lanes)_mm256_min_epu32((__m256i)a, (__m256i)b);
}

AVX2 static inline lanes low_part(lanes value, lanes bits)
{
    return value & ~(~(lanes){0} << bits);
}

/* bit_width of values below 2^23, from the exponent of a float. The added bit gives 0 one too. */
AVX2 static inline lanes width_of(lanes value)
{
    const unsigned fraction_bits = 23, exponent_bias = 127;
    lanes as_float = (lanes)_mm256_cvtepi32_ps((__m256i)(value + value + 1));
    return (as_float >> fraction_bits) - exponent_bias;
}

AVX2 static inline lanes load_each(const uint8_t *base, lanes offsets)
{
    return (lanes){load64(base + offsets[0]), load64(base + offsets[1]), load64(base + offsets[2]),
                   load64(base + offsets[3])};
}

/* bits_get. */
AVX2 static inline lanes field_at(const uint8_t *base, lanes at, lanes width)
{
    return low_part(load_each(base, at / 8) >> at % 8, width);
}

AVX2 static ALWAYS_INLINE void prefetch_each(const uint8_t *base, lanes offsets)
{
#pragma GCC unroll 4
    for (int i = 0; i < FETCH_LANES; i++)
        __builtin_prefetch(base + offsets[i]);
}

AVX2 static inline lanes column_size(lanes rows, lanes bits)
{
    return (times(rows, bits) + 7) / 8;
}

/* Sets the low corners and the axes' widths from four leaves, and returns their `block` words. */
AVX2 static inline lanes read_leaves(const struct segment *segment, const uint32_t *ranks,
                                     struct four_rows *four)
{
    _Static_assert(NODE_LOW_AT == 0 && NODE_HIGH_AT == 12, "a node begins with its six corners");
    const uint8_t *a = segment_node_bytes(segment, 0, ranks[0] / BLOCK_ROWS);
    const uint8_t *b = segment_node_bytes(segment, 0, ranks[1] / BLOCK_ROWS);
    const uint8_t *c = segment_node_bytes(segment, 0, ranks[2] / BLOCK_ROWS);
    const uint8_t *d = segment_node_bytes(segment, 0, ranks[3] / BLOCK_ROWS);
    lanes corners[6];
#pragma GCC unroll 3
    for (size_t i = 0; i < 3; i++) {
        lanes two = {load64(a + 8 * i), load64(b + 8 * i), load64(c + 8 * i), load64(d + 8 * i)};
        corners[2 * i] = two;
        corners[2 * i + 1] = two >> 32;
    }
#pragma GCC unroll 3
    for (int i = 0; i < 3; i++) {
        four->low[i] = corners[i] & POSITION_MAX;
        four->axis_bits[i] = width_of((corners[3 + i] - corners[i]) & POSITION_MAX);
    }
    return (lanes){load64(a + NODE_BLOCK_AT), load64(b + NODE_BLOCK_AT), load64(c + NODE_BLOCK_AT),
                   load64(d + NODE_BLOCK_AT)};
}

AVX2 static inline bool locate_four(const struct segment *segment, const uint32_t *ranks,
                                    struct four_rows *restrict four)
{
    lanes word = read_leaves(segment, ranks, four);
    lanes position_bits = four->axis_bits[0] + four->axis_bits[1] + four->axis_bits[2];
    four->last_entry = word >> LEAF_LAST_ENTRY_AT & low_bits(LEAF_LAST_ENTRY_BITS);
    four->class_bits = word >> LEAF_CLASS_WIDTH_AT & low_bits(LEAF_CLASS_WIDTH_BITS);
    four->permit_bits = word >> LEAF_HAS_PERMITS_AT & 1;
    four->palette_bits = width_of(four->last_entry);
    four->identity_bits = four->permit_bits + four->palette_bits +
                          (word >> LEAF_NUMBER_WIDTH_AT & low_bits(LEAF_NUMBER_WIDTH_BITS));

    lanes rank = {ranks[0], ranks[1], ranks[2], ranks[3]};
    lanes row = rank % BLOCK_ROWS;
    lanes rows = least(segment->systems - (rank - row), (lanes){0} + BLOCK_ROWS);
    four->start = word & low_bits(BLOCK_OFFSET_BITS);
    four->palette = four->start + (word >> LEAF_HAS_LITERALS_AT & 1) * sizeof(uint64_t);
    lanes positions = four->palette + (four->last_entry + 1) * sizeof(uint32_t);
    lanes classes = positions + column_size(rows, position_bits);
    lanes identities = classes + column_size(rows, four->class_bits);
    lanes end = identities + column_size(rows, four->identity_bits);
    struct span file = segment->files[FILE_SYSTEMS];
    lanes room = file.size - FORMAT_PADDING - end;
    if (_mm256_movemask_pd((__m256d)room)) /* some lane is below zero */
        return false;

    four->position_at = 8 * positions + times(row, position_bits);
    four->class_at = 8 * classes + times(row, four->class_bits);
    four->identity_at = 8 * identities + times(row, four->identity_bits);
    prefetch_each(file.bytes, four->identity_at / 8);
    prefetch_each(file.bytes, four->palette);
    prefetch_each(file.bytes, four->position_at / 8);
    prefetch_each(file.bytes, four->class_at / 8);
    return true;
}

AVX2 static bool avx2_locate(const struct segment *segment, struct row_fetch *fetch)
{
    unsigned count = fetch->count;
    for (unsigned i = count; i % FETCH_LANES; i++)
        fetch->ranks[i] = fetch->ranks[0];
    for (unsigned i = 0; i < count; i += FETCH_LANES)
        if (!locate_four(segment, &fetch->ranks[i], &fetch->fours[i / FETCH_LANES]))
            return segment_damaged(segment, FILE_INDEX);
    return true;
}

/* Takes the four words of four rows, and stores them row by row. */
AVX2 static inline void store_rows(struct row *rows, lanes xy, lanes z_naming, lanes number,
                                   lanes class_permit)
{
    _Static_assert(offsetof(struct row, naming) == 12 && offsetof(struct row, number) == 16 &&
                       offsetof(struct row, class_code) == 24 &&
                       offsetof(struct row, permit) == 26 && sizeof(struct row) == 32,
                   "a row must be these four words");
    __m256i even_fronts = _mm256_unpacklo_epi64((__m256i)xy, (__m256i)z_naming);
    __m256i odd_fronts = _mm256_unpackhi_epi64((__m256i)xy, (__m256i)z_naming);
    __m256i even_backs = _mm256_unpacklo_epi64((__m256i)number, (__m256i)class_permit);
    __m256i odd_backs = _mm256_unpackhi_epi64((__m256i)number, (__m256i)class_permit);
    _mm256_storeu2_m128i((void *)&rows[2], (void *)&rows[0], even_fronts);
    _mm256_storeu2_m128i((void *)&rows[3], (void *)&rows[1], odd_fronts);
    _mm256_storeu2_m128i((void *)&rows[2].number, (void *)&rows[0].number, even_backs);
    _mm256_storeu2_m128i((void *)&rows[3].number, (void *)&rows[1].number, odd_backs);
}

AVX2 static inline void read_four(const uint8_t *file, const struct four_rows *four,
                                  struct row *rows)
{
    lanes identity = field_at(file, four->identity_at, four->identity_bits);
    lanes entry =
        least(low_part(identity >> four->permit_bits, four->palette_bits), four->last_entry);
    lanes naming = load_each(file, four->palette + entry * sizeof(uint32_t)) & UINT32_MAX;
    lanes number = identity >> (four->permit_bits + four->palette_bits);
    lanes is_literal = (lanes)(naming == ROW_LITERAL);
    if (_mm256_movemask_pd((__m256d)is_literal))
        number += load_each(file, four->start) & is_literal;

    lanes xy_bits = four->axis_bits[0] + four->axis_bits[1];
    lanes xy = field_at(file, four->position_at, xy_bits);
    lanes x = four->low[0] + low_part(xy, four->axis_bits[0]);
    lanes y = four->low[1] + (xy >> four->axis_bits[0]);
    lanes z = four->low[2] + field_at(file, four->position_at + xy_bits, four->axis_bits[2]);
    lanes class_code = field_at(file, four->class_at, four->class_bits);
    lanes permit = identity & four->permit_bits;
    store_rows(rows, x | y << 32, z | naming << 32, number, class_code | permit << 16);
}

AVX2 static void avx2_read(const struct segment *segment, const struct row_fetch *fetch,
                           struct row *rows)
{
    for (unsigned i = 0; i < fetch->count; i += FETCH_LANES)
        read_four(segment->files[FILE_SYSTEMS].bytes, &fetch->fours[i / FETCH_LANES], &rows[i]);
}
#endif

bool fetch_locate(const struct segment *segment, struct row_fetch *fetch)
{
#ifdef __x86_64__
    if (segment->select->has_avx2)
        return avx2_locate(segment, fetch);
#endif
    return plain_locate(segment, fetch);
}

void fetch_read(const struct segment *segment, const struct row_fetch *fetch,
                struct row rows[FETCH_ROWS_MAX])
{
#ifdef __x86_64__
    if (segment->select->has_avx2) {
        avx2_read(segment, fetch, rows);
        return;
    }
#endif
    (void)segment;
    plain_read(fetch, rows);
}
