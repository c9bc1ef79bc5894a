/* The inside of a Geometry, and the stages that follow its vertex kernels. */
#pragma once

#include "geometry/batch.h"

enum { VERTEX_CACHE_SIZE = 4096 };

struct Geometry {
    Raster *raster;
    const GeometryKernels *kernels;
    VertexChunk *chunk;
    Derived derived;
    uint32_t stipple_counter;

    Batch batch;
    /* The vertex that an element may already have in the batch, by the element's low bits. */
    uint16_t vertex_cache[VERTEX_CACHE_SIZE];
    VertexLayout sink_layout;
    _Alignas(VECTOR_ALIGNMENT) char sink_vertices[VERTEX_ARRAY_SIZE * MAX_SINK_VERTEX_SIZE];
};

/* Whether polygons are more than their filled, aliased triangles. */
static inline bool polygons_have_outlines(const Batch *batch)
{
    const PolygonState *polygon = &batch->state->polygon;
    return batch->sink || polygon->smooth || polygon->mode[0] != GL_FILL ||
           polygon->mode[1] != GL_FILL;
}

/* primitives.c: each clips the batch's primitives and passes them on. */
void draw_points(Geometry *geometry);
void draw_lines(Geometry *geometry);
void draw_triangles(Geometry *geometry);
