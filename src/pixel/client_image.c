#include "pixel/client_image.h"

static uint64_t bytes_for_groups(const PixelEncoding *encoding, uint64_t groups)
{
    return encoding->group_size ? groups * (uint64_t)encoding->group_size : (groups + 7) / 8;
}

size_t client_image_row_size(const ClientImage *image)
{
    uint64_t groups = (uint64_t)image->first_bit + (uint64_t)image->size.width;
    return (size_t)bytes_for_groups(&image->encoding, groups);
}

/* Saturates, so that one comparison at the end finds an overflow anywhere. */
static uint64_t add_product(uint64_t sum, uint64_t stride, int count)
{
    uint64_t product;

    if (__builtin_mul_overflow(stride, (uint64_t)count, &product) ||
        __builtin_add_overflow(sum, product, &sum))
        return UINT64_MAX;
    return sum;
}

bool client_image_lay_out(ClientImage *image, const PixelStore *store, bool is_volume,
                          ByteRange *range)
{
    PixelEncoding *encoding = &image->encoding;
    Extent size = image->size;

    encoding->swap_bytes = store->swap_bytes && encoding->type->size > 1;
    encoding->lsb_first = store->lsb_first;
    image->first_bit = encoding->group_size ? 0 : store->skip_pixels % 8;
    image->row_stride = 0;
    image->image_stride = 0;
    *range = (ByteRange){0, 0};
    if (extent_is_empty(size))
        return true;

    uint64_t padding = (uint64_t)store->alignment - 1;
    int row_length = store->row_length ? store->row_length : size.width;
    uint64_t row_stride = (bytes_for_groups(encoding, (uint64_t)row_length) + padding) & ~padding;
    int image_height = store->image_height ? store->image_height : size.height;
    uint64_t image_stride = is_volume ? add_product(0, row_stride, image_height) : 0;

    uint64_t first = bytes_for_groups(encoding, (uint64_t)(store->skip_pixels - image->first_bit));
    first = add_product(first, row_stride, store->skip_rows);
    first = add_product(first, image_stride, store->skip_images);

    uint64_t last_row = add_product(first, row_stride, size.height - 1);
    last_row = add_product(last_row, image_stride, size.depth - 1);
    uint64_t groups = (uint64_t)image->first_bit + (uint64_t)size.width;
    uint64_t end = add_product(last_row, bytes_for_groups(encoding, groups), 1);
    if (end > PTRDIFF_MAX)
        return false;

    /* A stride too large for its type is one that is never stepped over. */
    image->row_stride = size.height > 1 ? (ptrdiff_t)row_stride : 0;
    image->image_stride = size.depth > 1 ? (ptrdiff_t)image_stride : 0;
    *range = (ByteRange){(size_t)first, (size_t)end};
    return true;
}

ClientImage client_image_view(const Image *image, int x, int y, int layer, Extent size,
                              GroupKind kind)
{
    static const GLenum encodings[][2] = {
        [GROUP_COLOR] = {GL_BGRA, GL_UNSIGNED_BYTE},
        [GROUP_COLOR_INDEX] = {GL_COLOR_INDEX, GL_UNSIGNED_BYTE},
        [GROUP_STENCIL] = {GL_STENCIL_INDEX, GL_UNSIGNED_BYTE},
        [GROUP_DEPTH] = {GL_DEPTH_STENCIL_EXT, GL_UNSIGNED_INT_24_8_EXT},
        [GROUP_DEPTH_STENCIL] = {GL_DEPTH_STENCIL_EXT, GL_UNSIGNED_INT_24_8_EXT},
    };
    ClientImage view = {
        .size = size,
        .data = (uint8_t *)(image_row(image, y, layer) + x),
        .row_stride = image->pitch * (ptrdiff_t)sizeof(uint32_t),
    };

    pixel_encoding_find(&view.encoding, encodings[kind][0], encodings[kind][1]);
    view.encoding.group_size = sizeof(uint32_t);
    return view;
}
