/* What glPushClientAttrib saves of arrays and buffer bindings. A saved binding keeps its buffer. */
#include "api/context.h"

/* Each group has two neighbouring targets. */
enum { GROUP_TARGETS = 2 };

typedef struct {
    ClientArrays arrays;
    BufferBinding bindings[GROUP_TARGETS];
    unsigned client_active_texture;
} SavedArrays;

static const BufferBinding no_bindings[GROUP_TARGETS];

static void copy_bindings(BufferBinding *to, const BufferBinding *from)
{
    for (int i = 0; i < GROUP_TARGETS; i++)
        buffer_binding_set(&to[i], from[i].buffer);
}

static void copy_arrays(ClientArrays *to, const ClientArrays *from)
{
    for (int attrib = 0; attrib < ARRAY_ATTRIBS; attrib++)
        buffer_binding_set(&to->array[attrib].binding, from->array[attrib].binding.buffer);
    *to = *from;
}

static void save_arrays(Context *ctx, void *data)
{
    SavedArrays *saved = data;

    *saved = (SavedArrays){.client_active_texture = ctx->client_active_texture};
    copy_arrays(&saved->arrays, &ctx->arrays);
    copy_bindings(saved->bindings, &ctx->buffers[BUFFER_ARRAY]);
}

static void restore_arrays(Context *ctx, const void *data)
{
    const SavedArrays *saved = data;

    ctx->client_active_texture = saved->client_active_texture;
    copy_arrays(&ctx->arrays, &saved->arrays);
    copy_bindings(&ctx->buffers[BUFFER_ARRAY], saved->bindings);
}

static void discard_arrays(Context *ctx, void *data)
{
    SavedArrays *saved = data;

    (void)ctx;
    copy_arrays(&saved->arrays, &(ClientArrays){0});
    copy_bindings(saved->bindings, no_bindings);
}

static void save_pixel_buffers(Context *ctx, void *saved)
{
    memcpy(saved, no_bindings, sizeof no_bindings);
    copy_bindings(saved, &ctx->buffers[BUFFER_PIXEL_PACK]);
}

static void restore_pixel_buffers(Context *ctx, const void *saved)
{
    copy_bindings(&ctx->buffers[BUFFER_PIXEL_PACK], saved);
}

static void discard_pixel_buffers(Context *ctx, void *saved)
{
    (void)ctx;
    copy_bindings(saved, no_bindings);
}

static const SavedState saved_state[] = {
    {.groups = GL_CLIENT_VERTEX_ARRAY_BIT,
     .client = true,
     .size = sizeof(SavedArrays),
     .save = save_arrays,
     .restore = restore_arrays,
     .discard = discard_arrays},
    {.groups = GL_CLIENT_PIXEL_STORE_BIT,
     .client = true,
     .size = sizeof no_bindings,
     .save = save_pixel_buffers,
     .restore = restore_pixel_buffers,
     .discard = discard_pixel_buffers},
};

const StateModule client_group_module = {MODULE_SAVED(saved_state)};
