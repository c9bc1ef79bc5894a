/* Generates and transforms texture coordinates (GL 1.5, 2.11.4). */
#include "geometry/kernels/chunk.h"

ALWAYS_INLINE F32 component_of(Vec3 vector, int component)
{
    return component == 0 ? vector.x : component == 1 ? vector.y : vector.z;
}

ALWAYS_INLINE Vec3 reflection(const VertexChunk *chunk, int i)
{
    Vec3 view = vec3_normalize(vec3_at(chunk->eye, i)), normal = vec3_at(chunk->normal, i);
    return vec3_sub(view, vec3_scale(normal, 2 * vec3_dot(normal, view)));
}

ALWAYS_INLINE F32 generate(const VertexChunk *chunk, const TexGen *gen, int component, int i)
{
    switch (gen->mode) {
    case GL_OBJECT_LINEAR:
        return dot4(gen->object_plane, 1, chunk->position.component, i);
    case GL_EYE_LINEAR:
        return dot4(gen->eye_plane, 1, chunk->eye, i);
    case GL_NORMAL_MAP:
        return component_of(vec3_at(chunk->normal, i), component);
    case GL_REFLECTION_MAP:
        return component_of(reflection(chunk, i), component);
    default: {
        Vec3 shifted = vec3_add(reflection(chunk, i), vec3_splat((float[]){0, 0, 1}));
        return component_of(shifted, component) *
                   (0.5f * inverse_length(vec3_dot(shifted, shifted))) +
               0.5f;
    }
    }
}

void compute_texcoords(VertexChunk *chunk, int unit)
{
    const Batch *batch = chunk->batch;
    const DerivedTexturing *texturing = &batch->derived->texturing;
    int word = batch->layout->texcoord[unit], count = batch->layout->texcoord_count[unit];
    bool transforms = texturing->transforms >> unit & 1;
    int inputs = transforms ? 4 : count;
    Values *values = &chunk->attribute;

    fetch_attribute(chunk, ATTRIB_TEXCOORD + unit, inputs, values);
    spread_constant(chunk, values);

    for (int component = 0; texturing->generates >> unit & 1 && component < inputs; component++) {
        const TexGen *gen = &batch->state->texgen[unit][component];
        if (gen->enabled) {
            EACH_CHUNK_VECTOR (chunk, i)
                values->component[component][i] = generate(chunk, gen, component, i);
        }
    }

    const float *matrix = batch->state->texture_matrix[unit].m;
    for (int component = 0; component < count; component++) {
        U32 *to = attribute_word(chunk, word + component);
        EACH_CHUNK_VECTOR (chunk, i)
            to[i] = (U32)(transforms ? dot4(matrix + component, 4, values->component, i)
                                     : values->component[component][i]);
    }
}
