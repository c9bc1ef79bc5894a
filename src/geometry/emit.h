/* Bins single primitives whose vertices, given as offsets, are in the raster's batch already.
 * `flags` are an Entry's. */
#pragma once

#include "geometry/pipeline.h"

void emit_point(Geometry *geometry, uint32_t vertex, float size, unsigned flags);
/* Advances the stipple counter. */
void emit_line(Geometry *geometry, uint32_t from, uint32_t to, unsigned flags);
/* Takes either winding, and culls. `flags` name its inner edges alone. */
void emit_triangle(Geometry *geometry, const uint32_t vertices[3], unsigned flags);

/* A survivor that needs no clipping. */
static inline void emit_survivor(Raster *raster, const Entry *entry, uint32_t tiles)
{
    int column = (uint8_t)tiles, row = (uint8_t)(tiles >> 8);

    if (LIKELY((uint16_t)tiles == tiles >> 16)) {
        raster_bin(raster, row * raster->scene->tiles_across + column, entry);
    } else {
        int last_column = (uint8_t)(tiles >> 16), last_row = (uint8_t)(tiles >> 24);
        raster_bin_triangle(raster,
                            (Rect){column * TILE_WIDTH, row * TILE_HEIGHT,
                                   (last_column + 1) * TILE_WIDTH, (last_row + 1) * TILE_HEIGHT},
                            entry);
    }
}
