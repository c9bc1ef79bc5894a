/* Transforms and projects vertices, runs the other stages on them, and writes them out. */
#include "geometry/kernels/chunk.h"

/* What a batch needs besides positions in the window. */
typedef struct {
    bool lighting, normal, eye, point_scale;
    unsigned units;
} Needs;

static Needs find_needs(const Batch *batch)
{
    const Derived *derived = batch->derived;
    const VertexLayout *layout = batch->layout;
    Needs needs = {.lighting = derived->style.lit && layout->color[0] != NO_WORD,
                   .point_scale = derived->attenuates_points && batch->kind != PRIMITIVE_LINE};

    UNROLLED
    for (int unit = 0; unit < MAX_TEXTURE_UNITS; unit++)
        needs.units |= (unsigned)(layout->texcoord[unit] != NO_WORD) << unit;

    needs.normal = needs.lighting || needs.units & derived->texturing.needs_normal;
    needs.eye = (needs.lighting && derived->lighting.needs_eye) || needs.point_scale ||
                needs.units & derived->texturing.needs_eye || derived->viewport.clip_planes;
    return needs;
}

ALWAYS_INLINE F32 *vectors_from(float *array, int first)
{
    return (F32 *)(array + first);
}

static void transform_to_eye(VertexChunk *chunk)
{
    const Batch *batch = chunk->batch;
    const Draw *draw = batch->draw;

    EACH_CHUNK_VECTOR (chunk, i) {
        UNROLLED
        for (int row = 0; row < 4; row++)
            chunk->eye[row][i] =
                dot4(batch->state->modelview.m + row, 4, chunk->position.component, i);
    }

    chunk->eye_point = chunk->eye;
    if (batch->derived->modelview_is_affine && draw->varying & ATTRIB_BIT(ATTRIB_POSITION) &&
        draw->arrays[ATTRIB_POSITION].size < 4)
        return;

    /* A vertex at infinity is lit as one that is very far. */
    EACH_CHUNK_VECTOR (chunk, i) {
        F32 w = chunk->eye[3][i];
        vec3_put(
            chunk->divided_eye, i,
            vec3_scale(vec3_at(chunk->eye, i), f32_select(w == 0, f32_splat(0x1p32f), 1.0f / w)));
    }
    chunk->eye_point = chunk->divided_eye;
}

static void transform_normals(VertexChunk *chunk)
{
    const float(*matrix)[3] = chunk->batch->derived->normal_matrix;
    bool normalizes = chunk->batch->state->normalize;

    fetch_attribute(chunk, ATTRIB_NORMAL, 3, &chunk->attribute);
    EACH_CHUNK_VECTOR (chunk, i) {
        Vec3 given = values_vec3(&chunk->attribute, i);
        Vec3 normal = {vec3_dot(vec3_splat(matrix[0]), given),
                       vec3_dot(vec3_splat(matrix[1]), given),
                       vec3_dot(vec3_splat(matrix[2]), given)};
        vec3_put(chunk->normal, i, normalizes ? vec3_normalize(normal) : normal);
    }
}

ALWAYS_INLINE I32 view_codes(const DerivedViewport *viewport, const F32 clip[4])
{
    F32 w = clip[3];
    I32 codes = {0};

    UNROLLED
    for (int axis = 0; axis < 3; axis++) {
        codes |= (clip[axis] < -w) & 1 << (PLANE_VIEW + 2 * axis);
        codes |= (clip[axis] > w) & 2 << (PLANE_VIEW + 2 * axis);
    }
    UNROLLED
    for (int axis = 0; axis < 2; axis++) {
        codes |= (clip[axis] < viewport->guard_low[axis] * w) & 1 << (PLANE_GUARD + 2 * axis);
        codes |= (clip[axis] > viewport->guard_high[axis] * w) & 2 << (PLANE_GUARD + 2 * axis);
    }

    /* No plane cuts off a vertex of all zeros, yet it has no place in the window. */
    F32 size = (f32_abs(clip[0]) + f32_abs(clip[1])) + (f32_abs(clip[2]) + f32_abs(w));
    return codes | (~((size < 0x1p126f) & (size > 0x1p-120f)) & CLIP_NOT_FINITE);
}

ALWAYS_INLINE bool all_in_view(const F32 clip[4])
{
    /* The sum lets a NaN through, which the maximum might not. */
    F32 x = f32_abs(clip[0]), y = f32_abs(clip[1]), z = f32_abs(clip[2]), w = clip[3];
    return sign_bits((f32_max(f32_max(x, y), z) <= w) & ((x + y) + (z + w) < 0x1p126f) &
                     (w > 0x1p-120f)) == ALL_LANES;
}

ALWAYS_INLINE U32 snap(F32 window)
{
    F32 within = f32_clamp(window, GUARD_BAND_LOW, GUARD_BAND_HIGH);
    return (U32)(f32_round(within * SUBPIXELS) - SUBPIXELS / 2);
}

/* Returns the codes, ORed. */
static I32 project(VertexChunk *chunk)
{
    Batch *batch = chunk->batch;
    const DerivedViewport viewport = batch->derived->viewport;
    const float *matrix = batch->derived->model_to_clip.m;
    I32 *codes = (I32 *)&batch->codes[chunk->first];
    I32 any_code = {0};

    EACH_CHUNK_VECTOR (chunk, i) {
        F32 clip[4];
        UNROLLED
        for (int row = 0; row < 4; row++)
            clip[row] = dot4(matrix + row, 4, chunk->position.component, i);
        UNROLLED
        for (int row = 0; row < 4; row++)
            vectors_from(batch->clip[row], chunk->first)[i] = clip[row];

        codes[i] =
            viewport.guard_holds_view && all_in_view(clip) ? (I32){0} : view_codes(&viewport, clip);
        any_code |= codes[i];

        F32 inverse_w = 1.0f / clip[3], window[3];
        UNROLLED
        for (int axis = 0; axis < 3; axis++)
            window[axis] = clip[axis] * inverse_w * viewport.scale[axis] + viewport.offset[axis];
        chunk->words[0][i] = snap(window[0]);
        chunk->words[1][i] = snap(window[1]);
        chunk->words[2][i] = (U32)(window[2] * MAX_DEPTH);
        chunk->words[3][i] = (U32)inverse_w;
    }
    return any_code;
}

static I32 test_clip_planes(VertexChunk *chunk)
{
    Batch *batch = chunk->batch;
    I32 *codes = (I32 *)&batch->codes[chunk->first];
    I32 any_code = {0};

    for (unsigned planes = batch->derived->viewport.clip_planes; planes; planes &= planes - 1) {
        int plane = __builtin_ctz(planes);
        EACH_CHUNK_VECTOR (chunk, i) {
            F32 distance = dot4(batch->state->clip_planes[plane].equation, 1, chunk->eye, i);
            vectors_from(batch->plane_distance[plane], chunk->first)[i] = distance;
            codes[i] |= ((distance < 0) & 1 << (PLANE_USER + plane)) |
                        (~(f32_abs(distance) < 0x1p126f) & CLIP_NOT_FINITE);
            any_code |= codes[i];
        }
    }
    return any_code;
}

static void attenuate_points(VertexChunk *chunk)
{
    const float *attenuation = chunk->batch->state->point.distance_attenuation;

    EACH_CHUNK_VECTOR (chunk, i) {
        Vec3 eye = vec3_at(chunk->eye_point, i);
        F32 squared = vec3_dot(eye, eye);
        vectors_from(chunk->batch->point_scale, chunk->first)[i] = inverse_length(
            attenuation[0] + attenuation[1] * f32_sqrt(squared) + attenuation[2] * squared);
    }
}

static void copy_colors(VertexChunk *chunk)
{
    const VertexLayout *layout = chunk->batch->layout;

    if (chunk->batch->color_index) {
        fetch_attribute(chunk, ATTRIB_INDEX, 1, &chunk->attribute);
        EACH_CHUNK_VECTOR (chunk, i)
            put_index(chunk, layout->color[0], i, value_at(&chunk->attribute, 0, i));
        return;
    }

    copy_color(chunk, ATTRIB_COLOR, layout->color[0]);
    if (layout->secondary[0] != NO_WORD)
        copy_color(chunk, ATTRIB_SECONDARY_COLOR, layout->secondary[0]);
}

/* Depth keeps its sign until it has been interpolated. */
static void compute_fog_coordinates(VertexChunk *chunk)
{
    const Batch *batch = chunk->batch;
    U32 *to = attribute_word(chunk, batch->layout->fog);

    if (batch->derived->style.fog_from_depth) {
        EACH_CHUNK_VECTOR (chunk, i)
            to[i] = (U32)dot4(batch->state->modelview.m + 2, 4, chunk->position.component, i);
    } else {
        fetch_attribute(chunk, ATTRIB_FOG_COORDINATE, 1, &chunk->attribute);
        EACH_CHUNK_VECTOR (chunk, i)
            to[i] = (U32)value_at(&chunk->attribute, 0, i);
    }
}

static void write_vertices(const VertexChunk *chunk)
{
    size_t size = chunk->batch->vertex_size;
    char *to = (char *)batch_vertex(chunk->batch, chunk->first);

    EACH_CHUNK_VECTOR (chunk, i) {
        for (size_t word = 0; word < size / sizeof(uint32_t); word += 4) {
            Records records = {{chunk->words[word][i], chunk->words[word + 1][i],
                                chunk->words[word + 2][i], chunk->words[word + 3][i]}};
            store_records(to + word * sizeof(uint32_t), size, records);
        }
        to += LANES * size;
    }
}

static void begin_chunk(VertexChunk *chunk, int first)
{
    const Batch *batch = chunk->batch;
    int count = MIN(batch->vertex_count - first, CHUNK_VERTICES);

    chunk->first = first;
    chunk->vectors = (count + LANES - 1) / LANES;
    EACH_CHUNK_VECTOR (chunk, i) {
        I32 places = lane_numbers() + i * LANES;
        U32 elements =
            batch->is_range
                ? (U32)i32_min(places, i32_splat(count - 1)) + (batch->corner_base + first)
                : select_by_sign(places - count, u32_load(&batch->elements[first + i * LANES]),
                                 u32_splat(batch->elements[first + count - 1]));
        u32_store(&chunk->elements[i * LANES], elements);
    }
}

static I32 process_chunk(VertexChunk *chunk, Needs needs)
{
    const VertexLayout *layout = chunk->batch->layout;

    fetch_attribute(chunk, ATTRIB_POSITION, 4, &chunk->position);
    spread_constant(chunk, &chunk->position);
    I32 any_code = project(chunk);

    /* Words that only round the vertex up are read as floats, and a denormal would be slow. */
    for (int word = MAX(layout->words - 3, 0); word < layout->words; word++) {
        EACH_CHUNK_VECTOR (chunk, i)
            attribute_word(chunk, word)[i] = (U32){0};
    }

    if (needs.eye) {
        transform_to_eye(chunk);
        any_code |= test_clip_planes(chunk);
    }
    if (needs.point_scale)
        attenuate_points(chunk);
    if (needs.normal)
        transform_normals(chunk);

    if (needs.lighting)
        light_vertices(chunk);
    else if (layout->color[0] != NO_WORD)
        copy_colors(chunk);
    if (layout->fog != NO_WORD)
        compute_fog_coordinates(chunk);
    for (unsigned units = needs.units; units; units &= units - 1)
        compute_texcoords(chunk, __builtin_ctz(units));

    write_vertices(chunk);
    return any_code;
}

static bool codes_share_a_bit(const Batch *batch)
{
    /* Lanes past the last vertex repeat it. */
    U32 shared = u32_splat(~0u);
    for (int first = 0; first < batch->vertex_count; first += LANES)
        shared &= u32_load(&batch->codes[first]);

    uint32_t bits = ~0u;
    EACH_LANE (i)
        bits &= shared[i];
    return bits != 0;
}

void process_vertices(Batch *batch, VertexChunk *chunk)
{
    KERNEL_ENTER();
    Needs needs = find_needs(batch);
    I32 any_code = {0};

    chunk->batch = batch;
    for (int first = 0; first < batch->vertex_count; first += CHUNK_VERTICES) {
        begin_chunk(chunk, first);
        any_code |= process_chunk(chunk, needs);
    }
    batch->has_codes = any_lane(any_code != 0);
    batch->is_out_of_view = batch->has_codes && codes_share_a_bit(batch);
    KERNEL_LEAVE();
}
