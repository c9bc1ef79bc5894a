/* The steps of sampling a texture, which work in the tile's TextureScratch. */
#pragma once

#include "raster/kernels/tile.h"
#include "texture/sampler_layout.h"

/* The blocks of the batch that a step is wanted for. */
typedef struct {
    int count;
    uint8_t block[BATCH_BLOCKS];
} BlockList;

#define EACH_LISTED_BLOCK(list, b)                                                                 \
    for (int b##_at = 0, b##_end = (list)->count, b;                                               \
         b##_at < b##_end && ((b) = (list)->block[b##_at], true); b##_at++)

/* Chooses each quad's levels from the coordinates, and its probes if filtering is anisotropic. */
void choose_levels(Tile *tile, const TextureStage *stage) KERNEL_SYMBOL(choose_levels);

/* Filters one level of each quad at the given s, t and r. */
void fetch_texels(Tile *tile, const Sampler *sampler, const LevelChoice *choice,
                  const F32 *const coordinates[3], const BlockList *list, U32 *texels)
    KERNEL_SYMBOL(fetch_texels);
