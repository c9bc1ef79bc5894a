/* The operations that C's vector syntax lacks, lane by lane. This is what each of them means: the
 * other instruction sets must give the same bits. */
#pragma once

#include "simd/types.h"

#define LANEWISE(Type, expression)                                                                 \
    Type result;                                                                                   \
    UNROLLED                                                                                       \
    for (size_t i = 0; i < sizeof result / sizeof result[0]; i++)                                  \
        result[i] = expression;                                                                    \
    return result

/* If either is NaN, both give `b`. */
ALWAYS_INLINE F32 f32_min(F32 a, F32 b)
{
    LANEWISE(F32, MIN(a[i], b[i]));
}

ALWAYS_INLINE F32 f32_max(F32 a, F32 b)
{
    LANEWISE(F32, MAX(a[i], b[i]));
}

ALWAYS_INLINE F32 f32_sqrt(F32 a)
{
    LANEWISE(F32, __builtin_sqrtf(a[i]));
}

ALWAYS_INLINE int32_t round_to_even(float value)
{
    const float no_fraction = 0x1p23f;
    float size = __builtin_fabsf(value);
    if (!(size < 0x1p31f))
        return INT32_MIN;

    int32_t rounded = (int32_t)(size < no_fraction ? size + no_fraction - no_fraction : size);
    return value < 0 ? -rounded : rounded;
}

/* To the nearest, ties to even. NaN and what does not fit give INT32_MIN. */
ALWAYS_INLINE I32 f32_round(F32 a)
{
    LANEWISE(I32, round_to_even(a[i]));
}

ALWAYS_INLINE I32 i32_min(I32 a, I32 b)
{
    LANEWISE(I32, MIN(a[i], b[i]));
}

ALWAYS_INLINE I32 i32_max(I32 a, I32 b)
{
    LANEWISE(I32, MAX(a[i], b[i]));
}

/* `yes` in the lanes where `sign` is negative, else `no`. */
ALWAYS_INLINE U32 select_by_sign(I32 sign, U32 yes, U32 no)
{
    LANEWISE(U32, sign[i] < 0 ? yes[i] : no[i]);
}

/* Bit i is the sign of lane i. */
ALWAYS_INLINE unsigned sign_bits(I32 a)
{
    unsigned bits = 0;
    EACH_LANE (i)
        bits |= (unsigned)(a[i] < 0) << i;
    return bits;
}

ALWAYS_INLINE I16 i16_min(I16 a, I16 b)
{
    LANEWISE(I16, (int16_t)MIN(a[i], b[i]));
}

ALWAYS_INLINE I16 i16_max(I16 a, I16 b)
{
    LANEWISE(I16, (int16_t)MAX(a[i], b[i]));
}

ALWAYS_INLINE I16 i16_add_saturated(I16 a, I16 b)
{
    LANEWISE(I16, (int16_t)CLAMP(a[i] + b[i], INT16_MIN, INT16_MAX));
}

/* The upper half of each product. */
ALWAYS_INLINE I16 i16_mul_high(I16 a, I16 b)
{
    LANEWISE(I16, (int16_t)((a[i] * b[i]) >> 16));
}

ALWAYS_INLINE U16 u16_mul_high(U16 a, U16 b)
{
    LANEWISE(U16, (uint16_t)(((uint32_t)a[i] * b[i]) >> 16));
}

ALWAYS_INLINE U16 u16_add_saturated(U16 a, U16 b)
{
    LANEWISE(U16, (uint16_t)MIN(a[i] + b[i], UINT16_MAX));
}

ALWAYS_INLINE U16 u16_sub_saturated(U16 a, U16 b)
{
    LANEWISE(U16, (uint16_t)MAX(a[i] - b[i], 0));
}

/* Each lane's two products, summed. */
ALWAYS_INLINE I32 i16_dot(I16 a, I16 b)
{
    LANEWISE(I32, a[2 * i] * b[2 * i] + a[2 * i + 1] * b[2 * i + 1]);
}

/* Each lane, saturated to 16 bits, in both of its halves. */
ALWAYS_INLINE I16 i16_from_lanes(I32 a)
{
    LANEWISE(I16, (int16_t)CLAMP(a[i / 2], INT16_MIN, INT16_MAX));
}

/* Each lane's top byte, in both of its halves. */
ALWAYS_INLINE U16 u16_from_top_bytes(U32 a)
{
    LANEWISE(U16, (uint16_t)(a[i / 2] >> 24));
}

ALWAYS_INLINE U8 u8_add_saturated(U8 a, U8 b)
{
    LANEWISE(U8, (uint8_t)MIN(a[i] + b[i], UINT8_MAX));
}

ALWAYS_INLINE U8 u8_sub_saturated(U8 a, U8 b)
{
    LANEWISE(U8, (uint8_t)MAX(a[i] - b[i], 0));
}

/* These read exactly one, two and four words at each address, which need not be aligned. */
ALWAYS_INLINE U32 load_words(const Addresses *from)
{
    LANEWISE(U32, load_word(from->lane[i]));
}

ALWAYS_INLINE void load_pairs(const Addresses *from, U32 *first, U32 *second)
{
    EACH_LANE (i) {
        (*first)[i] = load_word(from->lane[i]);
        (*second)[i] = load_word(from->lane[i] + 4);
    }
}

ALWAYS_INLINE Records load_records(const Addresses *from)
{
    Records records;
    UNROLLED
    for (int word = 0; word < 4; word++)
        EACH_LANE (i)
            records.word[word][i] = load_word(from->lane[i] + word * sizeof(uint32_t));
    return records;
}

ALWAYS_INLINE void store_records(char *to, size_t stride, Records records)
{
    EACH_LANE (i) {
        uint32_t words[4] = {records.word[0][i], records.word[1][i], records.word[2][i],
                             records.word[3][i]};
        memcpy(to + i * stride, words, sizeof words);
    }
}
