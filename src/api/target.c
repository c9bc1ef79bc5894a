/* GL 1.5, 4.2.1 and 4.3.2: which buffers are drawn to and read from. */
#include "api/context.h"

typedef enum {
    FRONT_LEFT = 1 << 0,
    BACK_LEFT = 1 << 1,
    NEVER_PRESENT = 1 << 2, /* the right and auxiliary buffers */
    ATTACHMENT = 1 << 3,
} BufferSet;

/* Table 4.3. Empty for GL_NONE, and for what names no buffer. */
static unsigned buffers_named(GLenum buffer)
{
    switch (buffer) {
    case GL_FRONT:
    case GL_FRONT_LEFT:
        return FRONT_LEFT;
    case GL_BACK:
    case GL_BACK_LEFT:
        return BACK_LEFT;
    case GL_LEFT:
    case GL_FRONT_AND_BACK:
        return FRONT_LEFT | BACK_LEFT;
    case GL_RIGHT:
    case GL_FRONT_RIGHT:
    case GL_BACK_RIGHT:
    case GL_AUX0:
    case GL_AUX1:
    case GL_AUX2:
    case GL_AUX3:
        return NEVER_PRESENT;
    default:
        return buffer >= GL_COLOR_ATTACHMENT0 && buffer <= GL_COLOR_ATTACHMENT15 ? ATTACHMENT : 0;
    }
}

static bool has_buffer(const Context *ctx, const Framebuffer *framebuffer, const Surface *surface,
                       GLenum buffer)
{
    if (buffer == GL_NONE)
        return true;
    if (framebuffer->name)
        return buffer - GL_COLOR_ATTACHMENT0 < MAX_COLOR_ATTACHMENTS;

    bool has_back = ctx->format.double_buffered || (surface && surface->back);
    return buffers_named(buffer) & (has_back ? FRONT_LEFT | BACK_LEFT : FRONT_LEFT);
}

static bool check_buffer(Context *ctx, const Framebuffer *framebuffer, const Surface *surface,
                         GLenum buffer)
{
    if (has_buffer(ctx, framebuffer, surface, buffer))
        return true;

    if (!buffers_named(buffer))
        error_bad_enum(ctx, buffer, "a colour buffer");
    else
        gl_error(ctx, GL_INVALID_OPERATION, "the framebuffer has no colour buffer 0x%04x", buffer);
    return false;
}

void api_draw_buffer(Context *ctx, GLenum buf)
{
    if (check_buffer(ctx, ctx->draw_framebuffer, ctx->draw_surface, buf))
        SET_STATE(ctx, DIRTY_FRAMEBUFFER, ctx->draw_framebuffer->draw_buffer, buf);
}

/* An object that is also drawn to may become complete or incomplete by its read buffer. */
static void set_read_buffer(Context *ctx, GLenum buffer)
{
    Framebuffer *framebuffer = ctx->read_framebuffer;

    SET_STATE(ctx, framebuffer->name ? DIRTY_FRAMEBUFFER : 0, framebuffer->read_buffer, buffer);
}

void api_read_buffer(Context *ctx, GLenum src)
{
    if (src == GL_FRONT_AND_BACK)
        error_bad_enum(ctx, src, "a single colour buffer");
    else if (check_buffer(ctx, ctx->read_framebuffer, ctx->read_surface, src))
        set_read_buffer(ctx, src);
}

/* On a surface with one buffer, such as a pixmap, both names mean that one. */
static unsigned surface_buffers(const Surface *surface, GLenum buffer)
{
    unsigned buffers = buffers_named(buffer) & (FRONT_LEFT | BACK_LEFT);

    return buffers && !surface->back ? FRONT_LEFT : buffers;
}

static void describe_surface(const Surface *surface, unsigned buffers, RenderTarget *target)
{
    const SurfaceFormat *format = &surface->format;
    int count = 0;

    target->width = surface->width;
    target->height = surface->height;
    target->multisampled = format->samples != 0;
    target->color_index = format->color_index;
    memcpy(target->color_bits, format->color_bits, sizeof target->color_bits);
    target->depth.image = format->depth_bits ? surface->depth_stencil : NULL;
    target->stencil.image = format->stencil_bits ? surface->depth_stencil : NULL;

    if (buffers & BACK_LEFT) {
        target->color_samples[count] = surface->color_samples;
        target->color[count++].image = surface->back;
    }
    if (buffers & FRONT_LEFT) {
        target->color_samples[count] = surface->back ? NULL : surface->color_samples;
        target->color[count].image = surface->front;
    }
}

static bool describe_object(Context *ctx, Framebuffer *object, GLenum buffer, RenderTarget *target)
{
    if (framebuffer_object_target(ctx, object, buffer, target))
        return true;

    gl_error(ctx, GL_INVALID_FRAMEBUFFER_OPERATION, "framebuffer %u is incomplete", object->name);
    return false;
}

bool target_update(Context *ctx)
{
    Framebuffer *framebuffer = ctx->draw_framebuffer;
    Surface *surface = ctx->draw_surface;
    RenderTarget *target = &ctx->draw_target;

    memset(target, 0, sizeof *target);
    if (framebuffer->name) {
        if (!describe_object(ctx, framebuffer, framebuffer->draw_buffer, target))
            return false;
    } else if (surface) {
        unsigned buffers = surface_buffers(surface, framebuffer->draw_buffer);

        if (buffers & FRONT_LEFT) {
            target_prepare_front(ctx, surface);
            ctx->window.front_drawn = true;
        }
        describe_surface(surface, buffers, target);
    }

    ctx->window.generation = surface ? surface->generation : 0;
    raster_set_target(ctx->raster, target);
    return true;
}

bool context_read_target(Context *ctx, RenderTarget *target)
{
    Framebuffer *framebuffer = ctx->read_framebuffer;
    Surface *surface = ctx->read_surface;

    flush_vertices(ctx);
    memset(target, 0, sizeof *target);
    if (framebuffer->name)
        return describe_object(ctx, framebuffer, framebuffer->read_buffer, target);

    if (surface) {
        unsigned buffers = surface_buffers(surface, framebuffer->read_buffer);

        if (buffers & FRONT_LEFT) {
            target_prepare_front(ctx, surface);
            buffers = FRONT_LEFT;
        }
        describe_surface(surface, buffers, target);
    }
    return true;
}

/* The draw framebuffer's depths, be it a surface or an object. */
static SurfaceFormat draw_format(Context *ctx)
{
    Framebuffer *framebuffer = ctx->draw_framebuffer;
    SurfaceFormat format = {0};
    RenderTarget target = {0};

    if (!framebuffer->name)
        return ctx->draw_surface ? ctx->draw_surface->format : ctx->format;

    if (framebuffer_object_target(ctx, framebuffer, framebuffer->draw_buffer, &target)) {
        if (target.color[0].image)
            memcpy(format.color_bits, target.color_bits, sizeof format.color_bits);
        format.depth_bits = target.depth.image ? DEPTH_BITS : 0;
        format.stencil_bits = target.stencil.image ? STENCIL_BITS : 0;
    }
    return format;
}

static int format_value(const SurfaceFormat *format, GLenum name)
{
    switch (name) {
    case GL_RGBA_MODE:
        return !format->color_index;
    case GL_INDEX_MODE:
        return format->color_index;
    case GL_DOUBLEBUFFER:
        return format->double_buffered;
    case GL_RED_BITS:
    case GL_GREEN_BITS:
    case GL_BLUE_BITS:
    case GL_ALPHA_BITS:
        return format->color_index ? 0 : format->color_bits[name - GL_RED_BITS];
    case GL_INDEX_BITS:
        return format->index_bits;
    case GL_DEPTH_BITS:
        return format->depth_bits;
    case GL_STENCIL_BITS:
        return format->stencil_bits;
    case GL_SAMPLE_BUFFERS:
        return format->samples != 0;
    case GL_SAMPLES:
        return format->samples;
    default:
        return format->accum_bits;
    }
}

static void get_format(Context *ctx, GLenum name, Result *result)
{
    SurfaceFormat format = draw_format(ctx);

    result_put_int(result, format_value(&format, name));
}

static void get_buffer(Context *ctx, GLenum name, Result *result)
{
    result_put_int(result, name == GL_DRAW_BUFFER ? ctx->draw_framebuffer->draw_buffer
                                                  : ctx->read_framebuffer->read_buffer);
}

static const StateRow rows[] = {
    {ROW_COMPUTED(GL_DRAW_BUFFER, get_buffer)},
    {ROW_COMPUTED(GL_READ_BUFFER, get_buffer)},
    {ROW_COMPUTED(GL_RGBA_MODE, get_format)},
    {ROW_COMPUTED(GL_INDEX_MODE, get_format)},
    {ROW_COMPUTED(GL_DOUBLEBUFFER, get_format)},
    {ROW_COMPUTED(GL_RED_BITS, get_format)},
    {ROW_COMPUTED(GL_GREEN_BITS, get_format)},
    {ROW_COMPUTED(GL_BLUE_BITS, get_format)},
    {ROW_COMPUTED(GL_ALPHA_BITS, get_format)},
    {ROW_COMPUTED(GL_INDEX_BITS, get_format)},
    {ROW_COMPUTED(GL_DEPTH_BITS, get_format)},
    {ROW_COMPUTED(GL_STENCIL_BITS, get_format)},
    {ROW_COMPUTED(GL_ACCUM_RED_BITS, get_format)},
    {ROW_COMPUTED(GL_ACCUM_GREEN_BITS, get_format)},
    {ROW_COMPUTED(GL_ACCUM_BLUE_BITS, get_format)},
    {ROW_COMPUTED(GL_ACCUM_ALPHA_BITS, get_format)},
    {ROW_COMPUTED(GL_SAMPLE_BUFFERS, get_format)},
    {ROW_COMPUTED(GL_SAMPLES, get_format)},
    {ROW_CONSTANT(GL_STEREO, GL_FALSE)},
    {ROW_CONSTANT(GL_AUX_BUFFERS, 0)},
};

static void save_draw_buffer(Context *ctx, void *saved)
{
    *(GLenum *)saved = ctx->draw_framebuffer->draw_buffer;
}

static void save_read_buffer(Context *ctx, void *saved)
{
    *(GLenum *)saved = ctx->read_framebuffer->read_buffer;
}

/* A pop restores into the framebuffer that is bound then, which may be of the other kind. */
static void restore_draw_buffer(Context *ctx, const void *saved)
{
    GLenum buffer = *(const GLenum *)saved;

    if (has_buffer(ctx, ctx->draw_framebuffer, ctx->draw_surface, buffer))
        api_draw_buffer(ctx, buffer);
}

static void restore_read_buffer(Context *ctx, const void *saved)
{
    GLenum buffer = *(const GLenum *)saved;

    if (has_buffer(ctx, ctx->read_framebuffer, ctx->read_surface, buffer))
        set_read_buffer(ctx, buffer);
}

static const SavedState saved_state[] = {
    {.groups = GL_COLOR_BUFFER_BIT,
     .size = sizeof(GLenum),
     .save = save_draw_buffer,
     .restore = restore_draw_buffer},
    {.groups = GL_PIXEL_MODE_BIT,
     .size = sizeof(GLenum),
     .save = save_read_buffer,
     .restore = restore_read_buffer},
};

static bool init(Context *ctx)
{
    GLenum buffer = ctx->format.double_buffered ? GL_BACK : GL_FRONT;

    ctx->window.framebuffer = (Framebuffer){.draw_buffer = buffer, .read_buffer = buffer};
    ctx->draw_framebuffer = &ctx->window.framebuffer;
    ctx->read_framebuffer = &ctx->window.framebuffer;
    return true;
}

const StateModule target_module = {MODULE_ROWS(rows), MODULE_SAVED(saved_state), .init = init};
