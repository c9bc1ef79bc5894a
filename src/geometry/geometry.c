/* Gathers a draw's primitives into batches, and takes each batch through the stages. */
#include "geometry/assemble.h"
#include "geometry/bounds.h"
#include "geometry/pipeline.h"
#include "geometry/sink.h"

#include "base/memory.h"

DEFINE_KERNEL_CHOICE(GeometryKernels, geometry_kernels)

static size_t allocation_size(void)
{
    return sizeof(Geometry) + geometry_kernels()->chunk_size;
}

Geometry *geometry_create(const GeometryState *state, Raster *raster, bool color_index)
{
    Geometry *geometry = memory_alloc_pages(allocation_size());
    if (!geometry)
        return NULL;

    geometry->raster = raster;
    geometry->kernels = geometry_kernels();
    geometry->chunk = (VertexChunk *)(geometry + 1);
    geometry->derived.stale = GEOMETRY_EVERYTHING;
    geometry->batch.state = state;
    geometry->batch.derived = &geometry->derived;
    geometry->batch.color_index = color_index;
    return geometry;
}

void geometry_destroy(Geometry *geometry)
{
    if (geometry)
        memory_free_pages(geometry, allocation_size());
}

void geometry_state_changed(Geometry *geometry, unsigned changes)
{
    geometry->derived.stale |= changes;
}

/* Gives each element that the corners name a vertex, mostly just one. */
static void list_elements(Geometry *geometry, int corner_count)
{
    Batch *batch = &geometry->batch;
    uint32_t count = 0;

    /* What earlier batches left in the cache fails one of the two tests, or is right. */
    for (int i = 0; i < corner_count; i++) {
        uint32_t element = batch->corners[i];
        uint16_t *cached = &geometry->vertex_cache[element % VERTEX_CACHE_SIZE];
        bool is_new = (*cached >= count) | (batch->elements[*cached] != element);
        uint32_t number = is_new ? count : *cached;

        batch->elements[count] = element;
        batch->corners[i] = *cached = (uint16_t)number;
        count += is_new;
    }
    batch->corner_base = 0;
    batch->vertex_count = (int)count;
}

/* False if a corner lies beyond the arrays. */
static bool choose_vertices(Geometry *geometry)
{
    Batch *batch = &geometry->batch;
    int corner_count = batch->primitive_count * ((int)batch->kind + 1);
    Extent extent = geometry->kernels->find_extent(batch->corners, corner_count);
    if (extent.most >= batch->draw->vertex_limit)
        return false;

    /* Listing a corner costs about a quarter of what a vertex does, so a range that is no longer
     * than the corners are many is never far from the best choice. */
    batch->is_range = extent.most - extent.least < (uint32_t)corner_count;
    if (batch->is_range) {
        batch->corner_base = extent.least;
        batch->vertex_count = (int)(extent.most - extent.least + 1);
    } else {
        list_elements(geometry, corner_count);
    }
    return true;
}

static uint8_t projective_units(const Geometry *geometry)
{
    const Draw *draw = geometry->batch.draw;
    unsigned units = 0;

    for (int unit = 0; unit < MAX_TEXTURE_UNITS; unit++) {
        if (!geometry->raster->state->samplers[unit])
            continue;

        int attrib = ATTRIB_TEXCOORD + unit;
        bool has_q = draw->varying & ATTRIB_BIT(attrib) ? draw->arrays[attrib].size == 4
                                                        : draw->current[attrib][3] != 1;
        units |= (has_q << unit) | (geometry->derived.texturing.projective & 1 << unit);
    }
    return (uint8_t)units;
}

static unsigned rasterized_kinds(const Batch *batch)
{
    const GLenum *modes = batch->state->polygon.mode;
    _Static_assert(GL_LINE - GL_POINT == PRIMITIVE_LINE && GL_FILL - GL_POINT == PRIMITIVE_TRIANGLE,
                   "the modes are in the order of the kinds");

    if (batch->kind != PRIMITIVE_TRIANGLE)
        return 1u << batch->kind;
    return 1u << (modes[0] - GL_POINT) | 1u << (modes[1] - GL_POINT);
}

/* False if the vertices are not wanted. */
static bool find_room_for_vertices(Geometry *geometry)
{
    Batch *batch = &geometry->batch;

    if (batch->sink) {
        batch->layout = &geometry->sink_layout;
        batch->vertices = geometry->sink_vertices;
    } else if (raster_begin_batch(geometry->raster, &geometry->derived.style,
                                  rasterized_kinds(batch), batch->vertex_count, &batch->raster)) {
        batch->layout = batch->raster.layout;
        batch->vertices = batch->raster.data + batch->raster.vertices;
    } else {
        return false;
    }
    batch->vertex_size = vertex_size(batch->layout);
    return true;
}

/* Culling spares about half of a closed mesh its lighting, at the price of a second pass. */
static bool should_cull_first(const Batch *batch)
{
    enum { FEWEST_VERTICES = 32 };
    const Derived *derived = batch->derived;

    return derived->style.lit && (derived->lighting.count > 1 || derived->lighting.needs_eye) &&
           (derived->culls[0] || derived->culls[1]) && !derived->viewport.clip_planes &&
           batch->vertex_count >= FEWEST_VERTICES && batch->kind == PRIMITIVE_TRIANGLE &&
           !polygons_have_outlines(batch) && batch->raster.program[PRIMITIVE_TRIANGLE]->fast_paths;
}

static void run_batch(Geometry *geometry)
{
    Batch *batch = &geometry->batch;

    if (batch->primitive_count && choose_vertices(geometry) && find_room_for_vertices(geometry)) {
        batch->culls_first = should_cull_first(batch);
        geometry->kernels->process_vertices(batch, geometry->chunk);
        if (batch->is_out_of_view)
            geometry->stipple_counter = 0;
        else if (batch->kind == PRIMITIVE_TRIANGLE)
            draw_triangles(geometry);
        else if (batch->kind == PRIMITIVE_LINE)
            draw_lines(geometry);
        else
            draw_points(geometry);
    }
    batch->primitive_count = 0;
}

static void add_run(Geometry *geometry, const Run *run)
{
    Batch *batch = &geometry->batch;
    PrimitiveKind kind = run_kind(run);
    bool needs_flags =
        kind == PRIMITIVE_LINE || (kind == PRIMITIVE_TRIANGLE && polygons_have_outlines(batch));

    if (kind != batch->kind) {
        run_batch(geometry);
        batch->kind = kind;
    }

    for (uint32_t done = 0, total = run_primitive_count(run); done < total;) {
        int count = (int)MIN(total - done, (uint32_t)(BATCH_PRIMITIVES - batch->primitive_count));
        assemble_corners(batch, run, done, count);
        if (needs_flags)
            assemble_flags(batch, run, done, count);

        done += count;
        batch->primitive_count += count;
        if (batch->primitive_count == BATCH_PRIMITIVES)
            run_batch(geometry);
    }
}

void geometry_draw_to_sink(Geometry *geometry, const Draw *draw, Sink *sink)
{
    Batch *batch = &geometry->batch;
    Derived *derived = &geometry->derived;

    batch->draw = draw;
    batch->sink = sink;
    if (derived->stale)
        derived_update(derived, batch->state, batch->color_index);
    if (draw->bounds && bounds_are_out_of_view(draw->bounds, &derived->model_to_clip)) {
        geometry->stipple_counter = 0;
        return;
    }

    if (sink)
        sink_lay_out(&geometry->sink_layout, sink, derived->style.two_sided);
    else
        derived->style.projective_units = projective_units(geometry);

    for (size_t i = 0; i < draw->run_count; i++)
        add_run(geometry, &draw->runs[i]);
    run_batch(geometry);
}

void geometry_draw(Geometry *geometry, const Draw *draw)
{
    geometry_draw_to_sink(geometry, draw, NULL);
}
