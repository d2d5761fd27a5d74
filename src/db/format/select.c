#include "src/db/format/select.h"

static unsigned plain_rows(const struct block *block, struct position centre, uint64_t min2,
                           uint64_t max2, uint8_t rows[BLOCK_ROWS])
{
    /* A copy stays in registers. The original would be read again after each store to `rows`. */
    const struct block copy = *block;
    unsigned count = 0;
    for (unsigned i = 0; i < copy.rows; i++) {
        uint64_t distance2 = position_distance2(block_position(&copy, i), centre);
        /* Each row is stored, and kept by counting it, since a branch would be hard to predict.
         * Below `min2` the subtraction wraps around, so one comparison tests both ends. */
        rows[count] = (uint8_t)i;
        count += distance2 - min2 <= max2 - min2;
    }
    return count;
}

static unsigned plain_nodes(const uint8_t *nodes, unsigned count, const struct box *box)
{
    unsigned overlapping = 0;
    for (size_t i = 0; i < count; i++) {
        struct index_node node = index_node_load(nodes + i * INDEX_NODE_SIZE);
        overlapping |= (unsigned)box_overlaps(&node.box, box) << i;
    }
    return overlapping;
}

static struct row_set plain_classes(const struct block *block, class_set classes)
{
    struct row_set rows = {0};
    for (unsigned i = 0; i < block->rows; i++)
        rows.words[i / 64] |= (classes >> block_class(block, i) & 1) << i % 64;
    return rows;
}

static void plain_positions(const struct block *block, struct row_set rows, struct db_positions *to)
{
    while (!row_set_is_empty(rows)) {
        unsigned row = row_set_take(&rows);
        struct position position = block_position(block, row);
        for (int i = 0; i < 3; i++)
            to->axes[i][row] = (float)position.axis[i];
    }
}

#ifdef __x86_64__
#include <immintrin.h>

/* A vector has four 64-bit lanes, and each lane takes the position of one row. A position starts
 * up to 7 bits into a byte, so it fits in a lane if it is no wider than this. */
#define LANE_BITS_MAX 57

/* How to load four rows into the lanes. Eight rows take a whole number of bytes, so every group of
 * eight has the same two layouts: one for its first four rows, and one for its last four. */
struct layout {
    size_t starts[2]; /* in the group: the bytes to load into each half of the vector */
    __m256i bytes;    /* moves each row's first byte to the start of its lane */
    __m256i shifts;   /* and then its first bit */
};

AVX2 static inline struct layout layout_of_rows(size_t first_row, size_t width)
{
    const int64_t in_order = 0x0706050403020100;
    const int64_t one_byte_on = 0x0101010101010101;
    /* The first bit of each row. */
    int64_t a = (int64_t)(first_row * width);
    int64_t b = a + (int64_t)width;
    int64_t c = b + (int64_t)width;
    int64_t d = c + (int64_t)width;
    return (struct layout){
        .starts = {(size_t)(a >> 3), (size_t)(c >> 3)},
        .bytes = _mm256_setr_epi64x(in_order, in_order + ((b >> 3) - (a >> 3)) * one_byte_on,
                                    in_order, in_order + ((d >> 3) - (c >> 3)) * one_byte_on),
        .shifts = _mm256_setr_epi64x(a & 7, b & 7, c & 7, d & 7),
    };
}

AVX2 static inline __m256i load_four_rows(const uint8_t *group, const struct layout *layout)
{
    __m256i loaded = _mm256_loadu2_m128i((const void *)(group + layout->starts[1]),
                                         (const void *)(group + layout->starts[0]));
    return _mm256_srlv_epi64(_mm256_shuffle_epi8(loaded, layout->bytes), layout->shifts);
}

/* The test of a lane's distance, with each number repeated in all four lanes. */
struct distance_test {
    __m256i shifts[3], masks[3]; /* take one axis out of a position */
    __m256i offsets[3];          /* turn it into its difference from the centre */
    __m256i too_near, too_far;   /* the squared distances just outside the range */
};

/* Sets bit i if the layout's row i passes the test. */
AVX2 static inline uint64_t test_four_rows(const uint8_t *group, const struct layout *layout,
                                           const struct distance_test *test)
{
    __m256i lanes = load_four_rows(group, layout);
    __m256i distance2 = _mm256_setzero_si256();
#pragma GCC unroll 3
    for (int i = 0; i < 3; i++) {
        __m256i shifted = i == 0 ? lanes : _mm256_srlv_epi64(lanes, test->shifts[i]);
        __m256i gap = _mm256_add_epi64(_mm256_and_si256(shifted, test->masks[i]), test->offsets[i]);
        distance2 = _mm256_add_epi64(distance2, _mm256_mul_epi32(gap, gap));
    }
    __m256i passed = _mm256_and_si256(_mm256_cmpgt_epi64(distance2, test->too_near),
                                      _mm256_cmpgt_epi64(test->too_far, distance2));
    return (uint64_t)_mm256_movemask_pd(_mm256_castsi256_pd(passed));
}

AVX2 static unsigned avx2_rows(const struct block *block, struct position centre, uint64_t min2,
                               uint64_t max2, uint8_t rows[BLOCK_ROWS])
{
    _Static_assert(BLOCK_ROWS % 64 == 0, "the results are gathered 64 at a time");
    size_t width = block->position_bits;
    if (block->rows < BLOCK_ROWS || width > LANE_BITS_MAX)
        return plain_rows(block, centre, min2, max2, rows);

    const struct layout first_four = layout_of_rows(0, width);
    const struct layout last_four = layout_of_rows(4, width);
    struct distance_test test;
    test.too_near = _mm256_set1_epi64x((int64_t)MIN(min2, INT64_MAX) - 1);
    test.too_far = _mm256_set1_epi64x((int64_t)MIN(max2, INT64_MAX - 1) + 1);
    int shift = 0;
#pragma GCC unroll 3
    for (int i = 0; i < 3; i++) {
        test.shifts[i] = _mm256_set1_epi64x(shift);
        test.masks[i] = _mm256_set1_epi64x((int64_t)low_bits(block->axis_bits[i]));
        test.offsets[i] = _mm256_set1_epi64x(block->low.axis[i] - centre.axis[i]);
        shift += block->axis_bits[i];
    }

    const uint8_t *group = block->positions;
    unsigned count = 0;
    for (unsigned first = 0; first < BLOCK_ROWS; first += 64) {
        uint64_t passed = 0;
        for (unsigned at = 0; at < 64; at += 8) {
            uint64_t eight = test_four_rows(group, &first_four, &test) |
                             test_four_rows(group, &last_four, &test) << 4;
            passed |= eight << at;
            group += width; /* eight rows take as many bytes as one takes bits */
        }
        for (; passed; passed &= passed - 1)
            rows[count++] = (uint8_t)(first + (unsigned)__builtin_ctzll(passed));
    }
    return count;
}

/* A node is apart from the box if its low corner is above the box's high one on some axis, or its
 * high corner below the box's low one. With the second three negated, that is one comparison. */
AVX2 static unsigned avx2_nodes(const uint8_t *nodes, unsigned count, const struct box *box)
{
    _Static_assert(NODE_LOW_AT == 0 && NODE_HIGH_AT == 12, "a node begins with its six corners");
    const int32_t *low = box->low.axis;
    const int32_t *high = box->high.axis;
    __m256i signs = _mm256_setr_epi32(1, 1, 1, -1, -1, -1, 0, 0);
    __m256i limits = _mm256_setr_epi32(high[0], high[1], high[2], -low[0], -low[1], -low[2], 0, 0);
    __m256i mask = _mm256_set1_epi32(POSITION_MAX);
    unsigned overlapping = 0;
    for (size_t i = 0; i < count; i++) {
        __m256i stored = _mm256_loadu_si256((const void *)(nodes + i * INDEX_NODE_SIZE));
        __m256i corners = _mm256_sign_epi32(_mm256_and_si256(stored, mask), signs);
        __m256i apart = _mm256_cmpgt_epi32(corners, limits);
        overlapping |= (unsigned)_mm256_testz_si256(apart, apart) << i;
    }
    return overlapping;
}

AVX2 static struct row_set avx2_classes(const struct block *block, class_set classes)
{
    int width = block->class_bits;
    if (block->rows < BLOCK_ROWS || width > 8) /* four codes must fit in a 32-bit lane */
        return plain_classes(block, classes);

    __m256i shifts =
        _mm256_mullo_epi32(_mm256_setr_epi32(0, 1, 2, 3, 0, 1, 2, 3), _mm256_set1_epi32(width));
    __m256i halves = _mm256_setr_epi64x(0, 0, 4L * width, 4L * width);
    __m256i mask = _mm256_set1_epi32((int)low_bits(width));
    __m256i first_32 = _mm256_set1_epi32((int)(uint32_t)classes);
    __m256i last_32 = _mm256_set1_epi32((int)(uint32_t)(classes >> 32));
    const uint8_t *group = block->classes;
    struct row_set rows = {0};
#pragma GCC unroll 16
    for (unsigned octet = 0; octet < ROW_SET_OCTETS; octet++, group += width) {
        __m256i fours = _mm256_srlv_epi64(_mm256_set1_epi64x((int64_t)load64(group)), halves);
        __m256i codes = _mm256_srlv_epi32(_mm256_shuffle_epi32(fours, 0), shifts);
        codes = _mm256_min_epu32(_mm256_and_si256(codes, mask), _mm256_set1_epi32(STAR_NEW));
        /* A shift by 32 or more gives 0, so each code finds its bit in just one of the halves. */
        __m256i found = _mm256_or_si256(
            _mm256_srlv_epi32(first_32, codes),
            _mm256_srlv_epi32(last_32, _mm256_xor_si256(codes, _mm256_set1_epi32(32))));
        __m256 signs = _mm256_castsi256_ps(_mm256_slli_epi32(found, 31));
        row_set_add_octet(&rows, octet, (unsigned)_mm256_movemask_ps(signs));
    }
    return rows;
}

AVX2 static void avx2_positions(const struct block *block, struct row_set rows,
                                struct db_positions *to)
{
    size_t width = block->position_bits;
    if (block->rows < BLOCK_ROWS || width > LANE_BITS_MAX) {
        plain_positions(block, rows, to);
        return;
    }
    const struct layout first_four = layout_of_rows(0, width);
    const struct layout last_four = layout_of_rows(4, width);
    __m256i bits[3], masks[3], lows[3];
#pragma GCC unroll 3
    for (int i = 0; i < 3; i++) {
        bits[i] = _mm256_set1_epi64x(block->axis_bits[i]);
        masks[i] = _mm256_set1_epi32((int)low_bits(block->axis_bits[i]));
        lows[i] = _mm256_set1_epi32(block->low.axis[i]);
    }
    const uint8_t *column = block->positions;
    for (unsigned octets = row_set_octets(rows); octets; octets &= octets - 1) {
        size_t octet = (size_t)__builtin_ctz(octets);
        __m256i first = load_four_rows(column + octet * width, &first_four);
        __m256i last = load_four_rows(column + octet * width, &last_four);
#pragma GCC unroll 3
        for (int i = 0; i < 3; i++) {
            /* The low halves of the eight lanes come out as rows 0, 1, 4, 5, 2, 3, 6 and 7. */
            __m256 mixed = _mm256_shuffle_ps(_mm256_castsi256_ps(first), _mm256_castsi256_ps(last),
                                             _MM_SHUFFLE(2, 0, 2, 0));
            __m256i axis =
                _mm256_permute4x64_epi64(_mm256_castps_si256(mixed), _MM_SHUFFLE(3, 1, 2, 0));
            axis = _mm256_add_epi32(_mm256_and_si256(axis, masks[i]), lows[i]);
            _mm256_storeu_ps(&to->axes[i][8 * octet], _mm256_cvtepi32_ps(axis));
            first = _mm256_srlv_epi64(first, bits[i]);
            last = _mm256_srlv_epi64(last, bits[i]);
        }
    }
}
#endif

const struct selector *selector_for_this_machine(void)
{
    static const struct selector plain = {.rows = plain_rows,
                                          .nodes = plain_nodes,
                                          .classes = plain_classes,
                                          .positions = plain_positions};
#ifdef __x86_64__
    static const struct selector avx2 = {.has_avx2 = true,
                                         .rows = avx2_rows,
                                         .nodes = avx2_nodes,
                                         .classes = avx2_classes,
                                         .positions = avx2_positions};
    if (avx2_is_usable())
        return &avx2;
#endif
    return &plain;
}
