/* How geometry puts primitives into a raster: it begins a batch, writes the vertices where it is
 * told, and bins each primitive. */
#pragma once

#include "raster/queue.h"

typedef struct {
    char *data; /* what the offsets here and in entries count from */
    const Program *program[PRIMITIVE_TRIANGLE + 1]; /* by kind, of those asked for */
    uint32_t program_offset[PRIMITIVE_TRIANGLE + 1];
    const VertexLayout *layout;
    uint32_t vertices;
} RasterBatch;

/* `kinds` has a bit for each PrimitiveKind that the batch may hold. False if nothing can come of
 * it. The batch lasts until the raster's next call that is not in this header. Until then, up to a
 * vector of vertices past the last may be overwritten. */
bool raster_begin_batch(Raster *raster, const PrimitiveStyle *style, unsigned kinds,
                        int vertex_count, RasterBatch *batch);

/* Room for the few that clipping one primitive makes, which must be binned before the next such
 * call. */
uint32_t raster_extra_vertices(Raster *raster, const RasterBatch *batch, int count);

/* `bounds` holds all that the primitive can cover within its program's clip, and is not empty. */
void raster_bin_triangle(Raster *raster, Rect bounds, const Entry *entry);
/* `reach` is how far from the line, in pixels, it can cover. */
void raster_bin_line(Raster *raster, Rect bounds, int reach, const Entry *entry);
