/* GL 1.5, 5.6: hints. They are kept for queries, and change no pixel. */
#include "api/context.h"

void api_hint(Context *ctx, GLenum target, GLenum mode)
{
    const StateRow *row = state_find(target);

    if (!row || row->groups != GL_HINT_BIT)
        error_bad_enum(ctx, target, "a hint");
    else if (mode != GL_FASTEST && mode != GL_NICEST && mode != GL_DONT_CARE)
        error_bad_enum(ctx, mode, "GL_FASTEST, GL_NICEST or GL_DONT_CARE");
    else
        *(GLenum *)state_address(ctx, row) = mode;
}

#define ROW_HINT(name, field) ROW(name, STATE_UINT, hints.field, GL_HINT_BIT, 0)

static const StateRow rows[] = {
    {ROW_HINT(GL_PERSPECTIVE_CORRECTION_HINT, perspective_correction)},
    {ROW_HINT(GL_POINT_SMOOTH_HINT, point_smooth)},
    {ROW_HINT(GL_LINE_SMOOTH_HINT, line_smooth)},
    {ROW_HINT(GL_POLYGON_SMOOTH_HINT, polygon_smooth)},
    {ROW_HINT(GL_FOG_HINT, fog)},
    {ROW_HINT(GL_GENERATE_MIPMAP_HINT, generate_mipmap)},
    {ROW_HINT(GL_TEXTURE_COMPRESSION_HINT, texture_compression)},
};

static bool init(Context *ctx)
{
    for (size_t i = 0; i < COUNT_OF(rows); i++)
        *(GLenum *)state_address(ctx, &rows[i]) = GL_DONT_CARE;
    return true;
}

const StateModule hint_module = {MODULE_ROWS(rows), .init = init};
