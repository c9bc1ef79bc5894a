/* Feedback (GL 1.5, 5.3). */
#pragma once

#include "api/context.h"

void feedback_draw(Context *ctx, const Draw *draw);

/* Writes GL_BITMAP_TOKEN, GL_DRAW_PIXEL_TOKEN or GL_COPY_PIXEL_TOKEN, and the raster position. Does
 * nothing unless the render mode is GL_FEEDBACK and the position is valid. */
void feedback_raster_position(Context *ctx, GLenum token);
