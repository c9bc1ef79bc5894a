#include "surface/image.h"

#include "base/compiler.h"
#include "base/memory.h"
#include "surface/tiles.h"

#include <string.h>

enum {
    CACHE_LINE = 64,
    /* Rows a multiple of this many pixels apart would fight for a few cache sets. */
    ALIASING_PITCH = 256,
};

typedef struct {
    size_t pitch, layer_pitch;
    size_t origin; /* of pixel (0, 0, 0) */
    uint64_t count;
} Layout;

static Layout lay_out(int width, int height, int layers, enum ImageMargin margin)
{
    const size_t line = CACHE_LINE / sizeof(uint32_t);
    size_t before = margin >= MARGIN_BORDER;
    size_t extra = margin == MARGIN_NONE ? 0 : before + 1;
    size_t layers_before = margin == MARGIN_BORDER_3D;

    Layout layout = {.pitch = width + extra};
    if (margin == MARGIN_NONE)
        layout.pitch = ROUND_UP(layout.pitch, line);
    if (layout.pitch % ALIASING_PITCH == 0)
        layout.pitch += line;

    layout.layer_pitch = layout.pitch * (height + extra);
    layout.origin = layers_before * layout.layer_pitch + before * (layout.pitch + 1);
    layout.count = (uint64_t)layout.layer_pitch * (layers + 2 * layers_before);
    return layout;
}

Image *image_create(int width, int height, int layers, enum ImageMargin margin)
{
    Layout layout = lay_out(width, height, layers, margin);
    /* Samplers index texels with 32 bits. */
    if (layout.count > MIN(INT32_MAX, PTRDIFF_MAX / (2 * sizeof(uint32_t))))
        return NULL;

    Image *image = memory_alloc(sizeof *image + CACHE_LINE + layout.count * sizeof(uint32_t));
    if (!image)
        return NULL;

    char *memory = (char *)(image + 1);
    memory += -(uintptr_t)memory % CACHE_LINE;
    image->pixels = (uint32_t *)memory + layout.origin;
    image->pitch = (ptrdiff_t)layout.pitch;
    image->layer_pitch = (ptrdiff_t)layout.layer_pitch;
    image->width = width;
    image->height = height;
    image->layers = layers;
    image->margin = margin;
    atomic_init(&image->references, 1);
    return image;
}

Image *image_clone(const Image *image)
{
    Image *clone = image_create(image->width, image->height, image->layers, image->margin);
    if (!clone)
        return NULL;

    int before = image->margin >= MARGIN_BORDER;
    int after = image->margin != MARGIN_NONE;
    int outer_layers = image->margin == MARGIN_BORDER_3D;
    for (int layer = -outer_layers; layer < image->layers + outer_layers; layer++) {
        for (int y = -before; y < image->height + after; y++) {
            memcpy(image_row(clone, y, layer) - before, image_row(image, y, layer) - before,
                   (size_t)(before + image->width + after) * sizeof(uint32_t));
        }
    }
    return clone;
}

Image *image_wrap(uint32_t *pixels, ptrdiff_t pitch, int width, int height,
                  void (*release_memory)(void *owner), void *owner)
{
    Image *image = memory_alloc(sizeof *image);
    if (!image)
        return NULL;

    image->pixels = pixels;
    image->pitch = pitch;
    image->width = width;
    image->height = height;
    image->layers = 1;
    image->release_memory = release_memory;
    image->owner = owner;
    atomic_init(&image->references, 1);
    return image;
}

Image *image_retain(Image *image)
{
    if (image)
        atomic_fetch_add_explicit(&image->references, 1, memory_order_relaxed);
    return image;
}

void image_release(Image *image)
{
    if (!image || atomic_fetch_sub(&image->references, 1) != 1)
        return;

    tiles_destroy(atomic_load(&image->tiles));
    if (image->release_memory)
        image->release_memory(image->owner);
    memory_free(image);
}

void image_refresh_margin(Image *image)
{
    if (image->margin != MARGIN_WRAPS)
        return;

    for (int layer = 0; layer < image->layers; layer++) {
        for (int y = 0; y < image->height; y++) {
            uint32_t *row = image_row(image, y, layer);
            row[image->width] = row[0];
        }
        memcpy(image_row(image, image->height, layer), image_row(image, 0, layer),
               (size_t)(image->width + 1) * sizeof(uint32_t));
    }
}
