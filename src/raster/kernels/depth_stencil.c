/* The stencil and depth tests in full, for the batches that the scan could not test. */
#include "raster/kernels/fragment_math.h"

enum { STENCIL_MAX = (1 << STENCIL_BITS) - 1 };

ALWAYS_INLINE I32 fragment_depth(const Tile *tile, int b, int vector, float sample_x,
                                 float sample_y)
{
    const Block *block = &tile->blocks[b];

    if (UNLIKELY(tile->program->pixel_kind == PIXELS_DEPTH))
        return (I32)(tile->pixel_values[b * BLOCK_VECTORS + vector] >> STENCIL_BITS);

    Block moved = {.x = block->x + sample_x, .y = block->y + sample_y};
    return depth_at(&tile->setup, one_owner(block->primitive), block_dx(&moved, vector),
                    block_dy(&moved, vector));
}

ALWAYS_INLINE U32 apply_stencil_operation(U32 operation, U32 stencil)
{
    U32 changed = ((stencil & operation >> STENCIL_KEEP_SHIFT) ^ operation >> STENCIL_FLIP_SHIFT);
    I32 stops = stencil == (operation >> STENCIL_STOP_SHIFT & (2 * STENCIL_MAX + 1));
    return changed + (U32)((I32)operation >> STENCIL_STEP_SHIFT & ~stops);
}

/* How the tests are specialised; all are constants where they are used. */
typedef struct {
    bool depth, stencil;
    bool is_simple; /* one sample, and only a fragment that passes changes the stencil */
    bool has_one_face;
} TestKind;

/* Returns the lanes that fail. */
ALWAYS_INLINE I32 test_stencil(const StencilProgram *face, TestKind kind, U32 *stored, I32 alive,
                               I32 depth_fails)
{
    I32 fails = comparison_fails(face->comparison, i32_splat((int32_t)face->masked_reference),
                                 (I32)(*stored & face->value_mask));
    if (!face->write_mask)
        return fails;

    U32 operation = u32_splat(face->on_pass);
    if (kind.is_simple) {
        alive &= ~(fails | depth_fails);
    } else {
        operation = select_by_sign(depth_fails, u32_splat(face->on_depth_fail), operation);
        operation = select_by_sign(fails, u32_splat(face->on_fail), operation);
    }
    *stored = pixels_merge((U32)alive & face->write_mask,
                           apply_stencil_operation(operation, *stored), *stored);
    return fails;
}

ALWAYS_INLINE void test_sample(Tile *tile, int sample, TestKind kind)
{
    const Program *program = tile->program;
    Comparison comparison = program->depth_comparison;
    StencilProgram face = program->stencil[0];
    bool writes_depth = program->depth_write;
    bool has_one_sample = kind.is_simple || tile->sample_count == 1;
    SampleOffset offset = program->multisample ? multisample_offset(sample) : (SampleOffset){0, 0};
    float sample_x = (float)offset.x / SUBPIXELS, sample_y = (float)offset.y / SUBPIXELS;
    U32 *depth_plane = kind.depth ? sample_plane(tile, sample, PLANE_DEPTH) : NULL;
    U32 *stencil_plane = kind.stencil ? sample_plane(tile, sample, PLANE_STENCIL) : NULL;

    EACH_BLOCK (tile, b) {
        Block *block = &tile->blocks[b];
        size_t place = block->place;
        unsigned mask = has_one_sample ? block->mask : sample_mask(tile, b, sample), passed = 0;
        if (!block->mask)
            continue;
        if (!kind.has_one_face)
            face =
                program->stencil[tile->setup.shading.flags.u[block->primitive] & ENTRY_BACK_FACING];

        EACH_VECTOR (v) {
            I32 alive = mask_from_bits(mask, v * LANES), depth = {0}, fails = {0};
            if (kind.depth) {
                depth = fragment_depth(tile, b, v, sample_x, sample_y);
                fails = comparison_fails(comparison, depth, (I32)depth_plane[place + v]);
            }
            if (kind.stencil)
                fails |= test_stencil(&face, kind, &stencil_plane[place + v], alive, fails);

            alive &= ~fails;
            if (kind.depth && writes_depth)
                depth_plane[place + v] = select_by_sign(alive, (U32)depth, depth_plane[place + v]);
            passed |= sign_bits(alive) << v * LANES;
        }

        if (has_one_sample)
            block->mask = passed;
        else
            tile->sample_masks[b][sample] = (uint16_t)passed;
    }
}

void test_depth_and_stencil(Tile *tile)
{
    const Program *program = tile->program;
    bool is_simple = program->only_passes_change_stencil && tile->sample_count == 1;
    bool depth = tile->owes_depth_test, one_face = !program->two_stencil_faces;

    for (int sample = 0; sample < tile->sample_count; sample++) {
        if (!program->stencil_test)
            test_sample(tile, sample, (TestKind){.depth = true, .has_one_face = true});
        else if (is_simple && one_face && !depth)
            test_sample(tile, 0, (TestKind){false, true, true, true});
        else if (is_simple && one_face)
            test_sample(tile, 0, (TestKind){true, true, true, true});
        else if (is_simple && !depth)
            test_sample(tile, 0, (TestKind){.stencil = true, .is_simple = true});
        else if (depth)
            test_sample(tile, sample, (TestKind){.depth = true, .stencil = true});
        else
            test_sample(tile, sample, (TestKind){.stencil = true});
    }

    for (int b = 0; tile->sample_count > 1 && b < tile->block_count; b++) {
        const uint16_t *masks = tile->sample_masks[b];
        tile->blocks[b].mask = masks[0] | masks[1] | masks[2] | masks[3];
    }
}
