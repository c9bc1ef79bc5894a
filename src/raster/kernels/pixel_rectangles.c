/* The stages that only bitmaps and pixel rectangles have. */
#include "raster/kernels/tile.h"

/* Pixels outside the rectangle are masked off, so any readable ones stand in for them. */
ALWAYS_INLINE void load_block(const Tile *tile, const Block *block, U32 *to)
{
    const PixelRectangle *rectangle = tile->setup.pixels[block->primitive];
    Rect area = rectangle->area;
    int x = tile->x + block_column(block) - area.x0, y = tile->y + block_row(block) - area.y0;

    BlockWords rows;
    UNROLLED
    for (int i = 0; i < BLOCK_SIDE; i++) {
        ptrdiff_t row = CLAMP(y + i, 0, area.y1 - area.y0 - 1);
        const char *pixels = (const char *)rectangle + offsetof(PixelRectangle, pixels);
        memcpy(&rows.part[i], pixels + (row * (area.x1 - area.x0) + x) * 4, sizeof(Four));
    }

    BlockWords corners = corners_from_rows(rows);
    UNROLLED
    for (int i = 0; i < 4; i++)
        ((Four *)to)[i] = corners.part[i];
}

void load_pixel_rectangles(Tile *tile)
{
    PixelKind kind = tile->program->pixel_kind;
    U32 *plane = kind == PIXELS_COLOR ? tile->primary : tile->pixel_values;

    EACH_BLOCK (tile, b)
        load_block(tile, &tile->blocks[b], plane + b * BLOCK_VECTORS);

    if (kind != PIXELS_BITMAP)
        return;

    EACH_BLOCK (tile, b) {
        unsigned set = 0;
        EACH_VECTOR (v)
            set |= sign_bits(plane[b * BLOCK_VECTORS + v] != 0) << v * LANES;
        tile->blocks[b].mask &= set;
    }
}

static void store_plane(Tile *tile, int plane, int shift, uint32_t bits)
{
    uint32_t write_mask = tile->program->fill[plane].mask & bits;

    for (int sample = 0; write_mask && sample < tile->sample_count; sample++) {
        EACH_BLOCK (tile, b) {
            U32 *stored = sample_plane(tile, sample, plane) + tile->blocks[b].place;
            EACH_VECTOR (v) {
                U32 mask = (U32)mask_from_bits(tile->blocks[b].mask, v * LANES) & write_mask;
                stored[v] = pixels_merge(mask, tile->pixel_values[b * BLOCK_VECTORS + v] >> shift,
                                         stored[v]);
            }
        }
    }
}

void store_depth_and_stencil(Tile *tile)
{
    store_plane(tile, PLANE_DEPTH, STENCIL_BITS, MAX_DEPTH);
    store_plane(tile, PLANE_STENCIL, 0, (1 << STENCIL_BITS) - 1);
}
