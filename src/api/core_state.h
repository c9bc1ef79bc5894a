/* The parts of a context that belong to the files of this folder, and that no stage of the pipeline
 * keeps for them. */
#pragma once

#include "api/name_table.h"
#include "api/target.h"
#include "geometry/geometry_state.h"

enum {
    MAX_MODELVIEW_STACK_DEPTH = 64,
    MAX_PROJECTION_STACK_DEPTH = 32,
    MAX_TEXTURE_STACK_DEPTH = 10,
    MAX_ATTRIBUTE_STACK_DEPTH = 32,
};

typedef struct {
    Matrix *top;   /* in the GeometryState */
    Matrix *saved; /* those beneath it */
    int depth, max_depth;
    unsigned dirty;
} MatrixStack;

typedef struct {
    GLenum mode;
    MatrixStack modelview, projection, texture[MAX_TEXTURE_UNITS];
    Matrix saved[MAX_MODELVIEW_STACK_DEPTH + MAX_PROJECTION_STACK_DEPTH +
                 MAX_TEXTURE_UNITS * MAX_TEXTURE_STACK_DEPTH];
} MatrixStacks;

typedef struct {
    float color[4], accum[4];
    float index, depth;
    GLint stencil;
} ClearState;

typedef struct {
    GLenum perspective_correction, point_smooth, line_smooth, polygon_smooth, fog;
    GLenum generate_mipmap, texture_compression;
} Hints;

typedef struct {
    NameTable names;
    struct Query *active;
} Queries;

typedef struct {
    struct AttributeFrame *frames[MAX_ATTRIBUTE_STACK_DEPTH]; /* kept after a pop, for reuse */
    int depth;
} AttributeStack;

typedef struct {
    Framebuffer framebuffer;
    unsigned generation; /* the draw surface's, when draw_target was made */
    bool ever_bound;
    bool front_fetched; /* since it was last shown */
    bool front_drawn;   /* likewise */
} WindowState;
