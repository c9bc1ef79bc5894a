/* The entry to the fragment kernels of one instruction set. */
#pragma once

#include "raster/scene.h"

/* A thread's working memory: zeroed pages of `tile_size` bytes. */
typedef struct Tile Tile;

typedef struct {
    size_t tile_size;
    /* Draws all that the scene holds for one of its tiles. */
    void (*draw_tile)(Tile *tile, const Scene *scene, int index);
} TileKernels;
