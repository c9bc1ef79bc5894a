/* Walks the blocks that each primitive touches, and adds those with a covered pixel to the batch.
 * For most triangles the depth test is fused in, so that hidden blocks go no further. */
#include "raster/kernels/tile.h"

/* Beyond this many blocks across, finding each row's range costs less than testing every block. */
enum { NARROW_BLOCKS = 3 };

/* How a scan is specialised; all are constants where they are used. */
typedef struct {
    ScanDepth depth;
    bool clips; /* to the primitive's bounds, and not only to its edges */
} ScanKind;

/* What stays the same over one primitive. */
typedef struct {
    int primitive;
    Rect bounds;
    int32_t a[3], b[3], c[3];
    I32 in_block[3][BLOCK_VECTORS]; /* each edge's rise from a block's first pixel */
    float origin_x, origin_y;
    F32 depth, depth_x, depth_y;
    U32 *depths;
} Scan;

/* `step` times 0 to 3, without a multiply. */
ALWAYS_INLINE I32 times_small(int32_t step, I32 count)
{
    I32 one = i32_splat(step);
    return (one & ((count & 1) != 0)) + ((one + one) & ((count & 2) != 0));
}

ALWAYS_INLINE Scan begin_scan(const Tile *tile, int i)
{
    const Setup *setup = &tile->setup;
    Scan scan;
    scan.depths = tile->planes[PLANE_DEPTH];
    scan.primitive = i;
    scan.bounds = (Rect){setup->x0.i[i], setup->y0.i[i], setup->x1.i[i], setup->y1.i[i]};
    scan.origin_x = setup->origin_x.f[i];
    scan.origin_y = setup->origin_y.f[i];
    scan.depth = field_splat(&setup->depth, i);
    scan.depth_x = field_splat(&setup->depth_slope.x, i);
    scan.depth_y = field_splat(&setup->depth_slope.y, i);

    UNROLLED
    for (int k = 0; k < 3; k++) {
        scan.a[k] = setup->a[k].i[i];
        scan.b[k] = setup->b[k].i[i];
        scan.c[k] = setup->c[k].i[i];
        EACH_VECTOR (v)
            scan.in_block[k][v] =
                times_small(scan.a[k], block_x(v)) + times_small(scan.b[k], block_y(v));
    }
    return scan;
}

/* The pixels of the block at (x, y) that lie within `bounds`. */
ALWAYS_INLINE unsigned bounds_mask(Rect bounds, int x, int y)
{
    static const uint16_t columns_from[] = {0xffff, 0xfafa, 0xaaaa, 0xa0a0, 0};
    static const uint16_t rows_from[] = {0xffff, 0xffcc, 0xcccc, 0xcc00, 0};

    return columns_from[MAX(bounds.x0 - x, 0)] & ~columns_from[MIN(bounds.x1 - x, BLOCK_SIDE)] &
           rows_from[MAX(bounds.y0 - y, 0)] & ~rows_from[MIN(bounds.y1 - y, BLOCK_SIDE)];
}

/* Where a scan has got to. */
typedef struct {
    int x, y;
    I32 edges[3][BLOCK_VECTORS];
    F32 dx, dy; /* of the block's first pixel */
} Cursor;

ALWAYS_INLINE int32_t edge_at(const Scan *scan, int k, int x, int y)
{
    return scan->c[k] + scan->a[k] * x + scan->b[k] * y;
}

ALWAYS_INLINE Cursor cursor_at(const Scan *scan, int x, int y)
{
    Cursor cursor = {x, y, .dx = f32_from_i32(i32_splat(x)) - scan->origin_x,
                     .dy = f32_from_i32(i32_splat(y)) - scan->origin_y};
    UNROLLED
    for (int k = 0; k < 3; k++) {
        EACH_VECTOR (v)
            cursor.edges[k][v] = edge_at(scan, k, x, y) + scan->in_block[k][v];
    }
    return cursor;
}

/* The floats are multiples of a subpixel, so stepping them is exact. */
ALWAYS_INLINE void cursor_step_right(Cursor *cursor, const Scan *scan)
{
    cursor->x += BLOCK_SIDE;
    cursor->dx += BLOCK_SIDE;
    UNROLLED
    for (int k = 0; k < 3; k++) {
        EACH_VECTOR (v)
            cursor->edges[k][v] += scan->a[k] * BLOCK_SIDE;
    }
}

/* Returns the batch's new end. */
ALWAYS_INLINE Block *scan_block(const Scan *scan, ScanKind kind, Comparison comparison,
                                const Cursor *cursor, Block *end)
{
    size_t place =
        (size_t)(unsigned)(cursor->y * BLOCKS_ACROSS + cursor->x) * BLOCK_VECTORS / BLOCK_SIDE;
    unsigned dead = 0;

    EACH_VECTOR (v) {
        I32 outside = cursor->edges[0][v] | cursor->edges[1][v] | cursor->edges[2][v];
        if (kind.depth != SCAN_NO_DEPTH) {
            U32 *stored = &scan->depths[place + v];
            I32 depth = depth_on_plane(scan->depth, scan->depth_x, scan->depth_y,
                                       cursor->dx + f32_from_i32(block_x(v)),
                                       cursor->dy + f32_from_i32(block_y(v)));
            outside |= comparison_fails(comparison, depth, (I32)*stored);
            if (kind.depth == SCAN_WRITE_DEPTH)
                *stored = select_by_sign(outside, *stored, (U32)depth);
        }
        dead |= sign_bits(outside) << v * LANES;
    }

    unsigned mask = dead ^ WHOLE_BLOCK;
    if (kind.clips)
        mask &= bounds_mask(scan->bounds, cursor->x, cursor->y);
    *end = (Block){cursor->dx[0], cursor->dy[0], (uint16_t)place, (uint16_t)scan->primitive, mask};
    return end + (mask != 0);
}

ALWAYS_INLINE Block *shade_if_enough(Tile *tile, Block *end)
{
    if (LIKELY(end < tile->blocks + BATCH_ENOUGH))
        return end;

    tile->block_count = (int)(end - tile->blocks);
    shade_batch(tile);
    return tile->blocks;
}

/* Tests every block of the bounds in one loop, so that only its end is hard to predict. */
ALWAYS_INLINE Block *scan_narrow(const Scan *scan, ScanKind kind, Comparison comparison, Block *end)
{
    int left = scan->bounds.x0 & -BLOCK_SIDE;

    for (int x = left, y = scan->bounds.y0 & -BLOCK_SIDE; y < scan->bounds.y1;) {
        Cursor cursor = cursor_at(scan, x, y);
        end = scan_block(scan, kind, comparison, &cursor, end);

        x += BLOCK_SIDE;
        int wraps = -(x >= scan->bounds.x1);
        x += (left - x) & wraps;
        y += BLOCK_SIDE & wraps;
    }
    return end;
}

/* A bit for each block of row `y` that is not wholly outside an edge. */
ALWAYS_INLINE unsigned touched_blocks(const Scan *scan, int y)
{
    const int last = BLOCK_SIDE - 1;
    unsigned missed = 0;

    UNROLLED
    for (int first = 0; first < BLOCKS_ACROSS; first += LANES) {
        I32 outside = {0};
        UNROLLED
        for (int k = 0; k < 3; k++) {
            int32_t best_corner = (MAX(scan->a[k], 0) + MAX(scan->b[k], 0)) * last;
            outside |= scan->a[k] * ((lane_numbers() + first) * BLOCK_SIDE) +
                       (edge_at(scan, k, 0, y) + best_corner);
        }
        missed |= sign_bits(outside) << first;
    }
    return ~missed;
}

ALWAYS_INLINE Block *scan_wide(Tile *tile, const Scan *scan, ScanKind kind, Comparison comparison,
                               Block *end)
{
    unsigned columns =
        (2u << (scan->bounds.x1 - 1) / BLOCK_SIDE) - (1u << scan->bounds.x0 / BLOCK_SIDE);

    for (int y = scan->bounds.y0 & -BLOCK_SIDE; y < scan->bounds.y1; y += BLOCK_SIDE) {
        unsigned touched = touched_blocks(scan, y) & columns;
        if (!touched)
            continue;

        Cursor cursor = cursor_at(scan, __builtin_ctz(touched) * BLOCK_SIDE, y);
        for (int last = (31 - __builtin_clz(touched)) * BLOCK_SIDE; cursor.x <= last;
             cursor_step_right(&cursor, scan))
            end = scan_block(scan, kind, comparison, &cursor, end);
        end = shade_if_enough(tile, end);
    }
    return end;
}

ALWAYS_INLINE void scan_all(Tile *tile, int count, ScanKind kind)
{
    Comparison comparison = tile->program->depth_comparison;
    Block *end = tile->blocks;

    for (int i = 0; i < count; i++) {
        Scan scan = begin_scan(tile, i);
        if (rect_is_empty(scan.bounds))
            continue;

        int across = (scan.bounds.x1 - 1) / BLOCK_SIDE - scan.bounds.x0 / BLOCK_SIDE + 1;
        int up = (scan.bounds.y1 - 1) / BLOCK_SIDE - scan.bounds.y0 / BLOCK_SIDE + 1;
        if (across <= NARROW_BLOCKS && across * up <= BLOCKS_ACROSS)
            end = shade_if_enough(tile, scan_narrow(&scan, kind, comparison, end));
        else
            end = scan_wide(tile, &scan, kind, comparison, end);
    }

    tile->block_count = (int)(end - tile->blocks);
    if (tile->block_count)
        shade_batch(tile);
}

static bool edges_alone_decide(const Tile *tile)
{
    const Program *program = tile->program;
    return program->fast_paths && program->kind == PRIMITIVE_TRIANGLE && !program->smooth &&
           !program->polygon_stipple && tile->sample_count == 1 &&
           rect_contains(tile->clip, (Rect){0, 0, TILE_WIDTH, TILE_HEIGHT});
}

void scan_primitives(Tile *tile, int count)
{
    bool fuses = edges_alone_decide(tile);
    tile->scan_ended_tests = fuses && tile->program->scan_ends_tests;

    if (!fuses)
        scan_all(tile, count, (ScanKind){SCAN_NO_DEPTH, true});
    else if (tile->program->scan_depth == SCAN_WRITE_DEPTH)
        scan_all(tile, count, (ScanKind){SCAN_WRITE_DEPTH, false});
    else if (tile->program->scan_depth == SCAN_TEST_DEPTH)
        scan_all(tile, count, (ScanKind){SCAN_TEST_DEPTH, false});
    else
        scan_all(tile, count, (ScanKind){SCAN_NO_DEPTH, false});
}
