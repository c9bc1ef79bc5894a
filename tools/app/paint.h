/* Textures that are computed, not loaded. */
#pragma once

#include "app.h"
#include "vector.h"

#include <stdint.h>

typedef struct {
    Vector colour;
    double alpha;
} Paint;

/* s and t run from 0 to 1. */
typedef Paint (*Painter)(double s, double t);

/* RGBA bytes, which the caller frees. */
uint8_t *paint_pixels(Painter painter, int width, int height);
/* Leaves the texture bound. It has mipmaps, and is filtered trilinearly. */
GLuint paint_texture(Painter painter, GLint format, int width, int height);

/* The same number from 0 to 1 for the same arguments. */
double scatter(int a, int b);
/* Cloud-like, from 0 to 1. It repeats every `period` in x and y. */
double clouds(double x, double y, int period, int octaves);
