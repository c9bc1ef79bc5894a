/* Draws a tile's bin, a run of like entries at a time. */
#include "raster/kernels/tile.h"

static const Rect whole_tile = {0, 0, TILE_WIDTH, TILE_HEIGHT};

static Rect clip_within_tile(const Tile *tile, const Program *program)
{
    const RenderTarget *target = &tile->scene->target;
    Rect clip = program->clip;

    /* Pixels past the target's edge are never stored, so only a query must avoid them. */
    if (!program->samples_passed) {
        clip.x1 += clip.x1 == target->width ? TILE_WIDTH : 0;
        clip.y1 += clip.y1 == target->height ? TILE_HEIGHT : 0;
    }
    return rect_intersect(whole_tile, (Rect){clip.x0 - tile->x, clip.y0 - tile->y,
                                             clip.x1 - tile->x, clip.y1 - tile->y});
}

static void fill_area(U32 *plane, Rect area, Fill fill)
{
    for (int y = area.y0 & -BLOCK_SIDE; y < area.y1; y += BLOCK_SIDE) {
        for (int x = area.x0 & -BLOCK_SIDE; x < area.x1; x += BLOCK_SIDE) {
            U32 *block = plane + (y / BLOCK_SIDE * BLOCKS_ACROSS + x / BLOCK_SIDE) * BLOCK_VECTORS;
            EACH_VECTOR (v) {
                I32 column = block_x(v) + x, row = block_y(v) + y;
                I32 inside =
                    (column >= area.x0) & (column < area.x1) & (row >= area.y0) & (row < area.y1);
                block[v] = pixels_merge((U32)inside & fill.mask, u32_splat(fill.value), block[v]);
            }
        }
    }
}

static void clear(Tile *tile)
{
    const Program *program = tile->program;

    for (int plane = 0; plane < PLANE_COUNT; plane++) {
        if (!(program->planes_written >> plane & 1))
            continue;

        Fill fill = program->fill[plane];
        if (fill.mask == ~0u && rect_contains(tile->clip, whole_tile)) {
            tile->loaded_planes &= ~(1u << plane);
            tile->cleared_planes |= 1u << plane;
            tile->clear_values[plane] = fill.value;
            continue;
        }

        load_planes(tile, 1 << plane);
        for (int sample = 0; sample < tile->sample_count; sample++)
            fill_area(sample_plane(tile, sample, plane), tile->clip, fill);
    }
}

static void draw_run(Tile *tile, const Entry *entries, int count)
{
    const Program *program =
        (const Program *)(tile->scene->data + (entries->program & ~ENTRY_FLAGS));

    bool defers = may_defer(tile, program, count);
    if (defers ? !deferral_has_room(tile, count) : program->planes_written & COLOR_PLANES)
        draw_deferred(tile);

    tile->program = program;
    tile->defers = defers;
    tile->clip = clip_within_tile(tile, program);
    tile->changed_planes |= program->planes_written;

    if (program->kind == PRIMITIVE_CLEAR) {
        clear(tile);
        return;
    }

    if (program->planes_used & ~tile->loaded_planes)
        load_planes(tile, program->planes_used);
    if (program->kind == PRIMITIVE_TRIANGLE)
        set_up_triangles(tile, entries, count);
    else
        set_up_shapes(tile, entries, count);

    tile->entries = entries;
    tile->entry_count = count;
    tile->has_attributes = false;
    scan_primitives(tile, count);
}

static void draw_chunk(Tile *tile, const Entry *entries, int count)
{
    for (int first = 0, end; first < count; first = end) {
        for (end = first + 1; end < count; end++) {
            if ((entries[end].program ^ entries[first].program) & ~ENTRY_FLAGS)
                break;
        }
        draw_run(tile, entries + first, end - first);
    }
}

/* Another thread wrote the bin, and in no order that the CPU would guess. This asks for the
 * vertices of the next chunk if it is full, and for the chunk after that. */
static void prefetch_ahead(const Scene *scene, const Chunk *chunk)
{
    const Chunk *next = (const Chunk *)(scene->chunks + chunk->next);
    if (!chunk->next || !next->next)
        return;

    UNROLLED
    for (size_t line = 0; line < sizeof(Chunk); line += CACHE_LINE)
        __builtin_prefetch(scene->chunks + next->next + line);
    for (int i = 0; i < CHUNK_ENTRIES; i++)
        __builtin_prefetch(scene->data + next->entries[i].vertex[0]);
}

static void draw_tile(Tile *tile, const Scene *scene, int index)
{
    tile->scene = scene;
    tile->x = index % scene->tiles_across * TILE_WIDTH;
    tile->y = index / scene->tiles_across * TILE_HEIGHT;
    tile->sample_count = scene->target.multisampled ? MULTISAMPLE_COUNT : 1;
    tile->loaded_planes = tile->changed_planes = 0;
    tile->cleared_planes = scene->cleared_planes;
    memcpy(tile->clear_values, scene->clear_values, sizeof tile->clear_values);

    Bin bin = scene->bins[index];
    for (uint32_t offset = bin.first; offset;) {
        const Chunk *chunk = (const Chunk *)(scene->chunks + offset);
        const Entry *end = (const Entry *)(scene->chunks + bin.end);
        prefetch_ahead(scene, chunk);
        draw_chunk(tile, chunk->entries, chunk->next ? CHUNK_ENTRIES : (int)(end - chunk->entries));
        offset = chunk->next;
    }
    draw_deferred(tile);
    store_planes(tile);
}

const TileKernels KERNEL_NAME(tile_kernels) = {sizeof(Tile), draw_tile};
