/* The inside of a Sampler, for the kernels that read it. */
#pragma once

#include "texture/sampler.h"

/* Texel coordinates are fixed-point. Seven bits let a filter's weights be signed bytes. */
enum { TEXEL_BITS = 7, TEXEL = 1 << TEXEL_BITS };

typedef enum {
    WRAP_MASK, /* GL_REPEAT, where the size is a power of two */
    WRAP_REPEAT,
    WRAP_MIRROR,
    WRAP_CLAMP, /* of any kind: they differ in their limits */
} Wrap;

/* A coordinate becomes the place `clamp(coordinate * scale - half, low, high) & mask`. */
typedef struct {
    float scale, low, high;
    int32_t mask;
    int32_t size;       /* in texels */
    int32_t last_inner; /* the last place whose footprint needs no border */
} AxisFilter;

/* One level, under the filter that magnifies or the one that minifies. */
typedef struct {
    const uint32_t *rows[2]; /* rows 0 and 1 of the first face */
    uint32_t steps;          /* pitch << 16 | 1 */
    float half;              /* half a texel, or 0 to take the nearest */
    AxisFilter axis[3];
    int level;
} LevelFilter;

struct Sampler {
    SamplerDescription description;
    int dimensions; /* 2 for a cube's faces */
    bool uses_r;
    Wrap wrap[3];
    bool has_border; /* in the images' margins */

    bool min_is_linear, mag_is_linear; /* within a level */
    bool mixes_levels;
    bool needs_lod;
    /* Whether a footprint may leave what an image's margin holds. */
    bool reaches_past_margin;

    atomic_int references;
    atomic_uint last_scene; /* the serial number of a scene that holds a reference already */

    LevelFilter filters[]; /* the one that magnifies, and then one for each level */
};
