/* What the tests of the fragment stages draw and expect: one colour over the whole surface. */
#pragma once

#include "test.h"

#include <math.h>

static inline void random_colour(float rgba[4])
{
    for (int c = 0; c < 4; c++)
        rgba[c] = (float)test_random_int(0, 255) / 255;
}

static inline void clear_to(const float rgba[4])
{
    glClearColor(rgba[0], rgba[1], rgba[2], rgba[3]);
    glClear(GL_COLOR_BUFFER_BIT);
}

static inline void cover_surface(void)
{
    glRecti(-1, -1, 1, 1);
}

static inline double clamped(double value)
{
    return fmin(fmax(value, 0), 1);
}
