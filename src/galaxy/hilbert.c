/* The curve visits the eight octants of a cube in an order that depends on how the cube is turned
 * and mirrored, and each octant is a smaller cube, turned in its own way. So a key is found by
 * going down from the top bit of the coordinates with that orientation as the state: each level
 * turns three bits, one of each axis, into one octal digit and the next state. Tables made on first
 * use do two levels in one step. */
#include "src/galaxy/hilbert.h"

#include "src/base/bytes.h"

#include <pthread.h>

#define CELL_UNITS 5
#define STATES_MAX 96 /* orders of the axes, their reflections, and the parity of the Gray code */
#define HALF_BITS (HILBERT_ORDER / 2)
#define AXIS_BITS 21 /* for each axis, where one word holds a cell */
#define LANES 4      /* points worked on side by side */

struct orientation {
    uint8_t source[3], flip[3], parity;
};

/* An index is the state times 64 plus six bits of input: two of each axis, or two octal digits of
 * the key. An entry of `to_cell` is the next state times 64 plus six bits of output. The other way
 * has a table for each of those, which takes fewer instructions. */
static uint16_t to_cell[STATES_MAX * 64], next_state[STATES_MAX * 64];
static uint32_t key_digits[STATES_MAX * 64];
/* Half of a coordinate, with each pair of bits in a group of six. */
static uint32_t spread_halves[1 << HALF_BITS];
/* Two bits of each axis, moved to where one word holds a cell. */
static uint64_t axis_pairs[64];
static pthread_once_t tables_made = PTHREAD_ONCE_INIT;

/* One level of Skilling's transform, with its effect on the lower bits kept as a state. */
static unsigned descend(struct orientation *state, const unsigned bit[3])
{
    unsigned seen[3], gray = 0, digit = 0;
    for (int i = 0; i < 3; i++)
        seen[i] = bit[state->source[i]] ^ state->flip[i];
    for (int i = 0; i < 3; i++) {
        struct orientation was = *state;
        if (seen[i]) {
            state->flip[0] ^= 1;
        } else {
            state->source[0] = was.source[i];
            state->flip[0] = was.flip[i];
            state->source[i] = was.source[0];
            state->flip[i] = was.flip[0];
        }
        gray ^= seen[i];
        digit = digit << 1 | (gray ^ state->parity);
    }
    state->parity ^= (uint8_t)gray;
    return digit;
}

static void make_bit_tables(void)
{
    for (uint32_t half = 0; half < COUNT_OF(spread_halves); half++)
        for (unsigned bit = 0; bit < HALF_BITS; bit += 2)
            spread_halves[half] |= (half >> bit & 3) << 3 * bit;
    for (uint64_t bits = 0; bits < COUNT_OF(axis_pairs); bits++)
        axis_pairs[bits] = bits >> 4 | (bits >> 2 & 3) << AXIS_BITS | (bits & 3) << 2 * AXIS_BITS;
}

static void make_tables(void)
{
    make_bit_tables();
    struct orientation states[STATES_MAX] = {{.source = {0, 1, 2}}};
    unsigned count = 1;
    for (unsigned from = 0; from < count; from++) {
        for (unsigned bits = 0; bits < 64; bits++) {
            struct orientation state = states[from];
            unsigned digits =
                descend(&state, (unsigned[]){bits >> 5 & 1, bits >> 3 & 1, bits >> 1 & 1}) << 3;
            digits |= descend(&state, (unsigned[]){bits >> 4 & 1, bits >> 2 & 1, bits & 1});
            unsigned to = 0;
            while (to < count && memcmp(&states[to], &state, sizeof state) != 0)
                to++;
            if (to == count)
                states[count++] = state;
            next_state[from * 64 + bits] = (uint16_t)(to * 64);
            key_digits[from * 64 + bits] = digits;
            to_cell[from * 64 + digits] = (uint16_t)(to * 64 + bits);
        }
    }
}

/* Half of each of a cell's coordinates, interleaved two bits at a time. */
static inline uint32_t interleave(const uint32_t cell[3], unsigned shift)
{
    const uint32_t mask = (1U << HALF_BITS) - 1;
    return spread_halves[cell[0] >> shift & mask] << 4 |
           spread_halves[cell[1] >> shift & mask] << 2 | spread_halves[cell[2] >> shift & mask];
}

/* Turns that into half of the key. */
static inline uint32_t encode_half(uint32_t interleaved, unsigned *state)
{
    uint32_t digits = 0;
#pragma GCC unroll 5
    for (int shift = 3 * HALF_BITS - 6; shift >= 0; shift -= 6) {
        size_t index = *state | (interleaved >> shift & 63);
        *state = next_state[index];
        digits = digits << 6 | key_digits[index];
    }
    return digits;
}

static inline uint64_t encode(const uint32_t cell[3])
{
    unsigned state = 0;
    uint64_t high = encode_half(interleave(cell, HALF_BITS), &state);
    return high << 3 * HALF_BITS | encode_half(interleave(cell, 0), &state);
}

uint64_t hilbert_encode(const uint32_t cell[3])
{
    pthread_once(&tables_made, make_tables);
    return encode(cell);
}

void curve_from_positions(const struct position *positions, struct curve_point *points,
                          size_t count)
{
    pthread_once(&tables_made, make_tables);
    for (size_t i = 0; i < count; i++) {
        uint32_t cell[3];
        uint32_t in_cell = 0;
#pragma GCC unroll 3
        for (int axis = 0; axis < 3; axis++) {
            uint32_t units = (uint32_t)positions[i].axis[axis];
            cell[axis] = units / CELL_UNITS;
            in_cell = in_cell * CELL_UNITS + units % CELL_UNITS;
        }
        points[i] = (struct curve_point){.key = encode(cell), .in_cell = in_cell};
    }
}

struct descent {
    unsigned state;
    uint64_t cell; /* the bits found so far: x, y and z, AXIS_BITS apart */
};

static inline struct position position_in(uint64_t cell, uint32_t in_cell)
{
    uint32_t x = (uint32_t)(cell & low_bits(AXIS_BITS));
    uint32_t y = (uint32_t)(cell >> AXIS_BITS & low_bits(AXIS_BITS));
    uint32_t z = (uint32_t)(cell >> 2 * AXIS_BITS);
    return (struct position){{
        (int32_t)(x * CELL_UNITS + in_cell / (CELL_UNITS * CELL_UNITS)),
        (int32_t)(y * CELL_UNITS + in_cell / CELL_UNITS % CELL_UNITS),
        (int32_t)(z * CELL_UNITS + in_cell % CELL_UNITS),
    }};
}

/* Goes down the curve, from the step that begins at `first_shift`, two levels at a time. */
static inline void descend_lanes(struct descent lanes[LANES], const uint64_t keys[LANES],
                                 int first_shift, int last_shift)
{
    for (int shift = first_shift; shift >= last_shift; shift -= 6) {
#pragma GCC unroll 4
        for (int lane = 0; lane < LANES; lane++) {
            unsigned entry = to_cell[lanes[lane].state | (keys[lane] >> shift & 63)];
            lanes[lane].state = entry & ~63U;
            lanes[lane].cell = lanes[lane].cell * 4 + axis_pairs[entry & 63];
        }
    }
}

void curve_to_positions(const struct curve_point *points, struct position *positions, size_t count)
{
    pthread_once(&tables_made, make_tables);
    if (count == 0)
        return;
    /* Points that are close on the curve share their first steps, which are then taken once. */
    uint64_t differences = 0;
    for (size_t i = 1; i < count; i++)
        differences |= points[i].key ^ points[0].key;
    int own_steps = (int)divide_up(bit_width(differences), 6);
    int own_bits = MIN(6 * own_steps, 3 * HILBERT_ORDER);
    struct descent shared[LANES] = {0};
    descend_lanes(shared, (uint64_t[LANES]){points[0].key}, 3 * HILBERT_ORDER - 6, own_bits);

    for (size_t first = 0; first < count; first += LANES) {
        uint64_t keys[LANES];
        struct descent lanes[LANES];
#pragma GCC unroll 4
        for (size_t lane = 0; lane < LANES; lane++) {
            keys[lane] = points[MIN(first + lane, count - 1)].key;
            lanes[lane] = shared[0];
        }
        descend_lanes(lanes, keys, own_bits - 6, 0);
#pragma GCC unroll 4
        for (size_t lane = 0; lane < LANES; lane++) {
            size_t i = MIN(first + lane, count - 1);
            positions[i] = position_in(lanes[lane].cell, points[i].in_cell);
        }
    }
}
