/* Tells from a box around a draw's positions that none of the draw can be seen. */
#pragma once

#include "geometry/derived.h"
#include "geometry/draw.h"

/* `positions` are `count` points of `size` floats, at most 3, and `stride` bytes apart. A NaN is
 * left out, since no primitive that has one is drawn. */
Bounds bounds_of_points(const void *positions, size_t stride, int size, uint32_t count);

bool bounds_are_out_of_view(const Bounds *bounds, const Matrix *model_to_clip);
