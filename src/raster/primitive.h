/* Window-space vertices and primitives, as geometry leaves them in a scene for the tiles. */
#pragma once

#include "base/limits.h"
#include "base/rect.h"
#include "surface/tiles.h"

#include <stdint.h>
#include <string.h>

enum {
    SUBPIXELS = 1 << SUBPIXEL_BITS,
    /* Vertices lie within these window coordinates, so that an edge's steps fit 22 bits. */
    GUARD_BAND_LOW = -4000,
    GUARD_BAND_HIGH = 12200,
    MAX_DEPTH = (1 << DEPTH_BITS) - 1,
    /* The unit of polygon offset: the least that survives the rounding of two depths near 1. */
    RESOLVABLE_DEPTH = 2,
};

/* A vertex is this, and then the words that a VertexLayout describes. */
typedef struct {
    int32_t x, y; /* in subpixels from the centre of pixel (0, 0) */
    float depth;  /* from 0 to MAX_DEPTH */
    float inverse_w;
} VertexHead;

enum {
    HEAD_WORDS = sizeof(VertexHead) / sizeof(uint32_t),
    MAX_ATTRIBUTE_WORDS = 40, /* four colours, fog and every unit, in whole records of four */
    NO_WORD = 0xff,
};

/* Places in words after the head, or NO_WORD. Colours come first, and floats after them. */
typedef struct {
    uint8_t words; /* a multiple of four */
    uint8_t first_float;
    uint8_t color[2], secondary[2]; /* front and back, which may be one word */
    uint8_t fog;
    uint8_t texcoord[MAX_TEXTURE_UNITS];
    uint8_t texcoord_count[MAX_TEXTURE_UNITS]; /* 2 for s and t, or 4 */
} VertexLayout;

static inline void layout_clear(VertexLayout *layout)
{
    memset(layout, NO_WORD, sizeof *layout);
    layout->words = layout->first_float = 0;
}

static inline uint8_t layout_take(VertexLayout *layout, int count)
{
    uint8_t first = layout->words;
    layout->words += count;
    return first;
}

static inline void layout_take_color(VertexLayout *layout, uint8_t sides[2], int count,
                                     bool two_sided)
{
    sides[0] = layout_take(layout, count);
    sides[1] = two_sided ? layout_take(layout, count) : sides[0];
}

static inline void layout_take_texcoord(VertexLayout *layout, int unit, int count)
{
    layout->texcoord[unit] = layout_take(layout, count);
    layout->texcoord_count[unit] = (uint8_t)count;
}

static inline uint32_t vertex_size(const VertexLayout *layout)
{
    return (HEAD_WORDS + layout->words) * sizeof(uint32_t);
}

typedef enum {
    PRIMITIVE_POINT,
    PRIMITIVE_LINE,
    PRIMITIVE_TRIANGLE,
    PRIMITIVE_PIXELS,
    PRIMITIVE_CLEAR,
} PrimitiveKind;

/* What rasterization needs of the geometry state. It has no padding, so memcmp compares it. */
typedef struct {
    Rect viewport;
    float offset_factor, offset_units; /* of filled triangles */
    float line_width;
    uint16_t stipple_pattern, stipple_repeat; /* a repeat of 0 for no stipple */
    bool flat, two_sided;
    bool lit, separate_specular;
    bool smooth[3]; /* by PrimitiveKind */
    bool sprite;
    bool fog_from_depth;
    uint8_t projective_units; /* a bit for each whose q may not be 1 */
    uint8_t unused[2];
} PrimitiveStyle;

enum {
    ENTRY_BACK_FACING = 1 << 0,
    /* Shifted by i: the edge from vertex i to the next is inside a polygon, so is never smoothed.
     */
    ENTRY_INNER_EDGE = 1 << 1,
    ENTRY_FLAGS = 0xf,
};

/* One primitive in a tile's bin. Vertices and programs are byte offsets into the scene's data. */
typedef struct {
    uint32_t program; /* with ENTRY_FLAGS */
    union {
        uint32_t vertex[3]; /* a triangle's: anticlockwise, and the last gives a flat colour */
        struct {
            uint32_t ends[2];
            uint32_t stipple_counter;
        } line;
        struct {
            uint32_t vertex;
            float size;
        } point;
        struct {
            uint32_t vertex;
            uint32_t rectangle; /* a PixelRectangle */
        } pixels;
    };
} Entry;

typedef struct {
    Rect area;
    uint32_t pixels[];
} PixelRectangle;
