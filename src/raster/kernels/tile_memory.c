/* Moves a tile's planes, which are stored by block, from and to the target's images. */
#include "raster/kernels/block_rows.h"

/* Where a plane's bits lie in an image's pixels. */
typedef struct {
    int shift;
    uint32_t bits;
} Packing;

static const Packing color_packing = {0, ~0u};
static const Packing depth_packing = {STENCIL_BITS, ~0u << STENCIL_BITS};
static const Packing stencil_packing = {0, (1u << STENCIL_BITS) - 1};

/* The part of an image that lies under the tile. */
typedef struct {
    uint32_t *pixels;
    ptrdiff_t pitch;
    int width, height;
} Window;

static Window window_of(const Tile *tile, const Image *image, int layer)
{
    const RenderTarget *target = &tile->scene->target;
    return (Window){image_row(image, tile->y, layer) + tile->x, image->pitch,
                    MIN(target->width - tile->x, TILE_WIDTH),
                    MIN(target->height - tile->y, TILE_HEIGHT)};
}

/* Where pixel (x, y) of the tile lies in a plane. */
static int word_in_plane(int x, int y)
{
    int block = y / BLOCK_SIDE * BLOCKS_ACROSS + x / BLOCK_SIDE;
    return block * BLOCK_PIXELS + (y & 1) * 8 + (x & 1) * 4 + (y & 2) + (x >> 1 & 1);
}

/* The pixels of a window that lie in no whole block. */
#define EACH_RAGGED_PIXEL(window, x, y)                                                            \
    if (((window).width | (window).height) % BLOCK_SIDE)                                           \
        for (int y = 0; (y) < (window).height; (y)++)                                              \
            for (int x = (y) < ((window).height & -BLOCK_SIDE) ? (window).width & -BLOCK_SIDE : 0; \
                 (x) < (window).width; (x)++)

ALWAYS_INLINE void read_window(U32 *plane, Window from, Packing packing)
{
    for (int y = 0; y + BLOCK_SIDE <= from.height; y += BLOCK_SIDE) {
        Four *to = (Four *)plane + y * BLOCKS_ACROSS;
        const uint32_t *row = from.pixels + y * from.pitch;

        for (int x = 0; x + BLOCK_SIDE <= from.width; x += BLOCK_SIDE) {
            BlockWords corners = corners_from_rows(load_rows(row + x, from.pitch));
            UNROLLED
            for (int i = 0; i < 4; i++)
                to[x + i] = (corners.part[i] & packing.bits) >> packing.shift;
        }
    }

    EACH_RAGGED_PIXEL (from, x, y) {
        uint32_t value = (from.pixels[y * from.pitch + x] & packing.bits) >> packing.shift;
        memcpy((uint32_t *)plane + word_in_plane(x, y), &value, sizeof value);
    }
}

/* Stores `plane << shift | set`, with the bits of `keep` from what was there. */
ALWAYS_INLINE void write_window(Window to, const U32 *plane, int shift, uint32_t set, uint32_t keep)
{
    for (int y = 0; y + BLOCK_SIDE <= to.height; y += BLOCK_SIDE) {
        const Four *from = (const Four *)plane + y * BLOCKS_ACROSS;
        uint32_t *row = to.pixels + y * to.pitch;

        for (int x = 0; x + BLOCK_SIDE <= to.width; x += BLOCK_SIDE) {
            BlockWords old = keep ? load_rows(row + x, to.pitch) : (BlockWords){0};
            BlockWords rows =
                rows_from_corners((BlockWords){{from[x], from[x + 1], from[x + 2], from[x + 3]}});
            UNROLLED
            for (int i = 0; i < BLOCK_SIDE; i++) {
                Four pixels = rows.part[i] << shift | set | (old.part[i] & keep);
                memcpy(row + i * to.pitch + x, &pixels, sizeof pixels);
            }
        }
    }

    EACH_RAGGED_PIXEL (to, x, y) {
        uint32_t *pixel = &to.pixels[y * to.pitch + x];
        *pixel = load_word((const uint32_t *)plane + word_in_plane(x, y)) << shift | set |
                 (*pixel & keep);
    }
}

ALWAYS_INLINE void fill_window(Window to, uint32_t value, uint32_t keep)
{
    for (int y = 0; y < to.height; y++) {
        uint32_t *row = to.pixels + y * to.pitch;
        int x = 0;

        for (; x + LANES <= to.width; x += LANES)
            u32_store(row + x, keep ? (u32_load(row + x) & keep) | value : u32_splat(value));
        for (; x < to.width; x++)
            row[x] = (row[x] & keep) | value;
    }
}

static void copy_window(Window to, Window from)
{
    for (int y = 0; y < to.height; y++)
        memcpy(to.pixels + y * to.pitch, from.pixels + y * from.pitch, to.width * sizeof(uint32_t));
}

void fill_plane(Tile *tile, int plane, uint32_t value)
{
    for (int sample = 0; sample < tile->sample_count; sample++) {
        U32 *vectors = tile->planes[sample][plane];
        UNROLLED
        for (int i = 0; i < TILE_VECTORS; i++)
            vectors[i] = u32_splat(value);
    }
    tile->loaded_planes |= 1 << plane;
}

static Window color_source(const Tile *tile, int buffer, int sample)
{
    const Scene *scene = tile->scene;
    const Attachment *color = &scene->target.color[buffer];

    if (scene->target.color_samples[buffer])
        return window_of(tile, scene->target.color_samples[buffer], sample);
    return window_of(tile, scene->inherited_color ? scene->inherited_color : color->image,
                     color->layer);
}

static void load_sample(Tile *tile, int plane, int sample)
{
    const RenderTarget *target = &tile->scene->target;
    U32 *to = tile->planes[sample][plane];

    if (plane == PLANE_DEPTH) {
        read_window(to, window_of(tile, target->depth.image, target->depth.layer + sample),
                    depth_packing);
    } else if (plane == PLANE_STENCIL) {
        read_window(to, window_of(tile, target->stencil.image, target->stencil.layer + sample),
                    stencil_packing);
    } else {
        read_window(to, color_source(tile, plane - PLANE_COLOR, sample), color_packing);
    }
}

void load_planes(Tile *tile, unsigned planes)
{
    for (int plane = 0; plane < PLANE_COUNT; plane++) {
        if (!((planes & ~tile->loaded_planes) >> plane & 1))
            continue;

        if (tile->scene->cleared_planes >> plane & 1) {
            fill_plane(tile, plane, tile->scene->clear_values[plane]);
        } else {
            for (int sample = 0; sample < tile->sample_count; sample++)
                load_sample(tile, plane, sample);
        }
    }
    tile->loaded_planes |= planes;
}

/* Leaves the mean of the samples in the first. */
static void resolve_samples(Tile *tile, int plane)
{
    for (int i = 0; i < TILE_VECTORS; i++) {
        Channels sum = channels_all(MULTISAMPLE_COUNT / 2 + (U16){0});
        for (int sample = 0; sample < MULTISAMPLE_COUNT; sample++)
            sum = channels_add(sum, channels_of(tile->planes[sample][plane][i]));
        tile->planes[0][plane][i] = pixels_of(
            (Channels){sum.blue_red / MULTISAMPLE_COUNT, sum.green_alpha / MULTISAMPLE_COUNT});
    }
}

static void store_color(Tile *tile, int buffer)
{
    const Scene *scene = tile->scene;
    const RenderTarget *target = &scene->target;
    const Image *samples = target->color_samples[buffer];
    int plane = PLANE_COLOR + buffer;
    uint32_t opaque = target->color_bits[3] || target->color_index ? 0 : ALPHA_BYTE;
    Window to = window_of(tile, target->color[buffer].image, target->color[buffer].layer);

    if (tile->changed_planes >> plane & 1) {
        for (int sample = 0; samples && sample < tile->sample_count; sample++)
            write_window(window_of(tile, samples, sample), tile->planes[sample][plane], 0, opaque,
                         0);
        if (tile->sample_count > 1 && !target->color_index)
            resolve_samples(tile, plane);
        write_window(to, tile->planes[0][plane], 0, opaque, 0);
    } else if (scene->cleared_planes >> plane & 1) {
        for (int sample = 0; samples && sample < tile->sample_count; sample++)
            fill_window(window_of(tile, samples, sample), scene->clear_values[plane] | opaque, 0);
        fill_window(to, scene->clear_values[plane] | opaque, 0);
    } else if (scene->inherited_color) {
        copy_window(to, window_of(tile, scene->inherited_color, 0));
    }
}

/* Stores those of depth and stencil that `planes` names, which share `attachment`. */
static void store_depth_stencil(Tile *tile, const Attachment *attachment, unsigned planes)
{
    const uint32_t *clear_values = tile->scene->clear_values;
    bool depth = planes >> PLANE_DEPTH & 1, stencil = planes >> PLANE_STENCIL & 1;
    bool depth_changed = depth && tile->changed_planes >> PLANE_DEPTH & 1;
    bool stencil_changed = stencil && tile->changed_planes >> PLANE_STENCIL & 1;

    uint32_t keep = (depth ? 0 : depth_packing.bits) | (stencil ? 0 : stencil_packing.bits);
    uint32_t set = (depth && !depth_changed ? clear_values[PLANE_DEPTH] << STENCIL_BITS : 0) |
                   (stencil && !stencil_changed ? clear_values[PLANE_STENCIL] : 0);

    for (int sample = 0; sample < tile->sample_count; sample++) {
        Window to = window_of(tile, attachment->image, attachment->layer + sample);
        U32 *depths = tile->planes[sample][PLANE_DEPTH];
        U32 *stencils = tile->planes[sample][PLANE_STENCIL];

        if (depth_changed && stencil_changed) {
            for (int i = 0; i < TILE_VECTORS; i++)
                stencils[i] |= depths[i] << STENCIL_BITS;
        }
        if (stencil_changed)
            write_window(to, stencils, 0, set, keep);
        else if (depth_changed)
            write_window(to, depths, STENCIL_BITS, set, keep);
        else
            fill_window(to, set, keep);
    }
}

void store_planes(Tile *tile)
{
    const Scene *scene = tile->scene;
    const RenderTarget *target = &scene->target;

    for (int buffer = 0; buffer < MAX_COLOR_TARGETS; buffer++) {
        if (target->color[buffer].image)
            store_color(tile, buffer);
    }

    unsigned planes = (tile->changed_planes | scene->cleared_planes) &
                      ~atomic_load_explicit(&scene->dead_planes, memory_order_relaxed);
    unsigned depth = planes & 1 << PLANE_DEPTH, stencil = planes & 1 << PLANE_STENCIL;
    if (depth && stencil && target->depth.image == target->stencil.image &&
        target->depth.layer == target->stencil.layer) {
        store_depth_stencil(tile, &target->depth, depth | stencil);
        return;
    }

    if (depth)
        store_depth_stencil(tile, &target->depth, depth);
    if (stencil)
        store_depth_stencil(tile, &target->stencil, stencil);
}
