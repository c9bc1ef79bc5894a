#include "allocation_failure.h"

#include <stdatomic.h>
#include <stddef.h>

/* The allocation that finds it at 1 fails. */
static atomic_int countdown;

static bool should_fail(void)
{
    return atomic_fetch_sub(&countdown, 1) == 1;
}

#define WRAP(name, parameters, arguments)                                                          \
    void *__real_##name parameters;                                                                \
    void *__wrap_##name parameters                                                                 \
    {                                                                                              \
        return should_fail() ? NULL : __real_##name arguments;                                     \
    }

WRAP(memory_alloc, (size_t size), (size))
WRAP(memory_alloc_array, (size_t count, size_t size), (count, size))
WRAP(memory_resize, (void *block, size_t size), (block, size))
WRAP(memory_alloc_pages, (size_t size), (size))

void fail_allocation(int number)
{
    atomic_store(&countdown, number);
}

bool stop_failing_allocations(void)
{
    return atomic_exchange(&countdown, 0) <= 0;
}
