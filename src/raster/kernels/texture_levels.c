/* The level of detail of each block (GL 1.5, 3.8.8 and 3.8.9), a vector of blocks at a time. */
#include "raster/kernels/texturing.h"

enum { LOD_BITS = 8, LOD_ONE = 1 << LOD_BITS };

typedef struct {
    F32 along_x, along_y;
} Derivative;

/* A block's first four words are the corners of a square of two pixels a side. */
ALWAYS_INLINE Derivative derivative_of(const F32 *plane, int block)
{
    Addresses from;
    EACH_LANE (i)
        from.lane[i] = (const char *)&plane[(block + i) * BLOCK_VECTORS];

    Records square = load_records(&from);
    F32 rising = (F32)square.word[3] - (F32)square.word[0];
    F32 falling = (F32)square.word[1] - (F32)square.word[2];
    return (Derivative){(rising + falling) * 0.25f, (rising - falling) * 0.25f};
}

/* EXT_texture_filter_anisotropic: several probes along the footprint's longer side, from a level
 * that much finer. Returns the squared length that each probe stands for. */
static F32 plan_probes(TextureScratch *scratch, const Sampler *sampler, int block,
                       Derivative lengths)
{
    I32 x_is_longer = lengths.along_x > lengths.along_y;
    F32 longer = f32_select(x_is_longer, lengths.along_x, lengths.along_y);
    F32 shorter = f32_select(x_is_longer, lengths.along_y, lengths.along_x);

    /* A footprint that is square but for rounding needs no second probe. */
    F32 ratio = f32_sqrt(longer / f32_max(shorter, f32_splat(1))) - 0x1p-6f;
    I32 count =
        -f32_floor(-f32_clamp(ratio, 1, MIN(sampler->description.max_anisotropy, MAX_ANISOTROPY)));
    scratch->probe_count.vector[block / LANES] = (U32)count;

    for (int axis = 0; axis < 2; axis++) {
        Derivative step = derivative_of(scratch->coordinate[axis], block);
        scratch->probe_axis[axis].vector[block / LANES] =
            (U32)f32_keep(count > 1, f32_select(x_is_longer, step.along_x, step.along_y));
    }
    return longer / (f32_from_i32(count) * f32_from_i32(count));
}

/* In 256ths of a level. */
ALWAYS_INLINE I32 level_of_detail(TextureScratch *scratch, const TextureStage *stage, int block)
{
    const Sampler *sampler = stage->sampler;
    const SamplerDescription *description = &sampler->description;
    Derivative lengths = {{0}, {0}};

    for (int axis = 0; axis < sampler->dimensions; axis++) {
        Derivative step = derivative_of(scratch->coordinate[axis], block);
        float size = sampler->filters[0].axis[axis].scale * (1.0f / TEXEL);
        F32 along_x = step.along_x * size, along_y = step.along_y * size;
        lengths.along_x += along_x * along_x;
        lengths.along_y += along_y * along_y;
    }

    F32 scale_squared = description->max_anisotropy > 1
                            ? plan_probes(scratch, sampler, block, lengths)
                            : f32_max(lengths.along_x, lengths.along_y);
    F32 lod = 0.5f * f32_log2(f32_clamp(scale_squared, 0x1p-100f, 0x1p100f)) + stage->lod_bias;
    lod = f32_clamp(lod, description->min_lod, description->max_lod);
    return f32_round(f32_clamp(lod, -1, MAX_TEXTURE_LEVELS) * LOD_ONE);
}

void choose_levels(Tile *tile, const TextureStage *stage)
{
    const Sampler *sampler = stage->sampler;
    TextureScratch *scratch = &tile->texturing;

    if (!sampler->needs_lod) {
        scratch->filters[0] = (BlockValues){0};
        return;
    }

    /* 3.8.9: this pairing would otherwise look sharper just minified than just magnified. */
    bool late_switch = sampler->mag_is_linear && !sampler->min_is_linear &&
                       sampler->description.min_filter != GL_NEAREST;
    int32_t last = sampler->description.level_count - 1;
    int32_t rounding = sampler->mixes_levels ? 0 : LOD_ONE / 2 - 1;

    for (int block = 0; block < tile->block_count; block += LANES) {
        I32 lod = level_of_detail(scratch, stage, block);
        I32 minified = lod > (late_switch ? LOD_ONE / 2 : 0);
        lod = i32_min(lod & minified, i32_splat(last * LOD_ONE));

        /* The filters that minify follow the one that magnifies. */
        I32 filter = ((lod + rounding) >> LOD_BITS) - minified;
        scratch->filters[0].vector[block / LANES] = (U32)filter;
        scratch->filters[1].vector[block / LANES] = (U32)filter + 1;
        scratch->level_mix.vector[block / LANES] = (U32)lod % LOD_ONE;
    }
}
