#include "api/texture/image_checks.h"

#include "texture/s3tc.h"

const InternalFormat *find_texture_format(GLenum name)
{
    const InternalFormat *format = internal_format_find(name);

    if (!format || format->base == GL_STENCIL_INDEX)
        return NULL;
    return format->is_generic ? internal_format_find(format->base) : format;
}

static bool check_target_takes(Context *ctx, TextureTarget target, const InternalFormat *format)
{
    bool is_plane = target == TARGET_2D || target == TARGET_CUBE_MAP;

    if ((format->block_size && !is_plane) || (format->index_bits && target == TARGET_RECTANGLE)) {
        error_bad_enum(ctx, format->name, "an internal format for this target");
        return false;
    }
    /* GL 1.5 refuses cube maps too, but later versions and the programs written on them do not. */
    if (group_has_depth(internal_format_kind(format)) && target == TARGET_3D) {
        gl_error(ctx, GL_INVALID_OPERATION, "a 3D texture cannot hold depths");
        return false;
    }
    return true;
}

bool check_shape(Context *ctx, LevelShape *shape, const ImageCall *call, ImageAddress address,
                 const InternalFormat *format)
{
    int max_border = address.target == TARGET_RECTANGLE ? 0 : 1;
    Extent size = call->size;
    Extent border = {call->border, call->dimensions > 1 ? call->border : 0,
                     call->dimensions > 2 ? call->border : 0};

    if (call->border < 0 || call->border > max_border) {
        gl_error(ctx, GL_INVALID_VALUE, "the border is %d; it must be in [0, %d]", call->border,
                 max_border);
        return false;
    }
    if (size.width < 2 * border.width || size.height < 2 * border.height ||
        size.depth < 2 * border.depth) {
        gl_error(ctx, GL_INVALID_VALUE, "%d by %d by %d is negative without the border", size.width,
                 size.height, size.depth);
        return false;
    }
    if (address.target == TARGET_CUBE_MAP && size.width != size.height) {
        gl_error(ctx, GL_INVALID_VALUE, "a face is %d by %d; it must be square", size.width,
                 size.height);
        return false;
    }
    if (!check_target_takes(ctx, address.target, format))
        return false;
    if (format->block_size && call->border) {
        gl_error(ctx, GL_INVALID_OPERATION, "an S3TC image cannot have a border");
        return false;
    }

    Extent inner = {size.width - 2 * border.width, size.height - 2 * border.height,
                    size.depth - 2 * border.depth};
    *shape = (LevelShape){format, inner, border};
    return true;
}

bool check_room(Context *ctx, const LevelShape *shape, ImageAddress address)
{
    int limit = texture_targets[address.target].max_size >> address.level;
    Extent size = shape->size;
    bool fits = size.width <= limit && size.height <= limit && size.depth <= limit;

    if (address.is_proxy) {
        ctx->texture.proxies[address.target][address.level] =
            fits ? (ProxyLevel){.shape = *shape} : (ProxyLevel){.was_refused = true};
        return false;
    }
    if (!fits) {
        gl_error(ctx, GL_INVALID_VALUE, "the size is %d by %d by %d; the limit at level %d is %d",
                 size.width, size.height, size.depth, address.level, limit);
    }
    return fits;
}

static bool span_fits(int offset, int length, int size, int border)
{
    return offset >= -border && (int64_t)offset + length <= size + border;
}

static bool span_is_whole_blocks(int offset, int length, int size)
{
    return offset % BLOCK_SIDE == 0 && (length % BLOCK_SIDE == 0 || offset + length == size);
}

bool check_sub_image(Context *ctx, const SubImageCall *call, ImageAddress *address,
                     LevelShape *shape)
{
    TexelBox box = call->box;

    if (!find_image(ctx, address, call->target, call->level, call->dimensions, false))
        return false;
    if (box.size.width < 0 || box.size.height < 0 || box.size.depth < 0) {
        gl_error(ctx, GL_INVALID_VALUE, "the sub-image has a negative size");
        return false;
    }

    *shape = image_shape(ctx, *address);
    if (!shape->format) {
        gl_error(ctx, GL_INVALID_OPERATION, "level %d has no image to change", call->level);
        return false;
    }
    if (!span_fits(box.x, box.size.width, shape->size.width, shape->border.width) ||
        !span_fits(box.y, box.size.height, shape->size.height, shape->border.height) ||
        !span_fits(box.z, box.size.depth, shape->size.depth, shape->border.depth)) {
        gl_error(ctx, GL_INVALID_VALUE, "the sub-image reaches outside the %d by %d by %d image",
                 shape->size.width, shape->size.height, shape->size.depth);
        return false;
    }
    if (shape->format->block_size &&
        (!span_is_whole_blocks(box.x, box.size.width, shape->size.width) ||
         !span_is_whole_blocks(box.y, box.size.height, shape->size.height))) {
        gl_error(ctx, GL_INVALID_OPERATION, "the sub-image cuts through blocks of 4 by 4 texels");
        return false;
    }
    return true;
}

bool check_encoding(Context *ctx, const PixelEncoding *encoding, const InternalFormat *format)
{
    GroupKind given = encoding->format->kind;
    GroupKind stored = internal_format_kind(format);
    GLenum type = encoding->type->name;

    if (group_has_depth(given) != group_has_depth(stored) ||
        (stored == GROUP_COLOR_INDEX && given == GROUP_COLOR)) {
        gl_error(ctx, GL_INVALID_OPERATION, "the format 0x%04x does not go with 0x%04x",
                 encoding->format->name, format->name);
        return false;
    }
    if (given == GROUP_STENCIL) {
        error_bad_enum(ctx, encoding->format->name, "a format for textures");
        return false;
    }
    if (stored == GROUP_COLOR_INDEX && (type == GL_FLOAT || type == GL_BITMAP)) {
        error_bad_enum(ctx, type, "a type for paletted textures");
        return false;
    }
    return true;
}

bool is_proxy_target(GLenum target)
{
    ImageAddress address;

    return image_address_from_name(target, &address) && address.is_proxy;
}

Extent readable_size(Extent size)
{
    int limit = (size.depth > 1 ? MAX_3D_TEXTURE_SIZE : MAX_TEXTURE_SIZE) + 2;
    bool fits = size.width <= limit && size.height <= limit && size.depth <= limit;

    return fits ? size : (Extent){0};
}
