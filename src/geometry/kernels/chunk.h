/* What the vertex stages share. They work through a batch a chunk of vertices at a time, one stage
 * after another, with an array for each component. */
#pragma once

#include "geometry/batch.h"
#include "simd/color.h"
#include "simd/maths.h"

enum { CHUNK_VERTICES = 64, CHUNK_VECTORS = CHUNK_VERTICES / LANES };

typedef F32 Component[CHUNK_VECTORS];

/* An attribute of the chunk's vertices. */
typedef struct {
    Component component[4];
    int index_mask; /* 0 for a constant, which fills the first vector alone */
} Values;

typedef struct {
    Component brightness;              /* attenuation times the spot's effect, where these vary */
    Component diffuse[2], specular[2]; /* what the light's colours are scaled by, for each side */
} LightFactors;

struct VertexChunk {
    Batch *batch;
    int vectors;
    int firsts[CHUNK_VECTORS];         /* the number of each vector's first vertex */
    uint32_t elements[CHUNK_VERTICES]; /* the last is repeated to fill a vector */

    Values position, attribute;
    Component eye[4], normal[3];
    const Component *eye_point; /* eye over its w, which may be 1 */
    Component divided_eye[3];
    U32 words[HEAD_WORDS + MAX_SINK_WORDS][CHUNK_VECTORS];

    Values color, materials[2 * MATERIAL_PROPERTIES];
    Component to_light[3], to_viewer[3];
    LightFactors factors[MAX_LIGHTS];
};

#define EACH_CHUNK_VECTOR(chunk, i)                                                                \
    for (int i = 0, i##_end = (chunk)->vectors; (i) < i##_end; (i)++)

ALWAYS_INLINE F32 value_at(const Values *values, int component, int i)
{
    return values->component[component][i & values->index_mask];
}

ALWAYS_INLINE Vec3 vec3_at(const Component components[3], int i)
{
    return (Vec3){components[0][i], components[1][i], components[2][i]};
}

ALWAYS_INLINE Vec3 values_vec3(const Values *values, int i)
{
    return vec3_at(values->component, i & values->index_mask);
}

ALWAYS_INLINE void vec3_put(Component components[3], int i, Vec3 value)
{
    components[0][i] = value.x;
    components[1][i] = value.y;
    components[2][i] = value.z;
}

/* Makes a constant fill every vector. */
ALWAYS_INLINE void spread_constant(const VertexChunk *chunk, Values *values)
{
    for (int i = 1; !values->index_mask && i < chunk->vectors; i++) {
        UNROLLED
        for (int component = 0; component < 4; component++)
            values->component[component][i] = values->component[component][0];
    }
}

/* `plane` is four numbers, `stride` apart: 1 for a plane's, and 4 for a matrix's row. */
ALWAYS_INLINE F32 dot4(const float *plane, int stride, const Component point[4], int i)
{
    return (plane[0] * point[0][i] + plane[stride] * point[1][i]) +
           (plane[2 * stride] * point[2][i] + plane[3 * stride] * point[3][i]);
}

ALWAYS_INLINE U32 *attribute_word(VertexChunk *chunk, int word)
{
    return chunk->words[HEAD_WORDS + word];
}

/* Puts a colour in the vertices, at `word`: clamped, and packed unless it is for a sink. */
ALWAYS_INLINE void put_color(VertexChunk *chunk, int word, int i, Vec3 rgb, F32 alpha)
{
    if (UNLIKELY(chunk->batch->sink)) {
        F32 channels[4] = {rgb.x, rgb.y, rgb.z, alpha};
        for (int channel = 0; channel < 4; channel++)
            attribute_word(chunk, word + channel)[i] = (U32)f32_clamp(channels[channel], 0, 1);
    } else {
        attribute_word(chunk, word)[i] = byte_from_unit(alpha) << 24 | byte_from_unit(rgb.x) << 16 |
                                         byte_from_unit(rgb.y) << 8 | byte_from_unit(rgb.z);
    }
}

/* GL 1.1, 2.13.6: an index is masked to the buffer's bits. */
ALWAYS_INLINE void put_index(VertexChunk *chunk, int word, int i, F32 index)
{
    const int bits = (1 << INDEX_BITS) - 1;

    attribute_word(chunk, word)[i] = chunk->batch->sink
                                         ? (U32)(index - f32_from_i32(f32_floor(index) & ~bits))
                                         : (U32)f32_round(index) & bits;
}

/* Fills in the first `count` components. */
void fetch_attribute(const VertexChunk *chunk, int attrib, int count, Values *values)
    KERNEL_SYMBOL(fetch_attribute);
/* A colour that is not lit, to `word`. */
void copy_color(VertexChunk *chunk, int attrib, int word) KERNEL_SYMBOL(copy_color);

/* For a chunk of consecutive vertices. The first two return the clip codes, ORed. */
I32 project_vertices(VertexChunk *chunk) KERNEL_SYMBOL(project_vertices);
I32 test_clip_planes(VertexChunk *chunk) KERNEL_SYMBOL(test_clip_planes);
void attenuate_points(VertexChunk *chunk) KERNEL_SYMBOL(attenuate_points);

void light_vertices(VertexChunk *chunk) KERNEL_SYMBOL(light_vertices);
void compute_texcoords(VertexChunk *chunk, int unit) KERNEL_SYMBOL(compute_texcoords);
void process_vertices(Batch *batch, VertexChunk *chunk) KERNEL_SYMBOL(process_vertices);
void finish_survivors(Batch *batch, VertexChunk *chunk) KERNEL_SYMBOL(finish_survivors);
