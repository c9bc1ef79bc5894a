/* Four pixels in a 16-byte vector. Rows of pixels are bound by memory, so they are converted at
 * this one width on every CPU. */
#pragma once

#include "base/compiler.h"

#include <stdint.h>
#include <string.h>

typedef uint32_t Quad __attribute__((vector_size(16)));
typedef int32_t QuadIntegers __attribute__((vector_size(16)));
typedef float QuadFloats __attribute__((vector_size(16)));
typedef uint8_t QuadBytes __attribute__((vector_size(16)));
typedef uint16_t QuadHalves __attribute__((vector_size(16)));
typedef uint64_t QuadPairs __attribute__((vector_size(16)));

enum { QUAD = 4 };

/* Reads the first `size` bytes; the rest are zero. */
ALWAYS_INLINE Quad quad_load_bytes(const void *from, size_t size)
{
    uint32_t word = 0;
    uint64_t pair = 0;
    Quad quad = {0};

    /* The sizes that have a load of their own must not go through the stack. */
    if (size == sizeof word) {
        memcpy(&word, from, size);
        return (Quad){word};
    }
    if (size == sizeof pair) {
        memcpy(&pair, from, size);
        return (Quad)(QuadPairs){pair};
    }
    memcpy(&quad, from, size);
    return quad;
}

ALWAYS_INLINE Quad quad_load(const void *from)
{
    return quad_load_bytes(from, sizeof(Quad));
}

ALWAYS_INLINE void quad_store(void *to, Quad quad)
{
    memcpy(to, &quad, sizeof quad);
}

/* Each interleaves the low halves of two vectors. */
ALWAYS_INLINE Quad quad_zip_bytes(Quad a, Quad b)
{
    return (Quad)__builtin_shufflevector((QuadBytes)a, (QuadBytes)b, 0, 16, 1, 17, 2, 18, 3, 19, 4,
                                         20, 5, 21, 6, 22, 7, 23);
}

ALWAYS_INLINE Quad quad_zip_halves(Quad a, Quad b)
{
    return (Quad)__builtin_shufflevector((QuadHalves)a, (QuadHalves)b, 0, 8, 1, 9, 2, 10, 3, 11);
}

ALWAYS_INLINE Quad quad_swap_red_and_blue(Quad quad)
{
    Quad red_blue = quad & 0x00ff00ff;
    return (quad ^ red_blue) | red_blue << 16 | red_blue >> 16;
}
