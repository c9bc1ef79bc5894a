/* The texture environment: joins a unit's texels to the colour so far. */
#include "raster/kernels/tile.h"

/* A combiner's argument, ready to read. */
typedef struct {
    const U32 *plane;
    int index_mask; /* 0 for the constant, whose plane is one vector */
    bool alpha;
    uint32_t flip;
} Operand;

static Operand operand_for(const Tile *tile, Argument argument, const U32 *constant)
{
    const U32 *plane = argument.source == SOURCE_CONSTANT   ? constant
                       : argument.source == SOURCE_PREVIOUS ? tile->color
                       : argument.source == SOURCE_PRIMARY  ? tile->primary
                                                            : tile->texels[argument.source];
    return (Operand){plane, plane == constant ? 0 : -1, argument.alpha, argument.invert ? ~0u : 0};
}

ALWAYS_INLINE Channels operand_at(const Operand *operand, int i)
{
    U32 pixels = operand->plane[i & operand->index_mask] ^ operand->flip;
    return operand->alpha ? channels_of_alpha(pixels) : channels_of(pixels);
}

/* Scales a product of two bytes before it is rounded to one. */
ALWAYS_INLINE U16 scaled_product(U16 product, int shift)
{
    U16 excess = u16_sub_saturated(product, (uint16_t)(255 * 255 >> shift) + (U16){0});
    return u16_over_255((product - excess) << shift);
}

/* The same for a signed value in halves of a step. */
ALWAYS_INLINE U16 scaled_halves(U16 halves, int shift)
{
    I16 value = ((I16)(halves << shift) + 1) >> 1;
    return (U16)i16_min(i16_max(value, (I16){0}), 255 + (I16){0});
}

ALWAYS_INLINE U16 combine_channels(GLenum function, int shift, U16 a, U16 b, U16 c)
{
    switch (function) {
    case GL_MODULATE:
        return scaled_product(a * b, shift);
    case GL_INTERPOLATE:
        return scaled_product(a * c + b * (c ^ 255), shift);
    case GL_ADD:
        return scaled_halves((a + b) * 2, shift);
    case GL_ADD_SIGNED:
        return scaled_halves((a + b) * 2 - 255, shift);
    case GL_SUBTRACT:
        return scaled_halves((a - b) * 2, shift);
    default:
        return scaled_halves(a * 2, shift);
    }
}

ALWAYS_INLINE U32 dot3(Channels a, Channels b, int shift)
{
    const U16 green_alone = (U16)u32_splat(0xffff);
    I32 sum =
        i16_dot((I16)(a.blue_red * 2 - 255), (I16)(b.blue_red * 2 - 255)) +
        i16_dot((I16)((a.green_alpha * 2 - 255) & green_alone), (I16)(b.green_alpha * 2 - 255));

    U32 level = byte_from_unit(f32_from_i32(sum) * ((float)(1 << shift) / (255 * 255)));
    return pixels_of(channels_all((U16)i16_from_lanes((I32)level)));
}

/* Sets `bits` of the result, and copies the others from `rest`. */
ALWAYS_INLINE void combine_as(Tile *tile, GLenum function, const Operand operands[3], int shift,
                              uint32_t bits, const U32 *rest)
{
    const Operand first = operands[0], second = operands[1], third = operands[2];

    EACH_BATCH_VECTOR (tile, i) {
        Channels a = operand_at(&first, i);
        Channels b = function == GL_REPLACE ? a : operand_at(&second, i);
        Channels c = function == GL_INTERPOLATE ? operand_at(&third, i) : a;

        U32 pixels =
            function == GL_DOT3_RGB
                ? dot3(a, b, shift)
                : pixels_of((Channels){
                      combine_channels(function, shift, a.blue_red, b.blue_red, c.blue_red),
                      combine_channels(function, shift, a.green_alpha, b.green_alpha,
                                       c.green_alpha),
                  });
        tile->result[i] = pixels_merge(u32_splat(bits), pixels, rest[i]);
    }
}

static void combine(Tile *tile, const Combiner *combiner, uint32_t constant_color, uint32_t bits)
{
    U32 constant = u32_splat(constant_color);
    Operand operands[3];
    for (int i = 0; i < 3; i++)
        operands[i] = operand_for(tile, combiner->argument[i], &constant);

    switch (combiner->function) {
#define COMBINE_CASE(function)                                                                     \
    case function:                                                                                 \
        combine_as(tile, function, operands, combiner->scale_shift, bits, tile->color);            \
        break
        COMBINE_CASE(GL_REPLACE);
        COMBINE_CASE(GL_MODULATE);
        COMBINE_CASE(GL_ADD);
        COMBINE_CASE(GL_ADD_SIGNED);
        COMBINE_CASE(GL_SUBTRACT);
        COMBINE_CASE(GL_INTERPOLATE);
#undef COMBINE_CASE
    default:
        combine_as(tile, GL_DOT3_RGB, operands, combiner->scale_shift, bits, tile->color);
    }
    tile->color = tile->result;
}

static bool passes_previous(const Combiner *combiner)
{
    const Argument *argument = &combiner->argument[0];
    return combiner->function == GL_REPLACE && !combiner->scale_shift &&
           argument->source == SOURCE_PREVIOUS && !argument->alpha && !argument->invert;
}

static void modulate(Tile *tile, const U32 *texels)
{
    const U32 *color = tile->color;

    if (color == tile->primary && tile->setup.all_white) {
        tile->color = texels;
        return;
    }

    EACH_BATCH_VECTOR (tile, i)
        tile->result[i] = pixels_mul(color[i], texels[i]);
    tile->color = tile->result;
}

void apply_texture(Tile *tile, const TextureStage *stage)
{
    if (stage->env == ENV_MODULATE) {
        modulate(tile, tile->texels[stage->unit]);
    } else if (stage->env == ENV_REPLACE) {
        tile->color = tile->texels[stage->unit];
    } else if (stage->env == ENV_COMBINE && !stage->combines_alpha_apart) {
        combine(tile, &stage->rgb, stage->constant, ~0u);
    } else if (stage->env == ENV_COMBINE) {
        /* The first pass leaves alpha, which is all that the second reads. */
        if (!passes_previous(&stage->rgb))
            combine(tile, &stage->rgb, stage->constant, ~ALPHA_BYTE);
        if (!passes_previous(&stage->alpha))
            combine(tile, &stage->alpha, stage->constant, ALPHA_BYTE);
    }
}
