/* Turns coordinates into texel places, and filters the texels there (GL 1.5, 3.8.7 and 3.8.8).
 *
 * A place is the first texel of the footprint, with the second's weight as its fraction. Nearest
 * filtering is the same with no fraction. */
#include "raster/kernels/texturing.h"

ALWAYS_INLINE I32 place_of(Wrap wrap, const AxisFilter *axis, float half, F32 coordinate)
{
    if (wrap == WRAP_MIRROR)
        coordinate = 1 - f32_abs(2 * f32_fraction(coordinate * 0.5f) - 1);
    if (wrap == WRAP_REPEAT)
        coordinate = f32_fraction(coordinate);

    F32 scaled = coordinate * axis->scale - half;
    if (wrap == WRAP_CLAMP || wrap == WRAP_MIRROR)
        scaled = f32_clamp(scaled, axis->low, axis->high);

    I32 place = f32_round(scaled);
    if (wrap == WRAP_REPEAT) {
        int32_t period = axis->size * TEXEL;
        place += (period & (place < 0)) - (period & (place >= period));
    }
    return place & axis->mask;
}

/* y * pitch + x, in one multiply. All are from 0 to 2^15. */
ALWAYS_INLINE U32 texel_index(U32 place_x, U32 place_y, uint32_t steps)
{
    U32 both = place_x >> TEXEL_BITS | (place_y << (16 - TEXEL_BITS) & 0xffff0000);
    return (U32)i16_dot((I16)both, (I16)u32_splat(steps));
}

ALWAYS_INLINE void place_in_plane_as(TextureScratch *scratch, const Sampler *sampler, Wrap wrap_s,
                                     Wrap wrap_t, const BlockValues *filters,
                                     const F32 *const coordinates[3], const BlockList *list)
{
    const F32 *s = coordinates[0], *t = coordinates[1];

    EACH_LISTED_BLOCK (list, b) {
        const LevelFilter *filter = &sampler->filters[filters->u[b]];
        U32 x[BLOCK_VECTORS], y[BLOCK_VECTORS], index[BLOCK_VECTORS];

        EACH_VECTOR (v) {
            x[v] = (U32)place_of(wrap_s, &filter->axis[0], filter->half, s[b * BLOCK_VECTORS + v]);
            y[v] = (U32)place_of(wrap_t, &filter->axis[1], filter->half, t[b * BLOCK_VECTORS + v]);
            index[v] = texel_index(x[v], y[v], filter->steps);
        }
        EACH_VECTOR (v) {
            scratch->texel_place[0][b * BLOCK_VECTORS + v] = x[v];
            scratch->texel_place[1][b * BLOCK_VECTORS + v] = y[v];
            scratch->texel_index[b * BLOCK_VECTORS + v] = index[v];
        }

        /* Two opposite corners bring in most of the block's texels before the next loop needs them.
         */
        const uint32_t *indices = (const uint32_t *)&scratch->texel_index[b * BLOCK_VECTORS];
        __builtin_prefetch(filter->rows[0] + indices[0]);
        __builtin_prefetch(filter->rows[1] + indices[0]);
        __builtin_prefetch(filter->rows[0] + indices[BLOCK_PIXELS - 1]);
        __builtin_prefetch(filter->rows[1] + indices[BLOCK_PIXELS - 1]);
    }
}

static void place_texels(TextureScratch *scratch, const Sampler *sampler,
                         const BlockValues *filters, const F32 *const coordinates[3],
                         const BlockList *list)
{
    const Wrap *wrap = sampler->wrap;

    if (wrap[0] == WRAP_MASK && wrap[1] == WRAP_MASK)
        place_in_plane_as(scratch, sampler, WRAP_MASK, WRAP_MASK, filters, coordinates, list);
    else if (wrap[0] == WRAP_CLAMP && wrap[1] == WRAP_CLAMP)
        place_in_plane_as(scratch, sampler, WRAP_CLAMP, WRAP_CLAMP, filters, coordinates, list);
    else
        place_in_plane_as(scratch, sampler, wrap[0], wrap[1], filters, coordinates, list);

    if (sampler->dimensions < 3)
        return;

    EACH_LISTED_BLOCK (list, b) {
        const LevelFilter *filter = &sampler->filters[filters->u[b]];
        for (size_t i = b * BLOCK_VECTORS; i < (b + 1) * BLOCK_VECTORS; i++)
            scratch->texel_place[2][i] =
                (U32)place_of(wrap[2], &filter->axis[2], filter->half, coordinates[2][i]);
    }
}

/* Blocks of a 1D or 2D colour texture, all of whose footprints are whole in memory. */
ALWAYS_INLINE void fetch_inner_blocks(const TextureScratch *scratch, const Sampler *sampler,
                                      const BlockValues *filters, const BlockList *list,
                                      bool is_linear, U32 *texels)
{
    EACH_LISTED_BLOCK (list, b) {
        const LevelFilter *filter = &sampler->filters[filters->u[b]];
        const uint32_t *lower_row = filter->rows[0], *upper_row = filter->rows[1];

        EACH_VECTOR (v) {
            size_t i = b * BLOCK_VECTORS + v;
            const uint32_t *indices = (const uint32_t *)&scratch->texel_index[i];
            Addresses lower = addresses_at(lower_row, indices, sizeof(uint32_t));
            Addresses upper = addresses_at(upper_row, indices, sizeof(uint32_t));

            texels[i] = is_linear ? load_bilinear(&lower, &upper,
                                                  (I32)scratch->texel_place[0][i] & (TEXEL - 1),
                                                  (I32)scratch->texel_place[1][i] & (TEXEL - 1))
                                  : load_words(&lower);
        }
    }
}

/* Where a footprint lies along one axis of an image that has the border colour around it. */
typedef struct {
    U32 place;     /* of a pair that is in memory */
    I32 is_before; /* so the pair's first texel is the footprint's second */
    I32 is_border[2];
} EdgePlace;

ALWAYS_INLINE EdgePlace edge_place(const AxisFilter *axis, I32 place)
{
    I32 is_before = place < 0;
    return (EdgePlace){(U32)i32_min(place & ~is_before, i32_splat(axis->last_inner)),
                       is_before,
                       {is_before | (place >= axis->size * TEXEL), place > axis->last_inner}};
}

static void fetch_with_border_color(const TextureScratch *scratch, const Sampler *sampler,
                                    const LevelFilter *filter, size_t block, U32 *texels)
{
    U32 border = u32_splat(sampler->description.border);

    for (size_t i = block * BLOCK_VECTORS; i < (block + 1) * BLOCK_VECTORS; i++) {
        I32 place_x = (I32)scratch->texel_place[0][i], place_y = (I32)scratch->texel_place[1][i];
        EdgePlace x = edge_place(&filter->axis[0], place_x),
                  y = edge_place(&filter->axis[1], place_y);
        uint32_t indices[LANES];
        u32_store(indices, texel_index(x.place, y.place, filter->steps));

        Addresses lower = addresses_at(filter->rows[0], indices, sizeof(uint32_t));
        if (filter->half == 0) {
            texels[i] = select_by_sign(x.is_border[0] | y.is_border[0], border, load_words(&lower));
            continue;
        }

        Addresses upper = addresses_at(filter->rows[1], indices, sizeof(uint32_t));
        U32 corners[4];
        load_pairs(&lower, &corners[0], &corners[1]);
        load_pairs(&upper, &corners[2], &corners[3]);
        corners[1] = select_by_sign(x.is_before, corners[0], corners[1]);
        corners[3] = select_by_sign(y.is_before, corners[1],
                                    select_by_sign(x.is_before, corners[2], corners[3]));
        corners[2] = select_by_sign(y.is_before, corners[0], corners[2]);

        UNROLLED
        for (int corner = 0; corner < 4; corner++)
            corners[corner] = select_by_sign(x.is_border[corner % 2] | y.is_border[corner / 2],
                                             border, corners[corner]);
        texels[i] = filter_bilinear(corners, place_x & (TEXEL - 1), place_y & (TEXEL - 1));
    }
}

/* Fetches the blocks that have a footprint on an edge, and lists the others. */
static void fetch_edge_blocks(const TextureScratch *scratch, const Sampler *sampler,
                              const BlockValues *filters, const BlockList *list, U32 *texels,
                              BlockList *inner)
{
    inner->count = 0;

    EACH_LISTED_BLOCK (list, b) {
        const LevelFilter *filter = &sampler->filters[filters->u[b]];
        I32 outside = {0};
        UNROLLED
        for (int axis = 0; axis < 2; axis++) {
            EACH_VECTOR (v) {
                I32 place = (I32)scratch->texel_place[axis][b * BLOCK_VECTORS + v];
                outside |= place | (filter->axis[axis].last_inner - place);
            }
        }

        if (!any_lane(outside))
            inner->block[inner->count++] = (uint8_t)b;
        else if (sampler->has_border)
            fetch_any_block(scratch, sampler, filter, b, texels);
        else
            fetch_with_border_color(scratch, sampler, filter, b, texels);
    }
}

void fetch_texels(Tile *tile, const Sampler *sampler, const BlockValues *filters,
                  const F32 *const coordinates[3], const BlockList *list, U32 *texels)
{
    TextureScratch *scratch = &tile->texturing;

    place_texels(scratch, sampler, filters, coordinates, list);
    if (!tile->program->fast_paths || sampler->uses_r || sampler->description.is_depth) {
        EACH_LISTED_BLOCK (list, b)
            fetch_any_block(scratch, sampler, &sampler->filters[filters->u[b]], b, texels);
        return;
    }

    BlockList inner;
    if (sampler->reaches_past_margin) {
        fetch_edge_blocks(scratch, sampler, filters, list, texels, &inner);
        list = &inner;
    }

    if (sampler->min_is_linear || sampler->mag_is_linear)
        fetch_inner_blocks(scratch, sampler, filters, list, true, texels);
    else
        fetch_inner_blocks(scratch, sampler, filters, list, false, texels);
}
