#include "raster/binning.h"

#include "simd/isa.h"

#include <stdlib.h>
#include <string.h>

enum {
    MAX_VERTEX_SIZE = (HEAD_WORDS + MAX_ATTRIBUTE_WORDS) * sizeof(uint32_t),
    /* Idle workers get a scene once it has this much work. Less keeps them busier while the program
     * builds its frame; more loads and stores each tile less often. */
    WORK_TO_SHARE = 12000,
};

static uint32_t keep_stipple(Raster *raster)
{
    uint32_t offset = scene_take(raster->scene, sizeof raster->state->stipple_rows);
    memcpy(raster->scene->data + offset, raster->state->stipple_rows,
           sizeof raster->state->stipple_rows);
    return offset;
}

static uint32_t make_program(Raster *raster, PrimitiveKind kind)
{
    bool stippled = kind == PRIMITIVE_TRIANGLE && raster->state->polygon_stipple;
    uint32_t stipple = stippled ? keep_stipple(raster) : 0;

    Program *program = raster_next_program(raster);
    program_for_primitives(program, kind, &raster->style, raster->state, &raster->target);
    program->polygon_stipple = stipple;
    return raster_keep_program(raster);
}

static bool has_effect(const Program *program)
{
    return !rect_is_empty(program->clip) && (program->planes_written || program->samples_passed);
}

bool raster_begin_batch(Raster *raster, const PrimitiveStyle *style, unsigned kinds,
                        int vertex_count, RasterBatch *batch)
{
    if (raster->scene && raster->work >= WORK_TO_SHARE && workers_are_idle())
        raster_flush(raster);
    Scene *scene = raster_open_scene(raster, (size_t)(vertex_count + MAX_LANES) * MAX_VERTEX_SIZE);

    if (memcmp(&raster->style, style, sizeof *style) != 0) {
        raster->style = *style;
        memset(raster->programs, 0, sizeof raster->programs);
    }

    batch->layout = NULL;
    for (PrimitiveKind kind = PRIMITIVE_POINT; kind <= PRIMITIVE_TRIANGLE; kind++) {
        if (!(kinds >> kind & 1))
            continue;
        if (!raster->programs[kind])
            raster->programs[kind] = make_program(raster, kind);

        batch->program_offset[kind] = raster->programs[kind];
        batch->program[kind] = (const Program *)(scene->data + raster->programs[kind]);
        if (has_effect(batch->program[kind]))
            batch->layout = &batch->program[kind]->layout;
    }
    if (!batch->layout)
        return false;

    batch->data = scene->data;
    batch->vertices = scene_take(scene, (size_t)vertex_count * vertex_size(batch->layout));
    raster->batch_end = scene->data_used;
    raster->work += (uint32_t)vertex_count;
    return true;
}

uint32_t raster_extra_vertices(Raster *raster, const RasterBatch *batch, int count)
{
    size_t size = (size_t)count * vertex_size(batch->layout);
    if (!scene_has_room(raster->scene, size)) {
        raster_make_room(raster);
        raster->scene->data_used = raster->batch_end;
    }
    return scene_take(raster->scene, size);
}

/* The part of the plane where a * x + b * y + c >= 0, for a pixel's x and y. */
typedef struct {
    int64_t a, b, c;
} HalfPlane;

/* What lies to the left of the line between two vertices, or within `reach` pixels of it. */
static HalfPlane left_of(const VertexHead *from, const VertexHead *to, int reach)
{
    int64_t a = from->y - to->y, b = to->x - from->x;
    int64_t c = -a * from->x - b * from->y + (llabs(a) + llabs(b)) * reach * SUBPIXELS;
    return (HalfPlane){a * SUBPIXELS, b * SUBPIXELS, c};
}

static bool reaches_tile(HalfPlane plane, int tile_x, int tile_y)
{
    int x = tile_x * TILE_WIDTH + (plane.a > 0 ? TILE_WIDTH - 1 : 0);
    int y = tile_y * TILE_HEIGHT + (plane.b > 0 ? TILE_HEIGHT - 1 : 0);
    return plane.a * x + plane.b * y + plane.c >= 0;
}

ALWAYS_INLINE void bin_within(Raster *raster, Rect bounds, const HalfPlane *planes, int plane_count,
                              const Entry *entry)
{
    int across = raster->scene->tiles_across;

    for (int y = bounds.y0 >> TILE_HEIGHT_BITS; y <= (bounds.y1 - 1) >> TILE_HEIGHT_BITS; y++) {
        for (int x = bounds.x0 >> TILE_WIDTH_BITS; x <= (bounds.x1 - 1) >> TILE_WIDTH_BITS; x++) {
            bool reaches = true;
            for (int i = 0; i < plane_count; i++)
                reaches &= reaches_tile(planes[i], x, y);
            if (reaches)
                raster_bin(raster, y * across + x, entry);
        }
    }
}

void raster_bin_area(Raster *raster, Rect area, const Entry *entry)
{
    bin_within(raster, area, NULL, 0, entry);
}

/* A strip of tiles is touched from end to end, so testing each would reject none. */
static bool is_one_strip(Rect bounds)
{
    return (bounds.x0 ^ (bounds.x1 - 1)) < TILE_WIDTH ||
           (bounds.y0 ^ (bounds.y1 - 1)) < TILE_HEIGHT;
}

static const VertexHead *head_at(const Raster *raster, uint32_t offset)
{
    return (const VertexHead *)(raster->scene->data + offset);
}

void raster_bin_triangle(Raster *raster, Rect bounds, const Entry *entry)
{
    if (is_one_strip(bounds)) {
        raster_bin_area(raster, bounds, entry);
        return;
    }

    /* A pixel's reach takes in its samples. */
    HalfPlane edges[3];
    for (int i = 0; i < 3; i++) {
        edges[i] = left_of(head_at(raster, entry->vertex[i]),
                           head_at(raster, entry->vertex[(i + 1) % 3]), 1);
    }
    bin_within(raster, bounds, edges, 3, entry);
}

void raster_bin_line(Raster *raster, Rect bounds, int reach, const Entry *entry)
{
    if (is_one_strip(bounds)) {
        raster_bin_area(raster, bounds, entry);
        return;
    }

    const VertexHead *from = head_at(raster, entry->line.ends[0]);
    const VertexHead *to = head_at(raster, entry->line.ends[1]);
    HalfPlane sides[2] = {left_of(from, to, reach), left_of(to, from, reach)};
    bin_within(raster, bounds, sides, 2, entry);
}
