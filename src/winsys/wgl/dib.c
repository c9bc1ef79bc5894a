#include "winsys/wgl/dib.h"

#include "base/memory.h"
#include "winsys/pixel_layout.h"

static void describe(Dib *dib, ptrdiff_t width, int height, WORD pixel_bits)
{
    dib->header = (BITMAPINFOHEADER){
        .biSize = sizeof dib->header,
        .biWidth = (LONG)width,
        .biHeight = height,
        .biPlanes = 1,
        .biBitCount = pixel_bits,
        .biCompression = BI_RGB,
    };
}

static bool open_indexed(Dib *dib, const Image *image, HPALETTE palette)
{
    ptrdiff_t stride = dib_stride(image->width, 8);
    dib->indices = memory_alloc_array((size_t)image->height, (size_t)stride);
    if (!dib->indices)
        return false;

    ForeignImage bytes = {{.bytes_per_pixel = 1, .masks = {0, 0, 0xff, 0}}, dib->indices, stride};
    pixel_layout_export(&bytes, image, (Rect){0, 0, image->width, image->height});
    describe(dib, image->width, image->height, 8);
    dib->bits = dib->indices;

    PALETTEENTRY entries[COUNT_OF(dib->colors)] = {0};
    GetPaletteEntries(palette, 0, COUNT_OF(entries), entries);
    for (size_t i = 0; i < COUNT_OF(entries); i++)
        dib->colors[i] = (RGBQUAD){entries[i].peBlue, entries[i].peGreen, entries[i].peRed, 0};
    return true;
}

bool dib_open(Dib *dib, const Image *image, HPALETTE palette)
{
    if (palette)
        return open_indexed(dib, image, palette);

    bool top_first = image->pitch < 0;
    describe(dib, top_first ? -image->pitch : image->pitch,
             top_first ? -image->height : image->height, 32);
    dib->bits = image_row(image, top_first ? image->height - 1 : 0, 0);
    dib->indices = NULL;
    return true;
}

void dib_close(Dib *dib)
{
    memory_free(dib->indices);
}
