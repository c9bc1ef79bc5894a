/* A counted texture object: its parameters, levels and palette, and a snapshot for sampling.
 * Contexts share it, so hold `lock` around all use of what follows that member. */
#pragma once

#include "base/thread.h"
#include "texture/level.h"
#include "texture/sampler.h"

/* Where several are enabled, the last one wins. */
typedef enum {
    TARGET_1D,
    TARGET_2D,
    TARGET_RECTANGLE,
    TARGET_3D,
    TARGET_CUBE_MAP,
    TEXTURE_TARGETS,
} TextureTarget;

typedef struct {
    GLenum name, proxy, binding;
    int dimensions, faces;
    int max_size, levels;
} TargetInfo;

extern const TargetInfo texture_targets[TEXTURE_TARGETS];

/* Compared as bytes, so it has no padding. */
typedef struct {
    GLenum min_filter, mag_filter;
    GLenum wrap[3];
    float border_color[4];
    float priority;
    float min_lod, max_lod, lod_bias;
    float max_anisotropy;
    GLint base_level, max_level;
    GLenum depth_mode, compare_mode, compare_func;
    GLint generate_mipmap;
} TextureParameters;

typedef struct {
    atomic_int references;
    GLuint name;
    TextureTarget target;
    atomic_uint revision; /* moves on at every change, and when the name is deleted */

    Lock lock;
    Sampler *sampler; /* NULL until it is asked for, or while incomplete */
    bool is_paletted; /* `sampler` shows indices through the palette with this serial: */
    unsigned palette_serial;
    TextureParameters parameters;
    Palette palette;
    TextureLevel levels[][MAX_TEXTURE_LEVELS]; /* of each face */
} Texture;

/* Returns one reference, or NULL for want of memory. */
Texture *texture_create(GLuint name, TextureTarget target);
/* Both accept NULL. */
Texture *texture_retain(Texture *texture);
void texture_release(Texture *texture);

/* Call before any change: it drops the snapshot. */
void texture_invalidate(Texture *texture);

/* NULL if that level is past the last, or has no texels. */
TextureLevel *texture_base_level(Texture *texture, int face);
/* The last level that a mipmap from this base level would use. It may be past all that exist. */
int texture_last_level(const Texture *texture, const TextureLevel *base);
/* Whether all faces have a base level, and of one shape. */
bool texture_has_whole_base(Texture *texture);

/* Brings `sampler` up to date; it stays NULL if the texture is incomplete (GL 1.5, 3.8.10). Indices
 * are looked up in `palette`. False for want of memory. */
bool texture_update_sampler(Texture *texture, const Palette *palette);
