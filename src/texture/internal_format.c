#include "texture/internal_format.h"

#include "base/limits.h"
#include "pixel/rows.h"

#define PLAIN(format, base_format)                                                                 \
    {                                                                                              \
        .name = (format), .base = (base_format)                                                    \
    }
#define GENERIC(format, base_format)                                                               \
    {                                                                                              \
        .name = (format), .base = (base_format), .is_generic = true                                \
    }
#define S3TC(format, base_format, size)                                                            \
    {                                                                                              \
        .name = (format), .base = (base_format), .block_size = (size)                              \
    }
#define PALETTED(format, bits)                                                                     \
    {                                                                                              \
        .name = (format), .base = GL_COLOR_INDEX, .index_bits = (bits)                             \
    }

/* The commonest come first. */
static const InternalFormat formats[] = {
    PLAIN(GL_RGBA, GL_RGBA),
    PLAIN(GL_RGB, GL_RGB),
    PLAIN(GL_RGBA8, GL_RGBA),
    PLAIN(GL_RGB8, GL_RGB),
    PLAIN(4, GL_RGBA),
    PLAIN(3, GL_RGB),
    PLAIN(2, GL_LUMINANCE_ALPHA),
    PLAIN(1, GL_LUMINANCE),
    PLAIN(GL_ALPHA, GL_ALPHA),
    PLAIN(GL_LUMINANCE, GL_LUMINANCE),
    PLAIN(GL_LUMINANCE_ALPHA, GL_LUMINANCE_ALPHA),
    PLAIN(GL_INTENSITY, GL_INTENSITY),
    S3TC(GL_COMPRESSED_RGB_S3TC_DXT1_EXT, GL_RGB, 8),
    S3TC(GL_COMPRESSED_RGBA_S3TC_DXT1_EXT, GL_RGBA, 8),
    S3TC(GL_COMPRESSED_RGBA_S3TC_DXT3_EXT, GL_RGBA, 16),
    S3TC(GL_COMPRESSED_RGBA_S3TC_DXT5_EXT, GL_RGBA, 16),
    PLAIN(GL_R3_G3_B2, GL_RGB),
    PLAIN(GL_RGB4, GL_RGB),
    PLAIN(GL_RGB5, GL_RGB),
    PLAIN(GL_RGB10, GL_RGB),
    PLAIN(GL_RGB12, GL_RGB),
    PLAIN(GL_RGB16, GL_RGB),
    PLAIN(GL_RGBA2, GL_RGBA),
    PLAIN(GL_RGBA4, GL_RGBA),
    PLAIN(GL_RGB5_A1, GL_RGBA),
    PLAIN(GL_RGB10_A2, GL_RGBA),
    PLAIN(GL_RGBA12, GL_RGBA),
    PLAIN(GL_RGBA16, GL_RGBA),
    PLAIN(GL_ALPHA4, GL_ALPHA),
    PLAIN(GL_ALPHA8, GL_ALPHA),
    PLAIN(GL_ALPHA12, GL_ALPHA),
    PLAIN(GL_ALPHA16, GL_ALPHA),
    PLAIN(GL_LUMINANCE4, GL_LUMINANCE),
    PLAIN(GL_LUMINANCE8, GL_LUMINANCE),
    PLAIN(GL_LUMINANCE12, GL_LUMINANCE),
    PLAIN(GL_LUMINANCE16, GL_LUMINANCE),
    PLAIN(GL_LUMINANCE4_ALPHA4, GL_LUMINANCE_ALPHA),
    PLAIN(GL_LUMINANCE6_ALPHA2, GL_LUMINANCE_ALPHA),
    PLAIN(GL_LUMINANCE8_ALPHA8, GL_LUMINANCE_ALPHA),
    PLAIN(GL_LUMINANCE12_ALPHA4, GL_LUMINANCE_ALPHA),
    PLAIN(GL_LUMINANCE12_ALPHA12, GL_LUMINANCE_ALPHA),
    PLAIN(GL_LUMINANCE16_ALPHA16, GL_LUMINANCE_ALPHA),
    PLAIN(GL_INTENSITY4, GL_INTENSITY),
    PLAIN(GL_INTENSITY8, GL_INTENSITY),
    PLAIN(GL_INTENSITY12, GL_INTENSITY),
    PLAIN(GL_INTENSITY16, GL_INTENSITY),
    PLAIN(GL_DEPTH_COMPONENT, GL_DEPTH_COMPONENT),
    PLAIN(GL_DEPTH_COMPONENT16, GL_DEPTH_COMPONENT),
    PLAIN(GL_DEPTH_COMPONENT24, GL_DEPTH_COMPONENT),
    PLAIN(GL_DEPTH_COMPONENT32, GL_DEPTH_COMPONENT),
    PLAIN(GL_DEPTH_STENCIL_EXT, GL_DEPTH_STENCIL_EXT),
    PLAIN(GL_DEPTH24_STENCIL8_EXT, GL_DEPTH_STENCIL_EXT),
    PLAIN(GL_STENCIL_INDEX, GL_STENCIL_INDEX),
    PLAIN(GL_STENCIL_INDEX1_EXT, GL_STENCIL_INDEX),
    PLAIN(GL_STENCIL_INDEX4_EXT, GL_STENCIL_INDEX),
    PLAIN(GL_STENCIL_INDEX8_EXT, GL_STENCIL_INDEX),
    PLAIN(GL_STENCIL_INDEX16_EXT, GL_STENCIL_INDEX),
    GENERIC(GL_COMPRESSED_ALPHA, GL_ALPHA),
    GENERIC(GL_COMPRESSED_LUMINANCE, GL_LUMINANCE),
    GENERIC(GL_COMPRESSED_LUMINANCE_ALPHA, GL_LUMINANCE_ALPHA),
    GENERIC(GL_COMPRESSED_INTENSITY, GL_INTENSITY),
    GENERIC(GL_COMPRESSED_RGB, GL_RGB),
    GENERIC(GL_COMPRESSED_RGBA, GL_RGBA),
    PALETTED(GL_COLOR_INDEX1_EXT, 1),
    PALETTED(GL_COLOR_INDEX2_EXT, 2),
    PALETTED(GL_COLOR_INDEX4_EXT, 4),
    PALETTED(GL_COLOR_INDEX8_EXT, 8),
    PALETTED(GL_COLOR_INDEX12_EXT, 12),
    PALETTED(GL_COLOR_INDEX16_EXT, 16),
};

const InternalFormat *internal_format_find(GLenum name)
{
    for (size_t i = 0; i < COUNT_OF(formats); i++) {
        if (formats[i].name == name)
            return &formats[i];
    }
    return NULL;
}

GroupKind internal_format_kind(const InternalFormat *format)
{
    switch (format->base) {
    case GL_COLOR_INDEX:
        return GROUP_COLOR_INDEX;
    case GL_STENCIL_INDEX:
        return GROUP_STENCIL;
    case GL_DEPTH_COMPONENT:
        return GROUP_DEPTH;
    case GL_DEPTH_STENCIL_EXT:
        return GROUP_DEPTH_STENCIL;
    default:
        return GROUP_COLOR;
    }
}

bool internal_format_is_color_renderable(const InternalFormat *format)
{
    return (format->base == GL_RGB || format->base == GL_RGBA) && !format->block_size &&
           !format->is_generic;
}

/* The resolution of a block's ends. */
static int compressed_bits(GLenum name, Component component)
{
    static const uint8_t bits[][COMPONENTS] = {
        {5, 6, 5, 0}, {5, 6, 5, 1}, {5, 6, 5, 4}, {5, 6, 5, 8}};

    return bits[name - GL_COMPRESSED_RGB_S3TC_DXT1_EXT][component];
}

static int component_bits(const InternalFormat *format, Component component)
{
    GLenum base = format->base;

    if (format->block_size)
        return compressed_bits(format->name, component);

    switch (component) {
    case COMPONENT_ALPHA:
        return base == GL_ALPHA || base == GL_LUMINANCE_ALPHA || base == GL_RGBA ? 8 : 0;
    case COMPONENT_LUMINANCE:
        return base == GL_LUMINANCE || base == GL_LUMINANCE_ALPHA ? 8 : 0;
    case COMPONENT_INTENSITY:
        return base == GL_INTENSITY ? 8 : 0;
    case COMPONENT_DEPTH:
        return group_has_depth(internal_format_kind(format)) ? DEPTH_BITS : 0;
    case COMPONENT_STENCIL:
        return group_has_stencil(internal_format_kind(format)) ? STENCIL_BITS : 0;
    case COMPONENT_INDEX:
        return format->index_bits;
    default:
        return base == GL_RGB || base == GL_RGBA ? 8 : 0;
    }
}

int internal_format_query(const InternalFormat *format, const GLenum names[COMPONENTS], GLenum name)
{
    for (Component i = 0; name != GL_NONE && i < COMPONENTS; i++) {
        if (names[i] == name)
            return format ? component_bits(format, i) : 0;
    }
    return -1;
}

static Reduction find_reduction(GLenum base)
{
    switch (base) {
    case GL_RGB:
        return (Reduction){.kept = ~OPAQUE_BLACK, .set = OPAQUE_BLACK};
    case GL_ALPHA:
        return (Reduction){.kept = OPAQUE_BLACK};
    case GL_LUMINANCE:
        return (Reduction){.set = OPAQUE_BLACK, .red = ~OPAQUE_BLACK};
    case GL_LUMINANCE_ALPHA:
        return (Reduction){.kept = OPAQUE_BLACK, .red = ~OPAQUE_BLACK};
    case GL_INTENSITY:
        return (Reduction){.red = UINT32_MAX};
    default:
        return (Reduction){.kept = UINT32_MAX};
    }
}

void texels_reduce(GLenum base, uint32_t *texels, int count)
{
    row_kernels()->reduce(find_reduction(base), texels, count);
}

bool texels_are_reduced(GLenum base, GLenum format)
{
    return find_reduction(base).kept == UINT32_MAX || base == format ||
           (base == GL_RGB && format == GL_BGR);
}

void texels_expose(GLenum base, bool for_luminance, uint32_t *to, const uint32_t *from, int count)
{
    uint32_t kept = for_luminance || find_reduction(base).red ? 0xffff0000 : UINT32_MAX;
    uint32_t set = base == GL_INTENSITY ? OPAQUE_BLACK : 0;

    for (int i = 0; i < count; i++)
        to[i] = (from[i] & kept) | set;
}
