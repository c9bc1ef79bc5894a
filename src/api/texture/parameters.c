/* glTexParameter, glGetTexParameter and glPrioritizeTextures (GL 1.5, 3.8.4 and 3.8.12). */
#include "api/object_names.h"
#include "api/texture/change.h"
#include "base/maths.h"

static bool is_mag_filter(GLenum filter)
{
    return filter == GL_NEAREST || filter == GL_LINEAR;
}

static bool is_mipmap_filter(GLenum filter)
{
    return filter >= GL_NEAREST_MIPMAP_NEAREST && filter <= GL_LINEAR_MIPMAP_LINEAR;
}

static bool is_wrap_mode(GLenum mode, bool may_repeat)
{
    return mode == GL_CLAMP || mode == GL_CLAMP_TO_EDGE || mode == GL_CLAMP_TO_BORDER ||
           (may_repeat && (mode == GL_REPEAT || mode == GL_MIRRORED_REPEAT));
}

static GLenum set_enum(GLenum *field, GLenum value, bool is_legal)
{
    *field = value;
    return is_legal ? GL_NO_ERROR : GL_INVALID_ENUM;
}

static GLenum set_level(GLint *field, GLint level)
{
    *field = level;
    return level >= 0 ? GL_NO_ERROR : GL_INVALID_VALUE;
}

static GLenum set_float(float *field, float value)
{
    *field = __builtin_isnan(value) ? 0 : value;
    return GL_NO_ERROR;
}

/* Returns the error, after which `to` is not to be used. */
static GLenum set_parameter(TextureParameters *to, bool is_rectangle, GLenum name,
                            const Parameter *value)
{
    GLenum mode = (GLenum)value->i;

    switch (name) {
    case GL_TEXTURE_MIN_FILTER:
        return set_enum(&to->min_filter, mode,
                        is_mag_filter(mode) || (is_mipmap_filter(mode) && !is_rectangle));
    case GL_TEXTURE_MAG_FILTER:
        return set_enum(&to->mag_filter, mode, is_mag_filter(mode));
    case GL_TEXTURE_WRAP_S:
        return set_enum(&to->wrap[0], mode, is_wrap_mode(mode, !is_rectangle));
    case GL_TEXTURE_WRAP_T:
        return set_enum(&to->wrap[1], mode, is_wrap_mode(mode, !is_rectangle));
    case GL_TEXTURE_WRAP_R:
        return set_enum(&to->wrap[2], mode, is_wrap_mode(mode, !is_rectangle));
    case GL_TEXTURE_BORDER_COLOR:
        for (int i = 0; i < 4; i++)
            to->border_color[i] = maths_clamp_to_unit(value->f[i]);
        return GL_NO_ERROR;
    case GL_TEXTURE_PRIORITY:
        return set_float(&to->priority, maths_clamp_to_unit(value->f[0]));
    case GL_TEXTURE_MIN_LOD:
        return set_float(&to->min_lod, value->f[0]);
    case GL_TEXTURE_MAX_LOD:
        return set_float(&to->max_lod, value->f[0]);
    case GL_TEXTURE_LOD_BIAS:
        return set_float(&to->lod_bias, value->f[0]);
    case GL_TEXTURE_MAX_ANISOTROPY_EXT:
        to->max_anisotropy = MIN(value->f[0], (float)MAX_ANISOTROPY);
        return value->f[0] >= 1 ? GL_NO_ERROR : GL_INVALID_VALUE;
    case GL_TEXTURE_BASE_LEVEL:
        /* GL_ARB_texture_rectangle says GL_INVALID_VALUE, which later versions of GL correct. */
        return is_rectangle && value->i > 0 ? GL_INVALID_OPERATION
                                            : set_level(&to->base_level, value->i);
    case GL_TEXTURE_MAX_LEVEL:
        return set_level(&to->max_level, value->i);
    case GL_DEPTH_TEXTURE_MODE:
        return set_enum(&to->depth_mode, mode,
                        mode == GL_LUMINANCE || mode == GL_INTENSITY || mode == GL_ALPHA);
    case GL_TEXTURE_COMPARE_MODE:
        return set_enum(&to->compare_mode, mode,
                        mode == GL_NONE || mode == GL_COMPARE_R_TO_TEXTURE);
    case GL_TEXTURE_COMPARE_FUNC:
        return set_enum(&to->compare_func, mode, mode >= GL_NEVER && mode <= GL_ALWAYS);
    case GL_GENERATE_MIPMAP:
        to->generate_mipmap = value->f[0] != 0;
        return GL_NO_ERROR;
    default:
        return GL_INVALID_ENUM;
    }
}

void api_tex_parameter(Context *ctx, GLenum target, GLenum pname, const Parameter *value)
{
    Texture *texture = find_bound_texture(ctx, target);
    if (!texture)
        return;

    TextureParameters parameters = texture_parameters(texture);
    GLenum error = set_parameter(&parameters, texture->target == TARGET_RECTANGLE, pname, value);
    if (error) {
        gl_error(ctx, error, "this texture has no parameter 0x%04x that can be %g (0x%04x)", pname,
                 value->f[0], (GLenum)value->i);
        return;
    }
    texture_set_parameters(ctx, texture, &parameters);
}

#define FIELD(name, type, field)                                                                   \
    {                                                                                              \
        name, type, offsetof(TextureParameters, field)                                             \
    }

static const struct {
    GLenum name;
    StateType type;
    size_t offset;
} fields[] = {
    FIELD(GL_TEXTURE_MIN_FILTER, STATE_INT, min_filter),
    FIELD(GL_TEXTURE_MAG_FILTER, STATE_INT, mag_filter),
    FIELD(GL_TEXTURE_WRAP_S, STATE_INT, wrap[0]),
    FIELD(GL_TEXTURE_WRAP_T, STATE_INT, wrap[1]),
    FIELD(GL_TEXTURE_WRAP_R, STATE_INT, wrap[2]),
    FIELD(GL_TEXTURE_PRIORITY, STATE_FLOAT, priority),
    FIELD(GL_TEXTURE_MIN_LOD, STATE_FLOAT, min_lod),
    FIELD(GL_TEXTURE_MAX_LOD, STATE_FLOAT, max_lod),
    FIELD(GL_TEXTURE_LOD_BIAS, STATE_FLOAT, lod_bias),
    FIELD(GL_TEXTURE_MAX_ANISOTROPY_EXT, STATE_FLOAT, max_anisotropy),
    FIELD(GL_TEXTURE_BASE_LEVEL, STATE_INT, base_level),
    FIELD(GL_TEXTURE_MAX_LEVEL, STATE_INT, max_level),
    FIELD(GL_DEPTH_TEXTURE_MODE, STATE_INT, depth_mode),
    FIELD(GL_TEXTURE_COMPARE_MODE, STATE_INT, compare_mode),
    FIELD(GL_TEXTURE_COMPARE_FUNC, STATE_INT, compare_func),
    FIELD(GL_GENERATE_MIPMAP, STATE_INT, generate_mipmap),
};

static bool put_field(Result *result, const TextureParameters *parameters, GLenum name)
{
    for (size_t i = 0; i < COUNT_OF(fields); i++) {
        const void *field = (const char *)parameters + fields[i].offset;

        if (fields[i].name != name)
            continue;
        if (fields[i].type == STATE_INT)
            result_put_int(result, *(const GLint *)field);
        else
            result_put_floats(result, field, 1);
        return true;
    }
    return false;
}

void api_get_tex_parameter(Context *ctx, GLenum target, GLenum pname, Result *result)
{
    Texture *texture = find_bound_texture(ctx, target);
    if (!texture)
        return;

    TextureParameters parameters = texture_parameters(texture);
    if (pname == GL_TEXTURE_BORDER_COLOR)
        result_put_normalized(result, parameters.border_color, 4);
    else if (pname == GL_TEXTURE_RESIDENT)
        result_put_int(result, GL_TRUE);
    else if (!put_field(result, &parameters, pname))
        error_bad_enum(ctx, pname, "a texture parameter");
}

void api_prioritize_textures(Context *ctx, GLsizei n, const GLuint *textures,
                             const GLfloat *priorities)
{
    if (!object_count_is_legal(ctx, n))
        return;

    for (GLsizei i = 0; i < n; i++) {
        Texture *texture = texture_acquire(ctx, textures[i]);
        if (!texture)
            continue;

        TextureParameters parameters = texture_parameters(texture);
        parameters.priority = maths_clamp_to_unit(priorities[i]);
        texture_set_parameters(ctx, texture, &parameters);
        texture_release(texture);
    }
}

/* The names are followed by the priorities. */
typedef struct {
    GLsizei count;
    GLuint names[];
} RecordedPriorities;

static void replay_priorities(Context *ctx, const void *arguments)
{
    const RecordedPriorities *call = arguments;
    const void *priorities = call->names + MAX(call->count, 0);

    ctx->dispatch.execute->prioritize_textures(ctx, call->count, call->names, priorities);
}

bool record_prioritize_textures(Context *ctx, GLsizei n, const GLuint *textures,
                                const GLfloat *priorities)
{
    const size_t most = PTRDIFF_MAX / (2 * sizeof(GLuint)) - 1;
    size_t size = MIN((size_t)MAX(n, 0), most) * sizeof(GLuint);
    RecordedPriorities *call = list_append(ctx, replay_priorities, sizeof *call + 2 * size);

    if (call)
        call->count = n;
    if (call && n > 0) {
        memcpy(call->names, textures, size);
        memcpy(call->names + n, priorities, size);
    }
    return true;
}
