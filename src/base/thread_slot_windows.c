#include "base/thread_slot.h"

#include "base/thread.h"

#include <windows.h>

_Atomic uint32_t thread_slot_index = TLS_OUT_OF_INDEXES;

void *thread_slot_get_expansion(void)
{
    if (thread_slot_index == TLS_OUT_OF_INDEXES)
        return NULL;

    DWORD last_error = GetLastError();
    void *value = TlsGetValue(thread_slot_index);
    SetLastError(last_error);
    return value;
}

bool thread_slot_set(void *value)
{
    static Lock lock;
    DWORD last_error = GetLastError();

    lock_acquire(&lock);
    if (thread_slot_index == TLS_OUT_OF_INDEXES)
        thread_slot_index = TlsAlloc();
    lock_release(&lock);

    bool stored = thread_slot_index != TLS_OUT_OF_INDEXES && TlsSetValue(thread_slot_index, value);
    SetLastError(last_error);
    return stored || !value;
}

/* Games unload and reload the library at each change of mode, and slots are few. */
__attribute__((destructor)) static void free_slot(void)
{
    uint32_t index = atomic_exchange(&thread_slot_index, TLS_OUT_OF_INDEXES);

    if (index != TLS_OUT_OF_INDEXES)
        TlsFree(index);
}
