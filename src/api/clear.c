/* GL 1.5, 4.2.3: clearing the buffers. */
#include "api/context.h"

#include "base/maths.h"

static uint32_t to_fixed(float value, int bits)
{
    return (uint32_t)maths_round_to_int((double)value * ((1 << bits) - 1));
}

static uint32_t stored_color(const Context *ctx)
{
    const float *color = ctx->clear.color;

    if (ctx->draw_target.color_index)
        return (uint32_t)maths_round_to_int(ctx->clear.index) & ((1 << INDEX_BITS) - 1);

    return to_fixed(color[3], 8) << 24 | to_fixed(color[0], 8) << 16 | to_fixed(color[1], 8) << 8 |
           to_fixed(color[2], 8);
}

void api_clear(Context *ctx, GLbitfield mask)
{
    const GLbitfield rasterized = GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT;

    if (mask & ~(rasterized | GL_ACCUM_BUFFER_BIT)) {
        gl_error(ctx, GL_INVALID_VALUE, "the mask 0x%x has bits that name no buffer", mask);
        return;
    }

    flush_vertices(ctx);
    if (!context_validate(ctx) || ctx->render_mode != GL_RENDER)
        return;

    const ClearValues values = {
        .buffers = mask & rasterized,
        .color = stored_color(ctx),
        .depth = to_fixed(ctx->clear.depth, DEPTH_BITS),
        .stencil = (uint8_t)ctx->clear.stencil,
    };

    if (values.buffers)
        raster_clear(ctx->raster, &values);
    if (mask & GL_ACCUM_BUFFER_BIT)
        accum_clear(ctx);
}

void api_clear_color(Context *ctx, GLfloat red, GLfloat green, GLfloat blue, GLfloat alpha)
{
    state_store_clamped(ctx, 0, ctx->clear.color, (float[]){red, green, blue, alpha});
}

void api_clear_index(Context *ctx, GLfloat c)
{
    ctx->clear.index = c;
}

void api_clear_depth(Context *ctx, GLdouble depth)
{
    ctx->clear.depth = maths_clamp_to_unit(depth);
}

void api_clear_stencil(Context *ctx, GLint s)
{
    ctx->clear.stencil = s;
}

void api_clear_accum(Context *ctx, GLfloat red, GLfloat green, GLfloat blue, GLfloat alpha)
{
    const float color[4] = {red, green, blue, alpha};

    for (int i = 0; i < 4; i++)
        ctx->clear.accum[i] = CLAMP(color[i], -1.0f, 1.0f);
}

static const StateRow rows[] = {
    {ROW(GL_COLOR_CLEAR_VALUE, STATE_NORMALIZED, clear.color, GL_COLOR_BUFFER_BIT, 0)},
    {ROW(GL_INDEX_CLEAR_VALUE, STATE_FLOAT, clear.index, GL_COLOR_BUFFER_BIT, 0)},
    {ROW(GL_DEPTH_CLEAR_VALUE, STATE_NORMALIZED, clear.depth, GL_DEPTH_BUFFER_BIT, 0)},
    {ROW(GL_STENCIL_CLEAR_VALUE, STATE_INT, clear.stencil, GL_STENCIL_BUFFER_BIT, 0)},
    {ROW(GL_ACCUM_CLEAR_VALUE, STATE_NORMALIZED, clear.accum, GL_ACCUM_BUFFER_BIT, 0)},
};

static bool init(Context *ctx)
{
    ctx->clear.depth = 1;
    return true;
}

const StateModule clear_module = {MODULE_ROWS(rows), .init = init};
