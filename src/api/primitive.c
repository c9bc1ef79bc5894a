/* GL 1.5, 3.3 to 3.5: how points, lines and polygons are rasterized. */
#include "api/context.h"

static void set_size(Context *ctx, float *state, float size)
{
    if (size > 0)
        SET_STATE(ctx, DIRTY_PRIMITIVES, *state, size);
    else
        gl_error(ctx, GL_INVALID_VALUE, "the size is %g; it must be above 0", size);
}

void api_point_size(Context *ctx, GLfloat size)
{
    set_size(ctx, &ctx->geometry.point.size, size);
}

static void set_point_bound(Context *ctx, float *state, float size)
{
    if (size >= 0)
        SET_STATE(ctx, DIRTY_PRIMITIVES, *state, size);
    else
        gl_error(ctx, GL_INVALID_VALUE, "the size is %g; it must not be negative", size);
}

void api_point_parameter(Context *ctx, GLenum pname, const Parameter *value)
{
    PointState *point = &ctx->geometry.point;

    switch (pname) {
    case GL_POINT_SIZE_MIN:
        set_point_bound(ctx, &point->size_min, value->f[0]);
        break;
    case GL_POINT_SIZE_MAX:
        set_point_bound(ctx, &point->size_max, value->f[0]);
        break;
    case GL_POINT_FADE_THRESHOLD_SIZE:
        set_point_bound(ctx, &point->fade_threshold, value->f[0]);
        break;
    case GL_POINT_DISTANCE_ATTENUATION:
        SET_STATE_ARRAY(ctx, DIRTY_PRIMITIVES, point->distance_attenuation, value->f);
        break;
    default:
        error_bad_enum(ctx, pname, "a point parameter");
    }
}

void api_line_width(Context *ctx, GLfloat width)
{
    set_size(ctx, &ctx->geometry.line.width, width);
}

void api_line_stipple(Context *ctx, GLint factor, GLushort pattern)
{
    SET_STATE(ctx, DIRTY_PRIMITIVES, ctx->geometry.line.stipple_repeat, CLAMP(factor, 1, 256));
    SET_STATE(ctx, DIRTY_PRIMITIVES, ctx->geometry.line.stipple_pattern, pattern);
}

static bool check_face(Context *ctx, GLenum face)
{
    if (face == GL_FRONT || face == GL_BACK || face == GL_FRONT_AND_BACK)
        return true;

    error_bad_enum(ctx, face, "a face");
    return false;
}

void api_cull_face(Context *ctx, GLenum mode)
{
    if (check_face(ctx, mode))
        SET_STATE(ctx, DIRTY_PRIMITIVES, ctx->geometry.polygon.cull_face, mode);
}

void api_front_face(Context *ctx, GLenum mode)
{
    if (mode == GL_CW || mode == GL_CCW)
        SET_STATE(ctx, DIRTY_PRIMITIVES, ctx->geometry.polygon.front_face, mode);
    else
        error_bad_enum(ctx, mode, "a winding");
}

void api_polygon_mode(Context *ctx, GLenum face, GLenum mode)
{
    if (!check_face(ctx, face))
        return;
    if (mode != GL_POINT && mode != GL_LINE && mode != GL_FILL) {
        error_bad_enum(ctx, mode, "a polygon mode");
        return;
    }

    if (face != GL_BACK)
        SET_STATE(ctx, DIRTY_PRIMITIVES, ctx->geometry.polygon.mode[0], mode);
    if (face != GL_FRONT)
        SET_STATE(ctx, DIRTY_PRIMITIVES, ctx->geometry.polygon.mode[1], mode);
}

void api_polygon_offset(Context *ctx, GLfloat factor, GLfloat units)
{
    SET_STATE(ctx, DIRTY_PRIMITIVES, ctx->geometry.polygon.offset_factor, factor);
    SET_STATE(ctx, DIRTY_PRIMITIVES, ctx->geometry.polygon.offset_units, units);
}

static void get_size_range(Context *ctx, GLenum name, Result *result)
{
    static const float largest[] = {MAX_LINE_WIDTH, MAX_POINT_SIZE};
    bool is_point = name == GL_ALIASED_POINT_SIZE_RANGE || name == GL_SMOOTH_POINT_SIZE_RANGE;

    (void)ctx;
    result_put_float(result, 1);
    result_put_float(result, largest[is_point]);
}

static void get_granularity(Context *ctx, GLenum name, Result *result)
{
    (void)ctx;
    (void)name;
    result_put_float(result, 1.0 / (1 << SUBPIXEL_BITS));
}

#define ROW_POINT(name, field)                                                                     \
    ROW(name, STATE_FLOAT, geometry.point.field, GL_POINT_BIT, DIRTY_PRIMITIVES)
#define ROW_LINE(name, type, field)                                                                \
    ROW(name, type, geometry.line.field, GL_LINE_BIT, DIRTY_PRIMITIVES)
#define ROW_POLYGON(name, type, field)                                                             \
    ROW(name, type, geometry.polygon.field, GL_POLYGON_BIT, DIRTY_PRIMITIVES)
#define ROW_POLYGON_ENABLE(name, field)                                                            \
    ROW_ENABLE(name, geometry.polygon.field, GL_POLYGON_BIT, DIRTY_PRIMITIVES)

static const StateRow rows[] = {
    {ROW_POINT(GL_POINT_SIZE, size)},
    {ROW_POINT(GL_POINT_SIZE_MIN, size_min)},
    {ROW_POINT(GL_POINT_SIZE_MAX, size_max)},
    {ROW_POINT(GL_POINT_FADE_THRESHOLD_SIZE, fade_threshold)},
    {ROW_POINT(GL_POINT_DISTANCE_ATTENUATION, distance_attenuation)},
    {ROW_ENABLE(GL_POINT_SMOOTH, geometry.point.smooth, GL_POINT_BIT, DIRTY_PRIMITIVES)},
    {ROW_ENABLE(GL_POINT_SPRITE, geometry.point.sprite, GL_POINT_BIT, DIRTY_PRIMITIVES)},
    {ROW_COMPUTED(GL_ALIASED_POINT_SIZE_RANGE, get_size_range)},
    {ROW_COMPUTED(GL_SMOOTH_POINT_SIZE_RANGE, get_size_range)},
    {ROW_COMPUTED(GL_SMOOTH_POINT_SIZE_GRANULARITY, get_granularity)},

    {ROW_LINE(GL_LINE_WIDTH, STATE_FLOAT, width)},
    {ROW_LINE(GL_LINE_STIPPLE_PATTERN, STATE_INT, stipple_pattern)},
    {ROW_LINE(GL_LINE_STIPPLE_REPEAT, STATE_INT, stipple_repeat)},
    {ROW_ENABLE(GL_LINE_SMOOTH, geometry.line.smooth, GL_LINE_BIT, DIRTY_PRIMITIVES)},
    {ROW_ENABLE(GL_LINE_STIPPLE, geometry.line.stipple, GL_LINE_BIT, DIRTY_PRIMITIVES)},
    {ROW_COMPUTED(GL_ALIASED_LINE_WIDTH_RANGE, get_size_range)},
    {ROW_COMPUTED(GL_SMOOTH_LINE_WIDTH_RANGE, get_size_range)},
    {ROW_COMPUTED(GL_SMOOTH_LINE_WIDTH_GRANULARITY, get_granularity)},

    {ROW_POLYGON(GL_CULL_FACE_MODE, STATE_UINT, cull_face)},
    {ROW_POLYGON(GL_FRONT_FACE, STATE_UINT, front_face)},
    {ROW_POLYGON(GL_POLYGON_MODE, STATE_UINT, mode)},
    {ROW_POLYGON(GL_POLYGON_OFFSET_FACTOR, STATE_FLOAT, offset_factor)},
    {ROW_POLYGON(GL_POLYGON_OFFSET_UNITS, STATE_FLOAT, offset_units)},
    {ROW_POLYGON_ENABLE(GL_CULL_FACE, cull)},
    {ROW_POLYGON_ENABLE(GL_POLYGON_SMOOTH, smooth)},
    {ROW_POLYGON_ENABLE(GL_POLYGON_OFFSET_POINT, offset_point)},
    {ROW_POLYGON_ENABLE(GL_POLYGON_OFFSET_LINE, offset_line)},
    {ROW_POLYGON_ENABLE(GL_POLYGON_OFFSET_FILL, offset_fill)},
    {ROW_ENABLE(GL_POLYGON_STIPPLE, fragment.polygon_stipple, GL_POLYGON_BIT, DIRTY_FRAGMENT)},
    {ROW_SAVED(fragment.stipple_rows, GL_POLYGON_STIPPLE_BIT, DIRTY_FRAGMENT)},
};

static bool init(Context *ctx)
{
    ctx->geometry.point = (PointState){
        .size = 1,
        .size_max = MAX_POINT_SIZE,
        .fade_threshold = 1,
        .distance_attenuation = {1, 0, 0},
    };
    ctx->geometry.line = (LineState){.width = 1, .stipple_pattern = 0xffff, .stipple_repeat = 1};
    ctx->geometry.polygon = (PolygonState){
        .cull_face = GL_BACK,
        .front_face = GL_CCW,
        .mode = {GL_FILL, GL_FILL},
    };
    memset(ctx->fragment.stipple_rows, 0xff, sizeof ctx->fragment.stipple_rows);
    return true;
}

const StateModule primitive_module = {MODULE_ROWS(rows), .init = init};
