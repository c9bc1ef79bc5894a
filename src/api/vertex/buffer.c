#include "api/vertex/buffer.h"

#include "api/object_names.h"
#include "base/memory.h"

struct Buffer {
    atomic_int references;
    GLuint name;
    atomic_bool deleted; /* its name may now be another's */

    Lock lock; /* for what follows */
    BufferStore *store;
    GLenum usage, access;
    bool mapped;
};

/* With no `data`, it is zeroed. */
static BufferStore *store_create(size_t size, const void *data)
{
    if (size > PTRDIFF_MAX - sizeof(BufferStore))
        return NULL;

    BufferStore *store =
        data ? memory_resize(NULL, sizeof *store + size) : memory_alloc(sizeof *store + size);
    if (!store)
        return NULL;

    atomic_init(&store->references, 1);
    store->size = size;
    if (data)
        memcpy(store->bytes, data, size);
    return store;
}

BufferStore *buffer_store_acquire(Context *ctx, Buffer *buffer)
{
    lock_acquire(&buffer->lock);
    BufferStore *store = buffer->mapped ? NULL : buffer->store;
    if (store)
        atomic_fetch_add(&store->references, 1);
    lock_release(&buffer->lock);

    if (!store)
        gl_error(ctx, GL_INVALID_OPERATION, "buffer %u is mapped", buffer->name);
    return store;
}

void buffer_store_release(BufferStore *store)
{
    if (store && atomic_fetch_sub(&store->references, 1) == 1)
        memory_free(store);
}

static bool store_holds(const BufferStore *store, uint64_t offset, uint64_t size)
{
    return offset <= store->size && size <= store->size - offset;
}

bool buffer_is_bound(const Context *ctx, BufferTarget target)
{
    return ctx->buffers[target].buffer != NULL;
}

bool buffer_range_acquire(Context *ctx, BufferTarget target, const void *pointer, uint64_t size,
                          BufferRange *range)
{
    const BufferBinding *binding = &ctx->buffers[target];
    const uintptr_t offset = (uintptr_t)pointer;

    BufferStore *store = buffer_store_acquire(ctx, binding->buffer);
    if (!store)
        return false;
    if (size > 0 && !store_holds(store, offset, size)) {
        gl_error(ctx, GL_INVALID_OPERATION, "the data at offset %p ends outside buffer %u", pointer,
                 binding->name);
        buffer_store_release(store);
        return false;
    }

    *range = (BufferRange){store->bytes + MIN(offset, store->size), store};
    return true;
}

static void buffer_release(void *object, void *unused)
{
    Buffer *buffer = object;

    (void)unused;
    if (buffer && atomic_fetch_sub(&buffer->references, 1) == 1) {
        buffer_store_release(buffer->store);
        memory_free(buffer);
    }
}

void buffer_binding_set(BufferBinding *binding, Buffer *buffer)
{
    if (binding->buffer == buffer)
        return;

    if (buffer)
        atomic_fetch_add(&buffer->references, 1);
    buffer_release(binding->buffer, NULL);
    *binding = (BufferBinding){buffer, buffer ? buffer->name : 0};
}

static Buffer *create_buffer(NameTable *table, GLuint name)
{
    Buffer *buffer = memory_alloc(sizeof *buffer);

    if (!buffer)
        return NULL;

    atomic_init(&buffer->references, 1);
    buffer->name = name;
    buffer->usage = GL_STATIC_DRAW;
    buffer->access = GL_READ_WRITE;
    buffer->store = store_create(0, NULL);
    if (buffer->store && name_table_set(table, name, buffer))
        return buffer;

    buffer_release(buffer, NULL);
    return NULL;
}

static BufferBinding *find_binding(Context *ctx, GLenum target)
{
    switch (target) {
    case GL_ARRAY_BUFFER:
        return &ctx->buffers[BUFFER_ARRAY];
    case GL_ELEMENT_ARRAY_BUFFER:
        return &ctx->buffers[BUFFER_ELEMENT_ARRAY];
    case GL_PIXEL_PACK_BUFFER:
        return &ctx->buffers[BUFFER_PIXEL_PACK];
    case GL_PIXEL_UNPACK_BUFFER:
        return &ctx->buffers[BUFFER_PIXEL_UNPACK];
    default:
        error_bad_enum(ctx, target, "a buffer target");
        return NULL;
    }
}

static Buffer *find_bound_buffer(Context *ctx, GLenum target)
{
    const BufferBinding *binding = find_binding(ctx, target);

    if (binding && !binding->buffer)
        gl_error(ctx, GL_INVALID_OPERATION, "no buffer is bound to 0x%04x", target);
    return binding ? binding->buffer : NULL;
}

void api_bind_buffer(Context *ctx, GLenum target, GLuint buffer)
{
    BufferBinding *binding = find_binding(ctx, target);
    ShareGroup *shared = ctx->shared;

    if (!binding)
        return;
    if (buffer == 0) {
        buffer_binding_set(binding, NULL);
        return;
    }
    if (binding->name == buffer && !atomic_load(&binding->buffer->deleted))
        return;

    lock_acquire(&shared->lock);
    Buffer *object = name_table_find(&shared->buffers, buffer);
    if (!object)
        object = create_buffer(&shared->buffers, buffer);
    if (object)
        buffer_binding_set(binding, object);
    lock_release(&shared->lock);

    if (!object)
        gl_error(ctx, GL_OUT_OF_MEMORY, "there is no memory for buffer %u", buffer);
}

void api_gen_buffers(Context *ctx, GLsizei n, GLuint *buffers)
{
    object_names_generate(ctx, &ctx->shared->buffers, n, buffers);
}

static void unbind(BufferBinding *binding, const Buffer *buffer)
{
    if (!buffer || binding->buffer == buffer)
        buffer_binding_set(binding, NULL);
}

/* NULL stands for every buffer. */
static void unbind_everywhere(Context *ctx, const Buffer *buffer)
{
    for (int target = 0; target < BUFFER_TARGETS; target++)
        unbind(&ctx->buffers[target], buffer);
    for (int attrib = 0; attrib < ARRAY_ATTRIBS; attrib++)
        unbind(&ctx->arrays.array[attrib].binding, buffer);
}

/* Returns whether it was mapped. */
static bool unmap(Buffer *buffer)
{
    lock_acquire(&buffer->lock);
    const bool was_mapped = buffer->mapped;
    buffer->mapped = false;
    lock_release(&buffer->lock);
    return was_mapped;
}

static void delete_buffer(Context *ctx, void *object)
{
    Buffer *buffer = object;

    atomic_store(&buffer->deleted, true);
    unmap(buffer);
    unbind_everywhere(ctx, buffer);
    buffer_release(buffer, NULL);
}

void api_delete_buffers(Context *ctx, GLsizei n, const GLuint *buffers)
{
    object_names_delete(ctx, &ctx->shared->buffers, n, buffers, delete_buffer);
}

GLboolean api_is_buffer(Context *ctx, GLuint buffer)
{
    return object_exists(ctx, &ctx->shared->buffers, buffer);
}

/* They come in threes, with a gap after each. */
static bool is_usage(GLenum usage)
{
    return usage >= GL_STREAM_DRAW && usage <= GL_DYNAMIC_COPY && (usage - GL_STREAM_DRAW) % 4 != 3;
}

void api_buffer_data(Context *ctx, GLenum target, GLsizeiptr size, const void *data, GLenum usage)
{
    if (!is_usage(usage)) {
        error_bad_enum(ctx, usage, "a buffer usage");
        return;
    }
    if (size < 0) {
        gl_error(ctx, GL_INVALID_VALUE, "the size is negative");
        return;
    }

    Buffer *buffer = find_bound_buffer(ctx, target);
    if (!buffer)
        return;

    /* Programs that stream give the same size again and again, and fresh pages are slow. */
    lock_acquire(&buffer->lock);
    BufferStore *old = buffer->store;
    const bool reused = old->size == (size_t)size && atomic_load(&old->references) == 1;
    BufferStore *store = reused ? old : store_create((size_t)size, data);
    if (reused && data)
        memmove(store->bytes, data, store->size);
    if (store) {
        buffer->store = store;
        buffer->usage = usage;
        buffer->access = GL_READ_WRITE;
        buffer->mapped = false;
    }
    lock_release(&buffer->lock);

    if (!store)
        gl_error(ctx, GL_OUT_OF_MEMORY, "there is no memory for buffer %u", buffer->name);
    else if (!reused)
        buffer_store_release(old);
}

/* NULL, with the error raised, unless the bound buffer has that part and is not mapped. */
static BufferStore *acquire_part(Context *ctx, GLenum target, GLintptr offset, GLsizeiptr size)
{
    Buffer *buffer = find_bound_buffer(ctx, target);
    BufferStore *store = buffer ? buffer_store_acquire(ctx, buffer) : NULL;

    if (store && (offset < 0 || size < 0 || !store_holds(store, offset, size))) {
        gl_error(ctx, GL_INVALID_VALUE, "the range is not inside buffer %u", buffer->name);
        buffer_store_release(store);
        return NULL;
    }
    return store;
}

void api_buffer_sub_data(Context *ctx, GLenum target, GLintptr offset, GLsizeiptr size,
                         const void *data)
{
    BufferStore *store = acquire_part(ctx, target, offset, size);

    if (store && data)
        memmove(store->bytes + offset, data, (size_t)size);
    buffer_store_release(store);
}

void api_get_buffer_sub_data(Context *ctx, GLenum target, GLintptr offset, GLsizeiptr size,
                             void *data)
{
    BufferStore *store = acquire_part(ctx, target, offset, size);

    if (store && data)
        memmove(data, store->bytes + offset, (size_t)size);
    buffer_store_release(store);
}

void *api_map_buffer(Context *ctx, GLenum target, GLenum access)
{
    if (access != GL_READ_ONLY && access != GL_WRITE_ONLY && access != GL_READ_WRITE) {
        error_bad_enum(ctx, access, "a kind of access");
        return NULL;
    }

    Buffer *buffer = find_bound_buffer(ctx, target);
    if (!buffer)
        return NULL;

    lock_acquire(&buffer->lock);
    void *bytes = buffer->mapped ? NULL : buffer->store->bytes;
    if (bytes)
        buffer->access = access;
    buffer->mapped = true;
    lock_release(&buffer->lock);

    if (!bytes)
        gl_error(ctx, GL_INVALID_OPERATION, "buffer %u is mapped already", buffer->name);
    return bytes;
}

GLboolean api_unmap_buffer(Context *ctx, GLenum target)
{
    Buffer *buffer = find_bound_buffer(ctx, target);

    if (!buffer)
        return GL_FALSE;
    if (unmap(buffer))
        return GL_TRUE;

    gl_error(ctx, GL_INVALID_OPERATION, "buffer %u is not mapped", buffer->name);
    return GL_FALSE;
}

void api_get_buffer_parameter(Context *ctx, GLenum target, GLenum pname, Result *result)
{
    Buffer *buffer = find_bound_buffer(ctx, target);

    if (!buffer)
        return;

    lock_acquire(&buffer->lock);
    switch (pname) {
    case GL_BUFFER_SIZE:
        result_put_int(result, (int64_t)MIN(buffer->store->size, (size_t)INT32_MAX));
        break;
    case GL_BUFFER_USAGE:
        result_put_int(result, buffer->usage);
        break;
    case GL_BUFFER_ACCESS:
        result_put_int(result, buffer->access);
        break;
    case GL_BUFFER_MAPPED:
        result_put_int(result, buffer->mapped);
        break;
    default:
        error_bad_enum(ctx, pname, "a buffer parameter");
    }
    lock_release(&buffer->lock);
}

void api_get_buffer_pointerv(Context *ctx, GLenum target, GLenum pname, void **params)
{
    if (pname != GL_BUFFER_MAP_POINTER) {
        error_bad_enum(ctx, pname, "GL_BUFFER_MAP_POINTER");
        return;
    }

    Buffer *buffer = find_bound_buffer(ctx, target);
    if (!buffer)
        return;

    lock_acquire(&buffer->lock);
    *params = buffer->mapped ? buffer->store->bytes : NULL;
    lock_release(&buffer->lock);
}

static void destroy(Context *ctx)
{
    unbind_everywhere(ctx, NULL);
}

static void destroy_shared(Context *ctx, ShareGroup *group)
{
    (void)ctx;
    name_table_clear(&group->buffers, buffer_release, NULL);
}

static const StateRow rows[] = {
    {ROW(GL_ARRAY_BUFFER_BINDING, STATE_UINT, buffers[BUFFER_ARRAY].name, 0, 0)},
    {ROW(GL_ELEMENT_ARRAY_BUFFER_BINDING, STATE_UINT, buffers[BUFFER_ELEMENT_ARRAY].name, 0, 0)},
    {ROW(GL_PIXEL_PACK_BUFFER_BINDING, STATE_UINT, buffers[BUFFER_PIXEL_PACK].name, 0, 0)},
    {ROW(GL_PIXEL_UNPACK_BUFFER_BINDING, STATE_UINT, buffers[BUFFER_PIXEL_UNPACK].name, 0, 0)},
};

const StateModule buffer_module = {MODULE_ROWS(rows), .destroy = destroy,
                                   .destroy_shared = destroy_shared};
