/* The part of a context that belongs to this folder. It holds a reference to each texture, and to
 * each of fragment.samplers. */
#pragma once

#include "texture/texture.h"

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

    size_t abandoned_texels; /* of images that only queued drawing may still hold */
} TextureState;
