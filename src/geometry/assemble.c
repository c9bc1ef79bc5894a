#include "geometry/assemble.h"

#include <string.h>

PrimitiveKind run_kind(const Run *run)
{
    return run->mode == GL_POINTS     ? PRIMITIVE_POINT
           : run->mode < GL_TRIANGLES ? PRIMITIVE_LINE
                                      : PRIMITIVE_TRIANGLE;
}

uint32_t run_primitive_count(const Run *run)
{
    uint32_t count = run->count;

    switch (run->mode) {
    case GL_POINTS:
        return count;
    case GL_LINES:
        return count / 2;
    case GL_LINE_LOOP:
        return count < 2 ? 0 : count;
    case GL_LINE_STRIP:
        return count < 2 ? 0 : count - 1;
    case GL_TRIANGLES:
        return count / 3;
    case GL_QUADS:
        return count / 4 * 2;
    case GL_QUAD_STRIP:
        return count < 4 ? 0 : count / 2 * 2 - 2;
    default:
        return count < 3 ? 0 : count - 2;
    }
}

/* The element at a place in the run. `index_size` is 0 for a draw without indices. */
ALWAYS_INLINE uint32_t element_at(const char *indices, size_t index_size, uint32_t first,
                                  uint32_t place)
{
    if (index_size == 0)
        return first + place;

    const char *index = indices + ((size_t)first + place) * index_size;
    uint16_t half;
    uint32_t word;
    if (index_size == sizeof half) {
        memcpy(&half, index, sizeof half);
        return half;
    }
    if (index_size == sizeof word) {
        memcpy(&word, index, sizeof word);
        return word;
    }
    return (uint8_t)*index;
}

typedef struct {
    uint32_t place[3];
} Places;

/* Each triangle keeps its polygon's winding, and ends with the vertex that provokes it. */
ALWAYS_INLINE Places triangle_places(GLenum mode, uint32_t i)
{
    uint32_t odd = i & 1;

    switch (mode) {
    case GL_TRIANGLE_STRIP:
        return (Places){{i + odd, i + 1 - odd, i + 2}};
    case GL_TRIANGLE_FAN:
        return (Places){{0, i + 1, i + 2}};
    case GL_QUADS:
        return (Places){{2 * i - odd, 2 * i + 1 - odd, 2 * i + 3 - 2 * odd}};
    case GL_QUAD_STRIP:
        return (Places){{i + 2 - 3 * odd, i, i + 3 - odd}};
    default:
        return (Places){{i + 1, i + 2, 0}};
    }
}

ALWAYS_INLINE void assemble_triangles(uint32_t *corners, const char *indices, size_t index_size,
                                      GLenum mode, uint32_t start, uint32_t first, int count)
{
    for (uint32_t i = first; i < first + count; i++, corners += 3) {
        Places places = triangle_places(mode, i);
        corners[0] = element_at(indices, index_size, start, places.place[0]);
        corners[1] = element_at(indices, index_size, start, places.place[1]);
        corners[2] = element_at(indices, index_size, start, places.place[2]);
    }
}

ALWAYS_INLINE void assemble_with(uint32_t *restrict corners, const char *restrict indices,
                                 size_t index_size, Run run, uint32_t first, int count)
{
    int size = (int)run_kind(&run) + 1;

    switch (run.mode) {
    case GL_POINTS:
    case GL_LINES:
    case GL_TRIANGLES:
        for (int i = 0; i < count * size; i++)
            corners[i] = element_at(indices, index_size, run.first + first * size, i);
        break;
    case GL_LINE_LOOP:
    case GL_LINE_STRIP:
        for (uint32_t i = first; i < first + count; i++, corners += 2) {
            corners[0] = element_at(indices, index_size, run.first, i);
            corners[1] = element_at(indices, index_size, run.first, i + 1 < run.count ? i + 1 : 0);
        }
        break;
    case GL_TRIANGLE_STRIP:
        assemble_triangles(corners, indices, index_size, GL_TRIANGLE_STRIP, run.first, first,
                           count);
        break;
    case GL_QUADS:
        assemble_triangles(corners, indices, index_size, GL_QUADS, run.first, first, count);
        break;
    default:
        assemble_triangles(corners, indices, index_size, run.mode, run.first, first, count);
    }
}

void assemble_corners(Batch *batch, const Run *run, uint32_t first, int count)
{
    const Draw *draw = batch->draw;
    uint32_t *corners = &batch->corners[batch->primitive_count * ((int)batch->kind + 1)];

    if (!draw->indices)
        assemble_with(corners, NULL, 0, *run, first, count);
    else if (draw->index_type == GL_UNSIGNED_SHORT)
        assemble_with(corners, draw->indices, sizeof(uint16_t), *run, first, count);
    else if (draw->index_type == GL_UNSIGNED_INT)
        assemble_with(corners, draw->indices, sizeof(uint32_t), *run, first, count);
    else
        assemble_with(corners, draw->indices, sizeof(uint8_t), *run, first, count);
}

static unsigned polygon_flags(const Run *run, uint32_t i)
{
    bool is_first = i == 0 && !(run->flags & RUN_CONTINUED);
    bool is_last = i + 3 == run->count && !(run->flags & RUN_UNFINISHED);

    return USES_EDGE_FLAGS | STARTS_AT_LAST_CORNER | (is_last ? 0 : INNER_EDGE << 1) |
           (is_first ? RESETS_STIPPLE : INNER_EDGE << 2);
}

static unsigned primitive_flags(const Run *run, uint32_t i)
{
    /* A quad's halves are ordered so that its outline is drawn in one sweep. */
    unsigned half_quad =
        STARTS_AT_LAST_CORNER | (i % 2 ? INNER_EDGE << 2 : INNER_EDGE << 1 | RESETS_STIPPLE);

    switch (run->mode) {
    case GL_LINE_LOOP:
    case GL_LINE_STRIP:
        return i == 0 && !(run->flags & RUN_CONTINUED) ? RESETS_STIPPLE : 0;
    case GL_TRIANGLES:
        return RESETS_STIPPLE | USES_EDGE_FLAGS;
    case GL_QUADS:
        return half_quad | USES_EDGE_FLAGS;
    case GL_QUAD_STRIP:
        return half_quad;
    case GL_POLYGON:
        return polygon_flags(run, i);
    default:
        return RESETS_STIPPLE;
    }
}

void assemble_flags(Batch *batch, const Run *run, uint32_t first, int count)
{
    uint8_t *flags = &batch->flags[batch->primitive_count];

    /* Between a run's ends, the flags repeat every second primitive. */
    for (int i = 0; i < MIN(count, 3); i++)
        flags[i] = (uint8_t)primitive_flags(run, first + i);
    for (int i = 3; i < count; i++)
        flags[i] = flags[2 - i % 2];
    flags[count - 1] = (uint8_t)primitive_flags(run, first + count - 1);
}
