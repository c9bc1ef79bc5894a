/* Puts off the shading of textured blocks until the tile knows which of them stay in sight.
 *
 * Depth and stencil are settled as the blocks are scanned. Going back from the last run then takes
 * from each block the pixels that a later one replaces, and what is left is shaded in order. */
#include "raster/kernels/tile.h"

/* The pixels of each of the tile's blocks that a later fragment replaces. */
typedef struct {
    uint32_t mask[TILE_BLOCKS];
} Hidden;

bool may_defer(const Tile *tile, const Program *program, int count)
{
    if (!program->may_defer || tile->sample_count > 1)
        return false;

    /* Untextured runs cost little to shade, and many triangles may be tiny ones. */
    return program->texture_count ||
           (tile->deferred.run_count && (!program->only_paints || count <= LANES / 2));
}

bool deferral_has_room(const Tile *tile, int count)
{
    const Deferred *deferred = &tile->deferred;
    return deferred->run_count < DEFERRED_RUNS &&
           deferred->block_count + count * TILE_BLOCKS <= DEFERRED_BLOCKS;
}

ALWAYS_INLINE void copy_shading(ShadingFields *to, const ShadingFields *from, int count)
{
    for (int v = 0; v * LANES < count; v++) {
        to->flags.vector[v] = from->flags.vector[v];
        UNROLLED
        for (int i = 0; i < 2; i++) {
            to->weight[i].x.vector[v] = from->weight[i].x.vector[v];
            to->weight[i].y.vector[v] = from->weight[i].y.vector[v];
        }
        to->divisor.x.vector[v] = from->divisor.x.vector[v];
        to->divisor.y.vector[v] = from->divisor.y.vector[v];
    }
    to->has_perspective = from->has_perspective;
}

void defer_batch(Tile *tile)
{
    Deferred *deferred = &tile->deferred;
    DeferredRun *run = &deferred->runs[deferred->run_count];

    if (deferred->run_count && run[-1].entries == tile->entries) {
        run--;
    } else {
        deferred->run_count++;
        run->program = tile->program;
        run->entries = tile->entries;
        run->entry_count = tile->entry_count;
        run->first = deferred->block_count;
        run->colors = NULL;
        copy_shading(&run->shading, &tile->setup.shading, tile->entry_count);
    }

    memcpy(&deferred->blocks[deferred->block_count], tile->blocks,
           tile->block_count * sizeof(Block));
    deferred->block_count += tile->block_count;
    run->end = deferred->block_count;
}

ALWAYS_INLINE void drop_hidden_as(Block *blocks, DeferredRun *run, Hidden *hidden, bool hides)
{
    Block *kept = blocks + run->end;

    for (const Block *next = kept, *first = blocks + run->first; next > first;) {
        Block block = *--next;
        uint32_t *covered = &hidden->mask[block.place / BLOCK_VECTORS];
        uint32_t mask = block.mask & ~*covered;

        if (hides)
            *covered |= mask;
        memmove(&kept[-1], next, sizeof block);
        kept[-1].mask = mask;
        kept -= mask != 0;
    }
    run->first = (int)(kept - blocks);
}

static void resume_run(Tile *tile, const DeferredRun *run)
{
    tile->program = run->program;
    tile->entries = run->entries;
    tile->entry_count = run->entry_count;
    tile->has_attributes = false;
    copy_shading(&tile->setup.shading, &run->shading, run->entry_count);
}

static void load_batch(Tile *tile, const DeferredRun *run, int first)
{
    tile->block_count = MIN(run->end - first, BATCH_BLOCKS);
    memcpy(tile->blocks, &tile->deferred.blocks[first], tile->block_count * sizeof(Block));
}

/* For a run whose alpha decides what it hides. Returns the end of its colours. */
static U32 *shade_ahead(Tile *tile, DeferredRun *run, Hidden *hidden, U32 *colors)
{
    uint32_t always_opaque = run->program->output.kind == OUTPUT_REPLACE ? WHOLE_BLOCK : 0;

    resume_run(tile, run);
    run->colors = colors;
    for (int first = run->first; first < run->end; first += BATCH_BLOCKS) {
        load_batch(tile, run, first);
        compute_color(tile);

        const U32 *shaded = tile->color;
        EACH_BLOCK (tile, b) {
            Block block = tile->blocks[b];
            uint32_t opaque = always_opaque;
            EACH_VECTOR (v) {
                U32 color = *colors++ = *shaded++;
                opaque |= sign_bits(color >> 24 == 0xff) << v * LANES;
            }
            hidden->mask[block.place / BLOCK_VECTORS] |= block.mask & opaque;
            tile->deferred.blocks[first + b].mask = block.mask;
        }
    }
    return colors;
}

static void drop_hidden_blocks(Tile *tile)
{
    Deferred *deferred = &tile->deferred;
    U32 *colors = deferred->colors;
    Hidden hidden = {{0}};

    for (int i = deferred->run_count - 1; i >= 0; i--) {
        DeferredRun *run = &deferred->runs[i];
        Hiding hiding = run->program->hiding;

        if (hiding == HIDES_ALWAYS)
            drop_hidden_as(deferred->blocks, run, &hidden, true);
        else
            drop_hidden_as(deferred->blocks, run, &hidden, false);

        ptrdiff_t room = deferred->colors + COUNT_OF(deferred->colors) - colors;
        if (hiding == HIDES_BY_ALPHA && i > 0 && (run->end - run->first) * BLOCK_VECTORS <= room)
            colors = shade_ahead(tile, run, &hidden, colors);
    }
}

void draw_deferred(Tile *tile)
{
    Deferred *deferred = &tile->deferred;
    if (!deferred->run_count)
        return;

    drop_hidden_blocks(tile);
    for (const DeferredRun *run = deferred->runs; run < deferred->runs + deferred->run_count;
         run++) {
        resume_run(tile, run);
        for (int first = run->first; first < run->end; first += BATCH_BLOCKS) {
            load_batch(tile, run, first);
            if (run->colors)
                tile->color = run->colors + (first - run->first) * BLOCK_VECTORS;
            else
                compute_color(tile);
            write_fragments(tile);
        }
    }
    deferred->run_count = deferred->block_count = 0;
}
