/* Where the groups of a pixel rectangle lie in memory that someone else owns (GL 1.5, 3.6.4). */
#pragma once

#include "pixel/encoding.h"
#include "surface/image.h"

/* The modes of glPixelStore, for one direction. None is negative. */
typedef struct {
    bool swap_bytes, lsb_first;
    GLint row_length, image_height;
    GLint skip_pixels, skip_rows, skip_images;
    GLint alignment;
} PixelStore;

typedef struct {
    int width, height, depth;
} Extent;

typedef struct {
    PixelEncoding encoding;
    Extent size;
    uint8_t *data; /* holds the first group; NULL if there are no pixels to read or write */
    int first_bit; /* for GL_BITMAP: how many bits of each row's first byte are skipped */
    ptrdiff_t row_stride, image_stride;
} ClientImage;

/* The bytes that an image touches, counted from the program's pointer. */
typedef struct {
    size_t first, end;
} ByteRange;

/* Lays out an image whose `encoding` and `size` are set, leaving `data` to the caller. The modes
 * for volumes apply only if `is_volume`. False if no address space could hold it. */
bool client_image_lay_out(ClientImage *image, const PixelStore *store, bool is_volume,
                          ByteRange *range);

/* Shows one layer of an Image as groups of `kind`, so that a copy can be unpacked like an upload.
 * The view starts at x, y. */
ClientImage client_image_view(const Image *image, int x, int y, int layer, Extent size,
                              GroupKind kind);

/* How many bytes hold a row's groups, without padding. */
size_t client_image_row_size(const ClientImage *image);

static inline uint8_t *client_image_row(const ClientImage *image, int y, int z)
{
    return image->data + y * image->row_stride + z * image->image_stride;
}

static inline bool extent_is_empty(Extent size)
{
    return size.width <= 0 || size.height <= 0 || size.depth <= 0;
}

static inline bool extents_equal(Extent a, Extent b)
{
    return a.width == b.width && a.height == b.height && a.depth == b.depth;
}
