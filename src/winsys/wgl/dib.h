/* One of our images, described so that GDI can read or write it. */
#pragma once

#include "surface/image.h"
#include "winsys/wgl/windows_api.h"

typedef struct {
    union {
        BITMAPINFO info;
        struct {
            BITMAPINFOHEADER header;
            RGBQUAD colors[256];
        };
    };
    void *bits;
    void *indices; /* memory of its own, for a colour-index image */
} Dib;

/* With no palette, `bits` are the image's own RGB pixels, and the DIB is as wide as the pitch. With
 * one, they are a copy of its indices. False for want of memory. */
bool dib_open(Dib *dib, const Image *image, HPALETTE palette);
void dib_close(Dib *dib);

/* A DIB's rows are padded to 32 bits. */
static inline ptrdiff_t dib_stride(int width, int pixel_bits)
{
    return (ptrdiff_t)(((int64_t)width * pixel_bits + 31) / 32 * 4);
}
