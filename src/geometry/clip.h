/* Clips one line or triangle (GL 1.1, 2.11), and makes the vertices of what is left. */
#pragma once

#include "geometry/batch.h"

/* Each plane adds at most one. */
enum { MAX_CLIPPED_VERTICES = 3 + CLIP_PLANE_COUNT };

typedef struct {
    double position[4];
    double weight[3]; /* of the primitive's own vertices */
    int8_t corner;    /* which of them it is, or -1 */
    bool is_boundary; /* the edge from it to the next */
} ClipVertex;

typedef struct {
    uint32_t numbers[3]; /* of the primitive's vertices in the batch */
    int corner_count;
    int count;
    ClipVertex vertices[MAX_CLIPPED_VERTICES];
} Shape;

/* The whole of one of the batch's primitives, with every edge a boundary. */
void shape_init(Shape *shape, const Batch *batch, int primitive);
/* `planes` has a bit for each plane to clip to. False if nothing is left. */
bool shape_clip(Shape *shape, const Batch *batch, unsigned planes);

/* x and y in pixels, and depth in [0, 1]. */
void clip_vertex_window(const ClipVertex *vertex, const Batch *batch, double window[3]);
/* Writes vertex `i` in the batch's layout, with flat shading applied. */
void shape_write_vertex(const Shape *shape, const Batch *batch, int i, VertexHead *to);
