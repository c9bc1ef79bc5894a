/* A way round blocks, for a vector of the Setup whose program `only_paints`. */
#pragma once

#include "raster/kernels/grid.h"

/* False unless the primitives of the first `count` lanes are all tiny. */
bool find_tiny_coverage(const Setup *setup, int vector, int count, GridMask *coverage)
    KERNEL_SYMBOL(find_tiny_coverage);
/* The batch must be empty. */
void draw_tiny_primitives(Tile *tile, int vector, const GridMask *coverage)
    KERNEL_SYMBOL(draw_tiny_primitives);
