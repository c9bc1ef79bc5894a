/* Sets up points, lines and pixel rectangles, in the form that triangles take: bounds, edges that
 * the scan tests, and planes. */
#include "raster/kernels/tile.h"
#include "raster/line_span.h"

static const VertexHead *head_at(const Tile *tile, uint32_t offset)
{
    return (const VertexHead *)(tile->scene->data + offset);
}

static void set_bounds(Tile *tile, int i, Rect bounds)
{
    Setup *setup = &tile->setup;
    setup->x0.i[i] = MAX(bounds.x0 - tile->x, tile->clip.x0);
    setup->y0.i[i] = MAX(bounds.y0 - tile->y, tile->clip.y0);
    setup->x1.i[i] = MIN(bounds.x1 - tile->x, tile->clip.x1);
    setup->y1.i[i] = MIN(bounds.y1 - tile->y, tile->clip.y1);
}

static void set_origin(Tile *tile, int i, const VertexHead *vertex)
{
    Setup *setup = &tile->setup;
    setup->origin_x.f[i] = (float)(vertex->x - tile->x * SUBPIXELS) * (1.0f / SUBPIXELS);
    setup->origin_y.f[i] = (float)(vertex->y - tile->y * SUBPIXELS) * (1.0f / SUBPIXELS);
    setup->depth.f[i] = vertex->depth;
}

static void set_slope(Slope *slope, int i, float x, float y)
{
    slope->x.f[i] = x;
    slope->y.f[i] = y;
}

/* The pixels whose centres lie within `reach` subpixels of the range from `a` to `b`. */
static Rect bounds_around(const VertexHead *a, const VertexHead *b, int reach)
{
    const int up = SUBPIXELS - 1;
    return (Rect){(MIN(a->x, b->x) - reach + up) >> SUBPIXEL_BITS,
                  (MIN(a->y, b->y) - reach + up) >> SUBPIXEL_BITS,
                  (MAX(a->x, b->x) + reach + up) >> SUBPIXEL_BITS,
                  (MAX(a->y, b->y) + reach + up) >> SUBPIXEL_BITS};
}

static void set_up_point(Tile *tile, int i, const Entry *entry)
{
    const Program *program = tile->program;
    const VertexHead *vertex = head_at(tile, entry->point.vertex);
    float size = entry->point.size;

    set_origin(tile, i, vertex);
    tile->setup.half_width.f[i] = size / 2;
    if (program->sprite) {
        tile->setup.shading.weight[0].x.f[i] = 1 / size;
        tile->setup.shading.weight[1].y.f[i] = -1 / size;
    }

    if (program->sprite || program_reach(program)) {
        int reach = (int)(size * (SUBPIXELS / 2.0f)) + program_reach(program);
        set_bounds(tile, i, bounds_around(vertex, vertex, reach));
    } else {
        /* GL 1.1, 3.3: a square of whole pixels, which a point on a boundary has above it. */
        VertexHead nudged = {.x = vertex->x + 1, .y = vertex->y + 1};
        int width = MAX((int)(size + 0.5f), 1);
        set_bounds(tile, i, bounds_around(&nudged, &nudged, width * SUBPIXELS / 2));
    }
}

static int32_t clamp_edge(int64_t value)
{
    return (int32_t)CLAMP(value, -(1 << 30), 1 << 30);
}

/* Two edges that take in `thickness` pixels of each column, or each row for a major axis of y. */
static void set_strip(Tile *tile, int i, const VertexHead *from, const VertexHead *to, int major,
                      int thickness)
{
    Setup *setup = &tile->setup;
    int32_t start[2] = {from->x - tile->x * SUBPIXELS, from->y - tile->y * SUBPIXELS};
    int32_t delta[2] = {to->x - from->x, to->y - from->y};
    int64_t run = abs(delta[major]), rise = delta[major] < 0 ? -delta[!major] : delta[!major];

    /* The rule's nudge leaves a line on a boundary in the upper pixel only if it climbs. */
    bool ties_go_up = major == 0 && rise > 0;
    int64_t lower =
        (run * (thickness * SUBPIXELS / 2 - start[!major]) + rise * start[major] - ties_go_up) >>
        SUBPIXEL_BITS;

    Field *along = major ? setup->b : setup->a, *across = major ? setup->a : setup->b;
    along[0].i[i] = (int32_t)-rise;
    across[0].i[i] = (int32_t)run;
    setup->c[0].i[i] = clamp_edge(lower);
    along[1].i[i] = (int32_t)rise;
    across[1].i[i] = (int32_t)-run;
    setup->c[1].i[i] = clamp_edge(run * thickness - 1 - lower);
}

/* From the slopes of t, which runs from 0 at one end to 1 at the other. */
static void set_line_planes(Tile *tile, int i, const VertexHead *from, const VertexHead *to,
                            const float t[2])
{
    Setup *setup = &tile->setup;
    float rise = to->depth - from->depth, ratio = to->inverse_w / from->inverse_w;

    set_origin(tile, i, from);
    set_slope(&setup->depth_slope, i, t[0] * rise, t[1] * rise);
    set_slope(&setup->shading.weight[0], i, t[0] * ratio, t[1] * ratio);
    set_slope(&setup->shading.divisor, i, t[0] * (ratio - 1), t[1] * (ratio - 1));
    setup->shading.has_perspective |= ratio != 1;
}

static void set_up_aliased_line(Tile *tile, int i, const Entry *entry)
{
    Setup *setup = &tile->setup;
    const VertexHead *from = head_at(tile, entry->line.ends[0]);
    const VertexHead *to = head_at(tile, entry->line.ends[1]);
    int width = (int)tile->program->line_width;
    LineSpan span = line_span(from, to, width);

    Rect bounds = bounds_around(from, to, (width + 2) * SUBPIXELS / 2);
    int first = span.step > 0 ? span.first : span.end + 1;
    *(span.major ? &bounds.y0 : &bounds.x0) = first;
    *(span.major ? &bounds.y1 : &bounds.x1) = first + line_span_length(span);
    set_bounds(tile, i, bounds);
    set_strip(tile, i, from, to, span.major, width);

    /* A wide line's repeated fragments share their data, so t follows the major axis alone. */
    int32_t start = span.major ? from->y : from->x, finish = span.major ? to->y : to->x;
    float t[2] = {0, 0}, step[2] = {0, 0};
    t[span.major] = SUBPIXELS / (float)(finish - start);
    set_line_planes(tile, i, from, to, t);

    step[span.major] = (float)span.step;
    set_slope(&setup->stipple_slope, i, step[0], step[1]);
    setup->stipple.f[i] = (float)entry->line.stipple_counter + 0.5f +
                          (float)(span.step * (start - span.first * SUBPIXELS)) / SUBPIXELS;
}

/* A smooth or multisampled line is a rectangle, which refine_coverage cuts from a wider strip. */
static void set_up_rectangular_line(Tile *tile, int i, const Entry *entry)
{
    Setup *setup = &tile->setup;
    const VertexHead *from = head_at(tile, entry->line.ends[0]);
    const VertexHead *to = head_at(tile, entry->line.ends[1]);
    float width = tile->program->line_width;
    float dx = (float)(to->x - from->x) / SUBPIXELS, dy = (float)(to->y - from->y) / SUBPIXELS;
    float length = f32_sqrt(f32_splat(dx * dx + dy * dy))[0];
    float unit[2] = {dx / length, dy / length};

    int major = abs(to->x - from->x) < abs(to->y - from->y);
    int thickness = (int)((width + 1.5f) / __builtin_fabsf(unit[major])) + 1;
    set_bounds(tile, i, bounds_around(from, to, (int)((width + 2) * (SUBPIXELS / 2.0f))));
    set_strip(tile, i, from, to, major, thickness);
    set_line_planes(tile, i, from, to, (float[]){unit[0] / length, unit[1] / length});

    set_slope(&setup->direction, i, unit[0], unit[1]);
    setup->half_length.f[i] = length / 2;
    setup->half_width.f[i] = width / 2;
    set_slope(&setup->stipple_slope, i, unit[0], unit[1]);
    setup->stipple.f[i] = (float)entry->line.stipple_counter;
}

static void set_up_pixels(Tile *tile, int i, const Entry *entry)
{
    const PixelRectangle *rectangle =
        (const PixelRectangle *)(tile->scene->data + entry->pixels.rectangle);

    tile->setup.pixels[i] = rectangle;
    set_origin(tile, i, head_at(tile, entry->pixels.vertex));
    set_bounds(tile, i, rectangle->area);
}

/* No edges, and planes that are level. */
static void reset_vector(Setup *setup, int vector)
{
    Slope *slopes[] = {&setup->depth_slope, &setup->shading.weight[0], &setup->shading.weight[1],
                       &setup->shading.divisor};
    UNROLLED
    for (size_t i = 0; i < COUNT_OF(slopes); i++)
        slopes[i]->x.vector[vector] = slopes[i]->y.vector[vector] = (U32){0};
    UNROLLED
    for (int edge = 0; edge < 3; edge++)
        setup->a[edge].vector[vector] = setup->b[edge].vector[vector] =
            setup->c[edge].vector[vector] = (U32){0};
}

void set_up_shapes(Tile *tile, const Entry *entries, int count)
{
    const Program *program = tile->program;

    tile->setup.shading.has_perspective = false;
    for (int first = 0; first < count; first += LANES)
        reset_vector(&tile->setup, first / LANES);

    for (int i = 0; i < count; i++) {
        tile->setup.shading.flags.u[i] = entries[i].program;
        if (program->kind == PRIMITIVE_POINT)
            set_up_point(tile, i, &entries[i]);
        else if (program->kind == PRIMITIVE_PIXELS)
            set_up_pixels(tile, i, &entries[i]);
        else if (program_reach(program))
            set_up_rectangular_line(tile, i, &entries[i]);
        else
            set_up_aliased_line(tile, i, &entries[i]);
    }

    /* Lanes past the last primitive must not make its colour look varied. */
    for (int i = count; i % LANES; i++)
        tile->setup.shading.flags.u[i] = entries[count - 1].program;
}
