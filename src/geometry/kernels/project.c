/* Where vertices lie: in the window, against the clip planes, and how far from the eye. */
#include "geometry/kernels/chunk.h"

ALWAYS_INLINE F32 *vectors_from(float *array, int first)
{
    return (F32 *)(array + first);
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

I32 project_vertices(VertexChunk *chunk)
{
    Batch *batch = chunk->batch;
    const DerivedViewport viewport = batch->derived->viewport;
    const float *matrix = batch->derived->model_to_clip.m;
    I32 *codes = (I32 *)&batch->codes[chunk->firsts[0]];
    I32 any_code = {0};

    EACH_CHUNK_VECTOR (chunk, i) {
        F32 clip[4];
        UNROLLED
        for (int row = 0; row < 4; row++)
            clip[row] = dot4(matrix + row, 4, chunk->position.component, i);
        UNROLLED
        for (int row = 0; row < 4; row++)
            vectors_from(batch->clip[row], chunk->firsts[0])[i] = clip[row];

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

I32 test_clip_planes(VertexChunk *chunk)
{
    Batch *batch = chunk->batch;
    I32 *codes = (I32 *)&batch->codes[chunk->firsts[0]];
    I32 any_code = {0};

    for (unsigned planes = batch->derived->viewport.clip_planes; planes; planes &= planes - 1) {
        int plane = __builtin_ctz(planes);
        EACH_CHUNK_VECTOR (chunk, i) {
            F32 distance = dot4(batch->state->clip_planes[plane].equation, 1, chunk->eye, i);
            vectors_from(batch->plane_distance[plane], chunk->firsts[0])[i] = distance;
            codes[i] |= ((distance < 0) & 1 << (PLANE_USER + plane)) |
                        (~(f32_abs(distance) < 0x1p126f) & CLIP_NOT_FINITE);
            any_code |= codes[i];
        }
    }
    return any_code;
}

void attenuate_points(VertexChunk *chunk)
{
    const float *attenuation = chunk->batch->state->point.distance_attenuation;

    EACH_CHUNK_VECTOR (chunk, i) {
        Vec3 eye = vec3_at(chunk->eye_point, i);
        F32 squared = vec3_dot(eye, eye);
        vectors_from(chunk->batch->point_scale, chunk->firsts[0])[i] = inverse_length(
            attenuation[0] + attenuation[1] * f32_sqrt(squared) + attenuation[2] * squared);
    }
}
