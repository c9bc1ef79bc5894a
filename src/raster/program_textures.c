/* Restates each unit's texture environment as a combiner (GL 1.5, tables 3.22 to 3.26). */
#include "raster/program.h"

#include "texture/sampler_layout.h"

#include <string.h>

static const Argument previous = {.source = SOURCE_PREVIOUS};
static const Argument constant = {.source = SOURCE_CONSTANT};

static Combiner replace_with(Argument argument)
{
    return (Combiner){GL_REPLACE, 0, {argument}};
}

static void restate_classic_mode(TextureStage *stage, GLenum mode, GLenum format)
{
    const Argument texel = {.source = stage->unit}, texel_alpha = {stage->unit, true, false};
    const Combiner product = {GL_MODULATE, 0, {previous, texel}};
    const Combiner sum = {GL_ADD, 0, {previous, texel}};
    const Combiner mixture = {GL_INTERPOLATE, 0, {constant, previous, texel}};
    bool has_alpha = format != GL_LUMINANCE && format != GL_RGB;

    stage->rgb = stage->alpha = product;
    switch (mode) {
    case GL_REPLACE:
        stage->rgb = replace_with(texel);
        stage->alpha = replace_with(has_alpha ? texel : previous);
        break;
    case GL_DECAL:
        stage->rgb = has_alpha ? (Combiner){GL_INTERPOLATE, 0, {texel, previous, texel_alpha}}
                               : replace_with(texel);
        stage->alpha = replace_with(previous);
        break;
    case GL_BLEND:
    case GL_ADD:
        stage->rgb = mode == GL_ADD ? sum : mixture;
        if (format == GL_INTENSITY)
            stage->alpha = stage->rgb;
        else if (!has_alpha)
            stage->alpha = replace_with(previous);
        break;
    default:
        break;
    }

    if (format == GL_ALPHA)
        stage->rgb = replace_with(previous);
}

static uint8_t source_of(GLenum name, int unit)
{
    switch (name) {
    case GL_TEXTURE:
        return (uint8_t)unit;
    case GL_CONSTANT:
        return SOURCE_CONSTANT;
    case GL_PRIMARY_COLOR:
        return SOURCE_PRIMARY;
    case GL_PREVIOUS:
        return SOURCE_PREVIOUS;
    default:
        return (uint8_t)(name - GL_TEXTURE0);
    }
}

/* False if it names a unit without a texture. */
static bool restate_combiner(Combiner *combiner, const CombineState *state, bool for_alpha,
                             int unit, Sampler *const *samplers)
{
    int count = state->function == GL_REPLACE ? 1 : state->function == GL_INTERPOLATE ? 3 : 2;
    *combiner = (Combiner){.function = (uint16_t)state->function,
                           .scale_shift = (uint8_t)((int)state->scale / 2)};

    for (int i = 0; i < count; i++) {
        GLenum operand = state->operand[i];
        uint8_t source = source_of(state->source[i], unit);
        if (source < MAX_TEXTURE_UNITS && !samplers[source])
            return false;

        combiner->argument[i] = (Argument){
            .source = source,
            .alpha = !for_alpha && (operand == GL_SRC_ALPHA || operand == GL_ONE_MINUS_SRC_ALPHA),
            .invert = operand == GL_ONE_MINUS_SRC_COLOR || operand == GL_ONE_MINUS_SRC_ALPHA,
        };
    }
    return true;
}

static bool restate_combine_mode(TextureStage *stage, const FragmentState *state)
{
    const TextureEnv *env = &state->env[stage->unit];

    if (!restate_combiner(&stage->rgb, &env->rgb, false, stage->unit, state->samplers))
        return false;

    /* EXT_texture_env_dot3, unlike its successor, ignores the scale. */
    if (env->rgb.function == GL_DOT3_RGB_EXT || env->rgb.function == GL_DOT3_RGBA_EXT) {
        stage->rgb.function = env->rgb.function == GL_DOT3_RGB_EXT ? GL_DOT3_RGB : GL_DOT3_RGBA;
        stage->rgb.scale_shift = 0;
    }
    if (stage->rgb.function == GL_DOT3_RGBA) {
        stage->alpha = stage->rgb;
        return true;
    }
    return restate_combiner(&stage->alpha, &env->alpha, true, stage->unit, state->samplers);
}

static bool combiners_are_equal(const Combiner *a, const Combiner *b)
{
    return a->function == b->function && a->scale_shift == b->scale_shift &&
           memcmp(a->argument, b->argument, sizeof a->argument) == 0;
}

static void program_env(TextureStage *stage, bool fast_paths, const FragmentState *state)
{
    const TextureEnv *env = &state->env[stage->unit];
    GLenum format = stage->sampler->description.base_format;

    if (fast_paths && env->mode == GL_MODULATE && format != GL_ALPHA) {
        stage->env = ENV_MODULATE;
        return;
    }

    if (env->mode != GL_COMBINE) {
        restate_classic_mode(stage, env->mode, format);
    } else if (!restate_combine_mode(stage, state)) {
        /* GL 1.5, 3.8.15: such a unit is as if disabled. */
        stage->env = ENV_PASS;
        return;
    }

    Combiner copy = replace_with((Argument){.source = stage->unit});
    stage->combines_alpha_apart = !combiners_are_equal(&stage->rgb, &stage->alpha);
    bool copies = !stage->combines_alpha_apart && combiners_are_equal(&stage->rgb, &copy);
    stage->env = fast_paths && copies ? ENV_REPLACE : ENV_COMBINE;
    stage->constant = pack_color(env->color);
}

void program_textures(Program *program, const FragmentState *state)
{
    for (int unit = 0; unit < MAX_TEXTURE_UNITS; unit++) {
        const Sampler *sampler = state->samplers[unit];
        if (!sampler)
            continue;

        float bias = state->env[unit].lod_bias + sampler->description.lod_bias;
        TextureStage *stage = &program->textures[program->texture_count++];
        *stage = (TextureStage){
            .sampler = sampler,
            .lod_bias = CLAMP(bias, (float)-MAX_TEXTURE_LOD_BIAS, (float)MAX_TEXTURE_LOD_BIAS),
            .unit = (uint8_t)unit,
            .coord_replace = state->env[unit].coord_replace,
        };
        program_env(stage, program->fast_paths, state);
    }
}
