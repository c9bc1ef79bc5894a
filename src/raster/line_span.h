/* Which columns or rows an aliased line lights, by the diamond-exit rule (GL 1.1, 3.4.1). */
#pragma once

#include "raster/primitive.h"

#include <stdlib.h>

typedef struct {
    int major;      /* 0 for x, 1 for y */
    int first, end; /* pixels along it; `end` is not lit */
    int step;       /* 1 or -1 */
} LineSpan;

/* The rule settles ties by moving the line left by a little, and down by much less. */
static inline int line_span_boundary(const int32_t point[2], int major, int step)
{
    int pixel[2], offset[2];
    for (int axis = 0; axis < 2; axis++) {
        pixel[axis] = (point[axis] + SUBPIXELS / 2 - 1) >> SUBPIXEL_BITS;
        offset[axis] = point[axis] - pixel[axis] * SUBPIXELS;
    }

    bool in_diamond = abs(offset[0]) + abs(offset[1]) - (offset[0] > 0) < SUBPIXELS / 2;
    bool before_centre = step > 0 ? offset[major] <= 0 : offset[major] > 0;
    return in_diamond || before_centre ? pixel[major] : pixel[major] + step;
}

static inline LineSpan line_span(const VertexHead *from, const VertexHead *to, int width)
{
    int32_t start[2] = {from->x, from->y}, finish[2] = {to->x, to->y};
    int major = abs(finish[0] - start[0]) < abs(finish[1] - start[1]);
    int step = finish[major] >= start[major] ? 1 : -1;

    /* 3.4.2: a wide line is a thin one along its lowest or leftmost fragments, repeated. */
    start[!major] -= (width - 1) * SUBPIXELS / 2;
    finish[!major] -= (width - 1) * SUBPIXELS / 2;
    return (LineSpan){major, line_span_boundary(start, major, step),
                      line_span_boundary(finish, major, step), step};
}

static inline int line_span_length(LineSpan span)
{
    return MAX((span.end - span.first) * span.step, 0);
}
