#include "winsys/wgl/bitmap.h"

#include "base/limits.h"
#include "base/memory.h"
#include "winsys/pixel_layout.h"
#include "winsys/render_context.h"
#include "winsys/wgl/dib.h"

#include <string.h>

typedef struct {
    HBITMAP handle;
    DIBSECTION section; /* bmBits is NULL unless it is one */
} Selection;

typedef struct {
    Drawable drawable;
    HDC dc;
    SurfaceFormat chosen_format;

    Selection selection;
    ForeignImage pixels; /* with no bottom_row, GDI does the converting */
} Bitmap;

static Bitmap *bitmap_of(Surface *surface)
{
    return (Bitmap *)surface;
}

/* All zeros if the DC has been deleted. */
static Selection selection_of(HDC dc)
{
    Selection selection = {.handle = GetCurrentObject(dc, OBJ_BITMAP)};

    if (!GetObjectW(selection.handle, sizeof selection.section, &selection.section))
        selection = (Selection){0};
    return selection;
}

static bool is_still_selected(const Bitmap *bitmap)
{
    Selection now = selection_of(bitmap->dc);
    const BITMAP *a = &now.section.dsBm;
    const BITMAP *b = &bitmap->selection.section.dsBm;

    return now.handle == bitmap->selection.handle && a->bmBits == b->bmBits &&
           a->bmWidth == b->bmWidth && a->bmHeight == b->bmHeight &&
           a->bmBitsPixel == b->bmBitsPixel;
}

/* GetObject hides the sign of the height, but GetBitmapBits always starts with the top row. */
static bool top_row_comes_first(const Selection *selection)
{
    volatile uint8_t *first_byte = selection->section.dsBm.bmBits;
    uint8_t before[4] = {0};
    uint8_t after[4] = {0};

    GdiFlush();
    GetBitmapBits(selection->handle, sizeof before, before);
    *first_byte ^= 0xff;
    GetBitmapBits(selection->handle, sizeof after, after);
    *first_byte ^= 0xff;
    return before[0] != after[0];
}

static PixelLayout rgb_layout(const DIBSECTION *section, bool has_alpha)
{
    int pixel_bits = section->dsBm.bmBitsPixel;
    PixelLayout layout = {.bytes_per_pixel = pixel_bits / 8, .masks = {0xff0000, 0xff00, 0xff}};

    if (section->dsBmih.biCompression == BI_BITFIELDS && pixel_bits != 24)
        memcpy(layout.masks, section->dsBitfields, sizeof section->dsBitfields);
    else if (pixel_bits == 16)
        memcpy(layout.masks, (uint32_t[]){0x7c00, 0x3e0, 0x1f}, sizeof section->dsBitfields);

    if (has_alpha && pixel_bits == 32 &&
        (layout.masks[0] | layout.masks[1] | layout.masks[2]) == 0xffffff)
        layout.masks[3] = 0xff000000;
    return layout;
}

/* We reach a DIB section's memory ourselves, unless a palette comes between its values and ours. */
static ForeignImage pixels_of(const Selection *selection, const SurfaceFormat *format)
{
    const BITMAP *header = &selection->section.dsBm;
    bool has_our_values = format->color_index ? header->bmBitsPixel == 8 : header->bmBitsPixel > 8;
    if (!header->bmBits || !has_our_values)
        return (ForeignImage){0};

    ForeignImage pixels = {
        .layout = {.bytes_per_pixel = 1, .masks = {0, 0, 0xff, 0}},
        .bottom_row = header->bmBits,
        .stride = dib_stride(header->bmWidth, header->bmBitsPixel),
    };
    if (!format->color_index)
        pixels.layout = rgb_layout(&selection->section, format->color_bits[3] != 0);

    if (top_row_comes_first(selection)) {
        pixels.bottom_row += (header->bmHeight - 1) * pixels.stride;
        pixels.stride = -pixels.stride;
    }
    return pixels;
}

/* Programs seldom match the format to the bitmap, so dither for the bits that are really there. */
static SurfaceFormat format_for(const Bitmap *bitmap)
{
    SurfaceFormat format = bitmap->chosen_format;

    if (!format.color_index && bitmap->pixels.bottom_row) {
        for (int channel = 0; channel < 4; channel++) {
            int bits = __builtin_popcount(bitmap->pixels.layout.masks[channel]);
            format.color_bits[channel] = (uint8_t)MIN(bits, 8);
        }
    }
    return format;
}

static bool is_drawn_in_place(const Bitmap *bitmap)
{
    return bitmap->pixels.bottom_row && pixel_layout_is_native(&bitmap->pixels.layout);
}

static Image *create_color(Surface *surface, int width, int height)
{
    const ForeignImage *pixels = &bitmap_of(surface)->pixels;

    if (!is_drawn_in_place(bitmap_of(surface)))
        return image_create(width, height, 1, MARGIN_NONE);
    return image_wrap((uint32_t *)(void *)pixels->bottom_row, pixels->stride / 4, width, height,
                      NULL, NULL);
}

static void update_size(Surface *surface);
static void fetch_front(Surface *surface);
static void show_front(Surface *surface);

static void destroy(Drawable *drawable)
{
    memory_free(drawable);
}

static const DrawableHooks hooks = {
    .surface = {.update_size = update_size,
                .create_color = create_color,
                .fetch_front = fetch_front,
                .show_front = show_front},
    .destroy = destroy,
};

/* Gives a zeroed record the buffers for the bitmap that is selected now. */
static bool attach(Bitmap *bitmap, HDC dc, const SurfaceFormat *chosen_format)
{
    bitmap->dc = dc;
    bitmap->chosen_format = *chosen_format;
    bitmap->selection = selection_of(dc);
    bitmap->pixels = pixels_of(&bitmap->selection, chosen_format);

    SurfaceFormat format = format_for(bitmap);
    const BITMAP *header = &bitmap->selection.section.dsBm;
    return drawable_init(&bitmap->drawable, &hooks, &format, header->bmWidth, header->bmHeight);
}

/* The old bitmap may have been deleted, so nothing is carried over from it. */
static void follow_selection(Bitmap *bitmap)
{
    Surface *surface = &bitmap->drawable.surface;
    Bitmap fresh = {0};

    if (is_still_selected(bitmap) || !attach(&fresh, bitmap->dc, &bitmap->chosen_format))
        return;

    render_context_settle(render_context_current());
    fresh.drawable.surface.generation = surface->generation + 1;
    surface_destroy(surface);

    *surface = fresh.drawable.surface;
    bitmap->selection = fresh.selection;
    bitmap->pixels = fresh.pixels;
}

static void update_size(Surface *surface)
{
    DWORD error = GetLastError();
    follow_selection(bitmap_of(surface));
    SetLastError(error);
}

typedef enum { FROM_BITMAP, TO_BITMAP } Direction;

/* A colour cannot be turned back into an index, so those go one way only. */
static void convert_through_gdi(const Bitmap *bitmap, Direction direction)
{
    const Surface *surface = &bitmap->drawable.surface;
    HPALETTE palette = surface->format.color_index ? GetCurrentObject(bitmap->dc, OBJ_PAL) : NULL;
    UINT rows = (UINT)surface->height;

    Dib dib;
    if ((palette && direction == FROM_BITMAP) || !dib_open(&dib, surface->front, palette))
        return;

    if (direction == TO_BITMAP)
        SetDIBits(bitmap->dc, bitmap->selection.handle, 0, rows, dib.bits, &dib.info,
                  DIB_RGB_COLORS);
    else
        GetDIBits(bitmap->dc, bitmap->selection.handle, 0, rows, dib.bits, &dib.info,
                  DIB_RGB_COLORS);
    dib_close(&dib);
}

static void transfer(Bitmap *bitmap, Direction direction)
{
    Surface *surface = &bitmap->drawable.surface;
    Rect all = {0, 0, surface->width, surface->height};

    GdiFlush();
    if (rect_is_empty(all) || is_drawn_in_place(bitmap) || !is_still_selected(bitmap))
        return;

    if (!bitmap->pixels.bottom_row)
        convert_through_gdi(bitmap, direction);
    else if (direction == TO_BITMAP)
        pixel_layout_export(&bitmap->pixels, surface->front, all);
    else
        pixel_layout_import(surface->front, &bitmap->pixels, all);
}

static void fetch_front(Surface *surface)
{
    DWORD error = GetLastError();
    follow_selection(bitmap_of(surface));
    transfer(bitmap_of(surface), FROM_BITMAP);
    SetLastError(error);
}

static void show_front(Surface *surface)
{
    DWORD error = GetLastError();
    transfer(bitmap_of(surface), TO_BITMAP);
    SetLastError(error);
}

Drawable *bitmap_create(HDC dc, const SurfaceFormat *format)
{
    Bitmap *bitmap = memory_alloc(sizeof *bitmap);

    if (bitmap && attach(bitmap, dc, format))
        return &bitmap->drawable;

    memory_free(bitmap);
    return NULL;
}
