/* Samples one unit for a batch: coordinates, then levels, then one or more fetches. */
#include "raster/kernels/texturing.h"

#include <float.h>

ALWAYS_INLINE void interpolate_as(Tile *tile, const Varying *words, int count, bool divides)
{
    FloatPlane *planes = tile->texturing.coordinate;

    EACH_BLOCK (tile, b) {
        F32 values[3][BLOCK_VECTORS];
        EACH_VECTOR (v) {
            F32 scale = divides ? 1.0f / varying_at(tile, &words[3], b, v) : f32_splat(1);
            UNROLLED
            for (int axis = 0; axis < count; axis++)
                values[axis][v] = varying_at(tile, &words[axis], b, v) * scale;
        }
        UNROLLED
        for (int axis = 0; axis < count; axis++) {
            EACH_VECTOR (v)
                planes[axis][b * BLOCK_VECTORS + v] = values[axis][v];
        }
    }
}

static void interpolate_coordinates(Tile *tile, const TextureStage *stage)
{
    const VertexLayout *layout = &tile->program->layout;
    const Varying *words = &tile->setup.words[layout->texcoord[stage->unit]];
    const Sampler *sampler = stage->sampler;
    GLenum target = sampler->description.target;

    if (layout->texcoord_count[stage->unit] == 2)
        interpolate_as(tile, words, 2, false);
    else
        interpolate_as(tile, words, 3, target != GL_TEXTURE_CUBE_MAP);

    for (int axis = 0; target == GL_TEXTURE_RECTANGLE && axis < 2; axis++) {
        float scale = TEXEL / sampler->filters[0].axis[axis].scale;
        EACH_BATCH_VECTOR (tile, i)
            tile->texturing.coordinate[axis][i] *= scale;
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

/* The quad of a block that lies deepest within its primitive. */
static int innermost_quad(const Tile *tile, int block)
{
    const float *first = (const float *)&tile->weights[0][block * BLOCK_VECTORS];
    const float *second = (const float *)&tile->weights[1][block * BLOCK_VECTORS];
    const int last_corner = 12;
    float deepest = -FLT_MAX;
    int innermost = 0;

    for (int quad = 0; quad < 4; quad++) {
        float a = first[quad] + first[quad + last_corner],
              b = second[quad] + second[quad + last_corner];
        float depth = MIN(MIN(a, b), 2 - (a + b));
        innermost = depth > deepest ? quad : innermost;
        deepest = MAX(depth, deepest);
    }
    return innermost;
}

/* Leaves, for choose_levels, the coordinates of one quad on one face: they would jump along the
 * cube's edges, and outside a small primitive they may be far off any face. */
static void project_for_level(Tile *tile, int block)
{
    int quad = innermost_quad(tile, block);
    float *planes[3], corners[4][3], middle[3];

    for (int axis = 0; axis < 3; axis++) {
        planes[axis] = (float *)&tile->texturing.coordinate[axis][block * BLOCK_VECTORS];
        for (int corner = 0; corner < 4; corner++)
            corners[corner][axis] = planes[axis][4 * corner + quad];
        middle[axis] = corners[0][axis] + corners[3][axis];
    }

    /* Doubled, as a quad is half the size of the square that it stands for. */
    for (int corner = 0; corner < 4; corner++) {
        FacePlace place = project_on_face(vec3_splat(middle), vec3_splat(corners[corner]));
        planes[0][corner] = 2 * place.s[0];
        planes[1][corner] = 2 * place.t[0];
    }
}

static void project_on_cube(Tile *tile, const Sampler *sampler)
{
    TextureScratch *scratch = &tile->texturing;

    EACH_BATCH_VECTOR (tile, i) {
        Vec3 direction = {scratch->coordinate[0][i], scratch->coordinate[1][i],
                          scratch->coordinate[2][i]};
        FacePlace place = project_on_face(direction, direction);
        scratch->face_coordinate[0][i] = place.s;
        scratch->face_coordinate[1][i] = place.t;
        scratch->cube_face[i] = place.face;
    }

    for (int block = 0; sampler->needs_lod && block < tile->block_count; block++)
        project_for_level(tile, block);
}

static void fetch_mipmapped(Tile *tile, const Sampler *sampler, const F32 *const coordinates[3],
                            const BlockList *list, U32 *texels)
{
    TextureScratch *scratch = &tile->texturing;

    fetch_texels(tile, sampler, &scratch->filters[0], coordinates, list, texels);
    if (!sampler->mixes_levels)
        return;

    BlockList between;
    int count = 0;
    EACH_LISTED_BLOCK (list, b) {
        between.block[count] = (uint8_t)b;
        count += scratch->level_mix.u[b] != 0;
    }
    between.count = count;
    if (!count)
        return;

    fetch_texels(tile, sampler, &scratch->filters[1], coordinates, &between, scratch->other_level);
    EACH_LISTED_BLOCK (&between, b) {
        Channels weight = channels_all((uint16_t)scratch->level_mix.u[b] + (U16){0});
        EACH_VECTOR (v) {
            size_t i = b * BLOCK_VECTORS + v;
            texels[i] = pixels_mix(texels[i], scratch->other_level[i], weight);
        }
    }
}

/* Lists the blocks that take probe `number`, counting from 1, and moves their coordinates to it. */
static bool place_probe(Tile *tile, const F32 *const centres[3], uint32_t number, BlockList *list)
{
    TextureScratch *scratch = &tile->texturing;
    list->count = 0;

    EACH_BLOCK (tile, b) {
        uint32_t count = scratch->probe_count.u[b];
        if (count < number)
            continue;

        float along = (float)number / (float)(count + 1) - 0.5f;
        list->block[list->count++] = (uint8_t)b;
        for (int axis = 0; axis < 2; axis++) {
            F32 shift = along * f32_splat(scratch->probe_axis[axis].f[b]);
            EACH_VECTOR (v)
                scratch->probe_coordinate[axis][b * BLOCK_VECTORS + v] =
                    centres[axis][b * BLOCK_VECTORS + v] + shift;
        }
    }
    return list->count > 0;
}

static void fetch_anisotropic(Tile *tile, const Sampler *sampler, const F32 *const centres[3],
                              U32 *texels)
{
    TextureScratch *scratch = &tile->texturing;
    const F32 *probes[3] = {scratch->probe_coordinate[0], scratch->probe_coordinate[1], centres[2]};
    BlockList list;

    EACH_BATCH_VECTOR (tile, i)
        scratch->probe_sum[i] = (Channels){{0}, {0}};

    for (uint32_t number = 1; place_probe(tile, centres, number, &list); number++) {
        fetch_mipmapped(tile, sampler, probes, &list, texels);
        EACH_LISTED_BLOCK (&list, b) {
            for (size_t i = b * BLOCK_VECTORS; i < (b + 1) * BLOCK_VECTORS; i++)
                scratch->probe_sum[i] = channels_add(scratch->probe_sum[i], channels_of(texels[i]));
        }
    }

    /* (2 * sum + count) / (2 * count), by a reciprocal that is rounded up. */
    EACH_BLOCK (tile, b) {
        uint16_t count = (uint16_t)scratch->probe_count.u[b];
        U16 reciprocal = (uint16_t)((0x8000 + count - 1) / count) + (U16){0};
        EACH_VECTOR (v) {
            Channels sum = scratch->probe_sum[b * BLOCK_VECTORS + v];
            texels[b * BLOCK_VECTORS + v] =
                pixels_of((Channels){u16_mul_high(sum.blue_red * 2 + count, reciprocal),
                                     u16_mul_high(sum.green_alpha * 2 + count, reciprocal)});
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
        project_on_cube(tile, sampler);
        coordinates[0] = scratch->face_coordinate[0];
        coordinates[1] = scratch->face_coordinate[1];
    }
    choose_levels(tile, stage);

    if (sampler->description.max_anisotropy > 1) {
        fetch_anisotropic(tile, sampler, coordinates, tile->texels[stage->unit]);
        return;
    }

    BlockList all = {.count = tile->block_count};
    memcpy(all.block, counting_bytes, sizeof all.block);
    fetch_mipmapped(tile, sampler, coordinates, &all, tile->texels[stage->unit]);
}
