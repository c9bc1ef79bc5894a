/* The demo's textures, and the sky that they reflect. */
#pragma once

#include "paint.h"

/* The sky's texture covers the sines of elevation from 0 to this. */
#define SKY_TOP 0.75

typedef struct {
    GLuint sky, floor, marble, gold, glow;
} Textures;

Textures textures_create(void);

Vector sun_direction(void);
/* Without clouds. */
Vector sky_colour(Vector direction);
