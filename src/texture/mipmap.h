/* Derives one level of a mipmap from the level before it (GL 1.5, 3.8.8). */
#pragma once

#include "texture/level.h"

/* The shape that the next level must have. */
LevelShape mipmap_next_shape(const LevelShape *shape);
/* How many levels follow one of this size, down to a single texel. */
int mipmap_levels_below(Extent size);

/* `to` has the next shape after `from`, and is not shared. */
void mipmap_filter(TextureLevel *to, const TextureLevel *from);
