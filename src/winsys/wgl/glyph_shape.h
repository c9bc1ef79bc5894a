/* Draws a glyph's outline with GL. Its face is at z = 0, and `depth` extrudes it to z = -depth. */
#pragma once

#include "winsys/wgl/outline.h"

void glyph_draw_lines(const Outline *outline, double depth);
/* With unit normals, and anticlockwise as seen from outside. May set outline->failed. */
void glyph_draw_polygons(Outline *outline, double depth);
