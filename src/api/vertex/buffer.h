/* Buffer objects (GL 1.5, 2.9; ARB_pixel_buffer_object). Contexts share them, so whoever reads or
 * writes a buffer's bytes holds its store, which outlives a glBufferData on another thread. */
#pragma once

#include "gl_registry.h"

#include <stdatomic.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct Context Context;
typedef struct Buffer Buffer;

typedef enum {
    BUFFER_ARRAY,
    BUFFER_ELEMENT_ARRAY,
    BUFFER_PIXEL_PACK,
    BUFFER_PIXEL_UNPACK,
    BUFFER_TARGETS,
} BufferTarget;

/* Holds a reference. All zeros is the binding of no buffer. */
typedef struct {
    Buffer *buffer;
    GLuint name; /* what glGet reports */
} BufferBinding;

void buffer_binding_set(BufferBinding *binding, Buffer *buffer);

typedef struct {
    atomic_int references;
    size_t size;
    _Alignas(max_align_t) uint8_t bytes[];
} BufferStore;

/* NULL, with GL_INVALID_OPERATION raised, if the buffer is mapped. */
BufferStore *buffer_store_acquire(Context *ctx, Buffer *buffer);
/* `store` may be NULL. */
void buffer_store_release(BufferStore *store);

/* The memory that a command's pointer argument stands for. */
typedef struct {
    void *bytes;
    BufferStore *store; /* NULL for the program's own memory */
} BufferRange;

/* Resolves `pointer` as an offset into the buffer that is bound to `target`; there must be one.
 * False, with GL_INVALID_OPERATION raised, if that buffer is mapped or lacks `size` bytes at the
 * offset. After true, call buffer_store_release(range->store) when done with the bytes. */
bool buffer_range_acquire(Context *ctx, BufferTarget target, const void *pointer, uint64_t size,
                          BufferRange *range);
bool buffer_is_bound(const Context *ctx, BufferTarget target);
