/* GL 1.5, 3.9 and 3.10: the colour sum and fog. */
#include "api/context.h"

void api_fog(Context *ctx, GLenum pname, const Parameter *value)
{
    FogState *fog = &ctx->fragment.fog;
    float number = value->f[0];

    switch (pname) {
    case GL_FOG_MODE:
        if (value->i == GL_LINEAR || value->i == GL_EXP || value->i == GL_EXP2)
            SET_STATE(ctx, DIRTY_FRAGMENT, fog->mode, value->i);
        else
            error_bad_enum(ctx, value->i, "a fog mode");
        break;
    case GL_FOG_DENSITY:
        if (number >= 0)
            SET_STATE(ctx, DIRTY_FRAGMENT, fog->density, number);
        else
            gl_error(ctx, GL_INVALID_VALUE, "GL_FOG_DENSITY is %g; it must not be negative",
                     number);
        break;
    case GL_FOG_START:
        SET_STATE(ctx, DIRTY_FRAGMENT, fog->start, number);
        break;
    case GL_FOG_END:
        SET_STATE(ctx, DIRTY_FRAGMENT, fog->end, number);
        break;
    case GL_FOG_INDEX:
        SET_STATE(ctx, DIRTY_FRAGMENT, fog->index, number);
        break;
    case GL_FOG_COLOR:
        state_store_clamped(ctx, DIRTY_FRAGMENT, fog->color, value->f);
        break;
    case GL_FOG_COORD_SRC:
        if (value->i == GL_FOG_COORD || value->i == GL_FRAGMENT_DEPTH)
            SET_STATE(ctx, DIRTY_TEXCOORDS, ctx->geometry.fog_coordinate_source, value->i);
        else
            error_bad_enum(ctx, value->i, "a source of fog coordinates");
        break;
    default:
        error_bad_enum(ctx, pname, "a fog parameter");
    }
}

#define ROW_FOG(name, type, field) ROW(name, type, fragment.fog.field, GL_FOG_BIT, DIRTY_FRAGMENT)

static const StateRow rows[] = {
    {ROW_ENABLE(GL_COLOR_SUM, fragment.color_sum, GL_FOG_BIT, DIRTY_FRAGMENT)},
    {ROW_ENABLE(GL_FOG, fragment.fog.enabled, GL_FOG_BIT, DIRTY_FRAGMENT)},
    {ROW_FOG(GL_FOG_MODE, STATE_UINT, mode)},
    {ROW_FOG(GL_FOG_DENSITY, STATE_FLOAT, density)},
    {ROW_FOG(GL_FOG_START, STATE_FLOAT, start)},
    {ROW_FOG(GL_FOG_END, STATE_FLOAT, end)},
    {ROW_FOG(GL_FOG_INDEX, STATE_FLOAT, index)},
    {ROW_FOG(GL_FOG_COLOR, STATE_NORMALIZED, color)},
    {ROW(GL_FOG_COORD_SRC, STATE_UINT, geometry.fog_coordinate_source, GL_FOG_BIT,
         DIRTY_TEXCOORDS)},
};

static bool init(Context *ctx)
{
    ctx->fragment.fog = (FogState){.mode = GL_EXP, .density = 1, .end = 1};
    ctx->geometry.fog_coordinate_source = GL_FRAGMENT_DEPTH;
    return true;
}

const StateModule fog_module = {MODULE_ROWS(rows), .init = init};
