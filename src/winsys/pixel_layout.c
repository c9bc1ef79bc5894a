#include "winsys/pixel_layout.h"

#include <string.h>

enum { CHANNELS = 4, ALPHA = 3 };

/* Where red, green, blue and alpha lie in our pixels. */
static const int native_shift[CHANNELS] = {16, 8, 0, 24};

typedef struct {
    int shift, bits;
} Field;

static void find_fields(const PixelLayout *layout, Field fields[CHANNELS])
{
    for (int i = 0; i < CHANNELS; i++) {
        uint32_t mask = layout->masks[i];

        fields[i] = mask ? (Field){__builtin_ctz(mask), __builtin_popcount(mask)} : (Field){0, 0};
    }
}

/* Widens by repeating the bits, so that narrowing, which drops bits, undoes it. */
static inline uint32_t rescale(uint32_t value, int from_bits, int to_bits)
{
    for (; from_bits < to_bits; from_bits *= 2)
        value |= value << from_bits;

    return value >> (from_bits - to_bits);
}

static inline int byte_shift(const PixelLayout *layout, int byte)
{
    return 8 * (layout->big_endian ? layout->bytes_per_pixel - 1 - byte : byte);
}

static void export_row(uint8_t *restrict to, const uint32_t *from, int count,
                       const PixelLayout *layout, const Field fields[CHANNELS])
{
    for (int x = 0; x < count; x++) {
        uint32_t value = 0;

        for (int i = 0; i < CHANNELS; i++)
            value |= rescale(from[x] >> native_shift[i] & 0xff, 8, fields[i].bits)
                     << fields[i].shift;

        for (int byte = 0; byte < layout->bytes_per_pixel; byte++)
            *to++ = (uint8_t)(value >> byte_shift(layout, byte));
    }
}

static void import_row(uint32_t *restrict to, const uint8_t *from, int count,
                       const PixelLayout *layout, const Field fields[CHANNELS])
{
    for (int x = 0; x < count; x++) {
        uint32_t value = 0;
        uint32_t pixel = fields[ALPHA].bits ? 0 : 0xff000000;

        for (int byte = 0; byte < layout->bytes_per_pixel; byte++)
            value |= (uint32_t)*from++ << byte_shift(layout, byte);

        for (int i = 0; i < CHANNELS; i++) {
            if (fields[i].bits)
                pixel |= rescale((value & layout->masks[i]) >> fields[i].shift, fields[i].bits, 8)
                         << native_shift[i];
        }

        to[x] = pixel;
    }
}

/* The layouts that whole frames are commonly shown in get loops of their own, which vectorise. */

typedef uint32_t Pixels __attribute__((vector_size(16), aligned(1), may_alias));
typedef uint16_t ShortPixels __attribute__((vector_size(8), aligned(1), may_alias));

enum { VECTOR_PIXELS = sizeof(Pixels) / sizeof(uint32_t) };

static bool layout_is(const PixelLayout *layout, int bytes_per_pixel, uint32_t red, uint32_t green,
                      uint32_t blue)
{
    return layout->bytes_per_pixel == bytes_per_pixel && !layout->big_endian &&
           layout->masks[0] == red && layout->masks[1] == green && layout->masks[2] == blue;
}

static bool is_rgba(const PixelLayout *layout)
{
    return layout_is(layout, 4, 0xff, 0xff00, 0xff0000) && layout->masks[ALPHA];
}

/* This and the next return how many of the first pixels they have done. */
static int swap_red_and_blue(void *to, const void *from, int count)
{
    for (int i = 0; i < count / VECTOR_PIXELS; i++) {
        Pixels pixels = ((const Pixels *)from)[i];
        Pixels red_blue = pixels & 0x00ff00ff;

        ((Pixels *)to)[i] = (pixels & 0xff00ff00) | red_blue << 16 | red_blue >> 16;
    }

    return count - count % VECTOR_PIXELS;
}

static int export_row_quickly(uint8_t *to, const uint32_t *from, int count,
                              const PixelLayout *layout)
{
    const Pixels *vectors = (const Pixels *)from;
    int vector_count = count / VECTOR_PIXELS;

    if (pixel_layout_is_native(layout)) {
        memmove(to, from, (size_t)count * sizeof *from);
        return count;
    }

    if (is_rgba(layout))
        return swap_red_and_blue(to, from, count);

    if (layout_is(layout, 2, 0xf800, 0x7e0, 0x1f)) {
        for (int i = 0; i < vector_count; i++) {
            Pixels packed =
                (vectors[i] >> 8 & 0xf800) | (vectors[i] >> 5 & 0x7e0) | (vectors[i] >> 3 & 0x1f);

            ((ShortPixels *)to)[i] = __builtin_convertvector(packed, ShortPixels);
        }
        return vector_count * VECTOR_PIXELS;
    }

    return 0;
}

static uint8_t *foreign_pixel(const ForeignImage *image, int x, int y)
{
    return image->bottom_row + y * image->stride + (ptrdiff_t)x * image->layout.bytes_per_pixel;
}

bool pixel_layout_is_native(const PixelLayout *layout)
{
    return layout_is(layout, 4, 0xff0000, 0xff00, 0xff);
}

void pixel_layout_export(const ForeignImage *to, const Image *from, Rect area)
{
    Field fields[CHANNELS];

    if (rect_is_empty(area))
        return;

    find_fields(&to->layout, fields);
    for (int y = area.y0; y < area.y1; y++) {
        const uint32_t *row = image_row(from, y, 0);
        int x = area.x0;

        x += export_row_quickly(foreign_pixel(to, x, y), row + x, area.x1 - x, &to->layout);
        export_row(foreign_pixel(to, x, y), row + x, area.x1 - x, &to->layout, fields);
    }
}

void pixel_layout_import(Image *to, const ForeignImage *from, Rect area)
{
    Field fields[CHANNELS];

    if (rect_is_empty(area))
        return;

    find_fields(&from->layout, fields);
    for (int y = area.y0; y < area.y1; y++) {
        uint32_t *row = image_row(to, y, 0);
        int x = area.x0;

        if (is_rgba(&from->layout))
            x += swap_red_and_blue(row + x, foreign_pixel(from, x, y), area.x1 - x);
        import_row(row + x, foreign_pixel(from, x, y), area.x1 - x, &from->layout, fields);
    }
}
