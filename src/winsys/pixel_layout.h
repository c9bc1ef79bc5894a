/* Copies between our 0xAARRGGBB images and pixels in someone else's layout: an X image, a Windows
 * bitmap, an OSMesa buffer. */
#pragma once

#include "base/rect.h"
#include "surface/image.h"

typedef struct {
    int bytes_per_pixel; /* 1 to 4 */
    bool big_endian;     /* the order of a pixel's bytes */
    /* Of red, green, blue and alpha in the pixel's value. Each is one run of up to 16 bits, or 0.
     * A colour index travels as blue: its masks are {0, 0, 0xff, 0}. */
    uint32_t masks[4];
} PixelLayout;

/* Pixel (x, y) of it matches pixel (x, y) of our image. */
typedef struct {
    PixelLayout layout;
    uint8_t *bottom_row;
    ptrdiff_t stride; /* in bytes; negative where the top row comes first in memory */
} ForeignImage;

/* Whether such memory can serve as one of our images. It need not have alpha. */
bool pixel_layout_is_native(const PixelLayout *layout);

/* `area` must lie inside both. A channel that the source lacks reads as 0, or 255 for alpha. */
void pixel_layout_export(const ForeignImage *to, const Image *from, Rect area);
void pixel_layout_import(Image *to, const ForeignImage *from, Rect area);
