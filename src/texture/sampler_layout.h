/* The inside of a Sampler, for the kernels that read it. */
#pragma once

#include "texture/sampler.h"

/* Texel coordinates are fixed-point. Seven bits let a filter's weights be signed bytes. */
enum { TEXEL_BITS = 7, TEXEL = 1 << TEXEL_BITS };

/* Kernels load the first four words of a level for a vector of quads at once. */
typedef struct {
    float size[3]; /* in 128ths of a texel */
    int32_t pitch;
    const uint32_t *rows[2]; /* rows 0 and 1 of the first face */
} SamplerLevel;

struct Sampler {
    SamplerDescription description;
    int dimensions; /* 2 for a cube's faces */
    bool uses_r;
    bool power_of_two;
    bool has_border; /* in the images' margins */

    bool min_is_linear, mag_is_linear; /* within a level */
    bool mixes_levels;
    bool needs_lod;
    /* Whether a footprint may leave what an image's margin holds. */
    bool reaches_past_margin;
    SamplerLevel levels[MAX_TEXTURE_LEVELS];

    atomic_int references;
    atomic_uint last_scene; /* the serial number of a scene that holds a reference already */
};
