/* Tests the edges of a vector of primitives, one to a lane, on a small grid: of pixels for tiny
 * primitives, and of blocks for the scan. */
#pragma once

#include "raster/kernels/tile.h"

enum { GRID_SIDE = 8, BAND_ROWS = 32 / GRID_SIDE };

/* Its first cell's first pixel, and how many cells it has each way. */
typedef struct {
    I32 x, y, across, up;
} Grid;

/* A bit for each cell, row by row. */
typedef struct {
    U32 band[GRID_SIDE / BAND_ROWS];
} GridMask;

/* A bit for each cell of a row that is outside an edge, given the edges just past its end. */
ALWAYS_INLINE I32 outside_in_row(const I32 past_row[3], const I32 step[3])
{
    I32 edges[3] = {past_row[0], past_row[1], past_row[2]}, outside = {0};

    UNROLLED
    for (int column = 0; column < GRID_SIDE; column++) {
        UNROLLED
        for (int k = 0; k < 3; k++)
            edges[k] -= step[k];
        outside = outside + outside - ((edges[0] | edges[1] | edges[2]) >> 31);
    }
    return outside;
}

/* The cells, of `side` pixels each way, that no one edge rules out. */
ALWAYS_INLINE GridMask test_grid(const Setup *setup, int vector, Grid grid, int side)
{
    I32 rows_left = grid.up & (grid.across > 0);
    /* 2 to the power of the width comes by way of a float's exponent. */
    I32 columns = f32_round((F32)((U32)(grid.across + 127) << 23) - 1);

    I32 step_x[3], step_y[3], past_row[3];
    UNROLLED
    for (int k = 0; k < 3; k++) {
        I32 a = (I32)setup->a[k].vector[vector], b = (I32)setup->b[k].vector[vector];
        I32 to_highest_corner = ((a & (a > 0)) + (b & (b > 0))) * (side - 1);
        step_x[k] = a * side;
        step_y[k] = b * side;
        past_row[k] = (I32)setup->c[k].vector[vector] + to_highest_corner +
                      a * (grid.x + GRID_SIDE * side) + b * grid.y;
    }

    GridMask mask;
    UNROLLED
    for (int band = 0; band < GRID_SIDE / BAND_ROWS; band++) {
        U32 inside = {0};
        for (int shift = 0; shift < 32 && any_lane(rows_left > 0); shift += GRID_SIDE) {
            inside |= (U32)(~outside_in_row(past_row, step_x) & columns & (rows_left > 0)) << shift;
            rows_left -= 1;
            UNROLLED
            for (int k = 0; k < 3; k++)
                past_row[k] += step_y[k];
        }
        mask.band[band] = inside;
    }
    return mask;
}

ALWAYS_INLINE U32 count_cells(GridMask mask)
{
    U32 nibbles = {0};

    UNROLLED
    for (int band = 0; band < GRID_SIDE / BAND_ROWS; band++) {
        U32 pairs = mask.band[band] - (mask.band[band] >> 1 & 0x55555555);
        nibbles += (pairs & 0x33333333) + (pairs >> 2 & 0x33333333);
    }

    U32 bytes = (nibbles & 0x0f0f0f0f) + (nibbles >> 4 & 0x0f0f0f0f);
    U32 halves = bytes + (bytes >> 16);
    return (halves + (halves >> 8)) & 0xff;
}
