/* Begin/End. Consecutive pairs gather in one batch until state that they depend on changes. None of
 * this needs the floating-point guard. */
#pragma once

#include "api/context.h"

/* Materials that vary make lighting slower. One that lasts for this many vertices pays for a draw
 * of its own. */
enum { VERTICES_WORTH_A_MATERIAL = 96 };

void immediate_set_shared(Context *ctx, Attrib attrib, float x, float y, float z, float w);

/* Sets a current value. */
ALWAYS_INLINE void immediate_set(Context *ctx, Attrib attrib, float x, float y, float z, float w)
{
    if (UNLIKELY(ctx->immediate.shared & ATTRIB_BIT(attrib)))
        immediate_set_shared(ctx, attrib, x, y, z, w);
    else
        value_store(ctx->current[attrib], x, y, z, w);
}

/* As immediate_set, but for ATTRIB_POSITION it is glVertex. */
void immediate_send(Context *ctx, Attrib attrib, const Value value);

static inline bool is_primitive_mode(GLenum mode)
{
    return mode <= GL_POLYGON;
}

/* The vertices in each primitive of a mode whose primitives share none; else 0. */
static inline uint32_t independent_vertices(GLenum mode)
{
    static const uint8_t counts[GL_POLYGON + 1] = {
        [GL_POINTS] = 1, [GL_LINES] = 2, [GL_TRIANGLES] = 3, [GL_QUADS] = 4};

    return counts[mode];
}

/* Adds `run` to `runs`, as part of the last if that draws the same. Returns their new count. */
static inline uint32_t runs_append(Run *runs, uint32_t count, Run run)
{
    const uint32_t size = independent_vertices(run.mode);

    if (count > 0 && size > 0) {
        Run *last = &runs[count - 1];

        if (last->mode == run.mode && last->first + last->count == run.first &&
            last->count % size == 0) {
            last->count += run.count;
            return count;
        }
    }
    runs[count] = run;
    return count + 1;
}

/* A draw with no vertices yet, which takes the current values. */
static inline Draw draw_of_arrays(Context *ctx, uint32_t varying, const VertexArray *arrays)
{
    return (Draw){.varying = varying,
                  .arrays = arrays,
                  .current = (const Value *)ctx->current,
                  .vertex_limit = UINT32_MAX};
}

/* The vertex at a place in a Run. */
static inline uint32_t draw_vertex_at(const Draw *draw, uint32_t place)
{
    const uint8_t *indices = draw->indices;
    uint16_t narrow;
    uint32_t wide;

    if (!indices)
        return place;

    switch (draw->index_type) {
    case GL_UNSIGNED_BYTE:
        return indices[place];
    case GL_UNSIGNED_SHORT:
        memcpy(&narrow, indices + place * sizeof narrow, sizeof narrow);
        return narrow;
    default:
        memcpy(&wide, indices + place * sizeof wide, sizeof wide);
        return wide;
    }
}

/* Validates, and then draws, selects or feeds back, as the render mode says. Needs the guard, and
 * does not flush the pending vertices. */
void submit_draw(Context *ctx, const Draw *draw);
