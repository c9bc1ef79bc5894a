/* Compiles the state that programs set again before every primitive. Leaving out a repeat keeps the
 * primitives around it in one mesh. If the call is an error, the first has raised it already. */
#include "api/list/recorder.h"

/* No two of these change the same state. */
typedef enum {
    SETTING_CAPABILITY,
    SETTING_TEXTURE,
    SETTING_SHADE_MODEL,
    SETTING_FRONT_FACE,
    SETTING_CULL_FACE,
    SETTING_POLYGON_MODE,
    SETTING_LINE_WIDTH,
    SETTING_POINT_SIZE,
} Setting;

static uint64_t pair(uint32_t high, uint32_t low)
{
    return (uint64_t)high << 32 | low;
}

static uint32_t bits_of(float value)
{
    uint32_t bits;

    memcpy(&bits, &value, sizeof bits);
    return bits;
}

static bool is_new(Context *ctx, Setting setting, GLenum target, uint64_t value)
{
    return recorder_setting_is_new(ctx->lists.recorder, pair(setting, target), value);
}

/* EXT_vertex_array: glEnable and glDisable of an array are never compiled. */
static bool is_array(GLenum cap)
{
    const StateRow *row = state_find(cap);

    return row && row->type == STATE_CLIENT_ENABLE;
}

bool record_enable(Context *ctx, GLenum cap)
{
    if (is_array(cap))
        return false;

    if (is_new(ctx, SETTING_CAPABILITY, cap, true))
        append_enable(ctx, cap);
    return true;
}

bool record_disable(Context *ctx, GLenum cap)
{
    if (is_array(cap))
        return false;

    if (is_new(ctx, SETTING_CAPABILITY, cap, false))
        append_disable(ctx, cap);
    return true;
}

bool record_bind_texture(Context *ctx, GLenum target, GLuint texture)
{
    if (is_new(ctx, SETTING_TEXTURE, target, texture))
        append_bind_texture(ctx, target, texture);
    return true;
}

bool record_shade_model(Context *ctx, GLenum mode)
{
    if (is_new(ctx, SETTING_SHADE_MODEL, GL_NONE, mode))
        append_shade_model(ctx, mode);
    return true;
}

bool record_front_face(Context *ctx, GLenum mode)
{
    if (is_new(ctx, SETTING_FRONT_FACE, GL_NONE, mode))
        append_front_face(ctx, mode);
    return true;
}

bool record_cull_face(Context *ctx, GLenum mode)
{
    if (is_new(ctx, SETTING_CULL_FACE, GL_NONE, mode))
        append_cull_face(ctx, mode);
    return true;
}

bool record_polygon_mode(Context *ctx, GLenum face, GLenum mode)
{
    if (is_new(ctx, SETTING_POLYGON_MODE, GL_NONE, pair(face, mode)))
        append_polygon_mode(ctx, face, mode);
    return true;
}

bool record_line_width(Context *ctx, GLfloat width)
{
    if (is_new(ctx, SETTING_LINE_WIDTH, GL_NONE, bits_of(width)))
        append_line_width(ctx, width);
    return true;
}

bool record_point_size(Context *ctx, GLfloat size)
{
    if (is_new(ctx, SETTING_POINT_SIZE, GL_NONE, bits_of(size)))
        append_point_size(ctx, size);
    return true;
}
