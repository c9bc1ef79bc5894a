/* Narrows a batch's coverage beyond what the scan's edges do: stipples, smoothing and samples. */
#include "raster/kernels/fragment_math.h"

static I32 triangle_covers(const Tile *tile, const Block *block, int vector, int sample)
{
    const Setup *setup = &tile->setup;
    I32 x = block_x(vector) + block_column(block), y = block_y(vector) + block_row(block);
    int i = block->primitive;

    I32 outside = {0};
    UNROLLED
    for (int k = 0; k < 3; k++)
        outside |= setup->a[k].i[i] * x + setup->b[k].i[i] * y + setup->sample_c[sample][k].i[i];
    return outside >= 0;
}

/* A place on a line, from the middle of its rectangle. */
typedef struct {
    F32 along, across;
} LinePlace;

ALWAYS_INLINE LinePlace line_place(const Setup *setup, int i, F32 dx, F32 dy)
{
    return (LinePlace){slope_at(&setup->direction, one_owner(i), dx, dy) - setup->half_length.f[i],
                       dy * setup->direction.x.f[i] - dx * setup->direction.y.f[i]};
}

ALWAYS_INLINE I32 is_within(F32 distance, float half_size)
{
    return (distance >= -half_size) & (distance < half_size);
}

ALWAYS_INLINE I32 covers(const Tile *tile, const Block *block, int vector, int sample,
                         SampleOffset offset)
{
    const Setup *setup = &tile->setup;
    int i = block->primitive;
    F32 dx = block_dx(block, vector) + (float)offset.x / SUBPIXELS;
    F32 dy = block_dy(block, vector) + (float)offset.y / SUBPIXELS;
    float half = setup->half_width.f[i];

    if (tile->program->kind == PRIMITIVE_TRIANGLE)
        return triangle_covers(tile, block, vector, sample);
    if (tile->program->sprite)
        return is_within(dx, half) & is_within(dy, half);
    if (tile->program->kind == PRIMITIVE_POINT)
        return dx * dx + dy * dy < half * half;

    LinePlace place = line_place(setup, i, dx, dy);
    return is_within(place.along, setup->half_length.f[i]) & is_within(place.across, half);
}

/* The share of a pixel that lies within `half_size` of a middle that is `distance` away. */
ALWAYS_INLINE F32 box_overlap(F32 distance, float half_size)
{
    F32 half = f32_splat(half_size);
    return f32_min(f32_max(half + 0.5f - f32_abs(distance), (F32){0}),
                   f32_min(half + half, f32_splat(1)));
}

ALWAYS_INLINE F32 line_coverage(const Setup *setup, const Block *block, int vector)
{
    int i = block->primitive;
    LinePlace place = line_place(setup, i, block_dx(block, vector), block_dy(block, vector));
    return box_overlap(place.along, setup->half_length.f[i]) *
           box_overlap(place.across, setup->half_width.f[i]);
}

static F32 sampled_coverage(const Tile *tile, const Block *block, int vector)
{
    I32 count = {0};
    for (int sample = 0; sample < SMOOTH_SAMPLES; sample++)
        count -= covers(tile, block, vector, sample, smooth_offset(sample));
    return f32_from_i32(count) * (1.0f / SMOOTH_SAMPLES);
}

ALWAYS_INLINE void measure_coverage(Tile *tile, bool is_line)
{
    EACH_BLOCK (tile, b) {
        const Block block = tile->blocks[b];
        F32 coverage[BLOCK_VECTORS];
        unsigned touched = 0;

        EACH_VECTOR (v) {
            coverage[v] = is_line ? line_coverage(&tile->setup, &block, v)
                                  : sampled_coverage(tile, &block, v);
            touched |= sign_bits(coverage[v] > 0) << v * LANES;
        }
        EACH_VECTOR (v)
            tile->coverage[b * BLOCK_VECTORS + v] = coverage[v];
        tile->blocks[b].mask &= touched;
    }
}

static void find_samples(Tile *tile)
{
    const Program *program = tile->program;
    bool has_shape = program->multisample && program->kind != PRIMITIVE_PIXELS;

    EACH_BLOCK (tile, b) {
        unsigned any = 0;
        for (int sample = 0; sample < MULTISAMPLE_COUNT; sample++) {
            unsigned mask = has_shape ? 0 : WHOLE_BLOCK;
            for (int v = 0; has_shape && v < BLOCK_VECTORS; v++) {
                I32 inside = covers(tile, &tile->blocks[b], v, sample, multisample_offset(sample));
                mask |= sign_bits(inside) << v * LANES;
            }

            mask = program->samples_dropped >> sample & 1 ? 0 : mask;
            tile->sample_masks[b][sample] = (uint16_t)mask;
            any |= mask;
        }
        tile->blocks[b].mask &= any;
    }
}

static void stipple_lines(Tile *tile)
{
    const Setup *setup = &tile->setup;
    float per_bit = 1.0f / (float)tile->program->stipple_repeat;
    U32 pattern = u32_splat(tile->program->stipple_pattern);

    EACH_BLOCK (tile, b) {
        Block *block = &tile->blocks[b];
        unsigned lit = 0;
        EACH_VECTOR (v) {
            F32 counter = setup->stipple.f[block->primitive] +
                          slope_at(&setup->stipple_slope, one_owner(block->primitive),
                                   block_dx(block, v), block_dy(block, v));
            U32 bit = (U32)f32_floor(f32_max(counter, f32_splat(0)) * per_bit) & 15;
            lit |= sign_bits((I32)(pattern << (31 - bit))) << v * LANES;
        }
        block->mask &= lit;
    }
}

static void stipple_polygons(Tile *tile)
{
    /* A row of four bits, moved to where the block's first row has its pixels. */
    static const uint8_t spread[16] = {0x00, 0x01, 0x10, 0x11, 0x02, 0x03, 0x12, 0x13,
                                       0x20, 0x21, 0x30, 0x31, 0x22, 0x23, 0x32, 0x33};
    static const int row_shift[BLOCK_SIDE] = {0, 8, 2, 10};
    const uint32_t *rows = (const uint32_t *)(tile->scene->data + tile->program->polygon_stipple);

    EACH_BLOCK (tile, b) {
        Block *block = &tile->blocks[b];
        int x = (tile->x + block_column(block)) % 32, y = (tile->y + block_row(block)) % 32;
        unsigned lit = 0;
        for (int row = 0; row < BLOCK_SIDE; row++)
            lit |= (unsigned)spread[rows[y + row] >> x & 15] << row_shift[row];
        block->mask &= lit;
    }
}

void refine_coverage(Tile *tile)
{
    const Program *program = tile->program;

    if (program->smooth && program->kind == PRIMITIVE_LINE)
        measure_coverage(tile, true);
    else if (program->smooth)
        measure_coverage(tile, false);
    if (tile->sample_count > 1)
        find_samples(tile);
    if (program->stipple_repeat)
        stipple_lines(tile);
    if (program->polygon_stipple)
        stipple_polygons(tile);
}
