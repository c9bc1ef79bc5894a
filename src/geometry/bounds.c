#include "geometry/bounds.h"

#include <float.h>
#include <string.h>

Bounds bounds_of_points(const void *positions, size_t stride, int size, uint32_t count)
{
    Bounds bounds = {{FLT_MAX, FLT_MAX, FLT_MAX}, {-FLT_MAX, -FLT_MAX, -FLT_MAX}};

    for (uint32_t i = 0; i < count; i++) {
        float point[3] = {0};
        memcpy(point, (const char *)positions + i * stride, size * sizeof(float));
        for (int axis = 0; axis < 3; axis++) {
            bounds.low[axis] = point[axis] < bounds.low[axis] ? point[axis] : bounds.low[axis];
            bounds.high[axis] = point[axis] > bounds.high[axis] ? point[axis] : bounds.high[axis];
        }
    }
    return bounds;
}

/* Whether w + sign * (x, y or z) is negative all over the box. */
static bool is_beyond_plane(const Bounds *bounds, const float *matrix, int row, double sign)
{
    /* Far more than the kernels' floats can be out by, as a share of the terms' sizes. */
    const double slack = 0x1p-18;
    double most = 0;

    for (int axis = 0; axis < 4; axis++) {
        double low = axis < 3 ? bounds->low[axis] : 1, high = axis < 3 ? bounds->high[axis] : 1;
        double to_w = matrix[4 * axis + 3], to_row = sign * matrix[4 * axis + row];
        double size = (__builtin_fabs(to_w) + __builtin_fabs(to_row)) *
                      (__builtin_fabs(low) + __builtin_fabs(high));
        most += (to_w + to_row) * (to_w + to_row > 0 ? high : low) + slack * size;
    }
    return most < -(double)FLT_MIN;
}

bool bounds_are_out_of_view(const Bounds *bounds, const Matrix *model_to_clip)
{
    for (int row = 0; row < 3; row++) {
        if (is_beyond_plane(bounds, model_to_clip->m, row, 1) ||
            is_beyond_plane(bounds, model_to_clip->m, row, -1))
            return true;
    }
    return false;
}
