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

/* For one corner of a vector of triangles: `base` plus each vertex's number times `size`. */
ALWAYS_INLINE Addresses corner_addresses(const Batch *batch, const uint32_t *corners,
                                         const void *base, size_t size)
{
    Addresses addresses;
    EACH_LANE (i)
        addresses.lane[i] = (const char *)base + (corners[3 * i] - batch->corner_base) * size;
    return addresses;
}

typedef struct {
    I32 outside, needs_clipping;
} ClipVerdict;

ALWAYS_INLINE ClipVerdict judge_codes(const Batch *batch, const uint32_t *corners)
{
    U32 all = u32_splat(~0u), any = {0};

    UNROLLED
    for (int corner = 0; corner < 3; corner++) {
        Addresses from = corner_addresses(batch, corners + corner, batch->codes, sizeof(uint32_t));
        U32 codes = load_words(&from);
        all &= codes;
        any |= codes;
    }
    return (ClipVerdict){all != 0, (any & ~(uint32_t)CLIP_VIEW_SIDES) != 0};
}

static int cull_triangles(Batch *batch)
{
    KERNEL_ENTER();
    const Program *program = batch->raster.program[PRIMITIVE_TRIANGLE];
    const Rect clip = program->clip;
    int reach = program_reach(program), total = batch->primitive_count, count = 0;
    int32_t keeps_anticlockwise = -!batch->derived->culls[0],
            keeps_clockwise = -!batch->derived->culls[1];

    /* Lanes past the last triangle get one without area. */
    UNROLLED
    for (int i = 0; i < 3; i++)
        u32_store(&batch->corners[3 * total + i * LANES], u32_splat(batch->corner_base));

    for (int first = 0; first < total; first += LANES) {
        const uint32_t *corners = &batch->corners[3 * first];
        I32 x[3], y[3];
        UNROLLED
        for (int corner = 0; corner < 3; corner++) {
            Addresses from =
                corner_addresses(batch, corners + corner, batch->vertices, batch->vertex_size);
            load_pairs(&from, (U32 *)&x[corner], (U32 *)&y[corner]);
        }

        F32 area = triangle_area(x, y);
        PixelRange columns = covered_range(x, reach, clip.x0, clip.x1);
        PixelRange rows = covered_range(y, reach, clip.y0, clip.y1);
        I32 survives = (((area > 0) & keeps_anticlockwise) | ((area < 0) & keeps_clockwise)) &
                       (columns.first < columns.end) & (rows.first < rows.end);

        ClipVerdict verdict =
            batch->has_codes ? judge_codes(batch, corners) : (ClipVerdict){{0}, {0}};
        unsigned kept = sign_bits((survives | verdict.needs_clipping) & ~verdict.outside);
        if (!kept)
            continue;

        /* The two words of a Survivor. */
        uint32_t tiles[LANES], rest[LANES];
        u32_store(tiles, (U32)columns.first >> TILE_WIDTH_BITS |
                             (U32)rows.first >> TILE_HEIGHT_BITS << 8 |
                             (U32)(columns.end - 1) >> TILE_WIDTH_BITS << 16 |
                             (U32)(rows.end - 1) >> TILE_HEIGHT_BITS << 24);
        u32_store(rest, (U32)((lane_numbers() + first) | ((area < 0) & 1 << 16) |
                              (verdict.needs_clipping & 1 << 24)));
        EACH_LANE (i) {
            memcpy(&batch->survivors[count].tiles, &tiles[i], sizeof tiles[i]);
            memcpy((char *)&batch->survivors[count] + sizeof tiles[i], &rest[i], sizeof rest[i]);
            count += (int)(kept >> i & 1);
        }
    }
    KERNEL_LEAVE();
    return count;
}

const GeometryKernels KERNEL_NAME(geometry_kernels) = {sizeof(VertexChunk), find_extent,
                                                       process_vertices, cull_triangles};
