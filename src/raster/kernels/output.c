/* Blends a batch's colours into the tile (GL 1.5, 4.1.8 to 4.1.10, and the write masks). */
#include "raster/kernels/tile.h"

ALWAYS_INLINE Channels common_factor(GLenum name, U32 source, U32 destination)
{
    switch (name) {
    case GL_SRC_ALPHA:
        return channels_of_alpha(source);
    case GL_ONE_MINUS_SRC_ALPHA:
        return channels_of_alpha(~source);
    case GL_SRC_COLOR:
        return channels_of(source);
    case GL_ONE_MINUS_SRC_COLOR:
        return channels_of(~source);
    default:
        return channels_of(destination);
    }
}

/* Two products of bytes, summed or subtracted, and rounded once. */
ALWAYS_INLINE U16 combine_products(GLenum equation, U16 source, U16 destination)
{
    const U16 headroom = (UINT16_MAX - 255 * 255) + (U16){0};

    if (equation == GL_FUNC_SUBTRACT)
        return u16_sub_saturated(source, destination);
    if (equation == GL_FUNC_REVERSE_SUBTRACT)
        return u16_sub_saturated(destination, source);
    return u16_add_saturated(source + headroom, destination) - headroom;
}

ALWAYS_INLINE U32 apply_equation(GLenum equation, U32 source, Channels source_factor,
                                 U32 destination, Channels destination_factor)
{
    if (equation == GL_MIN)
        return source - pixels_sub(source, destination);
    if (equation == GL_MAX)
        return source + pixels_sub(destination, source);

    Channels from = channels_mul(channels_of(source), source_factor);
    Channels to = channels_mul(channels_of(destination), destination_factor);
    return pixels_over_255(
        (Channels){combine_products(equation, from.blue_red, to.blue_red),
                   combine_products(equation, from.green_alpha, to.green_alpha)});
}

/* With constant factors, this folds to the few operations that they need. */
ALWAYS_INLINE U32 blend_common(GLenum from, GLenum to, U32 source, U32 destination)
{
    Channels source_factor = common_factor(from, source, destination);
    Channels destination_factor = common_factor(to, source, destination);

    if (from == GL_SRC_ALPHA && to == GL_ONE_MINUS_SRC_ALPHA)
        return pixels_mix(destination, source, source_factor);
    if (from != GL_ONE && from != GL_ZERO && to != GL_ONE && to != GL_ZERO)
        return apply_equation(GL_FUNC_ADD, source, source_factor, destination, destination_factor);

    U32 source_term = from == GL_ONE ? source : pixels_scale(source, source_factor);
    U32 destination_term =
        to == GL_ONE ? destination : pixels_scale(destination, destination_factor);
    return from == GL_ZERO ? destination_term
           : to == GL_ZERO ? source_term
                           : pixels_add(source_term, destination_term);
}

ALWAYS_INLINE U32 alpha_in_every_byte(U32 pixels)
{
    return pixels_of(channels_of_alpha(pixels));
}

ALWAYS_INLINE Channels any_factor(const BlendFactor *factor, U32 source, U32 destination)
{
    U32 source_alpha = alpha_in_every_byte(source);
    U32 destination_alpha = alpha_in_every_byte(destination);
    U32 saturated = source_alpha - pixels_sub(source_alpha, ~destination_alpha);

    return channels_of(((source & factor->source) | (source_alpha & factor->source_alpha) |
                        (destination & factor->destination) |
                        (destination_alpha & factor->destination_alpha) |
                        (saturated & factor->saturated)) ^
                       factor->flip);
}

ALWAYS_INLINE U32 blend_any(const OutputProgram *output, U32 source, U32 destination)
{
    Channels from = any_factor(&output->factor[0], source, destination);
    Channels to = any_factor(&output->factor[1], source, destination);

    U32 rgb = apply_equation(output->equation[0], source, from, destination, to);
    if (output->equation[0] == output->equation[1])
        return rgb;
    return pixels_with_alpha(rgb,
                             apply_equation(output->equation[1], source, from, destination, to));
}

ALWAYS_INLINE U32 apply_logic_op(unsigned table, U32 source, U32 destination)
{
    return (source & destination & -(table & 1)) | (source & ~destination & -(table >> 1 & 1)) |
           (~source & destination & -(table >> 2 & 1)) |
           (~source & ~destination & -(table >> 3 & 1));
}

ALWAYS_INLINE U32 blend(const OutputProgram *output, OutputKind kind, U32 source, U32 destination)
{
    switch (kind) {
    case OUTPUT_ANY_BLEND:
        return blend_any(output, source, destination);
    case OUTPUT_LOGIC_OP:
        return apply_logic_op(output->truth_table, source, destination);
#define BLEND_CASE(from, to)                                                                       \
    case OUTPUT_##from##_PLUS_##to:                                                                \
        return blend_common(GL_##from, GL_##to, source, destination);
        COMMON_BLENDS(BLEND_CASE)
#undef BLEND_CASE
    default:
        return source;
    }
}

/* Rounds colours to a target of few bits, and widens them again. */
typedef struct {
    Channels maxima, expansion;
    U16 thresholds[BLOCK_VECTORS];
} Quantizer;

static Quantizer quantizer_for(const OutputProgram *output)
{
    Quantizer quantizer = {.maxima = channels_of(u32_splat(output->channel_maxima))};
    uint32_t expansion[4];
    for (int i = 0; i < 4; i++)
        expansion[i] = level_expansion(output->channel_maxima >> 8 * i & 0xff);
    quantizer.expansion = (Channels){(U16)u32_splat(expansion[0] | expansion[2] << 16),
                                     (U16)u32_splat(expansion[1] | expansion[3] << 16)};

    /* A Bayer matrix, narrowed so that a colour that the target holds is left as it is. */
    EACH_VECTOR (v) {
        I32 x = block_x(v), y = block_y(v), mixed = x ^ y;
        I32 rank = (mixed & 1) * 8 + (y & 1) * 4 + (mixed & 2) + (y >> 1);
        quantizer.thresholds[v] =
            (U16)i16_from_lanes(output->dither ? 37 + rank * 12 : i32_splat(127));
    }
    return quantizer;
}

ALWAYS_INLINE U16 quantize_channels(U16 value, U16 maximum, U16 expansion, U16 threshold)
{
    U16 level = u16_mul_high(value * maximum + threshold + 1, 257 + (U16){0});
    return (level * expansion + 128) >> 8;
}

ALWAYS_INLINE U32 quantize(const Quantizer *quantizer, int vector, U32 pixels)
{
    Channels value = channels_of(pixels);
    return pixels_of((Channels){
        quantize_channels(value.blue_red, quantizer->maxima.blue_red, quantizer->expansion.blue_red,
                          quantizer->thresholds[vector]),
        quantize_channels(value.green_alpha, quantizer->maxima.green_alpha,
                          quantizer->expansion.green_alpha, quantizer->thresholds[vector]),
    });
}

/* Any kind of output, to a target of few bits. */
static void write_quantized(Tile *tile, U32 *plane, int sample)
{
    const OutputProgram output = tile->program->output;
    Quantizer quantizer = quantizer_for(&output);
    const U32 *color = tile->color;

    EACH_BLOCK (tile, b) {
        U32 *stored = plane + tile->blocks[b].place;
        unsigned mask = sample_mask(tile, b, sample);

        for (int v = 0; v < BLOCK_VECTORS; v++) {
            U32 pixels = blend(&output, output.kind, color[b * BLOCK_VECTORS + v], stored[v]);
            U32 written = (U32)mask_from_bits(mask >> v * LANES, 0) & output.write_mask;
            stored[v] = pixels_merge(written, quantize(&quantizer, v, pixels), stored[v]);
        }
    }
}

/* `is_plain` promises one sample and no write mask. */
ALWAYS_INLINE void write_as(Tile *tile, U32 *plane, int sample, OutputKind kind, bool is_plain)
{
    const OutputProgram output = tile->program->output;
    const U32 *color = tile->color;

    EACH_BLOCK (tile, b) {
        U32 *stored = plane + tile->blocks[b].place;
        unsigned mask = is_plain ? tile->blocks[b].mask : sample_mask(tile, b, sample);

        EACH_VECTOR (v) {
            U32 pixels = blend(&output, kind, color[b * BLOCK_VECTORS + v], stored[v]);
            I32 alive = mask_from_bits(mask, v * LANES);
            stored[v] = is_plain ? select_by_sign(alive, pixels, stored[v])
                                 : pixels_merge((U32)alive & output.write_mask, pixels, stored[v]);
        }
    }
}

static void write_sample(Tile *tile, U32 *plane, int sample)
{
    const OutputProgram *output = &tile->program->output;
    bool is_plain =
        tile->program->fast_paths && tile->sample_count == 1 && output->write_mask == ~0u;
    bool is_opaque = tile->color == tile->primary && tile->setup.all_opaque;
    bool hides_what_is_there =
        is_opaque && output->kind == OUTPUT_SRC_ALPHA_PLUS_ONE_MINUS_SRC_ALPHA;

#define WRITE_CASE(kind)                                                                           \
    case kind:                                                                                     \
        if (is_plain)                                                                              \
            write_as(tile, plane, 0, kind, true);                                                  \
        else                                                                                       \
            write_as(tile, plane, sample, kind, false);                                            \
        break;
#define BLEND_CASE(from, to) WRITE_CASE(OUTPUT_##from##_PLUS_##to)

    switch (hides_what_is_there ? OUTPUT_REPLACE : output->kind) {
        WRITE_CASE(OUTPUT_REPLACE)
        COMMON_BLENDS(BLEND_CASE)
    case OUTPUT_ANY_BLEND:
        write_as(tile, plane, sample, OUTPUT_ANY_BLEND, false);
        break;
    case OUTPUT_LOGIC_OP:
        write_as(tile, plane, sample, OUTPUT_LOGIC_OP, false);
        break;
    }
#undef BLEND_CASE
#undef WRITE_CASE
}

void write_fragments(Tile *tile)
{
    const Program *program = tile->program;

    for (int plane = PLANE_COLOR; plane < PLANE_COLOR + MAX_COLOR_TARGETS; plane++) {
        for (int sample = 0; program->planes_written >> plane & 1 && sample < tile->sample_count;
             sample++)
            (program->output.channel_maxima ? write_quantized : write_sample)(
                tile, sample_plane(tile, sample, plane), sample);
    }
}
