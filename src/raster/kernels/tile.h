/* What the fragment stages share while one thread draws one tile.
 *
 * The unit of work is a block of 4 by 4 pixels, whatever the width of a vector. A scan turns
 * primitives into a batch of blocks, and each stage then runs over the whole batch, in order, from
 * and to small planes that stay in cache. Blocks of one batch may overlap, so only a stage that
 * reads a buffer may write it. */
#pragma once

#include "raster/tile_kernels.h"
#include "simd/color.h"
#include "simd/maths.h"

enum {
    BLOCK_VECTORS = BLOCK_PIXELS / LANES,
    WHOLE_BLOCK = (1 << BLOCK_PIXELS) - 1,
    TILE_VECTORS = TILE_PIXELS / LANES,
    TILE_BLOCKS = TILE_PIXELS / BLOCK_PIXELS,

    /* More spreads each stage's start over more pixels; fewer keeps the planes in the first-level
     * cache. */
    BATCH_BLOCKS = 48,
    /* Whole vectors of blocks, and one more to keep planes off one cache set. */
    PLANE_BLOCKS = ROUND_UP(BATCH_BLOCKS, LANES) + 1,
    PLANE_VECTORS = PLANE_BLOCKS * BLOCK_VECTORS,

    MAX_PRIMITIVES = ROUND_UP(CHUNK_ENTRIES, 16),
    SMOOTH_SAMPLES = 16, /* a grid of them measures a smooth point's or polygon's coverage */
};

#define EACH_VECTOR(v)                                                                             \
    UNROLLED                                                                                       \
    for (int v = 0; (v) < BLOCK_VECTORS; (v)++)

/* Where a vector's pixels lie in their block, in the order of surface/tiles.h. */
ALWAYS_INLINE I32 block_x(int vector)
{
    I32 pixel = lane_numbers() + vector * LANES;
    return (pixel & 1) * 2 + (pixel >> 2 & 1);
}

ALWAYS_INLINE I32 block_y(int vector)
{
    I32 pixel = lane_numbers() + vector * LANES;
    return (pixel & 2) + (pixel >> 3);
}

#define COUNT_4(n) n, (n) + 1, (n) + 2, (n) + 3
#define COUNT_16(n) COUNT_4(n), COUNT_4((n) + 4), COUNT_4((n) + 8), COUNT_4((n) + 12)
#define COUNT_64(n) COUNT_16(n), COUNT_16((n) + 16), COUNT_16((n) + 32), COUNT_16((n) + 48)

/* Byte i is i, so that a range of numbers is one copy. */
static const uint8_t counting_bytes[256 + 16] = {COUNT_64(0), COUNT_64(64), COUNT_64(128),
                                                 COUNT_64(192)};

typedef struct {
    float x, y;         /* of its first pixel, from its primitive's origin */
    uint16_t place;     /* of its first vector in the tile's planes */
    uint16_t primitive; /* in the Setup */
    uint32_t mask;      /* of the pixels that are still alive */
} Block;

typedef union {
    float f[MAX_PRIMITIVES];
    int32_t i[MAX_PRIMITIVES];
    uint32_t u[MAX_PRIMITIVES];
    U32 vector[MAX_PRIMITIVES / LANES];
} Field;

typedef struct {
    Field x, y;
} Slope;

/* A value at the first vertex, and its rise from there to each of the others. */
typedef struct {
    Field base, rise[2];
} Varying;

/* What shading needs of the Setup, besides the vertices' attributes. */
typedef struct {
    Field flags;
    /* The second and third vertices weigh weight[i] / (1 + divisor) at a place from the origin. */
    Slope weight[2], divisor;
    bool has_perspective; /* whether any divisor is not zero */
} ShadingFields;

/* A field for each property of up to a chunk of primitives. Places are within the tile. */
typedef struct {
    Field x0, y0, x1, y1; /* bounds */
    /* A pixel is inside edge k if a * x + b * y + c >= 0. */
    Field a[3], b[3], c[3];

    Field origin_x, origin_y;
    Field depth;
    Slope depth_slope;
    ShadingFields shading;

    Varying words[MAX_ATTRIBUTE_WORDS];
    Varying colors[2][2]; /* primary and secondary; as Channels, with fractions */
    Field first_color[2];
    bool color_varies[2];
    bool all_white, all_opaque;

    /* Of points and lines. */
    Slope direction;
    Field half_length, half_width;
    Field stipple;
    Slope stipple_slope;
    const PixelRectangle *pixels[MAX_PRIMITIVES];

    Field sample_c[SMOOTH_SAMPLES][3]; /* a triangle's `c` for each sample, if it has several */
} Setup;

typedef U32 Plane[PLANE_VECTORS];
typedef F32 FloatPlane[PLANE_VECTORS];

/* One for each block of the batch. */
typedef union {
    float f[PLANE_BLOCKS];
    uint32_t u[PLANE_BLOCKS];
    U32 vector[PLANE_BLOCKS / LANES];
} BlockValues;

typedef struct {
    FloatPlane coordinate[3];
    Plane texel_place[3], texel_index;
    BlockValues filters[2]; /* which of the sampler's, for the finer level and the coarser */
    BlockValues level_mix;
    Plane other_level;

    FloatPlane face_coordinate[2];
    Plane cube_face, depth_reference;
    BlockValues probe_count, probe_axis[2];
    FloatPlane probe_coordinate[2];
    Channels probe_sum[PLANE_VECTORS];
} TextureScratch;

enum {
    /* More lets later runs hide earlier ones in a busier tile; fewer keeps them in cache. */
    DEFERRED_RUNS = 64,
    DEFERRED_BLOCKS = (CHUNK_ENTRIES + 16) * TILE_BLOCKS,
    DEFERRED_COLOR_BLOCKS = 8 * TILE_BLOCKS,
};

typedef struct {
    const Program *program;
    const Entry *entries;
    int entry_count;
    int first, end;    /* of its blocks */
    const U32 *colors; /* of its blocks, if they are shaded already */
    ShadingFields shading;
} DeferredRun;

/* Blocks that have passed their tests, and wait to be shaded and written. */
typedef struct {
    int run_count, block_count;
    DeferredRun runs[DEFERRED_RUNS];
    Block blocks[DEFERRED_BLOCKS];
    U32 colors[DEFERRED_COLOR_BLOCKS * BLOCK_VECTORS];
} Deferred;

struct Tile {
    const Scene *scene;
    int x, y; /* of its first pixel in the target */
    int sample_count;
    unsigned loaded_planes, changed_planes;
    unsigned cleared_planes; /* these start as their clear value when they are loaded */
    uint32_t clear_values[PLANE_COUNT];
    U32 *planes[PLANE_COUNT]; /* of those loaded; one sample's follows another's */

    const Program *program;
    Rect clip;            /* the program's, within the tile */
    const Entry *entries; /* the primitives in the Setup */
    int entry_count;
    bool has_attributes; /* they are set up only once a fragment needs them */
    bool defers;
    bool owes_depth_test; /* which the scan did not finish */

    int block_count;
    Block blocks[BATCH_BLOCKS];
    uint16_t sample_masks[BATCH_BLOCKS][MULTISAMPLE_COUNT]; /* within a block's own mask */
    const U32 *color; /* the plane that holds the fragments' colour so far */

    FloatPlane weights[2];
    Plane primary, result;
    TextureScratch texturing;
    Plane texels[MAX_TEXTURE_UNITS];
    Plane secondary, pixel_values;
    FloatPlane fog_factors, coverage;
    Setup setup;

    U32 own_planes[PLANE_COUNT][MULTISAMPLE_COUNT * TILE_VECTORS]; /* where an image keeps none */
    Deferred deferred;
};

ALWAYS_INLINE U32 *sample_plane(const Tile *tile, int sample, int plane)
{
    return tile->planes[plane] + sample * TILE_VECTORS;
}

/* The loops of a stage. `i` counts the batch's vectors. */
#define EACH_BLOCK(tile, b) for (int b = 0, b##_end = (tile)->block_count; (b) < b##_end; (b)++)
#define EACH_BATCH_VECTOR(tile, i)                                                                 \
    for (int i = 0, i##_end = (tile)->block_count * BLOCK_VECTORS; (i) < i##_end; (i)++)

/* The block's first pixel, within the tile. */
ALWAYS_INLINE int block_column(const Block *block)
{
    return block->place / BLOCK_VECTORS % BLOCKS_ACROSS * BLOCK_SIDE;
}

ALWAYS_INLINE int block_row(const Block *block)
{
    return block->place / BLOCK_VECTORS / BLOCKS_ACROSS * BLOCK_SIDE;
}

ALWAYS_INLINE F32 field_splat(const Field *field, int primitive)
{
    return f32_splat(field->f[primitive]);
}

/* How far a vector of the block's pixels lies from its primitive's origin. */
ALWAYS_INLINE F32 block_dx(const Block *block, int vector)
{
    return f32_splat(block->x) + f32_from_i32(block_x(vector));
}

ALWAYS_INLINE F32 block_dy(const Block *block, int vector)
{
    return f32_splat(block->y) + f32_from_i32(block_y(vector));
}

ALWAYS_INLINE I32 comparison_fails(Comparison comparison, I32 a, I32 b)
{
    return (I32)((U32)a - (U32)b + comparison.bias) > comparison.limit;
}

/* The pixels of a block that cover one sample. */
ALWAYS_INLINE unsigned sample_mask(const Tile *tile, int block, int sample)
{
    unsigned mask = tile->blocks[block].mask;
    return tile->sample_count == 1 ? mask : mask & tile->sample_masks[block][sample];
}

typedef struct {
    int x, y; /* in subpixels from a pixel's centre */
} SampleOffset;

/* A rotated grid, which gives edges near either axis all their steps. */
ALWAYS_INLINE SampleOffset multisample_offset(int sample)
{
    static const SampleOffset offsets[] = {{-32, -96}, {96, -32}, {-96, 32}, {32, 96}};
    return offsets[sample];
}

ALWAYS_INLINE SampleOffset smooth_offset(int sample)
{
    /* Each of the sixteen has a row and a column of its own. */
    return (SampleOffset){(sample % 4 * 4 + sample / 4) * 16 - 120,
                          (sample / 4 * 4 + 3 - sample % 4) * 16 - 120};
}

/* tile_memory.c */
void load_planes(Tile *tile, unsigned planes) KERNEL_SYMBOL(load_planes);
void store_planes(Tile *tile) KERNEL_SYMBOL(store_planes);

/* Each fills in the Setup. */
void set_up_triangles(Tile *tile, const Entry *entries, int count) KERNEL_SYMBOL(set_up_triangles);
void set_up_shapes(Tile *tile, const Entry *entries, int count) KERNEL_SYMBOL(set_up_shapes);
void set_up_attributes(Tile *tile) KERNEL_SYMBOL(set_up_attributes);

/* Draws the first `count` primitives of the Setup. */
void scan_primitives(Tile *tile, int count) KERNEL_SYMBOL(scan_primitives);
/* Runs the stages below over the batch, and empties it. */
void shade_batch(Tile *tile) KERNEL_SYMBOL(shade_batch);

/* deferral.c, for a run of `count` entries. draw_deferred overwrites the Setup and the batch. */
bool may_defer(const Tile *tile, const Program *program, int count) KERNEL_SYMBOL(may_defer);
bool deferral_has_room(const Tile *tile, int count) KERNEL_SYMBOL(deferral_has_room);
void defer_batch(Tile *tile) KERNEL_SYMBOL(defer_batch);
void draw_deferred(Tile *tile) KERNEL_SYMBOL(draw_deferred);

void refine_coverage(Tile *tile) KERNEL_SYMBOL(refine_coverage);
void load_pixel_rectangles(Tile *tile) KERNEL_SYMBOL(load_pixel_rectangles);
void store_depth_and_stencil(Tile *tile) KERNEL_SYMBOL(store_depth_and_stencil);
void test_depth_and_stencil(Tile *tile) KERNEL_SYMBOL(test_depth_and_stencil);
void compute_color(Tile *tile) KERNEL_SYMBOL(compute_color);
void compute_weights(Tile *tile) KERNEL_SYMBOL(compute_weights);
void interpolate_color(Tile *tile, int which, U32 *plane) KERNEL_SYMBOL(interpolate_color);
void sample_texture(Tile *tile, const TextureStage *stage) KERNEL_SYMBOL(sample_texture);
void apply_texture(Tile *tile, const TextureStage *stage) KERNEL_SYMBOL(apply_texture);
void write_fragments(Tile *tile) KERNEL_SYMBOL(write_fragments);
