/* One image of a texture: a level of one face. It holds a reference to its Image and owns the rest.
 * All zeros is a level that was never defined. */
#pragma once

#include "pixel/pack.h"
#include "texture/palette.h"

typedef struct {
    const InternalFormat *format;
    Extent size;   /* without the border */
    Extent border; /* 0 or 1 in each direction; always 0 in those that the texture lacks */
} LevelShape;

typedef struct {
    LevelShape shape;
    Image *image; /* NULL if there are no texels */

    /* What `image` is decoded from, if anything. */
    uint8_t *blocks;   /* S3TC */
    uint16_t *indices; /* with the border, without padding */
    bool is_decoded;   /* `image` shows the indices through the palette with this serial: */
    unsigned palette_serial;
} TextureLevel;

/* Texels of a level. The border is at -1. */
typedef struct {
    int x, y, z;
    Extent size;
} TexelBox;

bool level_shapes_equal(const LevelShape *a, const LevelShape *b);
/* All texels, the border's included. */
TexelBox level_whole_box(const LevelShape *shape);
uint64_t level_compressed_size(const InternalFormat *format, Extent size);

/* Makes a black level in `level`, whose old value is ignored. False for want of memory. If it
 * `will_be_written` whole, it need not be black, and takes over the reference to any `spare`. */
bool level_create(TextureLevel *level, const LevelShape *shape, bool will_be_written, Image *spare);
/* Whether the image could be the spare for that shape. */
bool level_can_reuse(const LevelShape *shape, const Image *image);
void level_destroy(TextureLevel *level);

/* Call before writing. If others hold the image, the level gets one of its own, a copy if
 * `keep_texels`. False, and no change, for want of memory. */
bool level_unshare(TextureLevel *level, bool keep_texels);

/* The box lies within the level, and is not empty. `source` gives groups of the level's kind. */
void level_write(TextureLevel *level, TexelBox box, const Unpacker *source);
/* The box starts on a block's corner, and `blocks` has just enough to cover it. */
void level_write_blocks(TextureLevel *level, TexelBox box, const uint8_t *blocks);
/* Call after changing texels in the image directly. */
void level_texels_changed(TextureLevel *level, TexelBox box);

/* Brings a paletted level's image up to date. False for want of memory. */
bool level_apply_palette(TextureLevel *level, const Palette *palette);

/* As glGetTexImage. `to` has the size of the whole box. */
void level_read(const TextureLevel *level, const Palette *palette, const ClientImage *to);

static inline uint16_t *level_index_row(const TextureLevel *level, int y, int z)
{
    TexelBox all = level_whole_box(&level->shape);
    ptrdiff_t row = (ptrdiff_t)(z - all.z) * all.size.height + (y - all.y);

    return level->indices + row * all.size.width - all.x;
}
