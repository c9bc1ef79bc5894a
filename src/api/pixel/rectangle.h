/* Hands rectangles of pixels to the raster. The context must have been validated. */
#pragma once

#include "api/context.h"
#include "pixel/unpack.h"

/* Writes the pixels of `band`, in rows of its width, bottom first. */
typedef void BandFiller(const void *source, Rect band, uint32_t *pixels);

/* Draws the part of `area` that can be seen, in bands that the raster's queue has room for. */
void rectangle_draw(Context *ctx, PixelKind kind, Rect area, const RasterPosition *position,
                    BandFiller *fill, const void *source);

/* How one axis of an image lies in the window: `image_start` is at `window_start`, and
 * `image_span` groups (more than 0) cover `window_span` pixels, backwards if that is negative. */
typedef struct {
    double window_start, image_start;
    double window_span, image_span;
} Stretch;

/* The place in the image of the centre of a window's pixel. */
static inline double stretch_to_image(const Stretch *stretch, int pixel)
{
    return stretch->image_start +
           (pixel + 0.5 - stretch->window_start) * stretch->image_span / stretch->window_span;
}

/* The pixels whose centres an image of that size covers. */
Rect stretched_area(const Stretch stretch[2], Extent size);

/* Gives each of those pixels the group that covers it (GL 1.5, 3.6.4). */
void rectangle_draw_stretched(Context *ctx, PixelKind kind, const Unpacker *source,
                              const Stretch stretch[2], const RasterPosition *position);
