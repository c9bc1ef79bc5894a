/* The floating-point environment that the library computes in: round to nearest, exceptions masked
 * and denormals kept, whatever the caller has set.
 *
 *     FpuState saved = fpu_enter();
 *     ...
 *     fpu_leave(saved);
 *
 * Pairs nest. Leaving restores the caller's control bits and sticky flags. Writing a control
 * register is slow, so each is written only when it differs. These are barriers to loads, stores
 * and calls, but not to arithmetic on values that are already in registers. */
#pragma once

#include "base/compiler.h"

#include <stdint.h>

#if defined(__x86_64__) || defined(__i386__)

enum {
    MXCSR_FLAGS = 0x003f,
    MXCSR_DEFAULT = 0x1f80,
};

ALWAYS_INLINE uint32_t mxcsr_read(void)
{
    uint32_t value;
    __asm__ volatile("stmxcsr %0" : "=m"(value) : : "memory");
    return value;
}

ALWAYS_INLINE void mxcsr_write(uint32_t value)
{
    __asm__ volatile("ldmxcsr %0" : : "m"(value) : "memory");
}

ALWAYS_INLINE uint32_t mxcsr_enter(void)
{
    uint32_t saved = mxcsr_read();
    if (UNLIKELY((saved & ~(uint32_t)MXCSR_FLAGS) != MXCSR_DEFAULT))
        mxcsr_write(MXCSR_DEFAULT | (saved & MXCSR_FLAGS));
    return saved;
}

ALWAYS_INLINE void mxcsr_leave(uint32_t saved)
{
    if (UNLIKELY(mxcsr_read() != saved))
        mxcsr_write(saved);
}

#endif

#if defined(__x86_64__)

/* Nothing in a 64-bit build runs on the x87. */
typedef struct {
    uint32_t mxcsr;
} FpuState;

ALWAYS_INLINE FpuState fpu_enter(void)
{
    return (FpuState){mxcsr_enter()};
}

ALWAYS_INLINE void fpu_leave(FpuState saved)
{
    mxcsr_leave(saved.mxcsr);
}

#elif defined(__i386__)

enum {
    X87_FLAGS = 0x00ff,
    X87_24_BITS = 0x007f,
    X87_53_BITS = 0x027f,
};

typedef struct {
    uint16_t control;
    uint16_t status;
    uint32_t mxcsr;
} FpuState;

ALWAYS_INLINE uint16_t x87_read_control(void)
{
    uint16_t value;
    __asm__ volatile("fnstcw %0" : "=m"(value) : : "memory");
    return value;
}

ALWAYS_INLINE void x87_write_control(uint16_t value)
{
    __asm__ volatile("fldcw %0" : : "m"(value) : "memory");
}

ALWAYS_INLINE uint16_t x87_read_status(void)
{
    uint16_t value;
    __asm__ volatile("fnstsw %0" : "=a"(value) : : "memory");
    return value;
}

/* The flags can be cleared by themselves, but set only as part of the whole environment. */
static inline void x87_write_flags(uint16_t status)
{
    if (!(status & X87_FLAGS)) {
        __asm__ volatile("fnclex" : : : "memory");
        return;
    }

    struct {
        uint32_t control, status, rest[5];
    } environment;
    __asm__ volatile("fnstenv %0" : "=m"(environment) : : "memory");
    environment.status = (environment.status & ~(uint32_t)X87_FLAGS) | (status & X87_FLAGS);
    __asm__ volatile("fldenv %0" : : "m"(environment) : "memory");
}

ALWAYS_INLINE FpuState x87_enter(uint16_t control)
{
    FpuState saved = {.control = x87_read_control(), .status = x87_read_status()};
    if (saved.control != control)
        x87_write_control(control);
    if (__builtin_cpu_supports("sse"))
        saved.mxcsr = mxcsr_enter();
    return saved;
}

ALWAYS_INLINE FpuState fpu_enter(void)
{
    return x87_enter(X87_53_BITS);
}

ALWAYS_INLINE void fpu_leave(FpuState saved)
{
    if (__builtin_cpu_supports("sse"))
        mxcsr_leave(saved.mxcsr);

    /* Flags first: one of ours that met the caller's unmasked exception would trap. */
    if ((x87_read_status() ^ saved.status) & X87_FLAGS)
        x87_write_flags(saved.status);
    if (x87_read_control() != saved.control)
        x87_write_control(saved.control);
}

#elif defined(__aarch64__)

typedef struct {
    uint64_t control;
    uint64_t status;
} FpuState;

ALWAYS_INLINE FpuState fpu_read(void)
{
    FpuState state;
    __asm__ volatile("mrs %0, fpcr" : "=r"(state.control) : : "memory");
    __asm__ volatile("mrs %0, fpsr" : "=r"(state.status) : : "memory");
    return state;
}

ALWAYS_INLINE FpuState fpu_enter(void)
{
    FpuState saved = fpu_read();
    if (UNLIKELY(saved.control != 0))
        __asm__ volatile("msr fpcr, xzr" : : : "memory");
    return saved;
}

ALWAYS_INLINE void fpu_leave(FpuState saved)
{
    FpuState now = fpu_read();
    if (UNLIKELY(now.status != saved.status))
        __asm__ volatile("msr fpsr, %0" : : "r"(saved.status) : "memory");
    if (UNLIKELY(now.control != saved.control))
        __asm__ volatile("msr fpcr, %0" : : "r"(saved.control) : "memory");
}

#else
#error "The floating-point environment of this architecture is not described."
#endif

/* As fpu_enter, but an x87 rounds each operation to a float's 24 bits, as a vector unit does. */
ALWAYS_INLINE FpuState fpu_enter_single_precision(void)
{
#if defined(__i386__)
    return x87_enter(X87_24_BITS);
#else
    return fpu_enter();
#endif
}
