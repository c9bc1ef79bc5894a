/* glBlitFramebuffer (GL_EXT_framebuffer_blit). */
#include "api/pixel/read_source.h"
#include "api/pixel/rectangle.h"

/* One axis of the call. The source runs forwards. */
typedef struct {
    GLint source[2], window[2];
} Span;

static Span make_span(GLint source0, GLint source1, GLint window0, GLint window1)
{
    return source0 <= source1 ? (Span){{source0, source1}, {window0, window1}}
                              : (Span){{source1, source0}, {window1, window0}};
}

/* For an image whose first pixel is the read framebuffer's `first`. */
static Stretch make_stretch(Span span, int first)
{
    return (Stretch){
        .window_start = span.window[0],
        .image_start = (double)span.source[0] - first,
        .window_span = (double)span.window[1] - span.window[0],
        .image_span = (double)span.source[1] - span.source[0],
    };
}

static bool is_scaled(Span span)
{
    Stretch stretch = make_stretch(span, 0);

    return stretch.window_span != stretch.image_span && stretch.window_span != -stretch.image_span;
}

typedef struct {
    const ReadSource *source;
    Stretch stretch[2];
} FilteredImage;

/* Two neighbours, and the second's share in 256ths. */
typedef struct {
    int first, second;
    uint32_t weight;
} Neighbors;

static Neighbors find_neighbors(const Stretch *stretch, int pixel, int count)
{
    double place = CLAMP(stretch_to_image(stretch, pixel) - 0.5, 0.0, count - 1.0);
    int fixed = (int)(place * 256 + 0.5);

    return (Neighbors){fixed >> 8, MIN((fixed >> 8) + 1, count - 1), (uint32_t)fixed & 0xff};
}

static uint32_t blend(uint32_t first, uint32_t second, uint32_t weight)
{
    const uint32_t mask = 0x00ff00ff;
    const uint32_t half = 0x00800080;
    uint32_t even = (first & mask) * (256 - weight) + (second & mask) * weight + half;
    uint32_t odd = (first >> 8 & mask) * (256 - weight) + (second >> 8 & mask) * weight + half;

    return (even >> 8 & mask) | (odd & ~mask);
}

static void fill_filtered(const void *source, Rect band, uint32_t *pixels)
{
    enum { STRIP = 256 };
    const FilteredImage *image = source;
    Extent size = image->source->view.size;
    int width = band.x1 - band.x0;
    Neighbors columns[STRIP];

    for (int x = 0; x < width; x += STRIP) {
        int count = MIN(width - x, STRIP);
        uint32_t *to = pixels + x;

        for (int i = 0; i < count; i++)
            columns[i] = find_neighbors(&image->stretch[0], band.x0 + x + i, size.width);

        for (int y = band.y0; y < band.y1; y++, to += width) {
            Neighbors rows = find_neighbors(&image->stretch[1], y, size.height);
            const uint32_t *lower = read_source_row(image->source, rows.first);
            const uint32_t *upper = read_source_row(image->source, rows.second);

            for (int i = 0; i < count; i++) {
                Neighbors at = columns[i];
                to[i] = blend(blend(lower[at.first], lower[at.second], at.weight),
                              blend(upper[at.first], upper[at.second], at.weight), rows.weight);
            }
        }
    }
}

/* The source has a margin for the filter, which makes no pixels of its own. */
static void draw_filtered(Context *ctx, const ReadSource *source, const Span spans[2], Rect request)
{
    Rect inner = rect_intersect(request, source->area);
    Stretch to_inner[2] = {make_stretch(spans[0], inner.x0), make_stretch(spans[1], inner.y0)};
    FilteredImage image = {
        source, {make_stretch(spans[0], source->area.x0), make_stretch(spans[1], source->area.y0)}};

    if (!rect_is_empty(inner)) {
        Rect area = stretched_area(to_inner, (Extent){inner.x1 - inner.x0, inner.y1 - inner.y0, 1});
        rectangle_draw(ctx, PIXELS_RAW_COLOR, area, NULL, fill_filtered, &image);
    }
}

static void draw_nearest(Context *ctx, const ReadSource *source, const Span spans[2],
                         PixelKind kind)
{
    Stretch stretch[2] = {make_stretch(spans[0], source->area.x0),
                          make_stretch(spans[1], source->area.y0)};
    /* Whatever the pixels hold, they are copied as they are, as colours would be. */
    ClientImage words = source->view;
    Unpacker unpacker;

    pixel_encoding_find(&words.encoding, GL_BGRA, GL_UNSIGNED_BYTE);
    unpacker_init(&unpacker, &words, &pixel_transfer_identity, GROUP_COLOR);
    rectangle_draw_stretched(ctx, kind, &unpacker, stretch, NULL);
}

static void blit_buffer(Context *ctx, GroupKind group, PixelKind kind, const Span spans[2],
                        bool filters)
{
    const Rect reach = {-1, -1, MAX_VIEWPORT_SIZE + 1, MAX_VIEWPORT_SIZE + 1};
    Rect request = rect_intersect(reach, (Rect){spans[0].source[0], spans[1].source[0],
                                                spans[0].source[1], spans[1].source[1]});
    ReadSource source;

    if (rect_is_empty(request))
        return;

    Rect widened = {request.x0 - filters, request.y0 - filters, request.x1 + filters,
                    request.y1 + filters};
    if (!read_source_open(ctx, &source, group, widened))
        return;

    if (source.image && read_source_isolate(ctx, &source)) {
        if (filters)
            draw_filtered(ctx, &source, spans, request);
        else
            draw_nearest(ctx, &source, spans, kind);
    }
    read_source_close(&source);
}

static const struct {
    GLbitfield bit;
    GroupKind group;
    PixelKind kind;
} buffers[] = {
    {GL_COLOR_BUFFER_BIT, GROUP_COLOR, PIXELS_RAW_COLOR},
    {GL_DEPTH_BUFFER_BIT, GROUP_DEPTH, PIXELS_RAW_DEPTH},
    {GL_STENCIL_BUFFER_BIT, GROUP_STENCIL, PIXELS_RAW_STENCIL},
};

static bool check_arguments(Context *ctx, GLbitfield mask, GLenum filter)
{
    const GLbitfield unfilterable = GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT;

    if (filter != GL_NEAREST && filter != GL_LINEAR)
        error_bad_enum(ctx, filter, "a filter for a blit");
    else if (mask & ~(GL_COLOR_BUFFER_BIT | unfilterable))
        gl_error(ctx, GL_INVALID_VALUE, "the mask 0x%x has bits that name no buffer", mask);
    else if (filter == GL_LINEAR && (mask & unfilterable))
        gl_error(ctx, GL_INVALID_OPERATION, "depths and stencil indices cannot be filtered");
    else
        return true;
    return false;
}

void api_blit_framebuffer(Context *ctx, GLint srcX0, GLint srcY0, GLint srcX1, GLint srcY1,
                          GLint dstX0, GLint dstY0, GLint dstX1, GLint dstY1, GLbitfield mask,
                          GLenum filter)
{
    Span spans[2] = {make_span(srcX0, srcX1, dstX0, dstX1), make_span(srcY0, srcY1, dstY0, dstY1)};
    RenderTarget from;

    if (!check_arguments(ctx, mask, filter) || !context_read_target(ctx, &from) ||
        !context_validate(ctx))
        return;
    if ((mask & GL_COLOR_BUFFER_BIT) && from.color_index != ctx->draw_target.color_index) {
        gl_error(ctx, GL_INVALID_OPERATION, "one colour buffer holds indices, and the other not");
        return;
    }

    bool filters =
        filter == GL_LINEAR && !from.color_index && (is_scaled(spans[0]) || is_scaled(spans[1]));

    /* A buffer that either framebuffer lacks is left out, without an error. */
    for (size_t i = 0; i < COUNT_OF(buffers); i++) {
        if ((mask & buffers[i].bit) && target_has_buffer(&from, buffers[i].group) &&
            target_has_buffer(&ctx->draw_target, buffers[i].group))
            blit_buffer(ctx, buffers[i].group, buffers[i].kind, spans, filters);
    }
}
