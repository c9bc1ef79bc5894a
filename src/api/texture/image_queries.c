/* Reading back texture images and their properties (GL 1.5, 6.1.3 and 6.1.4). */
#include "api/pixel/client_pixels.h"
#include "api/texture/bindings.h"

static bool check_readable_as(Context *ctx, const PixelFormat *wanted, const InternalFormat *format)
{
    GroupKind stored = format ? internal_format_kind(format) : GROUP_COLOR;

    if (wanted->kind == GROUP_STENCIL ||
        (wanted->kind == GROUP_COLOR_INDEX && stored != GROUP_COLOR_INDEX)) {
        error_bad_enum(ctx, wanted->name, "a format to read this texture in");
        return false;
    }
    if (format && (group_has_depth(wanted->kind) != group_has_depth(stored) ||
                   (wanted->kind == GROUP_DEPTH_STENCIL && stored != GROUP_DEPTH_STENCIL))) {
        gl_error(ctx, GL_INVALID_OPERATION, "the format 0x%04x does not go with 0x%04x",
                 wanted->name, format->name);
        return false;
    }
    return true;
}

/* Locks the texture. NULL, unlocked, if the image has no texels, or no longer has that shape. */
static const TextureLevel *lock_image(Context *ctx, ImageAddress address, const LevelShape *shape)
{
    Texture *texture = bound_texture(ctx, address.target);
    const TextureLevel *level = &texture->levels[address.face][address.level];

    flush_vertices(ctx);
    lock_acquire(&texture->lock);
    if (level->image && level_shapes_equal(&level->shape, shape)) {
        raster_sync_image(ctx->raster, level->image);
        return level;
    }
    lock_release(&texture->lock);
    return NULL;
}

static void read_image(Context *ctx, ImageAddress address, const LevelShape *shape,
                       ClientPixels *to, bool as_blocks)
{
    Texture *texture = bound_texture(ctx, address.target);
    const TextureLevel *level = to->image.data ? lock_image(ctx, address, shape) : NULL;

    if (level) {
        if (as_blocks)
            memcpy(to->image.data, level->blocks, (size_t)to->image.size.width);
        else
            level_read(level, active_palette(ctx, texture), &to->image);
        lock_release(&texture->lock);
    }
    client_pixels_release(to);
}

void api_get_tex_image(Context *ctx, GLenum target, GLint level, GLenum format, GLenum type,
                       void *pixels)
{
    PixelArgument argument = pixel_argument(format, type, pixels);
    ImageAddress address;
    ClientPixels to;

    if (!find_image(ctx, &address, target, level, ANY_DIMENSIONS, false))
        return;

    LevelShape shape = image_shape(ctx, address);
    argument.is_volume = address.target == TARGET_3D;
    if (client_pixels_describe(ctx, &to, &argument, level_whole_box(&shape).size) &&
        check_readable_as(ctx, to.image.encoding.format, shape.format) &&
        client_pixels_acquire(ctx, &to, &argument, BUFFER_PIXEL_PACK))
        read_image(ctx, address, &shape, &to, false);
}

static bool is_compressed(const LevelShape *shape)
{
    return shape->format && shape->format->block_size;
}

/* -1, with the error raised, unless the image holds compressed texels. */
static int compressed_size(Context *ctx, ImageAddress address, const LevelShape *shape)
{
    if (is_compressed(shape) && !address.is_proxy)
        return (int)level_compressed_size(shape->format, shape->size);

    gl_error(ctx, GL_INVALID_OPERATION, "level %d holds no compressed image", address.level);
    return -1;
}

void api_get_compressed_tex_image(Context *ctx, GLenum target, GLint level, void *img)
{
    PixelArgument argument = bytes_argument(img);
    ImageAddress address;
    ClientPixels to;

    if (!find_image(ctx, &address, target, level, ANY_DIMENSIONS, false))
        return;

    LevelShape shape = image_shape(ctx, address);
    int size = compressed_size(ctx, address, &shape);
    if (size >= 0 &&
        client_pixels_open(ctx, &to, &argument, (Extent){size, 1, 1}, BUFFER_PIXEL_PACK))
        read_image(ctx, address, &shape, &to, true);
}

static GLenum reported_format(const Context *ctx, ImageAddress address, const LevelShape *shape)
{
    if (shape->format)
        return shape->format->name;

    /* Programs take a format of 0 as a proxy's refusal. */
    return address.is_proxy && ctx->texture.proxies[address.target][address.level].was_refused ? 0
                                                                                               : 1;
}

/* -1, with the error raised, if there is no answer. */
static int64_t level_parameter(Context *ctx, ImageAddress address, GLenum name)
{
    static const GLenum size_names[COMPONENTS] = {
        GL_TEXTURE_RED_SIZE,   GL_TEXTURE_GREEN_SIZE,       GL_TEXTURE_BLUE_SIZE,
        GL_TEXTURE_ALPHA_SIZE, GL_TEXTURE_LUMINANCE_SIZE,   GL_TEXTURE_INTENSITY_SIZE,
        GL_TEXTURE_DEPTH_SIZE, GL_TEXTURE_STENCIL_SIZE_EXT, GL_TEXTURE_INDEX_SIZE_EXT,
    };
    LevelShape shape = image_shape(ctx, address);

    switch (name) {
    case GL_TEXTURE_WIDTH:
        return level_whole_box(&shape).size.width;
    case GL_TEXTURE_HEIGHT:
        return level_whole_box(&shape).size.height;
    case GL_TEXTURE_DEPTH:
        return level_whole_box(&shape).size.depth;
    case GL_TEXTURE_BORDER:
        return shape.border.width;
    case GL_TEXTURE_INTERNAL_FORMAT:
        return reported_format(ctx, address, &shape);
    case GL_TEXTURE_COMPRESSED:
        return is_compressed(&shape);
    case GL_TEXTURE_COMPRESSED_IMAGE_SIZE:
        return compressed_size(ctx, address, &shape);
    default:
        break;
    }

    int bits = internal_format_query(shape.format, size_names, name);
    if (bits < 0)
        error_bad_enum(ctx, name, "a texture level's parameter");
    return bits;
}

void api_get_tex_level_parameter(Context *ctx, GLenum target, GLint level, GLenum pname,
                                 Result *result)
{
    ImageAddress address;

    if (!find_image(ctx, &address, target, level, ANY_DIMENSIONS, true))
        return;

    int64_t value = level_parameter(ctx, address, pname);
    if (value >= 0)
        result_put_int(result, value);
}
