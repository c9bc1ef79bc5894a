/* Finds a tile's planes their contents, and leaves the results with the target's images. */
#include "raster/kernels/tile.h"

/* Where a plane lives between scenes. */
typedef struct {
    const Image *image;
    int layer; /* of the first sample */
    bool has_samples;
    Packing packing;
    TileState *state; /* NULL where the rows are all there is */
    uint32_t *plane;
} Home;

static Home home_in(const Tile *tile, Attachment attachment, Packing packing, int part)
{
    Home home = {attachment.image, attachment.layer, tile->sample_count > 1, packing, NULL, NULL};
    ImageTiles *tiles = atomic_load_explicit(&attachment.image->tiles, memory_order_acquire);

    if (tiles && tiles->planes) {
        int index = tiles_index(tiles, part, tile->x, tile->y);
        home.state = &tiles->states[index];
        home.plane = tiles_plane(tiles, attachment.image, index);
    }
    return home;
}

static Home home_of(const Tile *tile, int plane)
{
    const Scene *scene = tile->scene;
    const RenderTarget *target = &scene->target;

    if (plane == PLANE_DEPTH)
        return home_in(tile, target->depth, DEPTH_PACKING, 0);
    if (plane == PLANE_STENCIL)
        return home_in(tile, target->stencil, STENCIL_PACKING, 1);
    if (target->color_samples[plane - PLANE_COLOR])
        return home_in(tile, (Attachment){target->color_samples[plane - PLANE_COLOR], 0},
                       COLOR_PACKING, 0);

    const Attachment *color = &target->color[plane - PLANE_COLOR];
    return (Home){.image = scene->inherited_color ? scene->inherited_color : color->image,
                  .layer = color->layer,
                  .packing = COLOR_PACKING};
}

static Window sample_window(const Tile *tile, const Home *home, int sample)
{
    return image_window(home->image, tile->x, tile->y,
                        home->layer + (home->has_samples ? sample : 0));
}

static void fill_samples(Tile *tile, int plane, uint32_t value)
{
    U32 *vectors = tile->planes[plane];

    for (int i = 0, count = tile->sample_count * TILE_VECTORS; i < count; i += 8) {
        UNROLLED
        for (int j = 0; j < 8; j++)
            vectors[i + j] = u32_splat(value);
    }
}

static void read_samples(Tile *tile, int plane, const Home *home)
{
    for (int sample = 0; sample < tile->sample_count; sample++) {
        uint32_t *to = (uint32_t *)sample_plane(tile, sample, plane);
        if (plane < PLANE_DEPTH)
            read_window(to, sample_window(tile, home, sample), COLOR_PACKING);
        else
            read_window(to, sample_window(tile, home, sample), home->packing);
    }
}

static void load_plane(Tile *tile, int plane)
{
    Home home = home_of(tile, plane);
    TileState *state = home.state;
    tile->planes[plane] = state ? (U32 *)home.plane : tile->own_planes[plane];

    if (tile->cleared_planes >> plane & 1)
        fill_samples(tile, plane, tile->clear_values[plane]);
    else if (state && state->is_uniform && !state->is_in_plane)
        fill_samples(tile, plane, state->value);
    else if (!state || !state->is_in_plane)
        read_samples(tile, plane, &home);

    if (state)
        state->is_in_plane = true;
}

void load_planes(Tile *tile, unsigned planes)
{
    for (unsigned missing = planes & ~tile->loaded_planes; missing; missing &= missing - 1)
        load_plane(tile, __builtin_ctz(missing));
    tile->loaded_planes |= planes;
}

/* Of a plane that was cleared or drawn to. */
static void store_samples(Tile *tile, int plane)
{
    Home home = home_of(tile, plane);
    bool is_loaded = tile->loaded_planes >> plane & 1;

    /* Another thread may have given the image its tiles since this plane was loaded. */
    if (home.state && (!is_loaded || tile->planes[plane] == (U32 *)home.plane)) {
        *home.state = (TileState){true, is_loaded, !is_loaded, tile->clear_values[plane]};
        return;
    }

    for (int sample = 0; sample < tile->sample_count; sample++) {
        Window to = sample_window(tile, &home, sample);
        if (is_loaded)
            write_window(to, (const uint32_t *)sample_plane(tile, sample, plane), home.packing, 0);
        else
            fill_window(to, home.packing, tile->clear_values[plane]);
    }
}

/* The mean of the samples. */
static const U32 *resolve(Tile *tile, int plane)
{
    U32 *resolved = tile->own_planes[plane];

    for (int i = 0; i < TILE_VECTORS; i++) {
        Channels sum = channels_all(MULTISAMPLE_COUNT / 2 + (U16){0});
        UNROLLED
        for (int sample = 0; sample < MULTISAMPLE_COUNT; sample++)
            sum = channels_add(sum, channels_of(sample_plane(tile, sample, plane)[i]));
        resolved[i] = pixels_of(
            (Channels){sum.blue_red / MULTISAMPLE_COUNT, sum.green_alpha / MULTISAMPLE_COUNT});
    }
    return resolved;
}

static void copy_window(Window to, Window from)
{
    for (int y = 0; y < to.height; y++)
        memcpy(to.pixels + y * to.pitch, from.pixels + y * from.pitch, to.width * sizeof(uint32_t));
}

static void store_color(Tile *tile, int buffer, bool is_changed)
{
    const RenderTarget *target = &tile->scene->target;
    const Attachment *color = &target->color[buffer];
    const Image *inherited = tile->scene->inherited_color;
    int plane = PLANE_COLOR + buffer;
    uint32_t opaque = target->color_bits[3] || target->color_index ? 0 : ALPHA_BYTE;
    Window to = image_window(color->image, tile->x, tile->y, color->layer);

    ImageTiles *tiles = atomic_load_explicit(&color->image->tiles, memory_order_acquire);
    TileState unkept = {0};
    TileState *state = tiles ? &tiles->states[tiles_index(tiles, 0, tile->x, tile->y)] : &unkept;

    if (is_changed && !(tile->loaded_planes >> plane & 1)) {
        /* Much of a frame is often the background that it was two frames ago. */
        uint32_t value = tile->clear_values[plane] | opaque;
        if (!state->is_uniform || state->value != value)
            fill_window(to, COLOR_PACKING, value);
        *state = (TileState){.is_uniform = true, .value = value};
    } else if (is_changed) {
        bool averages = tile->sample_count > 1 && !target->color_index;
        write_window(to, (const uint32_t *)(averages ? resolve(tile, plane) : tile->planes[plane]),
                     COLOR_PACKING, opaque);
        state->is_uniform = false;
    } else if (inherited) {
        copy_window(to, image_window(inherited, tile->x, tile->y, 0));
        state->is_uniform = false;
    }
}

void store_planes(Tile *tile)
{
    const RenderTarget *target = &tile->scene->target;
    unsigned changed = tile->changed_planes | tile->cleared_planes;

    for (int buffer = 0; buffer < MAX_COLOR_TARGETS; buffer++) {
        bool is_changed = changed >> (PLANE_COLOR + buffer) & 1;
        if (target->color[buffer].image)
            store_color(tile, buffer, is_changed);
        if (target->color_samples[buffer] && is_changed)
            store_samples(tile, PLANE_COLOR + buffer);
    }

    for (int plane = PLANE_DEPTH; plane <= PLANE_STENCIL; plane++) {
        if (changed >> plane & 1)
            store_samples(tile, plane);
    }
}
