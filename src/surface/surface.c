#include "surface/surface.h"

#include "base/memory.h"

#include <string.h>

enum { ACCUM_CHANNELS = 4 };

/* Drawing stores an alpha of 1 in a buffer that has none, so it must start that way too. */
static void make_opaque(Image *image)
{
    for (int layer = 0; layer < image->layers; layer++) {
        for (int y = 0; y < image->height; y++) {
            uint32_t *row = image_row(image, y, layer);

            for (int x = 0; x < image->width; x++)
                row[x] |= 0xff000000;
        }
    }
}

static Image *create_color(Surface *surface, int width, int height, int layers)
{
    bool is_shown = layers == 1 && surface->hooks->create_color;
    Image *image = is_shown ? surface->hooks->create_color(surface, width, height)
                            : image_create(width, height, layers, MARGIN_NONE);

    if (image && !surface->format.color_index && surface->format.color_bits[3] == 0)
        make_opaque(image);

    return image;
}

static int16_t *create_accum(const Surface *surface)
{
    size_t pixels = (size_t)surface->front->width * (size_t)surface->front->height;

    return memory_alloc_array(pixels, ACCUM_CHANNELS * sizeof(int16_t));
}

/* Fills `next`, which starts empty, with buffers like those of `surface`. */
static bool create_buffers(Surface *next, Surface *surface)
{
    const SurfaceFormat *format = &surface->format;
    int width = MAX(next->width, 1);
    int height = MAX(next->height, 1);

    next->front = create_color(surface, width, height, 1);
    if (!next->front)
        return false;

    if (format->double_buffered) {
        next->back = create_color(surface, width, height, 1);
        if (!next->back)
            return false;
    }

    if (format->samples) {
        next->color_samples = create_color(surface, width, height, format->samples);
        if (!next->color_samples)
            return false;
    }

    if (format->depth_bits || format->stencil_bits) {
        next->depth_stencil = image_create(width, height, MAX(format->samples, 1), MARGIN_NONE);
        if (!next->depth_stencil)
            return false;
    }

    if (surface->accum) {
        next->accum = create_accum(next);
        if (!next->accum)
            return false;
    }

    return true;
}

static void copy_what_fits(Image *to, Image *from)
{
    if (!from)
        return;

    image_settle_tiles(from);

    size_t row_size = (size_t)MIN(to->width, from->width) * sizeof(uint32_t);

    for (int layer = 0; layer < to->layers; layer++) {
        for (int y = 0; y < MIN(to->height, from->height); y++)
            memmove(image_row(to, y, layer), image_row(from, y, layer), row_size);
    }
}

static void copy_accum_that_fits(Surface *to, const Surface *from)
{
    if (!from->accum)
        return;

    size_t to_pitch = (size_t)to->front->width * ACCUM_CHANNELS;
    size_t from_pitch = (size_t)from->front->width * ACCUM_CHANNELS;

    for (int y = 0; y < MIN(to->front->height, from->front->height); y++)
        memcpy(to->accum + y * to_pitch, from->accum + y * from_pitch,
               MIN(to_pitch, from_pitch) * sizeof(int16_t));
}

bool surface_init(Surface *surface, const SurfaceHooks *hooks, const SurfaceFormat *format,
                  int width, int height)
{
    Surface before = *surface;

    *surface = (Surface){.hooks = hooks, .format = *format};
    if (surface_resize(surface, width, height))
        return true;

    *surface = before;
    return false;
}

bool surface_resize(Surface *surface, int width, int height)
{
    if (surface->front && width == surface->width && height == surface->height)
        return true;

    Surface next = {.hooks = surface->hooks,
                    .format = surface->format,
                    .width = width,
                    .height = height,
                    .generation = surface->generation + 1};

    if (!create_buffers(&next, surface)) {
        surface_destroy(&next);
        return false;
    }

    copy_what_fits(next.front, surface->front);
    copy_what_fits(next.back, surface->back);
    copy_what_fits(next.color_samples, surface->color_samples);
    copy_what_fits(next.depth_stencil, surface->depth_stencil);
    copy_accum_that_fits(&next, surface);

    Surface old = *surface;

    *surface = next;
    surface_destroy(&old);
    return true;
}

void surface_destroy(Surface *surface)
{
    image_release(surface->front);
    image_release(surface->back);
    image_release(surface->color_samples);
    image_release(surface->depth_stencil);
    memory_free(surface->accum);

    *surface = (Surface){.hooks = surface->hooks, .format = surface->format};
}

int16_t *surface_accum(Surface *surface)
{
    if (!surface->accum)
        surface->accum = create_accum(surface);

    return surface->accum;
}
