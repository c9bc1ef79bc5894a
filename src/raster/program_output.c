/* The last stage of a program: blending, logic ops, dithering and the write masks. */
#include "raster/program.h"

#define RGB_BYTES 0x00ffffffu
#define ALPHA_BYTE 0xff000000u

static const int channel_shifts[4] = {16, 8, 0, 24};

static bool has_alpha(const RenderTarget *target)
{
    return target->color_bits[3] != 0;
}

void program_plain_output(OutputProgram *output, const FragmentState *state,
                          const RenderTarget *target)
{
    output->kind = OUTPUT_REPLACE;
    if (target->color_index) {
        output->write_mask = state->index_mask & ((1 << INDEX_BITS) - 1);
        return;
    }

    bool has_few_bits = false;
    uint32_t maxima = 0;
    for (int i = 0; i < 4; i++) {
        int bits = target->color_bits[i] ? MIN(target->color_bits[i], 8) : 8;
        has_few_bits |= bits < 8;
        maxima |= ((1u << bits) - 1) << channel_shifts[i];
        output->write_mask |= (state->color_mask[i] ? 0xffu : 0) << channel_shifts[i];
    }
    output->channel_maxima = has_few_bits ? maxima : 0;
    output->dither = state->dither;

    /* An alpha that is not stored must not make a whole write look partial, or the reverse. */
    if (!has_alpha(target))
        output->write_mask = output->write_mask & RGB_BYTES ? output->write_mask | ALPHA_BYTE : 0;
}

uint32_t output_quantize(const OutputProgram *output, uint32_t color)
{
    if (!output->channel_maxima)
        return color;

    uint32_t result = 0;
    for (int shift = 0; shift < 32; shift += 8) {
        uint32_t maximum = output->channel_maxima >> shift & 0xff;
        uint32_t level = ((color >> shift & 0xff) * maximum + 127) / 255;
        result |= (level * level_expansion(maximum) + 128) >> 8 << shift;
    }
    return result;
}

/* GL 1.1, 4.1.6: without an alpha buffer, destination alpha is 1. */
static GLenum effective_factor(GLenum factor, const RenderTarget *target)
{
    if (has_alpha(target))
        return factor;
    if (factor == GL_ONE_MINUS_DST_ALPHA || factor == GL_SRC_ALPHA_SATURATE)
        return GL_ZERO;
    return factor == GL_DST_ALPHA ? GL_ONE : factor;
}

/* Describes the `channels` of a factor. */
static void describe_factor(BlendFactor *factor, GLenum name, uint32_t channels, uint32_t constant)
{
    switch (name) {
    case GL_SRC_COLOR:
    case GL_ONE_MINUS_SRC_COLOR:
        factor->source |= channels;
        break;
    case GL_SRC_ALPHA:
    case GL_ONE_MINUS_SRC_ALPHA:
        factor->source_alpha |= channels;
        break;
    case GL_DST_COLOR:
    case GL_ONE_MINUS_DST_COLOR:
        factor->destination |= channels;
        break;
    case GL_DST_ALPHA:
    case GL_ONE_MINUS_DST_ALPHA:
        factor->destination_alpha |= channels;
        break;
    case GL_CONSTANT_COLOR:
    case GL_ONE_MINUS_CONSTANT_COLOR:
        factor->flip |= constant & channels;
        break;
    case GL_CONSTANT_ALPHA:
    case GL_ONE_MINUS_CONSTANT_ALPHA:
        factor->flip |= (constant >> 24) * 0x01010101 & channels;
        break;
    case GL_SRC_ALPHA_SATURATE:
        factor->saturated |= channels & RGB_BYTES;
        factor->flip |= channels & ALPHA_BYTE;
        break;
    default:
        break;
    }

    if (name == GL_ONE || name == GL_ONE_MINUS_SRC_COLOR || name == GL_ONE_MINUS_SRC_ALPHA ||
        name == GL_ONE_MINUS_DST_COLOR || name == GL_ONE_MINUS_DST_ALPHA ||
        name == GL_ONE_MINUS_CONSTANT_COLOR || name == GL_ONE_MINUS_CONSTANT_ALPHA)
        factor->flip ^= channels;
}

static OutputKind common_blend(GLenum source, GLenum destination)
{
    if (source == GL_ONE && destination == GL_ZERO)
        return OUTPUT_REPLACE;

#define MATCH_BLEND(from, to)                                                                      \
    if (source == GL_##from && destination == GL_##to)                                             \
        return OUTPUT_##from##_PLUS_##to;
    COMMON_BLENDS(MATCH_BLEND)
#undef MATCH_BLEND
    return OUTPUT_ANY_BLEND;
}

static void program_blend(OutputProgram *output, const BlendState *blend, bool fast_paths,
                          const RenderTarget *target)
{
    GLenum source = effective_factor(blend->source_rgb, target);
    GLenum destination = effective_factor(blend->destination_rgb, target);
    bool alpha_is_alike = !has_alpha(target) || (blend->source_alpha == source &&
                                                 blend->destination_alpha == destination &&
                                                 blend->equation_alpha == blend->equation_rgb);

    output->kind = fast_paths && alpha_is_alike && blend->equation_rgb == GL_FUNC_ADD
                       ? common_blend(source, destination)
                       : OUTPUT_ANY_BLEND;
    if (output->kind != OUTPUT_ANY_BLEND)
        return;

    uint32_t constant = pack_color(blend->color);
    describe_factor(&output->factor[0], source, RGB_BYTES, constant);
    describe_factor(&output->factor[0], blend->source_alpha, ALPHA_BYTE, constant);
    describe_factor(&output->factor[1], destination, RGB_BYTES, constant);
    describe_factor(&output->factor[1], blend->destination_alpha, ALPHA_BYTE, constant);
    output->equation[0] = blend->equation_rgb;
    output->equation[1] = blend->equation_alpha;
}

void program_output(OutputProgram *output, bool fast_paths, const FragmentState *state,
                    const RenderTarget *target)
{
    program_plain_output(output, state, target);

    if (target->color_index ? state->index_logic_op : state->color_logic_op) {
        output->kind = OUTPUT_LOGIC_OP;
        output->truth_table = (uint8_t)(state->logic_op - GL_CLEAR);
    } else if (state->blend.enabled && !target->color_index) {
        program_blend(output, &state->blend, fast_paths, target);
    }
}
