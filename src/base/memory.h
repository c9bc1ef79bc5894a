/* Every allocation of the library. Any of them may return NULL, and none changes errno or the
 * last-error value. */
#pragma once

#include <stddef.h>

/* Zeroed, and aligned as malloc's. */
void *memory_alloc(size_t size);
/* As memory_alloc, but a product that overflows fails. */
void *memory_alloc_array(size_t count, size_t size);
/* As realloc: a failure leaves `block` whole, and new bytes are not zeroed. */
void *memory_resize(void *block, size_t size);
void memory_free(void *block);

/* Zeroed whole pages, which take up memory only once they are touched. */
void *memory_alloc_pages(size_t size);
void memory_free_pages(void *pages, size_t size);
