#include "pixel/transfer.h"

#include <stddef.h>

const PixelTransfer pixel_transfer_identity = {
    .scale = {1, 1, 1, 1},
    .depth_scale = 1,
    .maps = {{1, NULL},
             {1, NULL},
             {1, NULL},
             {1, NULL},
             {1, NULL},
             {1, NULL},
             {1, NULL},
             {1, NULL},
             {1, NULL},
             {1, NULL}},
};

bool transfer_changes(const PixelTransfer *transfer, GroupKind kind)
{
    bool moves_indices = transfer->index_shift != 0 || transfer->index_offset != 0;

    if (kind == GROUP_COLOR) {
        bool changes = transfer->map_color;
        for (int i = 0; i < 4; i++)
            changes |= transfer->scale[i] != 1 || transfer->bias[i] != 0;
        return changes;
    }
    if (kind == GROUP_COLOR_INDEX)
        return moves_indices || transfer->map_color;

    return (group_has_stencil(kind) && (moves_indices || transfer->map_stencil)) ||
           (group_has_depth(kind) && (transfer->depth_scale != 1 || transfer->depth_bias != 0));
}

double transfer_channel(const PixelTransfer *transfer, Channel channel, double value)
{
    value = value * transfer->scale[channel] + transfer->bias[channel];
    if (!transfer->map_color)
        return CLAMP(value, 0.0, 1.0);

    const PixelMap *map = &transfer->maps[MAP_COLOR + channel];
    return pixel_map_entry(map, quantize(value, (uint32_t)map->size - 1));
}

double transfer_depth(const PixelTransfer *transfer, double depth)
{
    depth = depth * transfer->depth_scale + transfer->depth_bias;
    return CLAMP(depth, 0.0, 1.0);
}

/* The specification leaves open how many bits of fraction an index has. Ours have none: programs
 * shift 12-bit data into a map of 256 entries, and the brightest must not round up and wrap. */
static int64_t to_whole_index(double index)
{
    const double limit = 0x1p62;
    return (int64_t)CLAMP(index, -limit, limit);
}

static uint32_t shift_and_offset(const PixelTransfer *transfer, double index)
{
    int64_t whole = to_whole_index(index);
    int shift = CLAMP(transfer->index_shift, -63, 63);
    uint64_t shifted = shift < 0 ? (uint64_t)(whole >> -shift) : (uint64_t)whole << shift;

    return (uint32_t)shifted + (uint32_t)transfer->index_offset;
}

/* The size of a map of indices is a power of two. */
static float look_up(const PixelMap *map, uint32_t index)
{
    return pixel_map_entry(map, index & ((uint32_t)map->size - 1));
}

uint32_t transfer_index(const PixelTransfer *transfer, GroupKind kind, double index)
{
    uint32_t moved = shift_and_offset(transfer, index);
    bool is_color = kind == GROUP_COLOR_INDEX;

    if (!(is_color ? transfer->map_color : transfer->map_stencil))
        return moved;

    const PixelMap *map = &transfer->maps[is_color ? MAP_INDEX : MAP_STENCIL];
    return (uint32_t)to_whole_index(look_up(map, moved));
}

void transfer_index_to_color(const PixelTransfer *transfer, double index, double color[4])
{
    uint32_t moved = shift_and_offset(transfer, index);

    for (int i = 0; i < 4; i++)
        color[i] = look_up(&transfer->maps[MAP_INDEX_TO_COLOR + i], moved);
}
