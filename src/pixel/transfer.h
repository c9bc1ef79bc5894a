/* The pixel transfer operations of GL 1.5, 3.6.5: scale and bias, shift and offset, and the maps.
 */
#pragma once

#include "base/compiler.h"
#include "pixel/encoding.h"

/* In the order of their GL names, from GL_PIXEL_MAP_I_TO_I. */
enum {
    MAP_INDEX,
    MAP_STENCIL,
    MAP_INDEX_TO_COLOR, /* one for each channel */
    MAP_COLOR = MAP_INDEX_TO_COLOR + 4,
    PIXEL_MAP_COUNT = MAP_COLOR + 4,
};

enum { MAX_PIXEL_MAP_TABLE = 1 << 16 };

typedef struct {
    GLint size;
    float *values; /* NULL for the initial map, a single zero */
} PixelMap;

typedef struct {
    bool map_color, map_stencil;
    GLint index_shift, index_offset;
    float scale[4], bias[4];
    float depth_scale, depth_bias;
    PixelMap maps[PIXEL_MAP_COUNT];
} PixelTransfer;

/* The initial state, which changes no colour, depth or index. */
extern const PixelTransfer pixel_transfer_identity;

/* Whether groups of `kind` can come out as anything but what went in. */
bool transfer_changes(const PixelTransfer *transfer, GroupKind kind);

/* Each result is clamped to [0, 1]. */
double transfer_channel(const PixelTransfer *transfer, Channel channel, double value);
double transfer_depth(const PixelTransfer *transfer, double depth);

/* Of a colour or stencil index. The result is its integer part, modulo 2^32. */
uint32_t transfer_index(const PixelTransfer *transfer, GroupKind kind, double index);
void transfer_index_to_color(const PixelTransfer *transfer, double index, double color[4]);

static inline float pixel_map_entry(const PixelMap *map, uint32_t index)
{
    return map->values ? map->values[index] : 0;
}

/* The nearest of 0 to `max` to a value in [0, 1]; others are clamped first. */
static inline uint32_t quantize(double value, uint32_t max)
{
    double clamped = CLAMP(value, 0.0, 1.0);
    return (uint32_t)(int64_t)(clamped * max + 0.5);
}

static inline uint32_t quantize_color(const double color[4])
{
    return quantize(color[3], 255) << 24 | quantize(color[0], 255) << 16 |
           quantize(color[1], 255) << 8 | quantize(color[2], 255);
}
