#include "geometry/clip.h"

#include "base/maths.h"

#include <string.h>

void shape_init(Shape *shape, const Batch *batch, int primitive)
{
    shape->count = shape->corner_count = (int)batch->kind + 1;

    for (int i = 0; i < shape->count; i++) {
        uint32_t number = batch_vertex_number(batch, primitive * shape->count + i);
        shape->numbers[i] = number;
        shape->vertices[i] = (ClipVertex){
            .position = {batch->clip[0][number], batch->clip[1][number], batch->clip[2][number],
                         batch->clip[3][number]},
            .weight = {i == 0, i == 1, i == 2},
            .corner = (int8_t)i,
            .is_boundary = true,
        };
    }
}

/* Negative outside the plane. */
static double distance_to(const Shape *shape, const Batch *batch, const ClipVertex *vertex,
                          int plane)
{
    if (plane >= PLANE_USER) {
        double sum = 0;
        for (int i = 0; i < shape->corner_count; i++)
            sum += vertex->weight[i] * batch->plane_distance[plane - PLANE_USER][shape->numbers[i]];
        return sum;
    }

    const DerivedViewport *viewport = &batch->derived->viewport;
    bool is_guard = plane >= PLANE_GUARD, is_upper = plane % 2;
    int axis = (is_guard ? plane - PLANE_GUARD : plane) / 2;
    double place = vertex->position[axis], w = vertex->position[3];

    if (is_upper)
        return (is_guard ? viewport->guard_high[axis] : 1) * w - place;
    return place - (is_guard ? viewport->guard_low[axis] : -1) * w;
}

/* Always from the inside out, so that triangles that share an edge get the same point. */
static ClipVertex crossing(const ClipVertex *inside, double inside_distance,
                           const ClipVertex *outside, double outside_distance)
{
    double t = inside_distance / (inside_distance - outside_distance);
    ClipVertex vertex = {.corner = -1};

    for (int i = 0; i < 4; i++)
        vertex.position[i] = inside->position[i] + t * (outside->position[i] - inside->position[i]);
    for (int i = 0; i < 3; i++)
        vertex.weight[i] = inside->weight[i] + t * (outside->weight[i] - inside->weight[i]);
    return vertex;
}

static bool clip_line(Shape *shape, const Batch *batch, int plane)
{
    ClipVertex *ends = shape->vertices;
    double distance[2] = {distance_to(shape, batch, &ends[0], plane),
                          distance_to(shape, batch, &ends[1], plane)};
    if (distance[0] < 0 && distance[1] < 0)
        return false;

    for (int i = 0; i < 2; i++) {
        if (distance[i] < 0)
            ends[i] = crossing(&ends[!i], distance[!i], &ends[i], distance[i]);
    }
    return true;
}

static bool clip_polygon(Shape *shape, const Batch *batch, int plane)
{
    double distance[MAX_CLIPPED_VERTICES];
    for (int i = 0; i < shape->count; i++)
        distance[i] = distance_to(shape, batch, &shape->vertices[i], plane);

    /* Rounding can make a sliver cross a plane more than twice, and so outgrow a Shape. */
    ClipVertex kept[2 * MAX_CLIPPED_VERTICES];
    int count = 0;
    for (int i = 0; i < shape->count; i++) {
        int j = i + 1 < shape->count ? i + 1 : 0;
        const ClipVertex *from = &shape->vertices[i], *to = &shape->vertices[j];

        if (distance[i] >= 0)
            kept[count++] = *from;
        if (distance[i] >= 0 && distance[j] < 0) {
            /* The edge along the plane is a boundary. */
            if (distance[i] > 0)
                kept[count++] = crossing(from, distance[i], to, distance[j]);
            kept[count - 1].is_boundary = true;
        } else if (distance[i] < 0 && distance[j] > 0) {
            kept[count] = crossing(to, distance[j], from, distance[i]);
            kept[count++].is_boundary = from->is_boundary;
        }
    }

    shape->count = MIN(count, MAX_CLIPPED_VERTICES);
    memcpy(shape->vertices, kept, shape->count * sizeof *kept);
    return count >= 3;
}

bool shape_clip(Shape *shape, const Batch *batch, unsigned planes)
{
    if (planes & CLIP_NOT_FINITE)
        return false;

    for (; planes; planes &= planes - 1) {
        int plane = __builtin_ctz(planes);
        if (!(shape->corner_count == 2 ? clip_line : clip_polygon)(shape, batch, plane))
            return false;
    }

    for (int i = 0; i < shape->count; i++) {
        if (!(shape->vertices[i].position[3] > 0))
            return false;
    }
    return true;
}

void clip_vertex_window(const ClipVertex *vertex, const Batch *batch, double window[3])
{
    const DerivedViewport *viewport = &batch->derived->viewport;

    for (int i = 0; i < 3; i++)
        window[i] =
            vertex->position[i] / vertex->position[3] * viewport->scale[i] + viewport->offset[i];
}

static int32_t snap(double place)
{
    double within = CLAMP(place, (double)GUARD_BAND_LOW, (double)GUARD_BAND_HIGH) - GUARD_BAND_LOW;
    return (int32_t)(within * SUBPIXELS + 0.5) + GUARD_BAND_LOW * SUBPIXELS - SUBPIXELS / 2;
}

static const uint32_t *words_of(const Batch *batch, uint32_t number)
{
    return (const uint32_t *)(batch_vertex(batch, number) + 1);
}

static uint32_t mix_colors(const Shape *shape, const Batch *batch, const double *weight, int word)
{
    uint32_t color = 0;

    for (int shift = 0; shift < 32; shift += 8) {
        double sum = 0.5;
        for (int i = 0; i < shape->corner_count; i++)
            sum += weight[i] * (words_of(batch, shape->numbers[i])[word] >> shift & 0xff);
        color |= (uint32_t)CLAMP(sum, 0.0, 255.0) << shift;
    }
    return color;
}

static uint32_t mix_floats(const Shape *shape, const Batch *batch, const double *weight, int word)
{
    union {
        uint32_t bits;
        float value;
    } number;

    double sum = 0;
    for (int i = 0; i < shape->corner_count; i++) {
        number.bits = words_of(batch, shape->numbers[i])[word];
        sum += weight[i] * number.value;
    }
    number.value = (float)sum;
    return number.bits;
}

static void write_new_vertex(const Shape *shape, const Batch *batch, const ClipVertex *vertex,
                             VertexHead *to)
{
    double window[3];
    clip_vertex_window(vertex, batch, window);
    *to = (VertexHead){snap(window[0]), snap(window[1]), (float)(window[2] * MAX_DEPTH),
                       (float)(1 / vertex->position[3])};

    const VertexLayout *layout = batch->layout;
    uint32_t *words = (uint32_t *)(to + 1);
    for (int word = 0; word < layout->words; word++) {
        bool is_packed = word < layout->first_float && !batch->sink;
        words[word] = (is_packed ? mix_colors : mix_floats)(shape, batch, vertex->weight, word);
    }
}

void shape_write_vertex(const Shape *shape, const Batch *batch, int i, VertexHead *to)
{
    const ClipVertex *vertex = &shape->vertices[i];

    if (vertex->corner >= 0)
        memcpy(to, batch_vertex(batch, shape->numbers[vertex->corner]), batch->vertex_size);
    else
        write_new_vertex(shape, batch, vertex, to);

    if (batch->derived->style.flat) {
        memcpy(to + 1, words_of(batch, shape->numbers[shape->corner_count - 1]),
               batch->layout->first_float * sizeof(uint32_t));
    }
}
