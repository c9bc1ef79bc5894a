/* glCopyTexImage and glCopyTexSubImage (GL 1.5, 3.8.2). */
#include "api/pixel/read_source.h"
#include "api/texture/change.h"
#include "api/texture/image_checks.h"

typedef void ImageWriter(Context *ctx, ImageAddress address, const LevelShape *shape,
                         const TexelSource *source);

/* Copies the pixels from x, y onwards to the box. Those outside the framebuffer are left out. */
static void copy(Context *ctx, ImageWriter *write, ImageAddress address, const LevelShape *shape,
                 TexelBox box, GLint x, GLint y)
{
    Rect request = rect_at(x, y, box.size.width, box.size.height);
    ReadSource from;
    TexelSource source = {0};

    if (!read_source_open(ctx, &from, internal_format_kind(shape->format), request))
        return;

    if (from.image) {
        source.box = (TexelBox){box.x + (from.area.x0 - x), box.y + (from.area.y0 - y), box.z,
                                from.view.size};
        source.pixels = &from.view;
    }
    write(ctx, address, shape, &source);
    read_source_close(&from);
}

static void copy_image(Context *ctx, const ImageCall *call, GLint x, GLint y)
{
    const InternalFormat *format = find_texture_format(call->internal_format);
    ImageAddress address;
    LevelShape shape;

    if (!find_image(ctx, &address, call->target, call->level, call->dimensions, false))
        return;
    if (!format || format->index_bits || call->internal_format <= 4) {
        error_bad_enum(ctx, call->internal_format, "an internal format to copy to");
        return;
    }

    if (check_shape(ctx, &shape, call, address, format) && check_room(ctx, &shape, address))
        copy(ctx, texture_define_image, address, &shape, level_whole_box(&shape), x, y);
}

static void copy_sub_image(Context *ctx, const SubImageCall *call, GLint x, GLint y)
{
    ImageAddress address;
    LevelShape shape;

    if (!check_sub_image(ctx, call, &address, &shape))
        return;

    if (shape.format->index_bits)
        gl_error(ctx, GL_INVALID_OPERATION, "pixels cannot be copied to a paletted texture");
    else
        copy(ctx, texture_update_image, address, &shape, call->box, x, y);
}

void api_copy_tex_image_1d(Context *ctx, GLenum target, GLint level, GLenum internalformat, GLint x,
                           GLint y, GLsizei width, GLint border)
{
    copy_image(ctx, &(ImageCall){1, target, level, internalformat, {width, 1, 1}, border, 0}, x, y);
}

void api_copy_tex_image_2d(Context *ctx, GLenum target, GLint level, GLenum internalformat, GLint x,
                           GLint y, GLsizei width, GLsizei height, GLint border)
{
    ImageCall call = {2, target, level, internalformat, {width, height, 1}, border, 0};

    copy_image(ctx, &call, x, y);
}

void api_copy_tex_sub_image_1d(Context *ctx, GLenum target, GLint level, GLint xoffset, GLint x,
                               GLint y, GLsizei width)
{
    TexelBox box = {xoffset, 0, 0, {width, 1, 1}};

    copy_sub_image(ctx, &(SubImageCall){1, target, level, box, GL_NONE, 0}, x, y);
}

void api_copy_tex_sub_image_2d(Context *ctx, GLenum target, GLint level, GLint xoffset,
                               GLint yoffset, GLint x, GLint y, GLsizei width, GLsizei height)
{
    TexelBox box = {xoffset, yoffset, 0, {width, height, 1}};

    copy_sub_image(ctx, &(SubImageCall){2, target, level, box, GL_NONE, 0}, x, y);
}

void api_copy_tex_sub_image_3d(Context *ctx, GLenum target, GLint level, GLint xoffset,
                               GLint yoffset, GLint zoffset, GLint x, GLint y, GLsizei width,
                               GLsizei height)
{
    TexelBox box = {xoffset, yoffset, zoffset, {width, height, 1}};

    copy_sub_image(ctx, &(SubImageCall){3, target, level, box, GL_NONE, 0}, x, y);
}
