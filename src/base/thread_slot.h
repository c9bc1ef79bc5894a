/* One pointer for each thread, NULL until it is set. It holds the current context, so reading it is
 * on the path of every GL call. Neither function changes errno or the last-error value. */
#pragma once

#include "base/compiler.h"

#include <stdbool.h>
#include <stdint.h>

/* False if the OS has no slot to spare. */
bool thread_slot_set(void *value);

#ifdef _WIN32

/* Implicit TLS fails in a DLL that is loaded late before Vista, so the slot is TlsAlloc's. The
 * first ones lie in the thread's environment block, where every Windows has kept them. */
enum { SLOTS_IN_THREAD_BLOCK = 64 };

extern _Atomic uint32_t thread_slot_index;
void *thread_slot_get_expansion(void);

ALWAYS_INLINE void *thread_slot_get(void)
{
    uintptr_t index = thread_slot_index;
    void *value;

    if (UNLIKELY(index >= SLOTS_IN_THREAD_BLOCK))
        return thread_slot_get_expansion();
#ifdef __x86_64__
    __asm__ volatile("mov %%gs:0x1480(,%1,8), %0" : "=r"(value) : "r"(index));
#else
    __asm__ volatile("mov %%fs:0xe10(,%1,4), %0" : "=r"(value) : "r"(index));
#endif
    return value;
}

#else

extern _Thread_local void *thread_slot __attribute__((tls_model("initial-exec")));

ALWAYS_INLINE void *thread_slot_get(void)
{
    return thread_slot;
}

#endif
