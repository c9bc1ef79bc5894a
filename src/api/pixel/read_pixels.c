/* glReadPixels (GL 1.5, 4.3.2). */
#include "api/pixel/client_pixels.h"
#include "api/pixel/read_source.h"
#include "pixel/pack.h"

static void pack_area(Context *ctx, const ClientImage *image, const ReadSource *source, int x,
                      int y)
{
    Rect area = source->area;
    Packer packer;

    packer_init(&packer, image, &ctx->pixel.transfer, source->kind);
    for (int row = area.y0; row < area.y1; row++) {
        pack_row(&packer, read_source_row(source, row - area.y0), area.x0 - x, row - y, 0,
                 area.x1 - area.x0);
    }
}

void api_read_pixels(Context *ctx, GLint x, GLint y, GLsizei width, GLsizei height, GLenum format,
                     GLenum type, void *pixels)
{
    PixelArgument argument = pixel_argument(format, type, pixels);
    ClientPixels to;
    ReadSource source;

    if (!client_pixels_describe(ctx, &to, &argument, (Extent){width, height, 1}) ||
        !read_source_open(ctx, &source, to.image.encoding.format->kind,
                          rect_at(x, y, width, height)))
        return;

    /* Queued drawing has copied all that it needs from the buffer, so it may be written. */
    if (client_pixels_acquire(ctx, &to, &argument, BUFFER_PIXEL_PACK)) {
        if (to.image.data)
            pack_area(ctx, &to.image, &source, x, y);
        client_pixels_release(&to);
    }
    read_source_close(&source);
}
