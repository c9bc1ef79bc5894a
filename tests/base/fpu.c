#include "base/fpu.h"

#include "runner.h"

#include <fenv.h>

/* A third, which is inexact, and whose nearest float lies above it. */
static NEVER_INLINE float third(void)
{
    volatile float three = 3;
    volatile float result = 1 / three;
    return result;
}

TEST(the_guard_rounds_to_nearest_and_nests)
{
    fesetround(FE_DOWNWARD);
    FpuState outer = fpu_enter();
    FpuState inner = fpu_enter_single_precision();
    volatile float in_both = third();
    fpu_leave(inner);
    volatile float in_outer = third();
    fpu_leave(outer);
    volatile float outside = third();
    fesetround(FE_TONEAREST);

    EXPECT(in_both == 0x1.555556p-2f && in_outer == 0x1.555556p-2f);
    EXPECT(outside == 0x1.555554p-2f);
}

TEST(the_guard_keeps_the_callers_flags_and_adds_none)
{
    volatile float zero = 0;

    feclearexcept(FE_ALL_EXCEPT);
    volatile float infinity = 1 / zero;
    FpuState saved = fpu_enter();
    volatile float inexact_and_invalid = third() + infinity * zero;
    fpu_leave(saved);

    EXPECT_EQ(fetestexcept(FE_ALL_EXCEPT), FE_DIVBYZERO);
    EXPECT(inexact_and_invalid != inexact_and_invalid);
}
