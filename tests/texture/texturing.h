/* Steps that the tests of textures share. They work on the active unit's 2D texture. */
#pragma once

#include "test.h"

void use_filters(GLenum min_filter, GLenum mag_filter);
/* An RGBA image of one colour, given as 0xRRGGBB. */
void define_solid_level(int level, int width, int height, uint32_t colour);

/* Enables texturing, and draws pixel x of the first row with the same s and t all over. */
void draw_sample_at_pixel(int x, float s, float t);
/* Draws so on the first pixel, and reads it. */
Colour sample_at(float s, float t);

int level_parameter(GLenum target, int level, GLenum name);
/* The first texel, by glGetTexImage. The image has at most 256 texels. */
Colour first_texel(GLenum target, int level);
