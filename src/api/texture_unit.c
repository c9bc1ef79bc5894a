/* GL 1.5, 2.11.2: which texture unit the texture commands and queries apply to. */
#include "api/context.h"

static bool select_unit(Context *ctx, GLenum name, GLenum first)
{
    if (name - first >= MAX_TEXTURE_UNITS) {
        error_bad_enum(ctx, name, "a texture unit");
        return false;
    }

    ctx->active_texture = name - first;
    return true;
}

void api_active_texture(Context *ctx, GLenum texture)
{
    select_unit(ctx, texture, GL_TEXTURE0);
}

/* GL_SGIS_multitexture has one selector, for vertex arrays too. */
void api_select_texture(Context *ctx, GLenum target)
{
    if (select_unit(ctx, target, GL_TEXTURE0_SGIS))
        ctx->client_active_texture = ctx->active_texture;
}

static void get_unit(Context *ctx, GLenum name, Result *result)
{
    GLenum first = name == GL_ACTIVE_TEXTURE ? GL_TEXTURE0 : GL_TEXTURE0_SGIS;

    result_put_int(result, first + ctx->active_texture);
}

static const StateRow rows[] = {
    {ROW_COMPUTED(GL_ACTIVE_TEXTURE, get_unit)},
    {ROW_COMPUTED(GL_SELECTED_TEXTURE_SGIS, get_unit)},
    {ROW_SAVED(active_texture, GL_TEXTURE_BIT, 0)},
    {ROW_CONSTANT(GL_MAX_TEXTURE_UNITS, MAX_TEXTURE_UNITS)},
    {ROW_CONSTANT(GL_MAX_TEXTURES_SGIS, MAX_TEXTURE_UNITS)},
};

const StateModule texture_unit_module = {MODULE_ROWS(rows)};
