/* Three-vectors, logarithms and powers, a lane to each. */
#pragma once

#include "simd/vector.h"

typedef struct {
    F32 x, y, z;
} Vec3;

ALWAYS_INLINE Vec3 vec3_splat(const float value[3])
{
    return (Vec3){f32_splat(value[0]), f32_splat(value[1]), f32_splat(value[2])};
}

ALWAYS_INLINE Vec3 vec3_add(Vec3 a, Vec3 b)
{
    return (Vec3){a.x + b.x, a.y + b.y, a.z + b.z};
}

ALWAYS_INLINE Vec3 vec3_sub(Vec3 a, Vec3 b)
{
    return (Vec3){a.x - b.x, a.y - b.y, a.z - b.z};
}

ALWAYS_INLINE Vec3 vec3_scale(Vec3 a, F32 factor)
{
    return (Vec3){a.x * factor, a.y * factor, a.z * factor};
}

ALWAYS_INLINE F32 vec3_dot(Vec3 a, Vec3 b)
{
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

/* Finite for a length of zero, so that a zero vector scaled by it stays zero. */
ALWAYS_INLINE F32 inverse_length(F32 length_squared)
{
    return 1.0f / f32_sqrt(f32_max(length_squared, f32_splat(0x1p-120f)));
}

ALWAYS_INLINE Vec3 vec3_normalize(Vec3 a)
{
    return vec3_scale(a, inverse_length(vec3_dot(a, a)));
}

/* For x > 0. Exact at powers of two; the relative error is under 6e-5, also near 1. */
ALWAYS_INLINE F32 f32_log2(F32 x)
{
    const uint32_t root_half = 0x3f3504f3;
    I32 exponent = (I32)((U32)x - root_half) >> 23;
    F32 t = (F32)((U32)x - ((U32)exponent << 23)) - 1.0f;
    F32 t2 = t * t;

    F32 series = (1.44264046f - 0.720629216f * t) +
                 t2 * ((0.485737843f - 0.389675223f * t) + 0.250287846f * t2);
    return f32_from_i32(exponent) + t * series;
}

/* The relative error is under 1e-5. The range stops at 2^±60, far from slow denormals. */
ALWAYS_INLINE F32 f32_exp2(F32 x)
{
    x = f32_clamp(x, -60, 60);
    I32 whole = f32_round(x);
    F32 t = x - f32_from_i32(whole);
    F32 t2 = t * t;

    F32 series =
        (1.0f + 0.693136734f * t) + t2 * ((0.240225301f + 0.0558382829f * t) + 0.00965671029f * t2);
    return (F32)((U32)series + ((U32)whole << 23));
}

/* These two steps give max(x, 0) to a power in [0, 128], with 0^0 = 1 (GL 1.1, 2.13.1). Results up
 * to 1 are within 4e-5 of the truth. */
ALWAYS_INLINE F32 power_logarithm(F32 x, F32 exponent)
{
    return exponent * f32_log2(f32_max(x, f32_splat(0x1p-100f)));
}

ALWAYS_INLINE F32 power_from_logarithm(F32 logarithm, F32 x, F32 exponent)
{
    return f32_keep((x > 0) | (exponent == 0), f32_exp2(logarithm));
}
