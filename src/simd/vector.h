/* The vector layer that kernels are written on. Every operation gives the same bits on every
 * instruction set: none is approximate, and none fuses a multiply with an add. */
#pragma once

#if LANES == 1
#include "simd/ops_portable.h"
#elif defined(__aarch64__)
#include "simd/ops_neon.h"
#else
#include "simd/ops_x86.h"
#endif

#define ALL_LANES ((1u << LANES) - 1)

ALWAYS_INLINE I32 i32_select(I32 mask, I32 yes, I32 no)
{
    return (I32)select_by_sign(mask, (U32)yes, (U32)no);
}

ALWAYS_INLINE F32 f32_select(I32 mask, F32 yes, F32 no)
{
    return (F32)select_by_sign(mask, (U32)yes, (U32)no);
}

/* Zero where the mask is clear. */
ALWAYS_INLINE F32 f32_keep(I32 mask, F32 a)
{
    return (F32)(mask & (I32)a);
}

ALWAYS_INLINE bool any_lane(I32 mask)
{
    return sign_bits(mask) != 0;
}

/* The mask whose lane i is bit `first + i` of `bits`. */
ALWAYS_INLINE I32 mask_from_bits(unsigned bits, int first)
{
    return (i32_splat((int32_t)bits) & lane_bits(first)) == lane_bits(first);
}

ALWAYS_INLINE I32 lane_numbers(void)
{
    I32 numbers;
    EACH_LANE (i)
        numbers[i] = i;
    return numbers;
}

ALWAYS_INLINE F32 f32_from_i32(I32 a)
{
    return __builtin_convertvector(a, F32);
}

ALWAYS_INLINE F32 f32_abs(F32 a)
{
    return (F32)((I32)a & INT32_MAX);
}

/* NaN gives `low`. */
ALWAYS_INLINE F32 f32_clamp(F32 a, float low, float high)
{
    return f32_min(f32_max(a, f32_splat(low)), f32_splat(high));
}

ALWAYS_INLINE I32 i32_clamp(I32 a, int32_t low, int32_t high)
{
    return i32_min(i32_max(a, i32_splat(low)), i32_splat(high));
}

ALWAYS_INLINE I32 f32_floor(F32 a)
{
    I32 nearest = f32_round(a);
    return (I32)((U32)nearest + (U32)(f32_from_i32(nearest) > a));
}

/* In [0, 1], whatever `a` is. */
ALWAYS_INLINE F32 f32_fraction(F32 a)
{
    return f32_clamp(a - f32_from_i32(f32_floor(a)), 0, 1);
}

/* `base + offset[i] * scale` for each lane. */
ALWAYS_INLINE Addresses addresses_at(const void *base, const uint32_t *offsets, size_t scale)
{
    Addresses addresses;
    EACH_LANE (i)
        addresses.lane[i] = (const char *)base + offsets[i] * scale;
    return addresses;
}
