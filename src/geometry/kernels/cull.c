/* Rejects, a vector at a time, the triangles that face away, lie outside, or cover no sample. */
#include "geometry/kernels/chunk.h"
#include "raster/triangle_math.h"

static Extent find_extent(const uint32_t *values, int count)
{
    const uint32_t sign = 0x80000000;
    I32 least = i32_splat((int32_t)(values[count - 1] ^ sign)), most = least;
    int whole = count / LANES * LANES;

    for (int i = 0; i < whole; i += LANES) {
        I32 vector = (I32)(u32_load(&values[i]) ^ sign);
        least = i32_min(least, vector);
        most = i32_max(most, vector);
    }

    Extent extent = {UINT32_MAX, 0};
    EACH_LANE (i) {
        extent.least = MIN(extent.least, (uint32_t)least[i] ^ sign);
        extent.most = MAX(extent.most, (uint32_t)most[i] ^ sign);
    }
    for (int i = whole; i < count; i++) {
        extent.least = MIN(extent.least, values[i]);
        extent.most = MAX(extent.most, values[i]);
    }
    return extent;
}

/* The numbers of a vector of triangles' vertices, in the first three words. */
ALWAYS_INLINE Records vertex_numbers(const Batch *batch, int first)
{
    Addresses from;
    EACH_LANE (i)
        from.lane[i] = (const char *)&batch->corners[3 * (first + i)];

    Records numbers = load_records(&from);
    UNROLLED
    for (int corner = 0; corner < 3; corner++)
        numbers.word[corner] -= batch->corner_base;
    return numbers;
}

typedef struct {
    I32 outside, needs_clipping;
} ClipVerdict;

ALWAYS_INLINE ClipVerdict judge_codes(const Batch *batch, Records numbers)
{
    U32 all = u32_splat(~0u), any = {0};

    UNROLLED
    for (int corner = 0; corner < 3; corner++) {
        uint32_t lanes[LANES];
        u32_store(lanes, numbers.word[corner]);
        Addresses from = addresses_at(batch->codes, lanes, sizeof(uint32_t));
        U32 codes = load_words(&from);
        all &= codes;
        any |= codes;
    }
    return (ClipVerdict){all != 0, (any & ~(uint32_t)CLIP_VIEW_SIDES) != 0};
}

static void cull_triangles(Batch *batch)
{
    KERNEL_ENTER();
    const Program *program = batch->raster.program[PRIMITIVE_TRIANGLE];
    const Rect clip = program->clip;
    int reach = program_reach(program), total = batch->primitive_count, count = 0;
    int32_t keeps_anticlockwise = -!batch->derived->culls[0],
            keeps_clockwise = -!batch->derived->culls[1];
    U32 facing_anticlockwise = u32_splat(batch->raster.program_offset[PRIMITIVE_TRIANGLE] |
                                         batch->derived->front_is_clockwise);
    Survivors *survivors = &batch->survivors;

    /* Lanes past the last triangle get one without area. */
    UNROLLED
    for (int i = 0; i < 3; i++)
        u32_store(&batch->corners[3 * total + i * LANES], u32_splat(batch->corner_base));

    for (int first = 0; first < total; first += LANES) {
        Records numbers = vertex_numbers(batch, first);
        U32 offsets[3];
        I32 x[3], y[3];
        UNROLLED
        for (int corner = 0; corner < 3; corner++) {
            offsets[corner] = numbers.word[corner] * batch->vertex_size + batch->raster.vertices;
            Addresses from =
                addresses_at(batch->raster.data, (const uint32_t *)&offsets[corner], 1);
            load_pairs(&from, (U32 *)&x[corner], (U32 *)&y[corner]);
        }

        F32 area = triangle_area(x, y);
        PixelRange columns = covered_range(x, reach, clip.x0, clip.x1);
        PixelRange rows = covered_range(y, reach, clip.y0, clip.y1);
        I32 survives = (((area > 0) & keeps_anticlockwise) | ((area < 0) & keeps_clockwise)) &
                       (columns.first < columns.end) & (rows.first < rows.end);

        ClipVerdict verdict =
            batch->has_codes ? judge_codes(batch, numbers) : (ClipVerdict){{0}, {0}};
        unsigned kept = sign_bits((survives | verdict.needs_clipping) & ~verdict.outside);
        if (!kept)
            continue;

        I32 clockwise = area < 0;
        U32 facing = facing_anticlockwise ^ ((U32)clockwise & ENTRY_BACK_FACING);
        store_records((char *)&survivors->entries[first], sizeof(Entry),
                      (Records){{facing & ~(U32)verdict.needs_clipping,
                                 select_by_sign(clockwise, offsets[1], offsets[0]),
                                 select_by_sign(clockwise, offsets[0], offsets[1]), offsets[2]}});
        u32_store(&survivors->tiles[first], (U32)columns.first >> TILE_WIDTH_BITS |
                                                (U32)rows.first >> TILE_HEIGHT_BITS << 8 |
                                                (U32)(columns.end - 1) >> TILE_WIDTH_BITS << 16 |
                                                (U32)(rows.end - 1) >> TILE_HEIGHT_BITS << 24);
        EACH_LANE (i) {
            survivors->primitives[count] = (uint16_t)(first + i);
            count += (int)(kept >> i & 1);
        }
    }
    survivors->count = count;
    KERNEL_LEAVE();
}

const GeometryKernels KERNEL_NAME(geometry_kernels) = {
    sizeof(VertexChunk), find_extent, process_vertices, cull_triangles, finish_survivors};
