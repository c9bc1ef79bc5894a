/* The internal formats of textures and renderbuffers (GL 1.5, tables 3.15 to 3.18). Whatever
 * resolution is asked for, a colour component has 8 bits and depth has 24. */
#pragma once

#include "pixel/encoding.h"

typedef struct {
    GLenum name;
    GLenum base;        /* also GL_COLOR_INDEX, GL_STENCIL_INDEX or GL_DEPTH_STENCIL_EXT */
    uint8_t block_size; /* of S3TC's 4 by 4 texels, in bytes; 0 if not compressed */
    uint8_t index_bits;
    bool is_generic; /* a request for any compression, which we meet with none */
} InternalFormat;

/* What the sizes of a format are asked of. */
typedef enum {
    COMPONENT_RED,
    COMPONENT_GREEN,
    COMPONENT_BLUE,
    COMPONENT_ALPHA,
    COMPONENT_LUMINANCE,
    COMPONENT_INTENSITY,
    COMPONENT_DEPTH,
    COMPONENT_STENCIL,
    COMPONENT_INDEX,
    COMPONENTS,
} Component;

/* NULL if `name` is none. */
const InternalFormat *internal_format_find(GLenum name);

GroupKind internal_format_kind(const InternalFormat *format);
bool internal_format_is_color_renderable(const InternalFormat *format);
/* The bits of the component that has `name` among a query's `names`, else -1. `format` may be NULL,
 * which has no bits. */
int internal_format_query(const InternalFormat *format, const GLenum names[COMPONENTS],
                          GLenum name);

/* Keeps the components of colours that `base` has, expanded as sampler.h describes. */
void texels_reduce(GLenum base, uint32_t *texels, int count);
/* Whether texels_reduce would leave alone every colour that was unpacked from `format`. */
bool texels_are_reduced(GLenum base, GLenum format);
/* From stored texels to the colours that glGetTexImage returns (GL 1.5, table 6.1). With
 * `for_luminance`, green and blue are cleared, so that their sum with red is red. */
void texels_expose(GLenum base, bool for_luminance, uint32_t *to, const uint32_t *from, int count);
