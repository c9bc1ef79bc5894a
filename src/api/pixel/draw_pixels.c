/* The commands that draw at the raster position: glDrawPixels, glBitmap and glCopyPixels (GL 1.5,
 * 3.6.4, 3.7 and 4.3.3). */
#include "api/pixel/client_pixels.h"
#include "api/pixel/read_source.h"
#include "api/pixel/rectangle.h"
#include "api/vertex/feedback.h"
#include "base/maths.h"

/* Whether fragments are to be made. Otherwise the command is fed back, or dropped. */
static bool makes_fragments(Context *ctx, GLenum feedback_token)
{
    if (ctx->render_mode == GL_RENDER)
        return ctx->current_raster.valid;

    feedback_raster_position(ctx, feedback_token);
    return false;
}

/* To the grid that vertices snap to, so that a position meant to be whole is so. */
static double snap(double coordinate)
{
    const double grid = 1 << SUBPIXEL_BITS;

    return maths_floor(coordinate * grid + 0.5) / grid;
}

static bool check_destination(Context *ctx, GroupKind kind)
{
    if (kind == GROUP_COLOR && ctx->draw_target.color_index)
        gl_error(ctx, GL_INVALID_OPERATION, "colours cannot be drawn in colour index mode");
    else if (group_has_stencil(kind) && !target_has_buffer(&ctx->draw_target, kind))
        gl_error(ctx, GL_INVALID_OPERATION, "the framebuffer has no buffer of that kind");
    else
        return true;
    return false;
}

/* `x` and `y` are how many groups of the whole rectangle come before the image's first. */
static void draw_zoomed(Context *ctx, const ClientImage *image, GroupKind kind, double x, double y)
{
    static const PixelKind pixel_kinds[] = {
        [GROUP_COLOR] = PIXELS_COLOR,
        [GROUP_COLOR_INDEX] = PIXELS_COLOR,
        [GROUP_STENCIL] = PIXELS_STENCIL,
        [GROUP_DEPTH] = PIXELS_DEPTH,
        [GROUP_DEPTH_STENCIL] = PIXELS_DEPTH_STENCIL,
    };
    const CurrentRaster *position = &ctx->current_raster;
    Stretch stretch[2] = {{snap(position->window[0]), -x, ctx->pixel.zoom_x, 1},
                          {snap(position->window[1]), -y, ctx->pixel.zoom_y, 1}};
    bool looks_up_colors = kind == GROUP_COLOR_INDEX && !ctx->draw_target.color_index;
    Unpacker unpacker;

    unpacker_init(&unpacker, image, &ctx->pixel.transfer, looks_up_colors ? GROUP_COLOR : kind);
    rectangle_draw_stretched(ctx, pixel_kinds[kind], &unpacker, stretch, &position->data);
}

static void draw_pixels(Context *ctx, const void *size, const PixelArgument *argument)
{
    ClientPixels pixels;

    flush_vertices(ctx);
    if (!client_pixels_describe(ctx, &pixels, argument, *(const Extent *)size) ||
        !context_validate(ctx))
        return;

    GroupKind kind = pixels.image.encoding.format->kind;
    if (!check_destination(ctx, kind) ||
        !client_pixels_acquire(ctx, &pixels, argument, BUFFER_PIXEL_UNPACK))
        return;

    if (makes_fragments(ctx, GL_DRAW_PIXEL_TOKEN) && pixels.image.data)
        draw_zoomed(ctx, &pixels.image, kind, 0, 0);
    client_pixels_release(&pixels);
}

void api_draw_pixels(Context *ctx, GLsizei width, GLsizei height, GLenum format, GLenum type,
                     const void *pixels)
{
    PixelArgument argument = pixel_argument(format, type, pixels);

    draw_pixels(ctx, &(Extent){width, height, 1}, &argument);
}

bool record_draw_pixels(Context *ctx, GLsizei width, GLsizei height, GLenum format, GLenum type,
                        const void *pixels)
{
    static const PixelCommand command = {"glDrawPixels", draw_pixels, sizeof(Extent)};
    PixelArgument argument = pixel_argument(format, type, pixels);
    Extent size = {width, height, 1};

    return record_pixel_command(ctx, &command, &size, &argument, size);
}

static bool find_copied_kind(Context *ctx, GLenum type, GroupKind *kind)
{
    if (type == GL_COLOR) {
        *kind = GROUP_COLOR;
    } else if (type == GL_DEPTH) {
        *kind = GROUP_DEPTH;
    } else if (type == GL_STENCIL) {
        *kind = GROUP_STENCIL;
    } else if (type == GL_DEPTH_STENCIL_EXT) {
        *kind = GROUP_DEPTH_STENCIL;
    } else {
        error_bad_enum(ctx, type, "a kind of pixel to copy");
        return false;
    }
    return true;
}

void api_copy_pixels(Context *ctx, GLint x, GLint y, GLsizei width, GLsizei height, GLenum type)
{
    GroupKind kind;
    ReadSource source;

    if (!find_copied_kind(ctx, type, &kind))
        return;
    if (width < 0 || height < 0) {
        gl_error(ctx, GL_INVALID_VALUE, "the size is %d by %d; neither may be negative", width,
                 height);
        return;
    }
    if (!read_source_open(ctx, &source, kind, rect_at(x, y, width, height)))
        return;

    if (context_validate(ctx) && check_destination(ctx, source.kind) &&
        makes_fragments(ctx, GL_COPY_PIXEL_TOKEN) && source.image &&
        read_source_isolate(ctx, &source))
        draw_zoomed(ctx, &source.view, source.kind, (double)source.area.x0 - x,
                    (double)source.area.y0 - y);
    read_source_close(&source);
}

typedef struct {
    Extent size;
    float origin[2], move[2];
} BitmapCall;

typedef struct {
    const ClientImage *image;
    int x, y; /* of its lower left corner in the window */
} PlacedBitmap;

static void fill_bitmap(const void *source, Rect band, uint32_t *pixels)
{
    const PlacedBitmap *bitmap = source;
    Rect area = {band.x0 - bitmap->x, band.y0 - bitmap->y, band.x1 - bitmap->x,
                 band.y1 - bitmap->y};

    row_kernels()->unpack_bitmap(bitmap->image, area, pixels);
}

static void draw_bitmap(Context *ctx, const ClientImage *image, const float origin[2])
{
    const CurrentRaster *position = &ctx->current_raster;
    PlacedBitmap bitmap = {image, maths_floor_to_int(snap(position->window[0]) - origin[0]),
                           maths_floor_to_int(snap(position->window[1]) - origin[1])};
    Rect area = rect_at(bitmap.x, bitmap.y, image->size.width, image->size.height);

    rectangle_draw(ctx, PIXELS_BITMAP, area, &position->data, fill_bitmap, &bitmap);
}

static void run_bitmap(Context *ctx, const void *arguments, const PixelArgument *argument)
{
    const BitmapCall *call = arguments;
    CurrentRaster *position = &ctx->current_raster;
    ClientPixels pixels;

    flush_vertices(ctx);
    if (!client_pixels_describe(ctx, &pixels, argument, call->size) || !context_validate(ctx) ||
        !client_pixels_acquire(ctx, &pixels, argument, BUFFER_PIXEL_UNPACK))
        return;

    if (makes_fragments(ctx, GL_BITMAP_TOKEN) && pixels.image.data)
        draw_bitmap(ctx, &pixels.image, call->origin);
    client_pixels_release(&pixels);

    if (position->valid) {
        position->window[0] += call->move[0];
        position->window[1] += call->move[1];
    }
}

void api_bitmap(Context *ctx, GLsizei width, GLsizei height, GLfloat xorig, GLfloat yorig,
                GLfloat xmove, GLfloat ymove, const GLubyte *bitmap)
{
    PixelArgument argument = pixel_argument(GL_COLOR_INDEX, GL_BITMAP, bitmap);

    run_bitmap(ctx, &(BitmapCall){{width, height, 1}, {xorig, yorig}, {xmove, ymove}}, &argument);
}

bool record_bitmap(Context *ctx, GLsizei width, GLsizei height, GLfloat xorig, GLfloat yorig,
                   GLfloat xmove, GLfloat ymove, const GLubyte *bitmap)
{
    static const PixelCommand command = {"glBitmap", run_bitmap, sizeof(BitmapCall)};
    PixelArgument argument = pixel_argument(GL_COLOR_INDEX, GL_BITMAP, bitmap);
    BitmapCall call = {{width, height, 1}, {xorig, yorig}, {xmove, ymove}};

    return record_pixel_command(ctx, &command, &call, &argument, call.size);
}
