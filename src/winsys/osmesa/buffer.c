#include "winsys/osmesa/buffer.h"

#include "base/limits.h"
#include "base/memory.h"
#include "winsys/pixel_layout.h"

#include <string.h>

#ifndef GL_UNSIGNED_SHORT_5_6_5
#define GL_UNSIGNED_SHORT_5_6_5 0x8363
#endif

enum { BAND_PIXELS = 256 };

typedef struct {
    GLenum name;
    uint8_t color_bits[4];
    PixelLayout layout; /* where a channel is a byte at most */
} Format;

static const Format formats[] = {
    {OSMESA_RGBA, {8, 8, 8, 8}, {4, false, {0xff, 0xff00, 0xff0000, 0xff000000}}},
    {OSMESA_BGRA, {8, 8, 8, 8}, {4, false, {0xff0000, 0xff00, 0xff, 0xff000000}}},
    {OSMESA_ARGB, {8, 8, 8, 8}, {4, false, {0xff00, 0xff0000, 0xff000000, 0xff}}},
    {OSMESA_RGB, {8, 8, 8, 0}, {3, false, {0xff, 0xff00, 0xff0000, 0}}},
    {OSMESA_BGR, {8, 8, 8, 0}, {3, false, {0xff0000, 0xff00, 0xff, 0}}},
    {OSMESA_RGB_565, {5, 6, 5, 0}, {2, false, {0xf800, 0x7e0, 0x1f, 0}}},
    {OSMESA_COLOR_INDEX, {0, 0, 0, 0}, {1, false, {0, 0, 0xff, 0}}},
};

typedef struct {
    Drawable base;
    CallerBuffer buffer;
    bool is_copied; /* the colour buffer is memory of our own */
} BufferDrawable;

static const Format *find_format(GLenum name)
{
    for (size_t i = 0; i < COUNT_OF(formats); i++) {
        if (formats[i].name == name)
            return &formats[i];
    }

    return NULL;
}

bool buffer_describe_format(GLenum format, SurfaceFormat *surface)
{
    const Format *found = find_format(format);

    if (!found)
        return false;

    memcpy(surface->color_bits, found->color_bits, sizeof surface->color_bits);
    surface->color_index = format == OSMESA_COLOR_INDEX;
    surface->index_bits = surface->color_index ? INDEX_BITS : 0;
    return true;
}

/* How many of the caller's bytes stand for each byte of the format's layout; 0 for a bad type. */
static int widening(const CallerBuffer *buffer)
{
    if (buffer->format == OSMESA_RGB_565)
        return buffer->type == GL_UNSIGNED_SHORT_5_6_5;
    if (buffer->type == GL_UNSIGNED_BYTE)
        return 1;
    if (buffer->format == OSMESA_COLOR_INDEX)
        return 0;

    return buffer->type == GL_UNSIGNED_SHORT ? 2 : buffer->type == GL_FLOAT ? 4 : 0;
}

static int pixel_size(const CallerBuffer *buffer)
{
    return find_format(buffer->format)->layout.bytes_per_pixel * widening(buffer);
}

bool buffer_is_valid(const CallerBuffer *buffer)
{
    return buffer->pixels && widening(buffer) && buffer->width > 0 && buffer->height > 0 &&
           buffer->width <= MAX_VIEWPORT_SIZE && buffer->height <= MAX_VIEWPORT_SIZE &&
           buffer->row_length >= 0 &&
           (int64_t)buffer->row_length * buffer->height * pixel_size(buffer) <= PTRDIFF_MAX;
}

static ForeignImage locate_rows(const CallerBuffer *buffer)
{
    int row_length = buffer->row_length ? buffer->row_length : buffer->width;
    ForeignImage image = {find_format(buffer->format)->layout, buffer->pixels,
                          (ptrdiff_t)row_length * pixel_size(buffer)};

    if (!buffer->y_up) {
        image.bottom_row += (buffer->height - 1) * image.stride;
        image.stride = -image.stride;
    }

    return image;
}

static bool needs_copy(const CallerBuffer *buffer)
{
    return widening(buffer) != 1 || (uintptr_t)buffer->pixels % sizeof(uint32_t) != 0 ||
           !pixel_layout_is_native(&find_format(buffer->format)->layout);
}

static void widen(uint8_t *to, const uint8_t *bytes, int count, GLenum type)
{
    for (size_t i = 0; i < (size_t)count; i++) {
        if (type == GL_FLOAT)
            memcpy(to + i * sizeof(float), &(float){(float)(bytes[i] / 255.0)}, sizeof(float));
        else
            memset(to + i * sizeof(uint16_t), bytes[i], sizeof(uint16_t));
    }
}

static void narrow(uint8_t *bytes, const uint8_t *from, int count, GLenum type)
{
    for (size_t i = 0; i < (size_t)count; i++) {
        if (type == GL_FLOAT) {
            float value;

            memcpy(&value, from + i * sizeof value, sizeof value);
            bytes[i] = (uint8_t)(CLAMP(value, 0.0, 1.0) * 255 + 0.5);
        } else {
            uint16_t value;

            memcpy(&value, from + i * sizeof value, sizeof value);
            bytes[i] = (uint8_t)((value + 128) / 257);
        }
    }
}

typedef enum { TO_CALLER, FROM_CALLER } Direction;

/* Shorts and floats pass through bytes, a band of a row at a time. */
static void copy_wide_row(const CallerBuffer *buffer, uint8_t *wide, uint32_t *ours,
                          Direction direction)
{
    uint8_t bytes[BAND_PIXELS * sizeof(uint32_t)] = {0};
    ForeignImage narrow_band = {find_format(buffer->format)->layout, bytes, 0};

    for (int x = 0; x < buffer->width; x += BAND_PIXELS) {
        Rect area = {0, 0, MIN(BAND_PIXELS, buffer->width - x), 1};
        Image our_band = {.pixels = ours + x};
        uint8_t *wide_band = wide + (ptrdiff_t)x * pixel_size(buffer);
        int channels = area.x1 * narrow_band.layout.bytes_per_pixel;

        if (direction == TO_CALLER) {
            pixel_layout_export(&narrow_band, &our_band, area);
            widen(wide_band, bytes, channels, buffer->type);
        } else {
            narrow(bytes, wide_band, channels, buffer->type);
            pixel_layout_import(&our_band, &narrow_band, area);
        }
    }
}

static void copy_picture(BufferDrawable *drawable, Direction direction)
{
    const CallerBuffer *buffer = &drawable->buffer;
    Image *front = drawable->base.surface.front;

    if (!drawable->is_copied || !buffer->pixels)
        return;

    ForeignImage rows = locate_rows(buffer);
    Rect all = {0, 0, buffer->width, buffer->height};

    if (widening(buffer) > 1) {
        for (int y = 0; y < buffer->height; y++)
            copy_wide_row(buffer, rows.bottom_row + y * rows.stride, image_row(front, y, 0),
                          direction);
    } else if (direction == TO_CALLER) {
        pixel_layout_export(&rows, front, all);
    } else {
        pixel_layout_import(front, &rows, all);
    }
}

static void show_front(Surface *surface)
{
    copy_picture((BufferDrawable *)surface, TO_CALLER);
}

static Image *create_color_for(const CallerBuffer *buffer)
{
    if (needs_copy(buffer))
        return image_create(buffer->width, buffer->height, 1, MARGIN_NONE);

    ForeignImage rows = locate_rows(buffer);

    return image_wrap((uint32_t *)rows.bottom_row, rows.stride / (ptrdiff_t)sizeof(uint32_t),
                      buffer->width, buffer->height, NULL, NULL);
}

static Image *create_color(Surface *surface, int width, int height)
{
    (void)width;
    (void)height;
    return create_color_for(&((BufferDrawable *)surface)->buffer);
}

static void destroy(Drawable *drawable)
{
    memory_free(drawable);
}

static void take_in(BufferDrawable *drawable, const CallerBuffer *buffer)
{
    Surface *surface = &drawable->base.surface;
    Image *samples = surface->color_samples;

    drawable->buffer = *buffer;
    drawable->is_copied = needs_copy(buffer);
    copy_picture(drawable, FROM_CALLER);

    if (samples)
        image_settle_tiles(samples);
    for (int layer = 0; samples && layer < samples->layers; layer++) {
        for (int y = 0; y < buffer->height; y++)
            memcpy(image_row(samples, y, layer), image_row(surface->front, y, 0),
                   (size_t)buffer->width * sizeof(uint32_t));
    }
}

Drawable *buffer_create_drawable(const SurfaceFormat *format, const CallerBuffer *buffer)
{
    static const DrawableHooks hooks = {
        .surface = {.create_color = create_color, .show_front = show_front},
        .destroy = destroy,
    };
    BufferDrawable *drawable = memory_alloc(sizeof *drawable);

    if (!drawable)
        return NULL;

    drawable->buffer = *buffer;
    if (!drawable_init(&drawable->base, &hooks, format, buffer->width, buffer->height)) {
        memory_free(drawable);
        return NULL;
    }

    take_in(drawable, buffer);
    return &drawable->base;
}

bool buffer_attach(Drawable *drawable, const CallerBuffer *buffer)
{
    BufferDrawable *own = (BufferDrawable *)drawable;

    if (!own->is_copied || !needs_copy(buffer)) {
        Image *front = create_color_for(buffer);

        if (!front)
            return false;

        image_release(drawable->surface.front);
        drawable->surface.front = front;
        drawable->surface.generation++;
    }

    take_in(own, buffer);
    return true;
}

void buffer_abandon(Drawable *drawable)
{
    ((BufferDrawable *)drawable)->buffer.pixels = NULL;
}
