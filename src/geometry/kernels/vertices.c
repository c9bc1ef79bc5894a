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

/* The words from `first` up to `end`, which are multiples of four. */
static void write_vertices(const VertexChunk *chunk, size_t first, size_t end)
{
    size_t size = chunk->batch->vertex_size;

    EACH_CHUNK_VECTOR (chunk, i) {
        char *to = (char *)batch_vertex(chunk->batch, chunk->firsts[i]);
        for (size_t word = first; word < end; word += 4) {
            Records records = {{chunk->words[word][i], chunk->words[word + 1][i],
                                chunk->words[word + 2][i], chunk->words[word + 3][i]}};
            store_records(to + word * sizeof(uint32_t), size, records);
        }
    }
}

/* From the chunk's `firsts`. Lanes past the batch's last vertex repeat it. */
static void find_elements(VertexChunk *chunk)
{
    const Batch *batch = chunk->batch;
    int last = batch->vertex_count - 1;

    EACH_CHUNK_VECTOR (chunk, i) {
        int first = chunk->firsts[i];
        I32 numbers = lane_numbers() + first;
        U32 elements = batch->is_range
                           ? (U32)i32_min(numbers, i32_splat(last)) + batch->corner_base
                           : select_by_sign(last - numbers, u32_splat(batch->elements[last]),
                                            u32_load(&batch->elements[first]));
        u32_store(&chunk->elements[i * LANES], elements);
    }
}

static void begin_chunk(VertexChunk *chunk, int first)
{
    const Batch *batch = chunk->batch;
    int count = MIN(batch->vertex_count - first, CHUNK_VERTICES);

    chunk->vectors = (count + LANES - 1) / LANES;
    EACH_CHUNK_VECTOR (chunk, i)
        chunk->firsts[i] = first + i * LANES;
    find_elements(chunk);

    /* The scene's memory was last read by other threads. */
    const char *to = (const char *)batch_vertex(batch, first);
    for (size_t at = 0, size = (size_t)count * batch->vertex_size; at < size; at += CACHE_LINE)
        __builtin_prefetch(to + at, 1);
}

static void fetch_positions(VertexChunk *chunk)
{
    fetch_attribute(chunk, ATTRIB_POSITION, 4, &chunk->position);
    spread_constant(chunk, &chunk->position);
}

static void compute_attributes(VertexChunk *chunk, Needs needs)
{
    const VertexLayout *layout = chunk->batch->layout;

    /* Words that only round the vertex up are read as floats, and a denormal would be slow. */
    for (int word = MAX(layout->words - 3, 0); word < layout->words; word++) {
        EACH_CHUNK_VECTOR (chunk, i)
            attribute_word(chunk, word)[i] = (U32){0};
    }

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
}

static I32 process_chunk(VertexChunk *chunk, Needs needs)
{
    const Batch *batch = chunk->batch;

    fetch_positions(chunk);
    I32 any_code = project_vertices(chunk);
    if (batch->culls_first) {
        write_vertices(chunk, 0, HEAD_WORDS);
        return any_code;
    }

    if (needs.eye) {
        transform_to_eye(chunk);
        any_code |= test_clip_planes(chunk);
    }
    if (needs.point_scale)
        attenuate_points(chunk);
    compute_attributes(chunk, needs);
    write_vertices(chunk, 0, HEAD_WORDS + batch->layout->words);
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

static void finish_chunk(VertexChunk *chunk, Needs needs)
{
    const VertexLayout *layout = chunk->batch->layout;

    find_elements(chunk);
    if (needs.eye || needs.units || layout->fog != NO_WORD)
        fetch_positions(chunk);
    if (needs.eye)
        transform_to_eye(chunk);
    compute_attributes(chunk, needs);
    write_vertices(chunk, HEAD_WORDS, HEAD_WORDS + layout->words);
}

void finish_survivors(Batch *batch, VertexChunk *chunk)
{
    KERNEL_ENTER();
    Needs needs = find_needs(batch);
    int vector_count = (batch->vertex_count + LANES - 1) / LANES;
    uint32_t base = batch->corner_base;

    bool is_used[VERTEX_ARRAY_SIZE / LANES];
    memset(is_used, false, vector_count);
    for (int i = 0, count = batch->survivors.count; i < count; i++) {
        const uint32_t *corners = &batch->corners[3 * batch->survivors.primitives[i]];
        UNROLLED
        for (int corner = 0; corner < 3; corner++)
            is_used[(corners[corner] - base) / LANES] = true;
    }

    for (int vector = 0; vector < vector_count;) {
        int listed = 0;
        for (; vector < vector_count && listed < CHUNK_VECTORS; vector++) {
            chunk->firsts[listed] = vector * LANES;
            listed += is_used[vector];
        }
        chunk->vectors = listed;
        if (listed)
            finish_chunk(chunk, needs);
    }
    KERNEL_LEAVE();
}
