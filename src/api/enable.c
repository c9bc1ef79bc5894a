/* glEnable and its kin, from the state table. */
#include "api/context.h"

static void set_enabled(Context *ctx, GLenum name, StateType type, bool enabled)
{
    const StateRow *row = state_find(name);

    /* EXT_vertex_array switches its arrays with glEnable. */
    if (UNLIKELY(!row || (row->type != type && row->type != STATE_CLIENT_ENABLE))) {
        error_bad_enum(ctx, name, type == STATE_ENABLE ? "a capability" : "a vertex array");
        return;
    }

    bool *state = state_address(ctx, row);
    if (*state == enabled)
        return;

    /* Pending vertices are copies, which no client state affects. */
    if (row->type == STATE_ENABLE)
        flush_vertices(ctx);
    ctx->dirty |= row->dirty;
    *state = enabled;

    if (row->changed)
        row->changed(ctx);
}

void api_enable(Context *ctx, GLenum cap)
{
    set_enabled(ctx, cap, STATE_ENABLE, true);
}

void api_disable(Context *ctx, GLenum cap)
{
    set_enabled(ctx, cap, STATE_ENABLE, false);
}

void api_enable_client_state(Context *ctx, GLenum array)
{
    set_enabled(ctx, array, STATE_CLIENT_ENABLE, true);
}

void api_disable_client_state(Context *ctx, GLenum array)
{
    set_enabled(ctx, array, STATE_CLIENT_ENABLE, false);
}

GLboolean api_is_enabled(Context *ctx, GLenum cap)
{
    const StateRow *row = state_find(cap);

    if (row && (row->type == STATE_ENABLE || row->type == STATE_CLIENT_ENABLE))
        return *(const bool *)state_address(ctx, row);

    error_bad_enum(ctx, cap, "a capability");
    return GL_FALSE;
}
