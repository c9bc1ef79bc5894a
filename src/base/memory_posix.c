#include "base/memory.h"

#include "base/compiler.h"

#include <errno.h>
#include <stdint.h>
#include <stdlib.h>
#include <sys/mman.h>

void *memory_alloc(size_t size)
{
    if (size > PTRDIFF_MAX)
        return NULL;

    int error = errno;
    void *block = calloc(1, MAX(size, 1));
    errno = error;
    return block;
}

void *memory_alloc_array(size_t count, size_t size)
{
    size_t total;
    return __builtin_mul_overflow(count, size, &total) ? NULL : memory_alloc(total);
}

void *memory_resize(void *block, size_t size)
{
    if (size > PTRDIFF_MAX)
        return NULL;

    int error = errno;
    void *resized = realloc(block, MAX(size, 1));
    errno = error;
    return resized;
}

void memory_free(void *block)
{
    int error = errno;
    free(block);
    errno = error;
}

void *memory_alloc_pages(size_t size)
{
    int error = errno;
    void *pages =
        mmap(NULL, MAX(size, 1), PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    errno = error;
    return pages == MAP_FAILED ? NULL : pages;
}

void memory_free_pages(void *pages, size_t size)
{
    if (!pages)
        return;

    int error = errno;
    munmap(pages, MAX(size, 1));
    errno = error;
}
