/* The stencil and depth tests in full, for the batches that the scan could not test. */
#include "raster/kernels/tile.h"

enum { STENCIL_MAX = (1 << STENCIL_BITS) - 1 };

ALWAYS_INLINE I32 fragment_depth(const Tile *tile, int b, int vector, float sample_x,
                                 float sample_y)
{
    const Setup *setup = &tile->setup;
    const Block *block = &tile->blocks[b];
    int i = block->primitive;

    if (UNLIKELY(tile->program->pixel_kind == PIXELS_DEPTH))
        return (I32)(tile->pixel_values[b * BLOCK_VECTORS + vector] >> STENCIL_BITS);

    Block moved = {.x = block->x + sample_x, .y = block->y + sample_y};
    return depth_on_plane(field_splat(&setup->depth, i), field_splat(&setup->depth_slope.x, i),
                          field_splat(&setup->depth_slope.y, i), block_dx(&moved, vector),
                          block_dy(&moved, vector));
}

ALWAYS_INLINE U32 apply_stencil_operation(U32 operation, U32 stencil)
{
    U32 changed = ((stencil & operation >> STENCIL_KEEP_SHIFT) ^ operation >> STENCIL_FLIP_SHIFT);
    I32 stops = stencil == (operation >> STENCIL_STOP_SHIFT & (2 * STENCIL_MAX + 1));
    return changed + (U32)((I32)operation >> STENCIL_STEP_SHIFT & ~stops);
}

/* Returns the lanes that fail. */
ALWAYS_INLINE I32 test_stencil(const StencilProgram *face, U32 *stored, I32 alive, I32 depth_fails)
{
    I32 fails = comparison_fails(face->comparison, i32_splat((int32_t)face->masked_reference),
                                 (I32)(*stored & face->value_mask));
    if (face->write_mask) {
        U32 operation = select_by_sign(
            fails, u32_splat(face->on_fail),
            select_by_sign(depth_fails, u32_splat(face->on_depth_fail), u32_splat(face->on_pass)));
        *stored = pixels_merge((U32)alive & face->write_mask,
                               apply_stencil_operation(operation, *stored), *stored);
    }
    return fails;
}

ALWAYS_INLINE void test_sample(Tile *tile, int sample, bool tests_depth, bool tests_stencil)
{
    const Program *program = tile->program;
    Comparison comparison = program->depth_comparison;
    bool writes_depth = program->depth_write;
    SampleOffset offset = program->multisample ? multisample_offset(sample) : (SampleOffset){0, 0};
    float sample_x = (float)offset.x / SUBPIXELS, sample_y = (float)offset.y / SUBPIXELS;

    EACH_BLOCK (tile, b) {
        Block *block = &tile->blocks[b];
        U32 *depths = tests_depth ? sample_plane(tile, sample, PLANE_DEPTH) + block->place : NULL;
        U32 *stencils =
            tests_stencil ? sample_plane(tile, sample, PLANE_STENCIL) + block->place : NULL;
        StencilProgram face =
            program->stencil[tile->setup.flags.u[block->primitive] & ENTRY_BACK_FACING];
        unsigned mask = sample_mask(tile, b, sample), passed = 0;

        EACH_VECTOR (v) {
            I32 alive = mask_from_bits(mask, v * LANES), depth = {0}, fails = {0};
            if (tests_depth) {
                depth = fragment_depth(tile, b, v, sample_x, sample_y);
                fails = comparison_fails(comparison, depth, (I32)depths[v]);
            }
            if (tests_stencil)
                fails |= test_stencil(&face, &stencils[v], alive, fails);

            alive &= ~fails;
            if (tests_depth && writes_depth)
                depths[v] = select_by_sign(alive, (U32)depth, depths[v]);
            passed |= sign_bits(alive) << v * LANES;
        }

        if (tile->sample_count == 1)
            block->mask = passed;
        else
            tile->sample_masks[b][sample] = (uint16_t)passed;
    }
}

void test_depth_and_stencil(Tile *tile)
{
    const Program *program = tile->program;

    for (int sample = 0; sample < tile->sample_count; sample++) {
        if (!program->stencil_test)
            test_sample(tile, sample, true, false);
        else if (program->depth_test)
            test_sample(tile, sample, true, true);
        else
            test_sample(tile, sample, false, true);
    }

    for (int b = 0; tile->sample_count > 1 && b < tile->block_count; b++) {
        const uint16_t *masks = tile->sample_masks[b];
        tile->blocks[b].mask = masks[0] | masks[1] | masks[2] | masks[3];
    }
}
