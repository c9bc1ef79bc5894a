/* The colour table of GL_EXT_paletted_texture. It owns its colours. All zeros is the initial,
 * empty palette, which gives opaque white for every index. */
#pragma once

#include "pixel/pack.h"
#include "pixel/unpack.h"
#include "texture/internal_format.h"

enum { MAX_PALETTE_WIDTH = 1 << 16 };

typedef struct {
    const InternalFormat *format; /* NULL at first */
    int width;                    /* 0 or a power of two */
    uint32_t *colors;             /* stored as texels are */
    unsigned serial;              /* no two palettes with different colours have the same */
} Palette;

/* Replaces the palette with a black one. False, and no change, for want of memory. */
bool palette_define(Palette *palette, const InternalFormat *format, int width);
/* Takes the first `count` colours of `source`. They must fit. */
void palette_write(Palette *palette, int start, int count, const Unpacker *source);
/* As glGetColorTable. `to` has the palette's width. */
void palette_read(const Palette *palette, const ClientImage *to);
void palette_destroy(Palette *palette);

static inline GLenum palette_base_format(const Palette *palette)
{
    return palette->format ? palette->format->base : GL_RGBA;
}

static inline uint32_t palette_color(const Palette *palette, unsigned index)
{
    return palette->width ? palette->colors[index & ((unsigned)palette->width - 1)] : UINT32_MAX;
}
