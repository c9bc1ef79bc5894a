#include "winsys/x11/transfer.h"

#include "base/limits.h"
#include "base/memory.h"
#include "winsys/x11/shared_image.h"

#include <stdlib.h>

/* Every server takes a request with this many bytes of pixels, and they stay in the cache. */
enum { BAND_SIZE = 128 * 1024 };

/* Some rows of an image, as X lays them out. */
typedef struct {
    Image rows;
    int top; /* X's y */
    ptrdiff_t stride;
} Band;

static Band band_at(const TransferTarget *target, const Image *image, int top, int size)
{
    int stride = ROUND_UP(image->width * target->layout.bytes_per_pixel, target->row_alignment);
    int height = MIN(size / stride, image->height - top);

    return (Band){.rows = {.pixels = image_row(image, image->height - top - height, 0),
                           .pitch = image->pitch,
                           .width = image->width,
                           .height = height},
                  .top = top,
                  .stride = stride};
}

static ForeignImage band_in(const TransferTarget *target, const Band *band, uint8_t *bytes)
{
    return (ForeignImage){target->layout, bytes + (band->rows.height - 1) * band->stride,
                          -band->stride};
}

static void put_bands(const TransferTarget *target, const Image *image, uint8_t *bytes, int size)
{
    for (int top = 0; top < image->height;) {
        Band band = band_at(target, image, top, size);
        ForeignImage foreign = band_in(target, &band, bytes);

        pixel_layout_export(&foreign, &band.rows, (Rect){0, 0, image->width, band.rows.height});
        x11.xcb_put_image(target->connection->xcb, XCB_IMAGE_FORMAT_Z_PIXMAP, target->id,
                          target->gc, (uint16_t)image->width, (uint16_t)band.rows.height, 0,
                          (int16_t)top, 0, (uint8_t)target->depth,
                          (uint32_t)(band.stride * band.rows.height), bytes);
        top += band.rows.height;
    }
}

/* A swap cannot report a want of memory, so it must do without. */
static void put_through_socket(const TransferTarget *target, const Image *image)
{
    uint8_t *bytes = memory_alloc(BAND_SIZE);
    uint32_t widest_row[MAX_VIEWPORT_SIZE];

    if (bytes)
        put_bands(target, image, bytes, BAND_SIZE);
    else
        put_bands(target, image, (uint8_t *)widest_row, sizeof widest_row);
    memory_free(bytes);
}

void transfer_put(const TransferTarget *target, const Image *image)
{
    if (!pixel_layout_is_native(&target->layout) ||
        !shared_image_put(target->connection, image, target->id, target->gc, target->depth))
        put_through_socket(target, image);
}

static void import_band(const TransferTarget *target, Band *band, uint8_t *bytes, uint32_t *scratch)
{
    ForeignImage foreign = band_in(target, band, bytes);
    uint32_t kept = target->layout.masks[3] ? 0 : 0xff000000;
    Image scratch_row = {.pixels = scratch};

    for (int y = 0; y < band->rows.height; y++) {
        uint32_t *row = image_row(&band->rows, y, 0);

        pixel_layout_import(&scratch_row, &foreign, (Rect){0, y, band->rows.width, y + 1});
        for (int x = 0; x < band->rows.width; x++)
            row[x] = (row[x] & kept) | (scratch[x] & ~kept);
    }
}

static void get_through_socket(const TransferTarget *target, Image *image)
{
    uint32_t scratch[MAX_VIEWPORT_SIZE];

    for (int top = 0; top < image->height;) {
        Band band = band_at(target, image, top, BAND_SIZE);
        xcb_get_image_cookie_t cookie = x11.xcb_get_image(
            target->connection->xcb, XCB_IMAGE_FORMAT_Z_PIXMAP, target->id, 0, (int16_t)top,
            (uint16_t)image->width, (uint16_t)band.rows.height, UINT32_MAX);
        xcb_get_image_reply_t *reply = connection_reply(target->connection, cookie.sequence);

        if (reply && (int64_t)reply->length * 4 >= band.stride * band.rows.height)
            import_band(target, &band, (uint8_t *)(reply + 1), scratch);

        free(reply);
        top += band.rows.height;
    }
}

/* GetImage fails, or gives rubbish, where a window is hidden. CopyArea skips those parts, so it
 * goes through a pixmap that starts with our own pixels. */
void transfer_get(const TransferTarget *target, Image *image)
{
    xcb_connection_t *xcb = target->connection->xcb;
    uint16_t width = (uint16_t)image->width;
    uint16_t height = (uint16_t)image->height;
    TransferTarget copy = *target;

    copy.id = x11.xcb_generate_id(xcb);
    x11.xcb_create_pixmap(xcb, (uint8_t)target->depth, copy.id, target->id, width, height);
    transfer_put(&copy, image);
    x11.xcb_copy_area(xcb, target->id, copy.id, target->gc, 0, 0, 0, 0, width, height);

    get_through_socket(&copy, image);
    x11.xcb_free_pixmap(xcb, copy.id);
}
