/* The demo's shapes, as display lists without state. The floor is the plane y = 0. */
#pragma once

#include "app.h"

#define FLOOR_RADIUS 8.2

typedef struct {
    GLuint sky, hills, floor, stonework, knot, ball;
    GLuint rough_stonework, rough_knot; /* enough for a shadow */
} Models;

Models models_create(void);
