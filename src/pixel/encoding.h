/* The formats and types of pixels in a program's memory (GL 1.5, tables 3.5 to 3.11). */
#pragma once

#include "gl_registry.h"

#include <stdbool.h>
#include <stdint.h>

_Static_assert(__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__, "pixels are read as little-endian words");

/* What a group of elements stands for. */
typedef enum {
    GROUP_COLOR,
    GROUP_COLOR_INDEX,
    GROUP_STENCIL,
    GROUP_DEPTH,
    GROUP_DEPTH_STENCIL,
} GroupKind;

typedef enum { CHANNEL_RED, CHANNEL_GREEN, CHANNEL_BLUE, CHANNEL_ALPHA, CHANNEL_LUMINANCE } Channel;

enum { MAX_DEPTH_VALUE = 0xffffff };

#define OPAQUE_BLACK 0xff000000U

typedef struct {
    GLenum name;
    GroupKind kind;
    int elements;
    Channel channel[4]; /* of each element of a colour */
} PixelFormat;

typedef struct {
    GLenum name;
    int size; /* in bytes, of an element or of a packed group; 0 for GL_BITMAP */
    bool is_signed;
    int fields; /* 0 unless packed */
    uint8_t bits[4], shift[4];
} PixelType;

typedef struct {
    const PixelFormat *format;
    const PixelType *type;
    int group_size; /* bytes from one group to the next; 0 for GL_BITMAP */
    bool swap_bytes, lsb_first;
} PixelEncoding;

/* Returns the GL error for a pair that makes no encoding, else GL_NO_ERROR. */
GLenum pixel_encoding_find(PixelEncoding *encoding, GLenum format, GLenum type);

/* Where a channel lies in an Image's 0xAARRGGBB. */
static inline int channel_shift(Channel channel)
{
    return channel == CHANNEL_ALPHA ? 24 : 16 - 8 * (int)channel;
}

static inline bool group_has_depth(GroupKind kind)
{
    return kind == GROUP_DEPTH || kind == GROUP_DEPTH_STENCIL;
}

static inline bool group_has_stencil(GroupKind kind)
{
    return kind == GROUP_STENCIL || kind == GROUP_DEPTH_STENCIL;
}
