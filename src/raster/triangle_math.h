/* Arithmetic on a vector of triangles that culling and set-up must agree on. For kernels. */
#pragma once

#include "raster/primitive.h"
#include "simd/vector.h"

/* a * b + c * d, for factors under 2^22. It is exact where it is small, so its sign always is: the
 * integer products may wrap, but the floats tell when the sum has not. */
typedef struct {
    F32 estimate;
    I32 wrapped, fits;
} WideSum;

ALWAYS_INLINE WideSum wide_sum(I32 a, I32 b, I32 c, I32 d)
{
    F32 estimate = f32_from_i32(a) * f32_from_i32(b) + f32_from_i32(c) * f32_from_i32(d);
    return (WideSum){estimate, (I32)((U32)a * (U32)b + (U32)c * (U32)d),
                     f32_abs(estimate) < 0x1p30f};
}

/* Twice the area in square subpixels; positive if the vertices go anticlockwise. */
ALWAYS_INLINE F32 triangle_area(const I32 x[3], const I32 y[3])
{
    WideSum sum = wide_sum(x[1] - x[0], y[2] - y[0], x[0] - x[2], y[1] - y[0]);
    return f32_select(sum.fits, f32_from_i32(sum.wrapped), sum.estimate);
}

typedef struct {
    I32 first, end;
} PixelRange;

/* The columns or rows from `low` up to `high` that have a sample within the vertices' range.
 * Samples lie up to `reach` subpixels from their pixel's centre. */
ALWAYS_INLINE PixelRange covered_range(const I32 place[3], int reach, int low, int high)
{
    I32 least = i32_min(i32_min(place[0], place[1]), place[2]);
    I32 most = i32_max(i32_max(place[0], place[1]), place[2]);
    return (PixelRange){
        i32_max((least + (SUBPIXELS - 1 - reach)) >> SUBPIXEL_BITS, i32_splat(low)),
        i32_min((most + (SUBPIXELS - 1 + reach)) >> SUBPIXEL_BITS, i32_splat(high))};
}
