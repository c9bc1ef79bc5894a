#include "api/vertex/current.h"

#include "api/vertex/immediate.h"

void api_normal(Context *ctx, GLfloat x, GLfloat y, GLfloat z)
{
    immediate_set(ctx, ATTRIB_NORMAL, x, y, z, 1);
}

void api_color(Context *ctx, GLfloat red, GLfloat green, GLfloat blue, GLfloat alpha)
{
    immediate_set(ctx, ATTRIB_COLOR, red, green, blue, alpha);
}

void api_secondary_color(Context *ctx, GLfloat red, GLfloat green, GLfloat blue)
{
    immediate_set(ctx, ATTRIB_SECONDARY_COLOR, red, green, blue, 1);
}

void api_index(Context *ctx, GLfloat index)
{
    immediate_set(ctx, ATTRIB_INDEX, index, 0, 0, 1);
}

void api_fog_coord(Context *ctx, GLfloat coordinate)
{
    immediate_set(ctx, ATTRIB_FOG_COORDINATE, coordinate, 0, 0, 1);
}

void api_edge_flag(Context *ctx, GLboolean flag)
{
    immediate_set(ctx, ATTRIB_EDGE_FLAG, flag ? 1 : 0, 0, 0, 1);
}

void api_tex_coord(Context *ctx, GLfloat s, GLfloat t, GLfloat r, GLfloat q)
{
    immediate_set(ctx, ATTRIB_TEXCOORD, s, t, r, q);
}

ALWAYS_INLINE void set_texcoord(Context *ctx, GLenum target, GLenum unit_zero, float s, float t,
                                float r, float q)
{
    const Attrib attrib = texcoord_attrib(target, unit_zero);

    if (attrib == ATTRIB_COUNT)
        error_bad_enum(ctx, target, "a texture unit");
    else
        immediate_set(ctx, attrib, s, t, r, q);
}

void api_multi_tex_coord(Context *ctx, GLenum target, GLfloat s, GLfloat t, GLfloat r, GLfloat q)
{
    set_texcoord(ctx, target, GL_TEXTURE0, s, t, r, q);
}

void api_m_tex_coord(Context *ctx, GLenum target, GLfloat s, GLfloat t, GLfloat r, GLfloat q)
{
    set_texcoord(ctx, target, GL_TEXTURE0_SGIS, s, t, r, q);
}

static void get_edge_flag(Context *ctx, GLenum name, Result *result)
{
    (void)name;
    result_put_int(result, ctx->current[ATTRIB_EDGE_FLAG][0] != 0);
}

#define ROW_CURRENT(name_, type_, attrib, components)                                              \
    .name = (name_), .type = (type_), .offset = offsetof(Context, current[attrib]),                \
    .size = (components) * sizeof(float), .groups = GL_CURRENT_BIT

static const StateRow rows[] = {
    {ROW_CURRENT(GL_CURRENT_NORMAL, STATE_NORMALIZED, ATTRIB_NORMAL, 3)},
    {ROW_CURRENT(GL_CURRENT_COLOR, STATE_NORMALIZED, ATTRIB_COLOR, 4)},
    {ROW_CURRENT(GL_CURRENT_SECONDARY_COLOR, STATE_NORMALIZED, ATTRIB_SECONDARY_COLOR, 4)},
    {ROW_CURRENT(GL_CURRENT_FOG_COORD, STATE_FLOAT, ATTRIB_FOG_COORDINATE, 1)},
    {ROW_CURRENT(GL_CURRENT_INDEX, STATE_FLOAT, ATTRIB_INDEX, 1)},
    {ROW_CURRENT(GL_CURRENT_TEXTURE_COORDS, STATE_FLOAT, ATTRIB_TEXCOORD, 4), EACH_UNIT(current)},
    {ROW_CURRENT(GL_NONE, STATE_OPAQUE, ATTRIB_EDGE_FLAG, 1)},
    {ROW_COMPUTED(GL_EDGE_FLAG, get_edge_flag)},
};

static bool init(Context *ctx)
{
    values_fill(ctx->current, ARRAY_ATTRIBS, value_default);
    value_store(ctx->current[ATTRIB_NORMAL], 0, 0, 1, 1);
    value_store(ctx->current[ATTRIB_COLOR], 1, 1, 1, 1);
    ctx->current[ATTRIB_INDEX][0] = 1;
    ctx->current[ATTRIB_EDGE_FLAG][0] = 1;
    return true;
}

const StateModule current_module = {MODULE_ROWS(rows), .init = init};
