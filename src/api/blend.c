/* GL 1.5, 4.1.8 to 4.1.10 and 4.2.2: how a colour is stored. Blending, dithering, logic operations
 * and the colour masks. */
#include "api/context.h"

static bool check_factor(Context *ctx, GLenum factor, bool is_source)
{
    if (factor == GL_ZERO || factor == GL_ONE ||
        (factor >= GL_SRC_COLOR && factor <= GL_ONE_MINUS_DST_COLOR) ||
        (factor >= GL_CONSTANT_COLOR && factor <= GL_ONE_MINUS_CONSTANT_ALPHA) ||
        (factor == GL_SRC_ALPHA_SATURATE && is_source))
        return true;

    error_bad_enum(ctx, factor, is_source ? "a source factor" : "a destination factor");
    return false;
}

void api_blend_func_separate(Context *ctx, GLenum sfactorRGB, GLenum dfactorRGB,
                             GLenum sfactorAlpha, GLenum dfactorAlpha)
{
    BlendState *blend = &ctx->fragment.blend;

    if (!check_factor(ctx, sfactorRGB, true) || !check_factor(ctx, dfactorRGB, false) ||
        !check_factor(ctx, sfactorAlpha, true) || !check_factor(ctx, dfactorAlpha, false))
        return;

    SET_STATE(ctx, DIRTY_FRAGMENT, blend->source_rgb, sfactorRGB);
    SET_STATE(ctx, DIRTY_FRAGMENT, blend->destination_rgb, dfactorRGB);
    SET_STATE(ctx, DIRTY_FRAGMENT, blend->source_alpha, sfactorAlpha);
    SET_STATE(ctx, DIRTY_FRAGMENT, blend->destination_alpha, dfactorAlpha);
}

void api_blend_func(Context *ctx, GLenum sfactor, GLenum dfactor)
{
    api_blend_func_separate(ctx, sfactor, dfactor, sfactor, dfactor);
}

static bool check_equation(Context *ctx, GLenum mode)
{
    if (mode == GL_FUNC_ADD || mode == GL_FUNC_SUBTRACT || mode == GL_FUNC_REVERSE_SUBTRACT ||
        mode == GL_MIN || mode == GL_MAX)
        return true;

    error_bad_enum(ctx, mode, "a blend equation");
    return false;
}

void api_blend_equation_separate(Context *ctx, GLenum modeRGB, GLenum modeAlpha)
{
    if (!check_equation(ctx, modeRGB) || !check_equation(ctx, modeAlpha))
        return;

    SET_STATE(ctx, DIRTY_FRAGMENT, ctx->fragment.blend.equation_rgb, modeRGB);
    SET_STATE(ctx, DIRTY_FRAGMENT, ctx->fragment.blend.equation_alpha, modeAlpha);
}

void api_blend_equation(Context *ctx, GLenum mode)
{
    api_blend_equation_separate(ctx, mode, mode);
}

void api_blend_color(Context *ctx, GLfloat red, GLfloat green, GLfloat blue, GLfloat alpha)
{
    const float color[4] = {red, green, blue, alpha};

    state_store_clamped(ctx, DIRTY_FRAGMENT, ctx->fragment.blend.color, color);
}

void api_logic_op(Context *ctx, GLenum opcode)
{
    if (opcode >= GL_CLEAR && opcode <= GL_SET)
        SET_STATE(ctx, DIRTY_FRAGMENT, ctx->fragment.logic_op, opcode);
    else
        error_bad_enum(ctx, opcode, "a logic operation");
}

void api_color_mask(Context *ctx, GLboolean red, GLboolean green, GLboolean blue, GLboolean alpha)
{
    const bool mask[4] = {red, green, blue, alpha};

    SET_STATE_ARRAY(ctx, DIRTY_FRAGMENT, ctx->fragment.color_mask, mask);
}

void api_index_mask(Context *ctx, GLuint mask)
{
    SET_STATE(ctx, DIRTY_FRAGMENT, ctx->fragment.index_mask, mask);
}

#define ROW_COLOR(name, type, field)                                                               \
    ROW(name, type, fragment.field, GL_COLOR_BUFFER_BIT, DIRTY_FRAGMENT)
#define ROW_COLOR_ENABLE(name, field)                                                              \
    ROW_ENABLE(name, fragment.field, GL_COLOR_BUFFER_BIT, DIRTY_FRAGMENT)

static const StateRow rows[] = {
    {ROW_COLOR_ENABLE(GL_BLEND, blend.enabled)},
    {ROW_COLOR(GL_BLEND_SRC_RGB, STATE_UINT, blend.source_rgb)},
    {ROW_COLOR(GL_BLEND_DST_RGB, STATE_UINT, blend.destination_rgb)},
    {ROW_COLOR(GL_BLEND_SRC_ALPHA, STATE_UINT, blend.source_alpha)},
    {ROW_COLOR(GL_BLEND_DST_ALPHA, STATE_UINT, blend.destination_alpha)},
    {ROW(GL_BLEND_SRC, STATE_UINT, fragment.blend.source_rgb, 0, 0)},
    {ROW(GL_BLEND_DST, STATE_UINT, fragment.blend.destination_rgb, 0, 0)},
    {ROW_COLOR(GL_BLEND_EQUATION_RGB, STATE_UINT, blend.equation_rgb)},
    {ROW_COLOR(GL_BLEND_EQUATION_ALPHA, STATE_UINT, blend.equation_alpha)},
    {ROW_COLOR(GL_BLEND_COLOR, STATE_NORMALIZED, blend.color)},
    {ROW_COLOR_ENABLE(GL_DITHER, dither)},
    {ROW_COLOR_ENABLE(GL_COLOR_LOGIC_OP, color_logic_op)},
    {ROW_COLOR_ENABLE(GL_INDEX_LOGIC_OP, index_logic_op)},
    {ROW_COLOR(GL_LOGIC_OP_MODE, STATE_UINT, logic_op)},
    {ROW_COLOR(GL_COLOR_WRITEMASK, STATE_BOOL, color_mask)},
    {ROW_COLOR(GL_INDEX_WRITEMASK, STATE_UINT, index_mask)},
};

static bool init(Context *ctx)
{
    FragmentState *fragment = &ctx->fragment;

    fragment->blend = (BlendState){
        .source_rgb = GL_ONE,
        .destination_rgb = GL_ZERO,
        .source_alpha = GL_ONE,
        .destination_alpha = GL_ZERO,
        .equation_rgb = GL_FUNC_ADD,
        .equation_alpha = GL_FUNC_ADD,
    };
    fragment->dither = true;
    fragment->logic_op = GL_COPY;
    fragment->index_mask = ~0u;
    memset(fragment->color_mask, true, sizeof fragment->color_mask);
    return true;
}

const StateModule blend_module = {MODULE_ROWS(rows), .init = init};
