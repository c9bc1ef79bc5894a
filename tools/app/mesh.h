/* Turns a surface that is given as a function into triangle strips. */
#pragma once

#include "vector.h"

/* u and v run from 0 to 1. Seen from the front, u runs right and v runs up. */
typedef Vector (*Shape)(double u, double v, const void *data);

/* As GL_T2F_N3F_V3F. */
typedef struct {
    float texture[2], normal[3], position[3];
} MeshVertex;

typedef struct {
    MeshVertex *vertices; /* the caller frees them */
    int strip_count, strip_length;
} Mesh;

/* The texture coordinates are u and v. */
Mesh mesh_create(Shape shape, const void *data, int u_steps, int v_steps);

void mesh_draw_arrays(const Mesh *mesh);
void mesh_draw_immediate(const Mesh *mesh);
