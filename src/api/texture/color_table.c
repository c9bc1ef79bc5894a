/* The palettes of GL_EXT_paletted_texture and GL_EXT_shared_texture_palette. */
#include "api/texture/change.h"
#include "api/texture/image_checks.h"

typedef struct {
    Palette *palette;
    Texture *texture; /* its owner, if it has one */
    bool is_proxy;
} PaletteAddress;

static bool find_palette(Context *ctx, PaletteAddress *address, GLenum name, bool may_be_proxy)
{
    TextureTarget target = TARGET_RECTANGLE;
    ImageAddress proxy;

    *address = (PaletteAddress){0};
    if (name == GL_SHARED_TEXTURE_PALETTE_EXT) {
        address->palette = &ctx->texture.shared_palette;
        return true;
    }

    if (texture_target_from_name(name, &target)) {
        address->texture = bound_texture(ctx, target);
        address->palette = &address->texture->palette;
    } else if (may_be_proxy && image_address_from_name(name, &proxy) && proxy.is_proxy) {
        target = proxy.target;
        address->palette = &ctx->texture.proxy_palettes[target];
        address->is_proxy = true;
    }

    if (target == TARGET_RECTANGLE)
        error_bad_enum(ctx, name, "a target with a palette");
    return target != TARGET_RECTANGLE;
}

static void begin_change(Context *ctx, PaletteAddress address)
{
    if (address.texture)
        texture_begin_change(ctx, address.texture);
    else
        state_will_change(ctx, DIRTY_TEXTURES);
}

static void begin_reading(PaletteAddress address)
{
    if (address.texture)
        lock_acquire(&address.texture->lock);
}

static void end_use(PaletteAddress address)
{
    if (address.texture)
        lock_release(&address.texture->lock);
}

/* Indices may be given for the pixel maps to turn into colours, but cannot be read back. */
static bool describe_colors(Context *ctx, ClientPixels *pixels, const PixelArgument *argument,
                            GLsizei count, bool takes_indices)
{
    if (!client_pixels_describe(ctx, pixels, argument, (Extent){count, 1, 1}))
        return false;

    GroupKind kind = pixels->image.encoding.format->kind;
    if (kind == GROUP_COLOR ||
        (kind == GROUP_COLOR_INDEX && takes_indices && argument->type != GL_BITMAP))
        return true;

    gl_error(ctx, GL_INVALID_ENUM,
             "a palette's colours cannot have the format 0x%04x and type 0x%04x", argument->format,
             argument->type);
    return false;
}

/* Colours past the palette's end are dropped. */
static void write_colors(Context *ctx, Palette *palette, int start, const ClientImage *colors)
{
    Unpacker unpacker;

    if (!colors->data || start >= palette->width)
        return;

    unpacker_init(&unpacker, colors, &ctx->pixel.transfer, GROUP_COLOR);
    palette_write(palette, start, MIN(colors->size.width, palette->width - start), &unpacker);
}

typedef struct {
    GLenum target, internal_format;
    GLsizei start, count;
} TableCall;

static const InternalFormat *check_table(Context *ctx, const TableCall *call)
{
    const InternalFormat *format = find_texture_format(call->internal_format);

    if (!format || internal_format_kind(format) != GROUP_COLOR || format->block_size) {
        error_bad_enum(ctx, call->internal_format, "a palette's internal format");
        return NULL;
    }
    if (call->count < 1 || (call->count & (call->count - 1))) {
        gl_error(ctx, GL_INVALID_VALUE, "the width is %d; it must be a power of two", call->count);
        return NULL;
    }
    return format;
}

static void color_table(Context *ctx, const void *arguments, const PixelArgument *argument)
{
    const TableCall *call = arguments;
    bool fits = call->count <= MAX_PALETTE_WIDTH;
    PaletteAddress address;
    ClientPixels pixels;

    if (!find_palette(ctx, &address, call->target, true))
        return;

    const InternalFormat *format = check_table(ctx, call);
    if (!format || !describe_colors(ctx, &pixels, argument, call->count, true))
        return;
    if (address.is_proxy) {
        *address.palette = fits ? (Palette){.format = format, .width = call->count} : (Palette){0};
        return;
    }
    if (!fits) {
        gl_error(ctx, GL_INVALID_VALUE, "the width is %d; the limit is %d", call->count,
                 MAX_PALETTE_WIDTH);
        return;
    }
    if (!client_pixels_acquire(ctx, &pixels, argument, BUFFER_PIXEL_UNPACK))
        return;

    begin_change(ctx, address);
    if (palette_define(address.palette, format, call->count))
        write_colors(ctx, address.palette, 0, &pixels.image);
    else
        gl_error(ctx, GL_OUT_OF_MEMORY, "no memory for a palette of %d colours", call->count);
    end_use(address);
    client_pixels_release(&pixels);
}

static void color_sub_table(Context *ctx, const void *arguments, const PixelArgument *argument)
{
    const TableCall *call = arguments;
    PaletteAddress address;
    ClientPixels pixels;

    if (!find_palette(ctx, &address, call->target, false) ||
        !describe_colors(ctx, &pixels, argument, MIN(call->count, MAX_PALETTE_WIDTH), true))
        return;
    if (call->start < 0) {
        gl_error(ctx, GL_INVALID_VALUE, "the start is %d; it must not be negative", call->start);
        return;
    }
    if (!client_pixels_acquire(ctx, &pixels, argument, BUFFER_PIXEL_UNPACK))
        return;

    begin_change(ctx, address);
    write_colors(ctx, address.palette, call->start, &pixels.image);
    end_use(address);
    client_pixels_release(&pixels);
}

void api_color_table(Context *ctx, GLenum target, GLenum internalFormat, GLsizei width,
                     GLenum format, GLenum type, const void *table)
{
    PixelArgument argument = pixel_argument(format, type, table);

    color_table(ctx, &(TableCall){target, internalFormat, 0, width}, &argument);
}

bool record_color_table(Context *ctx, GLenum target, GLenum internalFormat, GLsizei width,
                        GLenum format, GLenum type, const void *table)
{
    static const PixelCommand command = {"glColorTable", color_table, sizeof(TableCall)};
    PixelArgument argument = pixel_argument(format, type, table);
    TableCall call = {target, internalFormat, 0, width};
    Extent size = {width <= MAX_PALETTE_WIDTH ? width : 0, 1, 1};

    return !is_proxy_target(target) && record_pixel_command(ctx, &command, &call, &argument, size);
}

void api_color_sub_table(Context *ctx, GLenum target, GLsizei start, GLsizei count, GLenum format,
                         GLenum type, const void *data)
{
    PixelArgument argument = pixel_argument(format, type, data);

    color_sub_table(ctx, &(TableCall){target, GL_NONE, start, count}, &argument);
}

bool record_color_sub_table(Context *ctx, GLenum target, GLsizei start, GLsizei count,
                            GLenum format, GLenum type, const void *data)
{
    static const PixelCommand command = {"glColorSubTable", color_sub_table, sizeof(TableCall)};
    PixelArgument argument = pixel_argument(format, type, data);
    TableCall call = {target, GL_NONE, start, count};

    return record_pixel_command(ctx, &command, &call, &argument,
                                (Extent){MIN(count, MAX_PALETTE_WIDTH), 1, 1});
}

void api_get_color_table(Context *ctx, GLenum target, GLenum format, GLenum type, void *data)
{
    PixelArgument argument = pixel_argument(format, type, data);
    PaletteAddress address;
    ClientPixels pixels;

    if (!find_palette(ctx, &address, target, false))
        return;

    begin_reading(address);
    int width = address.palette->width;
    end_use(address);
    if (!describe_colors(ctx, &pixels, &argument, width, false) ||
        !client_pixels_acquire(ctx, &pixels, &argument, BUFFER_PIXEL_PACK))
        return;

    /* Another thread may have replaced the palette meanwhile. */
    begin_reading(address);
    if (pixels.image.data && address.palette->width == width)
        palette_read(address.palette, &pixels.image);
    end_use(address);
    client_pixels_release(&pixels);
}

void api_get_color_table_parameter(Context *ctx, GLenum target, GLenum pname, Result *result)
{
    static const GLenum size_names[COMPONENTS] = {
        GL_COLOR_TABLE_RED_SIZE,   GL_COLOR_TABLE_GREEN_SIZE,     GL_COLOR_TABLE_BLUE_SIZE,
        GL_COLOR_TABLE_ALPHA_SIZE, GL_COLOR_TABLE_LUMINANCE_SIZE, GL_COLOR_TABLE_INTENSITY_SIZE,
    };
    PaletteAddress address;

    if (!find_palette(ctx, &address, target, true))
        return;

    begin_reading(address);
    Palette palette = *address.palette;
    end_use(address);

    int bits = internal_format_query(palette.format, size_names, pname);
    if (pname == GL_COLOR_TABLE_FORMAT)
        result_put_int(result, palette.format ? palette.format->name : GL_RGBA);
    else if (pname == GL_COLOR_TABLE_WIDTH)
        result_put_int(result, palette.width);
    else if (bits >= 0)
        result_put_int(result, bits);
    else
        error_bad_enum(ctx, pname, "a palette's parameter");
}
