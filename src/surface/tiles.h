/* What the rasterizer remembers of an image from one scene to the next, tile by tile.
 *
 * Buffers that programs seldom read (depth, stencil, samples) stay in the rasterizer's own order
 * of pixels, where it works on them in place, and reach the image's rows only on demand. A cleared
 * tile is just a value until something is drawn there. */
#pragma once

#include "base/compiler.h"
#include "base/limits.h"
#include "surface/image.h"

#include <string.h>

enum {
    /* A tile's colour and depth fit a first-level cache. */
    TILE_WIDTH_BITS = 6,
    TILE_HEIGHT_BITS = 6,
    TILE_WIDTH = 1 << TILE_WIDTH_BITS,
    TILE_HEIGHT = 1 << TILE_HEIGHT_BITS,
    TILE_PIXELS = TILE_WIDTH * TILE_HEIGHT,

    BLOCK_SIDE = 4,
    BLOCK_PIXELS = BLOCK_SIDE * BLOCK_SIDE,
    BLOCKS_ACROSS = TILE_WIDTH / BLOCK_SIDE,
};

/* A plane is a tile's worth of one buffer, by blocks. Pixel i of a block is corner i / 4 of its 2
 * by 2 quad i % 4, so each vector of a block has the same columns. */
static inline int word_in_plane(int x, int y)
{
    int block = y / BLOCK_SIDE * BLOCKS_ACROSS + x / BLOCK_SIDE;
    return block * BLOCK_PIXELS + (y & 1) * 8 + (x & 1) * 4 + (y & 2) + (x >> 1 & 1);
}

/* One row of a block, or one corner of its four quads. */
typedef uint32_t Four __attribute__((vector_size(16), aligned(4), may_alias));

typedef struct {
    Four part[4];
} BlockWords;

/* Where a plane's bits lie in an image's pixels. */
typedef struct {
    int shift;
    uint32_t bits;
} Packing;

#define COLOR_PACKING ((Packing){0, ~0u})
#define DEPTH_PACKING ((Packing){STENCIL_BITS, ~0u << STENCIL_BITS})
#define STENCIL_PACKING ((Packing){0, (1u << STENCIL_BITS) - 1})

/* The part of one layer of an image that lies under a tile. */
typedef struct {
    uint32_t *pixels;
    ptrdiff_t pitch;
    int width, height;
} Window;

static inline Window image_window(const Image *image, int x, int y, int layer)
{
    return (Window){image_row(image, y, layer) + x, image->pitch, MIN(image->width - x, TILE_WIDTH),
                    MIN(image->height - y, TILE_HEIGHT)};
}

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

/* The pixels of a window that lie in no whole block. */
#define EACH_RAGGED_PIXEL(window, x, y)                                                            \
    if (((window).width | (window).height) % BLOCK_SIDE)                                           \
        for (int y = 0; (y) < (window).height; (y)++)                                              \
            for (int x = (y) < ((window).height & -BLOCK_SIDE) ? (window).width & -BLOCK_SIDE : 0; \
                 (x) < (window).width; (x)++)

#define EACH_OF_FOUR(i) _Pragma("GCC unroll 4") for (int i = 0; (i) < 4; (i)++)

ALWAYS_INLINE void read_window(uint32_t *plane, Window from, Packing packing)
{
    for (int y = 0; y + BLOCK_SIDE <= from.height; y += BLOCK_SIDE) {
        Four *to = (Four *)plane + y * BLOCKS_ACROSS;
        const uint32_t *row = from.pixels + y * from.pitch;

        for (int x = 0; x + BLOCK_SIDE <= from.width; x += BLOCK_SIDE) {
            BlockWords rows;
            EACH_OF_FOUR (i)
                rows.part[i] = *(const Four *)(row + i * from.pitch + x);

            BlockWords corners = corners_from_rows(rows);
            EACH_OF_FOUR (i)
                to[x + i] = (corners.part[i] & packing.bits) >> packing.shift;
        }
    }

    EACH_RAGGED_PIXEL (from, x, y)
        plane[word_in_plane(x, y)] =
            (from.pixels[y * from.pitch + x] & packing.bits) >> packing.shift;
}

/* A row of blocks, which is too short and too far from the last for the CPU to guess. */
ALWAYS_INLINE void prefetch_rows(Window window, int y)
{
    EACH_OF_FOUR (row) {
        EACH_OF_FOUR (i)
            __builtin_prefetch(window.pixels + (y + row) * window.pitch + i * TILE_WIDTH / 4, 1);
    }
}

/* Bits outside the packing stay as they are, and those of `set` are set. */
ALWAYS_INLINE void write_window(Window to, const uint32_t *plane, Packing packing, uint32_t set)
{
    for (int y = 0; y + BLOCK_SIDE <= to.height; y += BLOCK_SIDE) {
        const Four *from = (const Four *)plane + y * BLOCKS_ACROSS;
        uint32_t *row = to.pixels + y * to.pitch;

        if (y + 2 * BLOCK_SIDE < to.height)
            prefetch_rows(to, y + 2 * BLOCK_SIDE);
        for (int x = 0; x + BLOCK_SIDE <= to.width; x += BLOCK_SIDE) {
            BlockWords rows =
                rows_from_corners((BlockWords){{from[x], from[x + 1], from[x + 2], from[x + 3]}});
            EACH_OF_FOUR (i) {
                Four *pixels = (Four *)(row + i * to.pitch + x);
                *pixels = rows.part[i] << packing.shift | set | (*pixels & ~packing.bits);
            }
        }
    }

    EACH_RAGGED_PIXEL (to, x, y) {
        uint32_t *pixel = &to.pixels[y * to.pitch + x];
        *pixel = plane[word_in_plane(x, y)] << packing.shift | set | (*pixel & ~packing.bits);
    }
}

ALWAYS_INLINE void fill_window(Window to, Packing packing, uint32_t value)
{
    for (int y = 0; y < to.height; y++) {
        uint32_t *row = to.pixels + y * to.pitch;
        int x = 0;

        for (; x + 4 <= to.width; x += 4)
            *(Four *)(row + x) = (*(Four *)(row + x) & ~packing.bits) | value << packing.shift;
        for (; x < to.width; x++)
            row[x] = (row[x] & ~packing.bits) | value << packing.shift;
    }
}

/* Which of three forms are up to date. All zeros says that the image's rows alone are. */
typedef struct {
    bool rows_are_stale;
    bool is_in_plane;
    bool is_uniform;
    uint32_t value;
} TileState;

typedef enum {
    TILES_OF_SHOWN_COLOR, /* the rows are never stale, and there are no planes */
    TILES_OF_SAMPLES,
    TILES_OF_DEPTH_STENCIL, /* in two parts */
} TilesKind;

typedef struct ImageTiles {
    TilesKind kind;
    int across, count;
    uint32_t *planes; /* by part, then tile, then layer */
    size_t planes_size;
    TileState states[]; /* by part, then tile */
} ImageTiles;

/* Gives the image its ImageTiles if it has none. Drawing does without if there is no memory. */
void image_keep_tiles(Image *image, TilesKind kind);
void tiles_destroy(ImageTiles *tiles);

static inline int tiles_index(const ImageTiles *tiles, int part, int x, int y)
{
    return part * tiles->count + y / TILE_HEIGHT * tiles->across + x / TILE_WIDTH;
}

static inline uint32_t *tiles_plane(const ImageTiles *tiles, const Image *image, int index)
{
    return tiles->planes + (size_t)index * image->layers * TILE_PIXELS;
}
