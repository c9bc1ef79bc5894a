/* The vector types of the instruction set that a kernel is being compiled for. */
#pragma once

#include "base/compiler.h"
#include "base/fpu.h"

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

#if !defined(LANES) || !defined(ISA_SUFFIX)
#error "Only kernel_sources may use the vector layer."
#endif

enum { CACHE_LINE = 64 };

#define VECTOR __attribute__((vector_size(LANES * 4)))

typedef float F32 VECTOR;
typedef int32_t I32 VECTOR; /* also masks, of all ones or all zeros */
typedef uint32_t U32 VECTOR;
typedef int16_t I16 VECTOR; /* two to a lane */
typedef uint16_t U16 VECTOR;
typedef uint8_t U8 VECTOR; /* four to a lane */

/* Four words of each lane's record, one vector to a word. */
typedef struct {
    U32 word[4];
} Records;

/* An address for each lane. */
typedef struct {
    const char *lane[LANES];
} Addresses;

/* Plain C is a reference and a last resort, not worth sixteen copies of each loop. A sanitizer
 * would take minutes to instrument the copies. */
#if LANES > 1 && !defined(SANITIZED)
#define UNROLLED _Pragma("GCC unroll 16")
#else
#define UNROLLED
#endif
#define EACH_LANE(i)                                                                               \
    UNROLLED                                                                                       \
    for (int i = 0; (i) < LANES; (i)++)

/* Every kernel file is compiled several times into one library, so its shared names differ by
 * instruction set. Put KERNEL_SYMBOL(name) after the declaration of each. */
#define JOIN_EXPANDED(name, suffix) name##_##suffix
#define JOIN(name, suffix) JOIN_EXPANDED(name, suffix)
#define QUOTE_EXPANDED(text) #text
#define QUOTE(text) QUOTE_EXPANDED(text)
#define KERNEL_NAME(name) JOIN(name, ISA_SUFFIX)
#define KERNEL_SYMBOL(name) __asm__(QUOTE(KERNEL_NAME(name)))

ALWAYS_INLINE U32 u32_splat(uint32_t value)
{
    return value + (U32){0};
}

ALWAYS_INLINE I32 i32_splat(int32_t value)
{
    return value + (I32){0};
}

ALWAYS_INLINE F32 f32_splat(float value)
{
    return value - (F32){0};
}

ALWAYS_INLINE uint32_t load_word(const void *from)
{
    uint32_t word;
    memcpy(&word, from, sizeof word);
    return word;
}

/* Neither needs alignment. */
ALWAYS_INLINE U32 u32_load(const void *from)
{
    U32 value;
    memcpy(&value, from, sizeof value);
    return value;
}

ALWAYS_INLINE void u32_store(void *to, U32 value)
{
    memcpy(to, &value, sizeof value);
}

/* Lane i holds 1 << i, from `first` on. */
ALWAYS_INLINE I32 lane_bits(int first)
{
    I32 bits;
    EACH_LANE (i)
        bits[i] = 1 << (first + i);
    return bits;
}

/* Around a kernel that is entered from code which computes in doubles. Only the x87 minds. */
#if defined(__i386__) && !defined(__SSE2_MATH__)
#define KERNEL_ENTER() FpuState precision_outside = fpu_enter_single_precision()
#define KERNEL_LEAVE() fpu_leave(precision_outside)
#else
#define KERNEL_ENTER() (void)0
#define KERNEL_LEAVE() (void)0
#endif
