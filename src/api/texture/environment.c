/* glTexEnv and glGetTexEnv (GL 1.5, 3.8.13; GL_ARB_point_sprite). */
#include "api/context.h"

static bool is_mode(GLenum mode)
{
    return mode == GL_MODULATE || mode == GL_REPLACE || mode == GL_DECAL || mode == GL_BLEND ||
           mode == GL_ADD || mode == GL_COMBINE;
}

static bool is_alpha_function(GLenum function)
{
    return function == GL_REPLACE || function == GL_MODULATE || function == GL_ADD ||
           function == GL_ADD_SIGNED || function == GL_INTERPOLATE || function == GL_SUBTRACT;
}

static bool is_rgb_function(GLenum function)
{
    return is_alpha_function(function) || function == GL_DOT3_RGB || function == GL_DOT3_RGBA ||
           function == GL_DOT3_RGB_EXT || function == GL_DOT3_RGBA_EXT;
}

static bool is_source(GLenum source)
{
    return source == GL_TEXTURE || source == GL_CONSTANT || source == GL_PRIMARY_COLOR ||
           source == GL_PREVIOUS || source - GL_TEXTURE0 < MAX_TEXTURE_UNITS;
}

static bool is_alpha_operand(GLenum operand)
{
    return operand == GL_SRC_ALPHA || operand == GL_ONE_MINUS_SRC_ALPHA;
}

static bool is_rgb_operand(GLenum operand)
{
    return is_alpha_operand(operand) || operand == GL_SRC_COLOR ||
           operand == GL_ONE_MINUS_SRC_COLOR;
}

/* A parameter of GL_TEXTURE_ENV whose value is an enum. */
typedef struct {
    GLenum *value; /* NULL if the name is none of them */
    bool (*is_legal)(GLenum value);
} EnumParameter;

static EnumParameter find_enum_parameter(TextureEnv *env, GLenum name)
{
    enum { ARGUMENTS = 3 };

    if (name == GL_TEXTURE_ENV_MODE)
        return (EnumParameter){&env->mode, is_mode};
    if (name == GL_COMBINE_RGB)
        return (EnumParameter){&env->rgb.function, is_rgb_function};
    if (name == GL_COMBINE_ALPHA)
        return (EnumParameter){&env->alpha.function, is_alpha_function};
    if (name - GL_SOURCE0_RGB < ARGUMENTS)
        return (EnumParameter){&env->rgb.source[name - GL_SOURCE0_RGB], is_source};
    if (name - GL_SOURCE0_ALPHA < ARGUMENTS)
        return (EnumParameter){&env->alpha.source[name - GL_SOURCE0_ALPHA], is_source};
    if (name - GL_OPERAND0_RGB < ARGUMENTS)
        return (EnumParameter){&env->rgb.operand[name - GL_OPERAND0_RGB], is_rgb_operand};
    if (name - GL_OPERAND0_ALPHA < ARGUMENTS)
        return (EnumParameter){&env->alpha.operand[name - GL_OPERAND0_ALPHA], is_alpha_operand};
    return (EnumParameter){NULL, NULL};
}

/* NULL, with the error raised, if `target` has no such parameter. */
static TextureEnv *find_env(Context *ctx, GLenum target, GLenum name)
{
    GLenum its_target = name == GL_TEXTURE_LOD_BIAS    ? GL_TEXTURE_FILTER_CONTROL
                        : name == GL_COORD_REPLACE_ARB ? GL_POINT_SPRITE_ARB
                                                       : GL_TEXTURE_ENV;

    if (target == its_target)
        return &ctx->fragment.env[ctx->active_texture];

    gl_error(ctx, GL_INVALID_ENUM, "the target 0x%04x has no parameter 0x%04x", target, name);
    return NULL;
}

static void set_enum(Context *ctx, TextureEnv *env, GLenum name, GLenum value)
{
    EnumParameter parameter = find_enum_parameter(env, name);

    if (!parameter.value)
        error_bad_enum(ctx, name, "a texture environment parameter");
    else if (!parameter.is_legal(value))
        error_bad_enum(ctx, value, "a value of that texture environment parameter");
    else
        SET_STATE(ctx, DIRTY_FRAGMENT, *parameter.value, value);
}

static void set_scale(Context *ctx, CombineState *combine, float scale)
{
    if (scale == 1 || scale == 2 || scale == 4)
        SET_STATE(ctx, DIRTY_FRAGMENT, combine->scale, scale);
    else
        gl_error(ctx, GL_INVALID_VALUE, "the scale is %g; it must be 1, 2 or 4", scale);
}

void api_tex_env(Context *ctx, GLenum target, GLenum pname, const Parameter *value)
{
    TextureEnv *env = find_env(ctx, target, pname);
    if (!env)
        return;

    switch (pname) {
    case GL_TEXTURE_ENV_COLOR:
        state_store_clamped(ctx, DIRTY_FRAGMENT, env->color, value->f);
        break;
    case GL_RGB_SCALE:
        set_scale(ctx, &env->rgb, value->f[0]);
        break;
    case GL_ALPHA_SCALE:
        set_scale(ctx, &env->alpha, value->f[0]);
        break;
    case GL_TEXTURE_LOD_BIAS:
        SET_STATE(ctx, DIRTY_FRAGMENT, env->lod_bias,
                  __builtin_isnan(value->f[0]) ? 0 : value->f[0]);
        break;
    case GL_COORD_REPLACE_ARB:
        if (value->i == GL_TRUE || value->i == GL_FALSE)
            SET_STATE(ctx, DIRTY_FRAGMENT | DIRTY_PRIMITIVES, env->coord_replace, value->i);
        else
            gl_error(ctx, GL_INVALID_VALUE, "GL_COORD_REPLACE is %d; it must be 0 or 1", value->i);
        break;
    default:
        set_enum(ctx, env, pname, (GLenum)value->i);
    }
}

void api_get_tex_env(Context *ctx, GLenum target, GLenum pname, Result *result)
{
    TextureEnv *env = find_env(ctx, target, pname);
    if (!env)
        return;

    const GLenum *value = find_enum_parameter(env, pname).value;
    if (value)
        result_put_int(result, *value);
    else if (pname == GL_TEXTURE_ENV_COLOR)
        result_put_normalized(result, env->color, 4);
    else if (pname == GL_RGB_SCALE)
        result_put_float(result, env->rgb.scale);
    else if (pname == GL_ALPHA_SCALE)
        result_put_float(result, env->alpha.scale);
    else if (pname == GL_TEXTURE_LOD_BIAS)
        result_put_float(result, env->lod_bias);
    else if (pname == GL_COORD_REPLACE_ARB)
        result_put_int(result, env->coord_replace);
    else
        error_bad_enum(ctx, pname, "a texture environment parameter");
}

#define ENV_ROW(field, group, dirty)                                                               \
    {                                                                                              \
        ROW_SAVED(fragment.env[0].field, group, dirty), EACH_UNIT(fragment.env)                    \
    }

static const StateRow rows[] = {
    ENV_ROW(mode, GL_TEXTURE_BIT, DIRTY_FRAGMENT),
    ENV_ROW(color, GL_TEXTURE_BIT, DIRTY_FRAGMENT),
    ENV_ROW(rgb, GL_TEXTURE_BIT, DIRTY_FRAGMENT),
    ENV_ROW(alpha, GL_TEXTURE_BIT, DIRTY_FRAGMENT),
    ENV_ROW(lod_bias, GL_TEXTURE_BIT, DIRTY_FRAGMENT),
    ENV_ROW(coord_replace, GL_POINT_BIT, DIRTY_FRAGMENT | DIRTY_PRIMITIVES),
};

static bool init(Context *ctx)
{
    static const TextureEnv initial = {
        .mode = GL_MODULATE,
        .rgb = {GL_MODULATE,
                {GL_TEXTURE, GL_PREVIOUS, GL_CONSTANT},
                {GL_SRC_COLOR, GL_SRC_COLOR, GL_SRC_ALPHA},
                1},
        .alpha = {GL_MODULATE,
                  {GL_TEXTURE, GL_PREVIOUS, GL_CONSTANT},
                  {GL_SRC_ALPHA, GL_SRC_ALPHA, GL_SRC_ALPHA},
                  1},
    };

    for (int i = 0; i < MAX_TEXTURE_UNITS; i++)
        ctx->fragment.env[i] = initial;
    return true;
}

const StateModule texture_env_module = {MODULE_ROWS(rows), .init = init};
