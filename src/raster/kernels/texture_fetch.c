/* Turns coordinates into texel places, and filters the texels there (GL 1.5, 3.8.7 and 3.8.8).
 *
 * A place is the first texel of the footprint, with the second's weight as its fraction. Nearest
 * filtering is the same with no fraction, so quads that filter differently share a vector. */
#include "raster/kernels/texturing.h"

/* Stands for GL_REPEAT where the size is a power of two, so that a mask wraps. */
enum { WRAP_BY_MASK = 1 };

ALWAYS_INLINE I32 wrap_place(GLenum wrap, F32 coordinate, F32 size, I32 nearest)
{
    F32 half = f32_keep(~nearest, f32_splat(TEXEL / 2.0f));
    I32 place;

    if (wrap == WRAP_BY_MASK) {
        place = f32_round(coordinate * size - half) & (f32_round(size) - 1);
    } else if (wrap == GL_REPEAT) {
        I32 period = f32_round(size);
        place = f32_round(f32_fraction(coordinate) * size - half);
        place += (period & (place < 0)) - (period & (place >= period));
    } else {
        if (wrap == GL_MIRRORED_REPEAT)
            coordinate = 1 - f32_abs(2 * f32_fraction(coordinate * 0.5f) - 1);

        F32 low = wrap == GL_CLAMP ? -half : f32_splat(wrap == GL_CLAMP_TO_BORDER ? -TEXEL : 0);
        F32 high = wrap == GL_CLAMP_TO_BORDER ? size
                   : wrap == GL_CLAMP         ? size - TEXEL + half
                                              : size - TEXEL;
        place = f32_round(f32_min(f32_max(coordinate * size - half, low), high));
    }
    return place & ~(nearest & (TEXEL - 1));
}

static GLenum wrap_of(const Sampler *sampler, int axis)
{
    GLenum wrap = sampler->description.wrap[axis];
    return wrap == GL_REPEAT && sampler->power_of_two ? WRAP_BY_MASK : wrap;
}

ALWAYS_INLINE void place_axis_as(U32 *places, GLenum wrap, const F32 *coordinates,
                                 const LevelChoice *choice, int axis, const BlockList *list)
{
    EACH_LISTED_BLOCK (list, b) {
        I32 place[BLOCK_VECTORS];
        EACH_VECTOR (v) {
            place[v] = wrap_place(wrap, coordinates[b * BLOCK_VECTORS + v],
                                  (F32)spread_quads(&choice->size[axis], b, v),
                                  (I32)spread_quads(&choice->nearest, b, v));
        }
        EACH_VECTOR (v)
            places[b * BLOCK_VECTORS + v] = (U32)place[v];
    }
}

static void place_axis(U32 *places, GLenum wrap, const F32 *coordinates, const LevelChoice *choice,
                       int axis, const BlockList *list)
{
    if (wrap == WRAP_BY_MASK)
        place_axis_as(places, WRAP_BY_MASK, coordinates, choice, axis, list);
    else if (wrap == GL_CLAMP_TO_EDGE)
        place_axis_as(places, GL_CLAMP_TO_EDGE, coordinates, choice, axis, list);
    else if (wrap == GL_CLAMP)
        place_axis_as(places, GL_CLAMP, coordinates, choice, axis, list);
    else
        place_axis_as(places, wrap, coordinates, choice, axis, list);
}

/* y * pitch + x, in one multiply. All are from 0 to 2^15. */
ALWAYS_INLINE U32 texel_index(U32 place_x, U32 place_y, U32 pitch)
{
    U32 both = place_x >> TEXEL_BITS | (place_y << (16 - TEXEL_BITS) & 0xffff0000);
    return (U32)i16_dot((I16)both, (I16)(pitch << 16 | 1));
}

static void index_texels(TextureScratch *scratch, const LevelChoice *choice, const BlockList *list)
{
    EACH_LISTED_BLOCK (list, b) {
        EACH_VECTOR (v) {
            int i = b * BLOCK_VECTORS + v;
            scratch->texel_index[i] =
                texel_index(scratch->texel_place[0][i], scratch->texel_place[1][i],
                            spread_quads(&choice->pitch, b, v));
        }
    }
}

/* A block of a 1D or 2D colour texture, all of whose footprints are whole in memory. */
ALWAYS_INLINE void fetch_inner_block(const TextureScratch *scratch, const Sampler *sampler,
                                     const LevelChoice *choice, int b, bool filters, U32 *texels)
{
    const uint32_t *rows[BLOCK_QUADS][2];
    UNROLLED
    for (int quad = 0; quad < BLOCK_QUADS; quad++) {
        const SamplerLevel *level = &sampler->levels[choice->level.i[b * BLOCK_QUADS + quad]];
        rows[quad][0] = level->rows[0];
        rows[quad][1] = level->rows[1];
    }

    EACH_VECTOR (v) {
        int i = b * BLOCK_VECTORS + v;
        Addresses lower, upper;
        EACH_LANE (lane) {
            size_t index = load_word((const uint32_t *)&scratch->texel_index[i] + lane);
            lower.lane[lane] = (const char *)(rows[(v * LANES + lane) % BLOCK_QUADS][0] + index);
            upper.lane[lane] = (const char *)(rows[(v * LANES + lane) % BLOCK_QUADS][1] + index);
        }
        texels[i] =
            filters ? load_bilinear(&lower, &upper, (I32)scratch->texel_place[0][i] & (TEXEL - 1),
                                    (I32)scratch->texel_place[1][i] & (TEXEL - 1))
                    : load_words(&lower);
    }
}

/* One side of a footprint along one axis. */
typedef struct {
    I32 texel, outside;
} Tap;

ALWAYS_INLINE Tap tap_at(const Sampler *sampler, int axis, I32 texel, I32 size)
{
    if (sampler->description.wrap[axis] == GL_REPEAT)
        return (Tap){texel & (texel < size), (I32){0}};
    if (sampler->has_border)
        return (Tap){i32_min(texel, size), (I32){0}};
    return (Tap){i32_max(i32_min(texel, size - 1), (I32){0}), (texel < 0) | (texel >= size)};
}

/* GL 1.5, 3.8.14: a depth texel becomes a colour before it is filtered. */
ALWAYS_INLINE U32 color_of_depth(const Sampler *sampler, Comparison comparison, U32 texel,
                                 U32 reference)
{
    U32 grey =
        sampler->description.compare_func == GL_NONE
            ? (U32)f32_round(f32_from_i32((I32)(texel >> STENCIL_BITS)) * (255.0f / MAX_DEPTH)) *
                  0x01010101
            : (U32)~comparison_fails(comparison, (I32)reference, (I32)(texel >> STENCIL_BITS));

    GLenum format = sampler->description.base_format;
    return format == GL_ALPHA       ? grey & ALPHA_BYTE
           : format == GL_INTENSITY ? grey
                                    : grey | ALPHA_BYTE;
}

/* The images that a vector's lanes read. */
typedef struct {
    const uint32_t *pixels[LANES];
    I32 layer_pitch;
} LaneImages;

ALWAYS_INLINE LaneImages lane_images(const TextureScratch *scratch, const Sampler *sampler,
                                     const LevelChoice *choice, int b, int v)
{
    bool is_cube = sampler->description.target == GL_TEXTURE_CUBE_MAP;
    U32 face = is_cube ? scratch->cube_face[b * BLOCK_VECTORS + v] : (U32){0};
    U32 level = spread_quads(&choice->level, b, v);

    LaneImages images;
    EACH_LANE (lane) {
        const Image *image = sampler->description.images[face[lane]][level[lane]];
        images.pixels[lane] = image->pixels;
        images.layer_pitch[lane] = (int32_t)image->layer_pitch;
    }
    return images;
}

/* Any texture, at any place. */
static U32 fetch_any(const TextureScratch *scratch, const Sampler *sampler,
                     const LevelChoice *choice, int b, int v)
{
    const SamplerDescription *description = &sampler->description;
    int i = b * BLOCK_VECTORS + v;
    LaneImages images = lane_images(scratch, sampler, choice, b, v);
    I32 steps[3] = {i32_splat(1), (I32)spread_quads(&choice->pitch, b, v), images.layer_pitch};
    bool compares = description->is_depth && description->compare_func != GL_NONE;
    Comparison comparison = compares ? comparison_for(description->compare_func) : (Comparison){0};

    Tap taps[3][2];
    I32 fractions[3];
    UNROLLED
    for (int axis = 0; axis < 3; axis++) {
        bool used = axis < sampler->dimensions;
        I32 place = used ? (I32)scratch->texel_place[axis][i] : (I32){0};
        I32 size = f32_round((F32)spread_quads(&choice->size[axis], b, v)) >> TEXEL_BITS;
        fractions[axis] = place & (TEXEL - 1);
        UNROLLED
        for (int side = 0; side < 2; side++) {
            taps[axis][side] =
                used ? tap_at(sampler, axis, (place >> TEXEL_BITS) + side, size) : (Tap){{0}, {0}};
            taps[axis][side].texel *= steps[axis];
        }
    }

    U32 layers[2];
    for (int z = 0; z < (sampler->dimensions == 3 ? 2 : 1); z++) {
        U32 corners[4];
        UNROLLED
        for (int corner = 0; corner < 4; corner++) {
            Tap x = taps[0][corner % 2], y = taps[1][corner / 2], layer = taps[2][z];
            I32 index = x.texel + y.texel + layer.texel;
            Addresses from;
            EACH_LANE (lane)
                from.lane[lane] = (const char *)(images.pixels[lane] + index[lane]);

            corners[corner] = select_by_sign(x.outside | y.outside | layer.outside,
                                             u32_splat(description->border), load_words(&from));
            if (description->is_depth)
                corners[corner] = color_of_depth(sampler, comparison, corners[corner],
                                                 scratch->depth_reference[i]);
        }
        layers[z] = filter_bilinear(corners, fractions[0], fractions[1]);
    }

    if (sampler->dimensions < 3)
        return layers[0];
    return filter_bilinear((U32[]){layers[0], layers[1], layers[0], layers[1]}, fractions[2],
                           (I32){0});
}

static void fetch_any_block(const TextureScratch *scratch, const Sampler *sampler,
                            const LevelChoice *choice, int b, U32 *texels)
{
    for (int v = 0; v < BLOCK_VECTORS; v++)
        texels[b * BLOCK_VECTORS + v] = fetch_any(scratch, sampler, choice, b, v);
}

/* Fetches the blocks that have a footprint on an edge, and lists the others. */
static void fetch_edge_blocks(const TextureScratch *scratch, const Sampler *sampler,
                              const LevelChoice *choice, const BlockList *list, U32 *texels,
                              BlockList *inner)
{
    inner->count = 0;

    EACH_LISTED_BLOCK (list, b) {
        I32 outside = {0};
        for (int axis = 0; axis < sampler->dimensions; axis++) {
            EACH_VECTOR (v) {
                I32 place = (I32)scratch->texel_place[axis][b * BLOCK_VECTORS + v];
                I32 last = f32_round((F32)spread_quads(&choice->size[axis], b, v)) - TEXEL;
                outside |= place | (last - place);
            }
        }

        if (any_lane(outside))
            fetch_any_block(scratch, sampler, choice, b, texels);
        else
            inner->block[inner->count++] = (uint8_t)b;
    }
}

void fetch_texels(Tile *tile, const Sampler *sampler, const LevelChoice *choice,
                  const F32 *const coordinates[3], const BlockList *list, U32 *texels)
{
    TextureScratch *scratch = &tile->texturing;

    for (int axis = 0; axis < sampler->dimensions; axis++)
        place_axis(scratch->texel_place[axis], wrap_of(sampler, axis), coordinates[axis], choice,
                   axis, list);

    if (!tile->program->fast_paths || sampler->uses_r || sampler->description.is_depth) {
        EACH_LISTED_BLOCK (list, b)
            fetch_any_block(scratch, sampler, choice, b, texels);
        return;
    }

    BlockList inner;
    if (sampler->reaches_past_margin) {
        fetch_edge_blocks(scratch, sampler, choice, list, texels, &inner);
        list = &inner;
    }
    if (sampler->dimensions == 1) {
        EACH_BATCH_VECTOR (tile, i)
            scratch->texel_place[1][i] = (U32){0};
    }

    index_texels(scratch, choice, list);
    if (sampler->min_is_linear || sampler->mag_is_linear) {
        EACH_LISTED_BLOCK (list, b)
            fetch_inner_block(scratch, sampler, choice, b, true, texels);
    } else {
        EACH_LISTED_BLOCK (list, b)
            fetch_inner_block(scratch, sampler, choice, b, false, texels);
    }
}
