/* A counted array of 32-bit pixels: a colour or depth-stencil buffer, or one level of a texture.
 *
 * Colour is 0xAARRGGBB. A colour index is the low byte. Depth-stencil is depth << 8 | stencil.
 * Queued drawing holds references, so call raster_sync_image before touching the pixels of an
 * image that may have been drawn to, and write in place only while image_is_shared is false. */
#pragma once

#include <stdatomic.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct Image {
    uint32_t *pixels;      /* at x = y = layer = 0; y runs upwards, as in GL */
    ptrdiff_t pitch;       /* in pixels; negative where the top row comes first in memory */
    ptrdiff_t layer_pitch; /* in pixels */
    int width, height;     /* without the margin */
    int layers;            /* slices of a 3D texture, or samples */
    enum ImageMargin {
        MARGIN_NONE,
        /* Column `width` and row `height` repeat column and row 0, so that a bilinear footprint
         * is always two pairs of neighbours. */
        MARGIN_WRAPS,
        MARGIN_BORDER,    /* columns and rows -1 and `size` hold a texture's border */
        MARGIN_BORDER_3D, /* and so do layers -1 and `layers` */
    } margin;

    atomic_int references;
    atomic_int writers;               /* queued scenes that draw to it */
    struct ImageTiles *_Atomic tiles; /* see surface/tiles.h */
    atomic_bool was_drawn_to;         /* since its tiles were settled */
    void (*release_memory)(void *owner);
    void *owner;
} Image;

/* Each returns one reference, or NULL for want of memory. New pixels are zero. */
Image *image_create(int width, int height, int layers, enum ImageMargin margin);
Image *image_clone(const Image *image);
/* Over memory that is not ours. `release_memory` may be NULL, and may be called on any thread. */
Image *image_wrap(uint32_t *pixels, ptrdiff_t pitch, int width, int height,
                  void (*release_memory)(void *owner), void *owner);

/* Both accept NULL. */
Image *image_retain(Image *image);
void image_release(Image *image);

/* Makes the image's rows its only form (see surface/tiles.h), to be read or written. Nothing may be
 * drawing to it. raster_sync_image does this too. */
void image_settle_tiles(Image *image);

/* Call after writing to an image with MARGIN_WRAPS; does nothing to others. */
void image_refresh_margin(Image *image);

static inline bool image_is_shared(const Image *image)
{
    return atomic_load(&image->references) > 1;
}

static inline uint32_t *image_row(const Image *image, int y, int layer)
{
    return image->pixels + y * image->pitch + layer * image->layer_pitch;
}
