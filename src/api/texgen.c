/* GL 1.5, 2.11.4: generating texture coordinates. */
#include "api/context.h"

#include "api/matrix.h"

static TexGen *find_texgen(Context *ctx, GLenum coord)
{
    if (coord >= GL_S && coord <= GL_Q)
        return &ctx->geometry.texgen[ctx->active_texture][coord - GL_S];

    error_bad_enum(ctx, coord, "a texture coordinate");
    return NULL;
}

static bool suits_coordinate(GLenum mode, GLenum coord)
{
    switch (mode) {
    case GL_OBJECT_LINEAR:
    case GL_EYE_LINEAR:
        return true;
    case GL_SPHERE_MAP:
        return coord == GL_S || coord == GL_T;
    case GL_REFLECTION_MAP:
    case GL_NORMAL_MAP:
        return coord != GL_Q;
    default:
        return false;
    }
}

void api_tex_gen(Context *ctx, GLenum coord, GLenum pname, const Parameter *value)
{
    TexGen *texgen = find_texgen(ctx, coord);
    float plane[4];

    if (!texgen)
        return;

    switch (pname) {
    case GL_TEXTURE_GEN_MODE:
        if (suits_coordinate(value->i, coord))
            SET_STATE(ctx, DIRTY_TEXCOORDS, texgen->mode, value->i);
        else
            error_bad_enum(ctx, value->i, "a way to generate this coordinate");
        break;
    case GL_OBJECT_PLANE:
        SET_STATE_ARRAY(ctx, DIRTY_TEXCOORDS, texgen->object_plane, value->f);
        break;
    case GL_EYE_PLANE:
        matrix_transform_plane(&ctx->geometry.modelview, value->f, plane);
        SET_STATE_ARRAY(ctx, DIRTY_TEXCOORDS, texgen->eye_plane, plane);
        break;
    default:
        error_bad_enum(ctx, pname, "a texture generation parameter");
    }
}

void api_get_tex_gen(Context *ctx, GLenum coord, GLenum pname, Result *result)
{
    const TexGen *texgen = find_texgen(ctx, coord);

    if (!texgen)
        return;

    switch (pname) {
    case GL_TEXTURE_GEN_MODE:
        result_put_int(result, texgen->mode);
        break;
    case GL_OBJECT_PLANE:
        result_put_floats(result, texgen->object_plane, 4);
        break;
    case GL_EYE_PLANE:
        result_put_floats(result, texgen->eye_plane, 4);
        break;
    default:
        error_bad_enum(ctx, pname, "a texture generation parameter");
    }
}

#define ROW_TEXGEN(name, i)                                                                        \
    ROW_ENABLE(name, geometry.texgen[0][i].enabled, GL_TEXTURE_BIT, DIRTY_TEXCOORDS),              \
        EACH_UNIT(geometry.texgen)

static const StateRow rows[] = {
    {ROW_TEXGEN(GL_TEXTURE_GEN_S, 0)},
    {ROW_TEXGEN(GL_TEXTURE_GEN_T, 1)},
    {ROW_TEXGEN(GL_TEXTURE_GEN_R, 2)},
    {ROW_TEXGEN(GL_TEXTURE_GEN_Q, 3)},
    {ROW_SAVED(geometry.texgen, GL_TEXTURE_BIT, DIRTY_TEXCOORDS)},
};

static bool init(Context *ctx)
{
    for (int unit = 0; unit < MAX_TEXTURE_UNITS; unit++) {
        for (int coord = 0; coord < 4; coord++) {
            TexGen *texgen = &ctx->geometry.texgen[unit][coord];

            texgen->mode = GL_EYE_LINEAR;
            texgen->object_plane[coord] = coord < 2 ? 1 : 0;
            texgen->eye_plane[coord] = coord < 2 ? 1 : 0;
        }
    }
    return true;
}

const StateModule texgen_module = {MODULE_ROWS(rows), .init = init};
