/* GL 1.5, 2.11.1, 2.11.3 and 2.12: the viewport, normals and clip planes. */
#include "api/context.h"

#include "api/matrix.h"
#include "base/maths.h"

void api_viewport(Context *ctx, GLint x, GLint y, GLsizei width, GLsizei height)
{
    if (width < 0 || height < 0) {
        gl_error(ctx, GL_INVALID_VALUE, "the size is %d by %d; it must not be negative", width,
                 height);
        return;
    }

    const GLint box[4] = {x, y, MIN(width, MAX_VIEWPORT_SIZE), MIN(height, MAX_VIEWPORT_SIZE)};
    SET_STATE_ARRAY(ctx, DIRTY_VIEWPORT, ctx->geometry.viewport.box, box);

    /* This is how a program tells us that its window has a new size. */
    Surface *surface = ctx->draw_surface;
    if (surface && surface->hooks->update_size && !ctx->draw_framebuffer->name) {
        flush_vertices(ctx);
        surface->hooks->update_size(surface);
    }
}

void api_depth_range(Context *ctx, GLdouble n, GLdouble f)
{
    const float range[2] = {maths_clamp_to_unit(n), maths_clamp_to_unit(f)};

    SET_STATE_ARRAY(ctx, DIRTY_VIEWPORT, ctx->geometry.viewport.depth_range, range);
}

static ClipPlane *find_plane(Context *ctx, GLenum plane)
{
    if (plane - GL_CLIP_PLANE0 < MAX_CLIP_PLANES)
        return &ctx->geometry.clip_planes[plane - GL_CLIP_PLANE0];

    error_bad_enum(ctx, plane, "a clip plane");
    return NULL;
}

void api_clip_plane(Context *ctx, GLenum plane, GLfloat a, GLfloat b, GLfloat c, GLfloat d)
{
    ClipPlane *state = find_plane(ctx, plane);
    float equation[4];

    if (!state)
        return;

    matrix_transform_plane(&ctx->geometry.modelview, (float[]){a, b, c, d}, equation);
    SET_STATE_ARRAY(ctx, DIRTY_VIEWPORT, state->equation, equation);
}

void api_get_clip_plane(Context *ctx, GLenum plane, Result *result)
{
    const ClipPlane *state = find_plane(ctx, plane);

    if (state)
        result_put_floats(result, state->equation, 4);
}

static void get_largest_viewport(Context *ctx, GLenum name, Result *result)
{
    (void)ctx;
    (void)name;
    result_put_int(result, MAX_VIEWPORT_SIZE);
    result_put_int(result, MAX_VIEWPORT_SIZE);
}

#define ROW_PLANE(i)                                                                               \
    ROW_ENABLE(GL_CLIP_PLANE##i, geometry.clip_planes[i].enabled, GL_TRANSFORM_BIT, DIRTY_VIEWPORT)

static const StateRow rows[] = {
    {ROW(GL_VIEWPORT, STATE_INT, geometry.viewport.box, GL_VIEWPORT_BIT, DIRTY_VIEWPORT)},
    {ROW(GL_DEPTH_RANGE, STATE_NORMALIZED, geometry.viewport.depth_range, GL_VIEWPORT_BIT,
         DIRTY_VIEWPORT)},
    {ROW_ENABLE(GL_NORMALIZE, geometry.normalize, GL_TRANSFORM_BIT, DIRTY_MODELVIEW)},
    {ROW_ENABLE(GL_RESCALE_NORMAL, geometry.rescale_normal, GL_TRANSFORM_BIT, DIRTY_MODELVIEW)},
    {ROW_PLANE(0)},
    {ROW_PLANE(1)},
    {ROW_PLANE(2)},
    {ROW_PLANE(3)},
    {ROW_PLANE(4)},
    {ROW_PLANE(5)},
    {ROW_SAVED(geometry.clip_planes, GL_TRANSFORM_BIT, DIRTY_VIEWPORT)},
    {ROW_CONSTANT(GL_MAX_CLIP_PLANES, MAX_CLIP_PLANES)},
    {ROW_CONSTANT(GL_SUBPIXEL_BITS, SUBPIXEL_BITS)},
    {ROW_COMPUTED(GL_MAX_VIEWPORT_DIMS, get_largest_viewport)},
};

static bool init(Context *ctx)
{
    ctx->geometry.viewport.depth_range[1] = 1;
    return true;
}

const StateModule transform_module = {MODULE_ROWS(rows), .init = init};
