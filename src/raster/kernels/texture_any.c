/* The fetch that serves every texture: borders, cubes, volumes and depths. */
#include "raster/kernels/texturing.h"

/* One side of a footprint along one axis. */
typedef struct {
    I32 offset; /* in texels of memory */
    I32 outside;
} Tap;

typedef struct {
    Tap side[2];
    I32 fraction;
} Taps;

ALWAYS_INLINE Taps taps_at(const Sampler *sampler, const LevelFilter *filter, int axis, I32 place,
                           int32_t step)
{
    int32_t size = filter->axis[axis].size;
    bool repeats = sampler->wrap[axis] == WRAP_MASK || sampler->wrap[axis] == WRAP_REPEAT;
    int32_t first = sampler->has_border ? -1 : 0, last = sampler->has_border ? size : size - 1;
    Taps taps = {.fraction = place & (TEXEL - 1)};

    UNROLLED
    for (int side = 0; side < 2; side++) {
        I32 texel = (place >> TEXEL_BITS) + side;
        I32 within = repeats ? texel & (texel < size) : i32_clamp(texel, first, last);
        taps.side[side] =
            (Tap){within * step, repeats || sampler->has_border ? (I32){0} : within != texel};
    }
    return taps;
}

/* GL 1.5, 3.8.14: a depth texel becomes a colour before it is filtered. */
ALWAYS_INLINE U32 color_of_depth(const SamplerDescription *description, U32 texel, U32 reference)
{
    I32 depth = (I32)(texel >> STENCIL_BITS);
    U32 grey = description->compare_func == GL_NONE
                   ? (U32)f32_round(f32_from_i32(depth) * (255.0f / MAX_DEPTH)) * 0x01010101
                   : (U32)~comparison_fails(comparison_for(description->compare_func),
                                            (I32)reference, depth);

    GLenum format = description->base_format;
    return format == GL_ALPHA       ? grey & ALPHA_BYTE
           : format == GL_INTENSITY ? grey
                                    : grey | ALPHA_BYTE;
}

/* What the fetches of one vector share. */
typedef struct {
    const SamplerDescription *description;
    const uint32_t *pixels[LANES];
    Taps x, y;
    U32 depth_reference;
} Footprint;

ALWAYS_INLINE U32 load_corner(const Footprint *footprint, int corner, Tap layer)
{
    Tap x = footprint->x.side[corner % 2], y = footprint->y.side[corner / 2];
    int32_t offsets[LANES];
    u32_store(offsets, (U32)(x.offset + y.offset + layer.offset));

    Addresses from;
    EACH_LANE (lane)
        from.lane[lane] = (const char *)(footprint->pixels[lane] + offsets[lane]);
    U32 texel = select_by_sign(x.outside | y.outside | layer.outside,
                               u32_splat(footprint->description->border), load_words(&from));

    return footprint->description->is_depth
               ? color_of_depth(footprint->description, texel, footprint->depth_reference)
               : texel;
}

static U32 filter_layer(const Footprint *footprint, bool is_linear, Tap layer)
{
    U32 corners[4] = {load_corner(footprint, 0, layer)};
    if (!is_linear)
        return corners[0];

    UNROLLED
    for (int corner = 1; corner < 4; corner++)
        corners[corner] = load_corner(footprint, corner, layer);
    return filter_bilinear(corners, footprint->x.fraction, footprint->y.fraction);
}

void fetch_any_block(const TextureScratch *scratch, const Sampler *sampler,
                     const LevelFilter *filter, size_t block, U32 *texels)
{
    const SamplerDescription *description = &sampler->description;
    const Image *image = description->images[0][filter->level];
    bool is_cube = description->target == GL_TEXTURE_CUBE_MAP, is_linear = filter->half != 0;

    for (size_t i = block * BLOCK_VECTORS; i < (block + 1) * BLOCK_VECTORS; i++) {
        Footprint footprint;
        footprint.description = description;
        footprint.x = taps_at(sampler, filter, 0, (I32)scratch->texel_place[0][i], 1);
        footprint.y =
            taps_at(sampler, filter, 1, (I32)scratch->texel_place[1][i], (int32_t)image->pitch);
        footprint.depth_reference = scratch->depth_reference[i];
        EACH_LANE (lane)
            footprint.pixels[lane] =
                (is_cube ? description->images[scratch->cube_face[i][lane]][filter->level] : image)
                    ->pixels;

        if (sampler->dimensions < 3) {
            texels[i] = filter_layer(&footprint, is_linear, (Tap){{0}, {0}});
            continue;
        }

        Taps z = taps_at(sampler, filter, 2, (I32)scratch->texel_place[2][i],
                         (int32_t)image->layer_pitch);
        U32 near = filter_layer(&footprint, is_linear, z.side[0]);
        U32 far = is_linear ? filter_layer(&footprint, true, z.side[1]) : near;
        texels[i] = filter_bilinear((U32[]){near, far, near, far}, z.fraction, (I32){0});
    }
}
