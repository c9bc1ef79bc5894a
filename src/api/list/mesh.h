/* The command in which a list keeps vertices: a draw that is ready for the geometry stage, with
 * equal vertices merged and unused components left out. */
#pragma once

#include "api/list/list.h"

/* Which calls a mesh stands for. A list may run between Begin and End, where they differ. */
typedef enum {
    MESH_PAIRS,    /* whole Begin/End pairs */
    MESH_ARRAYS,   /* commands like glDrawArrays and glRect */
    MESH_OPENING,  /* one glBegin and the vertices after it */
    MESH_VERTICES, /* vertices alone, as one run */
} MeshKind;

typedef struct {
    MeshKind kind;
    uint32_t varying;      /* the others take the current values when the list runs */
    Value *const *columns; /* by Attrib */
    const Run *runs;       /* at least one; each starts where the one before it ends */
    uint32_t run_count;
} MeshSource;

void mesh_write(ListWriter *writer, const MeshSource *source);

static inline uint32_t runs_vertex_count(const Run *runs, uint32_t count)
{
    return runs[count - 1].first + runs[count - 1].count - runs[0].first;
}
