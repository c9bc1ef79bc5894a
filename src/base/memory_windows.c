/* Blocks come from a heap of our own, so that unloading the DLL returns them all at once. */
#include "base/memory.h"

#include "base/compiler.h"
#include "base/thread.h"
#include "base/unload.h"

#include <stdatomic.h>
#include <stdint.h>
#include <string.h>
#include <windows.h>

/* A 32-bit heap aligns to 8 bytes, and the compiler assumes 16. So a block starts 1 to ALIGNMENT
 * bytes into its allocation, and the byte before it says how many. */
enum { ALIGNMENT = 16 };

static _Atomic(HANDLE) shared_heap;

static HANDLE heap(void)
{
    HANDLE existing = atomic_load(&shared_heap);
    if (existing)
        return existing;

    HANDLE created = HeapCreate(0, 0, 0);
    if (!created || atomic_compare_exchange_strong(&shared_heap, &existing, created))
        return created;

    HeapDestroy(created);
    return existing;
}

static uint8_t padding_for(const uint8_t *allocation)
{
    return (uint8_t)(ALIGNMENT - (uintptr_t)allocation % ALIGNMENT);
}

static uint8_t padding_of(const void *block)
{
    return ((const uint8_t *)block)[-1];
}

static void *block_in(uint8_t *allocation)
{
    uint8_t padding = padding_for(allocation);
    allocation[padding - 1] = padding;
    return allocation + padding;
}

void *memory_alloc(size_t size)
{
    if (size > PTRDIFF_MAX - ALIGNMENT)
        return NULL;

    DWORD error = GetLastError();
    HANDLE from = heap();
    uint8_t *allocation = from ? HeapAlloc(from, HEAP_ZERO_MEMORY, size + ALIGNMENT) : NULL;
    SetLastError(error);
    return allocation ? block_in(allocation) : NULL;
}

void *memory_alloc_array(size_t count, size_t size)
{
    size_t total;
    return __builtin_mul_overflow(count, size, &total) ? NULL : memory_alloc(total);
}

void *memory_resize(void *block, size_t size)
{
    if (!block)
        return memory_alloc(size);
    if (size > PTRDIFF_MAX - ALIGNMENT)
        return NULL;

    uint8_t old_padding = padding_of(block);
    DWORD error = GetLastError();
    uint8_t *allocation = HeapReAlloc(heap(), 0, (uint8_t *)block - old_padding, size + ALIGNMENT);
    SetLastError(error);
    if (!allocation)
        return NULL;

    if (padding_for(allocation) != old_padding)
        memmove(allocation + padding_for(allocation), allocation + old_padding, size);
    return block_in(allocation);
}

void memory_free(void *block)
{
    if (!block)
        return;

    DWORD error = GetLastError();
    HeapFree(heap(), 0, (uint8_t *)block - padding_of(block));
    SetLastError(error);
}

/* A page before each run of pages links it into a ring, so that an unload can find them all. */
typedef struct PageRun {
    struct PageRun *previous, *next;
} PageRun;

enum { PAGE_BYTES = 4096 };

static Lock runs_lock;
static PageRun runs = {&runs, &runs};

void *memory_alloc_pages(size_t size)
{
    if (size > PTRDIFF_MAX - PAGE_BYTES)
        return NULL;

    DWORD error = GetLastError();
    PageRun *run = VirtualAlloc(NULL, PAGE_BYTES + size, MEM_RESERVE | MEM_COMMIT, PAGE_READWRITE);
    SetLastError(error);
    if (!run)
        return NULL;

    lock_acquire(&runs_lock);
    *run = (PageRun){&runs, runs.next};
    run->next->previous = run;
    runs.next = run;
    lock_release(&runs_lock);
    return (uint8_t *)run + PAGE_BYTES;
}

static void free_run(PageRun *run)
{
    lock_acquire(&runs_lock);
    run->previous->next = run->next;
    run->next->previous = run->previous;
    lock_release(&runs_lock);

    DWORD error = GetLastError();
    VirtualFree(run, 0, MEM_RELEASE);
    SetLastError(error);
}

void memory_free_pages(void *pages, size_t size)
{
    (void)size;
    if (pages)
        free_run((void *)((uint8_t *)pages - PAGE_BYTES));
}

void memory_unload(void)
{
    while (runs.next != &runs)
        free_run(runs.next);

    HANDLE old = atomic_exchange(&shared_heap, NULL);
    if (old)
        HeapDestroy(old);
}
