/* Whether a framebuffer object can be drawn to, and what the raster then draws to
 * (GL_EXT_framebuffer_object, 4.4.4). */
#include "api/framebuffer/objects.h"

/* What a point held at one moment. */
typedef struct {
    bool is_attached;
    const InternalFormat *format;
    Attachment buffer; /* holds a reference */
} AttachedImage;

static AttachedImage acquire_image(const AttachmentPoint *point)
{
    const Renderbuffer *renderbuffer = point->renderbuffer;
    Texture *texture = point->texture;

    if (renderbuffer)
        return (AttachedImage){true, renderbuffer->format, {image_retain(renderbuffer->image), 0}};
    if (!texture)
        return (AttachedImage){0};

    lock_acquire(&texture->lock);
    const TextureLevel *level = &texture->levels[point->face][point->level];
    AttachedImage image = {true, level->shape.format, {image_retain(level->image), point->layer}};
    lock_release(&texture->lock);
    return image;
}

static bool suits_point(const AttachedImage *attached, int point)
{
    const Image *image = attached->buffer.image;

    if (!image || attached->buffer.layer >= image->layers)
        return false;
    if (point == POINT_DEPTH)
        return group_has_depth(internal_format_kind(attached->format));
    if (point == POINT_STENCIL)
        return group_has_stencil(internal_format_kind(attached->format));
    return internal_format_is_color_renderable(attached->format);
}

/* NULL for GL_NONE. */
static const AttachedImage *color_image(const AttachedImage images[], GLenum buffer)
{
    GLenum index = buffer - GL_COLOR_ATTACHMENT0_EXT;

    return index < MAX_COLOR_ATTACHMENTS ? &images[index] : NULL;
}

static bool lacks_buffer(const AttachedImage images[], GLenum buffer)
{
    const AttachedImage *image = color_image(images, buffer);

    return image && !image->is_attached;
}

/* Sets `any` to one of the images, if there are any. */
static GLenum find_status(const Framebuffer *framebuffer, const AttachedImage images[],
                          const Image **any)
{
    const InternalFormat *color_format = NULL;
    bool sizes_differ = false;
    bool formats_differ = false;

    *any = NULL;
    for (int i = 0; i < ATTACHMENT_POINTS; i++) {
        const Image *image = images[i].buffer.image;

        if (!images[i].is_attached)
            continue;
        if (!suits_point(&images[i], i))
            return GL_FRAMEBUFFER_INCOMPLETE_ATTACHMENT_EXT;

        sizes_differ |= *any && (image->width != (*any)->width || image->height != (*any)->height);
        *any = image;
        if (i < MAX_COLOR_ATTACHMENTS) {
            formats_differ |= color_format && color_format != images[i].format;
            color_format = images[i].format;
        }
    }

    if (!*any)
        return GL_FRAMEBUFFER_INCOMPLETE_MISSING_ATTACHMENT_EXT;
    if (sizes_differ)
        return GL_FRAMEBUFFER_INCOMPLETE_DIMENSIONS_EXT;
    if (formats_differ)
        return GL_FRAMEBUFFER_INCOMPLETE_FORMATS_EXT;
    if (lacks_buffer(images, framebuffer->draw_buffer))
        return GL_FRAMEBUFFER_INCOMPLETE_DRAW_BUFFER_EXT;
    if (lacks_buffer(images, framebuffer->read_buffer))
        return GL_FRAMEBUFFER_INCOMPLETE_READ_BUFFER_EXT;
    return GL_FRAMEBUFFER_COMPLETE_EXT;
}

static void fill_target(Context *ctx, RenderTarget *target, const AttachedImage images[],
                        GLenum color_buffer, const Image *any)
{
    const AttachedImage *color = color_image(images, color_buffer);

    target->width = any->width;
    target->height = any->height;
    target->depth = images[POINT_DEPTH].buffer;
    target->stencil = images[POINT_STENCIL].buffer;
    memset(target->color_bits, 8, sizeof target->color_bits);
    if (color) {
        target->color[0] = color->buffer;
        target->color_bits[3] = color->format->base == GL_RGBA ? 8 : 0;
    }

    Image *used[] = {target->color[0].image, target->depth.image, target->stencil.image};
    for (size_t i = 0; i < COUNT_OF(used); i++) {
        image_release(ctx->framebuffers.described[i]);
        ctx->framebuffers.described[i] = image_retain(used[i]);
    }
}

/* Fills `target` too, if there is one and the object is complete. */
static GLenum examine(Context *ctx, Framebuffer *framebuffer, GLenum color_buffer,
                      RenderTarget *target)
{
    const FramebufferObject *object = framebuffer_as_object(framebuffer);
    AttachedImage images[ATTACHMENT_POINTS];
    const Image *any;

    lock_acquire(&ctx->shared->lock);
    for (int i = 0; i < ATTACHMENT_POINTS; i++)
        images[i] = acquire_image(&object->points[i]);
    lock_release(&ctx->shared->lock);

    GLenum status = find_status(framebuffer, images, &any);
    if (target && status == GL_FRAMEBUFFER_COMPLETE_EXT)
        fill_target(ctx, target, images, color_buffer, any);

    for (int i = 0; i < ATTACHMENT_POINTS; i++)
        image_release(images[i].buffer.image);
    return status;
}

bool framebuffer_object_target(Context *ctx, Framebuffer *object, GLenum color_buffer,
                               RenderTarget *target)
{
    return examine(ctx, object, color_buffer, target) == GL_FRAMEBUFFER_COMPLETE_EXT;
}

GLenum api_check_framebuffer_status(Context *ctx, GLenum target)
{
    Framebuffer *framebuffer = find_bound_framebuffer(ctx, target);

    if (!framebuffer)
        return 0;
    return framebuffer->name ? examine(ctx, framebuffer, GL_NONE, NULL)
                             : GL_FRAMEBUFFER_COMPLETE_EXT;
}
