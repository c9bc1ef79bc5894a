/* Perspective-correct weights, and the colours that follow from them. */
#include "raster/kernels/fragment_math.h"

ALWAYS_INLINE void compute_weights_as(Tile *tile, bool has_perspective)
{
    const Setup *setup = &tile->setup;

    EACH_BLOCK (tile, b) {
        const Block block = tile->blocks[b];
        Weights weights[BLOCK_VECTORS];

        EACH_VECTOR (v)
            weights[v] = weights_at(setup, one_owner(block.primitive), has_perspective,
                                    block_dx(&block, v), block_dy(&block, v));
        EACH_VECTOR (v) {
            tile->weights[0][b * BLOCK_VECTORS + v] = weights[v].second;
            tile->weights[1][b * BLOCK_VECTORS + v] = weights[v].third;
        }
    }
}

void compute_weights(Tile *tile)
{
    if (tile->setup.shading.has_perspective || !tile->program->fast_paths)
        compute_weights_as(tile, true);
    else
        compute_weights_as(tile, false);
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
        Owners owner = one_owner(tile->blocks[b].primitive);
        U32 colors[BLOCK_VECTORS];

        EACH_VECTOR (v)
            colors[v] =
                weigh_color(setup, which, owner, batch_weights(tile, b * BLOCK_VECTORS + v));
        EACH_VECTOR (v)
            plane[b * BLOCK_VECTORS + v] = colors[v];
    }
}
