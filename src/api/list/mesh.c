#include "api/list/mesh.h"

#include "api/vertex/immediate.h"
#include "base/fpu.h"
#include "base/memory.h"
#include "base/settings.h"
#include "geometry/bounds.h"

/* Indices cost a gather for each corner, so they must save at least this part of the vertices. */
enum { LEAST_SAVING = 4 };
/* With fewer vertices, testing a mesh's bounds costs too much of what it could save. */
enum { FEWEST_BOUNDED = 48 };

/* The runs are followed by the vertices, as interleaved floats, and then by any indices. */
typedef struct {
    uint8_t kind;
    uint8_t sizes[ATTRIB_COUNT];
    bool has_bounds;
    Bounds bounds;
    uint32_t varying;
    uint32_t stride;
    uint32_t vertex_count;
    GLenum index_type;      /* or GL_NONE */
    uint32_t opening_count; /* the vertices of the first pair, before it was merged with others */
    uint32_t run_count;
    Run runs[];
} Mesh;

static const uint8_t *mesh_vertices(const Mesh *mesh)
{
    return (const uint8_t *)(mesh->runs + mesh->run_count);
}

static const void *mesh_indices(const Mesh *mesh)
{
    return mesh_vertices(mesh) + (size_t)mesh->vertex_count * mesh->stride;
}

static Draw mesh_draw(Context *ctx, const Mesh *mesh, VertexArray arrays[ATTRIB_COUNT])
{
    Draw draw = draw_of_arrays(ctx, mesh->varying, arrays);
    const uint8_t *data = mesh_vertices(mesh);

    FOR_EACH_ATTRIB (attrib, mesh->varying) {
        arrays[attrib] = (VertexArray){data, mesh->stride, GL_FLOAT, mesh->sizes[attrib]};
        data += mesh->sizes[attrib] * sizeof(float);
    }

    draw.vertex_limit = mesh->vertex_count;
    draw.bounds = mesh->has_bounds ? &mesh->bounds : NULL;
    draw.indices = mesh->index_type ? mesh_indices(mesh) : NULL;
    draw.index_type = mesh->index_type;
    draw.runs = mesh->runs;
    draw.run_count = mesh->run_count;
    return draw;
}

static void send_vertices(Context *ctx, const Draw *draw, uint32_t first, uint32_t count)
{
    for (uint32_t i = first; i < first + count; i++) {
        const uint32_t vertex = draw_vertex_at(draw, i);
        Value value;

        FOR_EACH_ATTRIB (attrib, draw->varying & ~ATTRIB_BIT(ATTRIB_POSITION)) {
            value_from_array(value, attrib, &draw->arrays[attrib], vertex);
            immediate_send(ctx, attrib, value);
        }
        value_from_array(value, ATTRIB_POSITION, &draw->arrays[ATTRIB_POSITION], vertex);
        immediate_send(ctx, ATTRIB_POSITION, value);
    }
}

static void send_pair(Context *ctx, const Draw *draw, GLenum mode, uint32_t first, uint32_t count)
{
    ctx->dispatch.execute->begin(ctx, mode);
    send_vertices(ctx, draw, first, count);
    ctx->dispatch.execute->end(ctx);
}

/* Makes the calls that were recorded, for a mesh that is not whole primitives where it runs. */
static NEVER_INLINE void replay_calls(Context *ctx, const Mesh *mesh, const Draw *draw)
{
    const Run *runs = mesh->runs;
    const uint32_t opening = mesh->opening_count;

    switch (mesh->kind) {
    case MESH_ARRAYS:
        error_inside_begin_end(ctx, "glRect or a draw from arrays");
        break;
    case MESH_PAIRS:
        /* The first glBegin fails, and its vertices join the primitive that is open. */
        send_pair(ctx, draw, runs[0].mode, 0, opening);
        send_pair(ctx, draw, runs[0].mode, opening, runs[0].count - opening);
        for (uint32_t i = 1; i < mesh->run_count; i++)
            send_pair(ctx, draw, runs[i].mode, runs[i].first, runs[i].count);
        break;
    default:
        if (mesh->kind == MESH_OPENING)
            ctx->dispatch.execute->begin(ctx, runs[0].mode);
        send_vertices(ctx, draw, 0, opening);
    }
}

static void replay_mesh(Context *ctx, const void *arguments)
{
    const Mesh *mesh = arguments;
    const bool is_whole = mesh->kind == MESH_PAIRS || mesh->kind == MESH_ARRAYS;
    VertexArray arrays[ATTRIB_COUNT];
    const Draw draw = mesh_draw(ctx, mesh, arrays);

    if (UNLIKELY(!is_whole || dispatch_is_inside(ctx))) {
        replay_calls(ctx, mesh, &draw);
        return;
    }

    flush_vertices(ctx);
    submit_draw(ctx, &draw);
}

/* The source's vertices, numbered in the order in which each is first used. */
typedef struct {
    uint32_t *indices;   /* one for each of the source's vertices */
    uint32_t *originals; /* one for each distinct vertex: its place in the columns */
    uint32_t count;      /* of distinct vertices */
} Numbering;

static uint32_t hash_vertex(const MeshSource *source, uint32_t vertex)
{
    const uint64_t golden_ratio = 0x9e3779b97f4a7c15;
    uint64_t hash = 0;

    FOR_EACH_ATTRIB (attrib, source->varying) {
        uint64_t halves[2];

        memcpy(halves, source->columns[attrib][vertex], sizeof halves);
        for (int i = 0; i < 2; i++)
            hash = (hash ^ hash >> 29 ^ halves[i] ^ halves[i] >> 41) * golden_ratio;
    }
    return (uint32_t)((hash ^ hash >> 32) * golden_ratio >> 32);
}

static bool vertices_equal(const MeshSource *source, uint32_t a, uint32_t b)
{
    FOR_EACH_ATTRIB (attrib, source->varying) {
        if (!value_equal(source->columns[attrib][a], source->columns[attrib][b]))
            return false;
    }
    return true;
}

/* False if merging is not worth it, or there is no memory for it. Else free `indices`. */
static bool number_vertices(Numbering *numbering, const MeshSource *source, uint32_t count)
{
    size_t slot_count = 1;

    while (slot_count < 2 * (size_t)count)
        slot_count *= 2;

    uint32_t *memory = memory_alloc_array(2 * (size_t)count + slot_count, sizeof *memory);
    if (!memory)
        return false;

    *numbering = (Numbering){memory, memory + count, 0};
    uint32_t *slots = numbering->originals + count; /* each a vertex's number plus one, or 0 */

    for (uint32_t i = 0; i < count; i++) {
        const uint32_t vertex = source->runs[0].first + i;
        size_t slot = hash_vertex(source, vertex) & (slot_count - 1);

        while (slots[slot] &&
               !vertices_equal(source, vertex, numbering->originals[slots[slot] - 1]))
            slot = (slot + 1) & (slot_count - 1);
        if (!slots[slot]) {
            numbering->originals[numbering->count] = vertex;
            slots[slot] = ++numbering->count;
        }
        numbering->indices[i] = slots[slot] - 1;
    }

    if (numbering->count < count - count / LEAST_SAVING)
        return true;
    memory_free(memory);
    return false;
}

/* Renumbers the runs from 0 and merges them. Returns how many there are then. */
static uint32_t merge_runs(Run *to, const MeshSource *source)
{
    uint32_t count = 0;

    for (uint32_t i = 0; i < source->run_count; i++) {
        Run run = source->runs[i];

        run.first -= source->runs[0].first;
        if (run.count > 0 || i == 0)
            count = runs_append(to, count, run);
    }
    return count;
}

static void write_vertices(Mesh *mesh, const MeshSource *source, const Numbering *numbering)
{
    uint8_t *to = (uint8_t *)mesh_vertices(mesh);

    for (uint32_t i = 0; i < mesh->vertex_count; i++) {
        const uint32_t vertex = numbering ? numbering->originals[i] : source->runs[0].first + i;

        FOR_EACH_ATTRIB (attrib, mesh->varying) {
            memcpy(to, source->columns[attrib][vertex], mesh->sizes[attrib] * sizeof(float));
            to += mesh->sizes[attrib] * sizeof(float);
        }
    }
}

static void write_indices(Mesh *mesh, const uint32_t *indices, uint32_t count)
{
    void *to = (void *)mesh_indices(mesh);

    if (mesh->index_type == GL_UNSIGNED_INT) {
        memcpy(to, indices, count * sizeof *indices);
        return;
    }
    for (uint32_t i = 0; i < count; i++)
        ((uint16_t *)to)[i] = (uint16_t)indices[i];
}

static void write_bounds(Mesh *mesh)
{
    const int size = mesh->sizes[ATTRIB_POSITION];

    mesh->has_bounds = mesh->vertex_count >= FEWEST_BOUNDED && size < 4 && settings()->fast_paths;
    if (!mesh->has_bounds)
        return;

    FpuState saved = fpu_enter();
    mesh->bounds = bounds_of_points(mesh_vertices(mesh), mesh->stride, size, mesh->vertex_count);
    fpu_leave(saved);
}

/* `numbering` is NULL for a mesh without indices. */
static void write_command(ListWriter *writer, const MeshSource *source, const Run *runs,
                          uint32_t run_count, const Numbering *numbering)
{
    const uint32_t count = runs_vertex_count(source->runs, source->run_count);
    Mesh head = {.kind = (uint8_t)source->kind,
                 .varying = source->varying,
                 .vertex_count = numbering ? numbering->count : count,
                 .opening_count = source->runs[0].count,
                 .run_count = run_count};

    if (numbering)
        head.index_type = numbering->count <= UINT16_MAX ? GL_UNSIGNED_SHORT : GL_UNSIGNED_INT;
    FOR_EACH_ATTRIB (attrib, source->varying) {
        Value *values = source->columns[attrib] + source->runs[0].first;

        head.sizes[attrib] = (uint8_t)values_size(attrib, values, count);
        head.stride += head.sizes[attrib] * sizeof(float);
    }

    /* Each part is no larger than memory that is allocated now, so the sum cannot overflow. */
    const size_t size = sizeof head + run_count * sizeof *runs +
                        (size_t)head.vertex_count * head.stride +
                        count * component_size(head.index_type);
    Mesh *mesh = list_write(writer, replay_mesh, size);
    if (!mesh)
        return;

    *mesh = head;
    memcpy(mesh->runs, runs, run_count * sizeof *runs);
    write_vertices(mesh, source, numbering);
    write_bounds(mesh);
    if (numbering)
        write_indices(mesh, numbering->indices, count);
}

void mesh_write(ListWriter *writer, const MeshSource *source)
{
    const uint32_t count = runs_vertex_count(source->runs, source->run_count);
    Run *runs = memory_alloc_array(source->run_count, sizeof *runs);
    Numbering numbering;

    if (!runs) {
        writer->failed = true;
        return;
    }

    const bool indexed = number_vertices(&numbering, source, count);
    write_command(writer, source, runs, merge_runs(runs, source), indexed ? &numbering : NULL);

    if (indexed)
        memory_free(numbering.indices);
    memory_free(runs);
}
