/* The steps of sampling a texture, which work in the tile's TextureScratch.
 *
 * A block has one level of detail, so that all its lanes share a size, a filter and an address. */
#pragma once

#include "raster/kernels/fragment_math.h"
#include "texture/sampler_layout.h"

/* The blocks of the batch that a step is wanted for. */
typedef struct {
    int count;
    uint8_t block[BATCH_BLOCKS];
} BlockList;

#define EACH_LISTED_BLOCK(list, b)                                                                 \
    for (size_t b##_at = 0, b##_end = (list)->count, b;                                            \
         b##_at < b##_end && ((b) = (list)->block[b##_at], true); b##_at++)

/* Chooses each block's filters from the coordinates, and its probes if filtering is anisotropic. */
void choose_levels(Tile *tile, const TextureStage *stage) KERNEL_SYMBOL(choose_levels);

/* Applies one of the sampler's filters to each block, at the given s, t and r. */
void fetch_texels(Tile *tile, const Sampler *sampler, const BlockValues *filters,
                  const F32 *const coordinates[3], const BlockList *list, U32 *texels)
    KERNEL_SYMBOL(fetch_texels);

/* The same for one block whose places are known, whatever the texture and the places. */
void fetch_any_block(const TextureScratch *scratch, const Sampler *sampler,
                     const LevelFilter *filter, size_t block, U32 *texels)
    KERNEL_SYMBOL(fetch_any_block);
