/* The polygon stipple's pattern, which is packed and unpacked as a bitmap (GL 1.5, 3.5.2). */
#include "api/pixel/client_pixels.h"
#include "pixel/pack.h"

enum { SIDE = 32 };

static const Extent pattern_size = {SIDE, SIDE, 1};

static void set_pattern(Context *ctx, const ClientImage *image)
{
    uint32_t rows[SIDE] = {0};

    for (int y = 0; y < SIDE; y++) {
        uint32_t bits[SIDE];

        row_kernels()->unpack_bitmap(image, (Rect){0, y, SIDE, y + 1}, bits);
        for (int x = 0; x < SIDE; x++)
            rows[y] |= (uint32_t)(bits[x] != 0) << x;
    }
    SET_STATE_ARRAY(ctx, DIRTY_FRAGMENT, ctx->fragment.stipple_rows, rows);
}

static void polygon_stipple(Context *ctx, const void *no_call, const PixelArgument *argument)
{
    ClientPixels pixels;

    (void)no_call;
    if (!client_pixels_open(ctx, &pixels, argument, pattern_size, BUFFER_PIXEL_UNPACK))
        return;

    if (pixels.image.data)
        set_pattern(ctx, &pixels.image);
    client_pixels_release(&pixels);
}

void api_polygon_stipple(Context *ctx, const GLubyte *mask)
{
    PixelArgument argument = pixel_argument(GL_COLOR_INDEX, GL_BITMAP, mask);

    polygon_stipple(ctx, NULL, &argument);
}

bool record_polygon_stipple(Context *ctx, const GLubyte *mask)
{
    static const PixelCommand command = {"glPolygonStipple", polygon_stipple, 0};
    PixelArgument argument = pixel_argument(GL_COLOR_INDEX, GL_BITMAP, mask);

    return record_pixel_command(ctx, &command, NULL, &argument, pattern_size);
}

void api_get_polygon_stipple(Context *ctx, GLubyte *mask)
{
    PixelArgument argument = pixel_argument(GL_COLOR_INDEX, GL_BITMAP, mask);
    ClientPixels pixels;
    Packer packer;

    if (!client_pixels_open(ctx, &pixels, &argument, pattern_size, BUFFER_PIXEL_PACK))
        return;

    packer_init(&packer, &pixels.image, &pixel_transfer_identity, GROUP_COLOR_INDEX);
    for (int y = 0; pixels.image.data && y < SIDE; y++) {
        uint32_t bits[SIDE];

        for (int x = 0; x < SIDE; x++)
            bits[x] = ctx->fragment.stipple_rows[y] >> x & 1;
        pack_row(&packer, bits, 0, y, 0, SIDE);
    }
    client_pixels_release(&pixels);
}
