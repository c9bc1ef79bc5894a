/* Takes a batch's primitives through clipping, culling and the polygon mode. */
#include "geometry/emit.h"
#include "geometry/sink.h"

#include "base/maths.h"

#include <string.h>

static uint32_t offset_of(const Batch *batch, uint32_t number)
{
    return batch->raster.vertices + number * batch->vertex_size;
}

/* Gives the shape's vertices records of their own, one after another, and returns the first. */
static uint32_t write_shape(Geometry *geometry, const Shape *shape)
{
    const Batch *batch = &geometry->batch;
    uint32_t first = raster_extra_vertices(geometry->raster, &batch->raster, shape->count);

    for (int i = 0; i < shape->count; i++) {
        char *vertex = batch->raster.data + first + (size_t)i * batch->vertex_size;
        shape_write_vertex(shape, batch, i, (VertexHead *)vertex);
    }
    return first;
}

/* GL 1.5, 3.3. */
static float derived_point_size(const Batch *batch, uint32_t number)
{
    const PointState *point = &batch->state->point;
    double size = batch->derived->attenuates_points
                      ? (double)point->size * batch->point_scale[number]
                      : point->size;
    size = CLAMP(size, point->size_min, point->size_max);
    return (float)CLAMP(size, 1.0 / SUBPIXELS, (double)MAX_POINT_SIZE);
}

/* A multisampled point under the threshold grows fainter instead of smaller. */
static void draw_point(Geometry *geometry, uint32_t vertex, float size, unsigned flags)
{
    const Batch *batch = &geometry->batch;
    float threshold = MIN(batch->state->point.fade_threshold, MAX_POINT_SIZE);
    uint8_t color_word = batch->layout->color[flags & ENTRY_BACK_FACING];

    if (batch->raster.program[PRIMITIVE_POINT]->multisample && size < threshold) {
        if (color_word != NO_WORD) {
            uint32_t *color = (uint32_t *)(batch->raster.data + vertex) + HEAD_WORDS + color_word;
            double share = (double)size / threshold;
            *color = (*color & 0xffffff) | (uint32_t)((*color >> 24) * share * share + 0.5) << 24;
        }
        size = threshold;
    }
    emit_point(geometry, vertex, size, flags);
}

void draw_points(Geometry *geometry)
{
    const Batch *batch = &geometry->batch;
    bool may_fade = !batch->sink && batch->raster.program[PRIMITIVE_POINT]->multisample;

    for (int i = 0; i < batch->primitive_count; i++) {
        uint32_t number = batch_vertex_number(batch, i);
        if (batch->codes[number])
            continue;

        Shape shape;
        if (batch->sink || may_fade)
            shape_init(&shape, batch, i);

        if (batch->sink) {
            SinkVertex vertex;
            sink_describe(&shape, batch, false, &vertex);
            batch->sink->point(batch->sink, &vertex);
        } else {
            draw_point(geometry,
                       may_fade ? write_shape(geometry, &shape) : offset_of(batch, number),
                       derived_point_size(batch, number), 0);
        }
    }
}

static void draw_clipped_line(Geometry *geometry, int primitive, unsigned planes)
{
    const Batch *batch = &geometry->batch;
    Shape shape;
    shape_init(&shape, batch, primitive);
    if (!shape_clip(&shape, batch, planes))
        return;

    if (batch->sink) {
        SinkVertex ends[2];
        sink_describe(&shape, batch, false, ends);
        batch->sink->line(batch->sink, ends, batch->flags[primitive] & RESETS_STIPPLE);
    } else {
        uint32_t first = write_shape(geometry, &shape);
        emit_line(geometry, first, first + batch->vertex_size, 0);
    }
}

void draw_lines(Geometry *geometry)
{
    const Batch *batch = &geometry->batch;

    for (int i = 0; i < batch->primitive_count; i++) {
        uint32_t from = batch_vertex_number(batch, 2 * i),
                 to = batch_vertex_number(batch, 2 * i + 1);
        unsigned planes = batch->codes[from] | batch->codes[to];

        if (batch->flags[i] & RESETS_STIPPLE)
            geometry->stipple_counter = 0;
        if (!planes && !batch->sink)
            emit_line(geometry, offset_of(batch, from), offset_of(batch, to), 0);
        else if (!(batch->codes[from] & batch->codes[to]))
            draw_clipped_line(geometry, i, planes);
    }
}

static void fill_polygon(Geometry *geometry, const Shape *shape)
{
    uint32_t first = write_shape(geometry, shape), size = geometry->batch.vertex_size;
    const ClipVertex *vertices = shape->vertices;

    for (int i = 1; i + 1 < shape->count; i++) {
        bool is_boundary[3] = {i == 1 && vertices[0].is_boundary, vertices[i].is_boundary,
                               i + 2 == shape->count && vertices[i + 1].is_boundary};
        unsigned inner_edges = 0;
        for (int edge = 0; edge < 3; edge++)
            inner_edges |= is_boundary[edge] ? 0 : ENTRY_INNER_EDGE << edge;
        emit_triangle(geometry, (uint32_t[]){first, first + i * size, first + (i + 1) * size},
                      inner_edges);
    }
}

static bool has_edge_flag(const Batch *batch, uint32_t number)
{
    const Draw *draw = batch->draw;
    if (!(draw->varying & ATTRIB_BIT(ATTRIB_EDGE_FLAG)))
        return draw->current[ATTRIB_EDGE_FLAG][0] != 0;

    const VertexArray *array = &draw->arrays[ATTRIB_EDGE_FLAG];
    size_t element = batch->is_range ? batch->corner_base + number : batch->elements[number];
    const char *flag = (const char *)array->data + element * array->stride;
    if (array->type != GL_FLOAT)
        return *flag != 0;

    float value;
    memcpy(&value, flag, sizeof value);
    return value != 0;
}

static void mark_boundaries(Shape *shape, const Batch *batch, unsigned flags, bool is_outline)
{
    ClipVertex *vertices = shape->vertices;

    for (int i = 0; i < 3; i++) {
        vertices[i].is_boundary =
            !(flags & INNER_EDGE << i) &&
            (!is_outline || !(flags & USES_EDGE_FLAGS) || has_edge_flag(batch, shape->numbers[i]));
    }

    if (is_outline && flags & STARTS_AT_LAST_CORNER) {
        ClipVertex last = vertices[2];
        memmove(&vertices[1], &vertices[0], 2 * sizeof last);
        vertices[0] = last;
    }
}

/* A polygon's normal in window coordinates. Its z is twice the signed area. */
static void window_normal(const Shape *shape, const Batch *batch, double normal[3])
{
    double first[3], previous[3] = {0}, next[3];
    clip_vertex_window(&shape->vertices[0], batch, first);
    normal[0] = normal[1] = normal[2] = 0;

    for (int i = 1; i < shape->count; i++) {
        clip_vertex_window(&shape->vertices[i], batch, next);
        for (int axis = 0; axis < 3; axis++)
            next[axis] -= first[axis];
        normal[0] += previous[1] * next[2] - previous[2] * next[1];
        normal[1] += previous[2] * next[0] - previous[0] * next[2];
        normal[2] += previous[0] * next[1] - previous[1] * next[0];
        memcpy(previous, next, sizeof next);
    }
}

/* GL 1.1, 3.5.5, in steps of the depth buffer. */
static double outline_offset(const PolygonState *polygon, GLenum mode, const double normal[3])
{
    if (!(mode == GL_LINE ? polygon->offset_line : polygon->offset_point))
        return 0;

    double rise = MAX(__builtin_fabs(normal[0]), __builtin_fabs(normal[1]));
    double slope = normal[2] != 0 ? rise / __builtin_fabs(normal[2]) * MAX_DEPTH : 0;
    return slope * polygon->offset_factor + (double)RESOLVABLE_DEPTH * polygon->offset_units;
}

static void outline_polygon(Geometry *geometry, const Shape *shape, GLenum mode, double offset,
                            unsigned entry_flags)
{
    const Batch *batch = &geometry->batch;
    uint32_t first = write_shape(geometry, shape), size = batch->vertex_size;

    for (int i = 0; offset != 0 && i < shape->count; i++) {
        VertexHead *head = (VertexHead *)(batch->raster.data + first + (size_t)i * size);
        head->depth = (float)(head->depth + offset);
    }

    for (int i = 0; i < shape->count; i++) {
        const ClipVertex *vertex = &shape->vertices[i];
        if (vertex->is_boundary && mode == GL_LINE) {
            emit_line(geometry, first + i * size, first + (i + 1 < shape->count ? i + 1 : 0) * size,
                      entry_flags);
        } else if (vertex->is_boundary) {
            uint32_t number = shape->numbers[MAX(vertex->corner, 0)];
            draw_point(geometry, first + i * size, derived_point_size(batch, number), entry_flags);
        }
    }
}

static void sink_polygon(const Batch *batch, const Shape *shape, GLenum mode, bool back_facing,
                         bool resets_stipple)
{
    SinkVertex vertices[MAX_CLIPPED_VERTICES + 1];
    sink_describe(shape, batch, back_facing, vertices);
    if (mode == GL_FILL) {
        batch->sink->polygon(batch->sink, vertices, shape->count);
        return;
    }

    vertices[shape->count] = vertices[0];
    for (int i = 0; i < shape->count; i++) {
        if (shape->vertices[i].is_boundary && mode == GL_LINE) {
            batch->sink->line(batch->sink, &vertices[i], resets_stipple);
            resets_stipple = false;
        } else if (shape->vertices[i].is_boundary) {
            batch->sink->point(batch->sink, &vertices[i]);
        }
    }
}

static void draw_by_polygon_mode(Geometry *geometry, const Shape *shape, bool resets_stipple)
{
    const Batch *batch = &geometry->batch;
    const Derived *derived = &geometry->derived;
    double normal[3];
    window_normal(shape, batch, normal);

    /* GL 1.1, 2.13.1: a polygon without area faces back. */
    bool back_facing = !(derived->front_is_clockwise ? normal[2] < 0 : normal[2] > 0);
    GLenum mode = batch->state->polygon.mode[back_facing];
    if (derived->culls[back_facing != derived->front_is_clockwise])
        return;

    if (batch->sink) {
        sink_polygon(batch, shape, mode, back_facing, resets_stipple);
    } else if (mode == GL_FILL) {
        fill_polygon(geometry, shape);
    } else {
        outline_polygon(geometry, shape, mode, outline_offset(&batch->state->polygon, mode, normal),
                        back_facing ? ENTRY_BACK_FACING : 0);
    }
}

static uint32_t corner_code(const Batch *batch, int triangle, int corner)
{
    return batch->codes[batch_vertex_number(batch, 3 * triangle + corner)];
}

/* Any triangle, one at a time. */
static void draw_polygon(Geometry *geometry, int primitive, unsigned flags)
{
    const Batch *batch = &geometry->batch;
    const GLenum *modes = batch->state->polygon.mode;
    bool is_outline = modes[0] != GL_FILL || modes[1] != GL_FILL;

    unsigned any = corner_code(batch, primitive, 0) | corner_code(batch, primitive, 1) |
                   corner_code(batch, primitive, 2);

    Shape shape;
    shape_init(&shape, batch, primitive);
    mark_boundaries(&shape, batch, flags, is_outline);

    /* The rasterizer keeps a filled polygon within the view's sides. */
    if (is_outline || batch->sink) {
        if (shape_clip(&shape, batch, any))
            draw_by_polygon_mode(geometry, &shape, flags & RESETS_STIPPLE);
    } else if (shape_clip(&shape, batch, any & ~CLIP_VIEW_SIDES)) {
        fill_polygon(geometry, &shape);
    }
}

void draw_triangles(Geometry *geometry)
{
    Batch *batch = &geometry->batch;

    if (polygons_have_outlines(batch)) {
        for (int i = 0; i < batch->primitive_count; i++) {
            if (batch->flags[i] & RESETS_STIPPLE)
                geometry->stipple_counter = 0;
            if (!(corner_code(batch, i, 0) & corner_code(batch, i, 1) & corner_code(batch, i, 2)))
                draw_polygon(geometry, i, batch->flags[i]);
        }
        return;
    }

    const Survivors *survivors = &batch->survivors;
    Raster *raster = geometry->raster;

    geometry->kernels->cull_triangles(batch);
    if (batch->culls_first)
        geometry->kernels->finish_survivors(batch, geometry->chunk);

    for (int i = 0, count = survivors->count; i < count; i++) {
        int primitive = survivors->primitives[i];
        if (LIKELY(survivors->entries[primitive].program))
            emit_survivor(raster, &survivors->entries[primitive], survivors->tiles[primitive]);
        else
            draw_polygon(geometry, primitive, 0);
    }
}
