/* The choice of instruction set, made once from the CPU, the OS and the settings. */
#pragma once

typedef enum { ISA_PLAIN, ISA_SSE2, ISA_AVX2, ISA_AVX512, ISA_NEON, ISA_COUNT } Isa;

Isa isa_in_use(void);
/* As CANDELA_SIMD spells it: "c", "sse2", "avx2", "avx512" or "neon". */
const char *isa_name(Isa isa);
