/* Walks the blocks that each primitive touches, and adds those with a covered pixel to the batch.
 * For most triangles the depth test is fused in, so that hidden blocks go no further.
 *
 * Mispredicted branches would cost more than the blocks do, so blocks are first listed
 * without any, and then scanned in one loop. */
#include "raster/kernels/fragment_math.h"
#include "raster/kernels/tiny_primitives.h"

enum {
    BLOCKS_UP = TILE_HEIGHT / BLOCK_SIDE,
    /* With up to this many blocks, a primitive costs less in the loop that it shares with others
     * than in loops of its own. */
    FEW_BLOCKS = 16,
};

/* How a scan is specialised; all are constants where they are used. */
typedef struct {
    ScanDepth depth;
    bool clips; /* to the primitive's bounds, and not only to its edges */
} ScanKind;

/* What stays the same over one primitive. */
typedef struct {
    int primitive;
    Rect bounds;
    F32 depth, depth_x, depth_y;
    U32 *depths;
    Comparison comparison;
} Scan;

/* How much an edge rises from the tile's first pixel. */
ALWAYS_INLINE I32 edge_rise(const Setup *setup, int i, int k, I32 x, I32 y)
{
    return setup->a[k].i[i] * x + setup->b[k].i[i] * y;
}

ALWAYS_INLINE Rect bounds_of(const Setup *setup, int i)
{
    return (Rect){setup->x0.i[i], setup->y0.i[i], setup->x1.i[i], setup->y1.i[i]};
}

ALWAYS_INLINE Scan begin_scan(const Tile *tile, int i)
{
    const Setup *setup = &tile->setup;
    Scan scan;
    scan.primitive = i;
    scan.bounds = bounds_of(setup, i);
    scan.depth = field_splat(&setup->depth, i);
    scan.depth_x = field_splat(&setup->depth_slope.x, i);
    scan.depth_y = field_splat(&setup->depth_slope.y, i);
    scan.depths = tile->planes[PLANE_DEPTH];
    scan.comparison = tile->program->depth_comparison;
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

/* `edges` is negative at the pixels outside one, or NULL if there are none. The block's first pixel
 * is at (dx, dy) from the origin. Returns the batch's new end. */
ALWAYS_INLINE Block *scan_block(const Scan *scan, ScanKind kind, size_t number,
                                const I32 edges[BLOCK_VECTORS], F32 dx, F32 dy, Block *end)
{
    unsigned dead = 0;

    EACH_VECTOR (v) {
        I32 outside = edges ? edges[v] : (I32){0};
        if (kind.depth != SCAN_NO_DEPTH) {
            U32 *stored = &scan->depths[number * BLOCK_VECTORS + v];
            I32 depth =
                depth_on_plane(scan->depth, scan->depth_x, scan->depth_y,
                               dx + f32_from_i32(block_x(v)), dy + f32_from_i32(block_y(v)));
            outside |= comparison_fails(scan->comparison, depth, (I32)*stored);
            if (kind.depth == SCAN_WRITE_DEPTH)
                *stored = select_by_sign(outside, *stored, (U32)depth);
        }
        if (edges || kind.depth != SCAN_NO_DEPTH)
            dead |= sign_bits(outside) << v * LANES;
    }

    unsigned mask = dead ^ WHOLE_BLOCK;
    if (kind.clips)
        mask &= bounds_mask(scan->bounds, (int)number % BLOCKS_ACROSS * BLOCK_SIDE,
                            (int)number / BLOCKS_ACROSS * BLOCK_SIDE);
    *end =
        (Block){dx[0], dy[0], (uint16_t)(number * BLOCK_VECTORS), (uint16_t)scan->primitive, mask};
    return end + (mask != 0);
}

ALWAYS_INLINE Block *shade_if_full(Tile *tile, Block *end)
{
    if (LIKELY(end < tile->blocks + BATCH_BLOCKS))
        return end;

    tile->block_count = (int)(end - tile->blocks);
    shade_batch(tile);
    return tile->blocks;
}

/* A block that a small primitive touches: the primitive times TILE_BLOCKS, plus its number. */
typedef uint16_t Candidate;

/* The blocks that each primitive touches, on a grid from block `first`. A count above FEW_BLOCKS
 * says only that there are many. */
typedef struct {
    Field first, band[2], count;
} Touched;

enum { CANDIDATE_STEP = 4 };

/* Writes up to CANDIDATE_STEP more than it appends. */
ALWAYS_INLINE Candidate *add_candidates(Candidate *list, const Touched *touched, int i)
{
    uint64_t cells = touched->band[0].u[i] | (uint64_t)touched->band[1].u[i] << 32;
    unsigned first = i * TILE_BLOCKS + touched->first.u[i];
    Candidate *next = list;

    do {
        UNROLLED
        for (int step = 0; step < CANDIDATE_STEP; step++) {
            unsigned cell = (unsigned)__builtin_ctzll(cells | 1ull << 63);
            *next++ = (Candidate)(first + cell + (cell & -GRID_SIDE));
            cells &= cells - 1;
        }
    } while (cells);
    return list + touched->count.u[i];
}

ALWAYS_INLINE Block *scan_candidates(Tile *tile, ScanKind kind, const Candidate *next,
                                     const Candidate *last, Block *end)
{
    const Setup *setup = &tile->setup;

    for (; next < last; next++) {
        unsigned i = *next / TILE_BLOCKS, number = *next % TILE_BLOCKS;
        I32 numbers = i32_splat((int32_t)number);
        I32 x = (numbers & (BLOCKS_ACROSS - 1)) * BLOCK_SIDE, y = (numbers >> 4) * BLOCK_SIDE;
        Scan scan = begin_scan(tile, (int)i);

        I32 edges[BLOCK_VECTORS] = {{0}};
        UNROLLED
        for (int k = 0; k < 3; k++) {
            I32 first =
                setup->c[k].i[i] + edge_rise(setup, (int)i, k, x + block_x(0), y + block_y(0));
            EACH_VECTOR (v)
                edges[v] |= first + edge_rise(setup, (int)i, k, block_x(v) - block_x(0),
                                              block_y(v) - block_y(0));
        }
        end = scan_block(&scan, kind, number, edges, f32_from_i32(x) - setup->origin_x.f[i],
                         f32_from_i32(y) - setup->origin_y.f[i], end);
        end = shade_if_full(tile, end);
    }
    return end;
}

typedef union {
    int32_t i[BLOCKS_ACROSS];
    float f[BLOCKS_ACROSS];
    U32 vector[BLOCKS_ACROSS / LANES];
} Sixteen;

_Static_assert(BLOCKS_ACROSS == 16 && BLOCKS_UP == 16 && BLOCK_SIDE == 4,
               "a block's number is a byte");

typedef struct {
    int count;
    uint8_t number[TILE_BLOCKS + BLOCKS_ACROSS];
} BlockNumbers;

/* A primitive's blocks, and the share of a block's values that is its column's or its row's. */
typedef struct {
    BlockNumbers crossed, inside;
    Sixteen edge_by_column[3], edge_by_row[3], dx, dy;
} Listing;

/* A range of columns, for each of a vector of rows. */
typedef struct {
    F32 first, last;
} Columns;

/* Keeps the columns of blocks where an edge, whose value in the first is given, is not negative. */
ALWAYS_INLINE void narrow_columns(Columns *columns, I32 value, F32 per_step)
{
    F32 crossing = (f32_from_i32(value) + 0.5f) * -per_step;
    columns->first = f32_select((I32)per_step, columns->first, f32_max(crossing, columns->first));
    columns->last = f32_select((I32)per_step, f32_min(crossing, columns->last), columns->last);
}

/* Copies a whole row's worth, of which the excess is overwritten or never read. */
ALWAYS_INLINE uint8_t *list_range(uint8_t *list, uint32_t first, uint32_t end)
{
    memcpy(list, &counting_bytes[first], BLOCKS_ACROSS);
    return list + (end - first);
}

static void list_blocks(const Setup *setup, int i, Listing *listing)
{
    /* Far more than the rounding of a crossing. It errs towards testing a block. */
    const float slack = 0x1p-8f;
    const int last = BLOCK_SIDE - 1;
    Rect bounds = bounds_of(setup, i);
    Sixteen limits[4]; /* each row is crossed from the first to the last, but inside between the
                          others */

    UNROLLED
    for (int v = 0; v < BLOCKS_UP / LANES; v++) {
        I32 pixels = (lane_numbers() + v * LANES) * BLOCK_SIDE;
        Columns touched = {f32_from_i32(i32_splat(bounds.x0) >> 2),
                           f32_from_i32((i32_splat(bounds.x1) - 1) >> 2)};
        Columns inside = {touched.first - 0.5f, touched.last + 0.5f};

        UNROLLED
        for (int k = 0; k < 3; k++) {
            I32 a = i32_splat(setup->a[k].i[i]), b = i32_splat(setup->b[k].i[i]);
            I32 by_row = setup->c[k].i[i] + b * pixels;
            listing->edge_by_column[k].vector[v] = (U32)(a * pixels);
            listing->edge_by_row[k].vector[v] = (U32)by_row;

            /* A level edge is one that rises very slowly. */
            F32 per_step = 1.0f / (f32_from_i32(a) * BLOCK_SIDE + 0x1p-40f);
            I32 fall = (a & (a >> 31)) + (b & (b >> 31));
            narrow_columns(&touched, by_row + (a + b - fall) * last, per_step);
            narrow_columns(&inside, by_row + fall * last, per_step);
        }
        listing->dx.vector[v] = (U32)(f32_from_i32(pixels) - setup->origin_x.f[i]);
        listing->dy.vector[v] = (U32)(f32_from_i32(pixels) - setup->origin_y.f[i]);

        F32 first = f32_min(touched.first + (0.5f - slack), f32_splat(BLOCKS_ACROSS));
        F32 end = f32_max(touched.last + (0.5f + slack), first);
        F32 inner_first = f32_min(f32_max(inside.first + (0.5f + slack), first), end);
        F32 inner_end = f32_max(f32_min(inside.last + (0.5f - slack), end), inner_first);
        I32 row_start = (lane_numbers() + v * LANES) * BLOCKS_ACROSS;
        limits[0].vector[v] = (U32)(f32_round(first) + row_start);
        limits[1].vector[v] = (U32)(f32_round(inner_first) + row_start);
        limits[2].vector[v] = (U32)(f32_round(inner_end) + row_start);
        limits[3].vector[v] = (U32)(f32_round(end) + row_start);
    }

    uint8_t *crossed = listing->crossed.number, *inside = listing->inside.number;
    for (unsigned row = (unsigned)bounds.y0 / BLOCK_SIDE; (int)row * BLOCK_SIDE < bounds.y1;
         row++) {
        uint32_t first = limits[0].i[row], inner_first = limits[1].i[row];
        uint32_t inner_end = limits[2].i[row], end = limits[3].i[row];
        crossed = list_range(list_range(crossed, first, inner_first), inner_end, end);
        inside = list_range(inside, inner_first, inner_end);
    }
    listing->crossed.count = (int)(crossed - listing->crossed.number);
    listing->inside.count = (int)(inside - listing->inside.number);
}

ALWAYS_INLINE Block *scan_listed(Tile *tile, int i, ScanKind kind, const Listing *listing,
                                 bool is_crossed, Block *end)
{
    const BlockNumbers *list = is_crossed ? &listing->crossed : &listing->inside;

    for (const uint8_t *next = list->number, *last = next + list->count; next < last;) {
        Scan scan = begin_scan(tile, i);
        ptrdiff_t room = tile->blocks + BATCH_BLOCKS - end;
        I32 in_block[3][BLOCK_VECTORS];
        UNROLLED
        for (int k = 0; k < 3; k++) {
            EACH_VECTOR (v)
                in_block[k][v] = edge_rise(&tile->setup, i, k, block_x(v), block_y(v));
        }

        for (const uint8_t *pause = next + MIN(last - next, room); next < pause; next++) {
            size_t number = *next, column = number % BLOCKS_ACROSS, row = number / BLOCKS_ACROSS;
            I32 edges[BLOCK_VECTORS] = {{0}};
            UNROLLED
            for (int k = 0; k < 3; k++) {
                I32 first = i32_splat(listing->edge_by_column[k].i[column]) +
                            i32_splat(listing->edge_by_row[k].i[row]);
                EACH_VECTOR (v)
                    edges[v] |= first + in_block[k][v];
            }
            end = scan_block(&scan, kind, number, is_crossed ? edges : NULL,
                             f32_splat(listing->dx.f[column]), f32_splat(listing->dy.f[row]), end);
        }
        end = shade_if_full(tile, end);
    }
    return end;
}

/* Two cells each way are too few for a test to pay. */
ALWAYS_INLINE GridMask whole_small_grid(Grid grid)
{
    I32 row = grid.across | grid.across >> 1;
    return (GridMask){{(U32)(row | (row << GRID_SIDE & (grid.up > 1)))}};
}

static void find_touched_blocks(const Setup *setup, int first, int count, Touched *touched)
{
    for (int v = first / LANES; v * LANES < count; v++) {
        I32 x0 = (I32)setup->x0.vector[v], x1 = (I32)setup->x1.vector[v];
        I32 y0 = (I32)setup->y0.vector[v], y1 = (I32)setup->y1.vector[v];
        I32 has_area = (x0 < x1) & (y0 < y1);

        Grid blocks = {x0 & -BLOCK_SIDE & has_area, y0 & -BLOCK_SIDE & has_area,
                       (((x1 + 3) >> 2) - (x0 >> 2)) & has_area,
                       (((y1 + 3) >> 2) - (y0 >> 2)) & has_area};
        I32 is_large = (blocks.across > GRID_SIDE) | (blocks.up > GRID_SIDE);
        blocks.across &= ~is_large;
        if (sign_bits(is_large) == ALL_LANES) {
            touched->count.vector[v] = u32_splat(TILE_BLOCKS);
            continue;
        }

        GridMask mask = any_lane((blocks.across > 2) | (blocks.up > 2))
                            ? test_grid(setup, v, blocks, BLOCK_SIDE)
                            : whole_small_grid(blocks);
        touched->first.vector[v] = (U32)(blocks.y * (BLOCKS_ACROSS / BLOCK_SIDE) + (blocks.x >> 2));
        touched->band[0].vector[v] = mask.band[0];
        touched->band[1].vector[v] = mask.band[1];
        touched->count.vector[v] = count_cells(mask) | ((U32)is_large & TILE_BLOCKS);
    }
}

ALWAYS_INLINE void scan_all(Tile *tile, int first, int count, ScanKind kind)
{
    Block *end = tile->blocks;
    Touched touched;
    find_touched_blocks(&tile->setup, first, count, &touched);

    /* Each turn takes a run of small primitives, and the large one that ends it. */
    for (int i = first; i < count; i++) {
        Candidate candidates[MAX_PRIMITIVES * FEW_BLOCKS + CANDIDATE_STEP], *last = candidates;
        for (; i < count && touched.count.i[i] <= FEW_BLOCKS; i++)
            last = add_candidates(last, &touched, i);
        end = scan_candidates(tile, kind, candidates, last, end);

        if (i < count) {
            Listing listing;
            list_blocks(&tile->setup, i, &listing);
            end = scan_listed(tile, i, kind, &listing, true, end);
            end = scan_listed(tile, i, kind, &listing, false, end);
        }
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

/* The primitives from `first` up to `count`. */
static void scan_blocks(Tile *tile, bool fuses, int first, int count)
{
    if (!fuses)
        scan_all(tile, first, count, (ScanKind){SCAN_NO_DEPTH, true});
    else if (tile->program->scan_depth == SCAN_WRITE_DEPTH)
        scan_all(tile, first, count, (ScanKind){SCAN_WRITE_DEPTH, false});
    else if (tile->program->scan_depth == SCAN_TEST_DEPTH)
        scan_all(tile, first, count, (ScanKind){SCAN_TEST_DEPTH, false});
    else
        scan_all(tile, first, count, (ScanKind){SCAN_NO_DEPTH, false});
}

void scan_primitives(Tile *tile, int count)
{
    const Program *program = tile->program;
    bool fuses = edges_alone_decide(tile);
    int scanned = 0;

    tile->owes_depth_test = program->depth_test && !(fuses && program->scan_ends_depth_test);

    /* With under half the lanes in use, blocks are the faster. */
    bool may_be_tiny = program->only_paints && !tile->defers && tile->sample_count == 1 &&
                       !program->polygon_stipple;
    for (int first = 0; may_be_tiny && first + LANES / 2 < count; first += LANES) {
        GridMask coverage;
        if (!find_tiny_coverage(&tile->setup, first / LANES, count - first, &coverage))
            continue;

        if (scanned < first)
            scan_blocks(tile, fuses, scanned, first);
        draw_tiny_primitives(tile, first / LANES, &coverage);
        scanned = first + LANES;
    }
    if (scanned < count)
        scan_blocks(tile, fuses, scanned, count);
}
