/* The one form in which vertices arrive, be they from Begin/End, arrays, lists or evaluators. All
 * memory is the caller's, and is read only during the call that is given it. */
#pragma once

#include "base/limits.h"
#include "gl_registry.h"

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef enum {
    MATERIAL_EMISSION,
    MATERIAL_AMBIENT,
    MATERIAL_DIFFUSE,
    MATERIAL_SPECULAR,
    MATERIAL_SHININESS,
    MATERIAL_INDEXES,
    MATERIAL_PROPERTIES,
} MaterialProperty;

typedef enum {
    ATTRIB_POSITION,
    ATTRIB_NORMAL,
    ATTRIB_COLOR,
    ATTRIB_SECONDARY_COLOR,
    ATTRIB_FOG_COORDINATE,
    ATTRIB_INDEX,
    ATTRIB_EDGE_FLAG, /* zero or not */
    ATTRIB_TEXCOORD,
    ATTRIB_FRONT_MATERIAL = ATTRIB_TEXCOORD + MAX_TEXTURE_UNITS, /* plus a MaterialProperty */
    ATTRIB_BACK_MATERIAL = ATTRIB_FRONT_MATERIAL + MATERIAL_PROPERTIES,
    ATTRIB_COUNT = ATTRIB_BACK_MATERIAL + MATERIAL_PROPERTIES,
} Attrib;

#define ATTRIB_BIT(attrib) (1u << (attrib))

/* Missing components are 0, 0, 0, 1. Integer normals and colours map as in GL 1.5, table 2.9. */
typedef struct {
    const void *data; /* need not be aligned */
    size_t stride;    /* in bytes, as it is: 0 repeats one value */
    GLenum type;      /* GL_BYTE to GL_DOUBLE */
    int size;         /* 1 to 4 */
} VertexArray;

/* For a Begin/End too long to hold, which arrives in pieces. The caller repeats the vertices that
 * pieces share, cuts triangle strips at even places, and turns a cut loop into strips. */
enum {
    RUN_CONTINUED = 1 << 0,  /* the stipple goes on; a polygon's first edge is no boundary */
    RUN_UNFINISHED = 1 << 1, /* a polygon's closing edge is no boundary */
};

/* The vertices of one Begin/End. Those left over from the last whole primitive are ignored. */
typedef struct {
    uint16_t mode;         /* GL_POINTS to GL_POLYGON */
    uint16_t flags;        /* RUN_CONTINUED and RUN_UNFINISHED */
    uint32_t first, count; /* in `indices` if there are any, else in the arrays */
} Run;

typedef struct {
    float low[3], high[3];
} Bounds;

typedef struct {
    uint32_t varying;          /* ATTRIB_BITs of the attributes that come from `arrays` */
    const VertexArray *arrays; /* by Attrib */
    const float (*current)[4]; /* by Attrib: the values of all the others */
    uint32_t vertex_limit;     /* primitives near one that uses a vertex from here on are dropped */
    const Bounds *bounds;      /* of the positions, or NULL */

    const void *indices; /* or NULL */
    GLenum index_type;   /* GL_UNSIGNED_BYTE, _SHORT or _INT */
    const Run *runs;
    size_t run_count;
} Draw;
