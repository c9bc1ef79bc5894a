/* Draws a vector of untextured primitives that each fit a square of eight pixels, one to a lane.
 * Such a primitive would leave most lanes of its blocks empty. */
#include "raster/kernels/tiny_primitives.h"

#include "raster/kernels/fragment_math.h"

/* With more, a primitive is faster by blocks. */
enum { MOST_FRAGMENTS = 32 };

typedef union {
    uint32_t u[MOST_FRAGMENTS * LANES];
    U32 vector[MOST_FRAGMENTS];
} FragmentValues;

/* Vector n holds each primitive's nth fragment. */
typedef struct {
    FragmentValues place, depth, color;
    uint32_t counts[LANES];
} Fragments;

ALWAYS_INLINE I32 extent_of(const Field *first, const Field *end, int vector)
{
    return (I32)(end->vector[vector] - first->vector[vector]);
}

bool find_tiny_coverage(const Setup *setup, int vector, int count, GridMask *coverage)
{
    I32 in_use = lane_numbers() < count;
    Grid pixels = {(I32)setup->x0.vector[vector] & in_use, (I32)setup->y0.vector[vector] & in_use,
                   extent_of(&setup->x0, &setup->x1, vector) & in_use,
                   extent_of(&setup->y0, &setup->y1, vector) & in_use};
    if (any_lane((pixels.across > GRID_SIDE) | (pixels.up > GRID_SIDE)))
        return false;

    *coverage = test_grid(setup, vector, pixels, 1);
    return !any_lane((I32)count_cells(*coverage) > MOST_FRAGMENTS);
}

/* As word_in_plane. */
ALWAYS_INLINE U32 places_in_plane(I32 x, I32 y)
{
    I32 by_row = (y & -BLOCK_SIDE) * TILE_WIDTH + (y & 1) * 8 + (y & 2);
    return (U32)(by_row + (x * BLOCK_SIDE & ~11) + (x >> 1 & 1));
}

ALWAYS_INLINE U32 color_at(const Tile *tile, Owners owners, bool is_plain, F32 dx, F32 dy)
{
    const Program *program = tile->program;
    const Setup *setup = &tile->setup;
    Weights weights = weights_at(setup, owners, true, dx, dy);
    U32 color = weigh_color(setup, 0, owners, weights);

    if (!is_plain && program->layout.secondary[0] != NO_WORD)
        color = sum_colors(color, weigh_color(setup, 1, owners, weights));
    if (!is_plain && program->fog.mode != GL_NONE) {
        F32 coordinate = weigh_varying(&setup->words[program->layout.fog], owners, weights);
        F32 factor = fog_factor(&program->fog, fog_exponent(&program->fog, coordinate));
        color = fogged_color(&program->fog, factor, color);
    }
    return color;
}

/* `is_plain` promises no secondary colour and no fog. */
ALWAYS_INLINE void shade_as(const Tile *tile, int vector, GridMask coverage, bool is_plain,
                            Fragments *fragments)
{
    const Setup *setup = &tile->setup;
    const Owners owners = {vector, true};
    U32 left = coverage.band[0], next_band = coverage.band[1];
    I32 band_y = (I32)setup->y0.vector[vector], counts = {0};

    for (int n = 0; any_lane((left | next_band) != 0); n++) {
        I32 moves_up = left == 0;
        left |= next_band & (U32)moves_up;
        next_band &= ~(U32)moves_up;
        band_y += moves_up & BAND_ROWS;
        counts -= left != 0;

        /* A bit's number is in the exponent of its float. */
        U32 lowest = left & -left;
        I32 bit = ((I32)f32_from_i32((I32)lowest) >> 23) - 127;
        I32 x = (I32)setup->x0.vector[vector] + (bit & (GRID_SIDE - 1));
        I32 y = band_y + (bit >> 3 & (BAND_ROWS - 1));
        left ^= lowest;

        F32 dx = f32_from_i32(x) - float_of(&setup->origin_x, owners);
        F32 dy = f32_from_i32(y) - float_of(&setup->origin_y, owners);
        fragments->place.vector[n] = places_in_plane(x, y);
        fragments->depth.vector[n] = (U32)depth_at(setup, owners, dx, dy);
        fragments->color.vector[n] = color_at(tile, owners, is_plain, dx, dy);
    }
    u32_store(fragments->counts, (U32)counts);
}

/* Lists the fragments primitive by primitive, which is the order that they must be written in. */
ALWAYS_INLINE uint16_t *list_fragments(const Fragments *fragments, uint16_t *list)
{
    enum { STEP = 16 };
    typedef uint16_t Step __attribute__((vector_size(STEP * sizeof(uint16_t))));

    EACH_LANE (lane) {
        Step numbers = (Step){COUNT_16(0)} * LANES + (uint16_t)lane;
        uint32_t listed = 0;
        do {
            memcpy(list + listed, &numbers, sizeof numbers);
            numbers += STEP * LANES;
            listed += STEP;
        } while (UNLIKELY(listed < fragments->counts[lane]));
        list += fragments->counts[lane];
    }
    return list;
}

ALWAYS_INLINE void write_as(const Tile *tile, const Fragments *fragments, ScanDepth kind)
{
    uint16_t list[MOST_FRAGMENTS * LANES];
    const uint16_t *end = list_fragments(fragments, list);
    uint32_t *colors = (uint32_t *)tile->planes[PLANE_COLOR];
    uint32_t *depths = (uint32_t *)tile->planes[PLANE_DEPTH];
    Comparison comparison = tile->program->depth_comparison;

    for (const uint16_t *next = list; next < end; next++) {
        size_t i = *next, place = fragments->place.u[i];
        uint32_t depth = fragments->depth.u[i];
        if (kind != SCAN_NO_DEPTH &&
            (int32_t)(depth - depths[place] + comparison.bias) > comparison.limit)
            continue;

        if (kind == SCAN_WRITE_DEPTH)
            depths[place] = depth;
        colors[place] = fragments->color.u[i];
    }
}

void draw_tiny_primitives(Tile *tile, int vector, const GridMask *coverage)
{
    const Program *program = tile->program;
    Fragments fragments;

    if (!tile->has_attributes)
        set_up_attributes(tile);
    if (program->layout.secondary[0] == NO_WORD && program->fog.mode == GL_NONE)
        shade_as(tile, vector, *coverage, true, &fragments);
    else
        shade_as(tile, vector, *coverage, false, &fragments);

    if (program->scan_depth == SCAN_WRITE_DEPTH)
        write_as(tile, &fragments, SCAN_WRITE_DEPTH);
    else if (program->scan_depth == SCAN_TEST_DEPTH)
        write_as(tile, &fragments, SCAN_TEST_DEPTH);
    else
        write_as(tile, &fragments, SCAN_NO_DEPTH);
}
