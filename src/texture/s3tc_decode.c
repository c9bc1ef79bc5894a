#include "texture/s3tc.h"

#include "base/compiler.h"
#include "pixel/encoding.h"

#include <string.h>

static uint32_t widen(uint32_t color)
{
    uint32_t red = ((color >> 11) * 255 + 15) / 31;
    uint32_t green = ((color >> 5 & 63) * 255 + 31) / 63;
    uint32_t blue = ((color & 31) * 255 + 15) / 31;

    return OPAQUE_BLACK | red << 16 | green << 8 | blue;
}

ALWAYS_INLINE uint32_t mix(uint32_t a, uint32_t a_weight, uint32_t b)
{
    uint32_t total = a_weight + 1;
    uint32_t mixed = OPAQUE_BLACK;

    for (int shift = 0; shift < 24; shift += 8)
        mixed |= ((a >> shift & 0xff) * a_weight + (b >> shift & 0xff) + 1) / total << shift;
    return mixed;
}

void s3tc_colors(uint16_t first, uint16_t second, bool four_colors, uint32_t colors[4])
{
    colors[0] = widen(first);
    colors[1] = widen(second);
    colors[2] = four_colors ? mix(colors[0], 2, colors[1]) : mix(colors[0], 1, colors[1]);
    colors[3] = four_colors ? mix(colors[1], 2, colors[0]) : 0;
}

static void find_alphas(uint8_t first, uint8_t second, uint8_t alphas[8])
{
    alphas[0] = first;
    alphas[1] = second;

    if (first > second) {
        for (int i = 1; i < 7; i++)
            alphas[i + 1] = (uint8_t)(((7 - i) * first + i * second + 3) / 7);
        return;
    }

    for (int i = 1; i < 5; i++)
        alphas[i + 1] = (uint8_t)(((5 - i) * first + i * second + 2) / 5);
    alphas[6] = 0;
    alphas[7] = 255;
}

static void decode_colors(GLenum format, uint64_t bits, uint32_t texels[BLOCK_TEXELS])
{
    uint16_t first = (uint16_t)bits;
    uint16_t second = (uint16_t)(bits >> 16);
    uint32_t codes = (uint32_t)(bits >> 32);
    bool is_dxt1 =
        format == GL_COMPRESSED_RGB_S3TC_DXT1_EXT || format == GL_COMPRESSED_RGBA_S3TC_DXT1_EXT;
    uint32_t colors[4];

    s3tc_colors(first, second, !is_dxt1 || first > second, colors);
    if (format == GL_COMPRESSED_RGB_S3TC_DXT1_EXT)
        colors[3] |= OPAQUE_BLACK;

#pragma GCC unroll 16
    for (int i = 0; i < BLOCK_TEXELS; i++)
        texels[i] = colors[codes >> 2 * i & 3];
}

static void set_alpha(uint32_t *texel, uint32_t alpha)
{
    *texel = (*texel & ~OPAQUE_BLACK) | alpha << 24;
}

void s3tc_decode(GLenum format, const uint8_t *block, uint32_t texels[BLOCK_TEXELS])
{
    uint64_t bits;

    memcpy(&bits, block, sizeof bits);
    if (format != GL_COMPRESSED_RGBA_S3TC_DXT3_EXT && format != GL_COMPRESSED_RGBA_S3TC_DXT5_EXT) {
        decode_colors(format, bits, texels);
        return;
    }

    uint64_t color_bits;
    memcpy(&color_bits, block + sizeof bits, sizeof color_bits);
    decode_colors(format, color_bits, texels);

    if (format == GL_COMPRESSED_RGBA_S3TC_DXT3_EXT) {
        for (int i = 0; i < BLOCK_TEXELS; i++, bits >>= 4)
            set_alpha(&texels[i], (uint32_t)(bits & 15) * 17);
        return;
    }

    uint8_t alphas[8];
    find_alphas(block[0], block[1], alphas);
    bits >>= 16;
    for (int i = 0; i < BLOCK_TEXELS; i++, bits >>= 3)
        set_alpha(&texels[i], alphas[bits & 7]);
}
