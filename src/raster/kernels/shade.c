/* The order of the fragment stages (GL 1.5, 3.8 to 4.1), and the small ones among them. */
#include "raster/kernels/fragment_math.h"

static void add_secondary_color(Tile *tile)
{
    const U32 *color = tile->color;

    interpolate_color(tile, 1, tile->secondary);
    EACH_BATCH_VECTOR (tile, i)
        tile->result[i] = sum_colors(color[i], tile->secondary[i]);
    tile->color = tile->result;
}

ALWAYS_INLINE void find_fog_factors(Tile *tile, GLenum mode)
{
    const Varying *coordinate = &tile->setup.words[tile->program->layout.fog];
    FogProgram fog = tile->program->fog;
    fog.mode = mode;

    EACH_BLOCK (tile, b) {
        EACH_VECTOR (v)
            tile->fog_factors[b * BLOCK_VECTORS + v] =
                fog_exponent(&fog, varying_at(tile, coordinate, b, v));
    }
    if (mode != GL_LINEAR) {
        EACH_BATCH_VECTOR (tile, i)
            tile->fog_factors[i] = fog_factor(&fog, tile->fog_factors[i]);
    }
}

/* In several loops, since one would be too long a chain for the CPU to overlap its turns. */
static void apply_fog(Tile *tile)
{
    const FogProgram fog = tile->program->fog;
    const U32 *color = tile->color;

    if (fog.mode == GL_LINEAR)
        find_fog_factors(tile, GL_LINEAR);
    else if (fog.mode == GL_EXP)
        find_fog_factors(tile, GL_EXP);
    else
        find_fog_factors(tile, GL_EXP2);

    if (tile->program->color_index) {
        EACH_BATCH_VECTOR (tile, i) {
            U32 shift = (U32)f32_round((1 - f32_clamp(tile->fog_factors[i], 0, 1)) * fog.index);
            tile->result[i] = (color[i] + shift) & ((1 << INDEX_BITS) - 1);
        }
    } else {
        EACH_BATCH_VECTOR (tile, i)
            tile->result[i] = fogged_color(&fog, tile->fog_factors[i], color[i]);
    }
    tile->color = tile->result;
}

/* GL 1.1, 3.10: coverage scales alpha, or replaces an index's low four bits. */
static void apply_coverage(Tile *tile)
{
    const U32 *color = tile->color;

    EACH_BATCH_VECTOR (tile, i) {
        F32 coverage = tile->coverage[i];
        if (tile->program->color_index) {
            tile->result[i] = (color[i] & ~15u) | (U32)f32_round(coverage * 15);
        } else {
            U32 alpha = (U32)f32_round(f32_from_i32((I32)(color[i] >> 24)) * coverage);
            tile->result[i] = pixels_with_alpha(color[i], alpha << 24);
        }
    }
    tile->color = tile->result;
}

/* The pixels of a block whose alpha fails against `reference`. */
ALWAYS_INLINE unsigned alpha_failures(const U32 *color, Comparison comparison, int32_t reference)
{
    unsigned failed = 0;
    EACH_VECTOR (v) {
        I32 fails = comparison_fails(comparison, (I32)(color[v] >> 24), i32_splat(reference));
        failed |= sign_bits(fails) << v * LANES;
    }
    return failed;
}

static void turn_alpha_to_coverage(Tile *tile)
{
    Comparison greater = comparison_for(GL_GREATER);

    EACH_BLOCK (tile, b) {
        for (int sample = 0; sample < MULTISAMPLE_COUNT; sample++) {
            int32_t threshold = (2 * sample + 1) * 255 / (2 * MULTISAMPLE_COUNT);
            tile->sample_masks[b][sample] &=
                ~alpha_failures(tile->color + b * BLOCK_VECTORS, greater, threshold);
        }
    }
}

static void make_alpha_one(Tile *tile)
{
    EACH_BATCH_VECTOR (tile, i)
        tile->result[i] = tile->color[i] | ALPHA_BYTE;
    tile->color = tile->result;
}

/* Returns whether any fragment is left. */
static bool test_alpha(Tile *tile)
{
    Comparison comparison = tile->program->alpha_comparison;
    int32_t reference = tile->program->alpha_reference;
    const U32 *color = tile->color;
    unsigned any_left = 0;

    EACH_BLOCK (tile, b) {
        tile->blocks[b].mask &= ~alpha_failures(color + b * BLOCK_VECTORS, comparison, reference);
        any_left |= tile->blocks[b].mask;
    }
    return any_left;
}

void compute_color(Tile *tile)
{
    const Program *program = tile->program;
    const Setup *setup = &tile->setup;

    if (!tile->has_attributes)
        set_up_attributes(tile);
    if (setup->color_varies[0] || setup->color_varies[1] || program->texture_count ||
        program->fog.mode != GL_NONE)
        compute_weights(tile);

    tile->color = tile->primary;

    if (program->pixel_kind != PIXELS_COLOR)
        interpolate_color(tile, 0, tile->primary);

    /* Any unit may combine any other's texels. */
    for (int i = 0; i < program->texture_count; i++)
        sample_texture(tile, &program->textures[i]);
    for (int i = 0; i < program->texture_count; i++)
        apply_texture(tile, &program->textures[i]);

    if (program->layout.secondary[0] != NO_WORD)
        add_secondary_color(tile);

    /* Fog leaves alpha alone, so a colour's can wait until the alpha test has spared it work. */
    bool has_fog = program->fog.mode != GL_NONE;
    if (has_fog && program->color_index)
        apply_fog(tile);
    if (program->smooth)
        apply_coverage(tile);
    if (program->alpha_to_coverage)
        turn_alpha_to_coverage(tile);
    if (program->alpha_to_one)
        make_alpha_one(tile);
    if (program->alpha_test && !test_alpha(tile))
        return;
    if (has_fog && !program->color_index)
        apply_fog(tile);
}

/* Only while no plane holds anything for the blocks. */
static void drop_dead_blocks(Tile *tile)
{
    int kept = 0;

    EACH_BLOCK (tile, b) {
        Block block = tile->blocks[b];
        tile->blocks[kept] = block;
        memmove(tile->sample_masks[kept], tile->sample_masks[b], sizeof tile->sample_masks[b]);
        kept += block.mask != 0;
    }
    tile->block_count = kept;
}

static void count_samples(const Tile *tile)
{
    unsigned count = 0;

    EACH_BLOCK (tile, b) {
        for (int sample = 0; sample < tile->sample_count; sample++)
            count += (unsigned)__builtin_popcount(sample_mask(tile, b, sample));
    }
    atomic_fetch_add_explicit(tile->program->samples_passed, count, memory_order_relaxed);
}

void shade_batch(Tile *tile)
{
    const Program *program = tile->program;
    bool must_test = tile->owes_depth_test || program->stencil_test;

    refine_coverage(tile);
    if (program->kind == PRIMITIVE_PIXELS) {
        load_pixel_rectangles(tile);
        store_depth_and_stencil(tile);
    }

    if (tile->defers) {
        if (must_test)
            test_depth_and_stencil(tile);
        defer_batch(tile);
        return;
    }

    if (must_test && !program->tests_need_alpha) {
        test_depth_and_stencil(tile);
        if (program->shades && program->kind != PRIMITIVE_PIXELS && !program->smooth)
            drop_dead_blocks(tile);
    }
    if (program->shades && tile->block_count)
        compute_color(tile);
    if (must_test && program->tests_need_alpha)
        test_depth_and_stencil(tile);

    if (program->samples_passed)
        count_samples(tile);
    if (program->shades)
        write_fragments(tile);
}
