/* The operations of ops_portable.h for SSE2, AVX2 and AVX-512. */
#pragma once

#include "simd/types.h"

#if LANES == 4
#include <emmintrin.h>
#define X86(name) _mm_##name
typedef __m128i Native;
typedef __m128 NativeFloat;
#elif LANES == 8
#include <immintrin.h>
#define X86(name) _mm256_##name
typedef __m256i Native;
typedef __m256 NativeFloat;
#else
#include <immintrin.h>
#define X86(name) _mm512_##name
typedef __m512i Native;
typedef __m512 NativeFloat;
#endif

#define ONE_INSTRUCTION(Type, name, Operand, Register, instruction)                                \
    ALWAYS_INLINE Type name(Operand a, Operand b)                                                  \
    {                                                                                              \
        return (Type)X86(instruction)((Register)a, (Register)b);                                   \
    }

ONE_INSTRUCTION(F32, f32_min, F32, NativeFloat, min_ps)
ONE_INSTRUCTION(F32, f32_max, F32, NativeFloat, max_ps)
ONE_INSTRUCTION(I16, i16_min, I16, Native, min_epi16)
ONE_INSTRUCTION(I16, i16_max, I16, Native, max_epi16)
ONE_INSTRUCTION(I16, i16_add_saturated, I16, Native, adds_epi16)
ONE_INSTRUCTION(I16, i16_mul_high, I16, Native, mulhi_epi16)
ONE_INSTRUCTION(U16, u16_mul_high, U16, Native, mulhi_epu16)
ONE_INSTRUCTION(U16, u16_add_saturated, U16, Native, adds_epu16)
ONE_INSTRUCTION(U16, u16_sub_saturated, U16, Native, subs_epu16)
ONE_INSTRUCTION(I32, i16_dot, I16, Native, madd_epi16)
ONE_INSTRUCTION(U8, u8_add_saturated, U8, Native, adds_epu8)
ONE_INSTRUCTION(U8, u8_sub_saturated, U8, Native, subs_epu8)

ALWAYS_INLINE F32 f32_sqrt(F32 a)
{
    return (F32)X86(sqrt_ps)((NativeFloat)a);
}

ALWAYS_INLINE I32 f32_round(F32 a)
{
    return (I32)X86(cvtps_epi32)((NativeFloat)a);
}

ALWAYS_INLINE U32 select_by_sign(I32 sign, U32 yes, U32 no)
{
#if LANES == 8
    return (U32)_mm256_blendv_ps((__m256)no, (__m256)yes, (__m256)sign);
#else
    return no ^ ((no ^ yes) & (U32)(sign >> 31));
#endif
}

#if LANES == 4
ALWAYS_INLINE I32 i32_min(I32 a, I32 b)
{
    return b ^ ((a ^ b) & (a < b));
}

ALWAYS_INLINE I32 i32_max(I32 a, I32 b)
{
    return b ^ ((a ^ b) & (a > b));
}
#else
ONE_INSTRUCTION(I32, i32_min, I32, Native, min_epi32)
ONE_INSTRUCTION(I32, i32_max, I32, Native, max_epi32)
#endif

ALWAYS_INLINE unsigned sign_bits(I32 a)
{
#if LANES == 16
    return _mm512_movepi32_mask((Native)a);
#else
    return (unsigned)X86(movemask_ps)((NativeFloat)a);
#endif
}

ALWAYS_INLINE I16 i16_from_lanes(I32 a)
{
    Native packed = X86(packs_epi32)((Native)a, (Native)a);
    return (I16)X86(unpacklo_epi16)(packed, packed);
}

ALWAYS_INLINE __m128i load_128(const void *from)
{
    return _mm_loadu_si128((const __m128i *)from);
}

#if LANES > 4
/* Rearranges the bytes of each group of four lanes; -1 gives zero. */
#if LANES == 8
#define EACH_GROUP(...) __VA_ARGS__, __VA_ARGS__
#else
#define EACH_GROUP(...) __VA_ARGS__, __VA_ARGS__, __VA_ARGS__, __VA_ARGS__
#endif
#define SHUFFLE_BYTES(a, ...) X86(shuffle_epi8)((Native)(a), (Native)(I8){EACH_GROUP(__VA_ARGS__)})
typedef int8_t I8 VECTOR;
#endif

ALWAYS_INLINE U16 u16_from_top_bytes(U32 a)
{
#if LANES == 4
    return (U16)_mm_shufflehi_epi16(_mm_shufflelo_epi16((Native)((U16)a >> 8), 0xf5), 0xf5);
#else
    return (U16)SHUFFLE_BYTES(a, 3, -1, 3, -1, 7, -1, 7, -1, 11, -1, 11, -1, 15, -1, 15, -1);
#endif
}

/* Joins 16 bytes from every fourth address. */
ALWAYS_INLINE U32 load_parts(const char *const *lane)
{
#if LANES == 4
    return (U32)load_128(lane[0]);
#elif LANES == 8
    return (U32)_mm256_set_m128i(load_128(lane[4]), load_128(lane[0]));
#else
    __m256i low = _mm256_set_m128i(load_128(lane[4]), load_128(lane[0]));
    __m256i high = _mm256_set_m128i(load_128(lane[12]), load_128(lane[8]));
    return (U32)_mm512_inserti64x4(_mm512_castsi256_si512(low), high, 1);
#endif
}

/* Broadcasts and blends, which every port runs, beat both gathers and inserts. */
ALWAYS_INLINE U32 load_words(const Addresses *from)
{
#if LANES == 8
#define WORD(i) _mm256_set1_epi32((int)load_word(from->lane[i]))
#define TWO_WORDS(i) _mm256_blend_epi32(WORD(i), WORD((i) + 1), 0xaa)
    return (U32)_mm256_blend_epi32(_mm256_blend_epi32(TWO_WORDS(0), TWO_WORDS(2), 0xcc),
                                   _mm256_blend_epi32(TWO_WORDS(4), TWO_WORDS(6), 0xcc), 0xf0);
#undef WORD
#undef TWO_WORDS
#else
    U32 words;
    EACH_LANE (i)
        words[i] = load_word(from->lane[i]);
    return words;
#endif
}

/* The word pairs of lanes `first` and `first + 1` of each group of four lanes. */
ALWAYS_INLINE Native load_two_pairs(const Addresses *from, int first)
{
    const char *const *lane = from->lane + first;
#if LANES == 4
    return (Native)_mm_loadh_pi((__m128)_mm_loadl_epi64((const __m128i *)lane[0]),
                                (const __m64 *)lane[1]);
#else
#define PAIR(i) _mm256_broadcastq_epi64(_mm_loadl_epi64((const __m128i *)lane[i]))
#define FOUR_PAIRS(i)                                                                              \
    _mm256_blend_epi32(_mm256_blend_epi32(PAIR(i), PAIR((i) + 1), 0xcc),                           \
                       _mm256_blend_epi32(PAIR((i) + 4), PAIR((i) + 5), 0xcc), 0xf0)
#if LANES == 8
    return FOUR_PAIRS(0);
#else
    return _mm512_inserti64x4(_mm512_castsi256_si512(FOUR_PAIRS(0)), FOUR_PAIRS(8), 1);
#endif
#undef PAIR
#undef FOUR_PAIRS
#endif
}

ALWAYS_INLINE void load_pairs(const Addresses *from, U32 *first, U32 *second)
{
    NativeFloat low = (NativeFloat)load_two_pairs(from, 0);
    NativeFloat high = (NativeFloat)load_two_pairs(from, 2);
    *first = (U32)X86(shuffle_ps)(low, high, 0x88);
    *second = (U32)X86(shuffle_ps)(low, high, 0xdd);
}

/* Transposes each group of four lanes across the four vectors. */
ALWAYS_INLINE Records transpose(Records rows)
{
    Native low01 = X86(unpacklo_epi32)((Native)rows.word[0], (Native)rows.word[1]);
    Native low23 = X86(unpacklo_epi32)((Native)rows.word[2], (Native)rows.word[3]);
    Native high01 = X86(unpackhi_epi32)((Native)rows.word[0], (Native)rows.word[1]);
    Native high23 = X86(unpackhi_epi32)((Native)rows.word[2], (Native)rows.word[3]);
    return (Records){{
        (U32)X86(unpacklo_epi64)(low01, low23),
        (U32)X86(unpackhi_epi64)(low01, low23),
        (U32)X86(unpacklo_epi64)(high01, high23),
        (U32)X86(unpackhi_epi64)(high01, high23),
    }};
}

ALWAYS_INLINE Records load_records(const Addresses *from)
{
    Records rows;
    UNROLLED
    for (int i = 0; i < 4; i++)
        rows.word[i] = load_parts(from->lane + i);
    return transpose(rows);
}

ALWAYS_INLINE void store_records(char *to, size_t stride, Records records)
{
    Records rows = transpose(records);
    UNROLLED
    for (int i = 0; i < 4; i++) {
        Native row = (Native)rows.word[i];
#if LANES == 4
        __m128i parts[] = {row};
#elif LANES == 8
        __m128i parts[] = {_mm256_castsi256_si128(row), _mm256_extracti128_si256(row, 1)};
#else
        __m128i parts[] = {_mm512_castsi512_si128(row), _mm512_extracti32x4_epi32(row, 1),
                           _mm512_extracti32x4_epi32(row, 2), _mm512_extracti32x4_epi32(row, 3)};
#endif
        UNROLLED
        for (int part = 0; part < LANES / 4; part++)
            _mm_storeu_si128((__m128i *)(to + (i + 4 * part) * stride), parts[part]);
    }
}

#if LANES > 4
#define HAS_NATIVE_BILINEAR

/* Filters the two pixels of each group of four lanes whose texel pairs these are. Weights across
 * are negated, because 128 is no signed byte and -128 is. */
ALWAYS_INLINE Native filter_two_pixels(Native lower, Native upper, Native across, Native up)
{
#define BY_CHANNEL 0, 4, 1, 5, 2, 6, 3, 7, 8, 12, 9, 13, 10, 14, 11, 15
    I16 minus_lower = (I16)X86(maddubs_epi16)(SHUFFLE_BYTES(lower, BY_CHANNEL), across);
    I16 minus_upper = (I16)X86(maddubs_epi16)(SHUFFLE_BYTES(upper, BY_CHANNEL), across);
#undef BY_CHANNEL
    I16 rise = i16_mul_high(minus_lower - minus_upper, (I16)up);
    return (Native)((((64 - minus_lower) >> 1) + rise) >> 6);
}

/* As load_bilinear in simd/color.h. */
ALWAYS_INLINE U32 load_bilinear(const Addresses *lower, const Addresses *upper, I32 fraction_x,
                                I32 fraction_y)
{
    I32 across = fraction_x + 128 - (fraction_x << 8);
    Native first = filter_two_pixels(
        load_two_pairs(lower, 0), load_two_pairs(upper, 0),
        SHUFFLE_BYTES(across, 0, 1, 0, 1, 0, 1, 0, 1, 4, 5, 4, 5, 4, 5, 4, 5),
        SHUFFLE_BYTES(fraction_y, -1, 0, -1, 0, -1, 0, -1, 0, -1, 4, -1, 4, -1, 4, -1, 4));
    Native second = filter_two_pixels(
        load_two_pairs(lower, 2), load_two_pairs(upper, 2),
        SHUFFLE_BYTES(across, 8, 9, 8, 9, 8, 9, 8, 9, 12, 13, 12, 13, 12, 13, 12, 13),
        SHUFFLE_BYTES(fraction_y, -1, 8, -1, 8, -1, 8, -1, 8, -1, 12, -1, 12, -1, 12, -1, 12));
    return (U32)X86(packus_epi16)(first, second);
}
#endif
