/* Attaching images to framebuffer objects (GL_EXT_framebuffer_object, 4.4.2). */
#include "api/framebuffer/objects.h"
#include "api/texture/bindings.h"

void attachment_point_clear(AttachmentPoint *point)
{
    renderbuffer_release(point->renderbuffer);
    texture_release(point->texture);
    *point = (AttachmentPoint){0};
}

void framebuffers_detach(Context *ctx, const void *object)
{
    Framebuffer *bound[] = {ctx->draw_framebuffer, ctx->read_framebuffer};

    for (size_t i = 0; i < COUNT_OF(bound); i++) {
        FramebufferObject *framebuffer = framebuffer_as_object(bound[i]);
        if (!framebuffer)
            continue;

        state_will_change(ctx, DIRTY_FRAMEBUFFER);
        lock_acquire(&ctx->shared->lock);
        for (int j = 0; j < ATTACHMENT_POINTS; j++) {
            AttachmentPoint *point = &framebuffer->points[j];

            if (point->texture == object || point->renderbuffer == object)
                attachment_point_clear(point);
        }
        lock_release(&ctx->shared->lock);
    }
}

/* NULL, with the error raised, if there is no such point. */
static AttachmentPoint *find_point(Context *ctx, GLenum target, GLenum attachment)
{
    Framebuffer *framebuffer = find_bound_framebuffer(ctx, target);
    GLenum index = attachment - GL_COLOR_ATTACHMENT0_EXT;

    if (!framebuffer)
        return NULL;

    if (attachment == GL_DEPTH_ATTACHMENT_EXT) {
        index = POINT_DEPTH;
    } else if (attachment == GL_STENCIL_ATTACHMENT_EXT) {
        index = POINT_STENCIL;
    } else if (index >= MAX_COLOR_ATTACHMENTS) {
        error_bad_enum(ctx, attachment, "an attachment point");
        return NULL;
    }

    if (!framebuffer->name) {
        gl_error(ctx, GL_INVALID_OPERATION, "no framebuffer object is bound");
        return NULL;
    }
    return &framebuffer_as_object(framebuffer)->points[index];
}

/* Takes over the reference in `value`. */
static void attach(Context *ctx, AttachmentPoint *point, AttachmentPoint value)
{
    state_will_change(ctx, DIRTY_FRAMEBUFFER);
    lock_acquire(&ctx->shared->lock);
    attachment_point_clear(point);
    *point = value;
    lock_release(&ctx->shared->lock);
}

void api_framebuffer_renderbuffer(Context *ctx, GLenum target, GLenum attachment,
                                  GLenum renderbuffertarget, GLuint renderbuffer)
{
    if (renderbuffertarget != GL_RENDERBUFFER_EXT && renderbuffer != 0) {
        error_bad_enum(ctx, renderbuffertarget, "the renderbuffer target");
        return;
    }

    AttachmentPoint *point = find_point(ctx, target, attachment);
    if (!point)
        return;

    Renderbuffer *object = renderbuffer_acquire(ctx, renderbuffer);
    if (object || renderbuffer == 0)
        attach(ctx, point, (AttachmentPoint){.renderbuffer = object});
    else
        gl_error(ctx, GL_INVALID_OPERATION, "%u is not a renderbuffer", renderbuffer);
}

typedef struct {
    int dimensions;
    GLenum target;
    GLuint name;
    GLint level, layer;
} TextureImageName;

static void attach_texture(Context *ctx, GLenum target, GLenum attachment, TextureImageName image)
{
    AttachmentPoint *point = find_point(ctx, target, attachment);
    ImageAddress address;

    if (!point)
        return;
    if (image.name == 0) {
        attach(ctx, point, (AttachmentPoint){0});
        return;
    }
    if (!find_image(ctx, &address, image.target, image.level, image.dimensions, false))
        return;
    if (image.layer < 0 || image.layer >= MAX_3D_TEXTURE_SIZE) {
        gl_error(ctx, GL_INVALID_VALUE, "zoffset is %d; it must be in [0, %d]", image.layer,
                 MAX_3D_TEXTURE_SIZE - 1);
        return;
    }

    Texture *texture = texture_acquire(ctx, image.name);
    if (!texture || texture->target != address.target) {
        gl_error(ctx, GL_INVALID_OPERATION, "%u is not a texture of that target", image.name);
        texture_release(texture);
        return;
    }
    attach(ctx, point, (AttachmentPoint){NULL, texture, address.face, image.level, image.layer});
}

void api_framebuffer_texture_1d(Context *ctx, GLenum target, GLenum attachment, GLenum textarget,
                                GLuint texture, GLint level)
{
    attach_texture(ctx, target, attachment, (TextureImageName){1, textarget, texture, level, 0});
}

void api_framebuffer_texture_2d(Context *ctx, GLenum target, GLenum attachment, GLenum textarget,
                                GLuint texture, GLint level)
{
    attach_texture(ctx, target, attachment, (TextureImageName){2, textarget, texture, level, 0});
}

void api_framebuffer_texture_3d(Context *ctx, GLenum target, GLenum attachment, GLenum textarget,
                                GLuint texture, GLint level, GLint zoffset)
{
    attach_texture(ctx, target, attachment,
                   (TextureImageName){3, textarget, texture, level, zoffset});
}

/* -1 if what is attached has no such parameter. */
static int64_t find_parameter(const AttachmentPoint *point, GLenum name)
{
    const Texture *texture = point->texture;

    if (name == GL_FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE_EXT)
        return texture ? GL_TEXTURE : point->renderbuffer ? GL_RENDERBUFFER_EXT : GL_NONE;
    if (name == GL_FRAMEBUFFER_ATTACHMENT_OBJECT_NAME_EXT && point->renderbuffer)
        return point->renderbuffer->name;
    if (!texture)
        return -1;

    switch (name) {
    case GL_FRAMEBUFFER_ATTACHMENT_OBJECT_NAME_EXT:
        return texture->name;
    case GL_FRAMEBUFFER_ATTACHMENT_TEXTURE_LEVEL_EXT:
        return point->level;
    case GL_FRAMEBUFFER_ATTACHMENT_TEXTURE_CUBE_MAP_FACE_EXT:
        return texture->target == TARGET_CUBE_MAP ? GL_TEXTURE_CUBE_MAP_POSITIVE_X + point->face
                                                  : 0;
    case GL_FRAMEBUFFER_ATTACHMENT_TEXTURE_3D_ZOFFSET_EXT:
        return point->layer;
    default:
        return -1;
    }
}

void api_get_framebuffer_attachment_parameter(Context *ctx, GLenum target, GLenum attachment,
                                              GLenum pname, Result *result)
{
    const AttachmentPoint *point = find_point(ctx, target, attachment);
    if (!point)
        return;

    lock_acquire(&ctx->shared->lock);
    int64_t value = find_parameter(point, pname);
    lock_release(&ctx->shared->lock);

    if (value >= 0)
        result_put_int(result, value);
    else
        error_bad_enum(ctx, pname, "a parameter of what is attached there");
}
