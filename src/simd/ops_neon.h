/* The operations of ops_portable.h for AArch64. */
#pragma once

#include "simd/types.h"

#include <arm_neon.h>

#define ONE_INSTRUCTION(Type, name, Register, instruction)                                         \
    ALWAYS_INLINE Type name(Type a, Type b)                                                        \
    {                                                                                              \
        return (Type)instruction((Register)a, (Register)b);                                        \
    }

ONE_INSTRUCTION(I32, i32_min, int32x4_t, vminq_s32)
ONE_INSTRUCTION(I32, i32_max, int32x4_t, vmaxq_s32)
ONE_INSTRUCTION(I16, i16_min, int16x8_t, vminq_s16)
ONE_INSTRUCTION(I16, i16_max, int16x8_t, vmaxq_s16)
ONE_INSTRUCTION(I16, i16_add_saturated, int16x8_t, vqaddq_s16)
ONE_INSTRUCTION(U16, u16_add_saturated, uint16x8_t, vqaddq_u16)
ONE_INSTRUCTION(U16, u16_sub_saturated, uint16x8_t, vqsubq_u16)
ONE_INSTRUCTION(U8, u8_add_saturated, uint8x16_t, vqaddq_u8)
ONE_INSTRUCTION(U8, u8_sub_saturated, uint8x16_t, vqsubq_u8)

ALWAYS_INLINE U32 select_by_sign(I32 sign, U32 yes, U32 no)
{
    return (U32)vbslq_u32((uint32x4_t)(sign < 0), (uint32x4_t)yes, (uint32x4_t)no);
}

/* NEON's own minimum, maximum and conversion treat NaN and overflow differently from x86's. */
ALWAYS_INLINE F32 f32_min(F32 a, F32 b)
{
    return (F32)vbslq_f32((uint32x4_t)(a < b), (float32x4_t)a, (float32x4_t)b);
}

ALWAYS_INLINE F32 f32_max(F32 a, F32 b)
{
    return (F32)vbslq_f32((uint32x4_t)(a > b), (float32x4_t)a, (float32x4_t)b);
}

ALWAYS_INLINE I32 f32_round(F32 a)
{
    return (I32)vbslq_s32((uint32x4_t)(a < 0x1p31f), vcvtnq_s32_f32((float32x4_t)a),
                          vdupq_n_s32(INT32_MIN));
}

ALWAYS_INLINE F32 f32_sqrt(F32 a)
{
    return (F32)vsqrtq_f32((float32x4_t)a);
}

ALWAYS_INLINE unsigned sign_bits(I32 a)
{
    return vaddvq_u32((uint32x4_t)((a < 0) & lane_bits(0)));
}

ALWAYS_INLINE I16 i16_mul_high(I16 a, I16 b)
{
    int32x4_t low = vmull_s16(vget_low_s16((int16x8_t)a), vget_low_s16((int16x8_t)b));
    int32x4_t high = vmull_high_s16((int16x8_t)a, (int16x8_t)b);
    return (I16)vuzp2q_s16((int16x8_t)low, (int16x8_t)high);
}

ALWAYS_INLINE U16 u16_mul_high(U16 a, U16 b)
{
    uint32x4_t low = vmull_u16(vget_low_u16((uint16x8_t)a), vget_low_u16((uint16x8_t)b));
    uint32x4_t high = vmull_high_u16((uint16x8_t)a, (uint16x8_t)b);
    return (U16)vuzp2q_u16((uint16x8_t)low, (uint16x8_t)high);
}

ALWAYS_INLINE I32 i16_dot(I16 a, I16 b)
{
    int32x4_t low = vmull_s16(vget_low_s16((int16x8_t)a), vget_low_s16((int16x8_t)b));
    return (I32)vpaddq_s32(low, vmull_high_s16((int16x8_t)a, (int16x8_t)b));
}

ALWAYS_INLINE I16 i16_from_lanes(I32 a)
{
    int16x4_t narrow = vqmovn_s32((int32x4_t)a);
    int16x8_t wide = vcombine_s16(narrow, narrow);
    return (I16)vzip1q_s16(wide, wide);
}

ALWAYS_INLINE U16 u16_from_top_bytes(U32 a)
{
    uint16x8_t odd_bytes = (uint16x8_t)((U16)a >> 8);
    return (U16)vtrn2q_u16(odd_bytes, odd_bytes);
}

ALWAYS_INLINE U32 load_words(const Addresses *from)
{
    return (U32){load_word(from->lane[0]), load_word(from->lane[1]), load_word(from->lane[2]),
                 load_word(from->lane[3])};
}

ALWAYS_INLINE uint32x4_t load_two_pairs(const char *const *lane)
{
    return (uint32x4_t)vcombine_u8(vld1_u8((const uint8_t *)lane[0]),
                                   vld1_u8((const uint8_t *)lane[1]));
}

ALWAYS_INLINE void load_pairs(const Addresses *from, U32 *first, U32 *second)
{
    uint32x4_t low = load_two_pairs(from->lane), high = load_two_pairs(from->lane + 2);
    *first = (U32)vuzp1q_u32(low, high);
    *second = (U32)vuzp2q_u32(low, high);
}

ALWAYS_INLINE Records transpose(Records rows)
{
    uint32x4x2_t even = vzipq_u32((uint32x4_t)rows.word[0], (uint32x4_t)rows.word[2]);
    uint32x4x2_t odd = vzipq_u32((uint32x4_t)rows.word[1], (uint32x4_t)rows.word[3]);
    uint32x4x2_t low = vzipq_u32(even.val[0], odd.val[0]);
    uint32x4x2_t high = vzipq_u32(even.val[1], odd.val[1]);
    return (Records){{(U32)low.val[0], (U32)low.val[1], (U32)high.val[0], (U32)high.val[1]}};
}

ALWAYS_INLINE Records load_records(const Addresses *from)
{
    return transpose((Records){{u32_load(from->lane[0]), u32_load(from->lane[1]),
                                u32_load(from->lane[2]), u32_load(from->lane[3])}});
}

ALWAYS_INLINE void store_records(char *to, size_t stride, Records records)
{
    Records rows = transpose(records);
    EACH_LANE (i)
        u32_store(to + i * stride, rows.word[i]);
}
