/* A rectangle of pixels. It holds x0 and y0, and stops short of x1 and y1. */
#pragma once

#include "base/compiler.h"

#include <stdbool.h>

typedef struct {
    int x0, y0, x1, y1;
} Rect;

static inline Rect rect_intersect(Rect a, Rect b)
{
    return (Rect){MAX(a.x0, b.x0), MAX(a.y0, b.y0), MIN(a.x1, b.x1), MIN(a.y1, b.y1)};
}

static inline bool rect_is_empty(Rect rect)
{
    return rect.x0 >= rect.x1 || rect.y0 >= rect.y1;
}

static inline bool rect_contains(Rect outer, Rect inner)
{
    return outer.x0 <= inner.x0 && outer.y0 <= inner.y0 && outer.x1 >= inner.x1 &&
           outer.y1 >= inner.y1;
}

/* Safe for any origin and size that a program may pass: far corners stop at 2^30. */
static inline Rect rect_at(int x, int y, int width, int height)
{
    const long long limit = 1 << 30;
    return (Rect){(int)CLAMP(x, -limit, limit), (int)CLAMP(y, -limit, limit),
                  (int)CLAMP((long long)x + width, -limit, limit),
                  (int)CLAMP((long long)y + height, -limit, limit)};
}
