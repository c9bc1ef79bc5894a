/* Perspective-correct weights, and the colours that follow from them. */
#include "raster/kernels/tile.h"

ALWAYS_INLINE void compute_weights_as(Tile *tile, bool has_perspective)
{
    const Setup *setup = &tile->setup;

    EACH_BLOCK (tile, b) {
        const Block block = tile->blocks[b];
        F32 weights[2][BLOCK_VECTORS];

        EACH_VECTOR (v) {
            F32 dx = block_dx(&block, v), dy = block_dy(&block, v);
            F32 scale = 1.0f / (1.0f + slope_at(&setup->divisor, block.primitive, dx, dy));
            UNROLLED
            for (int k = 0; k < 2; k++) {
                F32 weight = slope_at(&setup->weight[k], block.primitive, dx, dy);
                weights[k][v] = has_perspective ? weight * scale : weight;
            }
        }
        EACH_VECTOR (v) {
            tile->weights[0][b * BLOCK_VECTORS + v] = weights[0][v];
            tile->weights[1][b * BLOCK_VECTORS + v] = weights[1][v];
        }
    }
}

void compute_weights(Tile *tile)
{
    if (tile->setup.has_perspective || !tile->program->fast_paths)
        compute_weights_as(tile, true);
    else
        compute_weights_as(tile, false);
}

ALWAYS_INLINE U16 channels_at(const Varying *varying, int primitive, const I16 weights[2])
{
    I16 value = (I16)u32_splat(varying->base.u[primitive]);
    UNROLLED
    for (int k = 0; k < 2; k++) {
        I16 rise = (I16)u32_splat(varying->rise[k].u[primitive]);
        value = i16_add_saturated(value, i16_mul_high(rise, weights[k]));
    }
    return (U16)i16_min(i16_max(value >> 6, (I16){0}), 255 + (I16){0});
}

void interpolate_color(Tile *tile, int which, U32 *plane)
{
    const Setup *setup = &tile->setup;

    if (!setup->color_varies[which]) {
        EACH_BLOCK (tile, b) {
            U32 color = u32_splat(setup->first_color[which].u[tile->blocks[b].primitive]);
            EACH_VECTOR (v)
                plane[b * BLOCK_VECTORS + v] = color;
        }
        return;
    }

    EACH_BLOCK (tile, b) {
        int primitive = tile->blocks[b].primitive;
        U32 colors[BLOCK_VECTORS];

        EACH_VECTOR (v) {
            I16 weights[2];
            UNROLLED
            for (int k = 0; k < 2; k++)
                weights[k] =
                    i16_from_lanes(f32_round(tile->weights[k][b * BLOCK_VECTORS + v] * 0x1p15f));
            colors[v] =
                pixels_of((Channels){channels_at(&setup->colors[which][0], primitive, weights),
                                     channels_at(&setup->colors[which][1], primitive, weights)});
        }
        EACH_VECTOR (v)
            plane[b * BLOCK_VECTORS + v] = colors[v];
    }
}
