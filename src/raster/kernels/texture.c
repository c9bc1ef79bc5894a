/* Samples one unit for a batch: coordinates, then levels, then one or more fetches. */
#include "raster/kernels/texturing.h"

static void interpolate_plane(Tile *tile, const Varying *varying, F32 *plane)
{
    EACH_BLOCK (tile, b) {
        F32 values[BLOCK_VECTORS];
        EACH_VECTOR (v)
            values[v] = varying_at(tile, varying, b, v);
        EACH_VECTOR (v)
            plane[b * BLOCK_VECTORS + v] = values[v];
    }
}

static void interpolate_coordinates(Tile *tile, const TextureStage *stage)
{
    const VertexLayout *layout = &tile->program->layout;
    const Varying *words = &tile->setup.words[layout->texcoord[stage->unit]];
    const Sampler *sampler = stage->sampler;
    FloatPlane *planes = tile->texturing.coordinate;
    int count = sampler->uses_r ? 3 : sampler->dimensions;

    for (int axis = 0; axis < count; axis++)
        interpolate_plane(tile, &words[axis], planes[axis]);

    if (layout->texcoord_count[stage->unit] == 4 &&
        sampler->description.target != GL_TEXTURE_CUBE_MAP) {
        EACH_BLOCK (tile, b) {
            EACH_VECTOR (v) {
                F32 scale = 1.0f / varying_at(tile, &words[3], b, v);
                for (int axis = 0; axis < count; axis++)
                    planes[axis][b * BLOCK_VECTORS + v] *= scale;
            }
        }
    }

    for (int axis = 0; sampler->description.target == GL_TEXTURE_RECTANGLE && axis < 2; axis++) {
        float scale = TEXEL / sampler->levels[0].size[axis];
        EACH_BATCH_VECTOR (tile, i)
            planes[axis][i] *= scale;
    }
}

typedef struct {
    F32 s, t;
    U32 face;
} FacePlace;

/* GL 1.5, table 3.19, for the face that `chooser` points at. */
ALWAYS_INLINE FacePlace project_on_face(Vec3 chooser, Vec3 direction)
{
    F32 x = f32_abs(chooser.x), y = f32_abs(chooser.y), z = f32_abs(chooser.z);
    I32 on_z = (z >= x) & (z >= y), on_y = ~on_z & (y >= x), on_x = ~(on_y | on_z);
    I32 negative = f32_select(on_z, chooser.z, f32_select(on_y, chooser.y, chooser.x)) < 0;
    I32 sign = negative & INT32_MIN;

    F32 major = f32_select(on_z, direction.z, f32_select(on_y, direction.y, direction.x));
    F32 s = f32_select(on_y, direction.x,
                       (F32)((I32)f32_select(on_x, -direction.z, direction.x) ^ sign));
    F32 t = f32_select(on_y, (F32)((I32)direction.z ^ sign), -direction.y);
    F32 scale = 0.5f / f32_abs(major);
    return (FacePlace){s * scale + 0.5f, t * scale + 0.5f,
                       (U32)((on_y & 2) + (on_z & 4) - negative)};
}

/* Gives each lane of vector `v` of a block the sum of its quad's first and last corners. */
ALWAYS_INLINE F32 sum_of_diagonal(const F32 *block, int v)
{
    const float *corners = (const float *)block;

    return (F32)load_repeating_four(corners, v * LANES) +
           (F32)load_repeating_four(corners + 3 * BLOCK_QUADS, v * LANES);
}

/* A quad's level comes from one face's coordinates, or it would jump along the cube's edges. That
 * face is the one at its middle: a corner may lie outside the primitive, and far off its face. */
static void choose_cube_levels(Tile *tile, const TextureStage *stage)
{
    TextureScratch *scratch = &tile->texturing;
    FloatPlane *planes = scratch->coordinate;

    EACH_BLOCK (tile, b) {
        FacePlace level_places[BLOCK_VECTORS];
        EACH_VECTOR (v) {
            int i = b * BLOCK_VECTORS + v;
            Vec3 direction = {planes[0][i], planes[1][i], planes[2][i]};
            Vec3 middle = {sum_of_diagonal(&planes[0][i - v], v),
                           sum_of_diagonal(&planes[1][i - v], v),
                           sum_of_diagonal(&planes[2][i - v], v)};
            level_places[v] = project_on_face(middle, direction);

            FacePlace place = project_on_face(direction, direction);
            scratch->face_coordinate[0][i] = place.s;
            scratch->face_coordinate[1][i] = place.t;
            scratch->cube_face[i] = place.face;
        }
        EACH_VECTOR (v) {
            planes[0][b * BLOCK_VECTORS + v] = level_places[v].s;
            planes[1][b * BLOCK_VECTORS + v] = level_places[v].t;
        }
    }
    choose_levels(tile, stage);
}

static bool any_quad_differs(const QuadValues *values, int block, int32_t from)
{
    const int32_t *quads = &values->i[block * BLOCK_QUADS];
    return ((quads[0] ^ from) | (quads[1] ^ from) | (quads[2] ^ from) | (quads[3] ^ from)) != 0;
}

static void fetch_mipmapped(Tile *tile, const Sampler *sampler, const F32 *const coordinates[3],
                            const BlockList *list, U32 *texels)
{
    TextureScratch *scratch = &tile->texturing;

    fetch_texels(tile, sampler, &scratch->levels[0], coordinates, list, texels);
    if (!sampler->mixes_levels)
        return;

    BlockList between = {0};
    EACH_LISTED_BLOCK (list, b) {
        between.block[between.count] = (uint8_t)b;
        between.count += any_quad_differs(&scratch->level_mix, b, 0);
    }
    if (!between.count)
        return;

    fetch_texels(tile, sampler, &scratch->levels[1], coordinates, &between, scratch->other_level);
    EACH_LISTED_BLOCK (&between, b) {
        EACH_VECTOR (v) {
            int i = b * BLOCK_VECTORS + v;
            U16 weight = (U16)i16_from_lanes((I32)spread_quads(&scratch->level_mix, b, v));
            texels[i] = pixels_mix(texels[i], scratch->other_level[i], channels_all(weight));
        }
    }
}

/* Lists the blocks that take probe `number`, counting from 1, and moves their coordinates to it. */
static void place_probe(Tile *tile, const F32 *const centres[3], int number, BlockList *list)
{
    TextureScratch *scratch = &tile->texturing;
    list->count = 0;

    EACH_BLOCK (tile, b) {
        const float *counts = &scratch->probe_count.f[b * BLOCK_QUADS];
        if (MAX(MAX(counts[0], counts[1]), MAX(counts[2], counts[3])) < (float)number)
            continue;

        list->block[list->count++] = (uint8_t)b;
        EACH_VECTOR (v) {
            int i = b * BLOCK_VECTORS + v;
            F32 along = (float)number / ((F32)spread_quads(&scratch->probe_count, b, v) + 1) - 0.5f;
            UNROLLED
            for (int axis = 0; axis < 2; axis++) {
                scratch->probe_coordinate[axis][i] =
                    centres[axis][i] + along * (F32)spread_quads(&scratch->probe_axis[axis], b, v);
            }
        }
    }
}

static void fetch_anisotropic(Tile *tile, const Sampler *sampler, const F32 *const centres[3],
                              U32 *texels)
{
    TextureScratch *scratch = &tile->texturing;
    const F32 *probes[3] = {scratch->probe_coordinate[0], scratch->probe_coordinate[1], centres[2]};
    BlockList list;

    EACH_BATCH_VECTOR (tile, i)
        scratch->probe_sum[i] = (Channels){{0}, {0}};

    for (int number = 1; place_probe(tile, centres, number, &list), list.count; number++) {
        fetch_mipmapped(tile, sampler, probes, &list, texels);
        EACH_LISTED_BLOCK (&list, b) {
            EACH_VECTOR (v) {
                int i = b * BLOCK_VECTORS + v;
                I32 counts = (F32)spread_quads(&scratch->probe_count, b, v) >= (float)number;
                scratch->probe_sum[i] =
                    channels_add(scratch->probe_sum[i], channels_of(texels[i] & (U32)counts));
            }
        }
    }

    EACH_BLOCK (tile, b) {
        EACH_VECTOR (v) {
            /* (2 * sum + count) / (2 * count), by a reciprocal that is rounded up. */
            F32 count = (F32)spread_quads(&scratch->probe_count, b, v);
            U16 bias = (U16)i16_from_lanes(f32_round(count));
            U16 reciprocal = (U16)i16_from_lanes(f32_round(0x1p15f / count + 0.49f));
            Channels sum = scratch->probe_sum[b * BLOCK_VECTORS + v];
            texels[b * BLOCK_VECTORS + v] =
                pixels_of((Channels){u16_mul_high(sum.blue_red * 2 + bias, reciprocal),
                                     u16_mul_high(sum.green_alpha * 2 + bias, reciprocal)});
        }
    }
}

void sample_texture(Tile *tile, const TextureStage *stage)
{
    const Sampler *sampler = stage->sampler;
    TextureScratch *scratch = &tile->texturing;
    const F32 *coordinates[3] = {scratch->coordinate[0], scratch->coordinate[1],
                                 scratch->coordinate[2]};

    interpolate_coordinates(tile, stage);
    if (sampler->description.is_depth && sampler->uses_r) {
        EACH_BATCH_VECTOR (tile, i)
            scratch->depth_reference[i] =
                (U32)f32_round(f32_clamp(coordinates[2][i], 0, 1) * MAX_DEPTH);
    }

    if (sampler->description.target == GL_TEXTURE_CUBE_MAP) {
        choose_cube_levels(tile, stage);
        coordinates[0] = scratch->face_coordinate[0];
        coordinates[1] = scratch->face_coordinate[1];
    } else {
        choose_levels(tile, stage);
    }

    if (sampler->description.max_anisotropy > 1) {
        fetch_anisotropic(tile, sampler, coordinates, tile->texels[stage->unit]);
        return;
    }

    BlockList all = {tile->block_count, {0}};
    for (int b = 0; b < BATCH_BLOCKS; b++)
        all.block[b] = (uint8_t)b;
    fetch_mipmapped(tile, sampler, coordinates, &all, tile->texels[stage->unit]);
}
