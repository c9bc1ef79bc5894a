/* A batch of primitives of one kind, with their vertices, on its way through the geometry stages.
 */
#pragma once

#include "geometry/derived.h"
#include "geometry/geometry.h"
#include "raster/binning.h"
#include "simd/isa.h"

enum {
    /* More spreads a batch's set-up and the vertices that two batches share over more primitives;
     * fewer keeps its vertices in cache from transforming to culling. */
    BATCH_PRIMITIVES = 2048,
    BATCH_CORNERS = 3 * BATCH_PRIMITIVES,
    BATCH_VERTICES = BATCH_CORNERS,
    /* The excess keeps a vertex's entries in these arrays off one cache set. */
    VERTEX_ARRAY_SIZE = BATCH_VERTICES + MAX_LANES,

    /* For a sink, a colour takes four floats. */
    MAX_SINK_WORDS = MAX_ATTRIBUTE_WORDS + 4 * 3,
    MAX_SINK_VERTEX_SIZE = (HEAD_WORDS + MAX_SINK_WORDS) * sizeof(uint32_t),
};

/* A vertex's clip code has a bit for each plane that it is outside. */
enum {
    PLANE_VIEW = 0,  /* left, right, bottom, top, near, far */
    PLANE_GUARD = 6, /* left, right, bottom, top */
    PLANE_USER = 10,
    CLIP_PLANE_COUNT = PLANE_USER + MAX_CLIP_PLANES,

    CLIP_VIEW_SIDES = 0xf << PLANE_VIEW,
    CLIP_NOT_FINITE = 1 << CLIP_PLANE_COUNT, /* no primitive with such a vertex is drawn */
};

/* Of a primitive. */
enum {
    /* Shifted by i: the edge from corner i to the next is inside its polygon. */
    INNER_EDGE = 1 << 0,
    STARTS_AT_LAST_CORNER = 1 << 3, /* the polygon's outline is drawn from there */
    RESETS_STIPPLE = 1 << 4,
    USES_EDGE_FLAGS = 1 << 5,
};

/* The triangles that may be seen, and what culling found for each primitive. */
typedef struct {
    Entry entries[BATCH_PRIMITIVES];  /* the program is 0 for one that needs clipping */
    uint32_t tiles[BATCH_PRIMITIVES]; /* a byte each: the first column and row, and the last */
    uint16_t primitives[BATCH_PRIMITIVES + 1];
    int count;
} Survivors;

typedef struct {
    const GeometryState *state;
    const Derived *derived;
    const Draw *draw;
    bool color_index;

    PrimitiveKind kind;
    int primitive_count;
    /* As many for each primitive as its kind has vertices; the last provokes flat shading. They are
     * elements of the draw's arrays until the batch's vertices are chosen, and then `corner_base`
     * more than the vertex's number. */
    uint32_t corners[BATCH_CORNERS + 4 * MAX_LANES];
    uint32_t corner_base;
    uint8_t flags[BATCH_PRIMITIVES];

    int vertex_count;
    bool is_range; /* of elements, from corner_base; if not, `elements` lists them */
    uint32_t elements[VERTEX_ARRAY_SIZE];

    /* Where vertices go: to the raster, or with `sink` to memory of our own. */
    Sink *sink;
    RasterBatch raster;
    const VertexLayout *layout;
    char *vertices;
    uint32_t vertex_size;

    /* Whether vertices get only their heads until culling has told which are of use. */
    bool culls_first;
    bool has_codes;      /* whether any is not zero */
    bool is_out_of_view; /* whether they all share a bit */
    _Alignas(VECTOR_ALIGNMENT) uint32_t codes[VERTEX_ARRAY_SIZE];
    float clip[4][VERTEX_ARRAY_SIZE];
    float plane_distance[MAX_CLIP_PLANES][VERTEX_ARRAY_SIZE];
    float point_scale[VERTEX_ARRAY_SIZE];

    Survivors survivors;
} Batch;

static inline uint32_t batch_vertex_number(const Batch *batch, int corner)
{
    return batch->corners[corner] - batch->corner_base;
}

static inline VertexHead *batch_vertex(const Batch *batch, uint32_t number)
{
    return (VertexHead *)(batch->vertices + (size_t)number * batch->vertex_size);
}

typedef struct {
    uint32_t least, most;
} Extent;

/* The kernels' working memory. */
typedef struct VertexChunk VertexChunk;

typedef struct {
    size_t chunk_size;
    Extent (*find_extent)(const uint32_t *values, int count);
    /* Fetches, transforms and lights the batch's vertices, and writes them whole vectors at a time.
     */
    void (*process_vertices)(Batch *batch, VertexChunk *chunk);
    void (*cull_triangles)(Batch *batch);
    /* After `culls_first`, gives the survivors' vertices their attributes. */
    void (*finish_survivors)(Batch *batch, VertexChunk *chunk);
} GeometryKernels;
