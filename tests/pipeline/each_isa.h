/* Runs a test on the kernels of every instruction set that the machine has. */
#pragma once

#include "test.h"

#include <string.h>

static inline void skip_without(const char *renderer_part)
{
    if (!strstr((const char *)glGetString(GL_RENDERER), renderer_part))
        SKIP("this machine lacks the instruction set");
}

#define TEST_ON_ISA(name, isa, renderer_part)                                                      \
    TEST_WITH(name##_on_##isa, .environment = "CANDELA_SIMD=" #isa)                                \
    {                                                                                              \
        skip_without(renderer_part);                                                               \
        name();                                                                                    \
    }

#ifdef __aarch64__
#define TEST_ON_VECTOR_ISAS(name) TEST_ON_ISA(name, neon, "(NEON,")
#else
#define TEST_ON_VECTOR_ISAS(name)                                                                  \
    TEST_ON_ISA(name, sse2, "(SSE2,")                                                              \
    TEST_ON_ISA(name, avx2, "(AVX2,")                                                              \
    TEST_ON_ISA(name, avx512, "(AVX512,")
#endif

#define TEST_ON_EACH_ISA(name)                                                                     \
    static void name(void);                                                                        \
    TEST_ON_ISA(name, c, "(C,")                                                                    \
    TEST_ON_VECTOR_ISAS(name)                                                                      \
    static void name(void)
