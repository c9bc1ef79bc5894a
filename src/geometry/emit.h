/* Bins single primitives whose vertices, given as offsets, are in the raster's batch already.
 * `flags` are an Entry's. */
#pragma once

#include "geometry/pipeline.h"

void emit_point(Geometry *geometry, uint32_t vertex, float size, unsigned flags);
/* Advances the stipple counter. */
void emit_line(Geometry *geometry, uint32_t from, uint32_t to, unsigned flags);
/* Takes either winding, and culls. `flags` name its inner edges alone. */
void emit_triangle(Geometry *geometry, const uint32_t vertices[3], unsigned flags);
/* A triangle that needs no clipping. */
static inline void emit_survivor(Raster *raster, const Batch *batch, Survivor survivor)
{
    const uint32_t *corners = &batch->corners[3 * survivor.primitive];
    uint32_t size = batch->vertex_size, base = batch->raster.vertices - batch->corner_base * size;
    Entry entry = {
        batch->raster.program_offset[PRIMITIVE_TRIANGLE] |
            (survivor.clockwise ^ batch->derived->front_is_clockwise),
        {{base + corners[survivor.clockwise] * size, base + corners[!survivor.clockwise] * size,
          base + corners[2] * size}},
    };

    const uint8_t *tiles = survivor.tiles;
    if (LIKELY(((tiles[0] ^ tiles[2]) | (tiles[1] ^ tiles[3])) == 0)) {
        raster_bin(raster, tiles[1] * raster->scene->tiles_across + tiles[0], &entry);
    } else {
        Rect bounds = {tiles[0] * TILE_WIDTH, tiles[1] * TILE_HEIGHT, (tiles[2] + 1) * TILE_WIDTH,
                       (tiles[3] + 1) * TILE_HEIGHT};
        raster_bin_triangle(raster, bounds, &entry);
    }
}
