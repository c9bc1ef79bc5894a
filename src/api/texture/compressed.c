/* glCompressedTexImage and glCompressedTexSubImage (GL 1.5, 3.8.3). S3TC has only 2D images, so
 * the commands for one and three dimensions can only fail. */
#include "api/texture/change.h"
#include "api/texture/image_checks.h"

static const InternalFormat *find_format(Context *ctx, GLenum name, int dimensions, GLenum target)
{
    const InternalFormat *format = internal_format_find(name);

    if (format && format->block_size && dimensions == 2 && target != GL_TEXTURE_RECTANGLE_ARB)
        return format;

    error_bad_enum(ctx, name, "a compressed format for this target");
    return NULL;
}

static bool check_byte_count(Context *ctx, GLsizei given, const InternalFormat *format, Extent size)
{
    uint64_t needed = level_compressed_size(format, size);

    if (given >= 0 && (uint64_t)given == needed)
        return true;

    gl_error(ctx, GL_INVALID_VALUE, "imageSize is %d; %d by %d texels take %.0f bytes", given,
             size.width, size.height, (double)needed);
    return false;
}

static bool open_blocks(Context *ctx, ClientPixels *blocks, const PixelArgument *argument,
                        GLsizei byte_count)
{
    return client_pixels_open(ctx, blocks, argument, (Extent){byte_count, 1, 1},
                              BUFFER_PIXEL_UNPACK);
}

static void compressed_image(Context *ctx, const void *arguments, const PixelArgument *argument)
{
    const ImageCall *call = arguments;
    const InternalFormat *format =
        find_format(ctx, call->internal_format, call->dimensions, call->target);
    ImageAddress address;
    LevelShape shape;
    ClientPixels blocks;

    if (!format || !find_image(ctx, &address, call->target, call->level, call->dimensions, true) ||
        !check_shape(ctx, &shape, call, address, format) ||
        !check_byte_count(ctx, call->byte_count, format, call->size) ||
        !check_room(ctx, &shape, address) || !open_blocks(ctx, &blocks, argument, call->byte_count))
        return;

    TexelSource source = {.box = level_whole_box(&shape), .blocks = blocks.image.data};
    texture_define_image(ctx, address, &shape, &source);
    client_pixels_release(&blocks);
}

static void compressed_sub_image(Context *ctx, const void *arguments, const PixelArgument *argument)
{
    const SubImageCall *call = arguments;
    const InternalFormat *format =
        find_format(ctx, call->compressed_format, call->dimensions, call->target);
    ImageAddress address;
    LevelShape shape;
    ClientPixels blocks;

    if (!format || !check_sub_image(ctx, call, &address, &shape))
        return;
    if (format != shape.format) {
        gl_error(ctx, GL_INVALID_OPERATION, "the format is 0x%04x, but the image's is 0x%04x",
                 format->name, shape.format->name);
        return;
    }
    if (!check_byte_count(ctx, call->byte_count, format, call->box.size) ||
        !open_blocks(ctx, &blocks, argument, call->byte_count))
        return;

    TexelSource source = {.box = call->box, .blocks = blocks.image.data};
    texture_update_image(ctx, address, &shape, &source);
    client_pixels_release(&blocks);
}

/* The bytes that a call will read: none if it is to fail for their number. */
static Extent readable_bytes(GLenum name, Extent size, GLsizei byte_count)
{
    const InternalFormat *format = internal_format_find(name);

    size = readable_size(size);
    bool is_right = format && !extent_is_empty(size) &&
                    level_compressed_size(format, size) == (uint64_t)byte_count;
    return (Extent){is_right ? byte_count : 0, 1, 1};
}

static bool record_image(Context *ctx, const ImageCall *call, const PixelArgument *argument)
{
    static const PixelCommand command = {"glCompressedTexImage", compressed_image, sizeof *call};
    Extent size = readable_bytes(call->internal_format, call->size, call->byte_count);

    return !is_proxy_target(call->target) &&
           record_pixel_command(ctx, &command, call, argument, size);
}

static bool record_sub_image(Context *ctx, const SubImageCall *call, const PixelArgument *argument)
{
    static const PixelCommand command = {"glCompressedTexSubImage", compressed_sub_image,
                                         sizeof *call};
    Extent size = readable_bytes(call->compressed_format, call->box.size, call->byte_count);

    return record_pixel_command(ctx, &command, call, argument, size);
}

/* These gather an entry point's arguments, by their names. */
#define IMAGE(dimensions, width, height, depth)                                                    \
    &(ImageCall)                                                                                   \
    {                                                                                              \
        dimensions, target, level, internalformat, {width, height, depth}, border, imageSize       \
    }
#define SUB_IMAGE(dimensions, x, y, z, width, height, depth)                                       \
    &(SubImageCall)                                                                                \
    {                                                                                              \
        dimensions, target, level, {x, y, z, {width, height, depth}}, format, imageSize            \
    }
#define BLOCKS                                                                                     \
    (PixelArgument[])                                                                              \
    {                                                                                              \
        bytes_argument(data)                                                                       \
    }

void api_compressed_tex_image_1d(Context *ctx, GLenum target, GLint level, GLenum internalformat,
                                 GLsizei width, GLint border, GLsizei imageSize, const void *data)
{
    compressed_image(ctx, IMAGE(1, width, 1, 1), BLOCKS);
}

bool record_compressed_tex_image_1d(Context *ctx, GLenum target, GLint level, GLenum internalformat,
                                    GLsizei width, GLint border, GLsizei imageSize,
                                    const void *data)
{
    return record_image(ctx, IMAGE(1, width, 1, 1), BLOCKS);
}

void api_compressed_tex_image_2d(Context *ctx, GLenum target, GLint level, GLenum internalformat,
                                 GLsizei width, GLsizei height, GLint border, GLsizei imageSize,
                                 const void *data)
{
    compressed_image(ctx, IMAGE(2, width, height, 1), BLOCKS);
}

bool record_compressed_tex_image_2d(Context *ctx, GLenum target, GLint level, GLenum internalformat,
                                    GLsizei width, GLsizei height, GLint border, GLsizei imageSize,
                                    const void *data)
{
    return record_image(ctx, IMAGE(2, width, height, 1), BLOCKS);
}

void api_compressed_tex_image_3d(Context *ctx, GLenum target, GLint level, GLenum internalformat,
                                 GLsizei width, GLsizei height, GLsizei depth, GLint border,
                                 GLsizei imageSize, const void *data)
{
    compressed_image(ctx, IMAGE(3, width, height, depth), BLOCKS);
}

bool record_compressed_tex_image_3d(Context *ctx, GLenum target, GLint level, GLenum internalformat,
                                    GLsizei width, GLsizei height, GLsizei depth, GLint border,
                                    GLsizei imageSize, const void *data)
{
    return record_image(ctx, IMAGE(3, width, height, depth), BLOCKS);
}

void api_compressed_tex_sub_image_1d(Context *ctx, GLenum target, GLint level, GLint xoffset,
                                     GLsizei width, GLenum format, GLsizei imageSize,
                                     const void *data)
{
    compressed_sub_image(ctx, SUB_IMAGE(1, xoffset, 0, 0, width, 1, 1), BLOCKS);
}

bool record_compressed_tex_sub_image_1d(Context *ctx, GLenum target, GLint level, GLint xoffset,
                                        GLsizei width, GLenum format, GLsizei imageSize,
                                        const void *data)
{
    return record_sub_image(ctx, SUB_IMAGE(1, xoffset, 0, 0, width, 1, 1), BLOCKS);
}

void api_compressed_tex_sub_image_2d(Context *ctx, GLenum target, GLint level, GLint xoffset,
                                     GLint yoffset, GLsizei width, GLsizei height, GLenum format,
                                     GLsizei imageSize, const void *data)
{
    compressed_sub_image(ctx, SUB_IMAGE(2, xoffset, yoffset, 0, width, height, 1), BLOCKS);
}

bool record_compressed_tex_sub_image_2d(Context *ctx, GLenum target, GLint level, GLint xoffset,
                                        GLint yoffset, GLsizei width, GLsizei height, GLenum format,
                                        GLsizei imageSize, const void *data)
{
    return record_sub_image(ctx, SUB_IMAGE(2, xoffset, yoffset, 0, width, height, 1), BLOCKS);
}

void api_compressed_tex_sub_image_3d(Context *ctx, GLenum target, GLint level, GLint xoffset,
                                     GLint yoffset, GLint zoffset, GLsizei width, GLsizei height,
                                     GLsizei depth, GLenum format, GLsizei imageSize,
                                     const void *data)
{
    compressed_sub_image(ctx, SUB_IMAGE(3, xoffset, yoffset, zoffset, width, height, depth),
                         BLOCKS);
}

bool record_compressed_tex_sub_image_3d(Context *ctx, GLenum target, GLint level, GLint xoffset,
                                        GLint yoffset, GLint zoffset, GLsizei width, GLsizei height,
                                        GLsizei depth, GLenum format, GLsizei imageSize,
                                        const void *data)
{
    return record_sub_image(ctx, SUB_IMAGE(3, xoffset, yoffset, zoffset, width, height, depth),
                            BLOCKS);
}
