/* The part of a context that api/vertex/ keeps. */
#pragma once

#include "api/vertex/buffer.h"
#include "api/vertex/value.h"
#include "raster/raster.h"

/* More vertices spread the cost of a draw; fewer stay in the cache. Just under a power of two, so
 * that the columns do not compete for the same cache sets. */
enum { BATCH_VERTICES = 1020 };

typedef struct {
    Value columns[ATTRIB_COUNT][BATCH_VERTICES];
    Run runs[BATCH_VERTICES];
} Batch;

/* The vertices of Begin/End pairs that are not drawn yet. An attribute gets a column when it first
 * changes after a vertex. Until then all the vertices share its current value. */
typedef struct {
    Batch *batch;
    uint32_t count;   /* always under BATCH_VERTICES */
    uint32_t varying; /* the ATTRIB_BITs that have columns, besides the position */
    uint32_t shared;  /* those that have none and may be in use; 0 while the batch is idle */
    uint32_t run_count;
    uint32_t material_changed_at; /* `count` at that time */
    Run open;                     /* between Begin and End; its `count` is not kept up */
} Immediate;

typedef struct {
    bool enabled;
    GLint size;
    GLenum type;
    GLsizei stride; /* as given */
    GLsizei count;  /* of EXT_vertex_array; only a hint */
    const void *pointer;
    BufferBinding binding;
} ClientArray;

typedef struct {
    ClientArray array[ARRAY_ATTRIBS];
    uint32_t enabled; /* the arrays' flags as ATTRIB_BITs */
    GLint lock_first;
    GLsizei lock_count;
} ClientArrays;

enum {
    MAX_EVAL_ORDER = 32,
    MAP_TARGETS = GL_MAP1_VERTEX_4 - GL_MAP1_COLOR_4 + 1,
};

/* A map of one dimension has order 1 along v. */
typedef struct {
    bool enabled;
    GLint order[2];
    float domain[2][2];
    Value *points; /* v varies fastest; NULL for the initial map */
} Map;

typedef struct {
    GLint segments[2];
    float domain[2][2];
} MapGrid;

typedef struct {
    Map maps[2][MAP_TARGETS]; /* by dimensions less one, and in the order of the enums */
    MapGrid grids[2];
    bool auto_normal;
} Evaluators;

/* An array of the program's that feedback or selection fills. */
typedef struct {
    void *values; /* of four bytes each */
    GLsizei size, used;
    bool is_set, overflowed;
} ResultArray;

typedef struct {
    ResultArray array;
    GLenum type;
} Feedback;

enum { MAX_NAME_STACK_DEPTH = 128 };

typedef struct {
    ResultArray array;
    GLint records;
    bool hit;
    float min_depth, max_depth;
    GLint name_count;
    GLuint names[MAX_NAME_STACK_DEPTH];
} Selection;

typedef struct {
    bool valid;
    float window[4];     /* x, y, depth and clip w */
    RasterPosition data; /* its fog coordinate is the raster distance */
} CurrentRaster;
