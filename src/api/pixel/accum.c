/* The accumulation buffer (GL 1.5, 4.2.4). Its arithmetic is in integers, and saturates. */
#include "api/pixel/read_source.h"
#include "api/pixel/rectangle.h"
#include "base/maths.h"

enum {
    ACCUM_ONE = INT16_MAX,
    FRACTION_BITS = 24, /* of a factor */
};

/* The part of the buffer that an operation changes. */
typedef struct {
    int16_t *values;
    int width; /* of the whole buffer */
    Rect area;
} AccumArea;

static int16_t *area_row(const AccumArea *accum, int y)
{
    return accum->values + ((ptrdiff_t)y * accum->width + accum->area.x0) * 4;
}

static bool has_accum(const Context *ctx)
{
    const Surface *surface = ctx->draw_surface;

    return surface && surface->format.accum_bits && !surface->format.color_index &&
           !ctx->draw_framebuffer->name;
}

static bool find_area(Context *ctx, AccumArea *accum)
{
    Surface *surface = ctx->draw_surface;
    Rect area = raster_drawable_area(ctx->raster);

    if (rect_is_empty(area))
        return false;

    *accum = (AccumArea){surface_accum(surface), surface->width, area};
    if (!accum->values)
        gl_error(ctx, GL_OUT_OF_MEMORY, "no memory for the accumulation buffer");
    return accum->values != NULL;
}

static int16_t saturate(int64_t value)
{
    return (int16_t)CLAMP(value, -ACCUM_ONE, ACCUM_ONE);
}

/* Twice the range is enough to carry any value from one end to the other. */
static int32_t to_term(double value)
{
    return maths_round_to_int(CLAMP(value, -2.0, 2.0) * ACCUM_ONE);
}

static int64_t to_factor(double value)
{
    return (int64_t)maths_floor(CLAMP(value, -0x1p16, 0x1p16) * (1 << FRACTION_BITS) + 0.5);
}

static int64_t multiply(int16_t value, int64_t factor)
{
    return (value * factor + (1 << (FRACTION_BITS - 1))) >> FRACTION_BITS;
}

static void multiply_and_add(const AccumArea *accum, double scale, const float bias[4])
{
    int64_t factor = to_factor(scale);
    int32_t terms[4] = {to_term(bias[0]), to_term(bias[1]), to_term(bias[2]), to_term(bias[3])};
    int count = (accum->area.x1 - accum->area.x0) * 4;

    for (int y = accum->area.y0; y < accum->area.y1; y++) {
        int16_t *values = area_row(accum, y);

        for (int i = 0; i < count; i++)
            values[i] = saturate(multiply(values[i], factor) + terms[i & 3]);
    }
}

void accum_clear(Context *ctx)
{
    AccumArea accum;

    if (has_accum(ctx) && find_area(ctx, &accum))
        multiply_and_add(&accum, 0, ctx->clear.accum);
}

static void accumulate(Context *ctx, const AccumArea *accum, double scale, bool keeps)
{
    int32_t terms[256];
    int32_t kept = keeps ? -1 : 0;
    ReadSource source;

    if (!read_source_open(ctx, &source, GROUP_COLOR, accum->area))
        return;

    for (int i = 0; i < 256; i++)
        terms[i] = to_term(scale * i / 255);

    for (int y = 0; y < source.view.size.height; y++) {
        const uint32_t *colors = read_source_row(&source, y);
        int16_t *values = area_row(accum, source.area.y0 + y);

        for (int x = 0; x < source.view.size.width; x++, values += 4) {
#pragma GCC unroll 4
            for (Channel i = 0; i < 4; i++)
                values[i] =
                    saturate((values[i] & kept) + terms[colors[x] >> channel_shift(i) & 0xff]);
        }
    }
    read_source_close(&source);
}

typedef struct {
    const AccumArea *accum;
    int64_t factor;
} ReturnedImage;

static void fill_returned(const void *source, Rect band, uint32_t *pixels)
{
    const ReturnedImage *image = source;

    for (int y = band.y0; y < band.y1; y++) {
        const int16_t *values = area_row(image->accum, y);

        for (int x = band.x0; x < band.x1; x++, values += 4) {
            uint32_t color = 0;

#pragma GCC unroll 4
            for (Channel i = 0; i < 4; i++) {
                int64_t byte = multiply(values[i], image->factor);
                color |= (uint32_t)CLAMP(byte, 0, 255) << channel_shift(i);
            }
            *pixels++ = color;
        }
    }
}

static bool check_operation(Context *ctx, GLenum op)
{
    if (op != GL_ACCUM && op != GL_LOAD && op != GL_RETURN && op != GL_MULT && op != GL_ADD)
        error_bad_enum(ctx, op, "an accumulation operation");
    else if (!has_accum(ctx))
        gl_error(ctx, GL_INVALID_OPERATION, "there is no accumulation buffer");
    else if (ctx->read_framebuffer->name || ctx->read_surface != ctx->draw_surface)
        gl_error(ctx, GL_INVALID_OPERATION, "the read framebuffer is not the one drawn to");
    else
        return true;
    return false;
}

void api_accum(Context *ctx, GLenum op, GLfloat value)
{
    AccumArea accum;

    flush_vertices(ctx);
    if (!check_operation(ctx, op) || !context_validate(ctx) || ctx->render_mode != GL_RENDER ||
        !find_area(ctx, &accum))
        return;

    if (op == GL_RETURN) {
        ReturnedImage image = {&accum, to_factor(value * 255.0 / ACCUM_ONE)};
        rectangle_draw(ctx, PIXELS_MASKED_COLOR, accum.area, NULL, fill_returned, &image);
    } else if (op == GL_MULT) {
        multiply_and_add(&accum, value, (float[4]){0});
    } else if (op == GL_ADD) {
        multiply_and_add(&accum, 1, (float[]){value, value, value, value});
    } else {
        accumulate(ctx, &accum, value, op == GL_ACCUM);
    }
}
