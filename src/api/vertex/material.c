/* Materials (GL 1.5, 2.14.2 and 2.14.3). The geometry stage lights with the vertex's colour in
 * place of the properties that track it. Their stored values catch up only when they can be seen.
 */
#include "api/vertex/current.h"
#include "api/vertex/immediate.h"

enum {
    MATERIAL_ATTRIBS = 2 * MATERIAL_PROPERTIES,
    COLOR_PROPERTIES = 1 << MATERIAL_EMISSION | 1 << MATERIAL_AMBIENT | 1 << MATERIAL_DIFFUSE |
                       1 << MATERIAL_SPECULAR,
};

/* A bit for each MaterialProperty. */
static uint32_t properties_named(GLenum name)
{
    switch (name) {
    case GL_EMISSION:
        return 1 << MATERIAL_EMISSION;
    case GL_AMBIENT:
        return 1 << MATERIAL_AMBIENT;
    case GL_DIFFUSE:
        return 1 << MATERIAL_DIFFUSE;
    case GL_AMBIENT_AND_DIFFUSE:
        return 1 << MATERIAL_AMBIENT | 1 << MATERIAL_DIFFUSE;
    case GL_SPECULAR:
        return 1 << MATERIAL_SPECULAR;
    case GL_SHININESS:
        return 1 << MATERIAL_SHININESS;
    case GL_COLOR_INDEXES:
        return 1 << MATERIAL_INDEXES;
    default:
        return 0;
    }
}

static uint32_t attribs_named(GLenum face, GLenum name)
{
    const uint32_t properties = properties_named(name);
    uint32_t attribs = 0;

    if (face == GL_FRONT || face == GL_FRONT_AND_BACK)
        attribs |= properties << ATTRIB_FRONT_MATERIAL;
    if (face == GL_BACK || face == GL_FRONT_AND_BACK)
        attribs |= properties << ATTRIB_BACK_MATERIAL;
    return attribs;
}

/* By its bits, as there is no guard, and comparing a NaN could trap. */
static bool is_shininess(const float *value)
{
    const uint32_t bits_of_128 = 0x43000000, bits_of_minus_zero = 0x80000000;
    uint32_t bits;

    memcpy(&bits, value, sizeof bits);
    return bits <= bits_of_128 || bits == bits_of_minus_zero;
}

uint32_t material_attribs(GLenum face, GLenum name, const Parameter *value)
{
    return name != GL_SHININESS || is_shininess(value->f) ? attribs_named(face, name) : 0;
}

static void error_bad_material(Context *ctx, GLenum face, GLenum name)
{
    gl_error(ctx, GL_INVALID_ENUM, "0x%04x and 0x%04x are not a face and a property for this call",
             face, name);
}

void api_material(Context *ctx, GLenum face, GLenum pname, const Parameter *value)
{
    Immediate *immediate = &ctx->immediate;
    const uint32_t attribs = material_attribs(face, pname, value);

    if (!attribs) {
        if (attribs_named(face, pname))
            gl_error(ctx, GL_INVALID_VALUE, "GL_SHININESS must be in [0, 128]");
        else
            error_bad_material(ctx, face, pname);
        return;
    }

    FOR_EACH_ATTRIB (attrib, attribs) {
        if (value_equal(ctx->current[attrib], value->f))
            continue;

        if (immediate->count - immediate->material_changed_at >= VERTICES_WORTH_A_MATERIAL)
            immediate_flush(ctx);
        immediate->material_changed_at = immediate->count;
        immediate_send(ctx, attrib, value->f);
    }
}

static void catch_up_with_color(Context *ctx)
{
    const LightingState *lighting = &ctx->geometry.lighting;
    const GLenum face = lighting->color_material_face, mode = lighting->color_material_mode;

    if (ctx->materials_lag) {
        flush_vertices(ctx);
        FOR_EACH_ATTRIB (attrib, attribs_named(face, mode))
            value_copy(ctx->current[attrib], ctx->current[ATTRIB_COLOR]);
    }
    ctx->materials_lag = lighting->color_material;
}

void api_color_material(Context *ctx, GLenum face, GLenum mode)
{
    LightingState *lighting = &ctx->geometry.lighting;

    if (!attribs_named(face, mode) || !(properties_named(mode) & COLOR_PROPERTIES)) {
        error_bad_material(ctx, face, mode);
        return;
    }
    if (face == lighting->color_material_face && mode == lighting->color_material_mode)
        return;

    catch_up_with_color(ctx);
    state_will_change(ctx, DIRTY_LIGHTING);
    lighting->color_material_face = face;
    lighting->color_material_mode = mode;
}

void api_get_material(Context *ctx, GLenum face, GLenum pname, Result *result)
{
    const uint32_t attribs = attribs_named(face, pname);

    if (!attribs || face == GL_FRONT_AND_BACK || pname == GL_AMBIENT_AND_DIFFUSE) {
        error_bad_material(ctx, face, pname);
        return;
    }

    catch_up_with_color(ctx);

    const float *value = ctx->current[__builtin_ctz(attribs)];
    if (properties_named(pname) & COLOR_PROPERTIES)
        result_put_normalized(result, value, 4);
    else
        result_put_floats(result, value, pname == GL_SHININESS ? 1 : 3);
}

static void save_materials(Context *ctx, void *saved)
{
    catch_up_with_color(ctx);
    memcpy(saved, ctx->current + ATTRIB_FRONT_MATERIAL, MATERIAL_ATTRIBS * sizeof(Value));
}

static void restore_materials(Context *ctx, const void *saved)
{
    state_store(ctx, 0, ctx->current + ATTRIB_FRONT_MATERIAL, saved,
                MATERIAL_ATTRIBS * sizeof(Value));
    ctx->materials_lag = ctx->geometry.lighting.color_material;
}

static const StateRow rows[] = {
    {ROW_ENABLE(GL_COLOR_MATERIAL, geometry.lighting.color_material, GL_LIGHTING_BIT,
                DIRTY_LIGHTING),
     .changed = catch_up_with_color},
    {ROW(GL_COLOR_MATERIAL_FACE, STATE_UINT, geometry.lighting.color_material_face, GL_LIGHTING_BIT,
         DIRTY_LIGHTING)},
    {ROW(GL_COLOR_MATERIAL_PARAMETER, STATE_UINT, geometry.lighting.color_material_mode,
         GL_LIGHTING_BIT, DIRTY_LIGHTING)},
};

static const SavedState saved_state[] = {
    {.groups = GL_LIGHTING_BIT,
     .size = MATERIAL_ATTRIBS * sizeof(Value),
     .save = save_materials,
     .restore = restore_materials},
};

static bool init(Context *ctx)
{
    static const Value initial[MATERIAL_PROPERTIES] = {
        [MATERIAL_EMISSION] = {0, 0, 0, 1},
        [MATERIAL_AMBIENT] = {0.2f, 0.2f, 0.2f, 1},
        [MATERIAL_DIFFUSE] = {0.8f, 0.8f, 0.8f, 1},
        [MATERIAL_SPECULAR] = {0, 0, 0, 1},
        [MATERIAL_INDEXES] = {0, 1, 1},
    };

    memcpy(ctx->current + ATTRIB_FRONT_MATERIAL, initial, sizeof initial);
    memcpy(ctx->current + ATTRIB_BACK_MATERIAL, initial, sizeof initial);
    ctx->geometry.lighting.color_material_face = GL_FRONT_AND_BACK;
    ctx->geometry.lighting.color_material_mode = GL_AMBIENT_AND_DIFFUSE;
    return true;
}

const StateModule material_module = {MODULE_ROWS(rows), MODULE_SAVED(saved_state), .init = init};
