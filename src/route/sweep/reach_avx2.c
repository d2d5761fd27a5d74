/* reach_tests.h in AVX2. Those that a sweep's steps depend on, `box` and `least_burden`, round
 * exactly as the plain ones do. */
#include "src/route/sweep/reach_lanes.h"

#ifdef __x86_64__
#include <float.h>
#include <immintrin.h>

/* Eight positions. */
struct points {
    __m256 x, y, z;
};

AVX2 static inline struct points points_all_at(struct position position)
{
    return (struct points){_mm256_set1_ps((float)position.axis[0]),
                           _mm256_set1_ps((float)position.axis[1]),
                           _mm256_set1_ps((float)position.axis[2])};
}

AVX2 static inline struct points points_of_batch(const struct reach_batch *batch)
{
    return (struct points){_mm256_loadu_ps(batch->axes[0]), _mm256_loadu_ps(batch->axes[1]),
                           _mm256_loadu_ps(batch->axes[2])};
}

AVX2 static inline struct points points_of_octet(const struct db_positions *positions, size_t octet)
{
    return (struct points){_mm256_loadu_ps(&positions->axes[0][8 * octet]),
                           _mm256_loadu_ps(&positions->axes[1][8 * octet]),
                           _mm256_loadu_ps(&positions->axes[2][8 * octet])};
}

AVX2 static inline __m256 points_distance2(struct points a, struct points b)
{
    __m256 x = a.x - b.x, y = a.y - b.y, z = a.z - b.z;
    return x * x + y * y + z * z;
}

AVX2 static inline __m256 at_most(__m256 a, __m256 b)
{
    return _mm256_cmp_ps(a, b, _CMP_LE_OQ);
}

AVX2 static inline __m256 box_distance2(const struct reach_batch *batch, struct points low,
                                        struct points high)
{
    struct points sources = points_of_batch(batch);
    struct points nearest = {_mm256_min_ps(_mm256_max_ps(sources.x, low.x), high.x),
                             _mm256_min_ps(_mm256_max_ps(sources.y, low.y), high.y),
                             _mm256_min_ps(_mm256_max_ps(sources.z, low.z), high.z)};
    return points_distance2(nearest, sources);
}

AVX2 static inline __m256 avx2_cost(const struct reach_batch *batch, __m256 distance2)
{
    return _mm256_loadu_ps(batch->base) + _mm256_loadu_ps(batch->slope) * _mm256_sqrt_ps(distance2);
}

AVX2 static inline __m256 least_in_every_lane(__m256 values)
{
    values = _mm256_min_ps(values, _mm256_permute2f128_ps(values, values, 1));
    values = _mm256_min_ps(values, _mm256_permute_ps(values, _MM_SHUFFLE(1, 0, 3, 2)));
    return _mm256_min_ps(values, _mm256_permute_ps(values, _MM_SHUFFLE(2, 3, 0, 1)));
}

AVX2 static struct reach_list avx2_box(const struct reach_list *list, const struct box *box,
                                       uint32_t *entries)
{
    const struct reach_list from = *list; /* or it is read again after each store */
    struct points low = points_all_at(box->low);
    struct points high = points_all_at(box->high);
    size_t count = 0;
    for (size_t at = 0; at < from.count; at++) {
        const struct reach_batch *batch = batch_at(&from, at);
        unsigned lanes = (unsigned)_mm256_movemask_ps(
            at_most(box_distance2(batch, low, high), _mm256_loadu_ps(batch->reach2)));
        entries[count] = (from.entries[at] & ~REACH_ALL_LANES) | lanes;
        count += lanes != 0;
    }
    return (struct reach_list){.batches = from.batches, .entries = entries, .count = count};
}

AVX2 static double avx2_least_burden(const struct reach_list *list, const struct reach_aim *aim)
{
    struct points low = points_all_at(aim->box->low);
    struct points high = points_all_at(aim->box->high);
    __m256 none = _mm256_set1_ps(INFINITY);
    __m256 least = none;
    for (size_t at = 0; at < list->count; at++) {
        const struct reach_batch *batch = batch_at(list, at);
        __m256 distance2 = box_distance2(batch, low, high);
        __m256 reaches = at_most(distance2, _mm256_loadu_ps(batch->reach2));
        least = _mm256_min_ps(least, _mm256_blendv_ps(none, avx2_cost(batch, distance2), reaches));
    }
    return burden_of(aim, _mm256_cvtss_f32(least_in_every_lane(least)));
}

AVX2 static struct reach_list avx2_aim(const struct reach_list *list, const struct reach_aim *aim,
                                       double limit, uint32_t *entries)
{
    const struct reach_list from = *list;
    struct points low = points_all_at(aim->box->low);
    struct points high = points_all_at(aim->box->high);
    struct points goal = points_all_at(aim->goal);
    __m256 weight = _mm256_set1_ps((float)aim->weight);
    __m256 most = _mm256_set1_ps(limit_rounded_up(limit));
    size_t count = 0;
    for (size_t at = 0; at < from.count; at++) {
        const struct reach_batch *batch = batch_at(&from, at);
        __m256 change = (weight * _mm256_loadu_ps(batch->slope) - 1) *
                        _mm256_sqrt_ps(_mm256_loadu_ps(batch->reach2));
        __m256 least = _mm256_sqrt_ps(points_distance2(points_of_batch(batch), goal)) +
                       weight * _mm256_loadu_ps(batch->base) +
                       _mm256_min_ps(change, _mm256_setzero_ps());
        if (aim->weight > 0) {
            __m256 cost = avx2_cost(batch, box_distance2(batch, low, high));
            least = _mm256_max_ps(least, (float)aim->to_goal + weight * cost);
        }
        unsigned lanes = from.entries[at] & (unsigned)_mm256_movemask_ps(at_most(least, most));
        entries[count] = (from.entries[at] & ~REACH_ALL_LANES) | lanes;
        count += lanes != 0;
    }
    return (struct reach_list){.batches = from.batches, .entries = entries, .count = count};
}

/* A row's number takes the place of the lowest bits of its squared distance. */
AVX2 static unsigned avx2_nearest_row(const struct db_positions *positions, struct row_set rows,
                                      struct position centre)
{
    struct points centres = points_all_at(centre);
    __m256i lanes = _mm256_setr_epi32(0, 1, 2, 3, 4, 5, 6, 7);
    __m256i to_sign = _mm256_setr_epi32(31, 30, 29, 28, 27, 26, 25, 24);
    __m256i number_bits = _mm256_set1_epi32(DB_BLOCK_SYSTEMS - 1);
    __m256 none = _mm256_set1_ps(INFINITY);
    __m256 least = none;
    for (unsigned octets = row_set_octets(rows); octets; octets &= octets - 1) {
        int octet = __builtin_ctz(octets);
        __m256 distance2 = points_distance2(points_of_octet(positions, octet), centres) + 1;
        __m256i key = _mm256_andnot_si256(number_bits, _mm256_castps_si256(distance2)) | lanes |
                      _mm256_set1_epi32(8 * octet);
        __m256i is_row = _mm256_sllv_epi32(
            _mm256_set1_epi32((uint8_t)(rows.words[octet / 8] >> octet % 8 * 8)), to_sign);
        least = _mm256_min_ps(
            least, _mm256_blendv_ps(none, _mm256_castsi256_ps(key), _mm256_castsi256_ps(is_row)));
    }
    return _mm256_cvtsi256_si32(_mm256_castps_si256(least_in_every_lane(least)) & number_bits);
}

AVX2 static struct row_set avx2_rows_near(const struct db_positions *positions, struct row_set rows,
                                          struct position centre, double radius)
{
    struct points centres = points_all_at(centre);
    __m256 radius2 = _mm256_set1_ps(radius2_of(radius));
    struct row_set near = {0};
#pragma GCC unroll 16
    for (unsigned octet = 0; octet < ROW_SET_OCTETS; octet++) {
        __m256 distance2 = points_distance2(points_of_octet(positions, octet), centres);
        row_set_add_octet(&near, octet, (unsigned)_mm256_movemask_ps(at_most(distance2, radius2)));
    }
    return row_set_both(rows, near);
}

/* With more sources than this, avx2_rows would seldom leave out enough rows to pay. */
#define FEW_SOURCES 96

/* One source. Its burden is `base`, plus the distance left, plus the jump's length over `per_unit`.
 */
struct lane {
    float x, y, z, reach2, base, per_unit;
};

/* Returns how many they are, or more than `most` if they are too many to list. */
AVX2 static inline size_t unpack_lanes(const struct reach_list *list, float weight, size_t most,
                                       struct lane to[FEW_SOURCES + REACH_LANES])
{
    size_t count = 0;
    for (size_t at = 0; at < list->count && count <= most; at++) {
        const struct reach_batch *batch = batch_at(list, at);
        for (unsigned lanes = list->entries[at] & REACH_ALL_LANES; lanes; lanes &= lanes - 1) {
            int i = __builtin_ctz(lanes);
            struct lane *lane = &to[count++];
            *lane = (struct lane){.x = batch->axes[0][i],
                                  .y = batch->axes[1][i],
                                  .z = batch->axes[2][i],
                                  .reach2 = batch->reach2[i]};
            if (weight == 0)
                continue;
            lane->base = weight * batch->base[i];
            lane->per_unit =
                REACH_ROUNDED_UP / (weight * batch->slope[i] + FLT_EPSILON * FLT_EPSILON);
        }
    }
    return count;
}

AVX2 static inline __m256 lane_distance2(const struct lane *lane, struct points targets)
{
    struct points source = {_mm256_set1_ps(lane->x), _mm256_set1_ps(lane->y),
                            _mm256_set1_ps(lane->z)};
    return points_distance2(targets, source);
}

AVX2 static struct row_set avx2_rows(const struct reach_list *list, const struct reach_aim *aim,
                                     double limit, const struct db_positions *positions,
                                     struct row_set rows)
{
    struct lane lanes[FEW_SOURCES + REACH_LANES];
    unsigned octets = row_set_octets(rows);
    /* About as many as can be tested in the time that looking for each row's sources takes. */
    size_t most = row_set_count(rows) * (list->count + 8) / (size_t)__builtin_popcount(octets);
    most = MIN(most, FEW_SOURCES);
    size_t count = unpack_lanes(list, (float)aim->weight, most, lanes);
    if (count > most)
        return rows;
    struct points goal = points_all_at(aim->goal);
    struct row_set reached = {0};
    for (; octets; octets &= octets - 1) {
        unsigned octet = (unsigned)__builtin_ctz(octets);
        struct points targets = points_of_octet(positions, octet);
        __m256 passes = _mm256_setzero_ps();
        if (aim->weight == 0) {
            for (size_t i = 0; i < count; i++)
                passes = _mm256_or_ps(passes, at_most(lane_distance2(&lanes[i], targets),
                                                      _mm256_set1_ps(lanes[i].reach2)));
        } else {
            __m256 spare =
                limit_rounded_up(limit) - _mm256_sqrt_ps(points_distance2(targets, goal));
            for (size_t i = 0; i < count; i++) {
                __m256 longest =
                    _mm256_max_ps(spare - lanes[i].base, _mm256_setzero_ps()) * lanes[i].per_unit;
                __m256 reach2 = _mm256_min_ps(longest * longest, _mm256_set1_ps(lanes[i].reach2));
                passes = _mm256_or_ps(passes, at_most(lane_distance2(&lanes[i], targets), reach2));
            }
        }
        row_set_add_octet(&reached, octet, (unsigned)_mm256_movemask_ps(passes));
    }
    return row_set_both(rows, reached);
}

/* The costs wait in `numbers`, and each is read before a number can take its place. */
AVX2 static size_t avx2_cheapest(const struct reach_list *list, struct position to,
                                 uint32_t *numbers)
{
    const struct reach_list from = *list;
    struct points targets = points_all_at(to);
    __m256 none = _mm256_set1_ps(INFINITY);
    __m256 least = _mm256_set1_ps(FLT_MAX / 2); /* of the jumps that are sure to be in reach */
    for (size_t at = 0; at < from.count; at++) {
        const struct reach_batch *batch = batch_at(&from, at);
        __m256 distance2 = points_distance2(points_of_batch(batch), targets);
        __m256 reach2 = _mm256_loadu_ps(batch->reach2);
        __m256 cost =
            _mm256_blendv_ps(none, avx2_cost(batch, distance2), at_most(distance2, reach2));
        __m256 is_sure = at_most(distance2, reach2 * REACH_ROUNDED_DOWN);
        least = _mm256_min_ps(least, _mm256_blendv_ps(none, cost, is_sure));
        _mm256_storeu_ps((void *)&numbers[REACH_LANES * at], cost);
    }
    __m256 limit = least_in_every_lane(least) * REACH_ROUNDED_UP;
    uint32_t *next = numbers;
    for (size_t at = 0; at < from.count; at++) {
        __m256 cost = _mm256_loadu_ps((const void *)&numbers[REACH_LANES * at]);
        unsigned lanes = (unsigned)_mm256_movemask_ps(at_most(cost, limit));
        if (lanes)
            next = list_lanes(batch_at(&from, at), lanes, next);
    }
    return (size_t)(next - numbers);
}

AVX2 static size_t avx2_sources(const struct reach_list *list, struct position to, float cost_max,
                                uint32_t *numbers)
{
    const struct reach_list from = *list;
    struct points targets = points_all_at(to);
    __m256 limit = _mm256_set1_ps(cost_max);
    uint32_t *next = numbers;
    for (size_t at = 0; at < from.count; at++) {
        const struct reach_batch *batch = batch_at(&from, at);
        __m256 distance2 = points_distance2(points_of_batch(batch), targets);
        __m256 passes = _mm256_and_ps(at_most(distance2, _mm256_loadu_ps(batch->reach2)),
                                      at_most(avx2_cost(batch, distance2), limit));
        next = list_lanes(batch, (unsigned)_mm256_movemask_ps(passes), next);
    }
    return (size_t)(next - numbers);
}

const struct reach_tests reach_tests_avx2 = {
    .box = avx2_box,
    .least_burden = avx2_least_burden,
    .aim = avx2_aim,
    .rows_near = avx2_rows_near,
    .nearest_row = avx2_nearest_row,
    .rows = avx2_rows,
    .sources = avx2_sources,
    .cheapest = avx2_cheapest,
};
#endif
