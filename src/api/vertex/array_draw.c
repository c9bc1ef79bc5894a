#include "api/vertex/array_draw.h"

#include "api/vertex/immediate.h"

enum {
    /* No system maps the first page. A pointer into it is an offset whose buffer is gone, or was
     * never set, and other drivers forgive that. */
    LOWEST_ADDRESS = 4096,
    QUEUED_RUNS = 256,
};

/* The enabled arrays as a draw, with the stores that it reads. */
typedef struct {
    Draw draw;
    VertexArray arrays[ATTRIB_COUNT];
    Run runs[QUEUED_RUNS];

    int held_count;
    struct {
        const Buffer *buffer;
        BufferStore *store;
    } held[ARRAY_ATTRIBS + 1];
} Source;

/* NULL, with the error raised, if the buffer is mapped. */
static const BufferStore *hold_store(Context *ctx, Source *source, Buffer *buffer)
{
    for (int i = 0; i < source->held_count; i++) {
        if (source->held[i].buffer == buffer)
            return source->held[i].store;
    }

    source->held[source->held_count].buffer = buffer;
    return source->held[source->held_count++].store = buffer_store_acquire(ctx, buffer);
}

static void source_close(Source *source)
{
    for (int i = 0; i < source->held_count; i++)
        buffer_store_release(source->held[i].store);
}

/* Turns the offset in `*data` into a pointer. Returns how many whole elements follow it. */
static uint32_t locate_in_store(const BufferStore *store, const void **data, size_t element_size,
                                size_t stride)
{
    const size_t offset = MIN((uintptr_t)*data, store->size);
    const size_t room = store->size - offset;

    *data = store->bytes + offset;
    if (room < element_size)
        return 0;
    return (uint32_t)MIN((room - element_size) / stride + 1, UINT32_MAX);
}

/* Close it whatever this returns. False, with the error raised, if a buffer is mapped. */
static bool source_open(Context *ctx, Source *source)
{
    Draw *draw = &source->draw;

    *draw = draw_of_arrays(ctx, ctx->arrays.enabled, source->arrays);
    draw->runs = source->runs;
    source->held_count = 0;

    FOR_EACH_ATTRIB (attrib, ctx->arrays.enabled) {
        const ClientArray *client = &ctx->arrays.array[attrib];
        const size_t element_size = client->size * component_size(client->type);
        const size_t stride = client->stride ? (size_t)client->stride : element_size;
        VertexArray *array = &source->arrays[attrib];

        *array = (VertexArray){client->pointer, stride, client->type, client->size};
        if (client->binding.buffer) {
            const BufferStore *store = hold_store(ctx, source, client->binding.buffer);
            if (!store)
                return false;

            const uint32_t limit = locate_in_store(store, &array->data, element_size, stride);
            draw->vertex_limit = MIN(draw->vertex_limit, limit);
        } else if ((uintptr_t)client->pointer < LOWEST_ADDRESS) {
            draw->varying &= ~ATTRIB_BIT(attrib);
        }
    }
    return true;
}

static bool source_has_vertices(const Source *source)
{
    return (source->draw.varying & ATTRIB_BIT(ATTRIB_POSITION)) && source->draw.vertex_limit > 0;
}

static void source_send(Context *ctx, const ArrayRoute *route, Source *source)
{
    route->draw(ctx, &source->draw);
    source->draw.run_count = 0;
}

static void source_add_run(Context *ctx, const ArrayRoute *route, Source *source, Run run)
{
    if (source->draw.run_count == QUEUED_RUNS)
        source_send(ctx, route, source);
    source->runs[source->draw.run_count++] = run;
}

static void send_value(Context *ctx, const ArrayRoute *route, const Source *source, Attrib attrib,
                       GLint index)
{
    Value value;

    value_from_array(value, attrib, &source->arrays[attrib], (size_t)index);
    route->send(ctx, attrib, value);
}

void route_array_element(Context *ctx, const ArrayRoute *route, GLint index)
{
    Source source;

    if (source_open(ctx, &source) && (uint32_t)index < source.draw.vertex_limit) {
        FOR_EACH_ATTRIB (attrib, source.draw.varying & ~ATTRIB_BIT(ATTRIB_POSITION))
            send_value(ctx, route, &source, attrib, index);
        if (source_has_vertices(&source))
            send_value(ctx, route, &source, ATTRIB_POSITION, index);
    }
    source_close(&source);
}

static bool none_negative(Context *ctx, const ArrayRoute *route, const GLint *values, GLsizei count)
{
    for (GLsizei i = 0; i < count; i++) {
        if (values[i] < 0) {
            route->error(ctx, GL_INVALID_VALUE, "a count or first element is %d", values[i]);
            return false;
        }
    }
    return true;
}

static bool check_runs(Context *ctx, const ArrayRoute *route, GLenum mode, const GLsizei *counts,
                       GLsizei run_count)
{
    if (!is_primitive_mode(mode)) {
        route->error(ctx, GL_INVALID_ENUM, "0x%04x is not a primitive mode", (int)mode);
        return false;
    }
    return none_negative(ctx, route, &run_count, 1) && none_negative(ctx, route, counts, run_count);
}

void route_arrays(Context *ctx, const ArrayRoute *route, GLenum mode, const GLint *firsts,
                  const GLsizei *counts, GLsizei run_count)
{
    Source source;

    if (!check_runs(ctx, route, mode, counts, run_count) ||
        !none_negative(ctx, route, firsts, run_count))
        return;

    if (source_open(ctx, &source)) {
        const uint32_t limit = source_has_vertices(&source) ? source.draw.vertex_limit : 0;

        for (GLsizei i = 0; i < run_count; i++) {
            const uint32_t first = MIN((uint32_t)firsts[i], limit);
            const uint32_t count = MIN((uint32_t)counts[i], limit - first);

            if (count > 0)
                source_add_run(ctx, route, &source, (Run){(uint16_t)mode, 0, first, count});
        }
        source_send(ctx, route, &source);
    }
    source_close(&source);
}

/* Index lists share a draw if each lies a whole number of indices after the first. */
static void source_add_indices(Context *ctx, const ArrayRoute *route, Source *source, GLenum mode,
                               const void *indices, uint32_t count)
{
    Draw *draw = &source->draw;
    const size_t size = component_size(draw->index_type);
    const uintptr_t distance = (uintptr_t)indices - (uintptr_t)draw->indices;
    uint32_t first = 0;

    if (draw->run_count > 0 && (distance > INT32_MAX || distance % size != 0))
        source_send(ctx, route, source);

    if (draw->run_count > 0)
        first = (uint32_t)(distance / size);
    else
        draw->indices = indices;
    source_add_run(ctx, route, source, (Run){(uint16_t)mode, 0, first, count});
}

void route_elements(Context *ctx, const ArrayRoute *route, GLenum mode, const GLsizei *counts,
                    GLenum type, const void *const *indices, GLsizei run_count)
{
    Buffer *buffer = ctx->buffers[BUFFER_ELEMENT_ARRAY].buffer;
    const size_t size = component_size(type);
    const BufferStore *store = NULL;
    Source source;

    if (type != GL_UNSIGNED_BYTE && type != GL_UNSIGNED_SHORT && type != GL_UNSIGNED_INT) {
        route->error(ctx, GL_INVALID_ENUM, "0x%04x is not an index type", (int)type);
        return;
    }
    if (!check_runs(ctx, route, mode, counts, run_count))
        return;

    const bool opened = source_open(ctx, &source);
    if (opened && buffer)
        store = hold_store(ctx, &source, buffer);

    if (opened && (store || !buffer)) {
        source.draw.index_type = type;
        for (GLsizei i = 0; i < run_count && source_has_vertices(&source); i++) {
            const void *list = indices[i];
            uint32_t available = (uintptr_t)list < LOWEST_ADDRESS ? 0 : UINT32_MAX;

            if (store)
                available = locate_in_store(store, &list, size, size);
            if (counts[i] > 0 && available > 0)
                source_add_indices(ctx, route, &source, mode, list,
                                   MIN((uint32_t)counts[i], available));
        }
        source_send(ctx, route, &source);
    }
    source_close(&source);
}

/* The range is not trusted: programs get it wrong, and other drivers draw what the indices say. */
void route_range_elements(Context *ctx, const ArrayRoute *route, GLenum mode, GLuint start,
                          GLuint end, GLsizei count, GLenum type, const void *indices)
{
    if (end < start)
        route->error(ctx, GL_INVALID_VALUE, "the range ends at %u, before its start", (int)end);
    else
        route_elements(ctx, route, mode, &count, type, &indices, 1);
}

static void draw_now(Context *ctx, const Draw *draw)
{
    flush_vertices(ctx);
    if (draw->run_count > 0)
        submit_draw(ctx, draw);
    else
        context_validate(ctx); /* for its error */
}

static void raise_now(Context *ctx, GLenum error, const char *format, int value)
{
    gl_error(ctx, error, format, value);
}

static const ArrayRoute run_now = {draw_now, raise_now, immediate_send};

void api_array_element(Context *ctx, GLint i)
{
    if (none_negative(ctx, &run_now, &i, 1))
        route_array_element(ctx, &run_now, i);
}

void api_draw_arrays(Context *ctx, GLenum mode, GLint first, GLsizei count)
{
    route_arrays(ctx, &run_now, mode, &first, &count, 1);
}

void api_multi_draw_arrays(Context *ctx, GLenum mode, const GLint *first, const GLsizei *count,
                           GLsizei drawcount)
{
    route_arrays(ctx, &run_now, mode, first, count, drawcount);
}

void api_draw_elements(Context *ctx, GLenum mode, GLsizei count, GLenum type, const void *indices)
{
    route_elements(ctx, &run_now, mode, &count, type, &indices, 1);
}

void api_draw_range_elements(Context *ctx, GLenum mode, GLuint start, GLuint end, GLsizei count,
                             GLenum type, const void *indices)
{
    route_range_elements(ctx, &run_now, mode, start, end, count, type, indices);
}

void api_multi_draw_elements(Context *ctx, GLenum mode, const GLsizei *count, GLenum type,
                             const void *const *indices, GLsizei drawcount)
{
    route_elements(ctx, &run_now, mode, count, type, indices, drawcount);
}
