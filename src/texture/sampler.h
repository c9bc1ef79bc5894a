/* An immutable, counted snapshot of a complete texture: all that is needed to sample it. It holds
 * a reference to each image, so queued drawing is unaffected by later changes to the texture. */
#pragma once

#include "base/limits.h"
#include "gl_registry.h"
#include "surface/image.h"

enum { CUBE_FACES = 6 };

/* Colour texels are stored as GL 1.5, table 3.20, expands them: alpha as (0, 0, 0, A), luminance
 * as (L, L, L, 1), intensity as (I, I, I, I), RGB with an alpha of 1. */
typedef struct {
    GLenum target;      /* GL_TEXTURE_1D, _2D, _3D, _CUBE_MAP or _RECTANGLE */
    GLenum base_format; /* as the environment sees it: for depth, GL_DEPTH_TEXTURE_MODE */
    GLenum min_filter, mag_filter;
    GLenum wrap[3];
    uint32_t border; /* the border colour, stored as a texel of this texture would be */
    float min_lod, max_lod, lod_bias;
    float max_anisotropy;
    bool is_depth;
    GLenum compare_func; /* GL_NONE unless depth texels are compared with r */

    int level_count; /* from the base level to the last that the filter may use */
    Image *images[CUBE_FACES][MAX_TEXTURE_LEVELS]; /* the base level first; one face if no cube */
} SamplerDescription;

typedef struct Sampler Sampler;

/* Returns one reference, or NULL for want of memory. Every image has a margin. */
Sampler *sampler_create(const SamplerDescription *description);
/* Both accept NULL. */
Sampler *sampler_retain(Sampler *sampler);
void sampler_release(Sampler *sampler);
