/* The state of vertex arrays (GL 1.5, 2.8; EXT_vertex_array; EXT_compiled_vertex_array). */
#include "api/vertex/current.h"

#define TYPE_BIT(type) (1u << ((type)-GL_BYTE))

enum {
    REAL_TYPES = TYPE_BIT(GL_FLOAT) | TYPE_BIT(GL_DOUBLE),
    COORDINATE_TYPES = REAL_TYPES | TYPE_BIT(GL_SHORT) | TYPE_BIT(GL_INT),
    COLOR_TYPES = COORDINATE_TYPES | TYPE_BIT(GL_BYTE) | TYPE_BIT(GL_UNSIGNED_BYTE) |
                  TYPE_BIT(GL_UNSIGNED_SHORT) | TYPE_BIT(GL_UNSIGNED_INT),
};

/* GL 1.5, table 2.4. */
static const struct {
    GLint min_size, max_size;
    unsigned types;
    GLenum pointer_name;
} array_rules[ATTRIB_TEXCOORD + 1] = {
    [ATTRIB_POSITION] = {2, 4, COORDINATE_TYPES, GL_VERTEX_ARRAY_POINTER},
    [ATTRIB_NORMAL] = {3, 3, COORDINATE_TYPES | TYPE_BIT(GL_BYTE), GL_NORMAL_ARRAY_POINTER},
    [ATTRIB_COLOR] = {3, 4, COLOR_TYPES, GL_COLOR_ARRAY_POINTER},
    [ATTRIB_SECONDARY_COLOR] = {3, 3, COLOR_TYPES, GL_SECONDARY_COLOR_ARRAY_POINTER},
    [ATTRIB_FOG_COORDINATE] = {1, 1, REAL_TYPES, GL_FOG_COORD_ARRAY_POINTER},
    [ATTRIB_INDEX] = {1, 1, COORDINATE_TYPES | TYPE_BIT(GL_UNSIGNED_BYTE), GL_INDEX_ARRAY_POINTER},
    [ATTRIB_EDGE_FLAG] = {1, 1, TYPE_BIT(GL_UNSIGNED_BYTE), GL_EDGE_FLAG_ARRAY_POINTER},
    [ATTRIB_TEXCOORD] = {1, 4, COORDINATE_TYPES, GL_TEXTURE_COORD_ARRAY_POINTER},
};

/* ATTRIB_TEXCOORD stands for the client's active unit. */
static ClientArray *client_array(Context *ctx, Attrib kind)
{
    return &ctx->arrays.array[kind + (kind == ATTRIB_TEXCOORD ? ctx->client_active_texture : 0)];
}

static void set_array(Context *ctx, Attrib kind, GLint size, GLenum type, GLsizei stride,
                      GLsizei count, const void *pointer)
{
    ClientArray *array = client_array(ctx, kind);

    if (type < GL_BYTE || type > GL_DOUBLE || !(array_rules[kind].types & TYPE_BIT(type))) {
        error_bad_enum(ctx, type, "a type for this array");
        return;
    }
    if (size < array_rules[kind].min_size || size > array_rules[kind].max_size) {
        gl_error(ctx, GL_INVALID_VALUE, "the size is %d; it must be in [%d, %d]", size,
                 array_rules[kind].min_size, array_rules[kind].max_size);
        return;
    }
    if (stride < 0 || count < 0) {
        gl_error(ctx, GL_INVALID_VALUE, "the stride or count is %d", MIN(stride, count));
        return;
    }

    array->size = size;
    array->type = type;
    array->stride = stride;
    array->count = count;
    array->pointer = pointer;
    buffer_binding_set(&array->binding, ctx->buffers[BUFFER_ARRAY].buffer);
}

void api_vertex_pointer(Context *ctx, GLint size, GLenum type, GLsizei stride, GLsizei count,
                        const void *pointer)
{
    set_array(ctx, ATTRIB_POSITION, size, type, stride, count, pointer);
}

void api_normal_pointer(Context *ctx, GLenum type, GLsizei stride, GLsizei count,
                        const void *pointer)
{
    set_array(ctx, ATTRIB_NORMAL, 3, type, stride, count, pointer);
}

void api_color_pointer(Context *ctx, GLint size, GLenum type, GLsizei stride, GLsizei count,
                       const void *pointer)
{
    set_array(ctx, ATTRIB_COLOR, size, type, stride, count, pointer);
}

void api_secondary_color_pointer(Context *ctx, GLint size, GLenum type, GLsizei stride,
                                 const void *pointer)
{
    set_array(ctx, ATTRIB_SECONDARY_COLOR, size, type, stride, 0, pointer);
}

void api_fog_coord_pointer(Context *ctx, GLenum type, GLsizei stride, const void *pointer)
{
    set_array(ctx, ATTRIB_FOG_COORDINATE, 1, type, stride, 0, pointer);
}

void api_index_pointer(Context *ctx, GLenum type, GLsizei stride, GLsizei count,
                       const void *pointer)
{
    set_array(ctx, ATTRIB_INDEX, 1, type, stride, count, pointer);
}

void api_edge_flag_pointer(Context *ctx, GLsizei stride, GLsizei count, const GLboolean *pointer)
{
    set_array(ctx, ATTRIB_EDGE_FLAG, 1, GL_UNSIGNED_BYTE, stride, count, pointer);
}

void api_tex_coord_pointer(Context *ctx, GLint size, GLenum type, GLsizei stride, GLsizei count,
                           const void *pointer)
{
    set_array(ctx, ATTRIB_TEXCOORD, size, type, stride, count, pointer);
}

static void gather_enables(Context *ctx)
{
    uint32_t enabled = 0;

    for (int attrib = 0; attrib < ARRAY_ATTRIBS; attrib++)
        enabled |= (uint32_t)ctx->arrays.array[attrib].enabled << attrib;
    ctx->arrays.enabled = enabled;
}

/* GL 1.5, table 2.5, in the order of the enums. The parts of an element have no gaps between. */
static const Attrib interleaved_parts[] = {ATTRIB_TEXCOORD, ATTRIB_COLOR, ATTRIB_NORMAL,
                                           ATTRIB_POSITION};
static const struct {
    uint8_t sizes[COUNT_OF(interleaved_parts)];
    bool byte_color;
} interleaved_formats[] = {
    {{0, 0, 0, 2}, false}, /* V2F */
    {{0, 0, 0, 3}, false}, /* V3F */
    {{0, 4, 0, 2}, true},  /* C4UB_V2F */
    {{0, 4, 0, 3}, true},  /* C4UB_V3F */
    {{0, 3, 0, 3}, false}, /* C3F_V3F */
    {{0, 0, 3, 3}, false}, /* N3F_V3F */
    {{0, 4, 3, 3}, false}, /* C4F_N3F_V3F */
    {{2, 0, 0, 3}, false}, /* T2F_V3F */
    {{4, 0, 0, 4}, false}, /* T4F_V4F */
    {{2, 4, 0, 3}, true},  /* T2F_C4UB_V3F */
    {{2, 3, 0, 3}, false}, /* T2F_C3F_V3F */
    {{2, 0, 3, 3}, false}, /* T2F_N3F_V3F */
    {{2, 4, 3, 3}, false}, /* T2F_C4F_N3F_V3F */
    {{4, 4, 3, 4}, false}, /* T4F_C4F_N3F_V4F */
};

static GLenum interleaved_type(size_t format, size_t part)
{
    const bool is_color = interleaved_parts[part] == ATTRIB_COLOR;

    return is_color && interleaved_formats[format].byte_color ? GL_UNSIGNED_BYTE : GL_FLOAT;
}

static size_t interleaved_offset(size_t format, size_t part)
{
    size_t offset = 0;

    for (size_t i = 0; i < part; i++)
        offset +=
            interleaved_formats[format].sizes[i] * component_size(interleaved_type(format, i));
    return offset;
}

void api_interleaved_arrays(Context *ctx, GLenum format, GLsizei stride, const void *pointer)
{
    const size_t row = format - GL_V2F;

    if (row >= COUNT_OF(interleaved_formats)) {
        error_bad_enum(ctx, format, "an interleaved format");
        return;
    }
    if (stride < 0) {
        gl_error(ctx, GL_INVALID_VALUE, "the stride is %d", stride);
        return;
    }
    if (stride == 0)
        stride = (GLsizei)interleaved_offset(row, COUNT_OF(interleaved_parts));

    for (Attrib kind = 0; kind <= ATTRIB_TEXCOORD; kind++)
        client_array(ctx, kind)->enabled = false;

    for (size_t part = 0; part < COUNT_OF(interleaved_parts); part++) {
        const GLint size = interleaved_formats[row].sizes[part];
        /* As an integer, since `pointer` may be an offset in a buffer, such as NULL. */
        const uintptr_t address = (uintptr_t)pointer + interleaved_offset(row, part);

        if (size == 0)
            continue;
        client_array(ctx, interleaved_parts[part])->enabled = true;
        set_array(ctx, interleaved_parts[part], size, interleaved_type(row, part), stride, 0,
                  (const void *)address);
    }
    gather_enables(ctx);
}

void api_client_active_texture(Context *ctx, GLenum texture)
{
    if (texcoord_attrib(texture, GL_TEXTURE0) == ATTRIB_COUNT)
        error_bad_enum(ctx, texture, "a texture unit");
    else
        ctx->client_active_texture = texture - GL_TEXTURE0;
}

void api_get_pointerv(Context *ctx, GLenum pname, void **params)
{
    for (Attrib kind = 0; kind <= ATTRIB_TEXCOORD; kind++) {
        if (array_rules[kind].pointer_name == pname) {
            *params = (void *)client_array(ctx, kind)->pointer;
            return;
        }
    }

    if (pname == GL_FEEDBACK_BUFFER_POINTER)
        *params = ctx->feedback.array.values;
    else if (pname == GL_SELECTION_BUFFER_POINTER)
        *params = ctx->selection.array.values;
    else if (pname == GL_DEBUG_CALLBACK_FUNCTION)
        *params = (void *)ctx->debug.callback;
    else if (pname == GL_DEBUG_CALLBACK_USER_PARAM)
        *params = (void *)ctx->debug.callback_argument;
    else
        error_bad_enum(ctx, pname, "the name of a pointer");
}

/* A lock is only a promise not to change the arrays, and nothing here relies on it. */
void api_lock_arrays(Context *ctx, GLint first, GLsizei count)
{
    if (first < 0 || count <= 0) {
        gl_error(ctx, GL_INVALID_VALUE, "%d elements from %d are no range", count, first);
        return;
    }
    if (ctx->arrays.lock_count > 0) {
        gl_error(ctx, GL_INVALID_OPERATION, "the arrays are locked already");
        return;
    }

    ctx->arrays.lock_first = first;
    ctx->arrays.lock_count = count;
}

void api_unlock_arrays(Context *ctx)
{
    if (ctx->arrays.lock_count == 0)
        gl_error(ctx, GL_INVALID_OPERATION, "the arrays are not locked");

    ctx->arrays.lock_first = 0;
    ctx->arrays.lock_count = 0;
}

static void get_client_active_texture(Context *ctx, GLenum name, Result *result)
{
    (void)name;
    result_put_int(result, GL_TEXTURE0 + ctx->client_active_texture);
}

/* The rows are in no group: saved arrays hold references to buffers, so client_groups.c saves them.
 */
#define ROW_ARRAY(name, type, attrib, field)                                                       \
    ROW(name, type, arrays.array[attrib].field, 0, 0),                                             \
        .client = true, .unit_stride = (attrib) == ATTRIB_TEXCOORD ? sizeof(ClientArray) : 0
#define ROW_ARRAY_ENABLE(name, attrib)                                                             \
    ROW_ARRAY(name, STATE_CLIENT_ENABLE, attrib, enabled), .changed = gather_enables
#define ROW_ARRAY_VALUE(name, attrib, field) ROW_ARRAY(name, STATE_UINT, attrib, field)

static const StateRow rows[] = {
    {ROW_ARRAY_ENABLE(GL_VERTEX_ARRAY, ATTRIB_POSITION)},
    {ROW_ARRAY_VALUE(GL_VERTEX_ARRAY_SIZE, ATTRIB_POSITION, size)},
    {ROW_ARRAY_VALUE(GL_VERTEX_ARRAY_TYPE, ATTRIB_POSITION, type)},
    {ROW_ARRAY_VALUE(GL_VERTEX_ARRAY_STRIDE, ATTRIB_POSITION, stride)},
    {ROW_ARRAY_VALUE(GL_VERTEX_ARRAY_COUNT_EXT, ATTRIB_POSITION, count)},
    {ROW_ARRAY_VALUE(GL_VERTEX_ARRAY_BUFFER_BINDING, ATTRIB_POSITION, binding.name)},

    {ROW_ARRAY_ENABLE(GL_NORMAL_ARRAY, ATTRIB_NORMAL)},
    {ROW_ARRAY_VALUE(GL_NORMAL_ARRAY_TYPE, ATTRIB_NORMAL, type)},
    {ROW_ARRAY_VALUE(GL_NORMAL_ARRAY_STRIDE, ATTRIB_NORMAL, stride)},
    {ROW_ARRAY_VALUE(GL_NORMAL_ARRAY_COUNT_EXT, ATTRIB_NORMAL, count)},
    {ROW_ARRAY_VALUE(GL_NORMAL_ARRAY_BUFFER_BINDING, ATTRIB_NORMAL, binding.name)},

    {ROW_ARRAY_ENABLE(GL_COLOR_ARRAY, ATTRIB_COLOR)},
    {ROW_ARRAY_VALUE(GL_COLOR_ARRAY_SIZE, ATTRIB_COLOR, size)},
    {ROW_ARRAY_VALUE(GL_COLOR_ARRAY_TYPE, ATTRIB_COLOR, type)},
    {ROW_ARRAY_VALUE(GL_COLOR_ARRAY_STRIDE, ATTRIB_COLOR, stride)},
    {ROW_ARRAY_VALUE(GL_COLOR_ARRAY_COUNT_EXT, ATTRIB_COLOR, count)},
    {ROW_ARRAY_VALUE(GL_COLOR_ARRAY_BUFFER_BINDING, ATTRIB_COLOR, binding.name)},

    {ROW_ARRAY_ENABLE(GL_SECONDARY_COLOR_ARRAY, ATTRIB_SECONDARY_COLOR)},
    {ROW_ARRAY_VALUE(GL_SECONDARY_COLOR_ARRAY_SIZE, ATTRIB_SECONDARY_COLOR, size)},
    {ROW_ARRAY_VALUE(GL_SECONDARY_COLOR_ARRAY_TYPE, ATTRIB_SECONDARY_COLOR, type)},
    {ROW_ARRAY_VALUE(GL_SECONDARY_COLOR_ARRAY_STRIDE, ATTRIB_SECONDARY_COLOR, stride)},
    {ROW_ARRAY_VALUE(GL_SECONDARY_COLOR_ARRAY_BUFFER_BINDING, ATTRIB_SECONDARY_COLOR,
                     binding.name)},

    {ROW_ARRAY_ENABLE(GL_FOG_COORD_ARRAY, ATTRIB_FOG_COORDINATE)},
    {ROW_ARRAY_VALUE(GL_FOG_COORD_ARRAY_TYPE, ATTRIB_FOG_COORDINATE, type)},
    {ROW_ARRAY_VALUE(GL_FOG_COORD_ARRAY_STRIDE, ATTRIB_FOG_COORDINATE, stride)},
    {ROW_ARRAY_VALUE(GL_FOG_COORD_ARRAY_BUFFER_BINDING, ATTRIB_FOG_COORDINATE, binding.name)},

    {ROW_ARRAY_ENABLE(GL_INDEX_ARRAY, ATTRIB_INDEX)},
    {ROW_ARRAY_VALUE(GL_INDEX_ARRAY_TYPE, ATTRIB_INDEX, type)},
    {ROW_ARRAY_VALUE(GL_INDEX_ARRAY_STRIDE, ATTRIB_INDEX, stride)},
    {ROW_ARRAY_VALUE(GL_INDEX_ARRAY_COUNT_EXT, ATTRIB_INDEX, count)},
    {ROW_ARRAY_VALUE(GL_INDEX_ARRAY_BUFFER_BINDING, ATTRIB_INDEX, binding.name)},

    {ROW_ARRAY_ENABLE(GL_EDGE_FLAG_ARRAY, ATTRIB_EDGE_FLAG)},
    {ROW_ARRAY_VALUE(GL_EDGE_FLAG_ARRAY_STRIDE, ATTRIB_EDGE_FLAG, stride)},
    {ROW_ARRAY_VALUE(GL_EDGE_FLAG_ARRAY_COUNT_EXT, ATTRIB_EDGE_FLAG, count)},
    {ROW_ARRAY_VALUE(GL_EDGE_FLAG_ARRAY_BUFFER_BINDING, ATTRIB_EDGE_FLAG, binding.name)},

    {ROW_ARRAY_ENABLE(GL_TEXTURE_COORD_ARRAY, ATTRIB_TEXCOORD)},
    {ROW_ARRAY_VALUE(GL_TEXTURE_COORD_ARRAY_SIZE, ATTRIB_TEXCOORD, size)},
    {ROW_ARRAY_VALUE(GL_TEXTURE_COORD_ARRAY_TYPE, ATTRIB_TEXCOORD, type)},
    {ROW_ARRAY_VALUE(GL_TEXTURE_COORD_ARRAY_STRIDE, ATTRIB_TEXCOORD, stride)},
    {ROW_ARRAY_VALUE(GL_TEXTURE_COORD_ARRAY_COUNT_EXT, ATTRIB_TEXCOORD, count)},
    {ROW_ARRAY_VALUE(GL_TEXTURE_COORD_ARRAY_BUFFER_BINDING, ATTRIB_TEXCOORD, binding.name)},

    {ROW_COMPUTED(GL_CLIENT_ACTIVE_TEXTURE, get_client_active_texture)},
    {ROW(GL_ARRAY_ELEMENT_LOCK_FIRST_EXT, STATE_INT, arrays.lock_first, 0, 0)},
    {ROW(GL_ARRAY_ELEMENT_LOCK_COUNT_EXT, STATE_INT, arrays.lock_count, 0, 0)},
    /* Only advice: longer draws are no slower. */
    {ROW_CONSTANT(GL_MAX_ELEMENTS_VERTICES, 1 << 20)},
    {ROW_CONSTANT(GL_MAX_ELEMENTS_INDICES, 1 << 20)},
};

static bool init(Context *ctx)
{
    for (int attrib = 0; attrib < ARRAY_ATTRIBS; attrib++) {
        ctx->arrays.array[attrib].size = array_rules[MIN(attrib, ATTRIB_TEXCOORD)].max_size;
        ctx->arrays.array[attrib].type = attrib == ATTRIB_EDGE_FLAG ? GL_UNSIGNED_BYTE : GL_FLOAT;
    }
    return true;
}

const StateModule array_module = {MODULE_ROWS(rows), .init = init};
