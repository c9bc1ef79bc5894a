/* glTexImage and glTexSubImage (GL 1.5, 3.8.1 and 3.8.2). */
#include "api/texture/change.h"
#include "api/texture/image_checks.h"

static const InternalFormat *find_format(Context *ctx, GLenum name, ImageAddress address)
{
    /* GL_EXT_paletted_texture: this asks a proxy which size of index we would choose. */
    if (name == GL_COLOR_INDEX && address.is_proxy)
        name = GL_COLOR_INDEX8_EXT;

    const InternalFormat *format = find_texture_format(name);
    if (!format)
        gl_error(ctx, GL_INVALID_VALUE, "0x%04x is not a texture's internal format", name);
    return format;
}

static void tex_image(Context *ctx, const void *arguments, const PixelArgument *argument)
{
    const ImageCall *call = arguments;
    ImageAddress address;
    LevelShape shape;
    ClientPixels pixels;

    if (!find_image(ctx, &address, call->target, call->level, call->dimensions, true))
        return;
    if (address.target == TARGET_RECTANGLE && argument->format == GL_COLOR_INDEX) {
        error_bad_enum(ctx, argument->format, "a format for rectangle textures");
        return;
    }

    const InternalFormat *format = find_format(ctx, call->internal_format, address);
    if (!format || !check_shape(ctx, &shape, call, address, format) ||
        !client_pixels_describe(ctx, &pixels, argument, call->size) ||
        !check_encoding(ctx, &pixels.image.encoding, format) || !check_room(ctx, &shape, address) ||
        !client_pixels_acquire(ctx, &pixels, argument, BUFFER_PIXEL_UNPACK))
        return;

    TexelSource source = {.box = level_whole_box(&shape), .pixels = &pixels.image};
    texture_define_image(ctx, address, &shape, &source);
    client_pixels_release(&pixels);
}

static void tex_sub_image(Context *ctx, const void *arguments, const PixelArgument *argument)
{
    const SubImageCall *call = arguments;
    ImageAddress address;
    LevelShape shape;
    ClientPixels pixels;

    if (!client_pixels_describe(ctx, &pixels, argument, call->box.size) ||
        !check_sub_image(ctx, call, &address, &shape) ||
        !check_encoding(ctx, &pixels.image.encoding, shape.format) ||
        !client_pixels_acquire(ctx, &pixels, argument, BUFFER_PIXEL_UNPACK))
        return;

    TexelSource source = {.box = call->box, .pixels = &pixels.image};
    texture_update_image(ctx, address, &shape, &source);
    client_pixels_release(&pixels);
}

static bool record_image(Context *ctx, const ImageCall *call, const PixelArgument *argument)
{
    static const PixelCommand command = {"glTexImage", tex_image, sizeof *call};

    return !is_proxy_target(call->target) &&
           record_pixel_command(ctx, &command, call, argument, readable_size(call->size));
}

static bool record_sub_image(Context *ctx, const SubImageCall *call, const PixelArgument *argument)
{
    static const PixelCommand command = {"glTexSubImage", tex_sub_image, sizeof *call};

    return record_pixel_command(ctx, &command, call, argument, readable_size(call->box.size));
}

/* These gather an entry point's arguments, by their names. */
#define IMAGE(dimensions, width, height, depth)                                                    \
    &(ImageCall)                                                                                   \
    {                                                                                              \
        dimensions, target, level, (GLenum)internalformat, {width, height, depth}, border, 0       \
    }
#define SUB_IMAGE(dimensions, x, y, z, width, height, depth)                                       \
    &(SubImageCall)                                                                                \
    {                                                                                              \
        dimensions, target, level, {x, y, z, {width, height, depth}}, GL_NONE, 0                   \
    }
#define PIXELS(dimensions)                                                                         \
    &(PixelArgument)                                                                               \
    {                                                                                              \
        .format = format, .type = type, .pointer = pixels, .is_volume = (dimensions) == 3          \
    }

void api_tex_image_1d(Context *ctx, GLenum target, GLint level, GLint internalformat, GLsizei width,
                      GLint border, GLenum format, GLenum type, const void *pixels)
{
    tex_image(ctx, IMAGE(1, width, 1, 1), PIXELS(1));
}

bool record_tex_image_1d(Context *ctx, GLenum target, GLint level, GLint internalformat,
                         GLsizei width, GLint border, GLenum format, GLenum type,
                         const void *pixels)
{
    return record_image(ctx, IMAGE(1, width, 1, 1), PIXELS(1));
}

void api_tex_image_2d(Context *ctx, GLenum target, GLint level, GLint internalformat, GLsizei width,
                      GLsizei height, GLint border, GLenum format, GLenum type, const void *pixels)
{
    tex_image(ctx, IMAGE(2, width, height, 1), PIXELS(2));
}

bool record_tex_image_2d(Context *ctx, GLenum target, GLint level, GLint internalformat,
                         GLsizei width, GLsizei height, GLint border, GLenum format, GLenum type,
                         const void *pixels)
{
    return record_image(ctx, IMAGE(2, width, height, 1), PIXELS(2));
}

void api_tex_image_3d(Context *ctx, GLenum target, GLint level, GLint internalformat, GLsizei width,
                      GLsizei height, GLsizei depth, GLint border, GLenum format, GLenum type,
                      const void *pixels)
{
    tex_image(ctx, IMAGE(3, width, height, depth), PIXELS(3));
}

bool record_tex_image_3d(Context *ctx, GLenum target, GLint level, GLint internalformat,
                         GLsizei width, GLsizei height, GLsizei depth, GLint border, GLenum format,
                         GLenum type, const void *pixels)
{
    return record_image(ctx, IMAGE(3, width, height, depth), PIXELS(3));
}

void api_tex_sub_image_1d(Context *ctx, GLenum target, GLint level, GLint xoffset, GLsizei width,
                          GLenum format, GLenum type, const void *pixels)
{
    tex_sub_image(ctx, SUB_IMAGE(1, xoffset, 0, 0, width, 1, 1), PIXELS(1));
}

bool record_tex_sub_image_1d(Context *ctx, GLenum target, GLint level, GLint xoffset, GLsizei width,
                             GLenum format, GLenum type, const void *pixels)
{
    return record_sub_image(ctx, SUB_IMAGE(1, xoffset, 0, 0, width, 1, 1), PIXELS(1));
}

void api_tex_sub_image_2d(Context *ctx, GLenum target, GLint level, GLint xoffset, GLint yoffset,
                          GLsizei width, GLsizei height, GLenum format, GLenum type,
                          const void *pixels)
{
    tex_sub_image(ctx, SUB_IMAGE(2, xoffset, yoffset, 0, width, height, 1), PIXELS(2));
}

bool record_tex_sub_image_2d(Context *ctx, GLenum target, GLint level, GLint xoffset, GLint yoffset,
                             GLsizei width, GLsizei height, GLenum format, GLenum type,
                             const void *pixels)
{
    return record_sub_image(ctx, SUB_IMAGE(2, xoffset, yoffset, 0, width, height, 1), PIXELS(2));
}

void api_tex_sub_image_3d(Context *ctx, GLenum target, GLint level, GLint xoffset, GLint yoffset,
                          GLint zoffset, GLsizei width, GLsizei height, GLsizei depth,
                          GLenum format, GLenum type, const void *pixels)
{
    tex_sub_image(ctx, SUB_IMAGE(3, xoffset, yoffset, zoffset, width, height, depth), PIXELS(3));
}

bool record_tex_sub_image_3d(Context *ctx, GLenum target, GLint level, GLint xoffset, GLint yoffset,
                             GLint zoffset, GLsizei width, GLsizei height, GLsizei depth,
                             GLenum format, GLenum type, const void *pixels)
{
    return record_sub_image(ctx, SUB_IMAGE(3, xoffset, yoffset, zoffset, width, height, depth),
                            PIXELS(3));
}
