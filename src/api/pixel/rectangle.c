#include "api/pixel/rectangle.h"

#include "base/maths.h"

enum {
    /* How many columns' places, and how many groups, are kept on the stack while stretching. */
    STRIP = 1024,
    RUN = 256,
};

void rectangle_draw(Context *ctx, PixelKind kind, Rect area, const RasterPosition *position,
                    BandFiller *fill, const void *source)
{
    area = rect_intersect(area, raster_drawable_area(ctx->raster));
    if (rect_is_empty(area))
        return;

    int rows = MAX_QUEUED_PIXELS / (area.x1 - area.x0);
    for (int y = area.y0; y < area.y1; y += rows) {
        Rect band = {area.x0, y, area.x1, MIN(y + rows, area.y1)};
        uint32_t *pixels = raster_draw_pixels(ctx->raster, kind, band, position);

        if (pixels)
            fill(source, band, pixels);
    }
}

/* The first pixel whose centre is not before the place of group `index`. A NaN gives 0. */
static int window_edge(const Stretch *stretch, int index)
{
    double edge = stretch->window_start +
                  (index - stretch->image_start) * stretch->window_span / stretch->image_span;

    return (int)-maths_floor(0.5 - CLAMP(edge, 0.0, (double)MAX_VIEWPORT_SIZE));
}

Rect stretched_area(const Stretch stretch[2], Extent size)
{
    int x0 = window_edge(&stretch[0], 0);
    int x1 = window_edge(&stretch[0], size.width);
    int y0 = window_edge(&stretch[1], 0);
    int y1 = window_edge(&stretch[1], size.height);

    return (Rect){MIN(x0, x1), MIN(y0, y1), MAX(x0, x1), MAX(y0, y1)};
}

/* A centre on the edge between two groups belongs to the one to its right, or above it. */
static int covering_group(const Stretch *stretch, int pixel, int count)
{
    double place = stretch_to_image(stretch, pixel);
    double group = stretch->window_span > 0 ? maths_floor(place) : -maths_floor(-place) - 1;

    return (int)CLAMP(group, 0.0, count - 1.0);
}

typedef struct {
    const Unpacker *unpacker;
    const Stretch *stretch;
} StretchedImage;

static void fill_unstretched_rows(const void *source, Rect band, uint32_t *pixels)
{
    const StretchedImage *image = source;
    Extent size = image->unpacker->image->size;
    int width = band.x1 - band.x0;
    int first = covering_group(&image->stretch[0], band.x0, size.width - width + 1);

    for (int y = band.y0; y < band.y1; y++, pixels += width) {
        int row = covering_group(&image->stretch[1], y, size.height);
        unpack_row(image->unpacker, pixels, first, row, 0, width);
    }
}

/* The columns only rise, or only fall. */
static void gather_row(const Unpacker *unpacker, uint32_t *to, const int *columns, int count,
                       int row)
{
    uint32_t run[RUN];

    for (int i = 0; i < count;) {
        int end = i + 1;
        while (end < count && __builtin_abs(columns[end] - columns[i]) < RUN)
            end++;

        int first = MIN(columns[i], columns[end - 1]);
        int last = MAX(columns[i], columns[end - 1]);
        unpack_row(unpacker, run, first, row, 0, last - first + 1);
        for (; i < end; i++)
            to[i] = run[columns[i] - first];
    }
}

static void fill_stretched_rows(const void *source, Rect band, uint32_t *pixels)
{
    const StretchedImage *image = source;
    Extent size = image->unpacker->image->size;
    int width = band.x1 - band.x0;
    int columns[STRIP];

    for (int x = 0; x < width; x += STRIP) {
        int count = MIN(width - x, STRIP);
        int last_row = -1;
        uint32_t *to = pixels + x;

        for (int i = 0; i < count; i++)
            columns[i] = covering_group(&image->stretch[0], band.x0 + x + i, size.width);

        for (int y = band.y0; y < band.y1; y++, to += width) {
            int row = covering_group(&image->stretch[1], y, size.height);

            if (row == last_row)
                memcpy(to, to - width, (size_t)count * sizeof *to);
            else
                gather_row(image->unpacker, to, columns, count, row);
            last_row = row;
        }
    }
}

void rectangle_draw_stretched(Context *ctx, PixelKind kind, const Unpacker *source,
                              const Stretch stretch[2], const RasterPosition *position)
{
    Rect area = stretched_area(stretch, source->image->size);
    bool is_one_to_one = stretch[0].window_span == stretch[0].image_span &&
                         area.x1 - area.x0 <= source->image->size.width;

    rectangle_draw(ctx, kind, area, position,
                   is_one_to_one ? fill_unstretched_rows : fill_stretched_rows,
                   &(StretchedImage){source, stretch});
}
