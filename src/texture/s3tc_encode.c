/* Games compress at load time, so this takes one pass: a block's ends are its two texels furthest
 * apart along the main diagonal of their bounding box. */
#include "texture/s3tc.h"

#include "base/compiler.h"

#include <limits.h>
#include <string.h>

typedef struct {
    int channel[3]; /* blue, green, red */
} Color;

static Color split(uint32_t texel)
{
    return (Color){{(int)(texel & 0xff), (int)(texel >> 8 & 0xff), (int)(texel >> 16 & 0xff)}};
}

static int dot(Color a, Color b)
{
    return a.channel[0] * b.channel[0] + a.channel[1] * b.channel[1] + a.channel[2] * b.channel[2];
}

static Color difference(Color a, Color b)
{
    return (Color){
        {a.channel[0] - b.channel[0], a.channel[1] - b.channel[1], a.channel[2] - b.channel[2]}};
}

static uint16_t narrow(Color color)
{
    int blue = (color.channel[0] * 31 + 127) / 255;
    int green = (color.channel[1] * 63 + 127) / 255;
    int red = (color.channel[2] * 31 + 127) / 255;

    return (uint16_t)(red << 11 | green << 5 | blue);
}

static Color find_axis(const Color *colors, int count)
{
    Color axis;
    int middle[3];
    int widest = 0;

    for (int c = 0; c < 3; c++) {
        int low = 255;
        int high = 0;

        for (int i = 0; i < count; i++) {
            low = MIN(low, colors[i].channel[c]);
            high = MAX(high, colors[i].channel[c]);
        }
        axis.channel[c] = high - low;
        middle[c] = (high + low) / 2;
        if (axis.channel[c] > axis.channel[widest])
            widest = c;
    }

    /* A channel that falls while the widest rises takes the other diagonal. */
    for (int c = 0; c < 3; c++) {
        int covariance = 0;

        for (int i = 0; i < count; i++) {
            const int *channel = colors[i].channel;
            covariance += (channel[c] - middle[c]) * (channel[widest] - middle[widest]);
        }
        if (covariance < 0)
            axis.channel[c] = -axis.channel[c];
    }
    return axis;
}

/* The lesser end comes first. */
static void find_ends(const Color *colors, int count, uint16_t ends[2])
{
    Color axis = find_axis(colors, count);
    int least = INT_MAX;
    int most = INT_MIN;

    /* The low bits of a rank say whose it is. */
    for (int i = 0; i < count; i++) {
        int rank = dot(colors[i], axis) * BLOCK_TEXELS + i;
        least = MIN(least, rank);
        most = MAX(most, rank);
    }

    uint16_t a = narrow(colors[least & (BLOCK_TEXELS - 1)]);
    uint16_t b = narrow(colors[most & (BLOCK_TEXELS - 1)]);
    ends[0] = MIN(a, b);
    ends[1] = MAX(a, b);
}

static bool is_hole(GLenum format, uint32_t texel)
{
    return format == GL_COMPRESSED_RGBA_S3TC_DXT1_EXT && texel >> 24 < 128;
}

static uint64_t encode_colors(GLenum format, const uint32_t texels[BLOCK_TEXELS])
{
    Color visible[BLOCK_TEXELS];
    int count = 0;
    uint16_t ends[2] = {0, 0};

    for (int i = 0; i < BLOCK_TEXELS; i++) {
        if (!is_hole(format, texels[i]))
            visible[count++] = split(texels[i]);
    }
    if (count > 0)
        find_ends(visible, count, ends);

    /* The order of the ends tells a DXT1 decoder whether there are holes. */
    bool four_colors = count == BLOCK_TEXELS;
    uint16_t first = ends[four_colors];
    uint16_t second = ends[!four_colors];
    uint32_t colors[4];
    s3tc_colors(first, second, four_colors, colors);

    static const uint8_t code_of_step[2][4] = {{0, 2, 1}, {0, 2, 3, 1}};
    Color origin = split(colors[0]);
    Color line = difference(split(colors[1]), origin);
    int length = dot(line, line);
    int steps = four_colors ? 3 : 2;
    uint32_t codes = 0;

    for (int i = 0; i < BLOCK_TEXELS; i++) {
        int along = 2 * steps * dot(difference(split(texels[i]), origin), line);
        int step = (along > length) + (along > 3 * length) + (four_colors && along > 5 * length);
        uint32_t code = is_hole(format, texels[i]) ? 3 : code_of_step[four_colors][step];

        codes |= code << 2 * i;
    }
    return first | (uint64_t)second << 16 | (uint64_t)codes << 32;
}

static uint64_t encode_explicit_alphas(const uint32_t texels[BLOCK_TEXELS])
{
    uint64_t bits = 0;

    for (int i = 0; i < BLOCK_TEXELS; i++)
        bits |= (uint64_t)(((texels[i] >> 24) + 8) / 17) << 4 * i;
    return bits;
}

static uint64_t encode_interpolated_alphas(const uint32_t texels[BLOCK_TEXELS])
{
    static const uint8_t code_of_step[8] = {0, 2, 3, 4, 5, 6, 7, 1};
    uint32_t low = 255;
    uint32_t high = 0;

    for (int i = 0; i < BLOCK_TEXELS; i++) {
        low = MIN(low, texels[i] >> 24);
        high = MAX(high, texels[i] >> 24);
    }

    uint64_t bits = high | low << 8;
    uint32_t range = high - low;
    for (int i = 0; range > 0 && i < BLOCK_TEXELS; i++) {
        uint32_t step = ((high - (texels[i] >> 24)) * 7 + range / 2) / range;
        bits |= (uint64_t)code_of_step[step] << (16 + 3 * i);
    }
    return bits;
}

void s3tc_encode(GLenum format, uint8_t *block, const uint32_t texels[BLOCK_TEXELS])
{
    uint64_t colors = encode_colors(format, texels);

    if (format == GL_COMPRESSED_RGBA_S3TC_DXT3_EXT || format == GL_COMPRESSED_RGBA_S3TC_DXT5_EXT) {
        uint64_t alphas = format == GL_COMPRESSED_RGBA_S3TC_DXT3_EXT
                              ? encode_explicit_alphas(texels)
                              : encode_interpolated_alphas(texels);
        memcpy(block, &alphas, sizeof alphas);
        block += sizeof alphas;
    }
    memcpy(block, &colors, sizeof colors);
}
