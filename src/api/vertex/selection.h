/* Selection (GL 1.5, 5.2). */
#pragma once

#include "api/context.h"

void selection_draw(Context *ctx, const Draw *draw);
void selection_add_hit(Selection *selection, float depth);
/* Writes the last hit record and empties the name stack. Returns how many records there are. */
GLint selection_end(Context *ctx);
