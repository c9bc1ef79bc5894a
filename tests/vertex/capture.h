/* Sees vertices through feedback, with matrices that make object x and y window coordinates. */
#pragma once

#include "test.h"

/* As GL_4D_COLOR_TEXTURE gives it in RGBA mode. */
typedef struct {
    float x, y, z, w;
    float colour[4], texcoord[4];
} Captured;

typedef struct {
    int value_count; /* what glRenderMode returned */
    float *values;
    int primitive_count, vertex_count;
    Captured *vertices; /* of all the primitives, in order */
} Capture;

void capture_begin(void);
/* The result lasts until capture_end has been called twice more. */
Capture capture_end(void);

#define EXPECT_SAME_CAPTURE(a, b) expect_same_capture(HERE, a, b)
void expect_same_capture(const char *place, Capture a, Capture b);

/* EXPECT_VALUES(vertex.colour, 1, 0, 0, 1) */
#define EXPECT_VALUES(floats, ...) expect_values(HERE, #floats, floats, TEST_LIST(__VA_ARGS__))
bool expect_values(const char *place, const char *what, const float *actual, const double *expected,
                   size_t count);

/* Lights a vertex with its normal's x, y and z as red, green and blue, where they are positive. */
void show_normals_as_colours(void);
