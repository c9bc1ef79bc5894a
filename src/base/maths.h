/* Small maths without libm, whose results differ between systems. Call it under the floating-point
 * guard. Every function accepts NaN and the infinities. */
#pragma once

#include "base/compiler.h"

#include <stdint.h>

/* One instruction, and correctly rounded, on every architecture that we build for. */
static inline double maths_sqrt(double x)
{
#ifdef __i386__
    /* In strict C, GCC inlines only this width for the x87, which we run at 53 bits. */
    return (double)__builtin_sqrtl(x);
#else
    return __builtin_sqrt(x);
#endif
}

static inline double maths_floor(double x)
{
    const double all_whole = 0x1p52;

    if (!(x > -all_whole && x < all_whole))
        return x;

    double truncated = (double)(int64_t)x;
    return truncated > x ? truncated - 1 : truncated;
}

/* Saturates; a NaN gives 0. */
static inline int32_t maths_floor_to_int(double x)
{
    if (__builtin_isnan(x))
        return 0;
    return (int32_t)maths_floor(CLAMP(x, (double)INT32_MIN, (double)INT32_MAX));
}

/* Halves round up. */
static inline int32_t maths_round_to_int(double x)
{
    return maths_floor_to_int(x + 0.5);
}

/* A NaN gives 0. */
static inline float maths_clamp_to_unit(double x)
{
    return (float)CLAMP(x, 0.0, 1.0);
}

typedef struct {
    double sine, cosine;
} SineCosine;

/* Exact at multiples of 90 degrees. */
SineCosine maths_sine_cosine(double degrees);
