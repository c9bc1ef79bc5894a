/* The choice of instruction set, made once from the CPU, the OS and the settings. */
#pragma once

typedef enum { ISA_PLAIN, ISA_SSE2, ISA_AVX2, ISA_AVX512, ISA_NEON, ISA_COUNT } Isa;

Isa isa_in_use(void);
/* As CANDELA_SIMD spells it: "c", "sse2", "avx2", "avx512" or "neon". */
const char *isa_name(Isa isa);

/* The most lanes of any instruction set: arrays that kernels use are padded and aligned to it. */
enum { MAX_LANES = 16, VECTOR_ALIGNMENT = 64 };

/* Defines `const Type *name(void)`, which returns the KERNEL_NAME(name) of the set in use. */
#if defined(__x86_64__) || defined(__i386__)
#define DEFINE_KERNEL_CHOICE(Type, name)                                                           \
    extern const Type name##_c, name##_sse2, name##_avx2, name##_avx512;                           \
    static const Type *name(void)                                                                  \
    {                                                                                              \
        static const Type *const by_isa[] = {&name##_c, &name##_sse2, &name##_avx2,                \
                                             &name##_avx512};                                      \
        return by_isa[isa_in_use()];                                                               \
    }
#else
#define DEFINE_KERNEL_CHOICE(Type, name)                                                           \
    extern const Type name##_c, name##_neon;                                                       \
    static const Type *name(void)                                                                  \
    {                                                                                              \
        return isa_in_use() == ISA_NEON ? &name##_neon : &name##_c;                                \
    }
#endif
