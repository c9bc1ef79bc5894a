/* GL 1.5, 4.1.2 to 4.1.6: what may discard a fragment. The scissor, coverage, and the alpha,
 * stencil and depth tests, with the write masks of the last two. */
#include "api/context.h"

#include "base/maths.h"

void api_scissor(Context *ctx, GLint x, GLint y, GLsizei width, GLsizei height)
{
    const GLint box[4] = {x, y, width, height};

    if (width >= 0 && height >= 0)
        SET_STATE_ARRAY(ctx, DIRTY_FRAGMENT, ctx->fragment.scissor.box, box);
    else
        gl_error(ctx, GL_INVALID_VALUE, "the size is %d by %d; it must not be negative", width,
                 height);
}

void api_sample_coverage(Context *ctx, GLfloat value, GLboolean invert)
{
    MultisampleState *multisample = &ctx->fragment.multisample;

    SET_STATE(ctx, DIRTY_FRAGMENT, multisample->coverage_value, maths_clamp_to_unit(value));
    SET_STATE(ctx, DIRTY_FRAGMENT, multisample->coverage_invert, invert != GL_FALSE);
}

static bool check_comparison(Context *ctx, GLenum func)
{
    if (func >= GL_NEVER && func <= GL_ALWAYS)
        return true;

    error_bad_enum(ctx, func, "a comparison");
    return false;
}

void api_alpha_func(Context *ctx, GLenum func, GLfloat ref)
{
    if (!check_comparison(ctx, func))
        return;

    SET_STATE(ctx, DIRTY_FRAGMENT, ctx->fragment.alpha_test.func, func);
    SET_STATE(ctx, DIRTY_FRAGMENT, ctx->fragment.alpha_test.reference, maths_clamp_to_unit(ref));
}

static StencilFace *active_face(Context *ctx)
{
    return &ctx->fragment.stencil.face[ctx->stencil_face == GL_BACK];
}

void api_active_stencil_face(Context *ctx, GLenum face)
{
    if (face == GL_FRONT || face == GL_BACK)
        ctx->stencil_face = face;
    else
        error_bad_enum(ctx, face, "GL_FRONT or GL_BACK");
}

void api_stencil_func(Context *ctx, GLenum func, GLint ref, GLuint mask)
{
    StencilFace *face = active_face(ctx);

    if (!check_comparison(ctx, func))
        return;

    SET_STATE(ctx, DIRTY_FRAGMENT, face->func, func);
    SET_STATE(ctx, DIRTY_FRAGMENT, face->reference, CLAMP(ref, 0, (1 << STENCIL_BITS) - 1));
    SET_STATE(ctx, DIRTY_FRAGMENT, face->value_mask, mask);
}

static bool check_action(Context *ctx, GLenum action)
{
    switch (action) {
    case GL_KEEP:
    case GL_ZERO:
    case GL_REPLACE:
    case GL_INCR:
    case GL_DECR:
    case GL_INVERT:
    case GL_INCR_WRAP:
    case GL_DECR_WRAP:
        return true;
    default:
        error_bad_enum(ctx, action, "a stencil action");
        return false;
    }
}

void api_stencil_op(Context *ctx, GLenum fail, GLenum zfail, GLenum zpass)
{
    StencilFace *face = active_face(ctx);

    if (!check_action(ctx, fail) || !check_action(ctx, zfail) || !check_action(ctx, zpass))
        return;

    SET_STATE(ctx, DIRTY_FRAGMENT, face->fail, fail);
    SET_STATE(ctx, DIRTY_FRAGMENT, face->depth_fail, zfail);
    SET_STATE(ctx, DIRTY_FRAGMENT, face->depth_pass, zpass);
}

void api_stencil_mask(Context *ctx, GLuint mask)
{
    SET_STATE(ctx, DIRTY_FRAGMENT, active_face(ctx)->write_mask, mask);
}

void api_depth_func(Context *ctx, GLenum func)
{
    if (check_comparison(ctx, func))
        SET_STATE(ctx, DIRTY_FRAGMENT, ctx->fragment.depth.func, func);
}

void api_depth_mask(Context *ctx, GLboolean flag)
{
    SET_STATE(ctx, DIRTY_FRAGMENT, ctx->fragment.depth.write, flag != GL_FALSE);
}

static GLuint face_value(const StencilFace *face, GLenum name)
{
    switch (name) {
    case GL_STENCIL_FUNC:
        return face->func;
    case GL_STENCIL_REF:
        return (GLuint)face->reference;
    case GL_STENCIL_VALUE_MASK:
        return face->value_mask;
    case GL_STENCIL_WRITEMASK:
        return face->write_mask;
    case GL_STENCIL_FAIL:
        return face->fail;
    case GL_STENCIL_PASS_DEPTH_FAIL:
        return face->depth_fail;
    default:
        return face->depth_pass;
    }
}

static void get_stencil(Context *ctx, GLenum name, Result *result)
{
    result_put_int(result, face_value(active_face(ctx), name));
}

#define ROW_TEST(name, field, group) ROW_ENABLE(name, fragment.field, group, DIRTY_FRAGMENT)
#define ROW_FRAGMENT(name, type, field, group)                                                     \
    ROW(name, type, fragment.field, group, DIRTY_FRAGMENT)

static const StateRow rows[] = {
    {ROW_TEST(GL_SCISSOR_TEST, scissor.enabled, GL_SCISSOR_BIT)},
    {ROW_FRAGMENT(GL_SCISSOR_BOX, STATE_INT, scissor.box, GL_SCISSOR_BIT)},

    {ROW_TEST(GL_MULTISAMPLE, multisample.enabled, GL_MULTISAMPLE_BIT)},
    {ROW_TEST(GL_SAMPLE_ALPHA_TO_COVERAGE, multisample.alpha_to_coverage, GL_MULTISAMPLE_BIT)},
    {ROW_TEST(GL_SAMPLE_ALPHA_TO_ONE, multisample.alpha_to_one, GL_MULTISAMPLE_BIT)},
    {ROW_TEST(GL_SAMPLE_COVERAGE, multisample.sample_coverage, GL_MULTISAMPLE_BIT)},
    {ROW_FRAGMENT(GL_SAMPLE_COVERAGE_VALUE, STATE_FLOAT, multisample.coverage_value,
                  GL_MULTISAMPLE_BIT)},
    {ROW_FRAGMENT(GL_SAMPLE_COVERAGE_INVERT, STATE_BOOL, multisample.coverage_invert,
                  GL_MULTISAMPLE_BIT)},

    {ROW_TEST(GL_ALPHA_TEST, alpha_test.enabled, GL_COLOR_BUFFER_BIT)},
    {ROW_FRAGMENT(GL_ALPHA_TEST_FUNC, STATE_UINT, alpha_test.func, GL_COLOR_BUFFER_BIT)},
    {ROW_FRAGMENT(GL_ALPHA_TEST_REF, STATE_NORMALIZED, alpha_test.reference, GL_COLOR_BUFFER_BIT)},

    {ROW_TEST(GL_STENCIL_TEST, stencil.enabled, GL_STENCIL_BUFFER_BIT)},
    {ROW_TEST(GL_STENCIL_TEST_TWO_SIDE_EXT, stencil.two_sided, GL_STENCIL_BUFFER_BIT)},
    {ROW(GL_ACTIVE_STENCIL_FACE_EXT, STATE_UINT, stencil_face, GL_STENCIL_BUFFER_BIT, 0)},
    {ROW_SAVED(fragment.stencil.face, GL_STENCIL_BUFFER_BIT, DIRTY_FRAGMENT)},
    {ROW_COMPUTED(GL_STENCIL_FUNC, get_stencil)},
    {ROW_COMPUTED(GL_STENCIL_REF, get_stencil)},
    {ROW_COMPUTED(GL_STENCIL_VALUE_MASK, get_stencil)},
    {ROW_COMPUTED(GL_STENCIL_WRITEMASK, get_stencil)},
    {ROW_COMPUTED(GL_STENCIL_FAIL, get_stencil)},
    {ROW_COMPUTED(GL_STENCIL_PASS_DEPTH_FAIL, get_stencil)},
    {ROW_COMPUTED(GL_STENCIL_PASS_DEPTH_PASS, get_stencil)},

    {ROW_TEST(GL_DEPTH_TEST, depth.enabled, GL_DEPTH_BUFFER_BIT)},
    {ROW_FRAGMENT(GL_DEPTH_FUNC, STATE_UINT, depth.func, GL_DEPTH_BUFFER_BIT)},
    {ROW_FRAGMENT(GL_DEPTH_WRITEMASK, STATE_BOOL, depth.write, GL_DEPTH_BUFFER_BIT)},
};

static bool init(Context *ctx)
{
    FragmentState *fragment = &ctx->fragment;
    const StencilFace face = {
        .func = GL_ALWAYS,
        .value_mask = ~0u,
        .write_mask = ~0u,
        .fail = GL_KEEP,
        .depth_fail = GL_KEEP,
        .depth_pass = GL_KEEP,
    };

    fragment->multisample = (MultisampleState){.enabled = true, .coverage_value = 1};
    fragment->alpha_test.func = GL_ALWAYS;
    fragment->stencil = (StencilState){.face = {face, face}};
    fragment->depth = (DepthState){.write = true, .func = GL_LESS};
    ctx->stencil_face = GL_FRONT;
    return true;
}

const StateModule fragment_test_module = {MODULE_ROWS(rows), .init = init};
