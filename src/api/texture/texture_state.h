/* The part of a context that belongs to this folder. It holds a reference to each texture and
 * image, and to each of fragment.samplers. */
#pragma once

#include "texture/texture.h"

enum { SPARE_IMAGES = 4 };

typedef struct {
    bool enabled[TEXTURE_TARGETS];
    Texture *bound[TEXTURE_TARGETS];
    unsigned bound_revision[TEXTURE_TARGETS]; /* the texture's, when it was bound */
} TextureUnit;

typedef struct {
    LevelShape shape;
    bool was_refused;
} ProxyLevel;

typedef struct {
    TextureUnit units[MAX_TEXTURE_UNITS];
    Texture *defaults[TEXTURE_TARGETS];

    bool uses_shared_palette;
    Palette shared_palette;

    ProxyLevel proxies[TEXTURE_TARGETS][MAX_TEXTURE_LEVELS];
    Palette proxy_palettes[TEXTURE_TARGETS]; /* without colours */

    /* Of the images that were left to queued drawing: their size, and the last few large ones. */
    size_t abandoned_texels;
    Image *spares[SPARE_IMAGES];
    unsigned next_spare;
} TextureState;
