#include "pixel/encoding.h"

#include "base/compiler.h"

#include <stddef.h>

/* The commonest come first in both tables. */
static const PixelFormat formats[] = {
    {GL_RGBA, GROUP_COLOR, 4, {CHANNEL_RED, CHANNEL_GREEN, CHANNEL_BLUE, CHANNEL_ALPHA}},
    {GL_COLOR_INDEX, GROUP_COLOR_INDEX, 1, {0}},
    {GL_RGB, GROUP_COLOR, 3, {CHANNEL_RED, CHANNEL_GREEN, CHANNEL_BLUE}},
    {GL_BGRA, GROUP_COLOR, 4, {CHANNEL_BLUE, CHANNEL_GREEN, CHANNEL_RED, CHANNEL_ALPHA}},
    {GL_BGR, GROUP_COLOR, 3, {CHANNEL_BLUE, CHANNEL_GREEN, CHANNEL_RED}},
    {GL_LUMINANCE, GROUP_COLOR, 1, {CHANNEL_LUMINANCE}},
    {GL_ALPHA, GROUP_COLOR, 1, {CHANNEL_ALPHA}},
    {GL_LUMINANCE_ALPHA, GROUP_COLOR, 2, {CHANNEL_LUMINANCE, CHANNEL_ALPHA}},
    {GL_DEPTH_COMPONENT, GROUP_DEPTH, 1, {0}},
    {GL_STENCIL_INDEX, GROUP_STENCIL, 1, {0}},
    {GL_DEPTH_STENCIL_EXT, GROUP_DEPTH_STENCIL, 2, {0}},
    {GL_RED, GROUP_COLOR, 1, {CHANNEL_RED}},
    {GL_GREEN, GROUP_COLOR, 1, {CHANNEL_GREEN}},
    {GL_BLUE, GROUP_COLOR, 1, {CHANNEL_BLUE}},
    {GL_ABGR_EXT, GROUP_COLOR, 4, {CHANNEL_ALPHA, CHANNEL_BLUE, CHANNEL_GREEN, CHANNEL_RED}},
};

static const PixelType types[] = {
    {.name = GL_UNSIGNED_BYTE, .size = 1},
    {.name = GL_BITMAP},
    {.name = GL_FLOAT, .size = 4, .is_signed = true},
    {.name = GL_UNSIGNED_SHORT, .size = 2},
    {.name = GL_UNSIGNED_INT, .size = 4},
    {.name = GL_BYTE, .size = 1, .is_signed = true},
    {.name = GL_SHORT, .size = 2, .is_signed = true},
    {.name = GL_INT, .size = 4, .is_signed = true},
    {GL_UNSIGNED_INT_8_8_8_8_REV, 4, false, 4, {8, 8, 8, 8}, {0, 8, 16, 24}},
    {GL_UNSIGNED_INT_8_8_8_8, 4, false, 4, {8, 8, 8, 8}, {24, 16, 8, 0}},
    {GL_UNSIGNED_SHORT_5_6_5, 2, false, 3, {5, 6, 5}, {11, 5, 0}},
    {GL_UNSIGNED_SHORT_5_6_5_REV, 2, false, 3, {5, 6, 5}, {0, 5, 11}},
    {GL_UNSIGNED_SHORT_4_4_4_4, 2, false, 4, {4, 4, 4, 4}, {12, 8, 4, 0}},
    {GL_UNSIGNED_SHORT_4_4_4_4_REV, 2, false, 4, {4, 4, 4, 4}, {0, 4, 8, 12}},
    {GL_UNSIGNED_SHORT_5_5_5_1, 2, false, 4, {5, 5, 5, 1}, {11, 6, 1, 0}},
    {GL_UNSIGNED_SHORT_1_5_5_5_REV, 2, false, 4, {5, 5, 5, 1}, {0, 5, 10, 15}},
    {GL_UNSIGNED_BYTE_3_3_2, 1, false, 3, {3, 3, 2}, {5, 2, 0}},
    {GL_UNSIGNED_BYTE_2_3_3_REV, 1, false, 3, {3, 3, 2}, {0, 3, 6}},
    {GL_UNSIGNED_INT_10_10_10_2, 4, false, 4, {10, 10, 10, 2}, {22, 12, 2, 0}},
    {GL_UNSIGNED_INT_2_10_10_10_REV, 4, false, 4, {10, 10, 10, 2}, {0, 10, 20, 30}},
    {GL_UNSIGNED_INT_24_8_EXT, 4, false, 2, {24, 8}, {8, 0}},
};

static const PixelFormat *find_format(GLenum name)
{
    for (size_t i = 0; i < COUNT_OF(formats); i++) {
        if (formats[i].name == name)
            return &formats[i];
    }
    return NULL;
}

static const PixelType *find_type(GLenum name)
{
    for (size_t i = 0; i < COUNT_OF(types); i++) {
        if (types[i].name == name)
            return &types[i];
    }
    return NULL;
}

/* Table 3.8: a packed type takes only the formats with as many elements, and not GL_BGR. */
static bool fields_match(const PixelFormat *format, const PixelType *type)
{
    return type->fields == format->elements && format->name != GL_BGR &&
           format->name != GL_LUMINANCE_ALPHA;
}

GLenum pixel_encoding_find(PixelEncoding *encoding, GLenum format_name, GLenum type_name)
{
    const PixelFormat *format = find_format(format_name);
    const PixelType *type = find_type(type_name);

    if (!format || !type)
        return GL_INVALID_ENUM;
    if (type_name == GL_BITMAP && format->kind != GROUP_COLOR_INDEX &&
        format->kind != GROUP_STENCIL)
        return GL_INVALID_ENUM;
    if (format->kind == GROUP_DEPTH_STENCIL && type_name != GL_UNSIGNED_INT_24_8_EXT)
        return GL_INVALID_ENUM;
    if (type->fields && !fields_match(format, type))
        return GL_INVALID_OPERATION;

    *encoding = (PixelEncoding){
        .format = format,
        .type = type,
        .group_size = type->fields ? type->size : type->size * format->elements,
    };
    return GL_NO_ERROR;
}
