/* The level of detail of each quad (GL 1.5, 3.8.8 and 3.8.9), a vector of quads at a time. */
#include "raster/kernels/texturing.h"

enum { LOD_BITS = 8, LOD_ONE = 1 << LOD_BITS };

typedef struct {
    F32 along_x, along_y;
} Derivative;

ALWAYS_INLINE Derivative derivative_of(const F32 *plane, int quad)
{
    const float *corners = (const float *)plane;
    F32 first = (F32)load_fours(corners, quad);
    return (Derivative){(F32)load_fours(corners + BLOCK_QUADS, quad) - first,
                        (F32)load_fours(corners + 2 * BLOCK_QUADS, quad) - first};
}

/* EXT_texture_filter_anisotropic: several probes along the footprint's longer side, from a level
 * that much finer. Returns the squared length that each probe stands for. */
static F32 plan_probes(TextureScratch *scratch, const Sampler *sampler, int quad,
                       Derivative lengths)
{
    I32 x_is_longer = lengths.along_x > lengths.along_y;
    F32 longer = f32_select(x_is_longer, lengths.along_x, lengths.along_y);
    F32 shorter = f32_select(x_is_longer, lengths.along_y, lengths.along_x);

    /* A footprint that is square but for rounding needs no second probe. */
    F32 ratio = f32_sqrt(longer / f32_max(shorter, f32_splat(1))) - 0x1p-6f;
    I32 count =
        -f32_floor(-f32_clamp(ratio, 1, MIN(sampler->description.max_anisotropy, MAX_ANISOTROPY)));
    F32 probes = f32_from_i32(count);
    scratch->probe_count.vector[quad / LANES] = (U32)probes;

    for (int axis = 0; axis < 2; axis++) {
        Derivative step = derivative_of(scratch->coordinate[axis], quad);
        scratch->probe_axis[axis].vector[quad / LANES] =
            (U32)f32_keep(count > 1, f32_select(x_is_longer, step.along_x, step.along_y));
    }
    return longer / (probes * probes);
}

/* In 256ths of a level. */
ALWAYS_INLINE I32 level_of_detail(TextureScratch *scratch, const TextureStage *stage, int quad)
{
    const Sampler *sampler = stage->sampler;
    const SamplerDescription *description = &sampler->description;
    Derivative lengths = {{0}, {0}};

    for (int axis = 0; axis < sampler->dimensions; axis++) {
        Derivative step = derivative_of(scratch->coordinate[axis], quad);
        float size = sampler->levels[0].size[axis] * (1.0f / TEXEL);
        F32 along_x = step.along_x * size, along_y = step.along_y * size;
        lengths.along_x += along_x * along_x;
        lengths.along_y += along_y * along_y;
    }

    F32 scale_squared = description->max_anisotropy > 1
                            ? plan_probes(scratch, sampler, quad, lengths)
                            : f32_max(lengths.along_x, lengths.along_y);
    F32 lod = 0.5f * f32_log2(f32_clamp(scale_squared, 0x1p-100f, 0x1p100f)) + stage->lod_bias;
    lod = f32_clamp(lod, description->min_lod, description->max_lod);
    return f32_round(f32_clamp(lod, -1, MAX_TEXTURE_LEVELS) * LOD_ONE);
}

ALWAYS_INLINE void set_levels(LevelChoice *choice, const Sampler *sampler, int quad, I32 level,
                              I32 nearest)
{
    int vector = quad / LANES;
    choice->level.vector[vector] = (U32)level;
    choice->nearest.vector[vector] = (U32)nearest;

    /* Every level's size follows from the first's. */
    for (int axis = 0; axis < sampler->dimensions; axis++) {
        U32 scaled =
            (U32)f32_splat(sampler->levels[0].size[axis] * (1.0f / TEXEL)) - ((U32)level << 23);
        I32 texels = __builtin_convertvector(f32_max((F32)scaled, f32_splat(1)), I32);
        choice->size[axis].vector[vector] = (U32)f32_from_i32(texels << TEXEL_BITS);
    }

    Addresses pitches;
    EACH_LANE (i)
        pitches.lane[i] = (const char *)&sampler->levels[choice->level.i[quad + i]].pitch;
    choice->pitch.vector[vector] = load_words(&pitches);
}

static void choose_base_level(Tile *tile, const Sampler *sampler)
{
    LevelChoice *choice = &tile->texturing.levels[0];
    const SamplerLevel *base = &sampler->levels[0];

    for (int vector = 0; vector * LANES < tile->block_count * BLOCK_QUADS; vector++) {
        choice->level.vector[vector] = (U32){0};
        choice->nearest.vector[vector] = u32_splat(sampler->mag_is_linear ? 0 : ~0u);
        choice->pitch.vector[vector] = u32_splat((uint32_t)base->pitch);
        UNROLLED
        for (int axis = 0; axis < 3; axis++)
            choice->size[axis].vector[vector] = (U32)f32_splat(base->size[axis]);
    }
}

void choose_levels(Tile *tile, const TextureStage *stage)
{
    const Sampler *sampler = stage->sampler;
    TextureScratch *scratch = &tile->texturing;

    if (!sampler->needs_lod) {
        choose_base_level(tile, sampler);
        return;
    }

    /* 3.8.9: this pairing would otherwise look sharper just minified than just magnified. */
    bool late_switch = sampler->mag_is_linear && !sampler->min_is_linear &&
                       sampler->description.min_filter != GL_NEAREST;
    int32_t last = sampler->description.level_count - 1;

    for (int quad = 0; quad < tile->block_count * BLOCK_QUADS; quad += LANES) {
        I32 lod = level_of_detail(scratch, stage, quad);
        I32 minified = lod > (late_switch ? LOD_ONE / 2 : 0);
        I32 nearest = (minified & -(int32_t)!sampler->min_is_linear) |
                      (~minified & -(int32_t)!sampler->mag_is_linear);
        lod = i32_min(lod & minified, i32_splat(last * LOD_ONE));

        if (sampler->mixes_levels) {
            scratch->level_mix.vector[quad / LANES] = (U32)lod % LOD_ONE;
            set_levels(&scratch->levels[0], sampler, quad, lod >> LOD_BITS, nearest);
            set_levels(&scratch->levels[1], sampler, quad, (lod + LOD_ONE - 1) >> LOD_BITS,
                       nearest);
        } else {
            set_levels(&scratch->levels[0], sampler, quad, (lod + LOD_ONE / 2 - 1) >> LOD_BITS,
                       nearest);
        }
    }
}
