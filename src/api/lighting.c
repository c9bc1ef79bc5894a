/* GL 1.5, 2.14: lights, the light model and shading. Materials are vertex attributes, and so are in
 * api/vertex/. */
#include "api/context.h"

#include "api/matrix.h"

static Light *find_light(Context *ctx, GLenum light)
{
    if (light - GL_LIGHT0 < MAX_LIGHTS)
        return &ctx->geometry.lighting.lights[light - GL_LIGHT0];

    error_bad_enum(ctx, light, "a light");
    return NULL;
}

static void set_attenuation(Context *ctx, float *factor, float value)
{
    if (value >= 0)
        SET_STATE(ctx, DIRTY_LIGHTING, *factor, value);
    else
        gl_error(ctx, GL_INVALID_VALUE, "the attenuation is %g; it must not be negative", value);
}

void api_light(Context *ctx, GLenum light, GLenum pname, const Parameter *value)
{
    Light *state = find_light(ctx, light);
    float number = value->f[0];
    float in_eye_space[4];

    if (!state)
        return;

    switch (pname) {
    case GL_AMBIENT:
        SET_STATE_ARRAY(ctx, DIRTY_LIGHTING, state->ambient, value->f);
        break;
    case GL_DIFFUSE:
        SET_STATE_ARRAY(ctx, DIRTY_LIGHTING, state->diffuse, value->f);
        break;
    case GL_SPECULAR:
        SET_STATE_ARRAY(ctx, DIRTY_LIGHTING, state->specular, value->f);
        break;
    case GL_POSITION:
        matrix_transform_point(&ctx->geometry.modelview, value->f, in_eye_space);
        SET_STATE_ARRAY(ctx, DIRTY_LIGHTING, state->position, in_eye_space);
        break;
    case GL_SPOT_DIRECTION:
        /* Its w is 0, so only the upper-left 3 by 3 applies. */
        matrix_transform_point(&ctx->geometry.modelview, value->f, in_eye_space);
        SET_STATE_ARRAY(ctx, DIRTY_LIGHTING, state->spot_direction, in_eye_space);
        break;
    case GL_SPOT_EXPONENT:
        if (number >= 0 && number <= 128)
            SET_STATE(ctx, DIRTY_LIGHTING, state->spot_exponent, number);
        else
            gl_error(ctx, GL_INVALID_VALUE, "GL_SPOT_EXPONENT is %g; it must be in [0, 128]",
                     number);
        break;
    case GL_SPOT_CUTOFF:
        if ((number >= 0 && number <= 90) || number == 180)
            SET_STATE(ctx, DIRTY_LIGHTING, state->spot_cutoff, number);
        else
            gl_error(ctx, GL_INVALID_VALUE, "GL_SPOT_CUTOFF is %g; it must be in [0, 90] or 180",
                     number);
        break;
    case GL_CONSTANT_ATTENUATION:
        set_attenuation(ctx, &state->constant_attenuation, number);
        break;
    case GL_LINEAR_ATTENUATION:
        set_attenuation(ctx, &state->linear_attenuation, number);
        break;
    case GL_QUADRATIC_ATTENUATION:
        set_attenuation(ctx, &state->quadratic_attenuation, number);
        break;
    default:
        error_bad_enum(ctx, pname, "a light parameter");
    }
}

void api_get_light(Context *ctx, GLenum light, GLenum pname, Result *result)
{
    const Light *state = find_light(ctx, light);

    if (!state)
        return;

    switch (pname) {
    case GL_AMBIENT:
        result_put_normalized(result, state->ambient, 4);
        break;
    case GL_DIFFUSE:
        result_put_normalized(result, state->diffuse, 4);
        break;
    case GL_SPECULAR:
        result_put_normalized(result, state->specular, 4);
        break;
    case GL_POSITION:
        result_put_floats(result, state->position, 4);
        break;
    case GL_SPOT_DIRECTION:
        result_put_floats(result, state->spot_direction, 3);
        break;
    case GL_SPOT_EXPONENT:
        result_put_float(result, state->spot_exponent);
        break;
    case GL_SPOT_CUTOFF:
        result_put_float(result, state->spot_cutoff);
        break;
    case GL_CONSTANT_ATTENUATION:
        result_put_float(result, state->constant_attenuation);
        break;
    case GL_LINEAR_ATTENUATION:
        result_put_float(result, state->linear_attenuation);
        break;
    case GL_QUADRATIC_ATTENUATION:
        result_put_float(result, state->quadratic_attenuation);
        break;
    default:
        error_bad_enum(ctx, pname, "a light parameter");
    }
}

void api_light_model(Context *ctx, GLenum pname, const Parameter *value)
{
    LightingState *lighting = &ctx->geometry.lighting;

    switch (pname) {
    case GL_LIGHT_MODEL_AMBIENT:
        SET_STATE_ARRAY(ctx, DIRTY_LIGHTING, lighting->model_ambient, value->f);
        break;
    case GL_LIGHT_MODEL_LOCAL_VIEWER:
        SET_STATE(ctx, DIRTY_LIGHTING, lighting->local_viewer, value->f[0] != 0);
        break;
    case GL_LIGHT_MODEL_TWO_SIDE:
        SET_STATE(ctx, DIRTY_LIGHTING, lighting->two_sided, value->f[0] != 0);
        break;
    case GL_LIGHT_MODEL_COLOR_CONTROL:
        if (value->i == GL_SINGLE_COLOR || value->i == GL_SEPARATE_SPECULAR_COLOR)
            SET_STATE(ctx, DIRTY_LIGHTING, lighting->color_control, value->i);
        else
            error_bad_enum(ctx, value->i, "a colour control");
        break;
    default:
        error_bad_enum(ctx, pname, "a light model parameter");
    }
}

void api_shade_model(Context *ctx, GLenum mode)
{
    if (mode == GL_FLAT || mode == GL_SMOOTH)
        SET_STATE(ctx, DIRTY_LIGHTING, ctx->geometry.lighting.shade_model, mode);
    else
        error_bad_enum(ctx, mode, "a shade model");
}

#define ROW_LIGHTING(name, type, field)                                                            \
    ROW(name, type, geometry.lighting.field, GL_LIGHTING_BIT, DIRTY_LIGHTING)
#define ROW_LIGHT(i)                                                                               \
    ROW_ENABLE(GL_LIGHT##i, geometry.lighting.lights[i].enabled, GL_LIGHTING_BIT, DIRTY_LIGHTING)

static const StateRow rows[] = {
    {ROW_ENABLE(GL_LIGHTING, geometry.lighting.enabled, GL_LIGHTING_BIT, DIRTY_LIGHTING)},
    {ROW_LIGHTING(GL_LIGHT_MODEL_AMBIENT, STATE_NORMALIZED, model_ambient)},
    {ROW_LIGHTING(GL_LIGHT_MODEL_LOCAL_VIEWER, STATE_BOOL, local_viewer)},
    {ROW_LIGHTING(GL_LIGHT_MODEL_TWO_SIDE, STATE_BOOL, two_sided)},
    {ROW_LIGHTING(GL_LIGHT_MODEL_COLOR_CONTROL, STATE_UINT, color_control)},
    {ROW_LIGHTING(GL_SHADE_MODEL, STATE_UINT, shade_model)},
    {ROW_LIGHT(0)},
    {ROW_LIGHT(1)},
    {ROW_LIGHT(2)},
    {ROW_LIGHT(3)},
    {ROW_LIGHT(4)},
    {ROW_LIGHT(5)},
    {ROW_LIGHT(6)},
    {ROW_LIGHT(7)},
    {ROW_SAVED(geometry.lighting.lights, GL_LIGHTING_BIT, DIRTY_LIGHTING)},
    {ROW_CONSTANT(GL_MAX_LIGHTS, MAX_LIGHTS)},
};

/* Table 2.10. */
static bool init(Context *ctx)
{
    LightingState *lighting = &ctx->geometry.lighting;

    memcpy(lighting->model_ambient, (float[]){0.2f, 0.2f, 0.2f, 1}, sizeof lighting->model_ambient);
    lighting->color_control = GL_SINGLE_COLOR;
    lighting->shade_model = GL_SMOOTH;

    for (int i = 0; i < MAX_LIGHTS; i++) {
        float level = i == 0 ? 1 : 0;

        lighting->lights[i] = (Light){
            .ambient = {0, 0, 0, 1},
            .diffuse = {level, level, level, 1},
            .specular = {level, level, level, 1},
            .position = {0, 0, 1, 0},
            .spot_direction = {0, 0, -1},
            .spot_cutoff = 180,
            .constant_attenuation = 1,
        };
    }
    return true;
}

const StateModule lighting_module = {MODULE_ROWS(rows), .init = init};
