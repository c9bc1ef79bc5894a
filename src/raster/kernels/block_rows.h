/* Converts between a block's order of pixels and an image's. */
#pragma once

#include "raster/kernels/tile.h"

/* One row of a block, or one corner of its four quads. */
/* Planes are aligned only to a vector, which in plain C is one word. */
typedef uint32_t Four __attribute__((vector_size(16), aligned(MIN(sizeof(U32), 16))));

typedef struct {
    Four part[4];
} BlockWords;

ALWAYS_INLINE BlockWords corners_from_rows(BlockWords rows)
{
    return (BlockWords){{
        __builtin_shufflevector(rows.part[0], rows.part[2], 0, 2, 4, 6),
        __builtin_shufflevector(rows.part[0], rows.part[2], 1, 3, 5, 7),
        __builtin_shufflevector(rows.part[1], rows.part[3], 0, 2, 4, 6),
        __builtin_shufflevector(rows.part[1], rows.part[3], 1, 3, 5, 7),
    }};
}

ALWAYS_INLINE BlockWords rows_from_corners(BlockWords corners)
{
    return (BlockWords){{
        __builtin_shufflevector(corners.part[0], corners.part[1], 0, 4, 1, 5),
        __builtin_shufflevector(corners.part[2], corners.part[3], 0, 4, 1, 5),
        __builtin_shufflevector(corners.part[0], corners.part[1], 2, 6, 3, 7),
        __builtin_shufflevector(corners.part[2], corners.part[3], 2, 6, 3, 7),
    }};
}

ALWAYS_INLINE BlockWords load_rows(const uint32_t *pixels, ptrdiff_t pitch)
{
    BlockWords rows;
    UNROLLED
    for (int y = 0; y < BLOCK_SIDE; y++)
        memcpy(&rows.part[y], pixels + y * pitch, sizeof(Four));
    return rows;
}
