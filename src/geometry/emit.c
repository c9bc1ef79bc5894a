#include "geometry/emit.h"

#include "base/maths.h"
#include "raster/line_span.h"

static const VertexHead *head_at(const Batch *batch, uint32_t offset)
{
    return (const VertexHead *)(batch->raster.data + offset);
}

/* The pixels of the program's clip within `reach` pixels of a box of subpixels. */
static Rect visible_around(const Program *program, Rect box, int reach)
{
    return rect_intersect(program->clip, (Rect){(box.x0 >> SUBPIXEL_BITS) + 1 - reach,
                                                (box.y0 >> SUBPIXEL_BITS) + 1 - reach,
                                                (box.x1 >> SUBPIXEL_BITS) + 1 + reach,
                                                (box.y1 >> SUBPIXEL_BITS) + 1 + reach});
}

static Rect box_of(const VertexHead *a, const VertexHead *b, const VertexHead *c)
{
    return (Rect){MIN(MIN(a->x, b->x), c->x), MIN(MIN(a->y, b->y), c->y),
                  MAX(MAX(a->x, b->x), c->x), MAX(MAX(a->y, b->y), c->y)};
}

void emit_point(Geometry *geometry, uint32_t vertex, float size, unsigned flags)
{
    const Batch *batch = &geometry->batch;
    const VertexHead *head = head_at(batch, vertex);
    Rect bounds = visible_around(batch->raster.program[PRIMITIVE_POINT], box_of(head, head, head),
                                 (int)size / 2 + 2);
    if (rect_is_empty(bounds))
        return;

    Entry entry = {.program = batch->raster.program_offset[PRIMITIVE_POINT] | flags,
                   .point = {vertex, size}};
    raster_bin_area(geometry->raster, bounds, &entry);
}

static uint32_t stipple_length(const Program *program, const VertexHead *from, const VertexHead *to)
{
    if (!program_reach(program))
        return (uint32_t)line_span_length(line_span(from, to, (int)program->line_width));

    double dx = to->x - from->x, dy = to->y - from->y;
    return (uint32_t)(maths_sqrt(dx * dx + dy * dy) / SUBPIXELS + 0.5);
}

void emit_line(Geometry *geometry, uint32_t from, uint32_t to, unsigned flags)
{
    const Batch *batch = &geometry->batch;
    const Program *program = batch->raster.program[PRIMITIVE_LINE];
    const VertexHead *start = head_at(batch, from), *finish = head_at(batch, to);
    Entry entry = {.program = batch->raster.program_offset[PRIMITIVE_LINE] | flags,
                   .line = {{from, to}, geometry->stipple_counter}};

    if (program->stipple_repeat) {
        geometry->stipple_counter += stipple_length(program, start, finish);
        geometry->stipple_counter %= 16u * program->stipple_repeat;
    }

    int reach = (int)program->line_width / 2 + 2;
    Rect bounds = visible_around(program, box_of(start, finish, finish), reach);
    if (!rect_is_empty(bounds) && (start->x != finish->x || start->y != finish->y))
        raster_bin_line(geometry->raster, bounds, reach, &entry);
}

void emit_triangle(Geometry *geometry, const uint32_t vertices[3], unsigned flags)
{
    const Batch *batch = &geometry->batch;
    const VertexHead *a = head_at(batch, vertices[0]), *b = head_at(batch, vertices[1]);
    const VertexHead *c = head_at(batch, vertices[2]);

    int64_t area = (int64_t)(b->x - a->x) * (c->y - a->y) - (int64_t)(c->x - a->x) * (b->y - a->y);
    bool clockwise = area < 0;
    Rect bounds = visible_around(batch->raster.program[PRIMITIVE_TRIANGLE], box_of(a, b, c), 1);
    if (area == 0 || geometry->derived.culls[clockwise] || rect_is_empty(bounds))
        return;

    /* Exchanging the first two vertices exchanges the last two edges. */
    const unsigned second = ENTRY_INNER_EDGE << 1, third = ENTRY_INNER_EDGE << 2;
    if (clockwise)
        flags = (flags & ENTRY_INNER_EDGE) | (flags & second) << 1 | (flags & third) >> 1;
    if (clockwise != geometry->derived.front_is_clockwise)
        flags |= ENTRY_BACK_FACING;

    Entry entry = {batch->raster.program_offset[PRIMITIVE_TRIANGLE] | flags,
                   {{vertices[clockwise], vertices[!clockwise], vertices[2]}}};
    raster_bin_triangle(geometry->raster, bounds, &entry);
}
