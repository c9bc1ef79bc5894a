#include "surface/tiles.h"

#include "base/memory.h"

static int part_count(TilesKind kind)
{
    return kind == TILES_OF_DEPTH_STENCIL ? 2 : 1;
}

static ImageTiles *tiles_create(const Image *image, TilesKind kind)
{
    int across = (image->width + TILE_WIDTH - 1) / TILE_WIDTH;
    int count = across * ((image->height + TILE_HEIGHT - 1) / TILE_HEIGHT);
    size_t states = (size_t)count * part_count(kind);
    uint64_t planes_size = (uint64_t)states * image->layers * TILE_PIXELS * sizeof(uint32_t);

    ImageTiles *tiles =
        planes_size < PTRDIFF_MAX ? memory_alloc(sizeof *tiles + states * sizeof(TileState)) : NULL;
    if (!tiles)
        return NULL;

    tiles->kind = kind;
    tiles->across = across;
    tiles->count = count;
    if (kind == TILES_OF_SHOWN_COLOR)
        return tiles;

    tiles->planes_size = (size_t)planes_size;
    tiles->planes = memory_alloc_pages(tiles->planes_size);
    if (tiles->planes)
        return tiles;

    memory_free(tiles);
    return NULL;
}

void tiles_destroy(ImageTiles *tiles)
{
    if (tiles && tiles->planes)
        memory_free_pages(tiles->planes, tiles->planes_size);
    memory_free(tiles);
}

void image_keep_tiles(Image *image, TilesKind kind)
{
    /* A texture's rows are read by the draws that sample it, which cannot wait to be settled. */
    if (!image || image->margin != MARGIN_NONE || atomic_load(&image->tiles))
        return;

    ImageTiles *tiles = tiles_create(image, kind), *none = NULL;
    if (!atomic_compare_exchange_strong(&image->tiles, &none, tiles))
        tiles_destroy(tiles);
}

static void settle_tile(const Image *image, ImageTiles *tiles, int part, int x, int y)
{
    int index = tiles_index(tiles, part, x, y);
    TileState *state = &tiles->states[index];
    if (!state->rows_are_stale)
        return;

    Packing packing = tiles->kind == TILES_OF_SAMPLES ? COLOR_PACKING
                      : part                          ? STENCIL_PACKING
                                                      : DEPTH_PACKING;
    for (int layer = 0; layer < image->layers; layer++) {
        Window window = image_window(image, x, y, layer);
        if (state->is_uniform)
            fill_window(window, packing, state->value);
        else
            write_window(window, tiles_plane(tiles, image, index) + layer * TILE_PIXELS, packing,
                         0);
    }
}

void image_settle_tiles(Image *image)
{
    ImageTiles *tiles = atomic_load(&image->tiles);
    if (!tiles || !atomic_exchange(&image->was_drawn_to, false))
        return;

    for (int y = 0; y < image->height; y += TILE_HEIGHT) {
        for (int x = 0; x < image->width; x += TILE_WIDTH) {
            for (int part = 0; part < part_count(tiles->kind); part++)
                settle_tile(image, tiles, part, x, y);
        }
    }
    memset(tiles->states, 0, sizeof(TileState) * tiles->count * part_count(tiles->kind));
}
