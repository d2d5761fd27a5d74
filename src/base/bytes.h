/* Little-endian integers and bit fields at any alignment, and small arithmetic. */
#ifndef STARHOP_BYTES_H
#define STARHOP_BYTES_H

#include <stddef.h>
#include <stdint.h>
#include <string.h>

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))
#undef MIN /* some system headers have these too */
#undef MAX
#define MIN(a, b) ((a) < (b) ? (a) : (b))
#define MAX(a, b) ((a) > (b) ? (a) : (b))
#define CLAMP(value, low, high) MAX(low, MIN(value, high))
#define COMPARE(a, b) (((a) > (b)) - ((a) < (b)))
#define MIB ((size_t)1 << 20)
#define KIB ((size_t)1 << 10)
#define ALWAYS_INLINE inline __attribute__((always_inline))

#if __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__
#define LITTLE(bits, value) __builtin_bswap##bits(value)
#else
#define LITTLE(bits, value) (value)
#endif

#define DEFINE_LOAD_STORE(bits) \
    static inline uint##bits##_t load##bits(const void *from) \
    { \
        uint##bits##_t value; \
        memcpy(&value, from, sizeof value); \
        return LITTLE(bits, value); \
    } \
    static inline void store##bits(void *to, uint##bits##_t value) \
    { \
        value = LITTLE(bits, value); \
        memcpy(to, &value, sizeof value); \
    }
DEFINE_LOAD_STORE(16)
DEFINE_LOAD_STORE(32)
DEFINE_LOAD_STORE(64)

/* Big-endian, for keys that must sort as bytes do. */
static inline uint64_t load64_big(const void *from)
{
    return __builtin_bswap64(load64(from));
}
static inline void store64_big(void *to, uint64_t value)
{
    store64(to, __builtin_bswap64(value));
}

static inline unsigned bit_width(uint64_t value)
{
    return value ? 64 - (unsigned)__builtin_clzll(value) : 0;
}
static inline uint64_t low_bits(unsigned count)
{
    return ((uint64_t)1 << count) - 1;
}
static inline uint64_t divide_up(uint64_t value, uint64_t by)
{
    return (value + by - 1) / by;
}

/* Reads a field of at most 57 bits that begins at bit `at`. Eight bytes from the field's first must
 * be readable. */
static inline uint64_t bits_get(const uint8_t *base, size_t at, unsigned width)
{
    return (load64(base + at / 8) >> (at % 8)) & low_bits(width);
}

/* Appends fields of at most 56 bits. It stores up to eight bytes past the last field. */
struct bit_writer {
    uint8_t *next;
    uint64_t pending;
    unsigned pending_bits;
};

static inline void bits_put(struct bit_writer *writer, uint64_t value, unsigned width)
{
    writer->pending |= value << writer->pending_bits;
    writer->pending_bits += width;
    store64(writer->next, writer->pending);
    writer->next += writer->pending_bits / 8;
    writer->pending >>= writer->pending_bits & ~7U;
    writer->pending_bits %= 8;
}

static inline void bits_align(struct bit_writer *writer)
{
    bits_put(writer, 0, (8 - writer->pending_bits) % 8);
}

/* A function that only prefetches must be inlined, or gcc finds it without effect and drops the
 * calls. */
static ALWAYS_INLINE void prefetch_bytes(const uint8_t *bytes, size_t size)
{
    for (size_t at = 0; at < size; at += 64)
        __builtin_prefetch(bytes + at);
    __builtin_prefetch(bytes + size);
}

/* The SplitMix64 finaliser: a bijection that spreads every bit. */
static inline uint64_t mix64(uint64_t value)
{
    value = (value ^ value >> 30) * 0xbf58476d1ce4e5b9U;
    value = (value ^ value >> 27) * 0x94d049bb133111ebU;
    return value ^ value >> 31;
}

#endif
