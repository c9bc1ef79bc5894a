/* Transforms, lights, clips and culls batches of vertices, and hands the primitives to a raster or
 * to a sink. One thread uses a Geometry at a time. Once it is created, no call fails. */
#pragma once

#include "geometry/draw.h"
#include "geometry/geometry_state.h"
#include "raster/raster.h"

typedef struct Geometry Geometry;

/* `state` and `raster` are borrowed for life. NULL for want of memory. */
Geometry *geometry_create(const GeometryState *state, Raster *raster, bool color_index);
void geometry_destroy(Geometry *geometry);

/* Call, with GeometryChange bits, between changing the state and the next draw. */
void geometry_state_changed(Geometry *geometry, unsigned changes);

/* Draws under the raster's present target and state. */
void geometry_draw(Geometry *geometry, const Draw *draw);

/* A vertex as feedback, selection and the raster position see it. */
typedef struct {
    float window[4];     /* x, y, depth in [0, 1], and clip w */
    RasterPosition data; /* lit, clamped, and with flat shading and the facing side applied */
} SinkVertex;

/* Receives what would have been rasterized: after clipping, culling and the polygon mode. */
typedef struct Sink {
    void (*point)(struct Sink *sink, const SinkVertex *vertex);
    void (*line)(struct Sink *sink, const SinkVertex ends[2], bool stipple_reset);
    void (*polygon)(struct Sink *sink, const SinkVertex *vertices, int count);
    /* Selection wants `window` alone, which is much faster. Otherwise `data` is filled too, with
     * the coordinates of every texture unit, enabled or not. */
    bool wants_data;
} Sink;

void geometry_draw_to_sink(Geometry *geometry, const Draw *draw, Sink *sink);
