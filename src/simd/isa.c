#include "simd/isa.h"

#include "base/settings.h"

#include <stdatomic.h>
#include <stdbool.h>
#include <string.h>

static const char *const names[ISA_COUNT] = {
    [ISA_PLAIN] = "c",       [ISA_SSE2] = "sse2", [ISA_AVX2] = "avx2",
    [ISA_AVX512] = "avx512", [ISA_NEON] = "neon",
};

/* AVX-512 is left out until its tests have passed on a machine that has it. */
static const Isa best_first[] = {ISA_AVX2, ISA_SSE2, ISA_NEON};

const char *isa_name(Isa isa)
{
    return names[isa];
}

/* The compiler's checks include whether the OS saves the registers. */
static bool is_supported(Isa isa)
{
    switch (isa) {
#if defined(__x86_64__) || defined(__i386__)
    case ISA_SSE2:
        return __builtin_cpu_supports("sse2");
    case ISA_AVX2:
        return __builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi") &&
               __builtin_cpu_supports("bmi2") && __builtin_cpu_supports("popcnt");
    case ISA_AVX512:
        return is_supported(ISA_AVX2) && __builtin_cpu_supports("avx512bw") &&
               __builtin_cpu_supports("avx512dq") && __builtin_cpu_supports("avx512vl");
#elif defined(__aarch64__)
    case ISA_NEON:
#endif
    case ISA_PLAIN:
        return true;
    default:
        return false;
    }
}

static Isa choose(void)
{
    for (Isa isa = 0; isa < ISA_COUNT; isa++) {
        if (strcmp(settings()->simd, names[isa]) == 0 && is_supported(isa))
            return isa;
    }

    for (size_t i = 0; i < sizeof best_first / sizeof best_first[0]; i++) {
        if (is_supported(best_first[i]))
            return best_first[i];
    }
    return ISA_PLAIN;
}

Isa isa_in_use(void)
{
    static atomic_int chosen = ISA_COUNT;

    if (atomic_load_explicit(&chosen, memory_order_relaxed) == ISA_COUNT)
        atomic_store_explicit(&chosen, choose(), memory_order_relaxed);
    return (Isa)atomic_load_explicit(&chosen, memory_order_relaxed);
}
